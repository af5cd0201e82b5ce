//! An icon: its flags, its text, sprite and validation string, and how it is drawn.

use armforth_riscos::sprite::Sprite;
use armforth_screen::{Rect, Rgb};

use super::paint::{BLACK, CREAM, LIGHT_GREY, MID_GREY, Painter, WHITE};
use super::sheet::CELL;
use super::window::{rect, words};
use crate::Emulator;
use crate::display::size_in_units;
use crate::stop::Outcome;

/// Bits of an icon's flags.
pub(super) mod flag {
    pub const TEXT: u32 = 1;
    pub const SPRITE: u32 = 1 << 1;
    pub const BORDER: u32 = 1 << 2;
    pub const CENTRED_ACROSS: u32 = 1 << 3;
    pub const CENTRED_DOWN: u32 = 1 << 4;
    pub const FILLED: u32 = 1 << 5;
    pub const OUTLINE_FONT: u32 = 1 << 6;
    pub const NEEDS_TASK: u32 = 1 << 7;
    pub const INDIRECTED: u32 = 1 << 8;
    pub const RIGHT: u32 = 1 << 9;
    pub const ADJUST_KEEPS_OTHERS: u32 = 1 << 10;
    pub const HALF_SIZE: u32 = 1 << 11;
    pub const GROUP: u32 = 31 << 16;
    pub const SELECTED: u32 = 1 << 21;
    pub const SHADED: u32 = 1 << 22;
    pub const DELETED: u32 = 1 << 23;
}

/// The longest text or validation string that is read.
const LONGEST_TEXT: usize = 4096;

/// The gap between an icon's edge and text that is not centred.
const MARGIN: i32 = 6;

#[derive(Clone)]
pub(super) struct Icon {
    pub bounds: Rect,
    pub flags: u32,
    pub data: [i32; 3],
    /// The words of one of the window manager's own icons, which stand in for `data`.
    own: Option<Content>,
}

/// What an icon says at the moment.
#[derive(Clone, Default)]
pub(super) struct Content {
    /// Also the name of the sprite, unless the validation string gives one.
    pub text: Vec<u8>,
    validation: Vec<u8>,
}

/// An icon with everything that drawing it needs.
pub(super) struct Face {
    pub bounds: Rect,
    pub flags: u32,
    pub content: Content,
    pub image: Option<Sprite>,
    /// The place of the caret in its text.
    pub caret: Option<i32>,
}

/// The button type in a set of icon flags.
pub(super) fn button_type(flags: u32) -> u32 {
    flags >> 12 & 15
}

/// The flags for a pair of desktop colours.
pub(super) const fn coloured(foreground: u8, background: u8) -> u32 {
    (foreground as u32) << 24 | (background as u32) << 28
}

impl Icon {
    pub fn new(bounds: Rect, flags: u32, data: [i32; 3]) -> Self {
        Self {
            bounds,
            flags,
            data,
            own: None,
        }
    }

    pub fn own(bounds: Rect, flags: u32, text: &[u8], validation: &str) -> Self {
        let content = Content {
            text: text.to_vec(),
            validation: validation.into(),
        };
        Self {
            bounds,
            flags,
            data: [0; 3],
            own: Some(content),
        }
    }

    /// The icon in the first eight words.
    pub fn from_block(block: &[i32]) -> Self {
        Self::new(rect(block), block[4] as u32, [block[5], block[6], block[7]])
    }

    pub fn block(&self) -> Vec<i32> {
        [&words(self.bounds)[..], &[self.flags as i32], &self.data].concat()
    }

    pub fn has(&self, flags: u32) -> bool {
        self.flags & flags != 0
    }

    pub fn is_deleted(&self) -> bool {
        self.has(flag::DELETED)
    }

    pub fn is_writable(&self) -> bool {
        button_type(self.flags) >= 14 && self.has(flag::TEXT) && !self.has(flag::SHADED)
    }

