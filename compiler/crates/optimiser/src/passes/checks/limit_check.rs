//! The check of a stack whose limit is a constant: `CMP pointer,#limit`, then `BLO` to the runtime.
//!
//! It changes no register, so it goes through the back end as machine code. The linker fills in
//! both the limit and the branch.

use std::rc::Rc;

use armforth_arm::{Cond, Instruction, Op, RegList};

use crate::ir::Assembly;
use crate::{Destination, Stack};

pub fn code(stack: Stack) -> Rc<Assembly> {
    Rc::new(Assembly {
        cells: cells(stack).to_vec(),
        inputs: Vec::new(),
        outputs: Vec::new(),
        clobbers: RegList::EMPTY,
        whole_stack: false,
        uses_memory: true,
    })
}

/// If some machine code is such a check, its stack and where its branch is to go.
pub fn recognise(assembly: &Assembly) -> Option<(Stack, Destination)> {
    [
        (Stack::Data, "data_stack_full"),
        (Stack::Return, "return_stack_full"),
    ]
    .into_iter()
    .find(|&(stack, _)| assembly.cells == cells(stack))
    .map(|(stack, symbol)| (stack, Destination::Symbol(symbol.into())))
}

fn cells(stack: Stack) -> [u32; 2] {
    let branch = Op::Branch {
        link: false,
        offset: 0,
    };
    [
        Instruction::cmp(stack.pointer(), 0u32),
        Instruction::from(branch).when(Cond::Cc),
    ]
    .map(|instruction| instruction.encode().expect("neither has a large operand"))
}
