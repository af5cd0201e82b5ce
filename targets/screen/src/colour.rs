//! Colours: the palette, the four current colours with their tints and actions, and patterns.

use crate::canvas::{Ink, Tile};
use crate::{Mode, Screen};

/// Red, green and blue.
pub type Rgb = [u8; 3];

/// One of the two colours that text and graphics each have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    /// The colour of characters and shapes.
    Foreground,
    /// The colour behind characters, and of a cleared window.
    Background,
}

impl Layer {
    /// The layer that a colour byte names: 128 and over is the background.
    pub fn of(colour: u8) -> Self {
        if colour < 128 {
            Self::Foreground
        } else {
            Self::Background
        }
    }
}

/// Each pair is indexed by [`Layer`], and each colour is the value of a pixel.
#[derive(Clone)]
pub(crate) struct Colours {
    pub text: [u8; 2],
    pub graphics: [u8; 2],
    pub actions: [u8; 2],
    /// The entries that differ from the mode's own palette.
    palette: Vec<(u8, Rgb)>,
    /// The four patterns, a byte for each row.
    pub patterns: [[u8; 8]; 4],
    /// Whether pattern bytes hold their pixels side by side, rather than interleaved as on the
    /// BBC Micro.
    pub native_patterns: bool,
}

impl Colours {
    pub fn new(mode: Mode) -> Self {
        let white = if mode.colour_mask() == 15 {
            7
        } else {
            mode.colour_mask()
        };
        Self {
            text: [white, 0],
            graphics: [white, 0],
            actions: [0, 0],
            palette: Vec::new(),
            patterns: Self::DEFAULT_PATTERNS,
            native_patterns: false,
        }
    }

    /// Dark, middle and light shading, and hatching.
    pub const DEFAULT_PATTERNS: [[u8; 8]; 4] = [
        [0xAA, 0x00, 0xAA, 0x00, 0xAA, 0x00, 0xAA, 0x00],
        [0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55],
        [0xFF, 0x55, 0xFF, 0x55, 0xFF, 0x55, 0xFF, 0x55],
        [0x11, 0x22, 0x44, 0x88, 0x11, 0x22, 0x44, 0x88],
    ];
}

impl Screen {
    /// How a colour number looks. A flashing colour is given in its first phase.
    pub fn rgb(&self, colour: u8) -> Rgb {
        if let Some((_, rgb)) = self.colours.palette.iter().find(|entry| entry.0 == colour) {
            return *rgb;
        }
        match self.mode.colour_mask() {
            1 => primary((colour & 1) * 7),
            3 => primary([0, 1, 3, 7][usize::from(colour & 3)]),
            15 => primary(colour),
            _ => {
                let (colour, tint) = split_tint(colour);
                [0, 2, 4].map(|shift| ((colour >> shift & 3) << 2 | tint >> 6) * 0x11)
            }
        }
    }

    /// Changes how a colour number looks.
    pub fn set_rgb(&mut self, colour: u8, rgb: Rgb) {
        let colour = colour & self.mode.colour_mask();
        self.colours.palette.retain(|entry| entry.0 != colour);
        self.colours.palette.push((colour, rgb));
    }

    /// The colour number that looks most like `wanted`, weighing green most and blue least.
    pub fn nearest_colour(&self, wanted: Rgb) -> u8 {
        let distance = |&colour: &u8| -> u32 {
            let parts = self.rgb(colour).into_iter().zip(wanted).zip([2, 4, 1]);
            parts
                .map(|((a, b), weight)| u32::from(a.abs_diff(b)).pow(2) * weight)
                .sum()
        };
        (0..=self.mode.colour_mask())
            .min_by_key(distance)
            .unwrap_or(0)
    }

    /// Sets a graphics colour to a colour number, with a GCOL action.
    pub fn set_graphics_colour(&mut self, layer: Layer, action: u8, colour: u8) {
        self.colours.graphics[layer as usize] = colour & self.mode.colour_mask();
        self.colours.actions[layer as usize] = action;
    }

    /// Sets a text colour to a colour number.
    pub fn set_text_colour(&mut self, layer: Layer, colour: u8) {
        self.colours.text[layer as usize] = colour & self.mode.colour_mask();
    }

    /// A colour number as BASIC sees it: a colour, and in 256-colour modes a tint.
    pub fn colour_and_tint(&self, number: u8) -> (u8, u8) {
        if self.has_tints() {
            split_tint(number)
        } else {
            (number, 0)
        }
    }

