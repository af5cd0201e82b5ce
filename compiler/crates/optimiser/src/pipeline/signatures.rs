//! Gives signatures to functions that call each other.

use armforth_plain::Xt;
use rustc_hash::FxHashMap;

use super::early;
use crate::analysis::stack_effect::{self, Signature, Varies};
use crate::ipo::variants;
use crate::ir::Function;
use crate::passes::simplify::{Stage, simplify};
use crate::passes::stack;
use crate::words::Words;

/// The most cells that are passed each way in registers.
const MOST_IN_REGISTERS: usize = 8;
/// How many times the effects of recursive words may change, before they are taken to vary.
const MOST_GUESSES: usize = 16;
/// The same, when each guess means simplifying them again.
const MOST_TRIALS: usize = 6;
/// The largest functions that are split by the depth of the stack.
const LARGEST_SPLIT: usize = 800;

/// Sets the signature of each function, and binds their calls of each other.
pub fn infer(words: &mut Words, functions: &mut [Function]) {
    let is_unbound = |xt| words.signatures.get(&xt) == Some(&None);
    let recursive = functions
        .iter()
        .any(|function| function.callees().any(is_unbound));
    let guesses = guess(words, functions, recursive);

    let effect = |function: &Function| words.effects[&function.word];
    let is_member = |xt| functions.iter().any(|function| function.word == xt);
    let only_depths_vary = functions
        .iter()
        .any(|function| effect(function) == Err(Varies::Depth))
        && functions.iter().map(Function::size).sum::<usize>() <= LARGEST_SPLIT
        && functions.iter().all(|function| match effect(function) {
            _ if words.survey.plain.contains_key(&function.word) => false,
            Err(Varies::Calls(xt)) => is_member(xt),
            effect => matches!(effect, Ok(_) | Err(Varies::Depth)),
        });
    if only_depths_vary && try_variants(words, functions, recursive) {
        return;
    }
    for (word, mut signature) in guesses {
        // Recursion that can end only by THROW leaves the stack exactly as plain code would.
        if recursive && functions.len() == 1 && !signature.returns && !words.survey.in_library(word)
        {
            signature.cells = None;
        }
        words.signatures.insert(word, Some(signature));
    }
    if recursive {
        functions
            .iter_mut()
            .for_each(|function| early::canonicalise(function, words));
    }
}

/// Starts from the least that the words could do, and grows that until it agrees with itself.
fn guess(words: &mut Words, functions: &[Function], recursive: bool) -> FxHashMap<Xt, Signature> {
    let mut guesses: FxHashMap<Xt, Signature> = functions
        .iter()
        .map(|function| (function.word, Signature::LEAST))
        .collect();
    for round in 0.. {
        let mut changed = false;
        for function in functions {
            let word = function.word;
            if guesses[&word].cells.is_none() {
                continue;
            }
            let effect = if round < MOST_GUESSES {
                stack_effect::infer(function, |xt| guesses.get(&xt).copied())
            } else {
                Err(Varies::Depth)
            };
            let in_memory = Signature {
                returns: stack_effect::returns(function),
                ..Signature::UNKNOWN
            };
            let signature = effect.ok().filter(fits).unwrap_or(in_memory);
            words.effects.insert(word, effect);
            changed |= guesses.insert(word, signature) != Some(signature);
        }
        if !changed || !recursive {
            break;
        }
    }
    guesses
}

/// The same for words whose depths may depend on flags. Each guess is tried on copies, which replace
/// the functions if it proves right. Says whether one did.
fn try_variants(words: &mut Words, functions: &mut [Function], recursive: bool) -> bool {
    let mut guesses = vec![Signature::LEAST; functions.len()];
    for _ in 0..MOST_TRIALS {
        words.signatures.extend(
            functions
                .iter()
                .zip(&guesses)
                .map(|(function, &guess)| (function.word, Some(guess))),
        );
        let mut copies = functions.to_vec();
        let found: Option<Vec<Signature>> = copies
            .iter_mut()
            .map(|copy| with_variants(copy, words).filter(fits))
            .collect();
        let Some(found) = found else {
            return false;
        };
        if !recursive || found == guesses {
            for ((function, copy), signature) in functions.iter_mut().zip(copies).zip(found) {
                words.signatures.insert(copy.word, Some(signature));
                words.effects.insert(copy.word, Ok(signature));
                *function = copy;
            }
            return true;
        }
        guesses = found;
    }
    false
}

/// Makes a function return a fixed number of cells, if a flag says how many of them count.
fn with_variants(function: &mut Function, words: &Words) -> Option<Signature> {
    early::canonicalise(function, words);
    let mut depths = stack_effect::depths(function, |_| None);
    for _ in 0..2 {
        if matches!(depths, Err(Varies::Depth)) && function.size() <= LARGEST_SPLIT {
            stack::split_by_depth(function);
            early::canonicalise(function, words);
            depths = stack_effect::depths(function, |_| None);
        }
    }
    let tops = depths.ok()?.tops;
    stack_effect::infer(function, |_| None).ok().or_else(|| {
        let mut probed = function.clone();
        variants::probe_flags(&mut probed);
        stack::keep_in_variables(&mut probed);
        simplify(&mut probed, &words.aliases, Stage::Early);
        let short = variants::flags(&probed, &stack_effect::depths(&probed, |_| None).ok()?.tops)?;
        variants::pad(function, &tops);
        Some(Signature {
            short: Some(short),
            ..stack_effect::infer(function, |_| None).ok()?
        })
    })
}

fn fits(signature: &Signature) -> bool {
    signature
        .cells
        .is_some_and(|cells| cells.inputs.max(cells.outputs) <= MOST_IN_REGISTERS)
}
