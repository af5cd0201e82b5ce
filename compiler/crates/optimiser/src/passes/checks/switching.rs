//! Finds out whether a program may run on stacks other than those that the linker gives it.

use armforth_arm::{AluOp, Instruction, Op as Arm, Reg};
use armforth_plain::{Kind, Meaning, Op, Program, Reach, Xt, form};

pub fn switches_stacks(program: &Program, reach: &Reach) -> bool {
    reach.open || reach.live.iter().any(|&xt| switches(program, xt))
}

fn switches(program: &Program, xt: Xt) -> bool {
    let Some(word) = program.words.get(&xt) else {
        return false;
    };
    let steps = match (program.meaning(xt), &word.kind) {
        (Meaning::Primitive { symbol, .. }, _) => return symbol == "swap_stacks",
        (Meaning::Machine, Kind::Code(body)) if !word.library => {
            let cells = (body.start.0..body.end.0).step_by(4);
            return cells
                .filter_map(|at| program.cell(armforth_arm::Addr(at)))
                .any(sets_stack_pointer);
        }
        _ => program.body(xt).map_or(Vec::new(), |body| body.steps),
    };
    let names = |wanted: &str| {
        steps.iter().any(|step| {
            let named = match step.op {
                Op::Call(xt) => xt,
                Op::Literal(value) => Xt(armforth_arm::Addr(value)),
                _ => return false,
            };
            let meaning = program.resolved_meaning(named);
            matches!(meaning, Meaning::Primitive { symbol, .. } if symbol == wanted)
        })
    };
    // A library word that reads a pointer before it sets it only moves it along its stack.
    let sets = |store, fetch| names(store) && !(word.library && names(fetch));
    sets("sp_store", "sp_fetch")
        || sets("rp_store", "rp_fetch")
        || steps
            .iter()
            .any(|step| matches!(step.op, Op::Machine(cell) if sets_stack_pointer(cell)))
}

/// Whether an instruction gives a stack pointer a new value, rather than stepping it.
fn sets_stack_pointer(cell: u32) -> bool {
    let is_pointer = |register: Reg| register == Reg::SP || register == form::DSP;
    match Instruction::decode(cell).map(|instruction| instruction.op) {
        Some(Arm::Data { op, rd, rn, .. }) if !op.is_comparison() => {
            is_pointer(rd) && !(rd == rn && matches!(op, AluOp::Add | AluOp::Sub))
        }
        Some(Arm::Transfer { load: true, rd, .. } | Arm::Swap { rd, .. }) => is_pointer(rd),
        Some(Arm::Block {
            load: true, regs, ..
        }) => regs.iter().any(is_pointer),
        _ => false,
    }
}
