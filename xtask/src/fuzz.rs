//! Runs the fuzzer in `tests/fuzz`: a release build, for speed, with the optimiser's checks left on.

use std::process::Command;

use anyhow::Result;

/// With these, glibc maps each emulator's memory afresh instead of clearing it, and keeps the rest.
const ALLOCATOR: [(&str, &str); 2] = [
    ("MALLOC_MMAP_THRESHOLD_", "400000"),
    ("MALLOC_TRIM_THRESHOLD_", "100000000"),
];

/// The fuzzer's own arguments, which `--help` lists.
#[derive(clap::Args)]
pub struct Options {
    #[arg(allow_hyphen_values = true)]
    arguments: Vec<String>,
}

pub fn run(options: &Options) -> Result<()> {
    let checks = ["debug-assertions", "overflow-checks"]
        .map(|checks| format!("--config=profile.release.package.armforth-optimiser.{checks}=true"));
    let status = Command::new(env!("CARGO"))
        .args(["run", "--release", "--package", "armforth-fuzz"])
        .args(checks)
        .arg("--")
        .args(&options.arguments)
        .envs(ALLOCATOR)
        .current_dir(crate::root())
        .status()?;
    std::process::exit(status.code().unwrap_or(1))
}
