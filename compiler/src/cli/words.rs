//! `armforth words`.

use std::process::ExitCode;

use armforth::{Diagnostic, Entry};
use clap::Args;

use super::print;
use super::source::DialectFlag;

#[derive(Args)]
pub struct Words {
    /// The word to describe. With none, every word is listed.
    #[arg(allow_hyphen_values = true)]
    name: Option<String>,
    #[command(flatten)]
    language: DialectFlag,
}

impl Words {
    pub fn execute(self) -> Result<ExitCode, Diagnostic> {
        let entries = match &self.name {
            Some(name) => self.language.dialect.describe(name)?,
            None => self.language.dialect.glossary(),
        };
        print(entries.iter().map(line).collect::<String>())?;
        Ok(ExitCode::SUCCESS)
    }
}

fn line(entry: &Entry) -> String {
    let vocabulary = entry
        .vocabulary
        .as_ref()
        .map_or(String::new(), |vocabulary| format!(" [in {vocabulary}]"));
    format!(
        "{} {}  {}{vocabulary}\n",
        entry.name, entry.effect, entry.description
    )
}
