//! `armforth libraries`.

use std::path::PathBuf;
use std::process::ExitCode;

use armforth::Diagnostic;
use clap::Args;

#[derive(Args)]
pub struct Libraries {
    /// The folder in which to make `swi`.
    #[arg(default_value = ".")]
    folder: PathBuf,
}

impl Libraries {
    pub fn execute(self) -> Result<ExitCode, Diagnostic> {
        for (name, text) in armforth_front::swi_libraries() {
            let path = self.folder.join(name);
            let folder = path.parent().unwrap_or(&self.folder);
            std::fs::create_dir_all(folder).map_err(|cause| {
                Diagnostic::error(format!("cannot make {}: {cause}", folder.display()))
            })?;
            armforth_riscos::write_file(&path, text.as_bytes()).map_err(Diagnostic::error)?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
