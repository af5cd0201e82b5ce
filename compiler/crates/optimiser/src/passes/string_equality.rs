//! Tests the lengths first where all that is asked of `COMPARE` is whether two strings are the same.

use armforth_arm::Cond;

use crate::analysis::survey::Survey;
use crate::ir::{Block, Callee, Edge, End, Exit, Function, Inst, Op, Value, ZERO};

/// Says whether there was such a call. It is left with one length for both strings.
pub fn guard(function: &mut Function, survey: &Survey) -> bool {
    let compares = |inst: &Inst| match (inst.op.callee(), &inst.args[..], &inst.results[..]) {
        (Some(Callee::Word(xt)), &[_, length, _, other], [_]) => {
            length != other
                && survey.in_library(xt)
                && survey.program.name(xt) == "COMPARE"
                && survey.vector_targets(xt).is_empty()
                && !survey.may_change(xt)
        }
        _ => false,
    };
    if !function.insts().any(compares) {
        return false;
    }
    let other_uses = uses_besides_zero_tests(function);
    let only_tested = |inst: &Inst| compares(inst) && other_uses[inst.results[0]] == 0;
    let mut changed = false;
    for block in function.ids() {
        while let Some(index) = function[block].insts.iter().rposition(only_tested) {
            let (mut call, after) = function.split_block(block, index);
            let outcome = function.new_var();
            function[after].params = vec![std::mem::replace(&mut call.results[0], outcome)];
            let give = |value: Value| Edge {
                to: after,
                args: vec![value],
            };
            let (a, b) = (call.args[1], call.args[3]);
            let length = if a.constant().is_some() { a } else { b };
            (call.args[1], call.args[3]) = (length, length);
            let alike = function.add_block(Block {
                params: Vec::new(),
                insts: vec![call],
                end: End::jump(give(outcome.into())),
            });
            function[block].end = End::branch(Cond::Eq, a, b, alike, give(1.into()));
            changed = true;
        }
    }
    changed
}

fn uses_besides_zero_tests(function: &Function) -> Vec<u32> {
    let mut uses = function.use_counts();
    let selects = function.insts().filter_map(|inst| match inst.op {
        Op::Select(cond) => Some((cond, &inst.args)),
        _ => None,
    });
    let branches = function
        .blocks
        .iter()
        .filter_map(|block| match block.end.exit {
            Exit::Branch(cond) => Some((cond, &block.end.args)),
            _ => None,
        });
    for (cond, args) in selects.chain(branches) {
        if let (Cond::Eq | Cond::Ne, &[Value::Var(tested), ZERO, ..]) = (cond, &args[..]) {
            uses[tested] -= 1;
        }
    }
    uses
}
