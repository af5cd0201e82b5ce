//! Which processors have an instruction, and the forms that do not work alike on all that have it.

use crate::{Address, AluOp, Architecture, Cond, Instruction, Op, Operand, Reg, RegList, Width};

/// Why an instruction goes wrong on some machine between the ARM2 and ARMv8.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, thiserror::Error)]
pub enum Hazard {
    /// The `NV` condition.
    #[error("the NV condition encodes other instructions from ARMv5 on")]
    Never,
    /// `MOVS PC`, `TEQP` or `^`.
    #[error("S with PC as the result, P and ^ work in user mode only on 26-bit machines")]
    RestoresFlags,
    /// `MOV Rd, PC` and its like. `MOV LR, PC` and `TEQ PC, PC` are safe.
    #[error("PC as the second operand includes the flags on 26-bit machines; use ADR")]
    PcWithFlags,
    /// `STR` or `STM` of PC.
    #[error("a stored PC is 8 ahead on some processors and 12 on others")]
    StoresPc,
    /// PC where the architecture forbids it.
    #[error("using PC here is unpredictable")]
    UsesPc,
    /// A multiplication whose result registers overlap each other or `rm`.
    #[error("a multiplication's result registers and first operand must all differ")]
    MultiplyOverlap,
    /// A written-back base that the instruction also uses in another way.
    #[error("a base register that is written back cannot also be transferred or be the offset")]
    BaseOverlap,
    /// `LDM` or `STM` of nothing.
    #[error("an empty register list is unpredictable")]
    EmptyList,
    /// `SWP`.
    #[error("SWP is missing from the ARM2 and from ARMv8")]
    Swap,
    /// `LDRH`, `LDRSH` or `STRH` where a Risc PC may run it.
    #[error("halfword transfers are unreliable on the Risc PC's bus")]
    Halfword,
}

impl Instruction {
    /// The oldest instruction set that has this instruction.
    pub fn architecture(self) -> Architecture {
        match self.op {
            Op::Transfer { width, .. } if width.is_extended() => Architecture::V4,
            Op::MultiplyLong { .. }
            | Op::Swap { .. }
            | Op::ReadStatus { .. }
            | Op::WriteStatus { .. } => Architecture::V4,
            Op::BranchExchange { .. }
            | Op::CountLeadingZeros { .. }
            | Op::Extend { .. }
            | Op::Reverse { .. } => Architecture::V6,
            _ => Architecture::V2,
        }
    }

    /// Why this instruction is unsafe in a program for `oldest` and every later processor, if it
    /// is. Whether they have it at all is a matter for [`architecture`](Self::architecture).
    pub fn hazard(self, oldest: Architecture) -> Option<Hazard> {
        use Hazard::*;
        let before_v6 = oldest < Architecture::V6;
        let uses_pc = (self.reads() | self.writes()).contains(Reg::PC);
        let rules: &[(bool, Hazard)] = match self.op {
            _ if self.cond == Cond::Nv => &[(true, Never)],
            Op::Data {
                op,
                set_flags,
                rd,
                rn,
                operand,
            } => {
                let return_address = op == AluOp::Mov && rd == Reg::LR;
                let mode_test = op == AluOp::Teq && rn == Reg::PC;
                let idiom = operand == Operand::Reg(Reg::PC) && (return_address || mode_test);
                &[
                    (
                        rd == Reg::PC && (set_flags || op.is_comparison()),
                        RestoresFlags,
                    ),
                    (uses_pc && matches!(operand, Operand::ShiftedBy(..)), UsesPc),
                    (
                        before_v6 && operand.regs().contains(Reg::PC) && !idiom,
                        PcWithFlags,
                    ),
                ]
            }
            Op::Multiply { rd, rm, .. } => {
                &[(uses_pc, UsesPc), (before_v6 && rd == rm, MultiplyOverlap)]
            }
            Op::MultiplyLong { lo, hi, rm, .. } => &[
                (uses_pc, UsesPc),
                (
                    lo == hi || before_v6 && (lo == rm || hi == rm),
                    MultiplyOverlap,
                ),
            ],
            Op::Transfer {
                load,
                width,
                rd,
                address,
            } => {
                let others = address.offset.regs().with(rd);
                &[
                    (rd == Reg::PC && !load, StoresPc),
                    (
                        rd == Reg::PC && width != Width::Word || misuses_pc(address),
                        UsesPc,
                    ),
                    (
                        address.writes_back() && others.contains(address.base),
                        BaseOverlap,
                    ),
                    (
                        before_v6 && matches!(width, Width::Half | Width::SignedHalf),
                        Halfword,
                    ),
                ]
            }
            Op::Block {
                load,
                base,
                write_back,
                regs,
                user,
                ..
            } => {
                // A base that is stored first is stored before it changes.
                let stored_first = !load && regs.iter().next() == Some(base);
                &[
                    (user, RestoresFlags),
                    (regs == RegList::EMPTY, EmptyList),
                    (base == Reg::PC, UsesPc),
                    (!load && regs.contains(Reg::PC), StoresPc),
                    (
                        write_back && regs.contains(base) && !stored_first,
                        BaseOverlap,
                    ),
                ]
            }
            Op::Swap { .. } => &[(true, Swap)],
            Op::BranchExchange { link, rm } => &[(link && rm == Reg::PC, UsesPc)],
            Op::CoprocessorTransfer { address, .. } => &[(misuses_pc(address), UsesPc)],
            Op::Branch { .. } => &[],
            _ => &[(uses_pc, UsesPc)],
        };
        rules
            .iter()
            .find_map(|&(broken, hazard)| broken.then_some(hazard))
    }
}

fn misuses_pc(address: Address) -> bool {
    address.offset.regs().contains(Reg::PC) || address.base == Reg::PC && address.writes_back()
}
