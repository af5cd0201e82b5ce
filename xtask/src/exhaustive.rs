//! `cargo xtask exhaustive`: the tests in full, with the long ones that `cargo test` passes over.

use std::process::Command;

use anyhow::{Result, ensure};

/// Naming the targets overrides `test = false` and `doctest = false`, so no test is left out by those.
const TARGETS: [&[&str]; 2] = [&["--lib", "--bins", "--tests"], &["--doc"]];

pub fn run() -> Result<()> {
    for targets in TARGETS {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .current_dir(crate::root())
            .env("ARMFORTH_EXHAUSTIVE", "1");
        cargo.args(["test", "--workspace", "--quiet"]).args(targets);
        cargo.args(["--", "--include-ignored"]);
        ensure!(cargo.status()?.success(), "a test has failed");
    }
    Ok(())
}
