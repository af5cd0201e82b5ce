//! The screen and the mouse, and the calls that draw on the one or ask about either.

mod colour_trans;
mod memory;
mod mouse;
mod pool;
mod sprite_area;
mod sprite_op;

use armforth_screen::{Layer, Mode, Picture, Screen};
pub(crate) use colour_trans::desktop_colours;
pub(crate) use mouse::{ADJUST, MENU, MouseState, SELECT};
pub(crate) use sprite_area::SpriteArea;
pub(crate) use sprite_op::{size_in_units, stretch};

use crate::Emulator;
use crate::guest::JUNK;
use crate::stop::{Break, Outcome, fail, lacks};

#[derive(Default)]
pub(crate) struct Display {
    pub screen: Screen,
    pub mouse: mouse::Mouse,
    memory: Option<memory::ScreenMemory>,
    /// The Wimp's sprites, made when one is first wanted.
    pool: Option<SpriteArea>,
    /// Output is going into a desktop window, and so not to the host.
    pub in_window: bool,
    /// The next output opens the desktop's command window.
    pub text_opens_window: bool,
    /// How many characters have been printed outside desktop windows.
    pub printed: u64,
    /// The latest of them was not a line feed.
    mid_line: bool,
}

/// What a VDU byte means to the host's output.
pub(crate) enum Shown {
    /// A character or a line feed.
    Text,
    /// A control code or one of its parameters, which only raw output has.
    Code,
    /// Nothing at all.
    Hidden,
}

impl Emulator {
    /// The picture on the screen, without the mouse pointer or the text cursor.
    pub fn picture(&self) -> Picture {
        self.display.screen.picture()
    }

    /// Takes every byte that is sent to the VDU drivers.
    pub(crate) fn display_byte(&mut self, byte: u8) -> Shown {
        if std::mem::take(&mut self.display.text_opens_window) {
            self.wimp_text_printed();
        }
        let screen = &mut self.display.screen;
        let is_text = screen.parameters_wanted() == 0 && !screen.is_disabled();
        if self.display.memory.is_none() {
            screen.write(byte);
        } else {
            self.with_screen(|os| os.display.screen.write(byte));
        }
        if self.display.in_window {
            Shown::Hidden
        } else if is_text && (byte == b'\n' || !byte.is_ascii_control()) {
            self.display.printed += 1;
            self.display.mid_line = byte != b'\n';
            Shown::Text
        } else {
            Shown::Code
        }
    }

    /// Ends any line that the program has left unfinished on the host's output.
    pub(crate) fn start_host_line(&mut self) {
        if std::mem::take(&mut self.display.mid_line) {
            self.console.print("\n");
        }
    }

    /// Is offered each SWI, without its X bit, that the kernel does not know.
    pub(crate) fn display_swi(&mut self, number: u32) -> Outcome {
        match number {
            0x1C => {
                self.os_mouse();
                Ok(())
            }
            ..0x100 => self.with_screen(|os| os.screen_swi(number)),
            _ => self.colour_trans_swi(number),
        }
    }

    fn screen_swi(&mut self, number: u32) -> Outcome {
        let [r0, r1, r2] = self.arguments();
        let is_modern = self.machine.os_version() >= 350;
        match number {
            0x2E => self.os_sprite_op()?,
            0x2F => {
                let [red, green, blue] = self.display.screen.rgb(r0 as u8);
                self.set_results(2, [u32::from_le_bytes([16, red, green, blue]); 2]);
            }
            0x31 => self.os_read_vdu_variables(r0, r1)?,
            0x32 => {
                let point = self.display.screen.point(r0 as i32, r1 as i32);
                self.set_results(
                    2,
                    point.map_or([u32::MAX, 0, u32::MAX], |(colour, tint)| {
                        [colour.into(), tint.into(), 0]
                    }),
                );
            }
            0x35 => {
                let value = self.mode_meant(r0).and_then(|mode| mode.variable(r1));
                self.cpu.r[2] = value.map_or(r2, |value| value as u32);
                self.cpu.flags.set_c(value.is_none());
            }
            // The cursors are not part of the picture, and patterns always start at its top left.
            0x36 | 0x37 | 0x56 => {}
            0x3F => {
                let exists = self.mode_meant(r0).is_some();
                self.cpu.flags.set_c(!exists);
                if !exists {
                    self.set_results(0, [u32::MAX, self.display.screen.mode().number().into()]);
                }
            }
            0x45 => self.os_plot(r0 as u8, r1 as i32, r2 as i32),
            0x61 if is_modern => self.os_set_colour(r0, r1 as u8)?,
            0x65 if is_modern => self.os_screen_mode(r0, r1)?,
            _ => return Err(Break::Unknown),
        }
        Ok(())
    }

