//! Lists the files under `forth/` for `lib.rs`.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=forth");
    let mut names: Vec<String> = Vec::new();
    let mut folders = vec![String::new()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(format!("forth/{folder}"))? {
            let entry = entry?;
            let name = format!("{folder}{}", entry.file_name().to_string_lossy());
            if entry.file_type()?.is_dir() {
                folders.push(name + "/");
            } else if name.ends_with(".fth") {
                names.push(name);
            }
        }
    }
    names.sort();

    let mut list = String::new();
    for name in names {
        writeln!(
            list,
            r#"("{name}", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/forth/{name}"))),"#
        )?;
    }
    Ok(fs::write(
        PathBuf::from(env::var("OUT_DIR")?).join("files.rs"),
        format!("&[{list}]"),
    )?)
}
