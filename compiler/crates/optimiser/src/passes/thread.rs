//! Copies a small block that tests a flag into the ways in that already know the flag.
//!
//! This is what gives `?DUP IF`, and a word that leaves `x true` or `false`, a fixed depth again.
//! The function must be tidy. The copies are left for `simplify` to fold.

use rustc_hash::FxHashMap;

use super::ssa::ssa;
use crate::ir::{Block, BlockId, Exit, Flow, Function, Graph, Inst, Local, Loops, Op, Value, Var};

/// The largest test that a loop is rotated past.
const LARGEST_ROTATED: usize = 12;
/// The largest last block that is copied so that only some ways to it need a frame.
const LARGEST_RETURN: usize = 8;

/// Says whether anything was copied. `largest` is the size of the largest block that may be.
pub fn thread(function: &mut Function, largest: usize) -> bool {
    let copies = choose(function, largest);
    copy(function, copies)
}

/// Copies the test at the top of a `WHILE` loop to the way in, which leaves the loop with its test
/// at the bottom. Says whether there was one.
pub fn rotate(function: &mut Function) -> bool {
    let graph = Graph::of(function);
    let loops = Loops::of(&graph);
    let mut copies = Vec::new();
    for id in loops.ids().rev() {
        let (header, latches) = (loops.all[id].header, &loops.all[id].latches);
        let leaves = |block: BlockId| {
            function
                .successors(block)
                .any(|to| !loops.contains(id, to) && function[to].end.exit != Exit::Stop)
        };
        let size: usize = function[header].insts.iter().map(Inst::size).sum();
        let tests = matches!(function[header].end.exit, Exit::Branch(_))
            && leaves(header)
            && size <= LARGEST_ROTATED;
        let mut ways_in = graph.predecessors[header]
            .iter()
            .filter(|from| !latches.contains(from));
        if let (true, false, Some(&from), None) = (
            tests,
            latches.iter().all(|&latch| leaves(latch)),
            ways_in.next(),
            ways_in.next(),
        ) {
            copies.push((
                header,
                function
                    .successors(from)
                    .position(|to| to == header)
                    .map(|index| (from, index))
                    .into_iter()
                    .collect(),
            ));
        }
    }
    copy(function, copies)
}

/// Gives each way to a short block that returns a copy of its own, so that a way that needs no frame
/// need not make one. Says whether there was one.
pub fn split_returns(function: &mut Function) -> bool {
    let order = function.order();
    let predecessors = function.predecessors(&order);
    let calls = |id: BlockId| {
        let mut insts = function[id].insts.iter();
        insts.any(|inst| inst.op.callee().is_some())
    };
    let is_short_return = |id: &BlockId| {
        let block = &function[*id];
        let computes = |inst: &Inst| matches!(inst.op, Op::Binary(_));
        let callers = predecessors[*id].iter().filter(|&&from| calls(from));
        let follows_call = (1..predecessors[*id].len()).contains(&callers.count());
        block.end.exit == Exit::Return
            && (block.insts.len() <= 2 && block.insts.iter().all(computes)
                || block.insts.len() <= LARGEST_RETURN && follows_call && !calls(*id))
    };
    let ways_in = |id: BlockId| {
        let branches = predecessors[id]
            .iter()
            .filter(|&&from| function[from].end.exit != Exit::Switch);
        branches
            .filter_map(|&from| Some((from, function.successors(from).position(|to| to == id)?)))
            .collect()
    };
    let copies = order
        .iter()
        .copied()
        .filter(is_short_return)
        .filter(|&id| predecessors[id].len() > 1)
        .map(|id| (id, ways_in(id)))
        .collect();
    copy(function, copies)
}

/// Blocks in order, each with the edges that are to have a copy of their own.
type Copies = Vec<(BlockId, Vec<(BlockId, usize)>)>;

fn copy(function: &mut Function, copies: Copies) -> bool {
    if copies.is_empty() {
        return false;
    }
    let blocks: Vec<BlockId> = copies.iter().map(|&(block, _)| block).collect();
    demote_outflows(function, &blocks);
    // Later blocks go first, so that the copies of earlier ones lead to their copies.
    for (block, edges) in copies.into_iter().rev() {
        for (from, index) in edges {
            function[from].end.edges[index].to = duplicate(function, function[block].clone());
        }
    }
    super::tidy::drop_unreachable(function);
    ssa(function);
    true
}

