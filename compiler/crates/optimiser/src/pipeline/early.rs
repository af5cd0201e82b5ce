//! The passes of the first half, in order.

use crate::ipo::{bind, devirtualise, inline};
use crate::ir::Function;
use crate::passes::simplify::{Stage, simplify};
use crate::passes::{recursion, stack, thread, tidy};
use crate::words::Words;

/// The most times that a word is bound, inlined and simplified in turn.
const MOST_ROUNDS: usize = 5;

/// The first half, for one function: makes its stack effect as plain as it can be made.
pub fn canonicalise(function: &mut Function, words: &Words) {
    let (program, aliases) = (words.survey.program, &words.aliases);
    let largest_test = if words.is_small(function.word) { 1 } else { 6 };
    bind::bind(function, words);
    for round in 1.. {
        let mut changed;
        passes! { function, program;
            tidy::tidy(function);
            stack::keep_in_variables(function);
            changed = simplify(function, aliases, Stage::Early);
        }
        if round == MOST_ROUNDS {
            return;
        }
        passes! { function, program;
            changed |= thread::thread(function, largest_test);
            changed |= devirtualise::devirtualise(function, words);
            changed |= bind::bind(function, words);
            changed |= bind::cut_failures(function, words);
            changed |= inline::inline(function, words);
        }
        if !changed {
            return;
        }
    }
}

/// The end of the first half, once the function has its arguments and results.
pub fn complete(function: &mut Function, words: &Words) {
    passes! { function, words.survey.program;
        simplify(function, &words.aliases, Stage::Early);
        recursion::into_loop(function) && simplify(function, &words.aliases, Stage::Early);
    }
}
