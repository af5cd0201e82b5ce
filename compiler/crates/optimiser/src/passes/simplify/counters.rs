//! Finds the counters that run from one constant up to another, so that their range is known.

use armforth_arm::Cond;

use crate::ir::{BinOp, BlockId, Edge, Exit, Function, Graph, Value};

/// Counters and steps are below this, so that no sum of them overflows.
const BOUND: u32 = 1 << 29;

/// For each variable that is such a counter, the most that it can be. The least is not below zero.
pub fn maxima(function: &Function, graph: &Graph) -> Vec<Option<u32>> {
    let mut maxima = function.per_var(None);
    for &header in &graph.order {
        if let [before, latch] = graph.predecessors[header][..]
            && !graph.goes_back(before, header)
            && graph.dominates(header, latch)
        {
            for (place, &param) in function[header].params.iter().enumerate() {
                maxima[param] = maximum(function, [before, header, latch], place);
            }
        }
    }
    maxima
}

fn maximum(
    function: &Function,
    [before, header, latch]: [BlockId; 3],
    place: usize,
) -> Option<u32> {
    let counter = Value::Var(function[header].params[place]);
    let is_way_in = |edge: &Edge| edge.to == header;
    let end = &function[latch].end;
    let (Exit::Branch(cond), &[tested, Value::Const(limit @ ..BOUND)]) = (end.exit, &end.args[..])
    else {
        return None;
    };
    let first = function[before]
        .end
        .edges
        .iter()
        .find(|edge| is_way_in(edge))?
        .args[place]
        .constant()?;
    let back = end.edges.iter().position(is_way_in)?;
    let next = end.edges[back].args[place].var()?;
    let mut insts = function[latch].insts.iter().rev();
    let step = match insts.find(|inst| inst.results.contains(&next))?.binary()? {
        (BinOp::Add, x, Value::Const(step @ 1..BOUND)) if x == counter => step,
        _ => return None,
    };
    let end = match tested {
        Value::Var(var) if var == next => limit,
        _ if tested == counter => limit + step,
        _ => return None,
    };
    let distance = end.checked_sub(first).filter(|&distance| distance > 0)?;
    match if back == 0 { cond } else { cond.inverse() } {
        Cond::Ne if distance.is_multiple_of(step) => Some(end - step),
        Cond::Lt | Cond::Cc => Some(end - 1),
        _ => None,
    }
}
