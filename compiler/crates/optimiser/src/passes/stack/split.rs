//! Node splitting, by the depth of the data stack.

use crate::analysis::stack_effect;
use crate::ir::{BlockId, ENTRY, Function};
use crate::passes::ssa::ssa;
use crate::passes::{thread, tidy};

/// The most depths at which a block is given a copy of its own.
const MOST_DEPTHS: usize = 3;

/// Gives each block a copy for each depth at which it can be reached, so that what is known on a way
/// in is still known where that depth matters. Says whether a block had more than one.
pub fn split_by_depth(function: &mut Function) -> bool {
    thread::demote_outflows(function, &function.ids().collect::<Vec<_>>());
    let originals = function.blocks.clone();
    let mut copies: Vec<Vec<(i32, BlockId)>> = function.per_block(Vec::new());
    let mut pending = vec![(ENTRY, 0)];
    while let Some((id, top)) = pending.pop() {
        let Some(top) = stack_effect::top_after(&function[id], top) else {
            continue;
        };
        for index in 0..function[id].end.edges.len() {
            let to = function[id].end.edges[index].to;
            let known = copies[to]
                .iter()
                .find(|(depth, _)| *depth == top)
                .map(|&(_, copy)| copy);
            function[id].end.edges[index].to = match known {
                Some(copy) => copy,
                // The original serves every further depth.
                None if copies[to].len() == MOST_DEPTHS => to,
                None => {
                    let copy = thread::duplicate(function, originals[to].clone());
                    copies[to].push((top, copy));
                    pending.push((copy, top));
                    copy
                }
            };
        }
    }
    tidy::drop_unreachable(function);
    ssa(function);
    copies.iter().any(|copies| copies.len() > 1)
}
