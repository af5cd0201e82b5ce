//! Takes a state machine straight from setting its state to the code for that state.
//!
//! Where a register is known to hold a constant and the way on soon tests that register, the way is
//! copied with the tests left out. This makes loops with several ways in, so it waits until nothing
//! else needs to understand them. The flags must not have been fused yet.

use armforth_arm::{AluOp, Cond, Op as Arm, Operand, Reg, RegList};

use super::code::{Act, Code, Line, Next, Piece};
use crate::ir::{BlockId, Flow, holds};

/// The most lines that are copied for one block.
const LONGEST: usize = 8;
/// The most blocks that are followed for one.
const FURTHEST: usize = 24;

/// The constant, if any, that each register is known to hold.
type Known = [Option<u32>; 16];

pub fn shortcut(code: &mut Code) {
    let order = code.order();
    let mut ways_left = code.ways_in();
    let joins: Vec<bool> = ways_left.iter().map(|&ways| ways > 1).collect();
    let mut arriving: Vec<Option<Known>> = vec![None; code.blocks.len()];
    let mut shortcuts = Vec::new();
    for block in order {
        let piece = &code.blocks[block];
        let all_seen = arriving[block].filter(|_| ways_left[block] == 0);
        let mut known = all_seen.unwrap_or_default();
        // Those that the block has just set, which are worth following for the least gain.
        let mut fresh = RegList::EMPTY;
        for (index, line) in piece.lines.iter().enumerate() {
            line.writes
                .iter()
                .for_each(|register| known[register.index()] = None);
            if let Some((register, value)) = setting(line) {
                known[register.index()] = Some(value);
                if index + 4 >= piece.lines.len() && matches!(piece.next, Next::Goto(_)) {
                    fresh |= register.into();
                }
            }
        }
        for (way, &to) in piece.next.targets().iter().enumerate() {
            let mut known = known;
            if let Some((register, value)) = learnt(piece, way) {
                known[register.index()] = Some(value);
            }
            ways_left[to] -= 1;
            let before = arriving[to].unwrap_or(known);
            arriving[to] = Some(std::array::from_fn(|r| {
                known[r].filter(|_| known[r] == before[r])
            }));

            let is_table = matches!(piece.next, Next::Table(..));
            if joins[to] && !is_table && piece.frequency >= 0.02 {
                let found = (0..15)
                    .map(Reg::new)
                    .zip(known)
                    .find_map(|(register, value)| {
                        follow(code, to, register, value?, fresh.contains(register))
                    });
                shortcuts.extend(found.map(|found| (block, way, found)));
            }
        }
    }
    for (block, way, (copies, mut onward)) in shortcuts {
        let piece = &code.blocks[block];
        let frequency = piece.frequency
            * match piece.next {
                Next::If(_, _, chance) => [chance, 1.0 - chance][way],
                _ => 1.0,
            };
        for (mut copy, way) in copies.into_iter().rev() {
            copy.next.targets_mut()[way] = onward;
            onward = code.add(Piece { frequency, ..copy });
        }
        code.blocks[block].next.targets_mut()[way] = onward;
    }
    code.tidy();
}

/// The register and its value, if taking one way out of a block shows that.
fn learnt(piece: &Piece, way: usize) -> Option<(Reg, u32)> {
    match (&piece.next, way) {
        (Next::Table(index, targets), _) if way + 1 < targets.len() => Some((*index, way as u32)),
        (Next::If(Cond::Eq, ..), 0) | (Next::If(Cond::Ne, ..), 1) => comparison(piece),
        _ => None,
    }
}

/// The register and constant that a block ends by comparing.
fn comparison(piece: &Piece) -> Option<(Reg, u32)> {
    match piece.lines.last()? {
        &Line {
            cond: Cond::Al,
            act:
                Act::Do(Arm::Data {
                    op: AluOp::Cmp,
                    rn,
                    operand: Operand::Imm(against),
                    ..
                }),
            ..
        } => Some((rn, against)),
        _ => None,
    }
}

/// Whether a block chooses between ways so short that they will need no branch.
fn is_short_choice(code: &Code, piece: &Piece) -> bool {
    let end = |&arm: &BlockId| match &code.blocks[arm] {
        Piece {
            lines,
            next: Next::Goto(onward),
            ..
        } if lines.len() <= 2 => *onward,
        _ => arm,
    };
    matches!(&piece.next, Next::If(_, [yes, no], _) if end(yes) == end(no))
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
/// the block that follows them. None unless that saves a table or more than one test, or, if
/// `eager`, a test and a branch.
fn follow(
    code: &Code,
    mut block: BlockId,
    register: Reg,
    value: u32,
    eager: bool,
) -> Option<(Vec<(Piece, usize)>, BlockId)> {
    let mut copies: Vec<(Piece, usize)> = Vec::new();
    let (mut length, mut saved) = (0, 0);
    let (mut best, mut strayed) = (None, false);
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
        let tested = comparison(piece).filter(|&(tested, _)| tested == register);
        let (way, decided) = match (&piece.next, tested) {
            (&Next::If(cond, ..), Some((_, against))) => {
                copy.lines.pop();
                (usize::from(!holds(cond, value, against)), true)
            }
            (Next::Table(index, targets), _) if *index == register => {
                ((value as usize).min(targets.len() - 1), true)
            }
            (&Next::If(_, _, chance), _) if !(0.2..0.8).contains(&chance) => {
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
        // After the first test, only a table is worth copying another branch for.
        strayed |= !decided && best.is_some() && piece.next.targets().len() > 1;
        if decided && (!strayed || matches!(piece.next, Next::Table(..))) {
            let gains = saved > 1
                || eager && !is_short_choice(code, piece) && length > 0 && copies.len() > 1;
            best = Some((copies.len(), block, gains));
        }
    }
    let (count, onward, _) = best.filter(|&(.., gains)| gains)?;
    copies.truncate(count);
    Some((copies, onward))
}
