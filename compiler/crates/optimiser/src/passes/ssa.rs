//! Turns locals into variables and block parameters.
//!
//! Passes that give one thing several definitions write `Set` and `Get`, and then call this.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::prune;
use crate::ir::{Block, BlockId, ENTRY, Flow, Function, Local, Op, Replacements, Value, Var, ZERO};

/// Removes every `Get` and `Set`. A local that has not been set reads as zero.
pub fn ssa(function: &mut Function) {
    if function.locals == 0 {
        return;
    }
    let order = function.order();
    let mut edges_in: Vec<Vec<(BlockId, usize)>> = function.per_block(Vec::new());
    for &from in &order {
        function
            .successors(from)
            .enumerate()
            .for_each(|(index, to)| edges_in[to].push((from, index)));
    }
    for id in function
        .ids()
        .filter(|&id| id != ENTRY && edges_in[id].is_empty())
    {
        function[id] = Block::default();
    }

    let mut locals = Locals::default();
    let mut same: Vec<(Var, Value)> = Vec::new();
    for &block in &order {
        let mut insts = std::mem::take(&mut function[block].insts);
        insts.retain(|inst| {
            match inst.op {
                Op::Set(local) => drop(locals.latest.insert((block, local), inst.args[0])),
                Op::Get(local) => same.push((inst.results[0], locals.read(function, block, local))),
                _ => return true,
            }
            false
        });
        function[block].insts = insts;
    }

    while let Some((block, local, var)) = locals.wanted.pop_front() {
        match edges_in[block][..] {
            [] => same.push((var, ZERO)),
            [(from, _)] => same.push((var, locals.read(function, from, local))),
            _ => {
                function[block].params.push(var);
                for &(from, index) in &edges_in[block] {
                    let value = locals.read(function, from, local);
                    function[from].end.edges[index].args.push(value);
                }
            }
        }
    }

    let mut replacements = Replacements::new(function);
    same.into_iter()
        .for_each(|(var, value)| replacements.set(var, value));
    replacements.apply(function);
    function.locals = 0;
    prune::needless_params(function);
}

#[derive(Default)]
struct Locals {
    /// What each local holds at the end of a block, or as far as the block has been read.
    latest: FxHashMap<(BlockId, Local), Value>,
    /// Variables that stand for what a local holds on entry to a block.
    wanted: VecDeque<(BlockId, Local, Var)>,
}

impl Locals {
    fn read(&mut self, function: &mut Function, block: BlockId, local: Local) -> Value {
        *self.latest.entry((block, local)).or_insert_with(|| {
            let var = function.new_var();
            self.wanted.push_back((block, local, var));
            var.into()
        })
    }
}