    /// Is offered each OS_Byte before the kernel.
    pub(crate) fn display_os_byte(&mut self, reason: u8) -> Outcome {
        let [_, x, y] = self.arguments().map(|register| register as u8);
        if matches!(reason, 121 | 122 | 129) {
            self.note_asking();
        } else if reason == 135 {
            self.update_screen();
        }
        let Display { screen, mouse, .. } = &mut self.display;
        let results = match (reason, x) {
            (15, _) | (21, 9) => {
                mouse.flush();
                return Err(Break::Unknown);
            }
            (20, _) | (25, 0..=7) => {
                screen.reset_glyphs(match (reason, x) {
                    (20, _) => 32..=127,
                    (_, 0) => 32..=255,
                    (_, page) => page * 32..=page * 32 + 31,
                });
                [JUNK as i32; 2]
            }
            (106, _) => [std::mem::replace(&mut mouse.pointer, x).into(), JUNK as i32],
            (112 | 113, _) => {
                // Banks count from 1 here, and 0 means the first too.
                let ((drawn, shown), new) = (screen.banks(), usize::from(x.saturating_sub(1)));
                let (old, banks) = if reason == 112 {
                    (drawn, (new, shown))
                } else {
                    (shown, (drawn, new))
                };
                screen.set_banks(banks.0, banks.1);
                [old as i32 + 1, JUNK as i32]
            }
            (114, _) => [1, JUNK as i32],
            (250, 0) => [screen.banks().0 as i32 + 1, screen.banks().1 as i32 + 1],
            (251, 0) => [screen.banks().1 as i32 + 1, JUNK as i32],
            (117, _) => [
                i32::from(screen.prints_at_graphics_cursor()) << 5
                    | i32::from(screen.is_disabled()) << 7,
                JUNK as i32,
            ],
            (128, 7 | 8) => {
                let position = if x == 7 {
                    mouse.now.x - screen.origin().0
                } else {
                    mouse.now.y - screen.origin().1
                };
                [position & 0xFF, position >> 8 & 0xFF]
            }
            (134 | 165, _) => screen.text_cursor().into(),
            (135, _) => [
                screen.character_at_cursor().unwrap_or(0).into(),
                screen.mode().number().into(),
            ],
            (163, 242) if y <= 64 => {
                screen.set_dot_length(y);
                [JUNK as i32; 2]
            }
            (218, _) => {
                let old = screen.parameters_wanted().wrapping_neg();
                if old & y ^ x == 0 {
                    screen.abandon_sequence();
                }
                [old.into(), JUNK as i32]
            }
            _ => return Err(Break::Unknown),
        };
        self.set_results(1, results.map(|result| result as u32));
        Ok(())
    }

    /// Is offered each OS_Word that the kernel does not know.
    pub(crate) fn display_os_word(&mut self, reason: u8, block: u32) -> Outcome {
        self.update_screen();
        let screen = &self.display.screen;
        let (offset, reply) = match reason {
            9 => {
                let [x, y] = self.halfwords(block)?;
                (
                    4,
                    vec![screen.point(x, y).map_or(255, |(colour, _)| colour)],
                )
            }
            10 => (1, screen.glyph(self.bytes(block, 1)?[0]).to_vec()),
            11 => (
                1,
                [&[16][..], &screen.rgb(self.bytes(block, 1)?[0])].concat(),
            ),
            12 => {
                let sequence = [&[19], self.bytes(block, 5)?].concat();
                self.display.screen.write_all(&sequence);
                return Ok(());
            }
            13 => {
                let (pixel, origin) = (screen.mode().pixel_size(), screen.origin());
                let value = |number| screen.variable(number).unwrap_or(0);
                let points = [
                    value(142) * pixel.0 - origin.0,
                    value(143) * pixel.1 - origin.1,
                    value(138),
                    value(139),
                ];
                (
                    0,
                    points
                        .into_iter()
                        .flat_map(|point| (point as i16).to_le_bytes())
                        .collect(),
                )
            }
            21 => return self.mouse_word(block),
            _ => return Err(Break::Unknown),
        };
        self.set_bytes(block.wrapping_add(offset), &reply)
    }

