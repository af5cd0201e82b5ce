//! `armforth inspect`.

use std::path::PathBuf;
use std::process::ExitCode;

use armforth::Diagnostic;
use clap::Args;

use super::print;
use super::run::read_image;

#[derive(Args)]
pub struct Inspect {
    /// An Absolute, made by armforth or by anything else.
    image: PathBuf,
    /// Show its code too.
    #[arg(long)]
    disassemble: bool,
}

impl Inspect {
    pub fn execute(self) -> Result<ExitCode, Diagnostic> {
        let image = read_image(&self.image)?;
        print(image.description())?;
        if self.disassemble {
            print(format!("\n{}", image.listing()))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
