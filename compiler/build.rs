//! Loads each dialect once, and saves it for the compiler to start from.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use armforth_front::{Diagnostic, Library};

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=build.rs");
    let Err(error) = save_dialects() else {
        return ExitCode::SUCCESS;
    };
    eprintln!("the library does not load: {error}");
    ExitCode::FAILURE
}

fn save_dialects() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut list = String::new();
    for &(name, cell_bits) in armforth_stdlib::DIALECTS {
        save_dialect(&out, name, cell_bits)?;
        writeln!(
            list,
            r#"Dialect {{ name: "{name}", library: include_bytes!("{name}.library"), glossary: include_bytes!("{name}.glossary") }},"#
        )?;
    }
    Ok(fs::write(out.join("dialects.rs"), format!("&[{list}]"))?)
}

fn save_dialect(out: &Path, name: &str, cell_bits: u32) -> Result<(), Box<dyn Error>> {
    let loaded = Library::compile(
        name,
        cell_bits,
        armforth_stdlib::FILES,
        armforth_runtime::OBJECTS,
    );
    let (library, glossary) = loaded.map_err(|error: Diagnostic| format!("{name}: {error}"))?;
    fs::write(out.join(format!("{name}.library")), library.to_bytes())?;
    Ok(fs::write(
        out.join(format!("{name}.glossary")),
        postcard::to_stdvec(&glossary)?,
    )?)
}
