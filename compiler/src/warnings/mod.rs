//! Warnings that need the whole program.

mod stack_comments;

use armforth_front::{Captured, Diagnostic};
use armforth_plain::{Reach, Reference};

/// Everything that looks wrong in a program.
pub fn about(captured: &Captured, reach: &Reach) -> Vec<Diagnostic> {
    let mut warnings = stack_comments::contradictions(captured);
    warnings.extend(masked_text(captured, reach));
    warnings
}

/// ARMForth's terminal window clears the top bit of each character, unless `CHAR-MASK` is changed.
fn masked_text(captured: &Captured, reach: &Reach) -> Option<Diagnostic> {
    let program = &captured.program;
    let place = captured
        .eight_bit_text
        .clone()
        .filter(|_| matches!(captured.mode, 1 | 2))?;
    let mask = *captured.externals.get("char_mask")?;
    let sets_mask = |xt: &_| {
        !program.words[xt].library && program.references(*xt).contains(&Reference::Call(mask))
    };
    if program.cell(mask.data())? & 0x80 != 0 || reach.live.iter().any(sets_mask) {
        return None;
    }
    let warning = Diagnostic::warning(
        "this string will be spoilt, as the terminal clears the top bit of each character",
    );
    Some(
        warning
            .at(Some(place))
            .help("to keep all eight bits, add: 255 CHAR-MASK !"),
    )
}
