//! Each `desktop/*/NAME.fth` is built and worked by `NAME.script`, on every machine.
//!
//! The script's comments that begin with `#>` are what it must print, followed by `status N` unless
//! that is 0. If the run saves a program, `NAME.saved.script` works that in the same way. With no
//! script, `NAME.in` is typed and `NAME.out` must be printed. A run starts in a folder that holds a
//! copy of the family's `files`. Spaces at the end of a line are ignored.
//!
//! With the setting `dialect all`, each dialect has one run, and they take the levels and machines in turn.
//! With `level 0`, only the plain form is run, as optimising a whole application takes seconds.
//! The line `<banner>` stands for the dialect's name.

use std::fs;
use std::path::Path;

use armforth::{Dialect, Image, Input, Level, Machine, Script};
use armforth_tests::{Case, LEVELS, transcript};
use libtest_mimic::Failed;

/// The default level runs on every machine, and the others on one each.
const RUNS: [(Level, &[Machine]); 3] = [
    (Level::Fast, &Machine::ALL),
    (Level::Plain, &[Machine::RiscPc]),
    (Level::Small, &[Machine::A310]),
];

pub fn check(case: &Case) -> Result<(), Failed> {
    if case.settings("level").any(|level| level == "0") {
        return check_as(case, case.dialect(), Level::Plain, &Machine::ALL);
    }
    let in_all = case.settings("dialect").any(|name| name == "all");
    if !in_all {
        return (case.share(RUNS).iter())
            .try_for_each(|&(level, machines)| check_as(case, case.dialect(), level, machines));
    }
    for (turn, &dialect) in case.share((case.text.len()..).zip(Dialect::all())) {
        let machine = Machine::ALL[turn % Machine::ALL.len()];
        check_as(case, dialect, LEVELS[turn / 2 % LEVELS.len()], &[machine])?;
    }
    Ok(())
}

fn check_as(
    case: &Case,
    dialect: Dialect,
    level: Level,
    machines: &[Machine],
) -> Result<(), Failed> {
    let mut build = case.build(level);
    build.dialect = dialect;
    let built = build.build([Input::File(case.path.clone())])?;
    for machine in case.machines(machines) {
        check_on(case, machine, &built.image).map_err(|failed| {
            let message = failed.message().unwrap_or_default();
            format!("{dialect}, {level:?} on {machine} {message}")
        })?;
    }
    Ok(())
}

fn check_on(case: &Case, machine: Machine, image: &Image) -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    let files = fs::read_dir(case.path.with_file_name("files"));
    for file in files.into_iter().flatten().flatten() {
        fs::copy(file.path(), folder.path().join(file.file_name()))?;
    }
    work(case, machine, folder.path(), image, "script")?;
    if case.companion("saved.script").is_some() {
        let saved = Image::from_file(fs::read(folder.path().join("!RunImage,ff8"))?);
        work(case, machine, folder.path(), &saved, "saved.script")?;
    }
    Ok(())
}

/// Runs an image with the script that has an extension.
fn work(
    case: &Case,
    machine: Machine,
    folder: &Path,
    image: &Image,
    extension: &str,
) -> Result<(), Failed> {
    let mut run = case.run(machine, folder);
    let expected = match case.companion(extension) {
        Some(script) => {
            let script = String::from_utf8(script)?;
            run.script = Some(Script::parse(&script, folder)?);
            expectations(&script)
        }
        None => String::from_utf8(case.companion("out").ok_or("has no script or .out file")?)?,
    };
    let outcome = run.run(image);
    // RISC OS 3.1 gives error boxes another title.
    let mut printed = transcript(&outcome).replace("Message from ", "Error from ");
    if outcome.status != 0 {
        printed += &format!("status {}\n", outcome.status);
    }
    let agree = |(line, wanted): (&str, &str)| wanted == "<banner>" || line.trim_end() == wanted;
    let as_long = printed.lines().count() == expected.lines().count();
    if as_long && printed.lines().zip(expected.lines()).all(agree) {
        return Ok(());
    }
    Err(format!("printed:\n{printed}\ninstead of:\n{expected}").into())
}

fn expectations(script: &str) -> String {
    let lines = script.lines().filter_map(|line| line.strip_prefix("#>"));
    lines
        .map(|line| format!("{}\n", line.strip_prefix(' ').unwrap_or(line)))
        .collect()
}
