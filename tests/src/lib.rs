//! What the tests of armforth as a whole share. Each test is a Forth file, found by its folder.

use std::fs;
use std::path::{Path, PathBuf};

use armforth::{Build, Dialect, Level, Machine, Outcome, Run, Target};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Every level of optimisation.
pub const LEVELS: [Level; 3] = [Level::Plain, Level::Fast, Level::Small];

/// Whether every test is to try all that it can, as under `cargo xtask exhaustive`.
pub fn is_exhaustive() -> bool {
    std::env::var_os("ARMFORTH_EXHAUSTIVE").is_some()
}

/// How many of something to try: all of them if the run is exhaustive, and otherwise an eighth.
pub fn quota(all: u64) -> u64 {
    if is_exhaustive() {
        all
    } else {
        all.div_ceil(8)
    }
}

/// All the ways to try something if the run is exhaustive. Otherwise the one whose turn it is.
pub fn share<T>(turn: usize, ways: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut ways = Vec::from_iter(ways);
    if is_exhaustive() || ways.is_empty() {
        return ways;
    }
    vec![ways.swap_remove(turn % ways.len())]
}

/// A Forth file that is a test.
///
/// It is in the dialect that its folder is named after, or else in Forth-2012. Lines of the form
/// `\ test: NAME VALUE` give it settings.
pub struct Case {
    /// The file.
    pub path: PathBuf,
    /// Its contents.
    pub text: String,
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    paths
}

impl Case {
    /// The `.fth` files in one of this crate's folders, and in the folders inside it.
    /// Files that lie any deeper are for the tests to load.
    pub fn all_in(folder: &str) -> Vec<Case> {
        let paths = entries(&Path::new(ROOT).join(folder))
            .into_iter()
            .flat_map(|entry| [entries(&entry), vec![entry]].concat())
            .filter(|path| path.extension().is_some_and(|extension| extension == "fth"));
        let read = |path: PathBuf| Case {
            text: String::from_utf8_lossy(&fs::read(&path).expect("a test can be read")).into(),
            path,
        };
        paths.map(read).collect()
    }

    /// Its path within this crate, without the extension.
    pub fn name(&self) -> String {
        let path = self.path.strip_prefix(ROOT).unwrap_or(&self.path);
        path.with_extension("").display().to_string()
    }

    /// Whether the folder that holds it has this name.
    pub fn is_in(&self, folder: &str) -> bool {
        self.path.parent().is_some_and(|it| it.ends_with(folder))
    }

    /// Its [`share`] of the ways to try it, which differs from test to test.
    pub fn share<T>(&self, ways: impl IntoIterator<Item = T>) -> Vec<T> {
        share(self.text.len(), ways)
    }

    /// Its share of some machines, which does not depend on its share of the levels.
    pub fn machines(&self, machines: &[Machine]) -> Vec<Machine> {
        share(self.text.len() / 12, machines.iter().copied())
    }

    /// The value of each setting that has a name.
    pub fn settings<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.text.lines().filter_map(move |line| {
            line.strip_prefix("\\ test: ")?
                .strip_prefix(name)
                .map(str::trim)
        })
    }

    /// The contents of the file beside it that has another extension.
    pub fn companion(&self, extension: &str) -> Option<Vec<u8>> {
        fs::read(self.path.with_extension(extension)).ok()
    }

    /// Its dialect, which the setting `dialect` can give.
    pub fn dialect(&self) -> Dialect {
        let folder = self
            .path
            .parent()
            .and_then(Path::file_name)
            .and_then(|name| name.to_str());
        let names = self.settings("dialect").chain(folder).chain(["forth2012"]);
        names
            .filter_map(|name| name.parse().ok())
            .next()
            .unwrap_or_default()
    }

    /// A build in its dialect, with the settings `mode`, `target`, `entry` and `budget` (in millions).
    pub fn build(&self, level: Level) -> Build {
        let mut build = Build::default();
        build.dialect = self.dialect();
        build.level = level;
        build.mode = self
            .settings("mode")
            .next()
            .and_then(|mode| mode.parse().ok());
        build.target = match self.settings("target").next() {
            Some("riscpc") => Target::RiscPc,
            Some("pi") => Target::Pi,
            _ => Target::Any,
        };
        build.entry = self.settings("entry").next().map(str::to_owned);
        let budget = self
            .settings("budget")
            .next()
            .and_then(|millions| millions.parse::<u64>().ok());
        build.budget = budget.map_or(build.budget, |millions| millions * 1_000_000);
        build
    }

    /// A run in a folder, with its `.in` file as the keyboard and the settings `arguments` and
    /// `slot` (in kilobytes). A program that hangs is stopped.
    pub fn run(&self, machine: Machine, folder: &Path) -> Run {
        let mut run = Run::default();
        run.machine = machine;
        run.folder = Some(folder.to_owned());
        run.limit = 2_000_000_000;
        run.slot = self
            .settings("slot")
            .next()
            .and_then(|size| size.parse::<u32>().ok())
            .map(|size| size * 1024);
        run.type_in(self.companion("in").unwrap_or_default());
        if let Some(arguments) = self.settings("arguments").next() {
            run.command_line = format!("{} {arguments}", run.command_line);
        }
        run
    }
}

/// What a run printed, followed by why it was stopped if it was.
pub fn transcript(outcome: &Outcome) -> String {
    String::from_utf8_lossy(&outcome.output).into_owned()
        + outcome.problem.as_deref().unwrap_or_default()
}

/// A place for what build-time code prints, which can be read afterwards.
#[derive(Clone, Default)]
pub struct Printed(std::rc::Rc<std::cell::RefCell<Vec<u8>>>);

impl Printed {
    /// The text so far.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.0.borrow()).into_owned()
    }
}

impl std::io::Write for Printed {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
