//! Development tasks, one module each. Run them as `cargo xtask TASK`.

mod crosscheck;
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
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Crosscheck(options) => crosscheck::run(&options),
    }
}

/// The top of the repository.
fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}
