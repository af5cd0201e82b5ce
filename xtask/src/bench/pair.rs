//! One algorithm in Forth and in C: how to build each, and how to run it and check its answer.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, anyhow, ensure};
use armforth::{Build, Image, Input, Level, Machine, Outcome, Run};

use crate::tool::{GCC, Tool};

/// What every benchmark reads from the keyboard.
pub const KEY: &str = "5";

/// The version of gcc whose figures are in the folder's README.
const RECORDED_VERSION: &str = "12.2.1";

pub const SHELL: Tool = Tool {
    program: "sh",
    package: "a POSIX shell",
};

/// `NAME.fth`, `NAME.c` and `NAME.out`.
pub struct Pair {
    pub name: String,
    pub answer: String,
    /// The ticks and bytes of gcc's code, if the folder's README gives them.
    pub record: Option<(u64, usize)>,
}

impl Pair {
    /// The pairs with these names, or else all of them. Those in the README come first.
    pub fn named(names: &[String]) -> Result<Vec<Pair>> {
        let readme = fs::read_to_string(folder().join("README.md"))?;
        let mut names = names.to_vec();
        if names.is_empty() {
            for entry in fs::read_dir(folder())? {
                let file = entry?.file_name().to_string_lossy().into_owned();
                names.extend(file.strip_suffix(".fth").map(str::to_owned));
            }
        }
        let pair = |name: String| {
            let answer = fs::read_to_string(folder().join(format!("{name}.out")))
                .map_err(|_| anyhow!("there is no benchmark `{name}`"))?;
            let record = record(&readme, &name);
            Ok(Pair {
                name,
                answer,
                record,
            })
        };
        let mut pairs = names.into_iter().map(pair).collect::<Result<Vec<Pair>>>()?;
        pairs.sort_by_key(|pair| (pair.record.is_none(), pair.name.clone()));
        Ok(pairs)
    }

    pub fn file(&self, extension: &str) -> PathBuf {
        folder().join(&self.name).with_extension(extension)
    }

    pub fn build(&self, level: Level) -> Result<Image> {
        Ok(forth2012(level)?
            .build([Input::File(self.file("fth"))])?
            .image)
    }

    pub fn build_c(&self) -> Result<Image> {
        gcc_version()?;
        let scratch = tempfile::tempdir()?;
        SHELL.run(|command| {
            command.arg(folder().join("build-c")).arg(self.file("c"));
            command.current_dir(&scratch)
        })?;
        let file = scratch.path().join(format!("{},ff8", self.name));
        Ok(Image::from_file(fs::read(file)?))
    }

    /// Runs either program, which must print the answer.
    pub fn run(&self, image: &Image, profile: bool) -> Result<Outcome> {
        let mut run = arm2(KEY);
        run.slot = Some(600 << 10);
        run.profile = profile;
        let outcome = run.run(image);
        ensure!(
            outcome.status == 0 && outcome.output == self.answer.as_bytes(),
            "the {} {} printed {:?}, not {:?}. {}",
            image.mode().map_or("C", |_| "Forth"),
            self.name,
            String::from_utf8_lossy(&outcome.output),
            self.answer,
            outcome.problem.as_deref().unwrap_or_default()
        );
        Ok(outcome)
    }

    /// With the same gcc, our counts must be exactly the README's.
    pub fn check_record(&self, ticks: u64, bytes: usize) -> Result<()> {
        let Some(record) = self.record else {
            return Ok(());
        };
        ensure!(
            record == (ticks, bytes) || gcc_version()? != RECORDED_VERSION,
            "the C {} takes {ticks} ticks and {bytes} bytes, but the README has {record:?}",
            self.name
        );
        Ok(())
    }
}

pub fn folder() -> PathBuf {
    crate::root().join("tests/bench")
}

/// A build in the benchmarks' dialect. Like the C, it does not select a screen mode.
pub fn forth2012(level: Level) -> Result<Build> {
    let mut build = Build::default();
    build.dialect = "forth2012".parse().map_err(anyhow::Error::msg)?;
    build.level = level;
    build.keep_mode = true;
    Ok(build)
}

/// A run on the machine with an ARM2, at which some keys are typed.
pub fn arm2(keys: &str) -> Run {
    let mut run = Run::default();
    run.machine = Machine::A310;
    run.limit = 5_000_000_000;
    run.type_in(keys);
    run
}

fn gcc_version() -> Result<String> {
    let version = GCC.run(|command| command.arg("-dumpversion"))?;
    Ok(String::from_utf8_lossy(&version).trim().to_owned())
}

/// Reads the row `| name | ticks | instructions | bytes |`.
fn record(readme: &str, name: &str) -> Option<(u64, usize)> {
    let start = format!("| {name} |");
    let row = readme.lines().find_map(|line| line.strip_prefix(&start))?;
    let row = row.replace([',', ' '], "");
    let mut figures = row.split('|');
    Some((figures.next()?.parse().ok()?, figures.nth(1)?.parse().ok()?))
}
