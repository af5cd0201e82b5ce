//! Random Forth programs, which must behave alike at every level of optimisation.
//!
//! A seed decides a program, its dialect, its target and its machine. `grammar/` says what programs
//! can contain, `generate` makes one, `judge` compares the levels, and `shrink` cuts a failure down.

mod generate;
mod grammar;
mod judge;
mod program;
mod shrink;

use std::fmt;

use armforth::{Machine, Target};
use fastrand::Rng;

use grammar::Grammar;
pub use judge::Failure;
use program::Program;

/// One program in this many keeps its dictionary. Those take far longer to build.
const OPEN_RARITY: u32 = 500;

/// A program, and how to build and run it. It displays as its source.
pub struct Trial {
    seed: u64,
    grammar: &'static Grammar,
    machine: Machine,
    target: Target,
    program: Program,
}

impl Trial {
    /// The same seed always gives the same trial.
    pub fn new(seed: u64) -> Trial {
        let mut rng = Rng::with_seed(seed);
        let grammar = Grammar::choose(&mut rng);
        let (machine, target) = [
            (Machine::A310, Target::Any),
            (Machine::A310, Target::Any),
            (Machine::RiscPc, Target::Any),
            (Machine::RiscPc, Target::RiscPc),
            (Machine::Pi, Target::Any),
            (Machine::Pi, Target::Pi),
        ][rng.usize(..6)];
        let open = rng.u32(..OPEN_RARITY) == 0;
        Trial {
            seed,
            grammar,
            machine,
            target,
            program: generate::program(grammar, rng, open),
        }
    }

    /// The name of its dialect.
    pub fn dialect(&self) -> &'static str {
        self.grammar.dialect
    }

    /// Builds and runs it at each level. They must all print the same.
    pub fn check(&self) -> Result<(), Failure> {
        judge::compare(self, &self.program.source())
    }

    /// Cuts the program down for as long as it fails in the same way, and gives the last failure.
    pub fn shrink(&mut self, mut failure: Failure) -> Failure {
        self.program = shrink::shrink(self.program.clone(), |source| {
            let found = judge::compare(self, source).err();
            let alike = found.filter(|found| found.is_like(&failure));
            alike.map(|found| failure = found).is_some()
        });
        failure
    }
}

impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "( seed {}: --dialect {} --target {} --machine {} )",
            self.seed,
            self.grammar.dialect,
            format!("{:?}", self.target).to_lowercase(),
            self.machine
        )?;
        f.write_str(&self.program.source())
    }
}
