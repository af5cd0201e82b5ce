//! Multiplies by constants with shifts and additions, each pair of which is one instruction.

use rustc_hash::FxHashMap;

use crate::ir::{BinOp, Function, Op, Replacements, Value, ZERO};

/// One instruction, which makes a new total from the last total and the multiplicand.
#[derive(Clone, Copy)]
struct Link {
    /// The multiple that the last total was.
    from: u32,
    /// How far the last total is shifted left.
    shift: u32,
    /// Whether the other operand is the last total too, rather than the multiplicand.
    doubled: bool,
    op: BinOp,
}

/// Rewrites each multiplication by a constant that a chain does better: faster, or if `small`, shorter.
pub fn multiply(function: &mut Function, small: bool) {
    let mut chains = Chains::default();
    let mut replacements = Replacements::new(function);
    for block in function.ids() {
        for inst in std::mem::take(&mut function[block].insts) {
            let Some((BinOp::Mul, x, Value::Const(factor @ 1..))) = inst.binary() else {
                function[block].insts.push(inst);
                continue;
            };
            let size = (factor as i32).unsigned_abs();
            let odd = size >> size.trailing_zeros();
            let longest = if small {
                2
            } else {
                2 + (34 - factor.leading_zeros()) / 2
            };
            if chains.best(odd).0 > longest {
                function[block].insts.push(inst);
                continue;
            }
            let mut binary =
                |op, a, b| function.compute(block, Op::Binary(op), &[a, b], inst.origin);
            let mut total = x;
            for link in chains.links(odd) {
                let shifted = binary(BinOp::Shl, total, link.shift.into());
                total = binary(link.op, shifted, if link.doubled { total } else { x });
            }
            if size != factor {
                total = binary(BinOp::Sub, ZERO, total);
            }
            replacements.set(
                inst.results[0],
                binary(BinOp::Shl, total, size.trailing_zeros().into()),
            );
        }
    }
    replacements.apply(function);
}

/// The shortest chains found for odd numbers below 2^31.
#[derive(Default)]
struct Chains(FxHashMap<u32, (u32, Option<Link>)>);

impl Chains {
    /// The length of a chain, and its last link. Each link at least halves the number.
    fn best(&mut self, odd: u32) -> (u32, Option<Link>) {
        if odd == 1 {
            return (0, None);
        }
        if let Some(&known) = self.0.get(&odd) {
            return known;
        }
        let mut links = Vec::new();
        for (op, even) in [(BinOp::Add, odd - 1), (BinOp::Sub, odd + 1)] {
            links.push(Link {
                from: even >> even.trailing_zeros(),
                shift: even.trailing_zeros(),
                doubled: false,
                op,
            });
        }
        for shift in 1..=odd.ilog2() {
            for (op, factor) in [
                (BinOp::Add, (1 << shift) + 1),
                (BinOp::Sub, (1 << shift) - 1),
            ] {
                links.extend((factor > 1 && odd.is_multiple_of(factor)).then(|| Link {
                    from: odd / factor,
                    shift,
                    doubled: true,
                    op,
                }));
            }
        }
        let best = links
            .into_iter()
            .map(|link| (self.best(link.from).0 + 1, Some(link)))
            .min_by_key(|(length, _)| *length);
        *self
            .0
            .entry(odd)
            .or_insert(best.unwrap_or((u32::MAX, None)))
    }

    fn links(&mut self, odd: u32) -> Vec<Link> {
        let mut links: Vec<Link> =
            std::iter::successors(self.best(odd).1, |link| self.best(link.from).1).collect();
        links.reverse();
        links
    }
}
