//! Removes needless moves, spills and comparisons from real instructions.

use std::rc::Rc;

use armforth_arm::{AluOp, Cond, Instruction, Op as Arm, Operand, Reg, RegList};
use armforth_plain::form::DSP;

use super::code::{Act, Code, Line, Next};
use super::frame::frame_offset;
use crate::ir::{Flow, holds};

/// How many lines back an earlier instruction is looked for.
pub const WINDOW: usize = 24;

/// Removes loads and stores of the frame that move what is there already, and lines whose results
/// are not used. The frame must not have been built yet.
pub fn remove_needless(code: &mut Code) {
    for piece in &mut code.blocks {
        // The cell of the frame that each register is known to equal.
        let mut copies: [Option<u32>; 16] = [None; 16];
        piece.lines.retain_mut(|line| {
            let (Some(offset), Act::Do(Arm::Transfer { load, rd, .. })) =
                (frame_offset(line), line.act.clone())
            else {
                line.writes
                    .iter()
                    .for_each(|register| copies[register.index()] = None);
                return true;
            };
            if copies[rd.index()] == Some(offset) {
                return false;
            }
            match copies.iter().position(|&cell| cell == Some(offset)) {
                Some(holder) if load => {
                    *line = line.with(Instruction::mov(rd, Reg::new(holder as u32)))
                }
                _ if load => {}
                _ => copies
                    .iter_mut()
                    .filter(|cell| **cell == Some(offset))
                    .for_each(|cell| *cell = None),
            }
            copies[rd.index()] = Some(offset);
            true
        });
    }
    let live_out = code.live_out();
    for (piece, mut live) in code.blocks.iter_mut().zip(live_out) {
        piece.lines.reverse();
        piece.lines.retain(|line| {
            let harmless = match line.act {
                Act::Do(Arm::Transfer { load, .. }) => load && frame_offset(line).is_some(),
                _ => line.is_simple() && !line.sets_flags(),
            };
            let needed = !harmless || !(line.writes & live.with(DSP)).is_empty();
            if needed {
                live = line.live_before(live);
            }
            needed
        });
        piece.lines.reverse();
    }
    accumulate_products(code);
}

/// Makes a long multiplication, and the carry chain that adds it to a total, one instruction.
fn accumulate_products(code: &mut Code) {
    let live_out = code.live_out();
    for (piece, mut live) in code.blocks.iter_mut().zip(live_out) {
        let mut rest = std::mem::take(&mut piece.lines);
        while let Some(mut line) = rest.pop() {
            if let [.., product, low] = &rest[..]
                && let Some(fused) = accumulation([product, low, &line], live)
            {
                line = product.with(fused);
                rest.truncate(rest.len() - 2);
            }
            live = line.live_before(live);
            piece.lines.push(line);
        }
        piece.lines.reverse();
    }
}

/// The `SMLAL` or `UMLAL` that does the work of three lines, after which `live` is.
fn accumulation([product, low, high]: [&Line; 3], live: RegList) -> Option<Instruction> {
    let Act::Do(Arm::MultiplyLong {
        signed,
        accumulate: false,
        lo,
        hi,
        rm,
        rs,
        ..
    }) = product.act
    else {
        return None;
    };
    let total = |line: &Line, wanted: AluOp, part: Reg| match line.act {
        Act::Do(Arm::Data {
            op,
            set_flags,
            rd,
            rn,
            operand: Operand::Reg(other),
        }) if op == wanted && set_flags == (op == AluOp::Add) && rd != lo && rd != hi => {
            [(rd, part), (part, rd)]
                .contains(&(rn, other))
                .then_some(rd)
        }
        _ => None,
    };
    let (low, high) = (total(low, AluOp::Add, lo)?, total(high, AluOp::Adc, hi)?);
    let accumulate = if signed {
        Instruction::smlal
    } else {
        Instruction::umlal
    };
    (low != high && low != rm && high != rm && !live.contains(lo) && !live.contains(hi))
        .then(|| accumulate(low, high, rm, rs))
}

