//! Gives arguments and results to operations that wanted the whole stack, once more is known: calls
//! to words whose signatures have been found, and `EXECUTE`, `PICK` and `ROLL` of constants.

use armforth_arm::Addr;
use armforth_plain::Xt;

use crate::analysis::stack_effect::Signature;
use crate::ir::{BlockId, Callee, ENTRY, End, Exit, Function, Inst, Op, Value, Values};
use crate::words::{Word, Words};

/// The deepest cell that a constant `PICK` or `ROLL` is followed to.
const DEEPEST: u32 = 15;

/// Says whether anything changed.
pub fn bind(function: &mut Function, words: &Words) -> bool {
    let mut changed = false;
    for block in function.ids() {
        if !function[block]
            .insts
            .iter()
            .any(|inst| inst.op.needs_stack())
        {
            continue;
        }
        let insts = std::mem::take(&mut function[block].insts);
        let count = insts.len();
        for (index, mut inst) in insts.into_iter().enumerate() {
            let constant = inst.args.first().and_then(|value| value.constant());
            match (&inst.op, constant) {
                (Op::Pick, Some(place @ 0..=DEEPEST)) => {
                    inst = Inst::new(Op::Peek(place as i32), &[], &inst.results, inst.origin);
                    changed = true;
                }
                (
                    Op::Call {
                        callee: Callee::Roll(_),
                        ..
                    },
                    Some(place @ 0..=DEEPEST),
                ) => {
                    roll(function, block, place as i32, inst.origin);
                    changed = true;
                    continue;
                }
                (
                    Op::Call {
                        callee: Callee::Execute,
                        ..
                    },
                    Some(token),
                ) => {
                    if let Some(callee) = words.executed(Xt(Addr(token))) {
                        inst = Inst::new(Op::opaque_call(callee), &[], &[], inst.origin);
                        changed = true;
                    }
                }
                _ => {}
            }
            let known = match inst.op {
                Op::Call {
                    callee: Callee::Word(xt),
                    whole_stack: true,
                } => words.callee(xt),
                _ => None,
            };
            let Some((callee, mut signature)) = known else {
                function[block].insts.push(inst);
                continue;
            };
            signature.returns &= !is_given_fatal_literal(&function[block].insts, callee, words);
            call(function, block, callee, signature, inst.origin);
            changed |= signature.cells.is_some();
            if !signature.returns {
                changed |= index + 1 < count || function[block].end.exit != Exit::Stop;
                function[block].end = End::default();
                break;
            }
        }
    }
    changed
}

/// Whether the last thing that was pushed is a number that keeps the callee from returning. Seeing
/// this at once lets the stack be left in memory for `CATCH`, as the plain code leaves it.
fn is_given_fatal_literal(before: &[Inst], callee: Callee, words: &Words) -> bool {
    let (Callee::Word(xt), Some((last, earlier))) = (callee, before.split_last()) else {
        return false;
    };
    let takes_top = |word: &Word| {
        word.fatal_argument
            .is_some_and(|index| index + 1 == word.function[ENTRY].params.len())
    };
    let Op::Adjust(top) = last.op else {
        return false;
    };
    let mut pokes = earlier
        .iter()
        .rev()
        .take_while(|inst| matches!(inst.op, Op::Poke(_)));
    let literal = pokes
        .find(|inst| inst.op == Op::Poke(top))
        .and_then(|inst| inst.args[0].constant());
    literal.is_some_and(|value| value != 0) && words.get(xt).is_some_and(takes_top)
}

/// Ends each block at a call that a constant argument keeps from returning, as in `-1 THROW`. Says
/// whether there was one.
pub fn cut_failures(function: &mut Function, words: &Words) -> bool {
    let fails = |inst: &Inst| {
        let Some(Callee::Word(xt)) = inst.op.callee() else {
            return false;
        };
        let fatal = words.get(xt).and_then(|word| word.fatal_argument);
        fatal
            .and_then(|index| inst.args.get(index)?.constant())
            .is_some_and(|value| value != 0)
    };
    let mut changed = false;
    for block in &mut function.blocks {
        if let Some(index) = block
            .insts
            .iter()
            .position(fails)
            .filter(|&index| index + 1 < block.insts.len() || block.end.exit != Exit::Stop)
        {
            block.insts.truncate(index + 1);
            block.insts[index].results.clear();
            block.end = End::default();
            changed = true;
        }
    }
    changed
}

fn call(function: &mut Function, block: BlockId, callee: Callee, signature: Signature, origin: Xt) {
    let Some(cells) = signature.cells else {
        return function.perform(block, Op::opaque_call(callee), &[], origin);
    };
    let (inputs, outputs) = (cells.inputs as i32, cells.outputs as i32);
    let args: Values = (0..inputs)
        .rev()
        .map(|place| function.compute(block, Op::Peek(place), &[], origin))
        .collect();
    let results = function.new_vars(cells.outputs);
    if !signature.returns {
        // The inputs stay where they are, for whatever catches the error.
        return function.perform(block, Op::call(callee), &args, origin);
    }
    function[block]
        .insts
        .push(Inst::new(Op::call(callee), &args, &results, origin));
    for (place, result) in (inputs - outputs..inputs).rev().zip(results) {
        function.perform(block, Op::Poke(place), &[result.into()], origin);
    }
    function.perform(block, Op::Adjust(inputs - outputs), &[], origin);
}

fn roll(function: &mut Function, block: BlockId, deepest: i32, origin: Xt) {
    let mut cells: Vec<Value> = (0..=deepest)
        .map(|place| function.compute(block, Op::Peek(place), &[], origin))
        .collect();
    cells.rotate_right(1);
    (0..)
        .zip(cells)
        .for_each(|(place, cell)| function.perform(block, Op::Poke(place), &[cell], origin));
}
