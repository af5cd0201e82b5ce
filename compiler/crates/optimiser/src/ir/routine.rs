//! The routines of the runtime whose work the optimiser knows.

/// What is known about a routine.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Routine {
    /// `n, d` gives `remainder, quotient`.
    Divide { signed: bool },
    /// `a, b` gives `low, high`.
    LongMultiply { signed: bool },
    /// `low, high, d` gives `remainder, quotient`.
    LongDivide,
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
            "fill" | "cmove" | "cmove_up" => Routine::Bytes,
            _ if pure => Routine::Pure,
            _ => Routine::Impure,
        }
    }

    /// Its two results, if it is one whose work is known and the arguments make sense.
    pub fn evaluate(self, args: &[u32]) -> Option<[u32; 2]> {
        let halves = |wide: u64| [wide as u32, (wide >> 32) as u32];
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
                let n = u64::from(high) << 32 | u64::from(low);
                [(n % u64::from(d)) as u32, (n / u64::from(d)) as u32]
            }
            _ => return None,
        })
    }
}
