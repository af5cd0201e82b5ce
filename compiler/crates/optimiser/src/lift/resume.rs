//! Deoptimisation: in a program that can compile, lets a word go on in its plain code.

use armforth_arm::{Addr, Cond};
use armforth_plain::{Kind, Xt};

use super::Lifter;
use crate::analysis::dependencies::stale_bit;
use crate::analysis::survey::Obstacle;
use crate::ir::{BinOp, Callee, End, Op, Size, Value, Values, ZERO};

impl Lifter<'_, '_> {
    /// Whether this word must watch for changes to the definitions that it relies on.
    pub(super) fn can_deoptimise(&self) -> bool {
        self.survey.reach.open && !self.survey.in_library(self.function.word)
    }

    /// Goes on at a step of the plain code, if the optimised code is out of date.
    pub(super) fn resume_if_stale(&mut self, at: Addr) -> Result<(), Obstacle> {
        let stale = self.stale();
        self.resume_unless(Cond::Eq, stale, ZERO, at)
    }

    /// Leaves it to the plain code to execute a token that may be of a word that uses return
    /// addresses: one that was not built in, or that the program can only have looked up.
    pub(super) fn resume_if_unknown(&mut self, callee: Xt, at: Addr) -> Result<(), Obstacle> {
        let survey = self.survey;
        let word = survey.target(callee).word();
        let token = if survey.symbol(word).is_some() {
            let token = self.pop();
            self.push(token);
            token
        } else {
            let cell = self.data_address(word);
            self.compute(Op::Load(Size::Cell), &[cell])
        };
        self.resume_unless(Cond::Cc, token, survey.program.user_end.0.into(), at)?;
        let is_hidden_trick =
            |xt: &&Xt| survey.uses_return_addresses(**xt) && !survey.reach.held.contains(xt);
        let mut tricks = survey
            .words
            .range(Xt(survey.program.user_start)..)
            .filter(is_hidden_trick);
        let Some(first) = tricks.next() else {
            return Ok(());
        };
        let span = tricks.next_back().map_or(0, |last| last.0 - first.0);
        let offset = self.binary(BinOp::Sub, token, first.0.0.into());
        self.resume_unless(Cond::Hi, offset, span.into(), at)
    }

    /// Has an entry call the word's plain code instead, if the optimised code is out of date.
    pub(super) fn divert_if_stale(&mut self) {
        let word = self.function.word;
        let (Some(body), Some(Kind::Code(extent))) = (
            self.survey.body(word),
            self.survey.program.words.get(&word).map(|word| &word.kind),
        ) else {
            return;
        };
        // A doer's entry has done what comes before its first step.
        if body.steps[0].at != extent.start + 4 {
            return self.resume_if_stale(body.steps[0].at).unwrap_or(());
        }
        let stale = self.stale();
        self.unless(Cond::Eq, stale, ZERO, |lifter| {
            lifter.call_address(extent.start)
        });
    }

    /// A value that is not zero if the optimised code is out of date.
    fn stale(&mut self) -> Value {
        let Some((byte, mask)) = stale_bit(self.survey, self.function.word) else {
            return ZERO;
        };
        let bits = self.compute(Op::Load(Size::Byte), &[byte.into()]);
        self.binary(BinOp::And, bits, mask.into())
    }

    /// Gives `resume` in the runtime the cells that the plain code would have on the return stack.
    fn resume_unless(&mut self, cond: Cond, a: Value, b: Value, at: Addr) -> Result<(), Obstacle> {
        let depth = self.returns.depth;
        let (start, count) = match self.returns.frames[..] {
            [] => (depth, None),
            [(start, count)] => (start, Some(count as i32)),
            _ => return Err(Obstacle::Locals),
        };
        let resume = self
            .survey
            .external("resume_plain")
            .ok_or(Obstacle::NotWorthIt)?;
        self.unless(cond, a, b, |lifter| {
            let locals = start + 1..start + 1 + count.unwrap_or(0);
            for place in (0..depth).rev() {
                // The first local lies on top of its frame.
                let cell = lifter.get(if locals.contains(&place) {
                    locals.start + locals.end - 1 - place
                } else {
                    place
                });
                lifter.push(cell);
            }
            let frame = count.map_or(0, |_| (depth - start) << 16 | (depth - locals.end));
            [depth as u32, frame as u32, at.0]
                .into_iter()
                .for_each(|cell| lifter.push(cell));
            lifter.call_address(resume.0);
        });
        Ok(())
    }

    /// Carries on if a condition holds, and otherwise does something else and returns.
    fn unless(&mut self, cond: Cond, a: Value, b: Value, otherwise: impl FnOnce(&mut Self)) {
        let onward = self.new_block();
        self.branch(cond, a, b, onward);
        otherwise(self);
        self.finish(End::returning(Values::new()));
        self.block = onward;
    }

    fn call_address(&mut self, code: Addr) {
        self.opaque(Op::opaque_call(Callee::Resume), &[code.0.into()]);
    }
}
