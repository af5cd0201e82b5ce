//! The sound system. It makes no noise: it checks each call, and keeps a list of what was played.

use crate::Emulator;
use crate::guest::JUNK;
use crate::stop::{Break, Outcome, fail};

/// The most sounds that may wait to be taken. Later ones are not kept.
const KEPT_LIMIT: usize = 100_000;

/// Something that a program asked of the sound system.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sound {
    /// A note, from Sound_Control, Sound_ControlPacked, Sound_QSchedule or OS_Word 7.
    Note {
        /// 1 to 8.
        channel: u8,
        /// 0 to -15, or &100 to &1FF on a logarithmic scale.
        amplitude: i16,
        /// 0 to 255 as on the BBC Micro, or &100 to &7FFF with &4000 for middle C.
        pitch: u16,
        /// In twentieths of a second. 255 is endless.
        duration: u16,
    },
    /// The block given to OS_Word 8, which RISC OS accepts and ignores.
    Envelope([u8; 14]),
}

pub(crate) struct SoundSystem {
    played: Vec<Sound>,
    /// What Sound_Configure sets: channels, buffer size and sample period.
    configuration: [u32; 3],
    enabled: u32,
    speaker: u32,
    volume: u32,
    tuning: u32,
    tempo: u32,
    beats: u32,
    stereo: [u32; 8],
    voices: [u32; 8],
}

impl Default for SoundSystem {
    fn default() -> Self {
        SoundSystem {
            played: Vec::new(),
            configuration: [1, 208, 48],
            enabled: 2,
            speaker: 2,
            volume: 127,
            tuning: 0x6AB0,
            tempo: 0x1000,
            beats: 0,
            stereo: [0; 8],
            voices: [1, 0, 0, 0, 0, 0, 0, 0],
        }
    }
}

impl SoundSystem {
    fn keep(&mut self, sound: Sound) {
        self.played
            .extend((self.played.len() < KEPT_LIMIT).then_some(sound));
    }

    /// Takes the two words that hold a note's four halfwords.
    fn play(&mut self, first: u32, second: u32) -> Outcome {
        let channel = channel_index(first & 15)? as u8 + 1;
        let (amplitude, pitch, duration) =
            ((first >> 16) as i16, second as u16, (second >> 16) as u16);
        self.keep(Sound::Note {
            channel,
            amplitude,
            pitch,
            duration,
        });
        Ok(())
    }
}

fn channel_index(channel: u32) -> Outcome<usize> {
    match channel {
        1..=8 => Ok(channel as usize - 1),
        _ => fail(0x2_0001, "Bad sound channel number"),
    }
}

/// Returns the old value of a setting, and changes it unless `new` is zero.
fn exchange(setting: &mut u32, new: u32) -> u32 {
    std::mem::replace(setting, if new == 0 { *setting } else { new })
}

impl Emulator {
    /// What has been played since the last call.
    pub fn take_sounds(&mut self) -> Vec<Sound> {
        std::mem::take(&mut self.sound.played)
    }

    pub(crate) fn sound_swi(&mut self, number: u32) -> Outcome {
        let [r0, r1, r2, r3] = self.arguments();
        let beat = self.centiseconds() * u64::from(self.sound.tempo) / 0x1000;
        let (sound, r) = (&mut self.sound, &mut self.cpu.r);
        match number {
            0x4_0140 => {
                let new = [
                    if r0 == 0 {
                        0
                    } else {
                        r0.min(8).next_power_of_two()
                    },
                    r1,
                    r2,
                ];
                (0..3).for_each(|it| r[it] = exchange(&mut sound.configuration[it], new[it]));
                r[3..=4].fill(JUNK);
            }
            0x4_0141 => r[0] = exchange(&mut sound.enabled, r0.min(2)),
            0x4_0142 => {
                let position = &mut sound.stereo[channel_index(r0)?];
                r[1] = std::mem::replace(position, if r1 as i32 == -128 { *position } else { r1 });
            }
            0x4_0143 => r[0] = exchange(&mut sound.speaker, r0.min(2)),
            0x4_0180 => r[0] = exchange(&mut sound.volume, r0 & 127),
            0x4_0185 => r[1] = std::mem::replace(&mut sound.voices[channel_index(r0)?], r1),
            0x4_0186 => sound.play(r0, r1)?,
            0x4_0187 => r[0] = exchange(&mut sound.tuning, r0),
            0x4_0189 => sound.play(
                channel_index(r0).map(|_| r0)? | r1 << 16,
                r2 & 0xFFFF | r3 << 16,
            )?,
            0x4_018A => _ = channel_index(r0)?,
            0x4_01C0 => r[0] = 0,
            0x4_01C1 if r1 == 0 => r[0] = sound.play(r2, r3).map(|()| 0)?,
            0x4_01C5 => r[0] = exchange(&mut sound.tempo, r0 & 0xFFFF),
            0x4_01C6 => {
                r[0] = match r0 as i32 {
                    0 => beat.checked_rem(sound.beats.into()).unwrap_or(0) as u32,
                    -1 => sound.beats,
                    beats => std::mem::replace(&mut sound.beats, beats.max(0) as u32),
                }
            }
            _ => return Err(Break::Unknown),
        }
        Ok(())
    }

    /// OS_Word 7 and 8, whose blocks need not be aligned. A note for a bad channel is dropped.
    pub(crate) fn sound_os_word(&mut self, reason: u8, block: u32) -> Outcome {
        let mut bytes = [0; 14];
        let length = if reason == 7 { 8 } else { bytes.len() };
        bytes[..length].copy_from_slice(self.cpu.memory.read_bytes(block, length as u32)?);
        let word = |at: usize| u32::from_le_bytes(std::array::from_fn(|it| bytes[at + it]));
        match reason {
            7 => _ = self.sound.play(word(0), word(4)),
            _ => self.sound.keep(Sound::Envelope(bytes)),
        }
        Ok(())
    }
}
