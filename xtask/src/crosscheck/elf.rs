//! We read the objects that GNU as makes, and objdump reads the executables that we make.

use std::fs;

use anyhow::{Context, Result, ensure};
use armforth_arm::Addr;
use armforth_arm::elf::{
    Definition, Executable, ExecutableSymbol, Object, ReadError, Segment, SymbolKind,
};

use super::gnu;
use crate::tool::Tool;

const ORIGIN: Addr = Addr(0x8000);

/// Code with each relocation that we apply.
const SOURCE: &str = "
        .global first, second
first:  bl      second
        bne     second + 4
        bxeq    lr
        .word   second, second - .
        .reloc  ., R_ARM_PREL31, first
        .word   0x80000004
        .reloc  ., R_ARM_REL32, first
        .word   4
        .reloc  ., R_ARM_PC24, first
        b       .
second: b       first
";

pub fn check() -> Result<String> {
    let file = assemble(SOURCE, "armv4t")?;
    let object = Object::read(&file)?;
    let executable = link(&object)?;
    gnu::compare_bytes(
        "the linked code",
        &executable.segments[0].bytes,
        &gnu::link_flat(&file, ORIGIN)?,
    )?;

    let folder = tempfile::tempdir()?;
    let path = folder.path().join("program");
    fs::write(&path, executable.to_elf()?)?;
    let listing = String::from_utf8(
        Tool::binutils("arm-none-eabi-objdump").run(|command| command.arg("-d").arg(path))?,
    )?;
    for expected in [
        "00008000 <first>:",
        "bl\t8020 <second>",
        "moveq\tpc, lr",
        ".word\t0x00008020",
    ] {
        ensure!(
            listing.contains(expected),
            "objdump does not show `{expected}` in\n{listing}"
        );
    }

    let thumb = Object::read(&assemble(".thumb; nop", "armv4t")?);
    ensure!(
        matches!(thumb, Err(ReadError::Thumb(_))),
        "Thumb code is read as {thumb:?}"
    );
    Ok("relocations agree with GNU ld, and objdump reads our executable".into())
}

fn assemble(source: &str, architecture: &str) -> Result<Vec<u8>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("source.s");
    fs::write(&path, format!("{source}\n"))?;
    gnu::assemble(&path, architecture)
}

/// Links an object whose only contents are in its first section.
fn link(object: &Object) -> Result<Executable> {
    let address = |definition| match definition {
        Definition::InSection { offset, .. } => ORIGIN + offset,
        _ => Addr(0),
    };
    let text = object.sections.first().context("there are no sections")?;
    let mut bytes = text.bytes.clone();
    for relocation in &text.relocations {
        let symbol = relocation
            .symbol
            .map_or(Addr(0), |index| address(object.symbols[index].definition));
        relocation.apply(&mut bytes, ORIGIN, symbol)?;
    }
    let instructions = text
        .instructions
        .iter()
        .map(|range| ORIGIN + range.start..ORIGIN + range.end)
        .collect();
    let labels = object
        .symbols
        .iter()
        .filter(|symbol| symbol.kind == SymbolKind::Label);
    Ok(Executable {
        entry: ORIGIN,
        segments: vec![Segment {
            name: text.name.clone(),
            address: ORIGIN,
            bytes,
            zeros: 64,
            instructions,
        }],
        symbols: labels
            .map(|symbol| ExecutableSymbol {
                name: symbol.name.clone(),
                address: address(symbol.definition),
                size: 0,
                kind: SymbolKind::Function,
            })
            .collect(),
    })
}
