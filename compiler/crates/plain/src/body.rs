//! Decodes the body of a colon word or doer into steps.

use std::collections::BTreeMap;
use std::ops::Range;

use armforth_arm::Addr;

use crate::form::{self, Jump};
use crate::program::{Meaning, Program};
use crate::word::{Kind, Xt};

/// The steps that can be reached from a word's entry.
#[derive(Debug, Clone)]
pub struct Body {
    /// The steps in address order, the entry first.
    pub steps: Vec<Step>,
    /// False if control can leave the body other than by a call or an exit, as when a call is
    /// followed by data that only the callee understands. The steps are then not the whole story.
    pub regular: bool,
}

/// One call, with its operand if it has one, or one machine instruction.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    /// Where it starts.
    pub at: Addr,
    /// Where the next one starts.
    pub next: Addr,
    /// The word that it calls, whatever `op` makes of that.
    pub callee: Option<Xt>,
    /// What it does.
    pub op: Op,
}

/// What a step does.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Op {
    /// Calls a word that takes no operand.
    Call(Xt),
    /// Pushes a number.
    Literal(u32),
    /// Pushes the address and length of some bytes in the user's dictionary.
    Text(Range<Addr>),
    /// Jumps.
    Branch(Addr),
    /// Pops a cell, and jumps if it is zero.
    BranchIfZero(Addr),
    /// Steps the loop index and jumps or, once the loop has ended, drops its index and limit.
    Loop {
        /// Whether the step is popped, rather than 1.
        popped_step: bool,
        /// When the loop ends.
        end: LoopEnd,
        /// The top of the loop.
        target: Addr,
    },
    /// Pops an xt, and vectors this word to it.
    Assign(Xt),
    /// Makes a frame of so many locals.
    Locals(u32),
    /// Removes a frame of so many locals.
    Unlocals(u32),
    /// Pushes a local.
    LocalFetch(u32),
    /// Pops into a local.
    LocalStore(u32),
    /// Returns to the address on top of the return stack.
    Exit,
    /// Any other instruction.
    Machine(u32),
}

/// When a counted loop ends, going by the new index.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum LoopEnd {
    /// It crossed the boundary between limit - 1 and limit, either way.
    Crossing,
    /// It is at least the limit or, for a negative step, below it.
    Signed,
    /// It is at least the limit or, for a negative step, at most the limit.
    SignedInclusive,
    /// It is at least the limit, unsigned.
    Unsigned,
}

impl Step {
    /// Where control can go next within the body.
    pub fn successors(&self) -> impl Iterator<Item = Addr> + use<> {
        let (onward, target) = match self.op {
            Op::Exit => (None, None),
            Op::Branch(target) => (None, Some(target)),
            Op::BranchIfZero(target) | Op::Loop { target, .. } => (Some(self.next), Some(target)),
            Op::Machine(cell) => form::machine_successors(self.at, cell),
            _ => (Some(self.next), None),
        };
        onward.into_iter().chain(target)
    }
}

impl Program {
    /// The steps of a word that was compiled as a colon word or doer, even if it is now vectored.
    pub fn body(&self, xt: Xt) -> Option<Body> {
        let Kind::Code(extent) = &self.words.get(&xt)?.kind else {
            return None;
        };
        let entry = extent.start + form::prologue_length(self.cell(extent.start)?)?;
        let mut steps: BTreeMap<Addr, Step> = BTreeMap::new();
        let mut regular = true;
        let mut pending = vec![entry];
        while let Some(at) = pending.pop() {
            if steps.contains_key(&at) {
                continue;
            }
            match self
                .step(at)
                .filter(|step| at >= entry && step.next <= extent.end)
            {
                Some(step) => {
                    pending.extend(step.successors());
                    steps.insert(at, step);
                }
                None => regular = false,
            }
        }
        let steps: Vec<Step> = steps.into_values().collect();
        regular &= steps.windows(2).all(|pair| pair[0].next <= pair[1].at);
        Some(Body { steps, regular })
    }

    pub(crate) fn step(&self, at: Addr) -> Option<Step> {
        let cell = self.cell(at)?;
        let callee = match Jump::decode(at, cell) {
            Some(Jump::Call(target)) if self.is_code_field(target) => Xt(target),
            _ => {
                let op = if cell == form::exit() {
                    Op::Exit
                } else {
                    Op::Machine(cell)
                };
                return Some(Step {
                    at,
                    next: at + 4,
                    callee: None,
                    op,
                });
            }
        };
        let (op, length) = match self.resolved_meaning(callee) {
            Meaning::Primitive { symbol: "exit", .. } => (Op::Exit, 4),
            Meaning::Primitive { symbol: "text", .. } => {
                let length = self.cell(at + 4)?;
                self.bytes(at + 8, length)?;
                (
                    Op::Text(at + 8..at + 8 + length),
                    8 + (length + 1).next_multiple_of(4),
                )
            }
            Meaning::Primitive { symbol, .. } => {
                let op = self
                    .cell(at + 4)
                    .and_then(|operand| with_operand(symbol, at + 4, operand));
                op.map_or((Op::Call(callee), 4), |op| (op, 8))
            }
            _ => (Op::Call(callee), 4),
        };
        Some(Step {
            at,
            next: at + length,
            callee: Some(callee),
            op,
        })
    }
}

/// The step that a primitive makes of the operand at `at`, if it is one that takes an operand.
fn with_operand(symbol: &str, at: Addr, cell: u32) -> Option<Op> {
    let (symbol, operand) = match symbol.strip_suffix("_16") {
        Some(stem) => (stem, i32::from(cell as i16) as u32),
        None => (symbol, cell),
    };
    let target = Addr(at.0.wrapping_add(operand).wrapping_add(3) & !3);
    let counted = |popped_step, end| Op::Loop {
        popped_step,
        end,
        target,
    };
    Some(match symbol {
        "literal" => Op::Literal(operand),
        "branch" => Op::Branch(target),
        "zero_branch" => Op::BranchIfZero(target),
        "loop" => counted(false, LoopEnd::Crossing),
        "plus_loop" => counted(true, LoopEnd::Crossing),
        "signed_loop" => counted(false, LoopEnd::Signed),
        "signed_plus_loop" => counted(true, LoopEnd::Signed),
        "fig_plus_loop" => counted(true, LoopEnd::SignedInclusive),
        "unsigned_plus_loop" => counted(true, LoopEnd::Unsigned),
        "assign" => Op::Assign(Xt(Addr(operand))),
        "locals" => Op::Locals(operand),
        "unlocals" => Op::Unlocals(operand),
        "local_fetch" => Op::LocalFetch(operand),
        "local_store" => Op::LocalStore(operand),
        _ => return None,
    })
}
