//! Proves that an innermost loop soon ends, so that it need not look for Escape.
//!
//! A loop that strides through memory on each turn ends, at the latest, when it runs out of memory.

use armforth_arm::{AluOp, Cond, Indexing, Op as Arm, Operand, Reg, Shift};

use super::code::{Act, Code, Line};
use super::protocol::ALLOCATABLE;
use crate::ir::{BlockId, Graph};

/// The longest stride. Longer ones could step over all that is not memory, and come round again.
const LONGEST_STRIDE: u32 = 1 << 16;

pub fn is_short(code: &Code, graph: &Graph, blocks: &[BlockId], latches: &[BlockId]) -> bool {
    // Each line, and whether it runs on every turn.
    let mut lines: Vec<(&Line, bool)> = Vec::new();
    for &block in blocks {
        let always = latches.iter().all(|&latch| graph.dominates(block, latch));
        let own = code.blocks[block].lines.iter();
        lines.extend(
            own.filter(|line| !line.leaves())
                .map(|line| (line, always && line.cond == Cond::Al)),
        );
    }
    let is_still = |register: Reg| !lines.iter().any(|(line, _)| line.writes.contains(register));
    let advances = |register: Reg| {
        let writers = lines
            .iter()
            .filter(|(line, _)| line.writes.contains(register));
        let steps: Option<Vec<(i32, bool)>> = writers
            .map(|&(line, always)| Some((step(line, register)?, always)))
            .collect();
        steps.is_some_and(|steps| {
            let one_way = |sign| steps.iter().all(|(step, _)| step.signum() == sign);
            (one_way(1) || one_way(-1)) && steps.iter().any(|&(_, always)| always)
        })
    };
    let advancing: Vec<Reg> = ALLOCATABLE.into_iter().filter(|&it| advances(it)).collect();
    lines.iter().any(|&(line, always)| {
        always
            && address_registers(line).is_some_and(|(base, index)| match index {
                None => advancing.contains(&base),
                Some(index) => {
                    advancing.contains(&base) && is_still(index)
                        || advancing.contains(&index) && is_still(base)
                }
            })
    })
}

/// The constant that a line adds to a register, if that is all that it does to it.
fn step(line: &Line, register: Reg) -> Option<i32> {
    let (size, downwards) = match line.act {
        Act::Do(Arm::Data {
            op: op @ (AluOp::Add | AluOp::Sub),
            rn,
            operand: Operand::Imm(size),
            ..
        }) if rn == register => (size, op == AluOp::Sub),
        Act::Do(Arm::Transfer { rd, address, .. }) if rd != register => match address.offset {
            Operand::Imm(size) => (size, address.subtract),
            _ => return None,
        },
        _ => return None,
    };
    (size <= LONGEST_STRIDE).then_some(if downwards {
        -(size as i32)
    } else {
        size as i32
    })
}

/// The base and any index that make the address of a load or store.
fn address_registers(line: &Line) -> Option<(Reg, Option<Reg>)> {
    match line.act {
        Act::Do(Arm::Transfer { address, .. }) => match address.offset {
            _ if address.indexing == Indexing::Post => Some((address.base, None)),
            Operand::Imm(_) => Some((address.base, None)),
            Operand::Reg(index) | Operand::Shifted(index, Shift::Lsl, 0..=4) => {
                Some((address.base, Some(index)))
            }
            _ => None,
        },
        Act::Do(Arm::Block { base, .. }) => Some((base, None)),
        _ => None,
    }
}
