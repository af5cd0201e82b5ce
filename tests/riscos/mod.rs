//! What the words for RISC OS and for screens do to the world outside the program.

mod escape;
mod examples;
mod processors;
mod screens;
mod system;

use std::fs;
use std::path::PathBuf;

use armforth::{Build, Image, Input, Outcome, Run, Source};
use armforth_tests::{Printed, transcript};
use tempfile::TempDir;

/// A folder that builds and programs see as their disc.
struct Disc(TempDir);

impl Disc {
    fn new() -> Disc {
        Disc(tempfile::tempdir().expect("a temporary folder"))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).expect(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Input {
        fs::write(self.path(name), contents).expect(name);
        Input::File(self.path(name))
    }

    fn builder(&self) -> Build {
        let mut build = Build::default();
        build.folder = Some(self.path(""));
        build.keep_mode = true;
        build
    }

    fn build(&self, input: Input) -> Image {
        let built = self.builder().build([input]);
        built.unwrap_or_else(|error| panic!("{error:#}")).image
    }

    /// What some source prints as it is read, followed by any error.
    fn check(&self, input: Input) -> String {
        let (mut build, printed) = (self.builder(), Printed::default());
        build.output = Box::new(printed.clone());
        let error = build.check([input]).err();
        printed.text() + &error.map_or(String::new(), |error| format!("{error:#}"))
    }

    fn runner(&self, arguments: &str) -> Run {
        let mut run = Run::default();
        run.folder = Some(self.path(""));
        run.limit = 500_000_000;
        run.command_line = format!("Prog {arguments}");
        run
    }

    fn run(&self, source: &str) -> Outcome {
        self.runner("").run(&self.build(text(source)))
    }

    /// What the interactive system shows when some lines are typed.
    fn type_in(&self, lines: &str) -> String {
        static SYSTEM: std::sync::OnceLock<Image> = std::sync::OnceLock::new();
        let mut run = self.runner("one two");
        run.type_in(lines);
        transcript(&run.run(SYSTEM.get_or_init(|| self.build(text("4 CREATE-PROG")))))
    }
}

fn text(source: &str) -> Input {
    Input::Text(Source::decode("test", source.as_bytes()).expect("text"))
}

#[track_caller]
fn assert_says(report: &str, parts: &[&str]) {
    for part in parts {
        assert!(report.contains(part), "`{part}` is not in:\n{report}");
    }
}
