//! Reads source for `run`, which finds out only at its end whether it was a script or a program.

use std::io::{self, IsTerminal, Write};

use armforth::{Build, Diagnostic, Input, Loaded, ScriptOutcome, Source};

use super::output::{Errors, Printed};
use super::{print, report};

/// Reads the source. What a script prints goes to standard output, and what a build does to standard error.
pub fn load(mut build: Build, inputs: Vec<Input>) -> Result<Loaded, Diagnostic> {
    let held = Held::new();
    build.output = Box::new(held.clone());
    let is_program =
        build.mode.is_some() || build.entry.is_some() || inputs.iter().any(mentions_entry);
    let loaded = build.load(inputs);
    let is_silent = held.text.is_empty();
    match loaded {
        Ok(Loaded::Program(_)) => held.release_to_errors(),
        Err(_) if is_program => held.release_to_errors(),
        _ => held.release_to_output()?,
    }
    if let Ok(Loaded::Script(outcome)) = &loaded {
        outcome.warnings.iter().for_each(report);
        remark_on_silence(outcome)
            .filter(|_| is_silent)
            .iter()
            .for_each(report);
    }
    loaded
}

/// Whether some source looks as if it would make a program, should it fail before that is known.
fn mentions_entry(input: &Input) -> bool {
    let mentions = |source: &Source| {
        let mut names = source.text().split_ascii_whitespace();
        names.any(|name| {
            ["MAIN", "CREATE-PROG"]
                .iter()
                .any(|it| name.eq_ignore_ascii_case(it))
        })
    };
    match input {
        // A pipe could not be read again.
        Input::File(path) => path.is_file() && Source::read(path).is_ok_and(|it| mentions(&it)),
        Input::Text(source) => mentions(source),
        _ => false,
    }
}

/// The warning for a script that may have been meant as a program.
fn remark_on_silence(outcome: &ScriptOutcome) -> Option<Diagnostic> {
    let missing = outcome
        .missing_entry
        .as_ref()
        .filter(|_| outcome.status == 0)?;
    let advice = miette::Diagnostic::help(missing)?.to_string();
    let warning = Diagnostic::warning(
        "the source has no `MAIN`, so it was run as a script, and it printed nothing",
    );
    Some(advice.lines().fold(warning, Diagnostic::help))
}

/// What the source has printed, until it is known to be a script or not. Its clones share it.
#[derive(Clone)]
struct Held {
    text: Printed,
    /// Whether a user is at the terminal, and so is shown it at once, on standard error.
    is_shown: bool,
}

impl Held {
    fn new() -> Held {
        Held {
            text: Printed::default(),
            is_shown: io::stdin().is_terminal() && io::stderr().is_terminal(),
        }
    }

    /// Sends it where a script's goes.
    fn release_to_output(&self) -> Result<(), Diagnostic> {
        match self.is_shown && io::stdout().is_terminal() {
            true => Ok(()),
            false => print(self.text.take()),
        }
    }

    /// Sends it where a build's goes.
    fn release_to_errors(&self) {
        if !self.is_shown {
            let _ = Errors.write_all(&self.text.take());
        }
    }
}

impl Write for Held {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_shown {
            Errors.write_all(bytes)?;
        }
        self.text.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
