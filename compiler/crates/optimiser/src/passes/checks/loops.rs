//! Finds the blocks that must check the data stack because a loop may move it without bound.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::is_opaque;
use crate::analysis::call_graph::components;
use crate::ir::{BlockId, Flow, Function, Op};

/// Blocks that between them put a check on every such loop that has none. Emptying the stack
/// counts if `both_ways`.
pub fn unbounded(function: &Function, mut is_checked: Vec<bool>, both_ways: bool) -> Vec<BlockId> {
    let has = |id: BlockId, is_wanted: &dyn Fn(&Op) -> bool| {
        function[id].insts.iter().any(|inst| is_wanted(&inst.op))
    };
    let mut found = cycles(function, &is_checked).concat();
    found.retain(|&id| has(id, &is_opaque));
    found.iter().for_each(|&id| is_checked[id] = true);

    let moves = |op: &Op| matches!(*op, Op::Adjust(cells) if cells < 0 || both_ways);
    let uneven = cycles(function, &is_checked)
        .into_iter()
        .filter(|blocks| !is_balanced(function, blocks));
    found.extend(uneven.flatten().filter(|&id| has(id, &moves)));
    found
}

/// Whether every way round some strongly connected blocks leaves the depth as it was.
fn is_balanced(function: &Function, blocks: &[BlockId]) -> bool {
    let mut depths: FxHashMap<BlockId, Option<i32>> = blocks.iter().map(|&id| (id, None)).collect();
    let mut pending = vec![(blocks[0], 0)];
    while let Some((id, start)) = pending.pop() {
        match depths.get_mut(&id).map(|depth| depth.replace(start)) {
            Some(None) => {
                let adjustments = function[id].insts.iter().map(|inst| match inst.op {
                    Op::Adjust(cells) => cells,
                    _ => 0,
                });
                let end = start + adjustments.sum::<i32>();
                pending.extend(function.successors(id).map(|next| (next, end)));
            }
            Some(Some(known)) if known != start => return false,
            _ => {}
        }
    }
    true
}

/// The strongly connected components that have a cycle, among the blocks that are not checked.
fn cycles(function: &Function, is_checked: &[bool]) -> Vec<Vec<BlockId>> {
    let is_unchecked = |id: &BlockId| !is_checked[*id];
    let edges = |id| (id, function.successors(id).filter(is_unchecked).collect());
    let graph: BTreeMap<BlockId, Vec<BlockId>> =
        function.ids().filter(is_unchecked).map(edges).collect();
    let mut found = components(&graph);
    found.retain(|blocks| blocks.len() > 1 || graph[&blocks[0]].contains(&blocks[0]));
    found
}