    /// The address of a sprite that the icon points at, rather than naming it.
    pub fn sprite_pointer(&self) -> Option<u32> {
        (self.sprite_area().is_some() && self.data[2] == 0).then_some(self.data[0] as u32)
    }

    /// The sprite area that it names in place of its window's.
    pub fn sprite_area(&self) -> Option<u32> {
        let kind = self.flags & (flag::TEXT | flag::SPRITE | flag::INDIRECTED);
        (kind == flag::SPRITE | flag::INDIRECTED).then_some(self.data[1] as u32)
    }

    pub fn content(&self, os: &Emulator) -> Outcome<Content> {
        if let Some(own) = &self.own {
            return Ok(own.clone());
        }
        if !self.has(flag::TEXT | flag::SPRITE) || self.sprite_pointer().is_some() {
            return Ok(Content::default());
        }
        if !self.has(flag::INDIRECTED) {
            let bytes = self.data.into_iter().flat_map(i32::to_le_bytes);
            return Ok(Content {
                text: bytes.take_while(|&byte| byte >= 32).collect(),
                ..Content::default()
            });
        }
        let [text, validation, _] = self.data;
        let validation = match validation {
            _ if !self.has(flag::TEXT) => Vec::new(),
            -1 | 0 => Vec::new(),
            _ => os.text_within(validation as u32, LONGEST_TEXT)?,
        };
        Ok(Content {
            text: os.text_within(text as u32, LONGEST_TEXT)?,
            validation,
        })
    }

    /// The most characters that it can hold.
    pub fn capacity(&self) -> usize {
        if self.has(flag::INDIRECTED) {
            (self.data[2].max(1) - 1) as usize
        } else {
            11
        }
    }

    pub fn set_text(&mut self, os: &mut Emulator, text: &[u8]) -> Outcome {
        let mut bytes = [text, &[13]].concat();
        if self.has(flag::INDIRECTED) {
            // The task's own terminator is kept, as the Wimp moves it along with the text.
            let end = self.data[0] as u32 + self.content(os)?.text.len() as u32;
            bytes[text.len()] = os.bytes(end, 1)?[0].min(31);
            return os.set_bytes(self.data[0] as u32, &bytes);
        }
        bytes.resize(12, 13);
        self.data = std::array::from_fn(|word| {
            i32::from_le_bytes(std::array::from_fn(|at| bytes[word * 4 + at]))
        });
        Ok(())
    }
}

impl Content {
    /// What follows a command letter in the validation string, with its escapes still in it.
    pub fn command(&self, letter: u8) -> Option<&[u8]> {
        let mut escaped = false;
        let mut commands = self.validation.split(|&byte| {
            let ends = byte == b';' && !escaped;
            escaped = byte == b'\\' && !escaped;
            ends
        });
        commands.find_map(|command| {
            command
                .split_first()
                .filter(|(first, _)| first.eq_ignore_ascii_case(&letter))
                .map(|found| found.1)
        })
    }

    /// Whether the A command lets a character be typed.
    pub fn allows(&self, code: u8) -> bool {
        let Some(list) = self.command(b'A') else {
            return true;
        };
        let (mut allowed, mut allowing) = (list.first().is_none_or(|&first| first == b'~'), true);
        let mut list = list.iter().copied().peekable();
        while let Some(byte) = list.next() {
            if byte == b'~' {
                allowing = !allowing;
                continue;
            }
            let low = if byte == b'\\' {
                list.next().unwrap_or(byte)
            } else {
                byte
            };
            let high = list
                .next_if_eq(&b'-')
                .and_then(|_| list.find(|&byte| byte != b'\\'));
            if (low..=high.unwrap_or(low)).contains(&code) {
                allowed = allowing;
            }
        }
        allowed
    }

