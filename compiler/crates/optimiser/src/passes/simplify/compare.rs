//! Simplifies comparisons, and decides those that earlier branches or known bits settle.

use armforth_arm::Cond;

use super::{Expr, Folder};
use crate::ir::{BinOp, Value, ZERO, holds};

/// How many tests of one value are remembered.
const REMEMBERED: usize = 6;

/// Whether `cond` holds after comparing `a` with `b`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Test {
    pub cond: Cond,
    pub a: Value,
    pub b: Value,
}

impl Test {
    fn swapped(self) -> Option<Test> {
        Some(Test {
            cond: self.cond.swapped()?,
            a: self.b,
            b: self.a,
        })
    }

    /// The ways in which two numbers can be ordered, signed and unsigned, that pass the test.
    fn orderings(self) -> Option<u8> {
        const EXAMPLES: [(u32, u32); 5] = [(0, 0), (0, 1), (1, 0), (0, u32::MAX), (u32::MAX, 0)];
        self.cond.swapped()?;
        Some(EXAMPLES.iter().fold(0, |set, &(a, b)| {
            set << 1 | u8::from(holds(self.cond, a, b))
        }))
    }
}

impl Folder<'_> {
    /// Notes that a test holds throughout the blocks that the current one dominates.
    pub(super) fn assume(&mut self, test: Test) {
        for test in [Some(test), test.swapped()]
            .into_iter()
            .flatten()
            .filter(|test| test.a.var().is_some())
        {
            let known = self.tests.entry(test.a).or_default();
            if known.len() == REMEMBERED {
                known.remove(0);
            }
            known.push((test, self.block));
        }
    }

    /// The outcome of a test if that is sure, or else its simplest form.
    pub(super) fn reduce(&mut self, mut test: Test) -> Result<bool, Test> {
        loop {
            match (test.a, test.b) {
                (Value::Const(a), Value::Const(b)) => return Ok(holds(test.cond, a, b)),
                (a, b) if a == b => return Ok(holds(test.cond, 0, 0)),
                (Value::Const(_), _) => test = test.swapped().unwrap_or(test),
                _ => {}
            }
            if let Some(outcome) = self.decide(test) {
                return Ok(outcome);
            }
            let Value::Const(k) = test.b else {
                return Err(test);
            };
            let equality = matches!(test.cond, Cond::Eq | Cond::Ne);
            test = match (self.expr(test.a), self.sole_expr(test.a)) {
                (Expr::Select(inner, Value::Const(x), Value::Const(y)), _) => {
                    match (holds(test.cond, x, k), holds(test.cond, y, k)) {
                        (true, false) => inner,
                        (false, true) => Test {
                            cond: inner.cond.inverse(),
                            ..inner
                        },
                        (always, _) => return Ok(always),
                    }
                }
                _ if k == 0 && test.cond == Cond::Hi => Test {
                    cond: Cond::Ne,
                    ..test
                },
                _ if k == 0 && test.cond == Cond::Ls => Test {
                    cond: Cond::Eq,
                    ..test
                },
                _ if k == 0 && matches!(test.cond, Cond::Cs | Cond::Cc) => {
                    return Ok(test.cond == Cond::Cs);
                }
                _ if !equality => return Err(test),
                _ if k & !self.bits(test.a).possible() != 0 => return Ok(test.cond == Cond::Ne),
                _ if k != 0 && self.bits(test.a).only_other_value() == Some(k) => Test {
                    cond: test.cond.inverse(),
                    b: ZERO,
                    ..test
                },
                (Expr::Binary(BinOp::Sub, ZERO, a), _) if k == 0 => Test { a, ..test },
                (_, Expr::Binary(BinOp::Sub | BinOp::Xor, a, b)) if k == 0 => Test { a, b, ..test },
                (_, Expr::Binary(BinOp::Add, a, c @ Value::Const(_))) => Test {
                    a,
                    b: self.binary(BinOp::Sub, test.b, c),
                    ..test
                },
                (_, Expr::Binary(BinOp::Shr | BinOp::Sar, a, Value::Const(31))) if k == 0 => Test {
                    cond: if test.cond == Cond::Eq {
                        Cond::Ge
                    } else {
                        Cond::Lt
                    },
                    a,
                    b: ZERO,
                },
                _ => return Err(test),
            };
        }
    }

    /// The least and greatest that a value can be here, signed.
    pub(super) fn range(&self, value: Value) -> (i64, i64) {
        let (least, most) = value.constant().map_or(self.bits(value).range(), |value| {
            (value as i32, value as i32)
        });
        self.known_tests(value).fold(
            (least.into(), most.into()),
            |(least, most): (i64, i64), test| {
                let (low, high) = test
                    .b
                    .constant()
                    .map_or(self.bits(test.b).range(), |b| (b as i32, b as i32));
                let (low, high) = (i64::from(low), i64::from(high));
                match test.cond {
                    Cond::Eq => (least.max(low), most.min(high)),
                    Cond::Ne if low == high => (
                        least + i64::from(least == low),
                        most - i64::from(most == low),
                    ),
                    Cond::Lt | Cond::Le => {
                        (least, most.min(high - i64::from(test.cond == Cond::Lt)))
                    }
                    Cond::Gt | Cond::Ge => {
                        (least.max(low + i64::from(test.cond == Cond::Gt)), most)
                    }
                    Cond::Cc | Cond::Ls if low >= 0 => (
                        least.max(0),
                        most.min(high - i64::from(test.cond == Cond::Cc)),
                    ),
                    _ => (least, most),
                }
            },
        )
    }

    fn known_tests(&self, value: Value) -> impl Iterator<Item = Test> {
        let known = self.tests.get(&value).into_iter().flatten();
        known
            .filter(|(_, block)| self.graph.dominates(*block, self.block))
            .map(|&(test, _)| test)
    }

    fn decide(&self, test: Test) -> Option<bool> {
        let passing = test.orderings()?;
        for possible in self
            .known_tests(test.a)
            .filter(|known| known.b == test.b)
            .filter_map(Test::orderings)
        {
            if possible & passing == 0 || possible & !passing == 0 {
                return Some(possible & passing != 0);
            }
        }
        let ((a_least, a_most), (b_least, b_most)) = (self.range(test.a), self.range(test.b));
        let unsigned = matches!(test.cond, Cond::Cs | Cond::Cc | Cond::Hi | Cond::Ls);
        if unsigned && (a_least < 0 || b_least < 0) {
            return None;
        }
        let possible = [
            (a_least < b_most, (0, 1)),
            (a_most > b_least, (1, 0)),
            (a_least <= b_most && b_least <= a_most, (0, 0)),
        ];
        let mut outcomes = possible
            .into_iter()
            .filter(|(can, _)| *can)
            .map(|(_, (a, b))| holds(test.cond, a, b));
        outcomes
            .next()
            .filter(|&first| outcomes.all(|outcome| outcome == first))
    }
}
