//! Disassembly, in GNU's unified syntax. The text assembles to the same word again.

use std::fmt::{self, Display, Formatter};

use crate::{Addr, Address, AluOp, BlockMode, Indexing, Instruction, Op, Operand, Reg};

/// A branch shows its destination relative to itself, as in `b .+8`.
impl Display for Instruction {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        // GNU as wants the P of TEQP after the condition, even in unified syntax.
        let late = match self.op {
            Op::Data {
                op, rd: Reg::PC, ..
            } if op.is_comparison() => "p",
            _ => "",
        };
        f.pad(&format!(
            "{}{}{late} {}",
            mnemonic(self.op),
            self.cond.name(),
            operands(self.op)
        ))
    }
}

impl Instruction {
    /// The disassembly of this instruction when it lies at `address`. A branch shows its
    /// destination, and a PC-relative address is worked out in a comment.
    pub fn display_at(self, address: Addr) -> String {
        if let Some(Addr(to)) = self.branch_target(address) {
            format!("{}{} {to:#x}", mnemonic(self.op), self.cond.name())
        } else if let Some(Addr(to)) = self.pc_relative_target(address) {
            format!("{self}  @ {to:#x}")
        } else {
            self.to_string()
        }
    }

    /// Like [`display_at`](Self::display_at) for any word: what is no instruction is a `.word`.
    pub fn disassemble(word: u32, address: Addr) -> String {
        match Instruction::decode(word) {
            Some(instruction) => instruction.display_at(address),
            None => format!(".word {word:#010x}"),
        }
    }
}

fn mnemonic(op: Op) -> String {
    let either = |choice, yes, no| if choice { yes } else { no };
    let suffix = |present, text| either(present, text, "");
    let parts: &[&str] = match op {
        Op::Data { op, .. } if op.is_comparison() => &[op.name()],
        Op::Data { op, set_flags, .. } => &[op.name(), suffix(set_flags, "s")],
        Op::Multiply { set_flags, add, .. } => {
            &[either(add.is_some(), "mla", "mul"), suffix(set_flags, "s")]
        }
        Op::MultiplyLong {
            signed,
            accumulate,
            set_flags,
            ..
        } => &[
            either(signed, "s", "u"),
            either(accumulate, "mlal", "mull"),
            suffix(set_flags, "s"),
        ],
        Op::Transfer {
            load,
            width,
            address,
            ..
        } => &[
            either(load, "ldr", "str"),
            width.name(),
            suffix(address.indexing == Indexing::PostUser, "t"),
        ],
        Op::Block { load, mode, .. } => &[
            either(load, "ldm", "stm"),
            suffix(mode != BlockMode::Ia, mode.name()),
        ],
        Op::Branch { link, .. } => &[either(link, "bl", "b")],
        Op::Swi(_) => &["swi"],
        Op::Swap { byte, .. } => &[either(byte, "swpb", "swp")],
        Op::ReadStatus { .. } => &["mrs"],
        Op::WriteStatus { .. } => &["msr"],
        Op::BranchExchange { link, .. } => &[either(link, "blx", "bx")],
        Op::CountLeadingZeros { .. } => &["clz"],
        Op::Extend { kind, add, .. } => &[kind.name(add.is_some())],
        Op::Reverse { kind, .. } => &[kind.name()],
        Op::CoprocessorData { .. } => &["cdp"],
        Op::CoprocessorRegister { load, .. } => &[either(load, "mrc", "mcr")],
        Op::CoprocessorTransfer { load, long, .. } => {
            &[either(load, "ldc", "stc"), suffix(long, "l")]
        }
    };
    parts.concat()
}

