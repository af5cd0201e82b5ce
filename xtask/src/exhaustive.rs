//! `cargo xtask exhaustive`: the tests in full, with the long ones that `cargo test` passes over.

use std::process::Command;

use anyhow::{Result, ensure};

pub fn run() -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(crate::root())
        .env("ARMFORTH_EXHAUSTIVE", "1");
    cargo.args(["test", "--workspace", "--quiet", "--", "--include-ignored"]);
    ensure!(cargo.status()?.success(), "a test has failed");
    Ok(())
}
