//! The rules for the runtime's arithmetic routines: products, quotients and sums of doubles.

use armforth_arm::Cond;
use armforth_plain::Xt;
use smallvec::SmallVec;

use super::compare::Test;
use super::{Bits, Expr, Folder};
use crate::ir::{BinOp, Callee, Inst, Op, Routine, TRUE, Value, Values, Vars, ZERO};

impl Folder<'_> {
    /// The results of a routine that has no side effects.
    pub(super) fn routine(
        &mut self,
        xt: Xt,
        routine: Routine,
        args: &[Value],
        results: usize,
        high_unused: bool,
    ) -> Values {
        let constants: Option<SmallVec<[u32; 4]>> =
            args.iter().map(|value| value.constant()).collect();
        if let Some(values) = constants.and_then(|constants| routine.evaluate(&constants)) {
            return values.into_iter().map(Value::Const).collect();
        }
        let natural = |folder: &Self, value: Value| folder.range(value).0 >= 0;
        match (routine, args) {
            (Routine::LongMultiply { .. }, &[a, b]) if high_unused => {
                return [self.binary(BinOp::Mul, a, b), ZERO][..].into();
            }
            (Routine::LongMultiply { .. }, &[a, b])
                if self.bits(a).width() + self.bits(b).width() < 32 =>
            {
                return [self.binary(BinOp::Mul, a, b), ZERO][..].into();
            }
            (Routine::LongMultiply { signed: true }, &[a, b])
                if self.bits(a).signs + self.bits(b).signs > 33 =>
            {
                let low = self.binary(BinOp::Mul, a, b);
                return [low, self.binary(BinOp::Sar, low, 31.into())][..].into();
            }
            (Routine::LongAdd { subtract }, &[a, a_high, b, b_high]) => {
                let never_carries =
                    b == ZERO || !subtract && (a == ZERO || natural(self, a) && natural(self, b));
                if high_unused || never_carries {
                    let op = if subtract { BinOp::Sub } else { BinOp::Add };
                    return [self.binary(op, a, b), self.binary(op, a_high, b_high)][..].into();
                }
            }
            (Routine::SignedLongDivide, &[n, high, d]) if self.extends(n, high) => {
                return self.routine(xt, Routine::Divide { signed: true }, &[n, d], 2, false);
            }
            (Routine::LongDivide, &[n, ZERO, d]) => {
                return self.routine(xt, Routine::Divide { signed: false }, &[n, d], 2, false);
            }
            (Routine::Divide { signed: true }, &[n, d]) if natural(self, n) && natural(self, d) => {
                return self.routine(xt, Routine::Divide { signed: false }, args, 2, false);
            }
            (Routine::Divide { signed }, &[n, Value::Const(d)])
                if d.is_power_of_two() && d < 1 << 31 =>
            {
                return self.divide_by_shifting(n, d, signed)[..].into();
            }
            _ => {}
        }
        let key = (Callee::Routine(xt, routine), Values::from_slice(args));
        let earlier = self
            .called
            .get(&key)
            .filter(|vars| vars.first().is_some_and(|&var| self.is_at_hand(var)));
        let vars = earlier.cloned().unwrap_or_else(|| {
            let bits = match (routine, args) {
                (Routine::Divide { signed: false }, &[n, Value::Const(d @ 1..)]) => {
                    [Bits::up_to(d - 1), Bits::up_to(self.bits(n).possible() / d)]
                }
                _ => [Bits::UNKNOWN; 2],
            };
            let vars: Vars = (0..results)
                .map(|index| self.new_var(Expr::Opaque, bits[index.min(1)]))
                .collect();
            self.insts
                .push(Inst::new(Op::call(key.0), args, &vars, self.origin));
            self.called.insert(key, vars.clone());
            vars
        });
        vars.into_iter().map(Value::Var).collect()
    }

    /// Whether `high` is the sign of `low`, so that the two make a double that fits in one cell.
    fn extends(&self, low: Value, high: Value) -> bool {
        let negative = Test {
            cond: Cond::Lt,
            a: low,
            b: ZERO,
        };
        high == ZERO && self.range(low).0 >= 0
            || self.expr(high) == Expr::Select(negative, TRUE, ZERO)
            || self.expr(high) == Expr::Binary(BinOp::Sar, low, 31.into())
    }
}
