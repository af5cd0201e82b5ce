//! `cargo xtask build-image`.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use clap::Args;

/// The one flag that an example may need. If so, its opening comment gives it.
const KEEP_MODE: &str = "--keep-mode";

#[derive(Args)]
pub struct Options {
    /// The arguments of `armforth build`.
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub fn run(options: &Options) -> Result<()> {
    if !options.arguments.is_empty() {
        std::process::exit(
            build()
                .args(&options.arguments)
                .status()?
                .code()
                .unwrap_or(1),
        );
    }
    let images = crate::root().join("target/images");
    fs::create_dir_all(&images)?;
    let mut examples: Vec<_> = fs::read_dir(crate::root().join("examples"))?
        .flatten()
        .map(|entry| entry.path())
        .collect();
    examples.retain(|path| path.extension().is_some_and(|extension| extension == "fth"));
    examples.sort();
    examples
        .iter()
        .try_for_each(|example| build_example(example, &images))
}

fn build_example(source: &Path, images: &Path) -> Result<()> {
    let text = fs::read_to_string(source)?;
    let flags = text.contains(KEEP_MODE).then_some(KEEP_MODE);
    let name = format!(
        "{},ff8",
        source.file_stem().unwrap_or_default().to_string_lossy()
    );
    let status = build()
        .arg(source)
        .args(flags)
        .arg("-o")
        .arg(images.join(&name))
        .status()?;
    ensure!(status.success(), "{} does not build", source.display());
    println!(
        "{:7} bytes  target/images/{name}",
        fs::metadata(images.join(&name))?.len()
    );
    Ok(())
}

fn build() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--quiet", "--package", "armforth", "--manifest-path"]);
    command
        .arg(crate::root().join("Cargo.toml"))
        .args(["--", "build"]);
    command
}
