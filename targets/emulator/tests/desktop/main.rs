//! Tests of the screen, the window manager and scripts, as ARM programs.

mod calls;
mod probes;
mod random;
mod sessions;

use std::fs;
use std::path::{Path, PathBuf};

use armforth_arm::{Addr, Architecture, Assembler};
use armforth_emulator::{Config, Emulator, Machine, Stop};

fn test_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests")
        .join(name)
}

/// Assembles a program that can include the probes' macros.
fn assemble(source: &str) -> Vec<u8> {
    let includes = |name: &str| fs::read_to_string(test_path("probes").join(name)).ok();
    let assembler = Assembler::new(Architecture::V2).with_includes(includes);
    assembler
        .flat("test.s", source, Addr(0x8000))
        .unwrap_or_else(|error| panic!("{error}"))
}

fn sample_task() -> Vec<u8> {
    assemble(&fs::read_to_string(test_path("desktop/task.s")).unwrap())
}

fn start(machine: Machine, folder: &Path, image: &[u8]) -> Emulator {
    let mut emulator = Emulator::new(Config {
        machine,
        folder: Some(folder.to_owned()),
        ..Config::default()
    });
    emulator.load(image, "Test").unwrap();
    emulator
}

/// The output of a run, followed by how it ended unless that was by running out of input.
fn finish(emulator: &mut Emulator) -> String {
    let ending = match emulator.run(500_000_000) {
        Stop::InputEnded => String::new(),
        Stop::Exit(code) => format!("<exit {code}>\n"),
        Stop::Fault(fault) => format!("<{}>\n", fault.problem),
        other => format!("<{other:?}>\n"),
    };
    String::from_utf8(emulator.take_output()).unwrap() + &ending
}
