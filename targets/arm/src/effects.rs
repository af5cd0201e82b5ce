//! What an instruction reads, writes and refers to.

use crate::{Addr, Address, AluOp, Cond, Indexing, Instruction, Op, Operand, Reg, RegList};

impl Instruction {
    /// The registers that it names and reads. A SWI names none: see the call's own contract.
    /// A conditional instruction may leave what it writes unchanged, which is not counted here.
    pub fn reads(self) -> RegList {
        let maybe = |reg: Option<Reg>| reg.into_iter().collect::<RegList>();
        let addressing = |address: Address| address.offset.regs().with(address.base);
        match self.op {
            Op::Data {
                op, rn, operand, ..
            } => operand.regs() | only_if(!op.is_move(), rn),
            Op::Multiply { rm, rs, add, .. } => maybe(add).with(rm).with(rs),
            Op::MultiplyLong {
                accumulate,
                lo,
                hi,
                rm,
                rs,
                ..
            } => only_if(accumulate, [lo, hi]).with(rm).with(rs),
            Op::Transfer {
                load, rd, address, ..
            } => addressing(address) | only_if(!load, rd),
            Op::Block {
                load, base, regs, ..
            } => only_if(!load, regs).with(base),
            Op::Swap { rm, base, .. } => [rm, base].into(),
            Op::WriteStatus { operand, .. } => operand.regs(),
            Op::BranchExchange { rm, .. }
            | Op::CountLeadingZeros { rm, .. }
            | Op::Reverse { rm, .. } => rm.into(),
            Op::Extend { add, rm, .. } => maybe(add).with(rm),
            Op::CoprocessorRegister { load, rd, .. } => only_if(!load, rd),
            Op::CoprocessorTransfer { address, .. } => addressing(address),
            Op::Branch { .. } | Op::Swi(_) | Op::ReadStatus { .. } | Op::CoprocessorData { .. } => {
                RegList::EMPTY
            }
        }
    }

    /// The registers that it writes: PC if it jumps, and LR too if it calls. None for a SWI.
    pub fn writes(self) -> RegList {
        let moved = |address: Address| only_if(address.writes_back(), address.base);
        match self.op {
            Op::Data { op, rd, .. } => only_if(!op.is_comparison(), rd),
            Op::Multiply { rd, .. }
            | Op::Swap { rd, .. }
            | Op::ReadStatus { rd, .. }
            | Op::CountLeadingZeros { rd, .. }
            | Op::Extend { rd, .. }
            | Op::Reverse { rd, .. } => rd.into(),
            Op::MultiplyLong { lo, hi, .. } => [lo, hi].into(),
            Op::Transfer {
                load, rd, address, ..
            } => moved(address) | only_if(load, rd),
            Op::Block {
                load,
                base,
                write_back,
                regs,
                ..
            } => only_if(load, regs) | only_if(write_back, base),
            Op::Branch { link, .. } | Op::BranchExchange { link, .. } => {
                only_if(link, Reg::LR).with(Reg::PC)
            }
            Op::CoprocessorRegister { load, rd, .. } => only_if(load && rd != Reg::PC, rd),
            Op::CoprocessorTransfer { address, .. } => moved(address),
            Op::Swi(_) | Op::WriteStatus { .. } | Op::CoprocessorData { .. } => RegList::EMPTY,
        }
    }

    /// Whether the flags decide if it runs, or are an input to it.
    pub fn reads_flags(self) -> bool {
        self.cond != Cond::Al
            || matches!(
                self.op,
                Op::Data {
                    op: AluOp::Adc | AluOp::Sbc | AluOp::Rsc,
                    ..
                } | Op::Data {
                    operand: Operand::Rrx(_),
                    ..
                } | Op::Transfer {
                    address: Address {
                        offset: Operand::Rrx(_),
                        ..
                    },
                    ..
                } | Op::ReadStatus { .. }
            )
    }

    /// Whether it can change any flag. A SWI can; what a `BL` calls is not counted.
    pub fn writes_flags(self) -> bool {
        match self.op {
            Op::Data { op, set_flags, .. } => set_flags || op.is_comparison(),
            Op::Multiply { set_flags, .. } | Op::MultiplyLong { set_flags, .. } => set_flags,
            Op::Block {
                load, regs, user, ..
            } => load && user && regs.contains(Reg::PC),
            Op::WriteStatus { saved, fields, .. } => !saved && fields & 8 != 0,
            Op::CoprocessorRegister { load, rd, .. } => load && rd == Reg::PC,
            Op::Swi(_) => true,
            _ => false,
        }
    }

    /// Where a `B` or `BL` that lies at `address` goes.
    pub fn branch_target(self, address: Addr) -> Option<Addr> {
        match self.op {
            Op::Branch { offset, .. } => Some(address.offset(offset)),
            _ => None,
        }
    }

    /// The address that a load, store or `ADR` at `address` makes from PC and a constant.
    pub fn pc_relative_target(self, address: Addr) -> Option<Addr> {
        let pc = address + 8;
        match self.op {
            Op::Transfer { address, .. }
                if address.base == Reg::PC && address.indexing == Indexing::Offset =>
            {
                Some(pc.offset(address.displacement()?))
            }
            Op::Data {
                op,
                rn: Reg::PC,
                operand: Operand::Imm(bytes),
                ..
            } => match op {
                AluOp::Add => Some(pc + bytes),
                AluOp::Sub => Some(pc - bytes),
                _ => None,
            },
            _ => None,
        }
    }
}

fn only_if(condition: bool, regs: impl Into<RegList>) -> RegList {
    if condition {
        regs.into()
    } else {
        RegList::EMPTY
    }
}
