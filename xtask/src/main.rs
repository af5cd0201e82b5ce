//! Development tasks, one module each. Run them as `cargo xtask TASK`.

mod bench;
mod bench_emulator;
mod build_image;
mod crosscheck;
mod exhaustive;
mod fuzz;
mod install;
mod manual;
mod qemu;
mod reference;
mod tool;

use std::path::Path;

use anyhow::Result;
use clap::Parser;

/// Development tasks for armforth.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run `armforth build`. With no arguments, build the two systems and every example into target/images.
    BuildImage(build_image::Options),
    /// Run every test, long ones too, and each test program at every level and on every machine.
    Exhaustive,
    /// Install the command from a git URL and from its packaged crates, and try each.
    InstallCheck,
    /// Write the reference page of each dialect's words.
    Reference(reference::Options),
    /// Check the manual's links, and run its samples.
    Manual(manual::Options),
    /// Compare our results with those of other people's tools.
    Crosscheck(crosscheck::Options),
    /// Measure the speed and size of our code, beside gcc's.
    Bench(bench::Options),
    /// Check that random programs behave alike at every level of optimisation.
    #[command(disable_help_flag = true)]
    Fuzz(fuzz::Options),
    /// Measure the emulated processor's speed, beside QEMU's.
    BenchEmulator,
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::BuildImage(options) => build_image::run(&options),
        Task::Exhaustive => exhaustive::run(),
        Task::InstallCheck => install::run(),
        Task::Reference(options) => reference::run(&options),
        Task::Manual(options) => manual::run(&options),
        Task::Crosscheck(options) => crosscheck::run(&options),
        Task::Bench(options) => bench::run(&options),
        Task::Fuzz(options) => fuzz::run(&options),
        Task::BenchEmulator => bench_emulator::run(),
    }
}

/// The top of the repository.
fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}
