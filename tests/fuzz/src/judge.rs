//! Builds and runs one source at each level, and compares what happens.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use armforth::{Build, Input, Level, Run, Source};

use crate::Trial;

/// Far more instructions than any generated program needs.
const INSTRUCTION_LIMIT: u64 = 50_000_000;

/// How a level went wrong. At [`Level::Plain`], the generator may be at fault.
#[derive(Debug)]
pub struct Failure {
    level: Level,
    kind: Kind,
    detail: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Panicked,
    Refused,
    Stopped,
    Differed,
}

pub fn compare(trial: &Trial, source: &str) -> Result<(), Failure> {
    let expected = output(trial, source, Level::Plain)?;
    for level in [Level::Fast, Level::Small] {
        let printed = output(trial, source, level)?;
        if printed != expected {
            return Err(Failure {
                level,
                kind: Kind::Differed,
                detail: first_difference(&printed, &expected),
            });
        }
    }
    Ok(())
}

fn output(trial: &Trial, source: &str, level: Level) -> Result<String, Failure> {
    let failure = |kind, detail: &dyn fmt::Display| Failure {
        level,
        kind,
        detail: detail.to_string(),
    };
    let refused = |error: &dyn fmt::Display| failure(Kind::Refused, error);
    let mut build = Build::default();
    build.dialect = trial.dialect().parse().map_err(|error| refused(&error))?;
    build.target = trial.target;
    build.level = level;
    build.keep_mode = true;
    let source = Source::decode("fuzz.fth", source.as_bytes()).map_err(|error| refused(&error))?;
    let built = catch_unwind(AssertUnwindSafe(|| {
        build
            .build([Input::Text(source)])
            .map_err(|error| refused(&error))
    }));
    let built = built.map_err(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied());
        failure(Kind::Panicked, &message.unwrap_or_default())
    })??;

    let mut run = Run::default();
    run.machine = trial.machine;
    run.limit = INSTRUCTION_LIMIT;
    let outcome = run.run(&built.image);
    let printed = String::from_utf8_lossy(&outcome.output).into_owned();
    if outcome.status != 0 {
        let last_line = printed.lines().last().unwrap_or_default();
        return Err(failure(
            Kind::Stopped,
            &outcome.problem.as_deref().unwrap_or(last_line),
        ));
    }
    Ok(printed)
}

fn first_difference(printed: &str, expected: &str) -> String {
    let mut pairs = printed.split(' ').zip(expected.split(' ')).enumerate();
    match pairs.find(|(_, (got, wanted))| got != wanted) {
        Some((index, (got, wanted))) => format!("item {} is {got:?}, not {wanted:?}", index + 1),
        None => format!("{} bytes, not {}", printed.len(), expected.len()),
    }
}

impl Failure {
    pub(crate) fn is_like(&self, other: &Failure) -> bool {
        let is_plain = |failure: &Failure| failure.level == Level::Plain;
        self.kind == other.kind && is_plain(self) == is_plain(other)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flag = match self.level {
            Level::Plain => "-O0",
            Level::Small => "-Os",
            _ => "-O2",
        };
        let what = match self.kind {
            Kind::Panicked => "the compiler panicked",
            Kind::Refused => "the build failed",
            Kind::Stopped => "the run failed",
            Kind::Differed => "the output differs from that of -O0",
        };
        write!(f, "at {flag} {what}: {}", self.detail)
    }
}
