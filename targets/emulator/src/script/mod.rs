//! A scripted user.

use crate::Emulator;
use crate::stop::Outcome;

#[derive(Default)]
pub(crate) struct Script {}

impl Emulator {
    /// Is called when the program wants a key and the keyboard buffer is empty, with the time in
    /// centiseconds at which it will give up. Returns whether the script is in charge of the
    /// keyboard: if so the host's input is left alone, and until a key is pressed this is called
    /// again for each centisecond that passes.
    pub(crate) fn script_key_wanted(&mut self, _deadline: Option<u64>) -> Outcome<bool> {
        Ok(false)
    }

    /// Is called between instructions every so often, and after each wait in real time.
    pub(crate) fn script_tick(&mut self) -> Outcome {
        Ok(())
    }
}
