//! The routines of the runtime whose work the optimiser knows.

use super::{Callee, Op};

/// What is known about a routine.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Routine {
    /// `n, d` gives `remainder, quotient`.
    Divide { signed: bool },
    /// `a, b` gives `low, high`.
    LongMultiply { signed: bool },
    /// `low, high, d` gives `remainder, quotient`.
    LongDivide,
    /// The same, with signs.
    SignedLongDivide,
    /// `low, high, low, high` gives `low, high`.
    LongAdd { subtract: bool },
    /// `x` gives `x`. It is no code, but says that its block seldom runs.
    Rarely,
    /// Its results depend on its arguments alone.
    Pure,
    /// It fills or copies bytes.
    Bytes,
    /// It may use any memory whose address it can know, and may raise an error.
    Impure,
}

impl Routine {
    /// The routine that has a symbol. `pure` is what its declaration says.
    pub fn named(symbol: &str, pure: bool) -> Routine {
        match symbol {
            "divide" | "u_divide" => Routine::Divide {
                signed: symbol == "divide",
            },
            "m_star" | "um_star" => Routine::LongMultiply {
                signed: symbol == "m_star",
            },
            "um_slash_mod" => Routine::LongDivide,
            "sm_slash_rem" => Routine::SignedLongDivide,
            "d_plus" | "d_minus" => Routine::LongAdd {
                subtract: symbol == "d_minus",
            },
            "rarely" => Routine::Rarely,
            "fill" | "cmove" | "cmove_up" => Routine::Bytes,
            _ if pure => Routine::Pure,
            _ => Routine::Impure,
        }
    }

    pub fn is_called_by(self, op: &Op) -> bool {
        matches!(op.callee(), Some(Callee::Routine(_, routine)) if routine == self)
    }

    /// Its two results, if it is one whose work is known and the arguments make sense.
    pub fn evaluate(self, args: &[u32]) -> Option<[u32; 2]> {
        let halves = |wide: u64| [wide as u32, (wide >> 32) as u32];
        let whole = |low: u32, high: u32| u64::from(high) << 32 | u64::from(low);
        Some(match (self, args) {
            (Routine::Divide { signed: false }, &[n, d]) => [n.checked_rem(d)?, n / d],
            (Routine::Divide { signed: true }, &[n, d]) => {
                let (n, d) = (n as i32, d as i32);
                [n.checked_rem(d)? as u32, (n / d) as u32]
            }
            (Routine::LongMultiply { signed: false }, &[a, b]) => {
                halves(u64::from(a) * u64::from(b))
            }
            (Routine::LongMultiply { signed: true }, &[a, b]) => {
                halves((i64::from(a as i32) * i64::from(b as i32)) as u64)
            }
            (Routine::LongDivide, &[low, high, d]) if high < d => {
                let n = whole(low, high);
                [(n % u64::from(d)) as u32, (n / u64::from(d)) as u32]
            }
            (Routine::SignedLongDivide, &[low, high, d]) => {
                let (n, d) = (whole(low, high) as i64, i64::from(d as i32));
                let quotient = i32::try_from(n.checked_div(d)?).ok()?;
                [(n % d) as u32, quotient as u32]
            }
            (Routine::LongAdd { subtract }, &[a_low, a_high, b_low, b_high]) => {
                let (a, b) = (whole(a_low, a_high), whole(b_low, b_high));
                halves(a.wrapping_add(if subtract { b.wrapping_neg() } else { b }))
            }
            _ => return None,
        })
    }
}
