//! How many instructions a second our processor runs, with all its checks, beside qemu-arm.
//!
//! Both run the same programs and must get the same results. Each time is the best of a few runs,
//! and QEMU's leaves out the time that it takes to run an empty program.

use std::time::Instant;

use anyhow::{Result, ensure};
use armforth_arm::{Architecture, Assembler};
use armforth_machines::Machine;

use crate::qemu::{CODE, DATA, Program};

const RUNS: usize = 3;

/// The size of each program's data, which is at `DATA`.
const DATA_SIZE: usize = 16 << 10;

const PROGRAMS: [(&str, &str); 4] = [
    ("sieve", include_str!("sieve.s")),
    ("calls", include_str!("calls.s")),
    ("crc", include_str!("crc.s")),
    ("threaded", include_str!("threaded.s")),
];

pub fn run() -> Result<()> {
    let empty = assemble("empty", "")?;
    let (_, start_up) = best_time(|| empty.run_in_qemu())?;
    println!("Millions of instructions a second:\n");
    println!(
        "{:10}{:>14}{:>8}{:>8}{:>8}{:>10}",
        "program", "instructions", "a310", "riscpc", "pi", "qemu-arm"
    );
    for (name, source) in PROGRAMS {
        let program = assemble(name, source)?;
        let (expected, qemu_seconds) = best_time(|| program.run_in_qemu())?;
        let mut speeds = String::new();
        let mut count = 0;
        for machine in Machine::ALL {
            let ((result, instructions), seconds) = best_time(|| program.run_on(machine))?;
            ensure!(
                result == expected,
                "{name} gives another result on our {machine:?} than in QEMU"
            );
            count = instructions;
            speeds += &format!("{:8.0}", count as f64 / seconds / 1e6);
        }
        println!(
            "{name:10}{count:14}{speeds}{:10.0}",
            count as f64 / (qemu_seconds - start_up) / 1e6
        );
    }
    Ok(())
}

fn assemble(name: &str, source: &str) -> Result<Program> {
    let source = format!("DATA = {}; DATA_SIZE = {DATA_SIZE}; {source}", DATA.0);
    Program::new(
        Assembler::new(Architecture::V2).flat(name, &source, CODE)?,
        vec![0; DATA_SIZE],
    )
}

/// The result of `run`, and the fewest seconds that it took.
fn best_time<T>(run: impl Fn() -> Result<T>) -> Result<(T, f64)> {
    let timed = || {
        let start = Instant::now();
        run().map(|result| (result, start.elapsed().as_secs_f64()))
    };
    (1..RUNS).try_fold(timed()?, |(result, best), _| {
        Ok((result, timed()?.1.min(best)))
    })
}
