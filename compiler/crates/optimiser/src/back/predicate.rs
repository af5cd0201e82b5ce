//! Replaces branches round a few instructions with conditional instructions.
//!
//! An instruction whose condition fails takes one tick, and a branch that is taken takes four.

use armforth_arm::Cond;

use super::code::{Act, Code, Line, Next, Piece};
use crate::ir::{BlockId, Flow};

/// The most instructions in the two arms of a choice.
const BOTH_ARMS: usize = 9;

pub fn predicate(code: &mut Code, small: bool) {
    let mut ways_in = code.ways_in();
    for block in code.order().into_iter().rev() {
        while convert(code, block, &mut ways_in, small) {
            // Joining is left until last if it would copy a long run again and again.
            if matches!(code.blocks[block].next, Next::Goto(next) if code.blocks[next].lines.len() < 2 * BOTH_ARMS)
            {
                code.join(block, &ways_in);
            }
        }
    }
    code.tidy();
}

/// Tries to take an arm of a block's choice into the block.
fn convert(code: &mut Code, block: BlockId, ways_in: &mut [u32], small: bool) -> bool {
    let Next::If(cond, [yes, no], chance) = code.blocks[block].next else {
        return false;
    };
    let arms = [
        (cond, yes, no, chance),
        (cond.inverse(), no, yes, 1.0 - chance),
    ];
    let is_private = |arm: BlockId| ways_in[arm] == 1 && arm != block;
    let length = |arm: BlockId| code.blocks[arm].lines.len();

    // Both arms, if they meet again.
    for (cond, first, second, _) in arms {
        if let (&Next::Goto(join), &Next::Goto(other)) =
            (&code.blocks[first].next, &code.blocks[second].next)
            && join == other
            && is_private(first)
            && is_private(second)
            && length(first) + length(second) <= BOTH_ARMS
            && (0.05..0.95).contains(&chance)
            && can_predicate(&code.blocks[first], false)
            && can_predicate(&code.blocks[second], true)
        {
            ways_in[join] -= 1;
            absorb(code, block, first, cond);
            absorb(code, block, second, cond.inverse());
            code.blocks[block].next = Next::Goto(join);
            return true;
        }
    }

    let mut arms = arms;
    arms.sort_by_key(|&(_, arm, ..)| length(arm));
    for (cond, arm, other, chance) in arms {
        // Kept apart, a rare arm costs the other way one tick, and any other arm up to four.
        let longest = if small {
            8
        } else {
            (1.0 + 8.0 * chance).min(5.0) as usize
        };
        let next = match code.blocks[arm].next {
            _ if length(arm) > longest || arm == block => continue,
            Next::Nowhere
                if (is_private(arm) || length(arm) == 1)
                    && (is_private(other) || chance > 0.25 || small)
                    && can_predicate(&code.blocks[arm], true) =>
            {
                Next::Goto(other)
            }
            Next::Goto(join)
                if join == other && is_private(arm) && can_predicate(&code.blocks[arm], true) =>
            {
                ways_in[join] -= 1;
                Next::Goto(other)
            }
            Next::Goto(onward)
                if is_private(arm)
                    && length(arm) <= longest / 2
                    && (small || chance >= 0.2)
                    && can_predicate(&code.blocks[arm], false) =>
            {
                Next::If(cond, [onward, other], chance)
            }
            _ => continue,
        };
        ways_in[arm] -= 1;
        absorb(code, block, arm, cond);
        code.blocks[block].next = next;
        return true;
    }
    false
}

/// Whether a block's lines can all be given one condition. The last may spoil the flags if `last`.
fn can_predicate(piece: &Piece, last: bool) -> bool {
    let is_plain = |line: &Line| match &line.act {
        Act::Verbatim(assembly) => {
            assembly.cells.len() == 1 && super::assemble::unconditional(assembly.cells[0]).is_some()
        }
        act => !matches!(act, Act::Call(_, Some(_))),
    };
    let keeps_flags = piece
        .lines
        .iter()
        .rev()
        .skip(usize::from(last))
        .all(|line| !line.sets_flags());
    keeps_flags
        && piece
            .lines
            .iter()
            .all(|line| line.cond == Cond::Al && is_plain(line))
}

fn absorb(code: &mut Code, block: BlockId, arm: BlockId, cond: Cond) {
    let lines: Vec<Line> = code.blocks[arm]
        .lines
        .iter()
        .map(|line| Line {
            cond,
            ..line.clone()
        })
        .collect();
    code.blocks[block].lines.extend(lines);
}
