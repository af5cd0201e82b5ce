//! What arithmetic and comparison do to provenance.
//!
//! Adding to an address or aligning it keeps its provenance. Anything else that is done to it makes
//! its object escape. A program that measures from one object to another joins all between them.

use armforth_arm::Addr;

use super::Solver;
use super::domain::{Congruence, ValueSet};
use crate::analysis::alias::Exposure;
use crate::ir::BinOp;

/// The low bits that aligning an address, or tagging it, may change.
const LOW_BITS: u32 = 15;

impl Solver<'_> {
    /// `only_compared` says that nothing is done with the result but to test it.
    pub(super) fn binary(
        &mut self,
        op: BinOp,
        a: &ValueSet,
        b: &ValueSet,
        only_compared: bool,
    ) -> ValueSet {
        let mut result = ValueSet::default();
        if a.is_empty() || b.is_empty() {
            return result;
        }
        if let (Some(x), Some(y)) = (a.numbers, b.numbers) {
            result.include_numbers(numbers(op, x, y));
        }
        if a.pointers.is_empty() && b.pointers.is_empty() {
            return result;
        }
        if only_compared {
            // A loop that steps by more than one tests the sum of its index and its negated limit.
            if op == BinOp::Add || op == BinOp::Sub && self.is_at_end(a) {
                self.compare(a, b, true);
            }
            result.include(a);
            result.include(b);
            result.include_numbers(Congruence::ANY);
            result
                .pointers
                .iter_mut()
                .for_each(|(_, at)| *at = Congruence::ANY);
            return result;
        }
        let mask = b.exact_number();
        match op {
            BinOp::Add => {
                for (pointers, other) in [(a, b), (b, a)] {
                    offset(pointers, other.numbers, &mut result);
                }
                if !a.pointers.is_empty() && !b.pointers.is_empty() {
                    self.scramble(a, b, &mut result);
                }
            }
            BinOp::Sub => {
                offset(a, b.numbers.map(Congruence::negated), &mut result);
                self.subtract_pointers(a, b, &mut result);
            }
            BinOp::And if mask.is_some_and(|mask| mask <= LOW_BITS) => {
                _ = result.include_numbers(Congruence::ANY)
            }
            BinOp::And if mask.is_some_and(|mask| !mask <= LOW_BITS) => {
                nudge(op, a, mask, &mut result)
            }
            BinOp::Or | BinOp::Xor if mask.is_some_and(|bits| bits <= LOW_BITS) => {
                nudge(op, a, mask, &mut result)
            }
            _ => self.scramble(a, b, &mut result),
        }
        result
    }

    /// Notes a comparison. One of order, or with an address that moves, measures between its sides.
    pub(super) fn compare(&mut self, a: &ValueSet, b: &ValueSet, is_ordered: bool) {
        let moves = |value: &ValueSet| value.pointers.iter().any(|(_, at)| at.exact().is_none());
        if is_ordered || moves(a) && self.is_at_end(b) || moves(b) && self.is_at_end(a) {
            self.join_if_apart(a, b);
        }
    }

    fn subtract_pointers(&mut self, a: &ValueSet, b: &ValueSet, result: &mut ValueSet) {
        match (&a.pointers[..], &b.pointers[..]) {
            (_, []) => {}
            (&[(x, from)], &[(y, to)]) if x == y && !super::memory::may_be_address(a) => {
                result.include_numbers(if a.numbers.is_none() {
                    from.plus(to.negated())
                } else {
                    Congruence::ANY
                });
            }
            _ => {
                self.join_if_apart(a, b);
                self.scramble(a, b, result);
            }
        }
    }

    /// Makes a number of two values, from which it may be possible to get from one object to another.
    fn scramble(&mut self, a: &ValueSet, b: &ValueSet, result: &mut ValueSet) {
        a.objects()
            .chain(b.objects())
            .for_each(|object| self.expose(object, Exposure::Unbounded));
        result.include_numbers(Congruence::ANY);
    }

    /// Joins the data between two addresses that cannot be in the same object.
    fn join_if_apart(&mut self, a: &ValueSet, b: &ValueSet) {
        let program = self.words.survey.program;
        let shared = a
            .objects()
            .any(|object| b.objects().any(|other| other == object));
        if shared || a.pointers.is_empty() || b.pointers.is_empty() {
            return;
        }
        let objects = self.objects;
        let ends = a.objects().chain(b.objects());
        if ends
            .clone()
            .all(|id| program.is_users(objects.object(id).start()))
        {
            let start = ends.clone().map(|id| objects.extent(id).start).min();
            let end = ends.clone().map(|id| objects.extent(id).end).max();
            let measured = program.measured(Addr(start.unwrap_or(0)), Addr(end.unwrap_or(0)));
            self.merge(measured.start.0..measured.end.0);
            ends.for_each(|object| self.expose(object, Exposure::Unbounded));
        }
    }

    /// Whether a value may be the address just after an object, as a mark left by `HERE` is.
    fn is_at_end(&self, value: &ValueSet) -> bool {
        let is_end = |&(object, at): &(_, Congruence)| {
            let extent = self.objects.extent(object);
            at.exact() == Some(extent.end) || at.exact() == Some(extent.start) && extent.len() <= 4
        };
        value.pointers.iter().any(is_end)
    }
}

fn offset(value: &ValueSet, offsets: Option<Congruence>, result: &mut ValueSet) {
    for (&(object, at), offsets) in value.pointers.iter().zip(offsets.into_iter().cycle()) {
        result.include_pointer(object, at.plus(offsets));
    }
}

/// Changes the low bits of addresses.
fn nudge(op: BinOp, value: &ValueSet, bits: Option<u32>, result: &mut ValueSet) {
    for &(object, at) in &value.pointers {
        result.include_pointer(
            object,
            numbers(op, at, bits.map_or(Congruence::ANY, Congruence::exactly)),
        );
    }
}

fn numbers(op: BinOp, a: Congruence, b: Congruence) -> Congruence {
    match (op, a.exact(), b.exact()) {
        (_, Some(a), Some(b)) => Congruence::exactly(op.evaluate(a, b)),
        (BinOp::Add, ..) => a.plus(b),
        (BinOp::Sub, ..) => a.plus(b.negated()),
        (BinOp::Mul, _, Some(factor)) => a.times(factor),
        (BinOp::Mul, Some(factor), _) => b.times(factor),
        (BinOp::Shl, _, Some(count @ ..16)) => a.times(1 << count),
        (BinOp::And, _, Some(mask)) => Congruence::multiples(mask & mask.wrapping_neg()),
        _ => Congruence::ANY,
    }
}
