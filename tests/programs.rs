//! Each `programs/*/NAME.fth` must print `NAME.out`, at every level of optimisation on every machine
//! that it is built for. It must end with the setting `status`, or else 0. `--checked` must find
//! nothing wrong with it, unless the setting `unchecked` says why it is not to be tried.
//! The folder `records` has rules of its own.

use armforth::{Input, Level, Machine};
use armforth_tests::{Case, LEVELS, transcript};
use libtest_mimic::Failed;

pub fn check(case: &Case) -> Result<(), Failed> {
    if case.is_in("records") {
        return crate::records::check(case);
    }
    let expected = String::from_utf8(case.companion("out").ok_or("there is no .out file")?)?;
    let status: i32 = case.settings("status").next().unwrap_or("0").parse()?;
    let oldest = case.build(Level::Plain).target.architecture();
    let suited = &Machine::ALL[Machine::ALL.partition_point(|it| it.architecture() < oldest)..];
    let mut builds = Vec::from(LEVELS.map(|level| (case.build(level), suited)));
    // The guards need room, which a program that is given a slot may not have.
    if case
        .settings("unchecked")
        .chain(case.settings("slot"))
        .next()
        .is_none()
    {
        let mut checked = case.build(Level::Plain);
        checked.checked = true;
        builds.push((checked, &suited[..1]));
    }
    for (build, machines) in case.share(builds) {
        let level = if build.checked {
            "Checked".into()
        } else {
            format!("{:?}", build.level)
        };
        let image = build.build([Input::File(case.path.clone())])?.image;
        for machine in case.machines(machines) {
            let folder = tempfile::tempdir()?;
            let outcome = case.run(machine, folder.path()).run(&image);
            let (printed, ended) = (transcript(&outcome), outcome.status);
            // A checked image adds the callers to an error.
            let is_traced = |(error, _): &(&str, &str)| {
                level == "Checked" && status == 1 && expected.starts_with(error)
            };
            let printed = printed
                .rsplit_once(", in ")
                .filter(is_traced)
                .map_or(printed.clone(), |(error, _)| format!("{error}\n"));
            if printed != expected || ended != status {
                return Err(format!("{level} on {machine} ended with {ended}, and printed:\n{printed}\ninstead of:\n{expected}").into());
            }
        }
    }
    Ok(())
}
