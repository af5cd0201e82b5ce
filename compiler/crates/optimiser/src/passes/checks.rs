//! Makes a program that can compile check its stacks, and look for Escape.

use armforth_arm::Cond;
use armforth_plain::{Meaning, Program, Reach, Xt};

use crate::back::{Machine, Style};
use crate::ir::{Block, Callee, ENTRY, End, Function, Graph, Inst, Loops, Op, Size, ZERO};

/// The primitive `check_stacks`, and the cell that is not zero when something wants attention.
pub struct Checks(Option<(Xt, u32)>);

impl Checks {
    pub fn of(program: &Program, reach: &Reach) -> Checks {
        let is_check = |xt: &&Xt| {
            matches!(
                program.meaning(**xt),
                Meaning::Primitive {
                    symbol: "check_stacks",
                    ..
                }
            )
        };
        let primitive = reach.live.iter().find(is_check).filter(|_| reach.open);
        Checks(primitive.and_then(|&primitive| {
            let mut uses = program.runtime_uses.get(&primitive)?.iter();
            let stacks = uses.find(|&&xt| program.name(xt) == "STACKS")?;
            Some((primitive, stacks.data().0))
        }))
    }
}

/// A word that calls others checks on entry. A loop that leaves the stack pointer alone only has to
/// notice Escape.
pub fn insert(function: &mut Function, machine: &Machine, _: Style) {
    let Checks(Some((primitive, attention))) = machine.checks else {
        return;
    };
    let word = function.word;
    let check = |rare| Inst::new(Op::call(Callee::Check { primitive, rare }), &[], &[], word);
    let calls = |inst: &Inst| {
        matches!(
            inst.op.callee(),
            Some(Callee::Word(_) | Callee::Field(_) | Callee::Execute)
        )
    };
    if function.insts().any(calls) {
        function[ENTRY].insts.insert(0, check(false));
    }
    let loops = Loops::of(&Graph::of(function));
    let moves = |inst: &Inst| matches!(inst.op, Op::Adjust(_)) || inst.op.needs_stack();
    for id in loops.ids() {
        let header = loops.all[id].header;
        let is_still = !loops
            .blocks(id)
            .into_iter()
            .any(|block| function[block].insts.iter().any(moves));
        function[header].insts.insert(0, check(is_still));
        if is_still {
            let (check, after) = function.split_block(header, 0);
            let flag = function.compute(header, Op::Load(Size::Cell), &[attention.into()], word);
            let wanted = function.add_block(Block {
                params: Vec::new(),
                insts: vec![check],
                end: End::jump(after),
            });
            function[header].end = End::branch(Cond::Ne, flag, ZERO, wanted, after);
        }
    }
}
