//! The sound system's memory, laid out as voice generators expect. It is mapped when first needed.

use super::MOST_CHANNELS;
use super::logarithm::{LOUDEST, encode};
use crate::Emulator;
use crate::os::memory::Place;
use crate::stop::Outcome;

/// The most bytes in a buffer, for all the channels together.
pub(super) const BUFFER_SIZE: u32 = 0x1000;
pub(super) const CONTROL_BLOCK_SIZE: u32 = 256;
/// The room for a voice's name.
pub(super) const NAME_SIZE: u32 = 32;

/// Offsets. The workspace starts with the channel handler's block, which points at the two tables.
const TABLE_POINTERS: u32 = 8;
const SCHEDULER: u32 = 0x80;
const CONTROL_BLOCKS: u32 = 0x100;
const NAMES: u32 = 0x900;
const AMPLITUDE_TABLE: u32 = 0xF00;
const LOGARITHM_TABLE: u32 = 0x1000;
const BUFFERS: u32 = 0x3000;
/// A generator may store a few samples beyond the end of a buffer.
const SIZE: u32 = BUFFERS + 2 * BUFFER_SIZE + 0x100;

/// The fields of a channel's control block.
pub(super) mod field {
    /// A byte.
    pub const AMPLITUDE: u32 = 0;
    /// A byte.
    pub const VOICE: u32 = 1;
    /// A byte.
    pub const FLAGS: u32 = 3;
    /// The phase in the top half, and its step in the bottom half.
    pub const PITCH: u32 = 4;
    /// The number of buffers that are left.
    pub const DURATION: u32 = 12;
}

#[derive(Clone, Copy)]
pub(super) struct Workspace(u32);

impl Workspace {
    pub fn channel_handler(self) -> u32 {
        self.0
    }

    pub fn scheduler(self) -> u32 {
        self.0 + SCHEDULER
    }

    /// The channel counts from 0.
    pub fn control_block(self, channel: usize) -> u32 {
        assert!(channel < MOST_CHANNELS);
        self.0 + CONTROL_BLOCKS + CONTROL_BLOCK_SIZE * channel as u32
    }

    /// Where to put the name of a voice that has none in the program's memory.
    pub fn name(self, slot: usize) -> u32 {
        self.0 + NAMES + NAME_SIZE * slot as u32
    }

    /// The two buffers are filled in turn.
    pub fn buffer(self, turn: u64) -> u32 {
        self.0 + BUFFERS + BUFFER_SIZE * (turn % 2) as u32
    }
}

impl Emulator {
    pub(super) fn sound_workspace(&mut self) -> Outcome<Workspace> {
        if let Some(workspace) = self.sound.workspace {
            return Ok(workspace);
        }
        let base = self.system.address(Place::Sound);
        let workspace = *self.sound.workspace.insert(Workspace(base));
        self.cpu.memory.map(base, SIZE);
        let tables = [base + LOGARITHM_TABLE, base + AMPLITUDE_TABLE];
        self.store_words(base + TABLE_POINTERS, &tables)?;
        (self.cpu.memory).store_byte(workspace.control_block(0) + field::VOICE, 1)?;
        self.build_sound_tables()?;
        Ok(workspace)
    }

    /// Fills the tables by which generators scale their samples to the volume.
    pub(super) fn build_sound_tables(&mut self) -> Outcome {
        let Workspace(base) = self.sound_workspace()?;
        let attenuation = LOUDEST - self.sound.channels.volume as u8;
        let values = (0..4096).chain(-4096..0);
        let logarithms: Vec<u8> = values.map(|it| encode(it, attenuation)).collect();
        let scaled: Vec<u8> = (0..=255u8)
            .map(|it| it.saturating_sub(2 * attenuation))
            .collect();
        self.work += 20_000;
        (self.cpu.memory).store_bytes(base + LOGARITHM_TABLE, &logarithms)?;
        Ok((self.cpu.memory).store_bytes(base + AMPLITUDE_TABLE, &scaled)?)
    }
}
