//! Moves computations down to where they are wanted: onto the only branch that uses them, and
//! within a block past the last use of what they replace.

use super::prune::is_movable;
use crate::ir::{BlockId, Flow, Function, Graph, Inst, Loops, Value, Var};

/// How many instructions one may be moved past, within a block.
const FURTHEST: usize = 40;

/// Moves each pure instruction to the lowest block that all its uses share, but never into a loop.
pub fn into_branches(function: &mut Function) {
    if function.blocks.len() == 1 {
        return;
    }
    let graph = Graph::of(function);
    let loops = Loops::of(&graph);
    // The lowest block that dominates every use seen so far. Uses come before definitions.
    let mut wanted: Vec<Option<BlockId>> = function.per_var(None);
    let want = |wanted: &mut [Option<BlockId>], value: Value, block: BlockId| {
        if let Value::Var(var) = value {
            wanted[var] =
                Some(wanted[var].map_or(block, |other| graph.common_dominator(other, block)));
        }
    };
    let mut arrived: Vec<Vec<Inst>> = function.per_block(Vec::new());
    for &block in graph.order.iter().rev() {
        function[block]
            .end
            .values()
            .for_each(|value| want(&mut wanted, value, block));
        let mut kept = Vec::new();
        for inst in std::mem::take(&mut function[block].insts).into_iter().rev() {
            let lowest = inst
                .results
                .iter()
                .filter_map(|&var| wanted[var])
                .reduce(|a, b| graph.common_dominator(a, b));
            let mut target = block;
            let mut below = lowest.filter(|_| is_movable(&inst.op)).unwrap_or(block);
            let suits = |below: BlockId| match (loops.around[block], loops.around[below]) {
                // The way round again is hardly a saving, and would need a jump of its own.
                (from, to) if from == to => {
                    !function[below].insts.is_empty()
                        || !function
                            .successors(below)
                            .any(|next| graph.goes_back(below, next))
                }
                // After the loop its parameters have moved on, and keeping one back costs as much.
                (Some(from), to) => {
                    let is_param = |value: &Value| {
                        value.var().is_some_and(|var| {
                            function[loops.all[from].header].params.contains(&var)
                        })
                    };
                    to == loops.all[from].parent && !inst.args.iter().any(is_param)
                }
                _ => false,
            };
            // Only a block with one way in is run less often than the one above it.
            for _ in 0..FURTHEST {
                if below == block {
                    break;
                }
                if graph.predecessors[below].len() == 1 && suits(below) {
                    target = below;
                    break;
                }
                below = graph.dominator[below];
            }
            inst.args
                .iter()
                .for_each(|&value| want(&mut wanted, value, target));
            if target == block {
                kept.push(inst)
            } else {
                arrived[target].push(inst)
            }
        }
        kept.reverse();
        function[block].insts = kept;
    }
    for (block, insts) in function.blocks.iter_mut().zip(arrived) {
        block.insts.splice(0..0, insts.into_iter().rev());
    }
}

/// Moves `y = f(x)` past later uses of `x` that come before any of `y`, so that they can share a register.
pub fn past_uses(function: &mut Function) {
    let uses = |inst: &Inst, var: Var| inst.args.contains(&var.into());
    for block in &mut function.blocks {
        for index in (0..block.insts.len()).rev() {
            let inst = &block.insts[index];
            let (true, Some(&Value::Var(source)), &[result]) =
                (is_movable(&inst.op), inst.args.first(), &inst.results[..])
            else {
                continue;
            };
            let passable = block.insts[index + 1..]
                .iter()
                .take(FURTHEST)
                .take_while(|later| {
                    !uses(later, result) && later.op.callee().is_none() && !later.op.compares()
                });
            let last_use = passable
                .enumerate()
                .filter(|(_, later)| uses(later, source))
                .last();
            if let Some((distance, _)) = last_use {
                block.insts[index..=index + 1 + distance].rotate_left(1);
            }
        }
    }
}