fn operands(op: Op) -> String {
    let status = |saved| if saved { "spsr" } else { "cpsr" };
    let optional = |reg: Option<Reg>| reg.map_or(String::new(), |reg| format!(", {reg}"));
    match op {
        Op::Data {
            op, rn, operand, ..
        } if op.is_comparison() => format!("{rn}, {operand}"),
        Op::Data {
            op: AluOp::Mov | AluOp::Mvn,
            rd,
            operand,
            ..
        } => format!("{rd}, {operand}"),
        Op::Data {
            rd, rn, operand, ..
        } => format!("{rd}, {rn}, {operand}"),
        Op::Multiply {
            rd, rm, rs, add, ..
        } => format!("{rd}, {rm}, {rs}{}", optional(add)),
        Op::MultiplyLong { lo, hi, rm, rs, .. } => format!("{lo}, {hi}, {rm}, {rs}"),
        Op::Transfer { rd, address, .. } => format!("{rd}, {address}"),
        Op::Block {
            base,
            write_back,
            regs,
            user,
            ..
        } => {
            let bang = if write_back { "!" } else { "" };
            let hat = if user { "^" } else { "" };
            format!("{base}{bang}, {regs}{hat}")
        }
        Op::Branch { offset, .. } => format!(".{offset:+}"),
        Op::Swi(number) => format!("{number:#x}"),
        Op::Swap { rd, rm, base, .. } => format!("{rd}, {rm}, [{base}]"),
        Op::ReadStatus { saved, rd } => format!("{rd}, {}", status(saved)),
        Op::WriteStatus {
            saved,
            fields,
            operand,
        } => {
            let letters = "fsxc"
                .char_indices()
                .filter(|(index, _)| fields & 8 >> index != 0);
            let letters: String = letters.map(|(_, letter)| letter).collect();
            format!("{}_{letters}, {operand}", status(saved))
        }
        Op::BranchExchange { rm, .. } => rm.to_string(),
        Op::CountLeadingZeros { rd, rm } | Op::Reverse { rd, rm, .. } => format!("{rd}, {rm}"),
        Op::Extend {
            rd,
            add,
            rm,
            rotation,
            ..
        } => format!("{rd}{}, {}", optional(add), rm.ror(rotation)),
        Op::CoprocessorData {
            coprocessor,
            opcode,
            crd,
            crn,
            crm,
            info,
        } => format!("p{coprocessor}, {opcode}, c{crd}, c{crn}, c{crm}, {info}"),
        Op::CoprocessorRegister {
            coprocessor,
            opcode,
            rd,
            crn,
            crm,
            info,
            ..
        } => format!("p{coprocessor}, {opcode}, {rd}, c{crn}, c{crm}, {info}"),
        Op::CoprocessorTransfer {
            coprocessor,
            crd,
            address,
            ..
        } => format!("p{coprocessor}, c{crd}, {address}"),
    }
}

impl Display for Operand {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match *self {
            Operand::Imm(value @ 0..4096) => write!(f, "#{value}"),
            Operand::Imm(value) => write!(f, "#{value:#x}"),
            Operand::Rotated(byte, bits) => write!(f, "#{byte}, {bits}"),
            Operand::Reg(rm) => write!(f, "{rm}"),
            Operand::Shifted(rm, shift, bits) => write!(f, "{rm}, {} #{bits}", shift.name()),
            Operand::ShiftedBy(rm, shift, rs) => write!(f, "{rm}, {} {rs}", shift.name()),
            Operand::Rrx(rm) => write!(f, "{rm}, rrx"),
        }
    }
}

impl Display for Address {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let sign = if self.subtract { "-" } else { "" };
        let offset = match self.offset {
            Operand::Imm(bytes) => format!("#{sign}{bytes}"),
            register => format!("{sign}{register}"),
        };
        let base = self.base;
        match self.indexing {
            _ if *self == Address::from(base) => write!(f, "[{base}]"),
            Indexing::Offset => write!(f, "[{base}, {offset}]"),
            Indexing::Pre => write!(f, "[{base}, {offset}]!"),
            Indexing::Post | Indexing::PostUser => write!(f, "[{base}], {offset}"),
        }
    }
}