    /// The colour number for BASIC's colour and tint.
    pub fn colour_number(&self, colour: u8, tint: u8) -> u8 {
        if !self.has_tints() {
            return colour & self.mode.colour_mask();
        }
        let bits = TINTED_BITS.iter().enumerate();
        bits.fold(tint >> 6, |number, (bit, place)| {
            number | (colour >> bit & 1) << place
        })
    }

    /// VDU 17.
    pub(crate) fn choose_text_colour(&mut self, colour: u8) {
        let layer = Layer::of(colour);
        let number = self.with_colour(self.colours.text[layer as usize], colour);
        self.set_text_colour(layer, number);
    }

    /// VDU 18.
    pub(crate) fn choose_graphics_colour(&mut self, action: u8, colour: u8) {
        let layer = Layer::of(colour);
        let number = self.with_colour(self.colours.graphics[layer as usize], colour);
        self.set_graphics_colour(layer, action, number);
    }

    /// VDU 19. Kinds from 24 up are the border and the pointer, which the picture leaves out.
    pub(crate) fn choose_palette(&mut self, colour: u8, kind: u8, rgb: Rgb) {
        match kind & 127 {
            physical @ 0..=15 => self.set_rgb(colour, primary(physical)),
            // Programs written for the 4-bit palette of the first machines give only top nibbles.
            16 | 17 if rgb.iter().all(|part| part & 15 == 0) => {
                self.set_rgb(colour, rgb.map(|part| part | part >> 4));
            }
            16 | 17 => self.set_rgb(colour, rgb),
            _ => {}
        }
    }

    /// VDU 20.
    pub(crate) fn reset_colours(&mut self) {
        let Colours {
            patterns,
            native_patterns,
            ..
        } = self.colours;
        self.colours = Colours {
            patterns,
            native_patterns,
            ..Colours::new(self.mode)
        };
    }

    /// VDU 23,17,0 to 3: the text foreground and background, then the graphics ones.
    pub(crate) fn choose_tint(&mut self, which: u8, tint: u8) {
        if self.has_tints() {
            let pair = if which < 2 {
                &mut self.colours.text
            } else {
                &mut self.colours.graphics
            };
            let number = &mut pair[usize::from(which & 1)];
            *number = *number & !3 | tint >> 6;
        }
    }

    /// What plotting in one of the graphics colours does.
    pub(crate) fn ink(&self, layer: Layer) -> Ink {
        let action = self.colours.actions[layer as usize];
        Ink {
            action: action & 15,
            colour: self.colours.graphics[layer as usize],
            pattern: (action >= 16).then(|| self.tile(action >> 4)),
            transparent: self.colours.graphics[Layer::Background as usize],
            mask: self.mode.colour_mask(),
        }
    }

    /// Patterns 1 to 4, or from 5 up all four side by side.
    fn tile(&self, pattern: u8) -> Tile {
        let bits = self.mode.bits_per_pixel() as usize;
        let per_byte = 8 / bits;
        let pixel = |x: usize, y: usize| {
            let which = if pattern > 4 {
                x / per_byte % 4
            } else {
                usize::from(pattern - 1)
            };
            let (byte, place) = (self.colours.patterns[which][y], x % per_byte);
            if self.colours.native_patterns {
                return byte >> (place * bits) & self.mode.colour_mask();
            }
            let interleaved =
                |bit: usize| (byte >> (bit * per_byte + per_byte - 1 - place) & 1) << bit;
            (0..bits).map(interleaved).sum()
        };
        std::array::from_fn(|y| std::array::from_fn(|x| pixel(x, y)))
    }

    /// The colour number `old` with its colour changed and its tint kept.
    fn with_colour(&self, old: u8, colour: u8) -> u8 {
        self.colour_number(colour, self.colour_and_tint(old).1)
    }

    fn has_tints(&self) -> bool {
        self.mode.bits_per_pixel() == 8
    }
}

/// Where the six bits of a colour (two each of red, green and blue) lie in an 8-bit pixel.
const TINTED_BITS: [u8; 6] = [2, 4, 5, 6, 3, 7];

fn split_tint(number: u8) -> (u8, u8) {
    let bits = TINTED_BITS.iter().enumerate();
    (
        bits.map(|(bit, place)| (number >> place & 1) << bit).sum(),
        number << 6,
    )
}

/// One of the eight colours whose bits are red, green and blue.
fn primary(colour: u8) -> Rgb {
    [0, 1, 2].map(|bit| (colour >> bit & 1) * 255)
}
