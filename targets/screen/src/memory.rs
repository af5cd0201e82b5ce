//! Screen banks, and the pixels as the bytes that a program finds in screen memory.
//!
//! The banks follow one another. In each, rows run from the top, and the leftmost pixel is in the
//! low bits of a byte.

use crate::Screen;
use crate::canvas::Canvas;

const BANKS: usize = 3;

/// The screens that the mode has room for, of which one is drawn on and one is shown.
#[derive(Clone)]
pub(crate) struct Banks {
    /// The bank that is drawn on is kept in [`Screen`], and its place here is unused.
    resting: [Canvas; BANKS],
    drawn: usize,
    shown: usize,
}

impl Banks {
    pub fn new(blank: &Canvas) -> Self {
        Self {
            resting: std::array::from_fn(|_| blank.clone()),
            drawn: 0,
            shown: 0,
        }
    }
}

impl Screen {
    /// The bank that is drawn on and the bank that is shown, counting from 0.
    pub fn banks(&self) -> (usize, usize) {
        (self.banks.drawn, self.banks.shown)
    }

    /// Chooses the banks to draw on and to show, unless either does not exist.
    pub fn set_banks(&mut self, drawn: usize, shown: usize) {
        if drawn < BANKS && shown < BANKS {
            std::mem::swap(&mut self.canvas, &mut self.banks.resting[self.banks.drawn]);
            std::mem::swap(&mut self.canvas, &mut self.banks.resting[drawn]);
            (self.banks.drawn, self.banks.shown) = (drawn, shown);
        }
    }

    /// The bytes in a row, in a bank, and in all the banks.
    pub fn memory_sizes(&self) -> [usize; 3] {
        let [row, bank] = [6, 7].map(|number| self.mode.variable(number).unwrap_or(0) as usize);
        [row, bank, bank * BANKS]
    }

    /// The rows that have changed since the last call, each with its offset in screen memory.
    pub fn take_changed_rows(&mut self) -> Vec<(usize, Vec<u8>)> {
        let ([row_size, bank_size, _], screen, bits) =
            (self.memory_sizes(), self.mode.pixels(), self.stored_bits());
        // A pixel that is stored twice is multiplied by this.
        let copies = ((1 << bits) - 1) / u32::from(self.mode.colour_mask());
        let mut rows = Vec::new();
        for bank in 0..BANKS {
            let canvas = self.bank_mut(bank);
            for y in canvas.take_changed_rows() {
                let mut bytes = vec![0; row_size];
                for x in 0..screen.x1 {
                    let (bit, value) = (
                        x as usize * bits,
                        u32::from(canvas.get(x, y).unwrap_or(0)) * copies,
                    );
                    for (byte, part) in bytes[bit / 8..][..bits.div_ceil(8)]
                        .iter_mut()
                        .zip(value.to_le_bytes())
                    {
                        *byte |= part << (bit % 8);
                    }
                }
                rows.push((
                    bank * bank_size + (screen.y1 - 1 - y) as usize * row_size,
                    bytes,
                ));
            }
        }
        rows
    }

    /// Sets the row that starts at an offset in screen memory, if there is one.
    pub fn store_row(&mut self, offset: usize, bytes: &[u8]) {
        let ([row_size, bank_size, whole], screen) = (self.memory_sizes(), self.mode.pixels());
        let (bits, mask) = (self.stored_bits(), self.mode.colour_mask());
        let y = screen.y1 - 1 - (offset % bank_size / row_size) as i32;
        if offset < whole && y >= 0 && bytes.len() == row_size {
            let pixels = self.bank_mut(offset / bank_size).span(0, screen.x1, y);
            for (pixel, bit) in pixels.iter_mut().zip((0..).step_by(bits)) {
                *pixel = bytes[bit / 8] >> (bit % 8) & mask;
            }
        }
    }

    /// Like [`Screen::pixel`], but in the bank that is shown.
    pub fn shown_pixel(&self, x: i32, y: i32) -> Option<u8> {
        self.shown_canvas().get(x, y)
    }

    pub(crate) fn shown_canvas(&self) -> &Canvas {
        let Banks {
            resting,
            drawn,
            shown,
        } = &self.banks;
        if shown == drawn {
            &self.canvas
        } else {
            &resting[*shown]
        }
    }

    fn bank_mut(&mut self, bank: usize) -> &mut Canvas {
        if bank == self.banks.drawn {
            &mut self.canvas
        } else {
            &mut self.banks.resting[bank]
        }
    }

    fn stored_bits(&self) -> usize {
        self.memory_sizes()[0] * 8 / self.mode.pixels().x1 as usize
    }
}