/// Adds a copy of a block whose variables no other block uses, and gives it.
pub(super) fn duplicate(function: &mut Function, mut copy: Block) -> BlockId {
    let mut renamed: FxHashMap<Var, Var> = FxHashMap::default();
    for var in copy.defined_mut() {
        *var = *renamed.entry(*var).or_insert_with(|| function.new_var());
    }
    for value in copy.values_mut() {
        *value = value
            .var()
            .and_then(|var| renamed.get(&var))
            .map_or(*value, |&var| var.into());
    }
    function.add_block(copy)
}

fn choose(function: &Function, largest: usize) -> Copies {
    let tests = |id: &BlockId| {
        let block = &function[*id];
        let size = block
            .insts
            .iter()
            .filter(|inst| !matches!(inst.op, Op::Adjust(_) | Op::Peek(_) | Op::Poke(_)))
            .map(Inst::size);
        matches!(block.end.exit, Exit::Branch(_))
            && !block.params.is_empty()
            && block.insts.len() < 24
            && size.sum::<usize>() <= largest
    };
    let candidates: Vec<BlockId> = function.ids().skip(1).filter(tests).collect();
    if candidates.is_empty() {
        return Vec::new();
    }
    let graph = Graph::of(function);
    let definitions = function.definitions();
    let is_flag = |value: Value| match value.var().map(|var| definitions[var]) {
        None => true,
        Some(inst) => inst.is_some_and(|inst| {
            matches!(inst.op, Op::Select(_)) && inst.args[2..].iter().all(|arm| arm.var().is_none())
        }),
    };
    let mut copies = Vec::new();
    for id in candidates {
        let (block, predecessors) = (&function[id], &graph.predecessors[id]);
        if predecessors.len() < 2 || predecessors.iter().any(|&from| graph.goes_back(from, id)) {
            continue;
        }
        let decides = |args: &[Value]| {
            let mut known: Vec<Var> = block
                .params
                .iter()
                .zip(args)
                .filter(|(_, arg)| is_flag(**arg))
                .map(|(&param, _)| param)
                .collect();
            let is_known =
                |known: &[Var], value: &Value| value.var().is_none_or(|var| known.contains(&var));
            for inst in block.insts.iter().filter(|inst| inst.op.is_pure()) {
                if inst.args.iter().all(|arg| is_known(&known, arg)) {
                    known.extend(&inst.results);
                }
            }
            block.end.args.iter().all(|arg| is_known(&known, arg))
        };
        let mut sources = predecessors.to_vec();
        sources.dedup();
        let edges = sources.into_iter().flat_map(|from| {
            function
                .successors(from)
                .enumerate()
                .map(move |(index, to)| (from, index, to))
        });
        let edges = edges.filter(|&(from, index, to)| {
            to == id && decides(&function[from].end.edges[index].args)
        });
        let edges: Vec<_> = edges.map(|(from, index, _)| (from, index)).collect();
        // Two choices between values in a row, as in clamping, need no branch if they are left apart.
        let clamps = chooses_values(function, id)
            && edges.len() < predecessors.len()
            && edges
                .iter()
                .all(|&(from, _)| chooses_values(function, from));
        if !edges.is_empty() && !clamps {
            copies.push((id, edges));
        }
    }
    copies
}

/// Whether a block only chooses what to pass to the next.
fn chooses_values(function: &Function, id: BlockId) -> bool {
    let block = &function[id];
    matches!(&block.end.edges[..], [yes, no] if yes.to == no.to)
}

/// Passes each variable that `blocks` define, and others use, through a local.
pub(super) fn demote_outflows(function: &mut Function, blocks: &[BlockId]) {
    let mut homes: FxHashMap<Var, BlockId> = FxHashMap::default();
    for &block in blocks {
        homes.extend(function[block].defined().map(|var| (var, block)));
    }
    let word = function.word;
    let mut locals: FxHashMap<Var, Local> = FxHashMap::default();
    let mut sets = Vec::new();
    for id in function.ids() {
        let mut block = std::mem::take(&mut function[id]);
        let mut gets = Vec::new();
        for value in block.values_mut() {
            let Some((&var, &home)) = value
                .var()
                .and_then(|var| homes.get_key_value(&var))
                .filter(|(_, home)| **home != id)
            else {
                continue;
            };
            let local = *locals.entry(var).or_insert_with(|| {
                let local = function.new_local();
                sets.push((home, local, var));
                local
            });
            let copy = function.new_var();
            gets.push(Inst::new(Op::Get(local), &[], &[copy], word));
            *value = copy.into();
        }
        block.insts.splice(0..0, gets);
        function[id] = block;
    }
    for (home, local, var) in sets {
        function[home]
            .insts
            .push(Inst::new(Op::Set(local), &[var.into()], &[], word));
    }
}
