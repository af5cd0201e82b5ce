//! The frame buffer: a byte for each pixel, and the ways of combining a colour with one.

use crate::{Mode, Rect};

/// The pixels of the screen. Row 0 is at the bottom.
///
/// The rows form a ring, so that scrolling the whole screen moves none of them.
#[derive(Clone)]
pub(crate) struct Canvas {
    bounds: Rect,
    /// Empty while every pixel is still 0.
    pixels: Vec<u8>,
    first_row: i32,
    /// The lowest and highest rows that have changed.
    changed: (i32, i32),
}

/// The colours of a pattern that repeats every eight pixels, top row first.
pub(crate) type Tile = [[u8; 8]; 8];

/// What plotting does to a pixel.
#[derive(Clone, Copy)]
pub(crate) struct Ink {
    /// The low four bits of a GCOL action.
    pub action: u8,
    pub colour: u8,
    /// Takes the place of `colour`.
    pub pattern: Option<Tile>,
    /// The colour that actions 8 to 15 do not plot.
    pub transparent: u8,
    /// The bits that a pixel has.
    pub mask: u8,
}

impl Ink {
    /// Whether it sets pixels to `colour`, whatever they held.
    pub fn is_solid(&self) -> bool {
        self.action == 0 && self.pattern.is_none()
    }

    fn apply(&self, old: u8, colour: u8) -> u8 {
        if self.action >= 8 && colour == self.transparent {
            return old;
        }
        let new = match self.action & 7 {
            0 => colour,
            1 => old | colour,
            2 => old & colour,
            3 => old ^ colour,
            4 => !old,
            5 => old,
            6 => old & !colour,
            _ => old | !colour,
        };
        new & self.mask
    }
}

impl Canvas {
    pub fn new(mode: Mode) -> Self {
        Self {
            bounds: mode.pixels(),
            pixels: Vec::new(),
            first_row: 0,
            changed: (0, mode.pixels().y1 - 1),
        }
    }

    pub fn get(&self, x: i32, y: i32) -> Option<u8> {
        let inside = self.bounds.contains(x, y);
        inside.then(|| self.pixels.get(self.index(x, y)).copied().unwrap_or(0))
    }

    /// The pixels `x0..x1` of a row, all of which must be on the screen.
    pub fn span(&mut self, x0: i32, x1: i32, y: i32) -> &mut [u8] {
        if self.pixels.is_empty() {
            self.pixels = vec![0; (self.bounds.x1 * self.bounds.y1) as usize];
        }
        self.changed = (self.changed.0.min(y), self.changed.1.max(y));
        let start = self.index(x0, y);
        &mut self.pixels[start..start + (x1 - x0) as usize]
    }

    pub fn take_changed_rows(&mut self) -> std::ops::RangeInclusive<i32> {
        let (lowest, highest) = std::mem::replace(&mut self.changed, (i32::MAX, 0));
        lowest..=highest
    }

    pub fn fill(&mut self, area: Rect, colour: u8) {
        let area = area.intersect(self.bounds);
        if area.is_empty() || (colour == 0 && self.pixels.is_empty()) {
            return;
        }
        for y in area.y0..area.y1 {
            self.span(area.x0, area.x1, y).fill(colour);
        }
    }

    pub fn paint(&mut self, area: Rect, ink: &Ink) {
        if ink.is_solid() {
            return self.fill(area, ink.colour);
        }
        let area = area.intersect(self.bounds);
        if area.is_empty() {
            return;
        }
        for y in area.y0..area.y1 {
            let from_top = (self.bounds.y1 - 1 - y) as usize;
            let colours = ink
                .pattern
                .map_or([ink.colour; 8], |tile| tile[from_top % 8]);
            for (pixel, x) in self
                .span(area.x0, area.x1, y)
                .iter_mut()
                .zip(area.x0 as usize..)
            {
                *pixel = ink.apply(*pixel, colours[x % 8]);
            }
        }
    }

    /// Copies blocks, changing nothing outside `clip`.
    pub fn copy(&mut self, sources: &[Rect], dx: i32, dy: i32, clip: Rect) {
        let mut rows = Vec::new();
        for source in sources {
            let target = source
                .intersect(self.bounds)
                .shift(dx, dy)
                .intersect(clip)
                .intersect(self.bounds);
            for y in (target.y0..target.y1).filter(|_| !target.is_empty()) {
                rows.push((
                    target,
                    y,
                    self.span(target.x0 - dx, target.x1 - dx, y - dy).to_vec(),
                ));
            }
        }
        for (target, y, pixels) in rows {
            self.span(target.x0, target.x1, y).copy_from_slice(&pixels);
        }
    }

    /// Moves the contents of `area` along one axis, and fills the strip left behind.
    pub fn scroll(&mut self, area: Rect, dx: i32, dy: i32, colour: u8) {
        if area == self.bounds && dx == 0 {
            self.first_row = (self.first_row - dy).rem_euclid(self.bounds.y1);
            self.changed = (0, self.bounds.y1 - 1);
        } else {
            self.copy(&[area], dx, dy, area);
        }
        let strip = match (dx.signum(), dy.signum()) {
            (1, _) => Rect {
                x1: area.x0 + dx,
                ..area
            },
            (-1, _) => Rect {
                x0: area.x1 + dx,
                ..area
            },
            (_, 1) => Rect {
                y1: area.y0 + dy,
                ..area
            },
            _ => Rect {
                y0: area.y1 + dy,
                ..area
            },
        };
        self.fill(strip, colour);
    }

    fn index(&self, x: i32, y: i32) -> usize {
        let (width, height) = (self.bounds.x1, self.bounds.y1);
        let row = y + self.first_row;
        let row = if row >= height { row - height } else { row };
        (row * width + x) as usize
    }
}
