//! Runs outside programs. One that is missing is an error that says how to get it.

use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

/// An outside program.
#[derive(Clone, Copy)]
pub struct Tool {
    /// Its name on the path.
    pub program: &'static str,
    /// The package that has it.
    pub package: &'static str,
}

/// The C compiler for ARM.
pub const GCC: Tool = Tool {
    program: "arm-none-eabi-gcc",
    package: "gcc-arm-none-eabi",
};

impl Tool {
    /// One of GNU's binary utilities for ARM.
    pub const fn binutils(program: &'static str) -> Tool {
        Tool {
            program,
            package: "binutils-arm-none-eabi",
        }
    }

    /// Runs it with the arguments that `prepare` adds, and gives its standard output.
    /// It must succeed.
    pub fn run(self, prepare: impl FnOnce(&mut Command) -> &mut Command) -> Result<Vec<u8>> {
        let output = self.output(prepare)?;
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(
            output.status.success(),
            "{} failed ({}):\n{errors:.2000}",
            self.program,
            output.status
        );
        Ok(output.stdout)
    }

    /// The same for a run that may fail.
    pub fn output(self, prepare: impl FnOnce(&mut Command) -> &mut Command) -> Result<Output> {
        let Tool { program, package } = self;
        prepare(&mut Command::new(program))
            .output()
            .with_context(|| format!("cannot run {program}: install {package}"))
    }
}
