//! The tests that are Forth files. Each is named by its path, as in `words/forth2012/strings`.

mod benchmarks;
mod desktop;
mod engine;
mod errors;
mod programs;
mod records;
mod warnings;
mod words;

use std::process::ExitCode;

use armforth_tests::Case;
use libtest_mimic::{Arguments, Failed, Trial};

type Check = fn(&Case) -> Result<(), Failed>;

const FOLDERS: [(&str, Check); 6] = [
    ("bench", benchmarks::check),
    ("desktop", desktop::check),
    ("errors", errors::check),
    ("programs", programs::check),
    ("warnings", warnings::check),
    ("words", words::check),
];

fn main() -> ExitCode {
    let mut trials = engine::trials();
    for (folder, check) in FOLDERS {
        let cases = Case::all_in(folder).into_iter();
        trials.extend(cases.map(|case| Trial::test(case.name(), move || check(&case))));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
