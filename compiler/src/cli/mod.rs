//! The command line: one module for each command. `docs/reference/command-line.md` is its manual.

mod build;
mod contents;
mod inspect;
mod keyboard;
mod libraries;
mod lsp;
mod new;
mod output;
mod overwrite;
mod package;
mod progress;
mod project;
mod recording;
mod repl;
mod run;
mod script;
mod source;
mod test;
mod watch;
mod words;

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use armforth::Diagnostic;
use clap::{CommandFactory, FromArgMatches, Parser};
use miette::{GraphicalReportHandler, GraphicalTheme};

/// Compile Forth to RISC OS executables, and run them.
#[derive(Parser)]
#[command(name = "armforth", version)]
enum Command {
    /// Start a project, with a program and a test.
    New(new::New),
    /// Make an Absolute (&FF8) from source files.
    Build(build::Build),
    /// Run source files or an Absolute in the emulator.
    Run(run::Run),
    /// Read source files and show what they print, but make nothing.
    Check(build::Check),
    /// Run assertions, programs and scripts on every machine.
    Test(test::Test),
    /// Talk to the interactive system.
    Repl(repl::Repl),
    /// List a dialect's words, describe one, or search for some.
    Words(words::Words),
    /// Describe any Absolute.
    Inspect(inspect::Inspect),
    /// Make an application that is ready to ship.
    Package(package::Package),
    /// Write the SWI libraries as files, for an interactive system to load.
    Libraries(libraries::Libraries),
    /// Be a language server, for an editor.
    Lsp(lsp::Lsp),
    /// Print a script that makes a shell complete armforth's commands and flags.
    Completions {
        /// The shell.
        shell: clap_complete::Shell,
    },
}

/// Does what the command line asks, and gives the exit status.
pub fn main() -> ExitCode {
    execute().unwrap_or_else(|error| {
        report(&error);
        ExitCode::FAILURE
    })
}

fn execute() -> Result<ExitCode, Diagnostic> {
    let strict = || watch::add_flag(Command::command());
    let mut relaxed = project::relax(strict());
    let typed = relaxed.get_matches_mut();
    if let Some(command) = watch::wanted(&typed) {
        return watch::supervise(command);
    }
    watch::follow_watcher();
    let entered = project::enter(&strict(), &typed)?;
    let matches = match &entered {
        Some(entered) => relaxed.try_get_matches_from(&entered.arguments),
        None => strict().try_get_matches(),
    };
    match matches.and_then(|matches| Command::from_arg_matches(&matches)) {
        Ok(command) => command.execute(entered.as_ref()),
        Err(usage) => {
            let _ = usage.print();
            if entered.is_none() && project::sources_wanted(&typed).is_some() {
                note("In a project, armforth.toml gives the sources. `armforth new` makes one.");
            }
            Ok(ExitCode::from(usage.exit_code() as u8))
        }
    }
}

impl Command {
    fn execute(self, entered: Option<&project::Entered>) -> Result<ExitCode, Diagnostic> {
        let project = entered.map(|it| &it.project);
        let contents = entered.map(|it| &it.contents);
        match self {
            Command::New(command) => command.execute(),
            Command::Build(command) => command.execute(project),
            Command::Run(command) => command.execute(contents),
            Command::Check(command) => command.execute(),
            Command::Test(command) => command.execute(contents),
            Command::Repl(command) => command.execute(project.is_some()),
            Command::Words(command) => command.execute(),
            Command::Inspect(command) => command.execute(),
            Command::Package(command) => command.execute(project),
            Command::Libraries(command) => command.execute(),
            Command::Lsp(command) => command.execute(),
            Command::Completions { shell } => completions(shell),
        }
    }
}

fn completions(shell: clap_complete::Shell) -> Result<ExitCode, Diagnostic> {
    let mut script = Vec::new();
    clap_complete::generate(
        shell,
        &mut watch::add_flag(Command::command()),
        "armforth",
        &mut script,
    );
    print(script).map(|()| ExitCode::SUCCESS)
}

/// Shows an error or a warning on standard error.
fn report(diagnostic: &Diagnostic) {
    let coloured = std::io::IsTerminal::is_terminal(&std::io::stderr())
        && std::env::var_os("NO_COLOR").is_none();
    note(render(diagnostic, coloured).trim_end());
}

/// An error or a warning, with the line of source that it is about.
fn render(diagnostic: &Diagnostic, coloured: bool) -> String {
    let theme = if coloured {
        GraphicalTheme::unicode()
    } else {
        GraphicalTheme::unicode_nocolor()
    };
    let mut text = String::new();
    let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
    if handler.render_report(&mut text, diagnostic).is_err() {
        text = format!("{diagnostic}\n");
    }
    text
}

/// Makes a folder, and any that it is to be in.
fn make_folder(folder: &Path) -> Result<(), Diagnostic> {
    std::fs::create_dir_all(folder)
        .map_err(|cause| Diagnostic::error(format!("cannot make {}: {cause}", folder.display())))
}

/// Writes a line to standard error, which may have been closed.
fn note(line: impl std::fmt::Display) {
    output::Errors::start_line();
    let _ = writeln!(std::io::stderr(), "{line}");
}

/// Writes to standard output. It is no error for the reader to have gone.
fn print(bytes: impl AsRef<[u8]>) -> Result<(), Diagnostic> {
    let mut stdout = std::io::stdout();
    match stdout
        .write_all(bytes.as_ref())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(Diagnostic::error(
            format!("cannot write the output: {error}"),
        )),
        _ => Ok(()),
    }
}

/// A parser for one of a fixed set of names, which `--help` and the completions can list.
fn one_of<T: Clone + Send + Sync + 'static>(
    choices: Vec<(&'static str, T)>,
) -> impl clap::builder::TypedValueParser<Value = T> {
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    let names = PossibleValuesParser::new(choices.iter().map(|(name, _)| *name));
    names.try_map(move |given| {
        choices
            .iter()
            .find(|(name, _)| *name == given)
            .map(|(_, value)| value.clone())
            .ok_or("not a choice")
    })
}
