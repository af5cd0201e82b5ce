//! The command line interpreter.

use crate::Emulator;
use crate::stop::Outcome;

impl Emulator {
    /// Obeys a * command.
    pub(crate) fn obey_command(&mut self, line: &str) -> Outcome {
        let (name, tail) = line.split_once(' ').unwrap_or((line, ""));
        self.wimp_command(&name.to_lowercase(), tail)
    }
}
