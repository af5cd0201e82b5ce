//! Turns instructions into words.

use crate::{Address, Indexing, Instruction, Op, Operand, Reg, Reversal, Shift, Width};

/// Why an instruction has no encoding.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum EncodeError {
    /// A data-processing constant.
    #[error("the constant {0:#x} is not a byte rotated by an even number of bits")]
    Immediate(u32),
    /// A number too large for its field.
    #[error("the {what} is {value}, and the most that fits is {max}")]
    TooLarge {
        /// What the number is.
        what: &'static str,
        /// The number.
        value: u32,
        /// The largest that fits.
        max: u32,
    },
    /// A branch's offset.
    #[error("a branch cannot go {0} bytes: it must be a multiple of 4, within 32 MB")]
    Branch(i32),
    /// A combination that the instruction set does not have.
    #[error("{0}")]
    Form(&'static str),
}

type Encoded = Result<u32, EncodeError>;

impl Instruction {
    /// The word that the processor executes. See [`hazard`](Self::hazard) for whether it should.
    pub fn encode(self) -> Result<u32, EncodeError> {
        Ok((self.cond as u32) << 28 | encode_op(self.op)?)
    }
}

/// Whether `value` can be the constant in a data-processing instruction.
pub fn immediate_fits(value: u32) -> bool {
    immediate(value).is_some()
}

/// The twelve bits that stand for `value`, with the least rotation that will do.
pub(crate) fn immediate(value: u32) -> Option<u32> {
    (0..16).find_map(|rotation| {
        let byte = value.rotate_left(2 * rotation);
        (byte < 256).then_some(rotation << 8 | byte)
    })
}

fn encode_op(op: Op) -> Encoded {
    Ok(match op {
        Op::Data {
            op,
            set_flags,
            rd,
            rn,
            operand,
        } => {
            (op as u32) << 21
                | bit(set_flags || op.is_comparison(), 20)
                | at(rn, 16)
                | at(rd, 12)
                | second_operand(operand)?
        }
        Op::Multiply {
            set_flags,
            rd,
            rm,
            rs,
            add,
        } => {
            let add = add.map_or(0, |rn| 1 << 21 | at(rn, 12));
            add | bit(set_flags, 20) | at(rd, 16) | at(rs, 8) | 0x90 | at(rm, 0)
        }
        Op::MultiplyLong {
            signed,
            accumulate,
            set_flags,
            lo,
            hi,
            rm,
            rs,
        } => {
            let kind = bit(signed, 22) | bit(accumulate, 21) | bit(set_flags, 20);
            0x0080_0090 | kind | at(hi, 16) | at(lo, 12) | at(rs, 8) | at(rm, 0)
        }
        Op::Transfer {
            load,
            width,
            rd,
            address,
        } => {
            let form = if width.is_extended() {
                extended_transfer(load, width, address)?
            } else {
                transfer(width, address)?
            };
            form | indexing(address) | bit(load, 20) | at(rd, 12)
        }
        Op::Block {
            load,
            mode,
            base,
            write_back,
            regs,
            user,
        } => {
            let kind = (mode as u32) << 23 | bit(user, 22) | bit(write_back, 21) | bit(load, 20);
            0x0800_0000 | kind | at(base, 16) | u32::from(regs.0)
        }
        Op::Branch { link, offset } => 0x0A00_0000 | bit(link, 24) | branch_field(offset)?,
        Op::Swi(number) => 0x0F00_0000 | limit("SWI number", number, 0xFF_FFFF)?,
        Op::Swap { byte, rd, rm, base } => {
            0x0100_0090 | bit(byte, 22) | at(base, 16) | at(rd, 12) | at(rm, 0)
        }
        Op::ReadStatus { saved, rd } => 0x010F_0000 | bit(saved, 22) | at(rd, 12),
        Op::WriteStatus {
            saved,
            fields,
            operand,
        } => {
            if !matches!(
                operand,
                Operand::Imm(_) | Operand::Rotated(..) | Operand::Reg(_)
            ) {
                return Err(EncodeError::Form("MSR cannot shift its operand"));
            }
            0x0120_F000
                | bit(saved, 22)
                | limit("field mask", fields, 15)? << 16
                | second_operand(operand)?
        }
        Op::BranchExchange { link, rm } => 0x012F_FF10 | bit(link, 5) | at(rm, 0),
        Op::CountLeadingZeros { rd, rm } => 0x016F_0F10 | at(rd, 12) | at(rm, 0),
        Op::Extend {
            kind,
            rd,
            add,
            rm,
            rotation,
        } => {
            if rotation & !24 != 0 {
                return Err(EncodeError::Form("the rotation must be 0, 8, 16 or 24"));
            }
            if add == Some(Reg::PC) {
                return Err(EncodeError::Form("an extension cannot be added to PC"));
            }
            let kind = (kind as u32 & 2) << 21 | (kind as u32 & 1) << 20;
            0x06A0_0070
                | kind
                | at(add.unwrap_or(Reg::PC), 16)
                | at(rd, 12)
                | u32::from(rotation) << 7
                | at(rm, 0)
        }
        Op::Reverse { kind, rd, rm } => {
            let kind = bit(kind == Reversal::SignedHalf, 22) | bit(kind != Reversal::Word, 7);
            0x06BF_0F30 | kind | at(rd, 12) | at(rm, 0)
        }
        Op::CoprocessorData {
            coprocessor,
            opcode,
            crd,
            crn,
            crm,
            info,
        } => {
            limit("coprocessor opcode", opcode, 15)? << 20
                | coprocessor_register(crd)? << 12
                | coprocessor_operation(coprocessor, crn, crm, info)?
        }
        Op::CoprocessorRegister {
            load,
            coprocessor,
            opcode,
            rd,
            crn,
            crm,
            info,
        } => {
            limit("coprocessor opcode", opcode, 7)? << 21
                | bit(load, 20)
                | at(rd, 12)
                | 0x10
                | coprocessor_operation(coprocessor, crn, crm, info)?
        }
        Op::CoprocessorTransfer {
            load,
            long,
            coprocessor,
            crd,
            address,
        } => {
            let which = coprocessor_register(crd)? << 12
                | limit("coprocessor number", coprocessor, 15)? << 8;
            bit(long, 22) | bit(load, 20) | which | coprocessor_address(address)?
        }
    })
}

