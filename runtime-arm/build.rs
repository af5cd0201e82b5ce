//! Assembles each `asm/*.s` into an ELF object, and lists the objects for `lib.rs`.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use armforth_arm::{Architecture, Assembler};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=asm");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let assembler = Assembler::new(Architecture::V2)
        .with_includes(|name| fs::read_to_string(format!("asm/{name}")).ok());

    let mut files: Vec<String> = fs::read_dir("asm")?
        .flatten()
        .filter_map(|file| file.file_name().into_string().ok())
        .collect();
    files.sort();
    let mut list = String::new();
    for name in files.iter().filter_map(|file| file.strip_suffix(".s")) {
        let path = format!("asm/{name}.s");
        let object = assembler
            .object(&path, &fs::read_to_string(&path)?)
            .map_err(|error| error.to_string())?;
        fs::write(out.join(format!("{name}.o")), object.to_elf()?)?;
        writeln!(list, r#"("{name}.o", include_bytes!("{name}.o")),"#)?;
    }
    Ok(fs::write(out.join("objects.rs"), format!("&[{list}]"))?)
}
