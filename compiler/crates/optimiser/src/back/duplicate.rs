//! Copies code to save taken branches: short blocks into the jumps to them, and small loops end to end.

use super::code::{Act, Code, Next};
use crate::ir::{Flow, Graph, Loops};

/// The longest block that is copied in place of a jump.
const LONGEST_TAIL: usize = 6;
/// The most cells that a loop is unrolled to.
const LONGEST_LOOP: usize = 48;
/// The most copies of a loop.
const MOST_COPIES: usize = 4;

/// Gives each busy jump to a short block a copy of its own.
pub fn tails(code: &mut Code) {
    let mut ways_in = code.ways_in();
    for block in code.order().into_iter().rev() {
        let Next::Goto(target) = code.blocks[block].next else {
            continue;
        };
        let (frequency, tail) = (code.blocks[block].frequency, &code.blocks[target]);
        let ends_well = matches!(tail.next, Next::Nowhere | Next::If(..))
            && !tail.next.targets().contains(&target);
        if target != block
            && ways_in[target] > 1
            && ends_well
            && tail.length() <= LONGEST_TAIL
            && frequency >= (tail.frequency / 8.0).max(0.1)
        {
            let tail = tail.clone();
            ways_in[target] -= 1;
            tail.next
                .targets()
                .iter()
                .for_each(|&next| ways_in[next] += 1);
            code.blocks[target].frequency = (tail.frequency - frequency).max(tail.frequency / 8.0);
            code.blocks[block].lines.extend(tail.lines);
            code.blocks[block].next = tail.next;
        }
    }
    code.tidy();
}

/// Repeats each small inner loop, tests and all. A test that fails costs one tick, not four.
pub fn unroll(code: &mut Code) {
    let graph = Graph::of(code);
    for found in Loops::of(&graph)
        .all
        .into_iter()
        .filter(|found| found.children.is_empty())
    {
        let pieces = || found.own.iter().map(|&block| &code.blocks[block]);
        let length: usize = pieces()
            .map(|piece| piece.length() + piece.next.targets().len().saturating_sub(1))
            .sum();
        let often = code.blocks[found.header].frequency / 2.0;
        let calls = pieces()
            .filter(|piece| piece.frequency > often)
            .flat_map(|piece| &piece.lines)
            .any(|line| !matches!(line.act, Act::Do(_) | Act::Literal(..)) && !line.leaves());
        let copies = (LONGEST_LOOP / length.max(1)).min(MOST_COPIES);
        if copies < 2 || calls || found.latches.len() > 1 {
            continue;
        }

        let originals: Vec<_> = pieces().cloned().collect();
        let first_new = code.blocks.len();
        let id = |copy: usize, place: usize| match copy % copies {
            0 => found.own[place],
            copy => crate::ir::BlockId((first_new + (copy - 1) * originals.len() + place) as u32),
        };
        code.blocks.resize(
            first_new + (copies - 1) * originals.len(),
            Default::default(),
        );
        for copy in 0..copies {
            for (place, mut piece) in originals.iter().cloned().enumerate() {
                piece.frequency /= copies as f64;
                for target in piece.next.targets_mut() {
                    if let Some(place) = found.own.iter().position(|block| block == target) {
                        *target = id(copy + usize::from(*target == found.header), place);
                    }
                }
                code.blocks[id(copy, place)] = piece;
            }
        }
    }
}
