//! Development tasks, one module each. Run them as `cargo xtask TASK`.

mod bench_emulator;
mod crosscheck;
mod qemu;
mod tool;

use std::path::Path;

use anyhow::Result;
use clap::Parser;

/// Development tasks for armforth.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Compare our results with those of other people's tools.
    Crosscheck(crosscheck::Options),
    /// Measure the emulated processor's speed, beside QEMU's.
    BenchEmulator,
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Crosscheck(options) => crosscheck::run(&options),
        Task::BenchEmulator => bench_emulator::run(),
    }
}

/// The top of the repository.
fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}
