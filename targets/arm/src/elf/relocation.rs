//! Relocations: the words of an object that depend on where things are placed.

use object::elf;
use serde::{Deserialize, Serialize};

use crate::{Addr, Cond, Instruction, Op, Reg};

/// A word to be completed by the linker. The word itself holds the addend.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Relocation {
    /// Where the word is in its section.
    pub offset: u32,
    /// How it is completed.
    pub kind: RelocationKind,
    /// An index into [`Object::symbols`](super::Object::symbols). With none, the value is zero.
    pub symbol: Option<usize>,
}

/// How a word is completed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum RelocationKind {
    /// `R_ARM_ABS32`: an address.
    Abs32,
    /// `R_ARM_REL32`: the distance from the word to an address.
    Rel32,
    /// `R_ARM_PC24`: any branch, in older objects.
    Pc24,
    /// `R_ARM_CALL`: an unconditional `BL`.
    Call,
    /// `R_ARM_JUMP24`: a `B`, or a conditional `BL`.
    Jump24,
    /// `R_ARM_V4BX`: a `BX`, which becomes `MOV PC` so that old processors can run it.
    V4Bx,
    /// `R_ARM_PREL31`: a distance in the low 31 bits, in unwinding tables.
    Prel31,
}

/// Why a relocation cannot be applied.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum RelocationError {
    /// The word is not within the bytes.
    #[error("the relocation at offset {0:#x} lies outside its section")]
    Outside(u32),
    /// The word is not the kind of instruction that the relocation is for.
    #[error("the relocation at {0} is on the wrong kind of instruction")]
    WrongInstruction(Addr),
    /// The destination is too far, or is not aligned.
    #[error("{to} cannot be reached from {from}: it is too far away or not word-aligned")]
    OutOfReach {
        /// The word's address.
        from: Addr,
        /// The symbol's.
        to: Addr,
    },
}

impl Relocation {
    /// Completes the word in `bytes`, a copy of its section that is placed at `section`, given
    /// that the symbol is at `symbol`.
    pub fn apply(
        &self,
        bytes: &mut [u8],
        section: Addr,
        symbol: Addr,
    ) -> Result<(), RelocationError> {
        let slot = bytes
            .get_mut(self.offset as usize..)
            .and_then(<[u8]>::first_chunk_mut);
        let slot = slot.ok_or(RelocationError::Outside(self.offset))?;
        *slot = self
            .kind
            .complete(u32::from_le_bytes(*slot), section + self.offset, symbol)?
            .to_le_bytes();
        Ok(())
    }
}

impl RelocationKind {
    const NUMBERS: [(RelocationKind, u32); 7] = [
        (RelocationKind::Abs32, elf::R_ARM_ABS32),
        (RelocationKind::Rel32, elf::R_ARM_REL32),
        (RelocationKind::Pc24, elf::R_ARM_PC24),
        (RelocationKind::Call, elf::R_ARM_CALL),
        (RelocationKind::Jump24, elf::R_ARM_JUMP24),
        (RelocationKind::V4Bx, elf::R_ARM_V4BX),
        (RelocationKind::Prel31, elf::R_ARM_PREL31),
    ];

    pub(super) fn from_number(number: u32) -> Option<RelocationKind> {
        Self::NUMBERS
            .iter()
            .find_map(|&(kind, known)| (known == number).then_some(kind))
    }

    pub(super) fn number(self) -> u32 {
        Self::NUMBERS[self as usize].1
    }

    fn complete(self, word: u32, from: Addr, to: Addr) -> Result<u32, RelocationError> {
        let out_of_reach = RelocationError::OutOfReach { from, to };
        let instruction = Instruction::decode(word).map(|found| (found.cond, found.op));
        let replacement = match (self, instruction) {
            (Self::Abs32, _) => return Ok(word.wrapping_add(to.0)),
            (Self::Rel32, _) => return Ok(word.wrapping_add(to - from)),
            (Self::Prel31, _) => {
                let distance = ((word << 1) as i32 >> 1).wrapping_add((to - from) as i32);
                let fits = distance << 1 >> 1 == distance;
                return fits
                    .then_some(word & 1 << 31 | distance as u32 & !(1 << 31))
                    .ok_or(out_of_reach);
            }
            (Self::Pc24 | Self::Call | Self::Jump24, Some((cond, Op::Branch { link, offset })))
                if cond != Cond::Nv =>
            {
                let offset = (to.offset(offset) - from) as i32;
                Instruction {
                    cond,
                    op: Op::Branch { link, offset },
                }
            }
            (Self::V4Bx, Some((cond, Op::BranchExchange { link: false, rm }))) => {
                Instruction::mov(Reg::PC, rm).when(cond)
            }
            _ => return Err(RelocationError::WrongInstruction(from)),
        };
        replacement.encode().map_err(|_| out_of_reach)
    }
}
