//! `armforth run`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use armforth::{Diagnostic, Image, Input, Machine, Outcome};
use armforth_riscos::{FileType, aif};
use clap::Args;

use super::keyboard::Keyboard;
use super::source::{BuildFlags, kilobytes};
use super::{note, one_of};

#[derive(Args)]
pub struct Run {
    /// Source files to build, or one Absolute.
    #[arg(required = true, value_name = "SOURCE|IMAGE")]
    files: Vec<PathBuf>,
    /// The program's arguments, which are joined by spaces.
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<String>,
    /// Write the VDU bytes to standard output as they are, rather than plain text.
    #[arg(long)]
    raw: bool,
    /// End with the number of ARM2 clock ticks and of instructions.
    #[arg(long)]
    stats: bool,
    /// End with the ticks that each word took.
    #[arg(long)]
    profile: bool,
    /// Stop the program after this many million instructions.
    #[arg(long, value_name = "MILLIONS")]
    limit: Option<u64>,
    #[command(flatten)]
    computer: MachineFlags,
    #[command(flatten)]
    flags: BuildFlags,
}

#[derive(Args)]
#[command(next_help_heading = "The emulated machine")]
pub struct MachineFlags {
    /// The computer.
    #[arg(long, default_value = "pi", value_parser = one_of(Machine::ALL.map(|machine| (machine.name(), machine)).to_vec()))]
    machine: Machine,
    /// Its application memory [default: 640, growing if the program asks].
    #[arg(long, value_name = "KB", value_parser = kilobytes)]
    slot: Option<u32>,
    /// The folder that it sees as its disc.
    #[arg(long, default_value = ".")]
    dir: PathBuf,
}

impl MachineFlags {
    /// A run that prints on standard output.
    pub fn configure(&self) -> Result<armforth::Run, Diagnostic> {
        if !self.dir.is_dir() {
            return Err(Diagnostic::error(format!(
                "{} is not a folder",
                self.dir.display()
            )));
        }
        let mut run = armforth::Run::default();
        run.machine = self.machine;
        run.slot = self.slot;
        run.folder = Some(self.dir.clone());
        run.output = Some(Box::new(std::io::stdout()));
        Ok(run)
    }
}

impl Run {
    pub fn execute(self) -> Result<ExitCode, Diagnostic> {
        let keyboard = Keyboard::new();
        let mut run = self.computer.configure()?;
        let image = match self.files.as_slice() {
            [file] if is_image(file) => read_image(file)?,
            sources => {
                self.flags
                    .build(self.flags.configure(&keyboard), sources)?
                    .image
            }
        };

        let title = self
            .files
            .last()
            .map(|file| Input::File(file.clone()).title())
            .unwrap_or_default();
        run.command_line = std::iter::once(title.replace(' ', "\u{A0}"))
            .chain(self.arguments)
            .collect::<Vec<String>>()
            .join(" ");
        run.keyboard = Box::new(keyboard);
        run.raw = self.raw;
        run.profile = self.profile;
        run.limit = self
            .limit
            .map_or(run.limit, |millions| millions.saturating_mul(1_000_000));

        let outcome = run.run(&image);
        if let Some(problem) = &outcome.problem {
            note(format!("armforth: {problem}"));
        }
        show_profile(&outcome);
        if self.stats {
            note(format!(
                "ticks {} instructions {}",
                outcome.ticks, outcome.instructions
            ));
        }
        Ok(ExitCode::from(outcome.status as u8))
    }
}

/// Whether a file is an Absolute, by its type suffix or else by its header.
fn is_image(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let has_header =
        || armforth_riscos::read_file(path).is_ok_and(|file| !matches!(aif::read(&file), Ok(None)));
    armforth_riscos::split_type_suffix(&name).1 == Some(FileType::ABSOLUTE)
        || path.is_file() && has_header()
}

fn read_image(path: &Path) -> Result<Image, Diagnostic> {
    let file = armforth_riscos::read_file(path).map_err(Diagnostic::error)?;
    aif::read(&file).map_err(|error| Diagnostic::error(format!("{}: {error}", path.display())))?;
    Ok(Image::from_file(file))
}

fn show_profile(outcome: &Outcome) {
    if !outcome.profile.is_empty() {
        note(format!("{:>12} {:>6}  word", "ticks", "%"));
    }
    for (word, ticks) in &outcome.profile {
        note(format!(
            "{ticks:12} {:6.1}  {word}",
            100.0 * *ticks as f64 / outcome.ticks as f64
        ));
    }
}
