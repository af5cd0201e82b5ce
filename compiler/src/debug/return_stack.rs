//! What a plain word has on the return stack at each step: loops, locals and cells of its own.

use std::collections::BTreeMap;

use armforth_arm::Addr;
use armforth_plain::{Body, Meaning, Op, Program, Step};

/// How many cells a word has on the return stack at each step, its return address included.
pub fn depths(program: &Program, body: &Body) -> BTreeMap<Addr, i32> {
    let mut depths = BTreeMap::new();
    let mut pending: Vec<(Addr, i32)> = body
        .steps
        .first()
        .map(|step| (step.at, 1))
        .into_iter()
        .collect();
    while let Some((at, cells)) = pending.pop() {
        let index = body.steps.binary_search_by_key(&at, |step| step.at);
        if let Some(step) = index.ok().map(|index| &body.steps[index])
            && !depths.contains_key(&at)
        {
            depths.insert(at, cells);
            pending.extend(
                step.successors()
                    .map(|to| (to, cells + pushed(program, step, to))),
            );
        }
    }
    depths
}

/// The cells that a step adds to the return stack on its way to another.
fn pushed(program: &Program, step: &Step, to: Addr) -> i32 {
    match step.op {
        Op::Loop { .. } if to == step.next => -2,
        Op::Locals(count) => count as i32 + 1,
        Op::Unlocals(count) => -(count as i32) - 1,
        Op::Call(xt) => match program.resolved_meaning(xt) {
            Meaning::Primitive { symbol, .. } => match symbol {
                "to_r" => 1,
                "do" | "two_to_r" => 2,
                "r_from" | "r_drop" => -1,
                "unloop" | "two_r_from" => -2,
                _ => 0,
            },
            _ => 0,
        },
        _ => 0,
    }
}
