//! The flags that say how source is to be read and built, which several commands share.

use std::io::Read;
use std::path::{Path, PathBuf};

use armforth::{Build, Built, Diagnostic, Dialect, Input, Level, Source, Target};
use clap::Args;

use super::keyboard::Keyboard;
use super::{note, one_of, report};

#[derive(Args)]
pub struct DialectFlag {
    /// The language of the source.
    #[arg(long, default_value = "armforth", value_parser = dialect_parser())]
    pub dialect: Dialect,
}

pub fn dialect_parser() -> impl clap::builder::TypedValueParser<Value = Dialect> {
    one_of(Dialect::all().iter().map(|&it| (it.name(), it)).collect())
}

#[derive(Args)]
#[command(next_help_heading = "Building")]
pub struct BuildFlags {
    #[command(flatten)]
    pub language: DialectFlag,
    /// The CREATE-PROG mode, for source that has no CREATE-PROG [default: 5].
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..=5))]
    pub mode: Option<u32>,
    /// The entry word or a phrase, for source that has no CREATE-PROG [default: MAIN].
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    entry: Option<String>,
    /// What the program is called, for source that has no CREATE-PROG [default: the last source's name].
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// -O0 ships the plain form, -O2 is fastest and -Os smallest.
    #[arg(short = 'O', long = "optimise", alias = "optimize", value_name = "LEVEL", default_value = "2", overrides_with = "level", value_parser = one_of(vec![("0", Level::Plain), ("2", Level::Fast), ("s", Level::Small)]))]
    level: Level,
    /// Check the stacks and arrays as the program runs, and name the words that fail. It is not optimised.
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    checked: Option<bool>,
    /// The oldest machine that the program must run on.
    #[arg(long, default_value = "any", value_parser = one_of(Target::NAMES.to_vec()))]
    pub target: Target,
    /// Do not select MODE 0 at the start, as suits a command-line tool.
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    keep_mode: Option<bool>,
    /// A folder in which to look for the files that the source loads.
    #[arg(long = "library-paths", alias = "library-path", value_name = "FOLDER")]
    library_paths: Vec<PathBuf>,
    /// A folder in which to look for pictures, sounds and other assets.
    #[arg(long, value_name = "FOLDER")]
    assets: Vec<PathBuf>,
    /// Link an ARM ELF object, whose functions C-FUNCTION can then name.
    #[arg(long, value_name = "FILE.o")]
    link: Vec<PathBuf>,
    /// The size of the data stack.
    #[arg(long, value_name = "KB", value_parser = kilobytes)]
    data_stack: Option<u32>,
    /// The size of the return stack.
    #[arg(long, value_name = "KB", value_parser = kilobytes)]
    return_stack: Option<u32>,
    /// The room to make sure of for ALLOT while the program runs.
    #[arg(long, value_name = "KB", value_parser = kilobytes)]
    dictionary: Option<u32>,
    /// How many million instructions may run at build time [default: ten seconds' worth].
    #[arg(long, value_name = "MILLIONS")]
    budget: Option<u64>,
    /// Say why any word was not fully optimised.
    #[arg(long)]
    explain: bool,
}

impl BuildFlags {
    pub fn is_checked(&self) -> bool {
        self.checked == Some(true)
    }

    /// A build that has no keyboard, and shows nothing.
    pub fn settings(&self) -> Build {
        let mut build = Build::default();
        build.dialect = self.language.dialect;
        build.level = self.level;
        build.checked = self.is_checked();
        build.target = self.target;
        build.mode = self.mode;
        build.entry = self.entry.clone();
        build.title = self.title.clone();
        build.keep_mode = self.keep_mode == Some(true);
        build.search_path = [self.library_paths.as_slice(), &self.assets].concat();
        build.objects = self.link.clone();
        build.sizes.data_stack = self.data_stack;
        build.sizes.return_stack = self.return_stack;
        build.sizes.dictionary = self.dictionary;
        build.budget = self
            .budget
            .map_or(build.budget, |millions| millions.saturating_mul(1_000_000));
        build.folder = std::env::current_dir().ok();
        build.on_file_read = Some(|path| super::watch::note([path]));
        build
    }

    /// A build that reads the keyboard from standard input, and prints on standard error.
    pub fn configure(&self, keyboard: &Keyboard) -> Build {
        let mut build = self.settings();
        build.progress = super::progress::watcher();
        build.keyboard = Box::new(keyboard.for_build());
        build.output = Box::new(super::output::Errors);
        build
    }

    /// Builds some files, and shows the warnings.
    pub fn build(&self, build: Build, sources: &[PathBuf]) -> Result<Built, Diagnostic> {
        Ok(self.review(build.build(inputs(sources)?)?, sources))
    }

    /// Shows the warnings of a build.
    pub fn review(&self, mut built: Built, sources: &[PathBuf]) -> Built {
        // It may have been redirected from a file.
        built.inputs.extend(
            sources
                .iter()
                .any(|it| is_stdin(it))
                .then(|| "/dev/stdin".into()),
        );
        built.warnings.iter().for_each(report);
        if self.explain {
            for (word, reason) in &built.reasons {
                note(format!("{word}: {reason}"));
            }
            if built.reasons.is_empty() && self.level != Level::Plain && !self.is_checked() {
                note("every word that the program uses is fully optimised");
            }
        }
        built
    }
}

/// A build with only those settings that suit another program too.
pub fn for_another_task(mut build: Build) -> Build {
    (build.mode, build.entry, build.title) = (None, None, None);
    build.objects.clear();
    build
}

/// What standard input is called when it is the source.
const STDIN: &str = "stdin";

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn inputs(sources: &[PathBuf]) -> Result<Vec<Input>, Diagnostic> {
    let input = |path: &PathBuf| {
        if !is_stdin(path) {
            return Ok(Input::File(path.clone()));
        } else if super::watch::is_watched() {
            return Err(Diagnostic::error(
                "--watch cannot read standard input again",
            ));
        }
        let mut bytes = Vec::new();
        let mut stdin = std::io::stdin().take(armforth_source::MAX_SIZE as u64 + 1);
        (stdin.read_to_end(&mut bytes))
            .map_err(|error| Diagnostic::error(format!("cannot read standard input: {error}")))?;
        Source::decode(STDIN, &bytes)
            .map(Input::Text)
            .map_err(Diagnostic::error)
    };
    sources.iter().map(input).collect()
}

/// What a program is called: the name of its last file.
pub fn title(files: &[PathBuf]) -> String {
    match files.last() {
        Some(file) if is_stdin(file) => STDIN.into(),
        Some(file) => Input::File(file.clone()).title(),
        None => String::new(),
    }
}

/// Reads a number of kilobytes, with or without its K, and gives bytes.
pub fn kilobytes(text: &str) -> Result<u32, String> {
    const MOST: u32 = 511 * 1024;
    let count = text
        .trim_end_matches(['K', 'k'])
        .parse::<u32>()
        .ok()
        .filter(|count| (1..=MOST).contains(count));
    count
        .map(|count| count * 1024)
        .ok_or_else(|| format!("it must be a number of kilobytes from 1 to {MOST}"))
}
