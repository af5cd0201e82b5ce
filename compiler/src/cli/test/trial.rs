//! Builds one test, and runs it on one machine, with a disc of its own.

use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::OnceLock;

use armforth::{Build, Built, Diagnostic, Input, Machine, Outcome, Run, Source};
use armforth_emulator::Typed;

use super::assertions::{self, Assertions};
use super::discover::{Kind, Test};
use super::snapshot::Snapshot;
use crate::cli::contents::Contents;
use crate::cli::output::Printed;
use crate::cli::run::{failures, read_script};
use crate::cli::source::{BuildFlags, for_another_task, title};
use crate::cli::watch;

/// What every test shares.
pub struct Bench<'a> {
    pub flags: &'a BuildFlags,
    /// The source of the program that is being tested.
    pub sources: &'a [PathBuf],
    /// What goes round it, if it is a project's.
    pub contents: Option<&'a Contents>,
    pub limit: u64,
    pub slot: Option<u32>,
    pub main: OnceLock<Result<Built, Diagnostic>>,
}

/// What a test gave on one machine.
#[derive(Default)]
pub struct Trial {
    /// What is wrong, whatever was expected.
    pub failures: Vec<Diagnostic>,
    /// The errors that ended the program, which are wrong unless its output was expected.
    pub errors: Vec<Diagnostic>,
    pub snapshots: Vec<Snapshot>,
}

impl Trial {
    pub fn failed(failures: Vec<Diagnostic>) -> Trial {
        Trial {
            failures,
            ..Trial::default()
        }
    }
}

impl Bench<'_> {
    /// Runs a test. `own` keeps its program for the other machines.
    pub fn run(
        &self,
        test: &Test,
        own: &OnceLock<Result<Built, Diagnostic>>,
        machine: Machine,
    ) -> Trial {
        self.try_run(test, own, machine)
            .unwrap_or_else(|error| Trial::failed(vec![error]))
    }

    fn try_run(
        &self,
        test: &Test,
        own: &OnceLock<Result<Built, Diagnostic>>,
        machine: Machine,
    ) -> Result<Trial, Diagnostic> {
        let disc = tempfile::tempdir().map_err(cannot("make a disc for the test"))?;
        let disc = disc.path();
        if test.file("files").is_dir() {
            copy_folder(&test.file("files"), disc, 0).map_err(cannot("copy the test's files"))?;
        }
        let mut run = self.configure(test, machine, disc)?;
        let outcome = match &test.kind {
            Kind::Script(path) => return self.read_script(test, path, run),
            Kind::Assertions(path, split) => {
                let assertions = Assertions::read(path, *split)?;
                let built = own.get_or_init(|| {
                    let mut build = self.on_sources();
                    assertions.configure(&mut build, path)?;
                    build.build([])
                });
                let file = disc.join(assertions::FILE);
                fs::write(file, assertions.rest()).map_err(cannot("write the test's disc"))?;
                run.command_line = format!("Program {}", assertions::FILE);
                let outcome = run.run(&built.as_ref().map_err(Clone::clone)?.image);
                return Ok(Trial::failed(
                    [
                        assertions.failures(&outcome),
                        failures(&outcome),
                        unanswered(&outcome),
                    ]
                    .concat(),
                ));
            }
            Kind::Program(path) => {
                let built =
                    own.get_or_init(|| self.on_sources().build([Input::File(path.clone())]));
                run.run(&built.as_ref().map_err(Clone::clone)?.image)
            }
            Kind::Main => {
                let image = &self.main(test)?.image;
                match self.contents {
                    Some(contents) => run.run_packaged(image, &contents.install(image, disc)?),
                    None => run.run(image),
                }
            }
        };
        Ok(judge(test, outcome))
    }

    fn main(&self, test: &Test) -> Result<&Built, Diagnostic> {
        if self.sources.is_empty() {
            let message = format!("{} has no program to run", test.stem.display());
            return Err(Diagnostic::error(message)
                .help("put one beside it, name one with --source, or run the tests in a project"));
        }
        let sources = self.sources.iter().cloned().map(Input::File);
        let built = self
            .main
            .get_or_init(|| self.flags.settings().build(sources));
        built.as_ref().map_err(Clone::clone)
    }

    /// A build that starts with the words of the program that is being tested.
    fn on_sources(&self) -> Build {
        let mut build = self.flags.settings();
        if !self.sources.is_empty() {
            build.preamble = self.sources.iter().cloned().map(Input::File).collect();
            (build.mode, build.entry) = (None, None);
        }
        build
    }

    fn configure(&self, test: &Test, machine: Machine, disc: &Path) -> Result<Run, Diagnostic> {
        let text = |extension: &str| {
            let path = test.file(extension);
            let source = path.is_file().then(|| Source::read(&path)).transpose();
            source.map_err(Diagnostic::error)
        };
        let arguments = text("args")?.map(|it| it.text().trim().replace('\n', " "));
        let name = self.flags.title.clone();
        let name = name.unwrap_or_else(|| title(&[test.file("fth")]));
        let mut run = Run::default();
        run.machine = machine;
        run.slot = self.slot;
        run.folder = Some(disc.to_owned());
        run.limit = self.limit;
        run.backtraces = true;
        run.command_line =
            Vec::from_iter([name.replace(' ', "\u{A0}")].into_iter().chain(arguments)).join(" ");
        run.keyboard = Box::new(Typed(fs::read(test.file("in")).unwrap_or_default()));
        let script = test.file("script");
        run.script = script.is_file().then(|| read_script(&script)).transpose()?;
        run.keep_screenshots = true;
        run.build_tasks(|| for_another_task(self.flags.settings()))?;
        Ok(run)
    }

    /// Reads source that has no entry word. It runs at build time, and so on no machine.
    fn read_script(&self, test: &Test, path: &Path, run: Run) -> Result<Trial, Diagnostic> {
        let (mut build, printed) = (self.on_sources(), Printed::default());
        (build.folder, build.keyboard) = (run.folder, run.keyboard);
        build.command_line = run.command_line;
        build.output = Box::new(printed.clone());
        build.check([Input::File(path.to_owned())])?;
        let (path, contents) = (test.file("out"), printed.take());
        Ok(Trial {
            snapshots: vec![Snapshot { path, contents }],
            ..Trial::default()
        })
    }
}

