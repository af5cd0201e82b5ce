//! Tests of the instruction set, the assembler and ELF files, in one program so that it links once.
//! `cargo xtask crosscheck` compares the same things with GNU's tools.

mod assembler;
mod elf;
mod fuzz;
mod instructions;

use armforth_arm::{Architecture, Assembler};

/// The sources that show every feature of the assembler.
const SOURCES: [&str; 5] = [
    include_str!("../sources/data.s"),
    include_str!("../sources/instructions.s"),
    include_str!("../sources/macros.s"),
    include_str!("../sources/pools.s"),
    include_str!("../sources/relocations.s"),
];

/// An assembler that accepts every instruction.
fn permissive() -> Assembler<'static> {
    Assembler::new(Architecture::V6).allowing_hazards()
}

fn words(bytes: &[u8]) -> Vec<u32> {
    bytes
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(u32::from_le_bytes)
        .collect()
}
