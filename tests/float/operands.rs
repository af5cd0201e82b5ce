//! Numbers to try: those at the edges of the format, and seeded ones of several shapes.

use std::f64::consts::{FRAC_PI_2, PI};
use std::iter::repeat_with;
use std::ops::Range;

use armforth_tests::{is_exhaustive, quota};

/// Both signs of the numbers that are most often got wrong.
pub fn edges() -> Vec<f64> {
    let powers = [
        -1022, -1021, -537, -149, -126, -54, -1, 0, 1, 31, 52, 53, 63, 64, 128, 512, 1023,
    ];
    let around = |bits: u64| [bits - 1, bits, bits + 1].map(f64::from_bits);
    powers
        .into_iter()
        .flat_map(|power: i64| around(((1023 + power) as u64) << 52))
        .chain([0, 1, 2, 3].map(f64::from_bits))
        .chain([
            0.1, 0.75, 1.5, 2.5, 3.0, 10.0, PI, FRAC_PI_2, 709.7, 710.4, 745.1,
        ])
        .chain([f64::MAX, f64::INFINITY, f64::NAN])
        .flat_map(|number| [number, -number])
        .collect()
}

/// Every pair of those if the run is exhaustive, and otherwise every seventh.
pub fn edge_pairs() -> Vec<[f64; 2]> {
    let edges = edges();
    let with_each = |&first: &f64| edges.iter().map(move |&second| [first, second]);
    let step = if is_exhaustive() { 1 } else { 7 };
    edges.iter().flat_map(with_each).step_by(step).collect()
}

/// The [`quota`] of so many results of a generator, which always starts from the same seed.
pub fn seeded<T>(count: u64, make: impl Fn(&mut Random) -> T) -> Vec<T> {
    let mut random = Random(0x2545_F491_4F6C_DD1D);
    repeat_with(|| make(&mut random))
        .take(quota(count) as usize)
        .collect()
}

/// A xorshift generator.
pub struct Random(u64);

impl Random {
    pub fn bits(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    pub fn below(&mut self, limit: u64) -> u64 {
        (self.bits() >> 20) % limit
    }

    pub fn within(&mut self, range: Range<f64>) -> f64 {
        range.start + (range.end - range.start) * (self.bits() as f64 / u64::MAX as f64)
    }

    /// Bits that often end in a long run of ones or zeros, and so lead to ties and carries.
    pub fn runs(&mut self) -> u64 {
        let (bits, run) = (self.bits(), u64::MAX >> self.below(64));
        match self.below(4) {
            0 => bits | run,
            1 => bits & !run,
            2 => (bits & !run) | 1 << self.below(16),
            _ => bits,
        }
    }

    /// A number of either sign whose exponent is in a range.
    pub fn scaled(&mut self, exponents: Range<i64>) -> f64 {
        let above = self.below(exponents.end.abs_diff(exponents.start));
        let exponent = (exponents.start + 1023) as u64 + above;
        f64::from_bits(self.runs() & !(0x7FF << 52) | exponent << 52)
    }

    /// Any finite number.
    pub fn any(&mut self) -> f64 {
        self.scaled(-1023..1024)
    }
}
