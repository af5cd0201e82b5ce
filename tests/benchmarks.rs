//! Each `NAME.fth` in `bench` and its folders, optimised, must print `NAME.out`.
//! `cargo xtask bench` measures them.

use armforth::{Input, Level, Machine};
use armforth_tests::{Case, transcript};
use libtest_mimic::Failed;

pub fn check(case: &Case) -> Result<(), Failed> {
    let expected = String::from_utf8(case.companion("out").ok_or("there is no .out file")?)?;
    for level in case.share([Level::Fast, Level::Small]) {
        let built = case.build(level).build([Input::File(case.path.clone())])?;
        let folder = tempfile::tempdir()?;
        let mut run = case.run(Machine::A310, folder.path());
        run.slot = Some(600 << 10);
        run.type_in("5");
        let printed = transcript(&run.run(&built.image));
        if printed != expected {
            return Err(format!("{level:?} printed {printed:?} instead of {expected:?}").into());
        }
    }
    Ok(())
}