/// Sorts what a program did into failures, and what is to be compared.
fn judge(test: &Test, outcome: Outcome) -> Trial {
    let mut trial = Trial::default();
    match outcome.problem {
        Some(_) => trial.failures = failures(&outcome),
        None => trial.errors = failures(&outcome),
    }
    // A task or a prompt carries on after showing an error.
    trial.errors.retain(|_| outcome.status != 0);
    trial.failures.extend(unanswered(&outcome));

    let mut contents = outcome.output;
    if outcome.status != 0 {
        let line_is_open = contents.last().is_some_and(|&byte| byte != b'\n');
        let start = if line_is_open { "\n" } else { "" };
        contents.extend(format!("{start}[return code {}]\n", outcome.status).bytes());
    }
    let path = test.file("out");
    let folder = test.stem.parent().unwrap_or(Path::new(""));
    // A script may do all of its checking with `expect` and pictures.
    if !contents.is_empty() || path.exists() || !test.file("script").exists() {
        trial.snapshots.push(Snapshot { path, contents });
    }
    for (name, contents) in outcome.screenshots {
        let path = folder.join(&name);
        let is_below = name
            .components()
            .all(|it| matches!(it, Component::Normal(_)));
        let is_png = name.extension().is_some_and(|it| it == "png");
        if !is_below || !is_png || trial.snapshots.iter().any(|it| it.path == path) {
            let error = Diagnostic::error(format!("a test's screenshot cannot be called {name:?}"));
            let help = "give each its own name that ends in .png, in or below the script's folder";
            trial.failures.push(error.help(help));
        }
        trial.snapshots.push(Snapshot { path, contents });
    }
    trial
}

fn unanswered(outcome: &Outcome) -> Vec<Diagnostic> {
    let failure = |text| Diagnostic::error(format!("nothing answered the error box: {text}"));
    let mut failures = Vec::from_iter(outcome.unanswered_errors.iter().map(failure));
    if !failures.is_empty() && outcome.problem.is_none() {
        failures.extend(outcome.failures.iter().cloned());
    }
    failures
}

fn cannot(task: &str) -> impl Fn(std::io::Error) -> Diagnostic {
    move |cause| Diagnostic::error(format!("cannot {task}: {cause}"))
}

fn copy_folder(from: &Path, to: &Path, depth: usize) -> std::io::Result<()> {
    const DEEPEST: usize = 24;
    if depth > DEEPEST {
        return Err(std::io::Error::other("its folders are nested too deeply"));
    }
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        watch::note([&from]);
        if from.is_dir() {
            copy_folder(&from, &to, depth + 1)?;
        } else {
            fs::copy(from, to)?;
        }
    }
    Ok(())
}