/// Has an earlier instruction set the flags in place of a block's closing comparison.
pub fn fuse_flags(code: &mut Code) {
    for piece in &mut code.blocks {
        let (&Next::If(cond, ..), Some((last, earlier))) =
            (&piece.next, piece.lines.split_last_mut())
        else {
            continue;
        };
        let Some(Instruction {
            cond: Cond::Al,
            op:
                Arm::Data {
                    op: test @ (AluOp::Cmp | AluOp::Cmn),
                    rn: tested,
                    operand: against,
                    ..
                },
        }) = last.instruction()
        else {
            continue;
        };
        for line in
            earlier.iter_mut().rev().take(WINDOW).take_while(|line| {
                line.cond == Cond::Al && !line.sets_flags() && !line.reads_carry()
            })
        {
            if let Act::Do(Arm::Data {
                op,
                rd,
                rn,
                operand,
                ..
            }) = line.act
            {
                let intact = !against.regs().contains(rd);
                let is_zero_test = (test, against) == (AluOp::Cmp, Operand::Imm(0))
                    && matches!(cond, Cond::Eq | Cond::Ne | Cond::Mi | Cond::Pl);
                // A step overflows exactly when taking it back does.
                let takes_back = matches!(
                    (op, test),
                    (AluOp::Add, AluOp::Cmp) | (AluOp::Sub, AluOp::Cmn)
                ) && matches!(cond, Cond::Vs | Cond::Vc);
                let stepped = operand == against || op == AluOp::Add && Operand::Reg(rn) == against;
                let same_work = matches!(
                    (op, test),
                    (AluOp::Sub, AluOp::Cmp) | (AluOp::Add, AluOp::Cmn)
                ) && (rn, operand) == (tested, against);
                if intact
                    && if rd == tested {
                        is_zero_test || takes_back && stepped
                    } else {
                        same_work
                    }
                {
                    *line = line.with(Instruction::data(op, rd, rn, operand).setting_flags());
                    piece.lines.pop();
                    break;
                }
            }
            if !(line.writes & against.regs().with(tested)).is_empty() {
                break;
            }
        }
    }
}

/// Branches on the flags that machine code leaves, where it ends by making a number of them only
/// for that to be tested.
pub fn use_returned_flags(code: &mut Code) {
    let live_out = code.live_out();
    for (piece, live) in code.blocks.iter_mut().zip(live_out) {
        let (
            Next::If(cond, ..),
            [
                ..,
                Line {
                    act: Act::Verbatim(assembly),
                    ..
                },
                test,
            ],
        ) = (&mut piece.next, &mut piece.lines[..])
        else {
            continue;
        };
        let Some(Arm::Data {
            op: AluOp::Cmp,
            rn: flag,
            operand: Operand::Imm(against),
            ..
        }) = comparison(test)
        else {
            continue;
        };
        let code: Vec<Instruction> = assembly
            .cells
            .iter()
            .filter_map(|&cell| Instruction::decode(cell))
            .collect();
        let outcome = |setting: &Instruction| match setting.op {
            Arm::Data {
                op,
                set_flags: false,
                rd,
                operand: Operand::Imm(value),
                ..
            } if op.is_move() && rd == flag => Some(holds(
                *cond,
                if op == AluOp::Mov { value } else { !value },
                against,
            )),
            _ => None,
        };
        if let [rest @ .., first, second] = &code[..]
            && let (Some(if_first), Some(if_second)) = (outcome(first), outcome(second))
            && if_first != if_second
            && first.cond == second.cond.inverse()
            && !live.contains(flag)
            && rest
                .iter()
                .all(|instruction| !matches!(instruction.op, Arm::Branch { .. }))
        {
            *cond = if if_first { first.cond } else { second.cond };
            Rc::make_mut(assembly).cells.truncate(rest.len());
            piece.lines.pop();
        }
    }
}

/// Removes comparisons whose result is still in the flags, perhaps from the block before.
pub fn reuse_flags(code: &mut Code) {
    let ways_in = code.ways_in();
    let mut inherited: Vec<Option<(Arm, RegList)>> = vec![None; code.blocks.len()];
    for block in code.order() {
        let mut known = inherited[block];
        code.blocks[block].lines.retain(|line| {
            match comparison(line) {
                Some(test) if known.is_some_and(|(known, _)| known == test) => return false,
                Some(test) => known = Some((test, line.reads)),
                None => {
                    known = known.filter(|(_, operands)| {
                        line.leaves() || !line.sets_flags() && (line.writes & *operands).is_empty()
                    })
                }
            }
            true
        });
        if let Next::If(_, targets, _) = code.blocks[block].next {
            targets
                .into_iter()
                .filter(|&target| ways_in[target] == 1)
                .for_each(|target| inherited[target] = known);
        }
    }
}

fn comparison(line: &Line) -> Option<Arm> {
    match line.act {
        Act::Do(test @ Arm::Data { op, .. }) if op.is_comparison() && line.cond == Cond::Al => {
            Some(test)
        }
        _ => None,
    }
}
