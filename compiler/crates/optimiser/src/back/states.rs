//! Takes a state machine straight from setting its state to the code for that state.
//!
//! Where a block puts a constant in a register and the way on soon tests that register, the way is
//! copied with the tests left out. This makes loops with several ways in, so it waits until nothing
//! else needs to understand them. The flags must not have been fused yet.

use armforth_arm::{AluOp, Cond, Op as Arm, Operand, Reg};

use super::code::{Act, Code, Line, Next, Piece};
use crate::ir::{BlockId, Flow, holds};

/// The most lines that are copied for one block.
const LONGEST: usize = 8;
/// The most blocks that are followed for one.
const FURTHEST: usize = 24;

pub fn shortcut(code: &mut Code) {
    for block in code.order() {
        let piece = &code.blocks[block];
        let (&Next::Goto(start), true) = (&piece.next, piece.frequency >= 0.02) else {
            continue;
        };
        let settings = piece
            .lines
            .iter()
            .enumerate()
            .rev()
            .take(4)
            .filter_map(|(index, line)| {
                let (register, value) = setting(line)?;
                piece.lines[index + 1..]
                    .iter()
                    .all(|later| !later.writes.contains(register))
                    .then_some((register, value))
            });
        let Some((copies, mut onward)) = settings
            .into_iter()
            .find_map(|(register, value)| follow(code, start, register, value))
        else {
            continue;
        };
        let frequency = piece.frequency;
        for (mut copy, way) in copies.into_iter().rev() {
            copy.next.targets_mut()[way] = onward;
            onward = code.add(Piece { frequency, ..copy });
        }
        code.blocks[block].next = Next::Goto(onward);
    }
    code.tidy();
}

/// The register and value, if a line only sets the one to the other.
fn setting(line: &Line) -> Option<(Reg, u32)> {
    match line.act {
        Act::Do(Arm::Data {
            op: AluOp::Mov,
            rd,
            operand: Operand::Imm(value),
            ..
        }) if line.cond == Cond::Al => Some((rd, value)),
        _ => None,
    }
}

/// Copies of the blocks as far as the last test of `register`, each with the way that leads on, and
/// the block that follows them. None unless that saves a table or more than one test.
fn follow(
    code: &Code,
    mut block: BlockId,
    register: Reg,
    value: u32,
) -> Option<(Vec<(Piece, usize)>, BlockId)> {
    let mut copies: Vec<(Piece, usize)> = Vec::new();
    let (mut length, mut saved) = (0, 0);
    let mut best = None;
    for _ in 0..FURTHEST {
        let piece = &code.blocks[block];
        if piece.lines.len() > LONGEST
            || piece
                .lines
                .iter()
                .any(|line| !line.is_simple() || line.writes.contains(register))
        {
            break;
        }
        let mut copy = piece.clone();
        let tested = match copy.lines.last().map(|line| &line.act) {
            Some(&Act::Do(Arm::Data {
                op: AluOp::Cmp,
                rn,
                operand: Operand::Imm(against),
                ..
            })) if rn == register => Some(against),
            _ => None,
        };
        let (way, decided) = match (&piece.next, tested) {
            (&Next::If(cond, ..), Some(against)) => {
                copy.lines.pop();
                (usize::from(!holds(cond, value, against)), true)
            }
            (Next::Table(index, targets), _) if *index == register => {
                ((value as usize).min(targets.len() - 1), true)
            }
            (&Next::If(_, _, chance), _) if saved == 0 && !(0.2..0.8).contains(&chance) => {
                (usize::from(chance < 0.5), false)
            }
            (Next::Goto(_), _) => (0, false),
            _ => break,
        };
        length += copy.lines.len();
        if length > LONGEST {
            break;
        }
        block = piece.next.targets()[way];
        if decided {
            saved += piece.next.targets().len() - 1;
            copy.next = Next::Goto(block);
        }
        copies.push((copy, if decided { 0 } else { way }));
        best = if decided {
            Some((copies.len(), block))
        } else {
            best
        };
    }
    let (count, onward) = best.filter(|_| saved > 1 || length > 0 && copies.len() > 1)?;
    copies.truncate(count);
    Some((copies, onward))
}
