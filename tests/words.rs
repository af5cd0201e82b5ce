//! Each `words/*/NAME.fth` tests some words, one assertion a line, wherever words can run.
//!
//! `T{ code -> expected }T` holds if both sides print the same and leave the same stack. It is
//! interpreted at build time and by the resident system, and also compiled into a turnkey program.
//! `I{ ... }I` is for code that
//! can only be interpreted. Any other line is read as it stands; a turnkey program has read all such
//! lines before its first assertion runs.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::Mutex;

use armforth::{Build, Dialect, Image, Input, Level, Machine, Source};
use armforth_tests::{Case, LEVELS, Printed, transcript};
use libtest_mimic::Failed;

/// Prints the stack, top first, and a mark. It means the same in every dialect.
const PRELUDE: &str = ": TEST-END  DECIMAL 124 EMIT  BEGIN DEPTH WHILE . REPEAT  96 EMIT 96 EMIT ;";
const MARK: &str = "``";

pub fn check(case: &Case) -> Result<(), Failed> {
    at_build_time(case)?;
    in_a_turnkey_program(case)?;
    in_the_resident_system(case)
}

fn at_build_time(case: &Case) -> Result<(), Failed> {
    let (folder, printed) = (tempfile::tempdir()?, Printed::default());
    let mut build = case.build(Level::Plain);
    build.folder = Some(folder.path().to_owned());
    build.output = Box::new(printed.clone());
    build.keyboard = Box::new(armforth_emulator::Typed(
        case.companion("in").unwrap_or_default(),
    ));
    build
        .check([source(case, interpreted(case))?])
        .map_err(|error| format!("at build time: {error:#}"))?;
    judge("at build time", &printed.text(), assertions(case).collect())
}

fn in_a_turnkey_program(case: &Case) -> Result<(), Failed> {
    for level in case.share(LEVELS) {
        let built = case.build(level).build([source(case, compiled(case))?]);
        let image = built
            .map_err(|error| format!("as a turnkey program: {error:#}"))?
            .image;
        for machine in case.machines(&Machine::ALL) {
            let folder = tempfile::tempdir()?;
            let printed = transcript(&case.run(machine, folder.path()).run(&image));
            judge(
                &format!("{level:?} on {machine}"),
                &printed,
                assertions(case)
                    .filter(|assertion| assertion.compiles)
                    .collect(),
            )?;
        }
    }
    Ok(())
}

fn in_the_resident_system(case: &Case) -> Result<(), Failed> {
    const COMMAND: &str = "INCLUDE WordTest";
    let system = system(case.dialect())?;
    for machine in case.machines(&Machine::ALL) {
        let folder = tempfile::tempdir()?;
        copy_folders(case.path.parent().ok_or("no folder")?, folder.path())?;
        fs::write(folder.path().join("WordTest"), interpreted(case))?;
        let mut run = case.run(machine, folder.path());
        let keys = case.companion("in").unwrap_or_default();
        run.type_in([COMMAND.as_bytes(), b"\n", &keys].concat());
        let printed = transcript(&run.run(&system));
        let results = printed.split_once(&format!("{COMMAND} "));
        judge(
            &format!("in the resident system on {machine}"),
            results.map_or(&printed, |(_, results)| results),
            assertions(case).collect(),
        )?;
    }
    Ok(())
}

/// A dialect's mode 4 system, which is built once.
fn system(dialect: Dialect) -> Result<Image, Failed> {
    static SYSTEMS: Mutex<BTreeMap<&str, Image>> = Mutex::new(BTreeMap::new());
    let mut systems = SYSTEMS.lock()?;
    if !systems.contains_key(dialect.name()) {
        let mut build = Build::default();
        build.dialect = dialect;
        build.mode = Some(4);
        systems.insert(dialect.name(), build.build([])?.image);
    }
    Ok(systems[dialect.name()].clone())
}

/// Copies the folders inside a folder, which hold the files that its tests load.
fn copy_folders(from: &Path, to: &Path) -> std::io::Result<()> {
    for folder in fs::read_dir(from)?.flatten() {
        let (from, to) = (folder.path(), to.join(folder.file_name()));
        if from.is_dir() {
            fs::create_dir(&to)?;
            for file in fs::read_dir(&from)?.flatten() {
                if file.path().is_file() {
                    fs::copy(file.path(), to.join(file.file_name()))?;
                }
            }
            copy_folders(&from, &to)?;
        }
    }
    Ok(())
}

struct Assertion<'a> {
    line: &'a str,
    sides: [&'a str; 2],
    compiles: bool,
}

fn assertion(line: &str) -> Option<Assertion<'_>> {
    let between = |open: &str, close: &str| {
        line.strip_prefix(open)?
            .rsplit_once(close)
            .map(|(inside, _)| inside)
    };
    let (code, expected) = between("T{", "}T")
        .or(between("I{", "}I"))?
        .rsplit_once(" -> ")?;
    Some(Assertion {
        line,
        sides: [code, expected],
        compiles: line.starts_with('T'),
    })
}

fn assertions(case: &Case) -> impl Iterator<Item = Assertion<'_>> {
    case.text.lines().filter_map(assertion)
}

/// The file with each assertion run where it stands. Its lines keep their numbers.
fn interpreted(case: &Case) -> String {
    let rewrite = |line: &str| {
        assertion(line).map_or(
            line.into(),
            |Assertion {
                 sides: [code, expected],
                 ..
             }| format!("{code} TEST-END {expected} TEST-END"),
        )
    };
    format!(
        "{PRELUDE} {}\n",
        case.text
            .lines()
            .map(rewrite)
            .collect::<Vec<String>>()
            .join("\n")
    )
}

/// The file with each assertion made a word, and a `MAIN` that runs them in order.
fn compiled(case: &Case) -> String {
    let (mut text, mut main) = (format!("{PRELUDE} "), String::new());
    for (number, line) in case.text.lines().enumerate() {
        match assertion(line) {
            None => text += line,
            Some(Assertion {
                compiles: false, ..
            }) => {}
            Some(Assertion {
                sides: [code, expected],
                ..
            }) => {
                text += &format!(": TEST-{number}A {code} ; : TEST-{number}B {expected} ;");
                main += &format!(" TEST-{number}A TEST-END TEST-{number}B TEST-END\n");
            }
        }
        text += "\n";
    }
    format!("{text}: MAIN\n{main};\n")
}

fn source(case: &Case, text: String) -> Result<Input, Failed> {
    Ok(Input::Text(Source::decode(
        case.path.display().to_string(),
        text.as_bytes(),
    )?))
}

fn judge(place: &str, printed: &str, assertions: Vec<Assertion>) -> Result<(), Failed> {
    let mut results = printed.split_inclusive(MARK);
    let mut failures = String::new();
    for Assertion { line, .. } in assertions {
        let (got, expected) = (
            results.next().unwrap_or_default(),
            results.next().unwrap_or_default(),
        );
        if !expected.ends_with(MARK) {
            return Err(
                format!("{place}:\n{failures}{line}\n    did not finish: {got}{expected}").into(),
            );
        }
        if got != expected {
            failures += &format!(
                "{line}\n    gave {got:?} instead of {expected:?} (printed|stack, top first)\n"
            );
        }
    }
    if failures.is_empty() {
        Ok(())
    } else {
        Err(format!("{place}:\n{failures}").into())
    }
}
