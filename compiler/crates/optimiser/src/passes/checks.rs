//! Makes the stack checks of an open program cheaper, where the stacks cannot have moved.
//!
//! A word that calls nothing cannot start a runaway, so it needs no check on entry. A loop that
//! leaves the stack pointer alone only has to notice Escape.

use armforth_arm::Cond;

use crate::ir::{Block, Callee, ENTRY, End, Function, Graph, Inst, Loops, Op, Size, ZERO};

/// `attention` is the address of the cell that is not zero when something wants the check made.
pub fn lighten(function: &mut Function, attention: u32) {
    let is_check = |inst: &Inst| matches!(inst.op.callee(), Some(Callee::Check { .. }));
    let calls_words = |inst: &Inst| {
        matches!(
            inst.op.callee(),
            Some(Callee::Word(_) | Callee::Field(_) | Callee::Execute)
        )
    };
    let lasting = function
        .blocks
        .iter()
        .filter(|block| block.end.exit != crate::ir::Exit::Stop);
    if !lasting.flat_map(|block| &block.insts).any(calls_words) {
        function[ENTRY].insts.retain(|inst| !is_check(inst));
    }

    let loops = Loops::of(&Graph::of(function));
    let mut moves = vec![false; loops.all.len()];
    for id in loops.ids() {
        let insts = loops.all[id]
            .own
            .iter()
            .flat_map(|&block| &function[block].insts);
        let own = insts
            .into_iter()
            .any(|inst| matches!(inst.op, Op::Adjust(_)) || inst.op.needs_stack());
        moves[id] = own || loops.all[id].children.iter().any(|&child| moves[child]);
    }
    for block in function
        .ids()
        .filter(|&block| loops.around[block].is_some_and(|id| !moves[id]))
    {
        while let Some(index) = function[block].insts.iter().rposition(is_check) {
            let (mut check, after) = function.split_block(block, index);
            if let Op::Call {
                callee: Callee::Check { rare, .. },
                ..
            } = &mut check.op
            {
                *rare = true;
            }
            let flag = function.compute(
                block,
                Op::Load(Size::Cell),
                &[attention.into()],
                check.origin,
            );
            let wanted = function.add_block(Block {
                params: Vec::new(),
                insts: vec![check],
                end: End::jump(after),
            });
            function[block].end = End::branch(Cond::Ne, flag, ZERO, wanted, after);
        }
    }
}
