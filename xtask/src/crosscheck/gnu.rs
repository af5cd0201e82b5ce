//! GNU as and ld, and the comparison of their objects with ours.

use std::fs;
use std::path::Path;

use anyhow::{Result, bail};
use armforth_arm::elf::{Object, SymbolKind};
use armforth_arm::{Addr, Instruction};

use crate::tool::Tool;

/// The ELF object that GNU as makes of `source`, whose included files are beside it.
pub fn assemble(source: &Path, architecture: &str) -> Result<Vec<u8>> {
    let folder = tempfile::tempdir()?;
    let object = folder.path().join("out.o");
    let includes = source.parent().unwrap_or(Path::new("."));
    Tool::binutils("arm-none-eabi-as").run(|command| {
        command
            .args([
                "--no-warn",
                "-mno-warn-deprecated",
                &format!("-march={architecture}"),
                "-I",
            ])
            .arg(includes)
            .arg("-o")
            .arg(&object)
            .arg(source)
    })?;
    Ok(fs::read(object)?)
}

/// The memory image that GNU ld makes of an ELF object, starting at `origin`.
pub fn link_flat(object: &[u8], origin: Addr) -> Result<Vec<u8>> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("in.o"), object)?;
    let origin = format!("{:#x}", origin.0);
    Tool::binutils("arm-none-eabi-ld").run(|command| {
        command.current_dir(&folder).args([
            "-Ttext",
            &origin,
            "-e",
            &origin,
            "--fix-v4bx",
            "-o",
            "linked",
            "in.o",
        ])
    })?;
    Tool::binutils("arm-none-eabi-objcopy").run(|command| {
        command
            .current_dir(&folder)
            .args(["-O", "binary", "linked", "flat"])
    })?;
    Ok(fs::read(folder.path().join("flat"))?)
}

/// Fails unless two objects have the same sections, contents, relocations and symbols.
pub fn compare(ours: &Object, theirs: &Object) -> Result<()> {
    for section in &ours.sections {
        if let Some(twin) = theirs
            .sections
            .iter()
            .find(|twin| twin.name == section.name)
        {
            compare_bytes(&section.name, &section.bytes, &twin.bytes)?;
        }
    }
    let (ours, theirs) = (facts(ours), facts(theirs));
    let extra = |these: &[String], those: &[String]| -> Vec<String> {
        these
            .iter()
            .filter(|fact| those.binary_search(fact).is_err())
            .take(5)
            .cloned()
            .collect()
    };
    if ours != theirs {
        bail!(
            "only we have {:#?}, and only GNU as has {:#?}",
            extra(&ours, &theirs),
            extra(&theirs, &ours)
        );
    }
    Ok(())
}

/// Fails unless two pieces of code are the same, showing the first word that is not.
pub fn compare_bytes(name: &str, ours: &[u8], theirs: &[u8]) -> Result<()> {
    if ours == theirs {
        return Ok(());
    }
    let offset = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count() & !3;
    let show = |bytes: &[u8]| match bytes[offset..]
        .first_chunk()
        .copied()
        .map(u32::from_le_bytes)
    {
        Some(word) => format!(
            "{word:08x} ({})",
            Instruction::disassemble(word, Addr(offset as u32))
        ),
        None => format!("{:02x?} and the end", &bytes[offset..]),
    };
    bail!(
        "at {name}+{offset:#x} we have {}, and GNU has {}",
        show(ours),
        show(theirs)
    )
}

/// All but the contents of an object, as sorted lines that do not depend on its order.
/// Mapping symbols are left out, because GNU as misplaces them when it changes subsection.
fn facts(object: &Object) -> Vec<String> {
    use armforth_arm::elf::Definition::InSection;
    let mut facts = Vec::new();
    for section in object.sections.iter().filter(|section| section.size > 0) {
        let name = &section.name;
        facts.push(format!(
            "{name}: {:?}, {} bytes aligned to {}",
            section.kind, section.size, section.alignment
        ));
        facts.extend(section.relocations.iter().map(|relocation| {
            let symbol = relocation.symbol.map(|index| &object.symbols[index].name);
            format!(
                "{name}+{:#x}: {:?} {symbol:?}",
                relocation.offset, relocation.kind
            )
        }));
    }
    for symbol in object
        .symbols
        .iter()
        .filter(|symbol| symbol.kind != SymbolKind::Section)
    {
        let value = match symbol.definition {
            InSection { section, offset } => {
                format!("{}+{offset:#x}", object.sections[section].name)
            }
            other => format!("{other:?}"),
        };
        facts.push(format!(
            "{} = {value}: {:?} {:?} of size {}",
            symbol.name, symbol.binding, symbol.kind, symbol.size
        ));
    }
    facts.sort();
    facts
}
