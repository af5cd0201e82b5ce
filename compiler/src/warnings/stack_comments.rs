//! Warns when a word does not do what its stack comment says.
//!
//! A comment is prose, so it is given the benefit of every doubt: an item that may be a double or
//! a string counts as either size, and a comment that is not a plain list is passed over.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use armforth_front::{Captured, Diagnostic};
use armforth_optimiser::stack_effects;
use armforth_plain::{Meaning, Xt};

/// The bit of a header's count byte that makes its word immediate.
const IMMEDIATE: u8 = 0x40;

/// Words that show a comment to be a sentence, a sum or a choice.
const NOT_ITEMS: [&str; 24] = [
    "if", "the", "of", "is", "or", "and", "when", "with", "in", "on", "for", "else", "an", "etc",
    "nothing", "none", "never", "+", "-", "*", "/", "=", "|", "?",
];
/// Names for what may take two cells: doubles, and strings as an address and a length.
const WIDE: [&str; 12] = [
    "d", "ud", "xd", "dn", "double", "s", "str", "string", "text", "filename", "pair", "sc",
];
/// Names for what may be on the floating-point stack.
const REAL: [&str; 4] = ["r", "f", "real", "float"];

/// How many cells a side of a comment may mean.
type Cells = RangeInclusive<i64>;

pub fn contradictions(captured: &Captured) -> Vec<Diagnostic> {
    let program = &captured.program;
    // The comment of an immediate word usually tells what the code that it compiles does.
    let is_immediate = |token| {
        program
            .bytes(token, 1)
            .is_some_and(|count| count[0] & IMMEDIATE != 0)
    };
    let immediate: BTreeSet<Xt> = captured
        .headers
        .iter()
        .filter(|header| is_immediate(header.token))
        .map(|header| header.xt)
        .collect();
    let checked = |xt: &Xt| {
        program.meaning(*xt) == Meaning::Colon
            && !immediate.contains(xt)
            && !defines_a_doer(captured, *xt)
    };
    let asked: Vec<Xt> = captured.comments.keys().copied().filter(checked).collect();
    if asked.is_empty() {
        return Vec::new();
    }

    let warning = |(xt, effect): (Xt, armforth_optimiser::StackEffect)| {
        let comment = &captured.comments[&xt];
        let (inputs, outputs) = (effect.inputs as i64, effect.outputs as i64);
        contradicts(&comment.text, inputs, outputs).then(|| {
            let name = program.name(xt);
            let text = format!(
                "`{name}` takes {} and leaves {outputs}, but its stack comment says {}",
                cells(inputs),
                comment.text
            );
            Diagnostic::warning(text).at(Some(comment.place.clone()))
        })
    };
    stack_effects(program, &asked)
        .into_iter()
        .filter_map(warning)
        .collect()
}

/// Whether a word has a `DOES>`, in which case its comment may be about the words that it makes.
fn defines_a_doer(captured: &Captured, xt: Xt) -> bool {
    let next = captured.program.words.range(xt..).nth(1);
    next.is_some_and(|(&next, word)| {
        captured.program.meaning(next) != Meaning::Colon && word.name.starts_with("DOES> of ")
    })
}

fn cells(count: i64) -> String {
    if count == 1 {
        "1 cell".into()
    } else {
        format!("{count} cells")
    }
}

/// Whether no reading of a comment fits a word that reaches `inputs` cells down and leaves `outputs`.
fn contradicts(comment: &str, inputs: i64, outputs: i64) -> bool {
    let Some((before, after)) = sides(comment) else {
        return false;
    };
    !before
        .into_iter()
        .any(|declared| declared >= inputs && after.contains(&(declared - inputs + outputs)))
}

fn sides(comment: &str) -> Option<(Cells, Cells)> {
    let text = comment.trim_matches(['(', ')']).to_lowercase();
    let items: Vec<&str> = text.split_whitespace().collect();
    match items
        .split(|&item| item == "--" || item == "---")
        .collect::<Vec<_>>()[..]
    {
        [before, after] => Some((side(before)?, side(after)?)),
        _ => None,
    }
}

fn side(items: &[&str]) -> Option<Cells> {
    items.iter().try_fold(0..=0, |total: Cells, item| {
        let size = size(item)?;
        Some(total.start() + size.start()..=total.end() + size.end())
    })
}

fn size(item: &str) -> Option<Cells> {
    let is_open_ended = ["..", "*x", "\\", ":", ";", ",", "--"]
        .iter()
        .any(|mark| item.contains(mark));
    let is_part_of_a_quotation = item.starts_with('"') != item.ends_with('"');
    if is_open_ended
        || NOT_ITEMS.contains(&item)
        || item.starts_with(['[', '{'])
        || is_part_of_a_quotation
    {
        return None;
    }
    let stem = item
        .split(|character: char| !character.is_ascii_alphabetic())
        .find(|part| !part.is_empty())
        .unwrap_or_default();
    Some(match item {
        _ if item.starts_with('"') => 0..=0,
        _ if item.starts_with('<') || item == "ccc" || stem == "name" => 0..=2,
        _ if WIDE.contains(&stem) || item.contains('$') || item.ends_with('.') => 1..=2,
        _ if REAL.contains(&stem) => 0..=1,
        _ => 1..=1,
    })
}

#[cfg(test)]
mod tests {
    use super::contradicts;

    #[test]
    fn a_comment_that_cannot_be_right_is_contradicted() {
        for (comment, inputs, outputs) in [
            ("( a b -- c )", 2, 2),
            ("( -- )", 0, 1),
            ("( a -- b )", 2, 2),
            ("( d -- n )", 3, 1),
            ("( n \"name\" -- )", 2, 0),
        ] {
            assert!(contradicts(comment, inputs, outputs), "{comment}");
        }
    }

    #[test]
    fn a_comment_that_might_be_right_is_not() {
        for (comment, inputs, outputs) in [
            ("( a b -- c )", 2, 1),
            ("( a b -- a b+1 )", 1, 1),
            ("( a b c d -- n )", 4, 1),
            ("( d1 d2 -- d3 )", 4, 2),
            ("( r1 n -- r2 )", 1, 0),
            ("( a b -- a + b )", 2, 1),
            ("( i*x xt -- j*x )", 1, 0),
            ("( n -- ; print it )", 1, 0),
            ("( n -- flag true if prime )", 1, 1),
            ("( F: r -- )", 0, 0),
            ("( a remark )", 3, 3),
        ] {
            assert!(!contradicts(comment, inputs, outputs), "{comment}");
        }
    }
}
