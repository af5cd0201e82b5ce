//! Cuts a failing program down, by changes that each leave it well formed.

use std::ops::Range;

use crate::program::{Block, Part, Program, Statement};

/// Words whose meaning depends on what is on the return stack.
const FRAME_WORDS: [&str; 8] = ["I", "J", "K", "I'", "R@", "R>", "LEAVE", "EXIT"];

/// Makes every change that shortens the source and after which it still `fails`.
pub fn shrink(mut program: Program, mut fails: impl FnMut(&str) -> bool) -> Program {
    let mut length = program.source().len();
    loop {
        let before = length;
        for index in (0..program.0.len()).rev() {
            let mut parts = program.0[index].parts.clone();
            let mut attempt = |parts: &[Part]| {
                let old = std::mem::replace(&mut program.0[index].parts, parts.to_vec());
                let source = program.source();
                let better = source.len() < length && fails(&source);
                if better {
                    length = source.len();
                } else {
                    program.0[index].parts = old;
                }
                better
            };
            shrink_parts(&mut parts, &mut attempt);
        }
        if length == before {
            return program;
        }
    }
}

/// Tries each change to some parts. `attempt` says whether to keep it.
fn shrink_parts(parts: &mut [Part], attempt: &mut dyn FnMut(&[Part]) -> bool) {
    for index in 0..parts.len() {
        let mut part = parts[index].clone();
        let mut attempt = |part: Part| {
            let mut changed = parts.to_vec();
            changed[index] = part;
            attempt(&changed)
        };
        match &mut part {
            Part::Word(_) => continue,
            Part::Operand(inner) => {
                let simple = ["0", "1", "ANY"].map(|word| vec![Part::Word(word.into())]);
                match simple
                    .into_iter()
                    .find(|parts| attempt(Part::Operand(parts.clone())))
                {
                    Some(simple) => *inner = simple,
                    None => {
                        shrink_parts(inner, &mut |parts| attempt(Part::Operand(parts.to_vec())))
                    }
                }
            }
            Part::Block(block) => shrink_block(block, &mut |block| attempt(Part::Block(block))),
        }
        parts[index] = part;
    }
}

fn shrink_block(block: &mut Block, attempt: &mut dyn FnMut(Block) -> bool) {
    let mut keep_any = |block: &mut Block, candidates: Vec<Block>| {
        let kept = candidates
            .into_iter()
            .find(|candidate| attempt(candidate.clone()));
        kept.map(|kept| *block = kept).is_some()
    };
    let mut width = block.statements.len();
    while width > 0 {
        let mut start = 0;
        while start + width <= block.statements.len() {
            if !keep_any(block, replacements(block, start..start + width)) {
                start += width.div_ceil(2);
            }
        }
        width = if width > 4 { width / 2 } else { width - 1 };
    }
    for index in 0..block.statements.len() {
        let mut parts = block.statements[index].parts.clone();
        shrink_parts(&mut parts, &mut |parts| {
            let mut changed = block.clone();
            changed.statements[index].parts = parts.to_vec();
            attempt(changed)
        });
        block.statements[index].parts = parts;
    }
}

/// The block with some statements replaced: by the least that has their effect on the depth or,
/// for a single one, by a block from inside it.
fn replacements(block: &Block, range: Range<usize>) -> Vec<Block> {
    let (before, after) = (block.depth_at(range.start), block.depth_at(range.end));
    let mut choices = vec![padding(before, after, "1", "DROP")];
    choices.extend((before != after).then(|| padding(before, after, "ANY", "SHOW")));
    if let [statement] = &block.statements[range.clone()] {
        for part in &statement.parts {
            if let Part::Block(inner) = part
                && !(inner.framed && inner.words().any(|word| FRAME_WORDS.contains(&word)))
            {
                let end = inner.depth_at(inner.statements.len());
                let (lead, tail) = (
                    padding(before, inner.depth, "1", "DROP"),
                    padding(end, after, "1", "DROP"),
                );
                choices.push([lead, inner.statements.clone(), tail].concat());
            }
        }
    }
    let replace = |statements| {
        let mut changed = block.clone();
        changed.statements.splice(range.clone(), statements);
        changed
    };
    choices.into_iter().map(replace).collect()
}

/// Statements that take the stack from one depth to another.
fn padding(from: usize, to: usize, push: &str, pop: &str) -> Vec<Statement> {
    let statement = |word: &str, depth| Statement {
        parts: vec![Part::Word(word.into())],
        depth,
    };
    let pushes = (from + 1..=to).map(|depth| statement(push, depth));
    let pops = (to..from).rev().map(|depth| statement(pop, depth));
    pushes.chain(pops).collect()
}
