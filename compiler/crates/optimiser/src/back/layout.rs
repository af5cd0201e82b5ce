//! Puts blocks in an order in which the busiest ways fall through.

use super::code::{Code, Next};
use crate::ir::{BlockId, Flow};

/// The reachable blocks, the entry first. If `small`, the aim is the fewest branches instead.
pub fn order(code: &Code, small: bool) -> Vec<BlockId> {
    let order = code.order();
    let mut rank = vec![0; code.blocks.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &block)| rank[block] = place);

    // What is saved if each edge falls through: a whole branch, or the taking of one.
    let mut edges: Vec<(f64, BlockId, BlockId)> = Vec::new();
    for &from in &order {
        let frequency = if small {
            1.0
        } else {
            code.blocks[from].frequency
        };
        match code.blocks[from].next {
            Next::Goto(to) => edges.push((4.0 * frequency, from, to)),
            Next::If(_, [yes, no], chance) => edges.extend([
                (3.0 * frequency * chance, from, yes),
                (3.0 * frequency * (1.0 - chance), from, no),
            ]),
            _ => {}
        }
    }
    edges
        .iter_mut()
        .filter(|(_, from, to)| rank[*to] <= rank[*from])
        .for_each(|(gain, ..)| *gain *= if small { 0.01 } else { 0.99 });
    edges.sort_by(|a, b| b.0.total_cmp(&a.0));

    let mut follower: Vec<Option<BlockId>> = vec![None; code.blocks.len()];
    let mut follows = vec![false; code.blocks.len()];
    // For the block at either end of a chain, the block at the other.
    let mut other_end: Vec<BlockId> = (0..code.blocks.len() as u32).map(BlockId).collect();
    for (_, from, to) in edges {
        if follower[from].is_none() && !follows[to] && other_end[from] != to {
            (follower[from], follows[to]) = (Some(to), true);
            let (head, tail) = (other_end[from], other_end[to]);
            (other_end[head], other_end[tail]) = (tail, head);
        }
    }
    let heads = order.into_iter().filter(|&block| !follows[block]);
    heads
        .flat_map(|head| std::iter::successors(Some(head), |&block| follower[block]))
        .collect()
}
