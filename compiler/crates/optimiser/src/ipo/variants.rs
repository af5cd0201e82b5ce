//! Finds the words whose results have one of two lengths, told apart by the flag on top, as in
//! `( x true | false )`. Such a word pads the shorter, and its callers drop the padding.

use armforth_arm::Cond;

use crate::analysis::stack_effect::Short;
use crate::ir::{BlockId, Exit, Function, Op, ZERO};

/// Puts a cell on top of the results that is 1 if the flag is set, and 0 if not. Once the function
/// is simplified, [`flags`] can read it.
pub fn probe_flags(function: &mut Function) {
    let word = function.word;
    for block in returns(function) {
        let flag = function.compute(block, Op::Peek(0), &[], word);
        let is_set = function.compute(
            block,
            Op::Select(Cond::Ne),
            &[flag, ZERO, 1.into(), ZERO],
            word,
        );
        function.perform(block, Op::Poke(-1), &[is_set], word);
        function.perform(block, Op::Adjust(-1), &[], word);
    }
}

/// What tells apart the two depths at which a probed function returns.
pub fn flags(probed: &Function, tops: &[Option<i32>]) -> Option<Short> {
    let mut depths: [Option<i32>; 2] = [None; 2];
    for id in returns(probed) {
        let Some(top) = tops[id] else { continue };
        let insts = &probed[id].insts;
        let moved = match insts.last()?.op {
            Op::Adjust(cells) => cells,
            _ => 0,
        };
        let mut pokes = insts
            .iter()
            .rev()
            .skip(usize::from(moved != 0))
            .take_while(|inst| matches!(inst.op, Op::Poke(_)));
        let is_set = pokes.find(|inst| inst.op == Op::Poke(moved))?.args[0].constant()?;
        (*depths[is_set as usize].get_or_insert(top) == top).then_some(())?;
    }
    let (clear, set) = (depths[0]?, depths[1]?);
    (clear != set).then(|| Short {
        when_set: set > clear,
        missing: set.abs_diff(clear) as usize,
    })
}

/// Makes every return as long as the longest, with the padding under the flag.
pub fn pad(function: &mut Function, tops: &[Option<i32>]) {
    let word = function.word;
    let longest = returns(function)
        .into_iter()
        .filter_map(|id| tops[id])
        .min()
        .unwrap_or(0);
    for block in returns(function) {
        let missing = tops[block].map_or(0, |top| top - longest);
        if missing > 0 {
            let flag = function.compute(block, Op::Peek(0), &[], word);
            (-missing..0).for_each(|place| function.perform(block, Op::Poke(place), &[flag], word));
            function.perform(block, Op::Adjust(-missing), &[], word);
        }
    }
}

fn returns(function: &Function) -> Vec<BlockId> {
    function
        .ids()
        .filter(|&id| function[id].end.exit == Exit::Return)
        .collect()
}
