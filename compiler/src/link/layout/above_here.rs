//! Leaves memory free above the user's dictionary, for addresses that the source made from `HERE` or
//! `PAD` and kept. On the interactive system that memory is the free dictionary.

use armforth_arm::Addr;
use armforth_plain::{Op, Provenance};

use super::{HEADROOM, Sizes};
use crate::link::Inputs;

/// The bytes to leave between the dictionary and the code.
pub fn room(inputs: Inputs, sizes: Sizes) -> u32 {
    let (captured, program) = (inputs.captured, &inputs.captured.program);
    let given = captured.externals.get("here_given");
    let given = given.and_then(|xt| program.cell(xt.data())).map(Addr);
    let Some(given) = given.filter(|&given| given >= program.user_start) else {
        return 0;
    };
    let end = program.user_end;

    let data = program.user_data.iter().flat_map(|range| {
        let cells = (range.start.align_up(4).0..range.end.0).step_by(4);
        cells.filter_map(|at| program.cell(Addr(at)))
    });
    let users = program.words.iter().filter(|(_, word)| !word.library);
    let steps = users
        .filter_map(|(&xt, _)| program.body(xt))
        .flat_map(|body| body.steps);
    let literals = steps.filter_map(|step| match step.op {
        Op::Literal(value) => Some(value),
        _ => None,
    });
    let kept = data.chain(literals).map(Addr);
    let highest = kept
        .filter(|at| (end..given + Provenance::FURTHEST).contains(at))
        .max();

    // With none in sight, an address may still be worked out from one that lies lower.
    let top = highest.map_or(given + HEADROOM, |highest| {
        Addr(
            highest
                .0
                .saturating_add(sizes.dictionary.unwrap_or(0).max(Provenance::BUFFER)),
        )
    });
    top.0.saturating_sub(program.fixed.end().0)
}
