//! The window manager.

use crate::stop::{Break, Outcome};
use crate::{Emulator, OsError};

#[derive(Default)]
pub(crate) struct Wimp {}

impl Emulator {
    /// Is offered each SWI, without its X bit, that neither the kernel nor the display knows.
    pub(crate) fn wimp_swi(&mut self, _number: u32) -> Outcome {
        Err(Break::Unknown)
    }

    /// Is offered each * command, by its name in lower case, before the kernel.
    pub(crate) fn wimp_command(&mut self, _name: &str, _tail: &str) -> Outcome {
        Err(Break::Unknown)
    }

    /// Is told that the current program has ended, or is being replaced by another.
    pub(crate) fn wimp_program_ended(&mut self) -> Outcome {
        Ok(())
    }

    /// Is told of the error that ends a task started by [`Emulator::start_task`].
    pub(crate) fn wimp_task_failed(&mut self, error: &OsError) -> Outcome {
        self.vdu_line(&error.text)
    }
}
