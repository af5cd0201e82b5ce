//! Finds the addresses that machine code makes from immediates and the PC, which no cell holds.

use armforth_arm::{Addr, AluOp, Instruction, Op, Operand, Reg};

/// Every constant that a run of cells leaves in a register, or loads from or stores to.
///
/// The cells are read in order as if each were executed, so the list may have more than is needed.
pub(crate) fn addresses(cells: impl Iterator<Item = (Addr, u32)>) -> Vec<Addr> {
    let mut known = Registers::default();
    let mut found = Vec::new();
    for (at, cell) in cells {
        let Some(instruction) = Instruction::decode(cell) else {
            continue;
        };
        known.set(Reg::PC, Some(at.0 + 8));
        let result = known.result(instruction.op);
        found.extend(known.accessed(instruction.op).or(result).map(Addr));
        for reg in instruction.writes().iter() {
            known.set(reg, result);
        }
    }
    found
}

/// What each register is known to hold.
#[derive(Default)]
struct Registers([Option<u32>; 16]);

impl Registers {
    fn get(&self, reg: Reg) -> Option<u32> {
        self.0[reg.index()]
    }

    fn set(&mut self, reg: Reg, value: Option<u32>) {
        self.0[reg.index()] = value;
    }

    fn operand(&self, operand: Operand) -> Option<u32> {
        match operand {
            Operand::Imm(value) => Some(value),
            Operand::Reg(rm) => self.get(rm),
            Operand::Shifted(rm, armforth_arm::Shift::Lsl, bits) => {
                self.get(rm)?.checked_shl(bits.into())
            }
            _ => None,
        }
    }

    fn result(&self, instruction: Op) -> Option<u32> {
        let Op::Data {
            op, rn, operand, ..
        } = instruction
        else {
            return None;
        };
        let operand = self.operand(operand)?;
        Some(match op {
            AluOp::Mov => operand,
            AluOp::Mvn => !operand,
            AluOp::Add => self.get(rn)?.wrapping_add(operand),
            AluOp::Sub => self.get(rn)?.wrapping_sub(operand),
            AluOp::Orr => self.get(rn)? | operand,
            AluOp::Eor => self.get(rn)? ^ operand,
            AluOp::Bic => self.get(rn)? & !operand,
            _ => return None,
        })
    }

    fn accessed(&self, instruction: Op) -> Option<u32> {
        let (Op::Transfer { address, .. } | Op::CoprocessorTransfer { address, .. }) = instruction
        else {
            return None;
        };
        self.get(address.base)?
            .checked_add_signed(address.displacement()?)
    }
}