    /// The mode that a call means by a number, or by -1 for the current one.
    fn mode_meant(&self, number: u32) -> Option<Mode> {
        if number == u32::MAX {
            Some(self.display.screen.mode())
        } else {
            Mode::numbered(number)
        }
    }

    fn os_plot(&mut self, code: u8, x: i32, y: i32) {
        self.work += if code & 3 == 0 || code & !7 == 64 {
            50
        } else {
            5000
        };
        self.display.screen.plot(code, x, y);
        self.set_results(0, [JUNK; 3]);
    }

    fn os_read_vdu_variables(&mut self, mut list: u32, mut values: u32) -> Outcome {
        loop {
            let value = match self.words(list)? {
                [-1] => return Ok(()),
                [148] => self.screen_address(self.display.screen.banks().0) as i32,
                [149] => self.screen_address(self.display.screen.banks().1) as i32,
                [number] => self.display.screen.variable(number as u32).unwrap_or(0),
            };
            self.set_words(values, &[value])?;
            (list, values) = (list.wrapping_add(4), values.wrapping_add(4));
        }
    }

    fn os_set_colour(&mut self, flags: u32, colour: u8) -> Outcome {
        let layer = if flags & 1 << 4 == 0 {
            Layer::Foreground
        } else {
            Layer::Background
        };
        match flags >> 5 {
            0 => self
                .display
                .screen
                .set_graphics_colour(layer, flags as u8 & 15, colour),
            2 => self.display.screen.set_text_colour(layer, colour),
            _ => {
                return lacks("OS_SetColour's patterns and its reading of colours".into());
            }
        }
        Ok(())
    }

    fn os_screen_mode(&mut self, reason: u32, mode: u32) -> Outcome {
        match (reason, Mode::numbered(mode)) {
            (0, Some(mode)) => self.display.screen.set_mode(mode),
            (0, None) => return fail(0x1ED, "Screen mode not available"),
            (1, _) => self.cpu.r[1] = self.display.screen.mode().number().into(),
            _ => return lacks(format!("OS_ScreenMode {reason}")),
        }
        Ok(())
    }
}

/// The screen's calls deal in signed numbers and in Latin-1 bytes.
impl Emulator {
    pub(crate) fn words<const N: usize>(&self, address: u32) -> Outcome<[i32; N]> {
        Ok(self.read_words(address)?.map(|word| word as i32))
    }

    pub(crate) fn set_words(&mut self, address: u32, words: &[i32]) -> Outcome {
        self.store_words(
            address,
            &words.iter().map(|&word| word as u32).collect::<Vec<u32>>(),
        )
    }

    pub(crate) fn bytes(&self, address: u32, length: u32) -> Outcome<&[u8]> {
        Ok(self.cpu.memory.read_bytes(address, length)?)
    }

    pub(crate) fn set_bytes(&mut self, address: u32, bytes: &[u8]) -> Outcome {
        Ok(self.cpu.memory.store_bytes(address, bytes)?)
    }

    /// A string that ends at a control character, or after `limit` bytes.
    pub(crate) fn text_within(&self, address: u32, limit: usize) -> Outcome<Vec<u8>> {
        let bytes =
            (0..limit as u32).map(|offset| self.cpu.memory.read_byte(address.wrapping_add(offset)));
        Ok(bytes
            .take_while(|byte| !matches!(byte, Ok(0..32)))
            .collect::<Result<_, _>>()?)
    }

    /// Signed 16-bit numbers, which need not be aligned.
    fn halfwords<const N: usize>(&self, address: u32) -> Outcome<[i32; N]> {
        let bytes = self.bytes(address, 2 * N as u32)?;
        Ok(std::array::from_fn(|at| {
            i16::from_le_bytes([bytes[2 * at], bytes[2 * at + 1]]).into()
        }))
    }
}
