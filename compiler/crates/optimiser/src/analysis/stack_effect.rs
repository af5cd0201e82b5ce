//! Works out what a function does to the depth of the data stack.

use armforth_arm::Cond;
use armforth_plain::Xt;

use crate::ir::{Callee, ENTRY, Exit, Function, Graph, Op, ZERO};

/// What a call does to the data stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Signature {
    /// None if it depends on the data.
    pub cells: Option<Cells>,
    /// If not, it has no outputs.
    pub returns: bool,
}

/// A fixed stack effect. No cell below the inputs is looked at.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Cells {
    pub inputs: usize,
    pub outputs: usize,
}

impl Signature {
    /// What is known of any word at all.
    pub const UNKNOWN: Signature = Signature {
        cells: None,
        returns: true,
    };
    /// The first guess for a recursive word, from which its signature can only grow.
    pub const LEAST: Signature = Signature {
        cells: Some(Cells {
            inputs: 0,
            outputs: 0,
        }),
        returns: false,
    };
}

/// Why a function has no fixed stack effect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Varies {
    /// Ways of different depths meet, or return.
    Depth,
    /// It has a computed `PICK` or `ROLL`.
    Reaches,
    Executes,
    Assembly,
    MovesStack,
    Calls(Xt),
}

/// The signature of a function that has its stack in memory, given guesses for words not yet bound.
pub fn infer(
    function: &Function,
    guess: impl Fn(Xt) -> Option<Signature>,
) -> Result<Signature, Varies> {
    let mut tops = function.per_block(None);
    tops[ENTRY] = Some(0);
    let mut pending = vec![ENTRY];
    let mut inputs = 0;
    let mut returned = None;
    let mut can_return: Option<Vec<bool>> = None;
    'blocks: while let Some(block) = pending.pop() {
        let mut top: i32 = tops[block].unwrap_or(0);
        for inst in &function[block].insts {
            match inst.op {
                Op::Peek(place) | Op::Poke(place) => inputs = inputs.max(top + place + 1),
                Op::Adjust(cells) => top += cells,
                Op::Call {
                    callee: callee @ (Callee::NewDataStack | Callee::NewReturnStack),
                    ..
                } => {
                    if can_return.get_or_insert_with(|| returning_blocks(function))[block] {
                        return Err(Varies::MovesStack);
                    } else if callee == Callee::NewDataStack {
                        continue 'blocks;
                    }
                }
                Op::Call {
                    callee: Callee::Word(xt),
                    whole_stack: true,
                } => {
                    let signature = guess(xt).unwrap_or(Signature::UNKNOWN);
                    let cells = signature.cells.ok_or(Varies::Calls(xt))?;
                    inputs = inputs.max(top + cells.inputs as i32);
                    top += cells.inputs as i32 - cells.outputs as i32;
                    if !signature.returns {
                        continue 'blocks;
                    }
                }
                _ if !inst.op.needs_stack() => {}
                Op::Call {
                    callee: Callee::Field(xt),
                    ..
                } => return Err(Varies::Calls(xt)),
                Op::Call {
                    callee: Callee::Execute | Callee::Stray,
                    ..
                } => return Err(Varies::Executes),
                Op::Assembly(_) => return Err(Varies::Assembly),
                _ => return Err(Varies::Reaches),
            }
            inputs = inputs.max(top);
        }
        if function[block].end.exit == Exit::Return && *returned.get_or_insert(top) != top {
            return Err(Varies::Depth);
        }
        for edge in &function[block].end.edges {
            match tops[edge.to].replace(top) {
                None => pending.push(edge.to),
                Some(known) if known == top => {}
                Some(_) => return Err(Varies::Depth),
            }
        }
    }
    let outputs = returned.map_or(0, |top| inputs - top);
    Ok(Signature {
        cells: Some(Cells {
            inputs: inputs as usize,
            outputs: outputs as usize,
        }),
        returns: returned.is_some(),
    })
}

/// Whether a function has any way to return.
pub fn returns(function: &Function) -> bool {
    function
        .blocks
        .iter()
        .any(|block| block.end.exit == Exit::Return)
}

/// The argument, if there is one, that must be zero for a function to return.
pub fn fatal_argument(function: &Function) -> Option<usize> {
    let entry = &function[ENTRY];
    let (tested, otherwise) = match (entry.end.exit, &entry.end.args[..], &entry.end.edges[..]) {
        (Exit::Branch(Cond::Ne), &[tested, ZERO], [otherwise, _])
        | (Exit::Branch(Cond::Eq), &[tested, ZERO], [_, otherwise]) => (tested, otherwise.to),
        _ => return None,
    };
    let index = entry
        .params
        .iter()
        .position(|&param| tested == param.into())?;
    (!returning_blocks(function)[otherwise]).then_some(index)
}

fn returning_blocks(function: &Function) -> Vec<bool> {
    let graph = Graph::of(function);
    graph.reaching(
        graph
            .order
            .iter()
            .copied()
            .filter(|&block| function[block].end.exit == Exit::Return),
    )
}
