//! Prints a constant character with `OS_WriteI`, which is one instruction and needs no register.

use std::rc::Rc;

use armforth_arm::{Instruction, Reg, RegList};
use armforth_plain::form;

use crate::ir::{Assembly, Function, Op, Value};

const OS_WRITE_C: u32 = 0x00;
const OS_WRITE_I: u32 = 0x100;

/// Rewrites each lone `OS_WriteC` whose character is known.
pub fn inline_constants(function: &mut Function) {
    let swi = |number: u32| form::cell(Instruction::swi(number));
    for block in function.ids() {
        for inst in &mut function[block].insts {
            if let (Op::Assembly(code), &[Value::Const(character @ ..=255)]) =
                (&inst.op, &inst.args[..])
                && code.cells == [swi(OS_WRITE_C)]
                && code.inputs == [Reg::R0]
                && code.outputs.is_empty()
            {
                inst.op = Op::Assembly(Rc::new(Assembly {
                    cells: vec![swi(OS_WRITE_I + character)],
                    inputs: Vec::new(),
                    clobbers: RegList::EMPTY,
                    ..Assembly::clone(code)
                }));
                inst.args.clear();
            }
        }
    }
}
