//! What is known about the bits of a value.

use crate::ir::BinOp;

/// Bits that are sure to be clear, and how many top bits are sure to be alike.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Bits {
    zeros: u32,
    /// At least 1.
    pub signs: u32,
}

impl Bits {
    pub const UNKNOWN: Bits = Bits { zeros: 0, signs: 1 };

    fn new(zeros: u32, signs: u32) -> Bits {
        Bits {
            zeros,
            signs: signs.max(zeros.leading_ones()).clamp(1, 32),
        }
    }

    pub fn of(value: u32) -> Bits {
        Bits::new(!value, value.leading_ones())
    }

    /// Any number from 0 to `most`.
    pub fn up_to(most: u32) -> Bits {
        Bits::new(top(most.leading_zeros()), 1)
    }

    /// The bits that may be set.
    pub fn possible(self) -> u32 {
        !self.zeros
    }

    /// How many bits it takes, as an unsigned number.
    pub fn width(self) -> u32 {
        32 - self.zeros.leading_ones()
    }

    /// What it is when it is not zero, if that can be only one thing.
    pub fn only_other_value(self) -> Option<u32> {
        (self.signs == 32 || self.possible().is_power_of_two()).then_some(self.possible())
    }

    /// The least and greatest that it can be, signed.
    pub fn range(self) -> (i32, i32) {
        match self.possible() as i32 {
            most @ 0.. => (0, most),
            _ => (i32::MIN >> (self.signs - 1), i32::MAX >> (self.signs - 1)),
        }
    }

    /// What holds of a value that may be this or the other.
    pub fn either(self, other: Bits) -> Bits {
        Bits::new(self.zeros & other.zeros, self.signs.min(other.signs))
    }

    /// What holds of a result, where `constant` is the second operand if that is known.
    pub fn after(op: BinOp, a: Bits, b: Bits, constant: Option<u32>) -> Bits {
        let signs = a.signs.min(b.signs);
        let (a_low, b_low) = (a.zeros.trailing_ones(), b.zeros.trailing_ones());
        match (op, constant.filter(|&count| count < 32)) {
            (BinOp::And, _) => Bits::new(a.zeros | b.zeros, signs),
            (BinOp::Or | BinOp::Xor, _) => a.either(b),
            (BinOp::Add, _) => {
                let high = a
                    .possible()
                    .checked_add(b.possible())
                    .map_or(0, u32::leading_zeros);
                Bits::new(top(high) | bottom(a_low.min(b_low)), signs - 1)
            }
            (BinOp::Sub, _) => Bits::new(bottom(a_low.min(b_low)), signs - 1),
            (BinOp::Mul, _) => {
                let high = a
                    .possible()
                    .checked_mul(b.possible())
                    .map_or(0, u32::leading_zeros);
                Bits::new(
                    top(high) | bottom(a_low + b_low),
                    (a.signs + b.signs).saturating_sub(33),
                )
            }
            (BinOp::Shl, Some(count)) => {
                Bits::new(!(a.possible() << count), a.signs.saturating_sub(count))
            }
            (BinOp::Shr, Some(count)) => Bits::new(!(a.possible() >> count), 1),
            (BinOp::Sar, Some(count)) => {
                Bits::new((a.zeros as i32 >> count) as u32, a.signs + count)
            }
            (BinOp::Shl, None) => Bits::new(bottom(a_low), 1),
            (BinOp::Shr, None) => Bits::up_to(a.possible()),
            (BinOp::Sar, None) => Bits::new(top(a.zeros.leading_ones()), a.signs),
        }
    }
}

fn top(count: u32) -> u32 {
    !u32::MAX.checked_shr(count).unwrap_or(0)
}

fn bottom(count: u32) -> u32 {
    !u32::MAX.checked_shl(count).unwrap_or(0)
}
