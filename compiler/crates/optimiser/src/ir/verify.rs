//! Checks that a function is well formed. Debug builds run this after every pass.

use armforth_plain::Program;

use super::{BlockId, ENTRY, Exit, Function, Graph, Inst, Op, Value};

/// In a debug build, stops if a pass has left a function ill formed.
pub fn assert_valid(function: &Function, program: &Program, pass: &str) {
    if cfg!(debug_assertions)
        && let Err(fault) = verify(function)
    {
        panic!("after `{pass}`, {fault}:\n{}", function.listing(program));
    }
}

/// Says what is wrong with a function, if anything is.
pub fn verify(function: &Function) -> Result<(), String> {
    let graph = Graph::of(function);
    if !graph.predecessors[ENTRY].is_empty() {
        return Err("something jumps to the entry".into());
    }

    let mut places: Vec<Option<(BlockId, usize)>> = function.per_var(None);
    for &id in &graph.order {
        let block = &function[id];
        let results = (1..)
            .zip(&block.insts)
            .flat_map(|(at, inst)| inst.results.iter().map(move |var| (at, var)));
        for (at, &var) in block.params.iter().map(|var| (0, var)).chain(results) {
            if places[var].replace((id, at)).is_some() {
                return Err(format!("{var} is defined twice"));
            }
        }
    }

    let mut returned = None;
    for &id in &graph.order {
        let block = &function[id];
        let args = (1..)
            .zip(&block.insts)
            .flat_map(|(at, inst)| inst.args.iter().map(move |&value| (at, value)));
        for (at, value) in args.chain(block.end.values().map(|value| (usize::MAX, value))) {
            let Value::Var(var) = value else { continue };
            let visible = |(home, place)| {
                if home == id {
                    place < at
                } else {
                    graph.dominates(home, id)
                }
            };
            if !places[var].is_some_and(visible) {
                return Err(format!("{id} uses {var} where it is not defined"));
            }
        }
        if let Some(inst) = block.insts.iter().find(|inst| !has_right_shape(inst)) {
            return Err(format!(
                "`{inst}` has the wrong number of operands or results"
            ));
        }
        let end = &block.end;
        let shape = (end.args.len(), end.edges.len());
        let right = match end.exit {
            Exit::Jump => shape == (0, 1),
            Exit::Branch(_) => shape == (2, 2),
            Exit::Flags(_) => shape == (0, 2),
            Exit::Switch => shape.0 == 1 && shape.1 > 0,
            Exit::Return => shape == (*returned.get_or_insert(shape.0), 0),
            Exit::Stop => shape == (0, 0),
        };
        if !right
            || end
                .edges
                .iter()
                .any(|edge| edge.args.len() != function[edge.to].params.len())
        {
            return Err(format!(
                "the end of {id} has the wrong number of operands or edges"
            ));
        }
    }
    Ok(())
}

fn has_right_shape(inst: &Inst) -> bool {
    let shape = match &inst.op {
        Op::Binary(_) => (2, 1),
        Op::Select(_) => (4, 1),
        Op::Load(_) | Op::Pick | Op::Copy => (1, 1),
        Op::Store(_) => (2, 0),
        Op::Get(_) | Op::Peek(_) | Op::Address(..) => (0, 1),
        Op::Set(_) | Op::Poke(_) => (1, 0),
        Op::Adjust(_) => (0, 0),
        Op::Assembly(assembly) => (assembly.inputs.len(), assembly.outputs.len()),
        Op::Call { .. } | Op::Arm(_) => return true,
    };
    shape == (inst.args.len(), inst.results.len())
}