    /// The name of its sprite, and whether that is a special one for when it is selected.
    pub fn sprite_name(&self, selected: bool) -> (&[u8], bool) {
        let mut names = self
            .command(b'S')
            .unwrap_or(&self.text)
            .split(|&byte| byte == b',');
        let first = names.next().unwrap_or_default();
        names
            .next()
            .filter(|_| selected)
            .map_or((first, false), |second| (second, true))
    }

    /// The border type and the pressed colour of the R command.
    fn relief(&self) -> Option<(u8, u8)> {
        let mut numbers = self.command(b'R')?.split(|&byte| byte == b',');
        let mut number = || str::from_utf8(numbers.next()?).ok()?.parse().ok();
        Some((number()?, number().unwrap_or(14)))
    }
}

impl Face {
    /// Where the bottom left of the text lies.
    pub fn text_position(&self) -> (i32, i32) {
        let (bounds, width) = (self.bounds, self.content.text.len() as i32 * CELL.0);
        let (centre_x, centre_y) = (
            bounds.centre().0 - width / 2,
            bounds.centre().1 - CELL.1 / 2,
        );
        let (left, right) = (bounds.x0 + MARGIN, bounds.x1 - MARGIN - width);
        let (x, y) = match (self.alignment(), self.has(flag::SPRITE)) {
            ((false, true, false), true) => (left + self.sprite_size().0, centre_y),
            ((false, true, true), true) => (left, centre_y),
            ((true, false, true), true) => (centre_x, bounds.y1 - CELL.1),
            ((true, true, true), _) | ((false, true, true), false) => (right, centre_y),
            ((true, true, false), _) => (centre_x, centre_y),
            ((false, true, false), false) => (left, centre_y),
            ((_, false, true), _) => (right, bounds.y0),
            ((true, false, false), _) => (centre_x, bounds.y0),
            ((false, false, false), _) => (left, bounds.y0),
        };
        // Text too long for the icon slides along to keep the caret in sight.
        let caret = self
            .caret
            .filter(|_| right < left)
            .map(|index| x + index * CELL.0);
        let slide = caret.map_or(0, |caret| caret.min(bounds.x1 - MARGIN).max(left) - caret);
        (x + slide, y)
    }

    pub fn draw(&self, painter: &mut Painter) {
        let (mut ink, mut paper) = ((self.flags >> 24 & 15) as u8, (self.flags >> 28) as u8);
        if self.has(flag::OUTLINE_FONT) {
            (ink, paper) = (BLACK, WHITE);
        }
        let relief = self.content.relief().filter(|_| self.has(flag::BORDER));
        let selected = self.has(flag::SELECTED);
        let mut inverted = selected && !self.content.sprite_name(true).1;
        if let Some((5 | 6, pressed)) = relief.filter(|_| selected) {
            (paper, inverted) = (pressed, false);
        }
        if self.has(flag::SHADED) {
            ink = 2 + u8::from(paper != WHITE);
        }
        let (x, y) = self.text_position();
        painter.inside(self.bounds, |painter| {
            let swaps = inverted && self.has(flag::TEXT) && !self.has(flag::SPRITE);
            if self.has(flag::FILLED) || swaps {
                painter.clear(self.bounds, if swaps { ink } else { paper });
            }
            if self.has(flag::BORDER) {
                self.draw_border(painter, relief.map_or(0, |relief| relief.0), ink);
            }
            if let Some(image) = &self.image {
                painter.image(self.sprite_area(), image, |rgb| self.tone(rgb, inverted));
            }
            if self.has(flag::TEXT) {
                if inverted && !swaps {
                    let width = self.content.text.len() as i32 * CELL.0;
                    painter.clear(Rect::sized(x, y, width, CELL.1), ink);
                }
                self.draw_text(painter, x, y, if inverted { paper } else { ink });
            }
        });
    }

