//! Makes plain words that may recurse check the data stack as they return, as well as on entry.
//! Each level can leave cells on the data stack, and no call or loop need come in between.

use armforth_plain::form::{self, Jump};
use armforth_plain::{Meaning, Op, Step, Xt};

use crate::link::Link;
use crate::link::select::Need;

impl Link<'_> {
    /// A body that the program may read, as any is if it can compile, stays as it was laid.
    pub(in crate::link) fn check_exits(&mut self) {
        let (inputs, program) = (self.inputs, &self.inputs.captured.program);
        let checked_exit = match inputs.symbol("checked_exit") {
            Some(need @ Need::Section(id, _)) if self.layout.sections.contains_key(&id) => {
                self.address(need)
            }
            _ => return,
        };
        for xt in self.selection.bodies.clone() {
            if program.words[&xt].library || inputs.reach.open || inputs.reach.pinned.contains(&xt)
            {
                continue;
            }
            let steps = program.body(xt).map_or(Vec::new(), |body| body.steps);
            let recurs = |step: &Step| step.callee.is_some_and(|to| self.may_lead_back(xt, to));
            if !steps.iter().any(recurs) {
                continue;
            }
            for step in steps {
                if step.op == Op::Exit && program.cell(step.at) == Some(form::exit()) {
                    self.write_cell(step.at, Jump::Branch(checked_exit).encode(step.at));
                }
            }
        }
    }

    /// Whether a call is one of those that every cycle has: of a word no older, or of a token.
    fn may_lead_back(&self, from: Xt, to: Xt) -> bool {
        let program = &self.inputs.captured.program;
        let to = program.resolve(to);
        match program.meaning(to) {
            meaning @ Meaning::Primitive { .. } => meaning.calls_token(),
            Meaning::Created { doer } => program.meaning(doer).calls_token(),
            _ => to >= from || self.inputs.reach.assigned.contains(&to),
        }
    }
}
