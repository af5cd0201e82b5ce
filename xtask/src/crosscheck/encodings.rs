//! Random instructions: GNU as and our assembler turn our disassembly into our encoder's word.

use std::fmt::Write;
use std::fs;

use anyhow::{Result, ensure};
use armforth_arm::elf::Object;
use armforth_arm::{
    Address, AluOp, Architecture, Assembler, Indexing, Instruction, Op, Operand, Reg,
};
use fastrand::Rng;

use super::gnu;

const COUNT: usize = 100_000;

pub fn check() -> Result<String> {
    let mut rng = Rng::with_seed(1);
    let mut source = String::from(".syntax unified\n");
    let mut words = Vec::new();
    while words.len() < 4 * COUNT {
        let word = random_word(&mut rng);
        if let Some(instruction) = Instruction::decode(word).filter(|&found| gnu_accepts(found)) {
            ensure!(
                instruction.encode() == Ok(word),
                "{word:08x} decodes as `{instruction}`, which encodes differently"
            );
            writeln!(source, "{instruction}")?;
            words.extend(word.to_le_bytes());
        }
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("random.s");
    fs::write(&path, &source)?;
    let theirs = Object::read(&gnu::assemble(&path, "armv6")?)?;
    gnu::compare_bytes("the encoder's words", &words, &theirs.sections[0].bytes)?;
    let ours = Assembler::new(Architecture::V6)
        .allowing_hazards()
        .object("random.s", &source)?;
    gnu::compare(&ours, &theirs)?;
    Ok(format!(
        "{COUNT} random instructions encode as they do with GNU as"
    ))
}

/// A word that is often one of the instructions that have many fixed bits.
pub fn random_word(rng: &mut Rng) -> u32 {
    const RARE: [(u32, u32); 12] = [
        (0x0FE0_F0F0, 0x0000_0090), // MUL
        (0x0F00_00F0, 0x0000_0090), // the other multiplications
        (0x0E00_0090, 0x0000_0090), // halfword and signed transfers
        (0x0E00_0F90, 0x0000_0090), // the same with a register offset
        (0x0DAF_0000, 0x01A0_0000), // moves
        (0x0D90_F000, 0x0110_0000), // comparisons
        (0x0FB0_0FF0, 0x0100_0090), // SWP
        (0x0FBF_0FFF, 0x010F_0000), // MRS
        (0x0DB0_FFF0, 0x0120_F000), // MSR
        (0x0FBF_0FD0, 0x012F_0F10), // BX, BLX and CLZ
        (0x0FA0_03F0, 0x06A0_0070), // extensions
        (0x0FBF_0F70, 0x06BF_0F30), // reversals
    ];
    let (mask, fixed) = RARE.get(rng.usize(..2 * RARE.len())).unwrap_or(&(0, 0));
    rng.u32(..) & !mask | fixed
}

/// Whether GNU as will assemble this as it is written.
pub fn gnu_accepts(instruction: Instruction) -> bool {
    use armforth_arm::Hazard::*;
    let allowed = !matches!(
        instruction.hazard(Architecture::V6),
        Some(Never | UsesPc | EmptyList | MultiplyOverlap)
    );
    allowed
        && match instruction.op {
            Op::Transfer {
                width,
                rd,
                address:
                    Address {
                        base,
                        offset,
                        indexing,
                        ..
                    },
                ..
            } => {
                let plain_word =
                    width.name().is_empty() && base != Reg::PC && indexing != Indexing::PostUser;
                rd != Reg::PC || plain_word && !offset.regs().contains(Reg::PC)
            }
            Op::Block { base, regs, .. } => base != Reg::PC && !regs.is_empty(),
            Op::Swap { rd, rm, base, .. } => {
                ![rd, rm].contains(&base) && ![rd, rm, base].contains(&Reg::PC)
            }
            Op::WriteStatus { operand, .. } => !matches!(operand, Operand::Rotated(..)),
            // It takes a negative constant added to PC to be an ADR, and subtracts instead.
            Op::Data {
                op: AluOp::Add,
                rn: Reg::PC,
                operand: Operand::Imm(value),
                ..
            } => value as i32 >= 0,
            // Coprocessor 9 has come to mean half-precision floating point.
            Op::CoprocessorTransfer { coprocessor, .. } => coprocessor != 9,
            _ => true,
        }
}