/// The low 24 bits of a branch that goes `offset` bytes from itself.
fn branch_field(offset: i32) -> Encoded {
    let from_pc = i64::from(offset) - 8;
    if offset % 4 != 0 || !(-1 << 25..1 << 25).contains(&from_pc) {
        return Err(EncodeError::Branch(offset));
    }
    Ok((from_pc >> 2) as u32 & 0xFF_FFFF)
}

fn second_operand(operand: Operand) -> Encoded {
    Ok(match operand {
        Operand::Imm(value) => 1 << 25 | immediate(value).ok_or(EncodeError::Immediate(value))?,
        Operand::Rotated(_, bits) if bits % 2 != 0 => {
            return Err(EncodeError::Form("the rotation must be even"));
        }
        Operand::Rotated(byte, bits) => {
            1 << 25 | limit("rotation", bits, 30)? << 7 | u32::from(byte)
        }
        Operand::Reg(rm) | Operand::Shifted(rm, _, 0) => at(rm, 0),
        Operand::Shifted(rm, shift, bits) => {
            let max = if matches!(shift, Shift::Lsr | Shift::Asr) {
                32
            } else {
                31
            };
            (limit("shift", bits, max)? % 32) << 7 | (shift as u32) << 5 | at(rm, 0)
        }
        Operand::ShiftedBy(rm, shift, rs) => at(rs, 8) | (shift as u32) << 5 | 0x10 | at(rm, 0),
        Operand::Rrx(rm) => (Shift::Ror as u32) << 5 | at(rm, 0),
    })
}

fn transfer(width: Width, address: Address) -> Encoded {
    let offset = match address.offset {
        Operand::Imm(bytes) => limit("offset", bytes, width.max_offset())?,
        Operand::Rotated(..) | Operand::ShiftedBy(..) => {
            return Err(EncodeError::Form(
                "an offset must be a number, or a register shifted by a number",
            ));
        }
        register => 1 << 25 | second_operand(register)?,
    };
    Ok(0x0400_0000 | bit(width == Width::Byte, 22) | offset)
}

fn extended_transfer(load: bool, width: Width, address: Address) -> Encoded {
    let signed = width != Width::Half;
    if signed && !load {
        return Err(EncodeError::Form("there is no signed store"));
    }
    if address.indexing == Indexing::PostUser {
        return Err(EncodeError::Form(
            "only word and byte transfers have a T form",
        ));
    }
    let offset = match address.offset {
        Operand::Imm(bytes) => {
            1 << 22 | limit("offset", bytes, width.max_offset())? >> 4 << 8 | bytes & 15
        }
        Operand::Reg(rm) => at(rm, 0),
        _ => {
            return Err(EncodeError::Form(
                "halfword and signed transfers cannot shift their offset",
            ));
        }
    };
    Ok(0x90 | bit(signed, 6) | bit(width != Width::SignedByte, 5) | offset)
}

fn indexing(address: Address) -> u32 {
    let before = matches!(address.indexing, Indexing::Offset | Indexing::Pre);
    let marked = matches!(address.indexing, Indexing::Pre | Indexing::PostUser);
    bit(before, 24) | bit(!address.subtract, 23) | bit(marked, 21) | at(address.base, 16)
}

fn coprocessor_operation(coprocessor: u8, crn: u8, crm: u8, info: u8) -> Encoded {
    let registers = coprocessor_register(crn)? << 16 | coprocessor_register(crm)?;
    Ok(0x0E00_0000
        | registers
        | limit("coprocessor number", coprocessor, 15)? << 8
        | limit("second coprocessor opcode", info, 7)? << 5)
}

fn coprocessor_address(address: Address) -> Encoded {
    match address.offset {
        Operand::Imm(bytes) if bytes % 4 == 0 && address.indexing != Indexing::PostUser => {
            Ok(0x0C00_0000
                | indexing(address)
                | bit(address.writes_back(), 21)
                | limit("offset", bytes, 1020)? >> 2)
        }
        _ => Err(EncodeError::Form(
            "a coprocessor's offset must be a constant multiple of 4",
        )),
    }
}

fn coprocessor_register(number: u8) -> Encoded {
    limit("coprocessor register", number, 15)
}

fn limit(what: &'static str, value: impl Into<u32>, max: u32) -> Encoded {
    match value.into() {
        value if value > max => Err(EncodeError::TooLarge { what, value, max }),
        value => Ok(value),
    }
}

fn bit(set: bool, position: u32) -> u32 {
    u32::from(set) << position
}

fn at(reg: Reg, position: u32) -> u32 {
    reg.number() << position
}