    fn draw_text(&self, painter: &mut Painter, x: i32, y: i32, colour: u8) {
        const LINE_SPACING: i32 = 40;
        let text = &self.content.text;
        if let Some(&[.., mask]) = self.content.command(b'D') {
            painter.text(x, y, &vec![mask; text.len()], colour);
        } else if self.content.command(b'L').is_some() {
            let lines = wrap(text, (self.bounds.width() / CELL.0).max(1) as usize);
            let (middle, level) = self.bounds.centre();
            let top = level + (lines.len() as i32 - 1) * LINE_SPACING / 2 - CELL.1 / 2;
            for (line, row) in lines.into_iter().zip(0..) {
                painter.text(
                    middle - line.len() as i32 * CELL.0 / 2,
                    top - row * LINE_SPACING,
                    line,
                    colour,
                );
            }
        } else {
            painter.text(x, y, text, colour);
        }
    }

    fn draw_border(&self, painter: &mut Painter, kind: u8, ink: u8) {
        let (out, sunk) = ((WHITE, MID_GREY), (MID_GREY, WHITE));
        let button = if self.has(flag::SELECTED) { sunk } else { out };
        let rings: &[(u8, u8)] = match kind {
            1 => &[out],
            2 => &[sunk],
            3 => &[out, sunk],
            4 => &[sunk, out],
            5 => &[button],
            6 => &[sunk, (CREAM, CREAM), button],
            7 => &[sunk, (LIGHT_GREY, LIGHT_GREY), (ink, ink)],
            _ => return painter.outline(self.bounds, ink),
        };
        for (&(light, shade), depth) in rings.iter().zip(0..) {
            painter.bevel(
                self.bounds.inset(4 * depth, 4 * depth),
                (4, 4),
                light,
                shade,
            );
        }
    }

    fn tone(&self, rgb: Rgb, inverted: bool) -> Rgb {
        match (self.has(flag::SHADED), inverted) {
            (true, _) => [0xBB + rgb[1] / 4; 3],
            (false, true) if rgb == [rgb[0]; 3] => rgb.map(|part| !part),
            (false, true) => rgb.map(|part| part / 2),
            (false, false) => rgb,
        }
    }

    fn sprite_area(&self) -> Rect {
        let (bounds, (width, height)) = (self.bounds, self.sprite_size());
        let (centre_x, centre_y) = (
            bounds.centre().0 - width / 2,
            bounds.centre().1 - height / 2,
        );
        let (x, y) = match (self.alignment(), self.has(flag::TEXT)) {
            ((true, false, false), true) => (centre_x, bounds.y1 - height),
            ((true, false, true), true) => (centre_x, bounds.y0),
            ((true, true, true), true) => (bounds.x0, centre_y),
            ((across, down, right), _) => {
                let x = if right {
                    bounds.x1 - width
                } else if across {
                    centre_x
                } else {
                    bounds.x0
                };
                (x, if down { centre_y } else { bounds.y0 })
            }
        };
        Rect::sized(x, y, width, height)
    }

    fn sprite_size(&self) -> (i32, i32) {
        let (width, height) = self.image.as_ref().map_or((0, 0), size_in_units);
        if self.has(flag::HALF_SIZE) {
            (width / 2, height / 2)
        } else {
            (width, height)
        }
    }

    fn alignment(&self) -> (bool, bool, bool) {
        (
            self.has(flag::CENTRED_ACROSS),
            self.has(flag::CENTRED_DOWN),
            self.has(flag::RIGHT),
        )
    }

    fn has(&self, flags: u32) -> bool {
        self.flags & flags != 0
    }
}

/// Splits text at spaces into lines of at most `width` characters.
pub(super) fn wrap(mut text: &[u8], width: usize) -> Vec<&[u8]> {
    let mut lines = Vec::new();
    while text.len() > width {
        let space = text[..=width].iter().rposition(|&byte| byte == b' ');
        lines.push(&text[..space.unwrap_or(width)]);
        text = &text[space.map_or(width, |at| at + 1)..];
    }
    lines.push(text);
    lines
}
