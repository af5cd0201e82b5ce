//! The rules for arithmetic and logic. A constant is always the second operand where it can be,
//! and a constant is added rather than subtracted.

use super::{Expr, Folder, Stage};
use crate::ir::BinOp::{self, Add, And, Mul, Or, Sar, Shl, Shr, Sub, Xor};
use crate::ir::Value::{self, Const};
use crate::ir::{TRUE, ZERO};

use Expr::Binary;

impl Folder<'_> {
    /// The simplest value that equals `a op b`.
    pub(super) fn binary(&mut self, op: BinOp, a: Value, b: Value) -> Value {
        if let (Const(a), Const(b)) = (a, b) {
            return Const(op.evaluate(a, b));
        }
        let swap = match op {
            // A multiplication is quicker when its second operand is small.
            Mul if b.var().is_some() => {
                a.var().is_none() || self.bits(a).width() < self.bits(b).width()
            }
            Mul => false,
            _ => op.commutes() && a > b,
        };
        let (a, b) = if swap { (b, a) } else { (a, b) };
        let simpler = self.with_flag(op, a, b).or_else(|| match op {
            Add => self.add(a, b).or_else(|| self.add(b, a)),
            Sub => self.subtract(a, b),
            Mul => self.multiply(a, b),
            And | Or | Xor => self.logic(op, a, b),
            Shl | Shr | Sar => self.shift(op, a, b),
        });
        simpler.unwrap_or_else(|| self.emit(Binary(op, a, b)))
    }

    /// The remainder and quotient for a power of two.
    pub(super) fn divide_by_shifting(
        &mut self,
        n: Value,
        divisor: u32,
        signed: bool,
    ) -> [Value; 2] {
        let (count, mask) = (divisor.trailing_zeros(), Const(divisor - 1));
        if self.bits(n).possible() & (divisor - 1) == 0 {
            return [
                ZERO,
                self.binary(if signed { Sar } else { Shr }, n, Const(count)),
            ];
        }
        if !signed {
            return [self.binary(And, n, mask), self.binary(Shr, n, Const(count))];
        }
        let sign = if count == 1 {
            n
        } else {
            self.binary(Sar, n, Const(31))
        };
        let bias = self.binary(Shr, sign, Const(32 - count));
        let rounded = self.binary(Add, n, bias);
        let low = self.binary(And, rounded, mask);
        [
            self.binary(Sub, low, bias),
            self.binary(Sar, rounded, Const(count)),
        ]
    }

    /// Moves an operation into the arms of a choice between constants, where that removes it.
    fn with_flag(&mut self, op: BinOp, a: Value, b: Value) -> Option<Value> {
        for (flag, other, flag_first) in [(a, b, true), (b, a, false)] {
            let Expr::Select(test, Const(x), Const(y)) = self.expr(flag) else {
                continue;
            };
            let covers = |arm: u32| arm == 0 || self.bits(other).possible() & !arm == 0;
            let sole = self.sole_expr(flag) != Expr::Opaque;
            let vanishes = match op {
                _ if other.constant().is_some() => true,
                And | Or => covers(x) && covers(y),
                Mul => x <= 1 && y <= 1,
                Add | Xor => sole && (x == 0 || y == 0),
                Sub => sole && !flag_first && (x == 0 || y == 0),
                _ => false,
            };
            if vanishes {
                let [x, y] = [x, y].map(|arm| match flag_first {
                    true => self.binary(op, Const(arm), other),
                    false => self.binary(op, other, Const(arm)),
                });
                return Some(self.select(test, x, y));
            }
        }
        None
    }

    /// `inner op b + c`, in that order.
    fn then_add(&mut self, op: BinOp, inner: Value, b: Value, c: Value) -> Value {
        let first = self.binary(op, inner, b);
        self.binary(Add, first, c)
    }

    /// The two halves of `x + constant`, if the constant is free to move outwards.
    fn offset(&self, value: Value) -> Option<(Value, Value)> {
        match self.sole_expr(value) {
            Binary(Add, x, c @ Const(_)) if self.stage == Stage::Early => Some((x, c)),
            _ => None,
        }
    }

    fn add(&mut self, a: Value, b: Value) -> Option<Value> {
        Some(match (self.expr(a), b) {
            (_, ZERO) => a,
            _ if a == b => self.binary(Shl, a, Const(1)),
            (Binary(Add, x, c @ Const(_)), Const(_))
                if self.stage == Stage::Early || self.sole_expr(a) != Expr::Opaque =>
            {
                let sum = self.binary(Add, c, b);
                self.binary(Add, x, sum)
            }
            (Binary(Sub, c @ Const(_), x), Const(_)) => {
                let sum = self.binary(Add, c, b);
                self.binary(Sub, sum, x)
            }
            (Binary(Sub, ZERO, x), _) => self.binary(Sub, b, x),
            (Binary(Sub, x, y), _) if y == b => x,
            (_, Const(_)) => return None,
            _ => {
                let (x, c) = self.offset(a)?;
                self.then_add(Add, x, b, c)
            }
        })
    }

    fn subtract(&mut self, a: Value, b: Value) -> Option<Value> {
        Some(match (self.expr(a), self.expr(b)) {
            _ if a == b => ZERO,
            _ if b.constant().is_some() => {
                let negated = self.binary(Sub, ZERO, b);
                self.binary(Add, a, negated)
            }
            (_, Binary(Sub, ZERO, x)) => self.binary(Add, a, x),
            (_, Binary(Sub, x, y)) if a == ZERO => self.binary(Sub, y, x),
            (_, Binary(Sub, x, y)) if a == x => y,
            (Binary(Add, x, y), _) if x == b => y,
            (Binary(Add, x, y), _) if y == b => x,
            (_, Binary(Add, x, y)) if x == a => self.binary(Sub, ZERO, y),
            (Binary(Add, x, y), Binary(Add, z, w)) if x == z => self.binary(Sub, y, w),
            (Binary(Add, x, y), Binary(Add, z, w)) if y == w => self.binary(Sub, x, z),
            (_, Binary(Add, x, c @ Const(_)))
                if a.constant().is_some() && self.sole_expr(b) != Expr::Opaque =>
            {
                let difference = self.binary(Sub, a, c);
                self.binary(Sub, difference, x)
            }
            _ => match (self.offset(a), self.offset(b)) {
                (Some((x, c)), _) => self.then_add(Sub, x, b, c),
                (_, Some((y, c))) => {
                    let negated = self.binary(Sub, ZERO, c);
                    self.then_add(Sub, a, y, negated)
                }
                _ => return None,
            },
        })
    }

    fn multiply(&mut self, a: Value, b: Value) -> Option<Value> {
        let k = b.constant()?;
        Some(match self.sole_expr(a) {
            _ if k == 0 => ZERO,
            _ if b == TRUE => self.binary(Sub, ZERO, a),
            _ if k.is_power_of_two() => self.binary(Shl, a, Const(k.trailing_zeros())),
            Binary(op @ (Mul | Shl), x, c @ Const(_)) => {
                let product = self.binary(op, b, c);
                self.binary(Mul, x, product)
            }
            _ => self.distribute(Mul, a, b)?,
        })
    }

    /// `(x + c) op k` as `x op k + c op k`, for a small `c`.
    fn distribute(&mut self, op: BinOp, a: Value, k: Value) -> Option<Value> {
        let (x, c) = self.offset(a)?;
        let small = op
            .evaluate(c.constant()?, k.constant()?)
            .wrapping_add(0x1000)
            < 0x2000;
        small.then(|| {
            let scaled = self.binary(op, c, k);
            self.then_add(op, x, k, scaled)
        })
    }

    fn logic(&mut self, op: BinOp, a: Value, b: Value) -> Option<Value> {
        if a == b {
            return Some(if op == Xor { ZERO } else { a });
        }
        let k = b.constant()?;
        let possible = self.bits(a).possible();
        Some(match (op, self.expr(a)) {
            (And, _) if possible & !k == 0 => a,
            (Or | Xor, _) if k == 0 => a,
            (Or, _) if possible & !k == 0 => b,
            (_, Binary(inner, x, c @ Const(_))) if inner == op => {
                let both = self.binary(op, c, b);
                self.binary(op, x, both)
            }
            _ => return None,
        })
    }

    fn shift(&mut self, op: BinOp, a: Value, b: Value) -> Option<Value> {
        if a == ZERO {
            return Some(ZERO);
        }
        let count = b.constant()?;
        Some(match (op, self.expr(a)) {
            _ if count > 255 => self.binary(op, a, Const(count & 255)),
            _ if count == 0 => a,
            (Sar, _) if count > 31 => self.binary(Sar, a, Const(31)),
            _ if count > 31 => ZERO,
            (Sar, _) if self.bits(a).width() < 32 => self.binary(Shr, a, b),
            (_, Binary(inner, x, Const(first))) if inner == op => {
                self.binary(op, x, Const(first + count))
            }
            (Sar, Binary(Shl, x, first)) if first == b && self.bits(x).signs > count => x,
            (Shr, Binary(Shl, x, first))
                if first == b && (count >= 24 || self.bits(x).width() + count <= 32) =>
            {
                self.binary(And, x, Const(u32::MAX >> count))
            }
            (Shl, Binary(Shr | Sar, x, first))
                if first == b && (count <= 8 || self.bits(x).possible() << (32 - count) == 0) =>
            {
                self.binary(And, x, Const(u32::MAX << count))
            }
            (Shl, Binary(Mul, x, c @ Const(_))) if self.sole_expr(a) != Expr::Opaque => {
                let product = self.binary(Shl, c, b);
                self.binary(Mul, x, product)
            }
            (Shl, _) => self.distribute(Shl, a, b)?,
            _ => return None,
        })
    }
}
