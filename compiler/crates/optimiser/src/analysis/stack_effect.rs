//! Works out what a function does to the depth of the data stack.

use armforth_arm::Cond;
use armforth_plain::Xt;

use crate::ir::{Block, Callee, ENTRY, Exit, Function, Graph, Op, ZERO};

/// What a call does to the data stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Signature {
    /// None if it depends on the data.
    pub cells: Option<Cells>,
    /// If not, it has no outputs.
    pub returns: bool,
    pub short: Option<Short>,
}

/// Says that a word's results are padded, under the flag on top, when that has one of its values.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Short {
    /// Whether that is when the flag is not zero.
    pub when_set: bool,
    pub missing: usize,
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
        short: None,
    };
    /// The first guess for a recursive word, from which its signature can only grow.
    pub const LEAST: Signature = Signature {
        cells: Some(Cells {
            inputs: 0,
            outputs: 0,
        }),
        returns: false,
        short: None,
    };

    /// How many cells it adds to the stack, if that is fixed.
    pub fn growth(self) -> Option<i32> {
        let cells = self.cells.filter(|_| self.short.is_none())?;
        Some(cells.outputs as i32 - cells.inputs as i32)
    }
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

/// The depth of the stack throughout a function.
pub struct Depths {
    /// How many cells have been dropped by the end of each block that gets there.
    pub tops: Vec<Option<i32>>,
    inputs: i32,
}

/// The signature of a function that has its stack in memory, given guesses for words not yet bound.
pub fn infer(
    function: &Function,
    guess: impl Fn(Xt) -> Option<Signature>,
) -> Result<Signature, Varies> {
    let Depths { tops, inputs } = depths(function, guess)?;
    let mut returned = function
        .ids()
        .filter(|&id| function[id].end.exit == Exit::Return)
        .filter_map(|id| tops[id]);
    let top = returned.next();
    if returned.any(|other| Some(other) != top) {
        return Err(Varies::Depth);
    }
    let cells = Cells {
        inputs: inputs as usize,
        outputs: top.map_or(0, |top| inputs - top) as usize,
    };
    Ok(Signature {
        cells: Some(cells),
        returns: top.is_some(),
        short: None,
    })
}

/// The depths in a function, if each block has only one.
pub fn depths(
    function: &Function,
    guess: impl Fn(Xt) -> Option<Signature>,
) -> Result<Depths, Varies> {
    let mut starts = function.per_block(None);
    starts[ENTRY] = Some(0);
    let mut depths = Depths {
        tops: function.per_block(None),
        inputs: 0,
    };
    let mut pending = vec![ENTRY];
    let mut can_return: Option<Vec<bool>> = None;
    while let Some(id) = pending.pop() {
        let block = &function[id];
        let moves = |inst: &crate::ir::Inst| {
            matches!(
                inst.op.callee(),
                Some(Callee::NewDataStack | Callee::NewReturnStack)
            )
        };
        if block.insts.iter().any(moves)
            && can_return.get_or_insert_with(|| returning_blocks(function))[id]
        {
            return Err(Varies::MovesStack);
        }
        let Some(top) = walk(block, starts[id].unwrap_or(0), &mut depths.inputs, &guess)? else {
            continue;
        };
        depths.tops[id] = Some(top);
        for edge in &block.end.edges {
            match starts[edge.to].replace(top) {
                None => pending.push(edge.to),
                Some(known) if known == top => {}
                Some(_) => return Err(Varies::Depth),
            }
        }
    }
    Ok(depths)
}

/// How many cells have been dropped by the end of a block, if that is known and is reached.
pub fn top_after(block: &Block, top: i32) -> Option<i32> {
    walk(block, top, &mut 0, |_| None).ok()?
}

fn walk(
    block: &Block,
    mut top: i32,
    inputs: &mut i32,
    guess: impl Fn(Xt) -> Option<Signature>,
) -> Result<Option<i32>, Varies> {
    for inst in &block.insts {
        match inst.op {
            Op::Peek(place) | Op::Poke(place) => *inputs = (*inputs).max(top + place + 1),
            Op::Adjust(cells) => top += cells,
            Op::Call {
                callee: Callee::NewDataStack,
                ..
            } => return Ok(None),
            Op::Call {
                callee: Callee::Word(xt),
                whole_stack: true,
            } => {
                let signature = guess(xt).unwrap_or(Signature::UNKNOWN);
                let cells = signature
                    .cells
                    .filter(|_| signature.short.is_none())
                    .ok_or(Varies::Calls(xt))?;
                *inputs = (*inputs).max(top + cells.inputs as i32);
                top += cells.inputs as i32 - cells.outputs as i32;
                if !signature.returns {
                    return Ok(None);
                }
            }
            _ if !inst.op.needs_stack() => {}
            Op::Call {
                callee: Callee::Field(xt),
                ..
            } => return Err(Varies::Calls(xt)),
            Op::Call {
                callee: Callee::Execute | Callee::Stray | Callee::Resume,
                ..
            } => return Err(Varies::Executes),
            Op::Assembly(_) => return Err(Varies::Assembly),
            _ => return Err(Varies::Reaches),
        }
        *inputs = (*inputs).max(top);
    }
    Ok(Some(top))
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
