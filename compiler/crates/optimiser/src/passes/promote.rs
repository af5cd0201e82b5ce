//! Holds private variables in registers for the length of a loop. The loops must have been shaped.
//!
//! A variable is loaded before the loop, stored on the ways out, and stored and loaded again around
//! any call that may use it.

use std::collections::BTreeMap;

use armforth_plain::Xt;

use super::ssa::ssa;
use crate::analysis::alias::Aliases;
use crate::analysis::mod_ref::ModRefs;
use crate::ir::{
    BlockId, Frequencies, Function, Graph, Inst, Local, LoopId, Loops, Op, Size, Value,
};

/// The most variables that one loop holds.
const MOST_HELD: usize = 10;
/// Loops deeper than this are left alone, which keeps the pass linear.
const DEEPEST: u32 = 8;

#[derive(Clone, Copy, Default)]
struct Held {
    local: Local,
    written: bool,
    /// How often it is loaded or stored in the loop.
    accesses: f64,
}

pub fn promote(function: &mut Function, aliases: &Aliases, mod_refs: &ModRefs) {
    let graph = Graph::of(function);
    let loops = Loops::of(&graph);
    let frequencies = Frequencies::of(function, &graph, &loops);
    let mut promoter = Promoter {
        function,
        loops: &loops,
        frequencies,
        aliases,
        mod_refs,
    };
    let mut held_around: Vec<Vec<u32>> = vec![Vec::new(); loops.all.len()];
    for id in loops
        .ids()
        .rev()
        .filter(|&id| loops.all[id].depth <= DEEPEST)
    {
        let mut outer = loops.all[id]
            .parent
            .map(|parent| held_around[parent].clone())
            .unwrap_or_default();
        if let Some(preheader) = loops.preheader(id, promoter.function, &graph) {
            let held = promoter.choose(id, preheader, &outer);
            promoter.hold(id, preheader, &held);
            outer.extend(held.keys());
        }
        held_around[id] = outer;
    }
    ssa(function);
}

struct Promoter<'a> {
    function: &'a mut Function,
    loops: &'a Loops,
    frequencies: Frequencies,
    aliases: &'a Aliases<'a>,
    mod_refs: &'a ModRefs,
}

impl Promoter<'_> {
    /// The variables that a loop gains by holding, other than those that an outer loop holds.
    fn choose(&mut self, id: LoopId, preheader: BlockId, outer: &[u32]) -> BTreeMap<u32, Held> {
        let mut found: BTreeMap<u32, Held> = BTreeMap::new();
        let mut calls = Vec::new();
        for block in self.loops.blocks(id) {
            for inst in &self.function[block].insts {
                if let Some(address) = accessed(inst).filter(|&address| {
                    self.aliases.is_private(address) && !outer.contains(&address)
                }) {
                    let held = found.entry(address).or_default();
                    held.accesses += self.frequencies.blocks[block];
                    held.written |= matches!(inst.op, Op::Store(_));
                } else if matches!(inst.op, Op::Call { .. } | Op::Assembly(_)) {
                    calls.push((self.mod_refs.of(&inst.op), self.frequencies.blocks[block]));
                }
            }
        }
        let mut found: Vec<_> = found.into_iter().collect();
        found.sort_by(|(_, a), (_, b)| b.accesses.total_cmp(&a.accesses));
        found.truncate(MOST_HELD);
        found.retain(|&(address, held)| {
            let at_calls = calls.iter().map(|(mod_ref, frequency)| {
                let (reads, writes) = (
                    mod_ref.reads.contains(address),
                    mod_ref.writes.contains(address),
                );
                frequency
                    * f64::from(u8::from(writes) + u8::from(held.written && (reads || writes)))
            });
            let at_ends = self.frequencies.blocks[preheader] * if held.written { 2.0 } else { 1.0 };
            at_calls.sum::<f64>() + at_ends < held.accesses * 0.9
        });
        found
            .into_iter()
            .map(|(address, held)| {
                (
                    address,
                    Held {
                        local: self.function.new_local(),
                        ..held
                    },
                )
            })
            .collect()
    }

    fn hold(&mut self, id: LoopId, preheader: BlockId, held: &BTreeMap<u32, Held>) {
        if held.is_empty() {
            return;
        }
        let word = self.function.word;
        held.iter()
            .for_each(|(&address, held)| self.load(preheader, address, held, word));
        for block in self.loops.blocks(id) {
            for inst in std::mem::take(&mut self.function[block].insts) {
                let (mod_ref, origin) = (self.mod_refs.of(&inst.op), inst.origin);
                if let Some(held) = accessed(&inst).and_then(|address| held.get(&address)) {
                    let op = if inst.results.is_empty() {
                        Op::Set(held.local)
                    } else {
                        Op::Get(held.local)
                    };
                    self.function[block].insts.push(Inst::new(
                        op,
                        &inst.args[1..],
                        &inst.results,
                        origin,
                    ));
                    continue;
                }
                let used = |address: u32| {
                    mod_ref.reads.contains(address) || mod_ref.writes.contains(address)
                };
                held.iter()
                    .filter(|(address, _)| used(**address))
                    .for_each(|(&address, held)| self.store(block, address, held, origin));
                self.function[block].insts.push(inst);
                held.iter()
                    .filter(|(address, _)| mod_ref.writes.contains(**address))
                    .for_each(|(&address, held)| self.load(block, address, held, origin));
            }
            for index in 0..self.function[block].end.edges.len() {
                if held.values().any(|held| held.written)
                    && !self
                        .loops
                        .contains(id, self.function[block].end.edges[index].to)
                {
                    let exit = self.function.split_edge(block, index);
                    held.iter()
                        .for_each(|(&address, held)| self.store(exit, address, held, word));
                }
            }
        }
    }

    fn load(&mut self, block: BlockId, address: u32, held: &Held, origin: Xt) {
        let value = self
            .function
            .compute(block, Op::Load(Size::Cell), &[address.into()], origin);
        self.function
            .perform(block, Op::Set(held.local), &[value], origin);
    }

    fn store(&mut self, block: BlockId, address: u32, held: &Held, origin: Xt) {
        if held.written {
            let value = self
                .function
                .compute(block, Op::Get(held.local), &[], origin);
            self.function.perform(
                block,
                Op::Store(Size::Cell),
                &[address.into(), value],
                origin,
            );
        }
    }
}

/// The constant address of the cell that an instruction loads or stores.
fn accessed(inst: &Inst) -> Option<u32> {
    match (&inst.op, inst.args.first()) {
        (Op::Load(Size::Cell) | Op::Store(Size::Cell), Some(&Value::Const(address))) => {
            Some(address)
        }
        _ => None,
    }
}
