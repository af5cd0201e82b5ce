//! Rewrites a function for the variables that have found no register.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Machine;
use crate::ir::{BlockId, Exit, Flow, Function, Graph, Inst, Local, LoopId, Loops, Op, Value, Var};
use crate::passes::{prune, ssa::ssa, tidy};

/// What an earlier round of allocation has settled about a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Open,
    /// It belongs to an inner loop, and has been parted from the rest of its web.
    Split,
    /// It holds, for the length of a loop, a value that otherwise lives in the frame.
    InLoop,
    InFrame,
    /// It only carries a value to or from the frame.
    InRegister,
}

/// Parts what each inner loop makes of the `homeless` variables from the rest of their webs, so that
/// it can have a register for the length of the loop. Says whether there was any, in which case the
/// blocks have changed.
pub fn split_at_loops(
    function: &mut Function,
    graph: &Graph,
    loops: &Loops,
    homeless: &[Var],
    fates: &mut Vec<Fate>,
    machine: &Machine,
) -> bool {
    let homes = function.homes();
    let mut carries = vec![false; loops.all.len()];
    let inner = |var: Var| loops.around[homes[var]].filter(|&id| loops.all[id].children.is_empty());
    for &var in homeless {
        if let Some(id) = inner(var) {
            carries[id] |= function[loops.all[id].header].params.contains(&var);
        }
    }
    let mut parted: Vec<Option<(LoopId, Local)>> = function.per_var(None);
    let mut made: Vec<Vec<(Var, Local)>> = vec![Vec::new(); loops.all.len()];
    for &var in homeless {
        if let Some(id) = inner(var).filter(|&id| carries[id]) {
            let local = function.new_local();
            (parted[var], fates[var]) = (Some((id, local)), Fate::Split);
            made[id].push((var, local));
        }
    }
    if !carries.contains(&true) {
        return false;
    }

    // Each way out copies the variables to locals, which is all that the rest of the function reads.
    let word = function.word;
    let mut exits: FxHashMap<BlockId, Vec<Inst>> = FxHashMap::default();
    for id in loops.ids().filter(|&id| carries[id]) {
        for &from in &loops.all[id].own {
            let ways: Vec<BlockId> = function.successors(from).collect();
            for way in (0..ways.len()).filter(|&way| !loops.contains(id, ways[way])) {
                let copies = exits.entry(function.split_edge(from, way)).or_default();
                for &(var, local) in &made[id] {
                    if graph.dominates(homes[var], from) {
                        let copy = function.new_var();
                        copies.push(Inst::new(Op::Copy, &[var.into()], &[copy], word));
                        copies.push(Inst::new(Op::Set(local), &[copy.into()], &[], word));
                    }
                }
            }
        }
    }
    for id in function.ids() {
        let mut block = std::mem::take(&mut function[id]);
        let mut first = exits.remove(&id).unwrap_or_default();
        for value in block.values_mut() {
            if let Some((_, local)) = value
                .var()
                .and_then(|var| parted[var])
                .filter(|&(home, _)| !loops.contains(home, id))
            {
                let read = function.new_var();
                first.push(Inst::new(Op::Get(local), &[], &[read], word));
                *value = read.into();
            }
        }
        block.insts.splice(0..0, first);
        function[id] = block;
    }
    ssa(function);
    prune::dead_code(function, machine.aliases);
    tidy::split_edges(function);
    fates.resize(function.vars as usize, Fate::Open);
    add_carriers(function, fates);
    true
}

/// Moves variables to the frame. A constant is made where it is used instead, and a loop that only
/// reads a variable gets one more chance to hold it in a register.
pub fn spill(
    function: &mut Function,
    graph: &Graph,
    loops: &Loops,
    spilled: &[Var],
    fates: &mut Vec<Fate>,
) {
    let mut fresh = function.per_var(false);
    spilled.iter().for_each(|&var| fresh[var] = true);
    let mut sources = function.per_var(None);
    for block in &mut function.blocks {
        block.insts.retain(|inst| {
            let copied = inst.op == Op::Copy && fresh[inst.results[0]];
            let undone =
                copied && (inst.args[0].var().is_none() || fates[inst.results[0]] == Fate::InLoop);
            if undone {
                sources[inst.results[0]] = Some(inst.args[0]);
            }
            !undone
        });
    }
    function.map_values(|value| value.var().and_then(|var| sources[var]).unwrap_or(value));
    spilled.iter().for_each(|&var| fates[var] = Fate::InFrame);
    hold_in_loops(function, graph, loops, &fresh, fates);
    add_carriers(function, fates);
}

fn hold_in_loops(
    function: &mut Function,
    graph: &Graph,
    loops: &Loops,
    fresh: &[bool],
    fates: &mut Vec<Fate>,
) {
    let homes = function.homes();
    let mut copies: FxHashMap<(LoopId, Var), Var> = FxHashMap::default();
    for id in loops.ids().filter(|&id| loops.all[id].children.is_empty()) {
        let Some(preheader) = loops.preheader(id, function, graph) else {
            continue;
        };
        for &block in &loops.all[id].own {
            let mut insts = std::mem::take(&mut function[block].insts);
            for arg in insts
                .iter_mut()
                .filter(|inst| matches!(inst.op, Op::Arm(_)))
                .flat_map(|inst| &mut inst.args)
            {
                let is_fresh = |var: &Var| fresh.get(var.0 as usize) == Some(&true);
                if let Some(var) = arg
                    .var()
                    .filter(is_fresh)
                    .filter(|&var| !loops.contains(id, homes[var]))
                {
                    *arg = Value::Var(*copies.entry((id, var)).or_insert_with(|| {
                        let (copy, word) = (function.new_var(), function.word);
                        fates.push(Fate::InLoop);
                        function[preheader].insts.push(Inst::new(
                            Op::Copy,
                            &[var.into()],
                            &[copy],
                            word,
                        ));
                        copy
                    }));
                }
            }
            function[block].insts = insts;
        }
    }
}

/// Gives instructions that need registers new variables, in place of those that live in the frame.
fn add_carriers(function: &mut Function, fates: &mut Vec<Fate>) {
    for id in function.ids() {
        let mut block = std::mem::take(&mut function[id]);
        let mut insts = Vec::with_capacity(block.insts.len());
        let mut carrier = |value: Value| {
            value
                .var()
                .is_none_or(|var| fates[var] == Fate::InFrame)
                .then(|| {
                    fates.push(Fate::InRegister);
                    function.new_var()
                })
        };
        for mut inst in block.insts {
            let mut stores = SmallVec::<[Inst; 1]>::new();
            if matches!(inst.op, Op::Arm(_)) {
                for arg in &mut inst.args {
                    if let Some(var) = carrier(*arg) {
                        insts.push(Inst::new(
                            Op::Copy,
                            &[std::mem::replace(arg, var.into())],
                            &[var],
                            inst.origin,
                        ));
                    }
                }
                for result in &mut inst.results {
                    if let Some(var) = carrier((*result).into()) {
                        stores.push(Inst::new(
                            Op::Copy,
                            &[var.into()],
                            &[std::mem::replace(result, var)],
                            inst.origin,
                        ));
                    }
                }
            }
            insts.push(inst);
            insts.extend(stores);
        }
        if let Some(var) = block
            .end
            .args
            .first()
            .filter(|_| block.end.exit == Exit::Switch)
            .and_then(|&index| carrier(index))
        {
            insts.push(Inst::new(
                Op::Copy,
                &[std::mem::replace(&mut block.end.args[0], var.into())],
                &[var],
                function.word,
            ));
        }
        block.insts = insts;
        function[id] = block;
    }
}
