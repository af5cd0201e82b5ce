//! The numbers in a program, which favour those near the edges of ranges and near one another.

use fastrand::Rng;

pub struct Numbers {
    rng: Rng,
    cell_bits: u32,
    /// Numbers that keep turning up, so that comparisons are often close.
    favourites: Vec<i64>,
}

impl Numbers {
    pub fn new(rng: Rng, cell_bits: u32) -> Numbers {
        let mut numbers = Numbers {
            rng,
            cell_bits,
            favourites: Vec::new(),
        };
        numbers.favourites = (0..4).map(|_| numbers.fresh()).collect();
        numbers
    }

    /// A signed number that fits a cell.
    pub fn draw(&mut self) -> i64 {
        let favourite = self.favourites[self.rng.usize(..self.favourites.len())];
        let number = match self.rng.u8(..8) {
            0..3 => favourite,
            3 => favourite + self.rng.i64(-1..=1),
            _ => self.fresh(),
        };
        let spare = 64 - self.cell_bits;
        number << spare >> spare
    }

    fn fresh(&mut self) -> i64 {
        let bits = self.cell_bits;
        let (power, near) = (self.rng.u32(..bits), self.rng.i64(-1..=1));
        let sign = if self.rng.u8(..4) == 0 { -1 } else { 1 };
        sign * match self.rng.u8(..9) {
            0 => near,
            1 | 2 => self.rng.i64(0..10),
            3 => self.rng.i64(0..300),
            4 => (1 << (bits - 1)) + near,
            5 => (1 << power) + near,
            6 => self.rng.i64(0..256) << power,
            7 => self.rng.i64(0..2 << power),
            _ => self.rng.i64(0..1 << bits),
        }
    }
}
