//! Each `programs/*/NAME.fth` must print `NAME.out`, at every level of optimisation on every machine.
//! It must end with the setting `status`, or else 0.

use std::process::ExitCode;

use armforth::{Input, Machine};
use armforth_tests::{Case, LEVELS, run_all, transcript};
use libtest_mimic::Failed;

fn main() -> ExitCode {
    run_all("programs", check)
}

fn check(case: &Case) -> Result<(), Failed> {
    let expected = String::from_utf8(case.companion("out").ok_or("there is no .out file")?)?;
    let status: i32 = case.settings("status").next().unwrap_or("0").parse()?;
    for level in LEVELS {
        let image = case
            .build(level)
            .build([Input::File(case.path.clone())])?
            .image;
        for machine in Machine::ALL {
            let folder = tempfile::tempdir()?;
            let outcome = case.run(machine, folder.path()).run(&image);
            let (printed, ended) = (transcript(&outcome), outcome.status);
            if printed != expected || ended != status {
                return Err(format!("{level:?} on {machine} ended with {ended}, and printed:\n{printed}\ninstead of:\n{expected}").into());
            }
        }
    }
    Ok(())
}
