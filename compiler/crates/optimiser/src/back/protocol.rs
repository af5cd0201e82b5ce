//! Which registers calls take, give and change.
//!
//! Arguments and results go in r0 upwards, the deepest first. A function changes whatever it likes,
//! and its callers, which are compiled after it, work round that. A recursive function, and one
//! that is called often and has a frame anyway, keeps r4 to r9.

use armforth_arm::{Reg, RegList};
use smallvec::SmallVec;

use super::{Machine, Style};
use crate::ir::{Callee, ENTRY, Exit, Function, Inst, Op, Routine};

/// What any call may change.
pub const SCRATCH: RegList = RegList::range(Reg::R0, Reg::R3)
    .with(Reg::R12)
    .with(Reg::LR);
/// What a function can be asked to keep.
pub const KEEPABLE: RegList = RegList::range(Reg::R4, Reg::R9);
/// The registers that hold variables, in order of preference.
pub const ALLOCATABLE: [Reg; 12] = [
    Reg::R0,
    Reg::R1,
    Reg::R2,
    Reg::R3,
    Reg::R12,
    Reg::LR,
    Reg::R4,
    Reg::R5,
    Reg::R6,
    Reg::R7,
    Reg::R8,
    Reg::R9,
];

/// How an instruction with fixed registers uses them.
pub struct Protocol {
    pub inputs: SmallVec<[Reg; 8]>,
    pub outputs: SmallVec<[Reg; 8]>,
    /// Everything that does not survive it, the inputs and outputs included.
    pub clobbers: RegList,
}

/// The registers for so many arguments or results.
pub fn passing(count: usize) -> SmallVec<[Reg; 8]> {
    (0..count as u32).map(Reg::new).collect()
}

/// The registers that a function undertakes to keep.
pub fn preserved(function: &Function, style: Style) -> RegList {
    let returns = function
        .blocks
        .iter()
        .find(|block| block.end.exit == Exit::Return);
    let Some(results) = returns.map(|block| block.end.args.len()) else {
        return RegList::EMPTY;
    };
    let lasting = function
        .blocks
        .iter()
        .filter(|block| block.end.exit != Exit::Stop);
    let callees = lasting
        .flat_map(|block| &block.insts)
        .filter_map(|inst| inst.op.callee());
    let has_frame = callees
        .into_iter()
        .any(|callee| matches!(callee, Callee::Word(_) | Callee::Routine(..)));
    if style.recursive || style.hot && has_frame {
        KEEPABLE
            - passing(results.max(function[ENTRY].params.len()))
                .into_iter()
                .collect()
    } else {
        RegList::EMPTY
    }
}

impl Machine<'_> {
    /// The protocol of a call or of the user's machine code.
    pub fn protocol(&self, inst: &Inst) -> Option<Protocol> {
        let (inputs, outputs, changed) = match &inst.op {
            Op::Assembly(code) => (
                code.inputs[..].into(),
                code.outputs[..].into(),
                code.clobbers,
            ),
            op if Routine::Rarely.is_called_by(op) => (passing(1), passing(1), RegList::EMPTY),
            Op::Call { callee, .. } => {
                let changed = match callee {
                    Callee::Word(xt) => self.clobbers.get(xt).copied().unwrap_or(SCRATCH),
                    Callee::Routine(..) => SCRATCH,
                    _ => SCRATCH | KEEPABLE,
                };
                (
                    passing(inst.args.len()),
                    passing(inst.results.len()),
                    changed.with(Reg::LR),
                )
            }
            _ => return None,
        };
        let clobbers = changed | inputs.iter().chain(&outputs).copied().collect();
        Some(Protocol {
            inputs,
            outputs,
            clobbers,
        })
    }
}
