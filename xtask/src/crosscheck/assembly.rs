//! Our assembler makes the same objects as GNU as, from every assembly source in the repository.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use armforth_arm::elf::Object;
use armforth_arm::{Addr, Architecture, Assembler};

use super::gnu;

/// Where an Absolute is loaded.
const ORIGIN: Addr = Addr(0x8000);

/// The sources that show each feature of the assembler.
pub fn check_syntax() -> Result<String> {
    each_source("targets/arm/tests/sources", |path| {
        same_object(path).map(drop)
    })
}

/// The hand-written runtime.
pub fn check_runtime() -> Result<String> {
    each_source("runtime-arm/asm", |path| same_object(path).map(drop))
}

/// The programs that probe RISC OS. These are linked too: GNU ld must make the same image from
/// our object as from GNU's, and that must be our flat binary.
pub fn check_probes() -> Result<String> {
    each_source("targets/emulator/tests/probes", |path| {
        let flat =
            assembler(path).flat(&path.to_string_lossy(), &fs::read_to_string(path)?, ORIGIN)?;
        same_object(path)?.iter().try_for_each(|object| {
            gnu::compare_bytes("image", &flat, &gnu::link_flat(object, ORIGIN)?)
        })
    })
}

/// Compares our ELF file for a source with GNU's, and gives both.
fn same_object(path: &Path) -> Result<[Vec<u8>; 2]> {
    let ours = assembler(path)
        .object(&path.to_string_lossy(), &fs::read_to_string(path)?)?
        .to_elf()?;
    let theirs = gnu::assemble(path, "armv2")?;
    gnu::compare(&Object::read(&ours)?, &Object::read(&theirs)?)?;
    Ok([ours, theirs])
}

fn assembler(source: &Path) -> Assembler<'_> {
    Assembler::new(Architecture::V2)
        .allowing_hazards()
        .with_includes(|name| fs::read_to_string(source.with_file_name(name)).ok())
}

fn each_source(folder: &str, check: impl Fn(&Path) -> Result<()>) -> Result<String> {
    let entries = fs::read_dir(crate::root().join(folder))
        .with_context(|| format!("cannot list {folder}"))?;
    let mut paths = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<PathBuf>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "s"));
    paths.sort();
    ensure!(!paths.is_empty(), "there are no sources in {folder}");
    for path in &paths {
        check(path).with_context(|| {
            format!(
                "{folder}/{}",
                path.file_name().unwrap_or_default().display()
            )
        })?;
    }
    Ok(format!(
        "{} files assemble as they do with GNU as",
        paths.len()
    ))
}
