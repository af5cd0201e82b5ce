//! The interactive system, driven from its keyboard on each machine.
//!
//! A session is a transcript. What follows `> ` on a line is typed, with `<Esc>` for Escape, and
//! the other lines are what the system must answer. Blank lines and runs of spaces do not count.

mod compiler;
mod files;
mod prompt;
mod saving;
mod speed;
mod tools;

use std::fs;
use std::sync::LazyLock;

use armforth::{Build, Dialect, Image, Input, Machine, Outcome, Run, Source};
use armforth_tests::{is_exhaustive, share, transcript};

static ARMFORTH: LazyLock<Image> = LazyLock::new(|| system("armforth", ""));
static FORTH_2012: LazyLock<Image> = LazyLock::new(|| system("forth2012", ""));
static BARE: LazyLock<Vec<(&str, Image)>> = LazyLock::new(|| systems(""));

/// A mode 4 system with some words built in.
fn system(dialect: &str, source: &str) -> Image {
    let mut build = Build::default();
    build.dialect = dialect.parse().unwrap();
    build.mode = Some(4);
    let source = Source::decode("built-in", source.as_bytes()).unwrap();
    build.build([Input::Text(source)]).unwrap().image
}

/// Every dialect, with a system that has some words built in. Unless the run is exhaustive, one
/// dialect stands for each width of cell.
fn systems(source: &str) -> Vec<(&'static str, Image)> {
    let names = Dialect::all().iter().map(|dialect| dialect.name());
    let names = names.filter(|name| is_exhaustive() || ["armforth", "fig"].contains(name));
    names.map(|name| (name, system(name, source))).collect()
}

/// Checks a session with a system on its share of the machines.
fn check(image: &Image, session: &str) {
    for machine in share(session.len(), Machine::ALL) {
        Computer::new(machine).check(image, session);
    }
}

/// A machine with a disc of its own.
struct Computer {
    machine: Machine,
    slot: u32,
    disc: tempfile::TempDir,
}

impl Computer {
    fn new(machine: Machine) -> Computer {
        Computer {
            machine,
            slot: 256 * 1024,
            disc: tempfile::tempdir().unwrap(),
        }
    }

    fn each(test: impl Fn(&mut Computer)) {
        for machine in Machine::ALL {
            test(&mut Computer::new(machine));
        }
    }

    /// Gives each dialect, and its system, one of the machines in turn.
    fn each_dialect(test: impl Fn(&mut Computer, &Image)) {
        static SYSTEMS: LazyLock<Vec<(&str, Image)>> =
            LazyLock::new(|| systems(": BUILT-IN 1 . ;"));
        for ((dialect, image), machine) in SYSTEMS.iter().zip(Machine::ALL.into_iter().cycle()) {
            println!("In {dialect} on {machine}");
            let mut computer = Computer::new(machine);
            computer.slot = 320 * 1024;
            test(&mut computer, image);
        }
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.disc.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    fn saved(&self, name: &str) -> Image {
        Image::from_file(fs::read(self.disc.path().join(format!("{name},ff8"))).unwrap())
    }

    fn prepare(&self) -> Run {
        let mut run = Run::default();
        run.machine = self.machine;
        run.slot = Some(self.slot);
        run.folder = Some(self.disc.path().to_owned());
        run.limit = 500_000_000;
        run
    }

    fn run(&self, image: &Image, typed: &str) -> Outcome {
        let mut run = self.prepare();
        run.type_in(typed);
        run.run(image)
    }

    fn check(&self, image: &Image, session: &str) {
        let typed: String = (session.lines())
            .filter_map(|line| line.trim_start().strip_prefix("> "))
            .map(|line| format!("{line}\n").replace("<Esc>\n", "\x1B"))
            .collect();
        let printed = transcript(&self.run(image, &typed));
        let expected: Vec<String> = (session.lines().map(str::trim_start))
            .map(|line| line.strip_prefix("> ").unwrap_or(line).replace("<Esc>", ""))
            .collect();
        let (_, after_banner) = printed.trim_start().split_once('\n').unwrap_or_default();
        let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(
            words(after_banner),
            words(&expected.join(" ")),
            "on {}, which printed:\n{printed}",
            self.machine
        );
    }
}
