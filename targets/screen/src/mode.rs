//! The numbered screen modes and their mode variables.

use crate::Rect;

/// One of the numbered screen modes, 0 to 49.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode {
    number: u8,
    width: i32,
    height: i32,
    depth: u32,
    shifts: (u32, u32),
}

impl Mode {
    pub(crate) const TWELVE: Self = Self::numbered(12).unwrap();
    pub(crate) const HIGHEST: u8 = 49;

    /// The mode with this number. Adding 128, which asks for a shadow screen, changes nothing.
    pub const fn numbered(number: u32) -> Option<Self> {
        if number > 255 {
            return None;
        }
        let number = number & 127;
        // Width and height in pixels, log2 of the bits in a pixel, log2 of a pixel's size.
        let (width, height, depth, shifts) = match number {
            0 => (640, 256, 0, (1, 2)),
            1 => (320, 256, 1, (2, 2)),
            2 => (160, 256, 2, (3, 2)),
            3 => (640, 250, 0, (1, 2)),
            4 => (320, 256, 0, (2, 2)),
            5 => (160, 256, 1, (3, 2)),
            6 => (320, 250, 0, (2, 2)),
            7 => (320, 250, 2, (2, 2)),
            8 => (640, 256, 1, (1, 2)),
            9 => (320, 256, 2, (2, 2)),
            10 => (160, 256, 3, (3, 2)),
            11 => (640, 250, 1, (1, 2)),
            12 => (640, 256, 2, (1, 2)),
            13 => (320, 256, 3, (2, 2)),
            14 => (640, 250, 2, (1, 2)),
            15 => (640, 256, 3, (1, 2)),
            16 => (1056, 256, 2, (1, 2)),
            17 => (1056, 250, 2, (1, 2)),
            18..=21 => (640, 512, number - 18, (1, 1)),
            22 => (768, 288, 2, (0, 1)),
            23 => (1152, 896, 0, (1, 1)),
            24 => (1056, 256, 3, (1, 2)),
            25..=28 => (640, 480, number - 25, (1, 1)),
            29..=32 => (800, 600, number - 29, (1, 1)),
            33..=36 => (768, 288, number - 33, (1, 2)),
            37..=40 => (896, 352, number - 37, (1, 2)),
            41..=43 => (640, 352, number - 41, (1, 2)),
            44..=46 => (640, 200, number - 44, (1, 2)),
            47 => (360, 480, 3, (2, 2)),
            48 | 49 => (320, 480, number - 46, (2, 1)),
            _ => return None,
        };
        Some(Self {
            number: number as u8,
            width,
            height,
            depth,
            shifts,
        })
    }

    /// The mode's number.
    pub const fn number(self) -> u8 {
        self.number
    }

    /// The whole screen, in pixels.
    pub const fn pixels(self) -> Rect {
        Rect::new(0, 0, self.width, self.height)
    }

    /// The whole screen, in OS units.
    pub const fn units(self) -> Rect {
        self.to_units(self.pixels())
    }

    /// The width and height of a pixel in OS units.
    pub const fn pixel_size(self) -> (i32, i32) {
        (1 << self.shifts.0, 1 << self.shifts.1)
    }

    /// Converts OS units to pixels, rounding every edge down.
    pub const fn to_pixels(self, area: Rect) -> Rect {
        let (x, y) = self.shifts;
        Rect::new(area.x0 >> x, area.y0 >> y, area.x1 >> x, area.y1 >> y)
    }

    /// Converts pixels to OS units.
    pub const fn to_units(self, area: Rect) -> Rect {
        let (x, y) = self.shifts;
        Rect::new(area.x0 << x, area.y0 << y, area.x1 << x, area.y1 << y)
    }

    /// The pixel that holds a point given in OS units.
    pub const fn pixel_at(self, x: i32, y: i32) -> (i32, i32) {
        (x >> self.shifts.0, y >> self.shifts.1)
    }

    /// The bits that choose a pixel's colour: 1, 2, 4 or 8.
    pub const fn bits_per_pixel(self) -> u32 {
        1 << self.depth
    }

    /// Whether graphics can be drawn: modes 3, 6 and 7 show only text.
    pub const fn has_graphics(self) -> bool {
        !matches!(self.number, 3 | 6 | 7)
    }

    /// The columns and rows of text.
    pub const fn text_size(self) -> (i32, i32) {
        (self.width / 8, self.height / self.row_height())
    }

    /// A mode variable, numbered as for OS_ReadModeVariable.
    pub fn variable(self, number: u32) -> Option<i32> {
        // Modes 3 and 6 spend a second bit on the gaps between rows, and the coarsest modes store
        // each pixel twice.
        let stored = self.depth + u32::from(matches!(self.number, 3 | 6));
        let per_character = stored + u32::from(matches!(self.number, 2 | 4 | 5 | 10));
        let line_bytes = (self.width << per_character) / 8;
        Some(match number {
            0 => self.flags(),
            1 => self.text_size().0 - 1,
            2 => self.text_size().1 - 1,
            3 => i32::from(self.colour_mask()).min(63),
            4 => self.shifts.0 as i32,
            5 => self.shifts.1 as i32,
            6 => line_bytes,
            7 if self.is_teletext() => 80 * 1024,
            7 if self.has_gaps() => line_bytes * 256,
            7 => line_bytes * self.height,
            8 if line_bytes % 5 == 0 && self.width <= 640 => line_bytes.trailing_zeros() as i32,
            8 => 0,
            9 => stored as i32,
            10 => per_character as i32,
            11 => self.width - 1,
            12 => self.height - 1,
            _ => return None,
        })
    }

    fn flags(self) -> i32 {
        i32::from(!self.has_graphics())
            | i32::from(self.is_teletext()) << 1
            | i32::from(self.has_gaps()) << 2
            | i32::from(matches!(self.number, 3 | 6)) << 3
            | (i32::from(self.number == 23) * 0x30)
    }

    /// The highest colour number that a pixel can hold.
    pub(crate) const fn colour_mask(self) -> u8 {
        ((1u32 << self.bits_per_pixel()) - 1) as u8
    }

    pub(crate) const fn is_teletext(self) -> bool {
        self.number == 7
    }

    const fn has_gaps(self) -> bool {
        self.height == 250
    }

    /// The height of a character in pixels.
    pub(crate) const fn glyph_height(self) -> i32 {
        if self.number == 23 { 16 } else { 8 }
    }

    /// The distance between rows of text in pixels.
    pub(crate) const fn row_height(self) -> i32 {
        if self.has_gaps() {
            10
        } else {
            self.glyph_height()
        }
    }
}
