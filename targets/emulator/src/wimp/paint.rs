//! The window manager's own drawing, which leaves the task's colours and cursors alone.

use std::collections::HashMap;

use armforth_riscos::sprite::Sprite;
use armforth_screen::{Mark, Rect, Rgb, Screen};

use super::sheet::CELL;
use crate::display::stretch;

pub(super) const WHITE: u8 = 0;
pub(super) const LIGHT_GREY: u8 = 1;
pub(super) const MID_GREY: u8 = 4;
pub(super) const BLACK: u8 = 7;
pub(super) const RED: u8 = 11;
pub(super) const CREAM: u8 = 12;

/// Draws in desktop colours and OS units, inside one rectangle.
pub(super) struct Painter<'a> {
    screen: &'a mut Screen,
    /// In pixels.
    clip: Rect,
    colours: [u8; 16],
    /// What it has done to the text on show.
    pub marks: Vec<Mark>,
}

impl<'a> Painter<'a> {
    pub fn new(screen: &'a mut Screen, colours: [u8; 16], clip: Rect) -> Self {
        let clip = screen.mode().to_pixels(clip);
        Self {
            screen,
            clip,
            colours,
            marks: Vec::new(),
        }
    }

    /// The width and height of a pixel.
    pub fn pixel(&self) -> (i32, i32) {
        self.screen.mode().pixel_size()
    }

    /// Draws with the clipping rectangle narrowed to `area`.
    pub fn inside(&mut self, area: Rect, draw: impl FnOnce(&mut Self)) {
        let outer = self.clip;
        self.clip = self.screen.mode().to_pixels(area).intersect(outer);
        if !self.clip.is_empty() {
            draw(self);
        }
        self.clip = outer;
    }

    pub fn fill(&mut self, area: Rect, colour: u8) {
        let pixels = self.screen.mode().to_pixels(area).intersect(self.clip);
        self.screen
            .fill_pixels(pixels, self.colours[usize::from(colour & 15)]);
    }

    /// Fills an area, and forgets the text that was there.
    pub fn clear(&mut self, area: Rect, colour: u8) {
        self.fill(area, colour);
        self.marks.push(Mark::Cleared(
            self.screen.mode().to_pixels(area).intersect(self.clip),
        ));
    }

    /// A line one pixel wide just inside `area`.
    pub fn outline(&mut self, area: Rect, colour: u8) {
        self.bevel(area, self.pixel(), colour, colour);
    }

    /// Edges of a given width and height just inside `area`, lit from the top left.
    pub fn bevel(&mut self, area: Rect, (width, height): (i32, i32), light: u8, shade: u8) {
        self.fill(
            Rect {
                x1: area.x0 + width,
                ..area
            },
            light,
        );
        self.fill(
            Rect {
                y0: area.y1 - height,
                ..area
            },
            light,
        );
        self.fill(
            Rect {
                x0: area.x1 - width,
                ..area
            },
            shade,
        );
        self.fill(
            Rect {
                y1: area.y0 + height,
                ..area
            },
            shade,
        );
    }

    /// Text in the system font, with its bottom left corner at `x`, `y`.
    pub fn text(&mut self, x: i32, y: i32, text: &[u8], colour: u8) {
        for (&code, left) in text.iter().zip((x..).step_by(CELL.0 as usize)) {
            let cell = self
                .screen
                .mode()
                .to_pixels(Rect::sized(left, y, CELL.0, CELL.1));
            if !cell.intersect(self.clip).is_empty() {
                self.marks.push(Mark::Character { code, cell });
                self.stencil(cell, self.screen.glyph(code), colour);
            }
        }
    }

    /// An 8 by 8 shape stretched over `area`.
    pub fn symbol(&mut self, area: Rect, shape: [u8; 8], colour: u8) {
        self.stencil(self.screen.mode().to_pixels(area), shape, colour);
    }

    fn stencil(&mut self, cell: Rect, shape: [u8; 8], colour: u8) {
        let colour = self.colours[usize::from(colour & 15)];
        let x = |column: i32| cell.x0 + column * cell.width() / 8;
        let y = |row: i32| cell.y1 - row * cell.height() / 8;
        for (bits, row) in shape.into_iter().zip(0..) {
            for column in (0..8).filter(|column| bits << column & 0x80 != 0) {
                let dot = Rect::new(
                    x(column),
                    y(row + 1),
                    x(column + 1).max(x(column) + 1),
                    y(row),
                );
                self.screen.fill_pixels(dot.intersect(self.clip), colour);
            }
        }
    }

    /// A sprite stretched over `area`, with each of its colours passed through `tone`.
    pub fn image(&mut self, area: Rect, image: &Sprite, tone: impl Fn(Rgb) -> Rgb) {
        let target = self.screen.mode().to_pixels(area);
        let mut numbers = HashMap::new();
        for ((x, y), (column, row)) in stretch(image, target, self.clip) {
            if let Some(rgb) = image.colour(column, row) {
                let number = *numbers
                    .entry(rgb)
                    .or_insert_with(|| self.screen.nearest_colour(tone(rgb)));
                self.screen.fill_pixels(Rect::sized(x, y, 1, 1), number);
            }
        }
    }

    /// Swaps two colours by exclusive OR, so that doing it again undoes it.
    pub fn exchange(&mut self, area: Rect, first: u8, second: u8) {
        let area = self.screen.mode().to_pixels(area).intersect(self.clip);
        let change = self.colours[usize::from(first & 15)] ^ self.colours[usize::from(second & 15)];
        for (x, y) in (area.y0..area.y1).flat_map(|y| (area.x0..area.x1).map(move |x| (x, y))) {
            let old = self.screen.pixel(x, y).unwrap_or(0);
            self.screen
                .fill_pixels(Rect::sized(x, y, 1, 1), old ^ change);
        }
    }
}
