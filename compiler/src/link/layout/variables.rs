//! Sets the library's variables that describe the layout.

use armforth_arm::Addr;
use armforth_front::{Variable, stacks};

use super::STACK_MARGIN;
use crate::link::Link;

impl Link<'_> {
    /// Tells the library where things are, if it needs to know.
    pub(in crate::link) fn set_variables(&mut self) {
        let layout = &self.layout;
        let user_start = self.inputs.captured.program.user_start;
        let values = [
            (Variable::Dp, 0, layout.dictionary.start),
            (
                Variable::DpFloor,
                0,
                if layout.floats {
                    layout.dictionary.start
                } else {
                    user_start
                },
            ),
            (Variable::DpLimit, 0, layout.dictionary.end),
            (
                Variable::DpFloats,
                0,
                Addr(if layout.floats { u32::MAX } else { 0 }),
            ),
            (Variable::LibraryBounds, 0, layout.code.end),
            (Variable::LibraryBounds, 4, layout.code.start),
            (
                Variable::Stacks,
                stacks::RETURN_LIMIT,
                layout.return_stack.start + STACK_MARGIN,
            ),
            (
                Variable::Stacks,
                stacks::DATA_LIMIT,
                layout.data_stack.start + STACK_MARGIN,
            ),
            (Variable::Stacks, stacks::DATA_TOP, layout.data_stack.end),
            (
                Variable::Stacks,
                stacks::RETURN_TOP,
                layout.return_stack.end,
            ),
            (Variable::Stacks, stacks::HANDLER, Addr(0)),
            (Variable::Stacks, stacks::LOCALS, Addr(0)),
        ];
        for (variable, offset, value) in values {
            let xt = variable.xt(self.inputs.captured.program.origin());
            if self.selection.data.contains(&xt) {
                self.write_cell(xt.data() + offset, value);
            }
        }
        if let Some(xt) = self.inputs.captured.externals.get("inline_end")
            && self.selection.data.contains(xt)
        {
            self.write_cell(xt.data(), self.layout.inline_end);
        }
    }
}
