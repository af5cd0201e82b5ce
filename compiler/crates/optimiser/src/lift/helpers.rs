//! Passes the cells of the return stack that a [`Helper`] uses to and from it, on the data stack.
//! If it can leave its caller, a flag on top of them says whether it has.

use armforth_arm::Cond;
use armforth_plain::Xt;

use super::Lifter;
use crate::analysis::return_helper::Helper;
use crate::ir::{Callee, End, Op, TRUE, Values, ZERO};

impl Lifter<'_, '_> {
    pub(super) fn call_helper(&mut self, xt: Xt, helper: &Helper) {
        let first = self.returns.depth - helper.takes;
        self.give_return_cells(first, helper.takes);
        self.opaque(Op::opaque_call(Callee::Word(xt)), &[]);
        let has_left = (!helper.leaving.is_empty()).then(|| self.pop());
        self.take_return_cells(first, helper.gives);
        if let Some(has_left) = has_left {
            let onward = self.new_block();
            self.branch(Cond::Eq, has_left, ZERO, onward);
            self.finish(End::returning(Values::new()));
            self.block = onward;
        }
    }

    pub(super) fn enter_helper(&mut self, helper: &Helper) {
        self.take_return_cells(0, helper.takes);
        self.set(helper.takes, ZERO);
    }

    /// What a helper does before the `EXIT` that has an index.
    pub(super) fn leave_helper(&mut self, helper: &Helper, index: usize) {
        if helper.leaving.contains(&index) {
            (0..helper.gives).for_each(|_| self.push(ZERO));
            return self.push(TRUE);
        }
        self.give_return_cells(0, helper.gives);
        if !helper.leaving.is_empty() {
            self.push(ZERO);
        }
    }

    fn give_return_cells(&mut self, first: i32, count: i32) {
        for place in first..first + count {
            let cell = self.get(place);
            self.push(cell);
        }
    }

    fn take_return_cells(&mut self, first: i32, count: i32) {
        for (place, cell) in (first..).zip(self.pop_many(count as usize)) {
            self.set(place, cell);
        }
    }
}
