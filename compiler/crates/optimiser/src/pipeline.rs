//! The whole optimiser, as a list of steps.
//!
//! The first half takes words callees first, finds their stack effects and inlines. Once all are
//! done, it is known what can touch each variable. The second half uses that, and makes the code.

use std::collections::BTreeMap;

use armforth_arm::Architecture;
use armforth_plain::{Meaning, Program, Reach, Xt};
use rustc_hash::FxHashMap;

use crate::back::{self, Machine, Style, TooLarge};
use crate::ir::{self, Function};
use crate::needed::Needed;
use crate::passes::simplify::{Stage, simplify};
use crate::passes::{
    bind, characters, checks, choices, dispatch, divide, forward, hoist, induction, inline,
    multiply, narrow, promote, recursion, sink, stack, thread, tidy,
};
use crate::survey::Survey;
use crate::touches::Summaries;
use crate::variables::Variables;
use crate::words::Words;
use crate::{FragmentId, Optimised, Options, reasons};

/// The most times that a word is bound, inlined and simplified in turn.
const MOST_ROUNDS: usize = 5;
/// How many levels of loops, from the innermost, have their strength reduced.
const REDUCED_LEVELS: u32 = 3;

pub fn optimise(program: &Program, reach: &Reach, options: &Options) -> Optimised {
    let mut refused: Vec<Xt> = Vec::new();
    loop {
        let seeds = program
            .roots
            .iter()
            .chain(&reach.entered)
            .chain(&reach.taken)
            .chain(&reach.pinned);
        let mut survey = Survey::new(program, reach, seeds.copied());
        refused.iter().for_each(|&xt| {
            survey.keep_plain(
                xt,
                "it has more values in use at once than an instruction can reach",
            )
        });

        let variables = Variables::new(&survey);
        let mut words = Words::lift_all(survey, variables, options, &BTreeMap::new());
        let mut needed = Needed::of(&mut words);

        // Knowing what EXECUTE can reach changes stack effects, so it means starting again.
        let targets = |word: &crate::words::Word| {
            (
                word.function.word,
                dispatch::targets(&word.function, &words),
            )
        };
        let executed: BTreeMap<Xt, Vec<Xt>> = words
            .finished
            .values()
            .map(targets)
            .filter(|(_, targets)| !targets.is_empty())
            .collect();
        if !executed.is_empty() {
            words = Words::lift_all(words.survey, words.variables, options, &executed);
            needed = Needed::of(&mut words);
        }

        match second_half(&words, needed) {
            Ok(optimised) => return optimised,
            Err(too_large) => refused.extend(too_large),
        }
    }
}

/// Runs passes on a function. Debug builds verify it after each.
macro_rules! passes {
    ($function:ident, $program:expr; $($pass:expr;)*) => {$(
        let _ = $pass;
        verify($function, $program, stringify!($pass));
    )*};
}

/// The first half, for one function: makes its stack effect as plain as it can be made.
pub fn settle(function: &mut Function, words: &Words) {
    let (program, variables) = (words.survey.program, &words.variables);
    let largest_test = if words.is_small(function.word) { 1 } else { 6 };
    bind::bind(function, words);
    for round in 1.. {
        let mut changed;
        passes! { function, program;
            tidy::tidy(function);
            stack::keep_in_variables(function);
            changed = simplify(function, variables, Stage::Early);
        }
        if round == MOST_ROUNDS {
            return;
        }
        passes! { function, program;
            changed |= thread::thread(function, largest_test);
            changed |= dispatch::dispatch(function, words);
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
    let attention = words.survey.attention();
    passes! { function, words.survey.program;
        simplify(function, &words.variables, Stage::Early);
        attention.map(|cell| checks::lighten(function, cell.0)).is_some() && simplify(function, &words.variables, Stage::Early);
        recursion::into_loop(function) && simplify(function, &words.variables, Stage::Early);
    }
}

/// The second half, for one function, up to the back end.
fn improve(function: &mut Function, machine: &Machine, summaries: &Summaries, style: Style) {
    let (program, variables, fast) = (machine.program, machine.variables, !style.small);
    passes! { function, program;
        forward::forward(function, variables, summaries);
        narrow::narrow(function);
        choices::short_circuit(function);
        simplify(function, variables, Stage::Early);
        thread::thread(function, if fast { 6 } else { 1 }) && simplify(function, variables, Stage::Early);
    }
    if fast {
        passes! { function, program;
            thread::rotate(function) && simplify(function, variables, Stage::Early);
            divide::divide(function, machine.architecture >= Architecture::V4);
        }
    }
    if ir::has_cycle(function) {
        passes! { function, program;
            tidy::shape_loops(function);
            promote::promote(function, variables, summaries);
            forward::forward(function, variables, summaries);
            narrow::narrow(function);
            simplify(function, variables, Stage::Early);
        }
        for height in 0..if fast { REDUCED_LEVELS } else { 0 } {
            let found;
            passes! { function, program;
                tidy::shape_loops(function);
                hoist::hoist(function, false);
                found = induction::reduce(function, height);
                found && simplify(function, variables, Stage::Late);
            }
            if !found {
                break;
            }
        }
        passes! { function, program;
            tidy::shape_loops(function);
            hoist::hoist(function, fast);
        }
    }
    passes! { function, program;
        multiply::multiply(function, style.small);
        style.hot && fast && thread::split_returns(function);
        simplify(function, variables, Stage::Late);
        characters::inline_constants(function);
        choices::jump_tables(function);
        choices::expand_selects(function);
        tidy::tidy(function);
        tidy::shape_loops(function);
        tidy::split_edges(function);
        sink::into_branches(function);
    }
}

/// Compiles every function that is needed, or gives the words that proved too large.
fn second_half(words: &Words, needed: Needed) -> Result<Optimised, Vec<Xt>> {
    let (program, variables) = (words.survey.program, &words.variables);
    let mut optimised = Optimised {
        base: back::choose_base(needed.addresses(words)),
        reasons: reasons::explain(words),
        ..Optimised::default()
    };
    let functions = needed.groups.iter().flatten().map(|function| function.word);
    let fragments: FxHashMap<Xt, FragmentId> = functions.zip((0..).map(FragmentId)).collect();
    optimised
        .entries
        .extend(needed.entered.iter().map(|xt| (*xt, fragments[xt])));
    optimised.entries.extend(
        needed
            .entries
            .iter()
            .map(|function| function.word)
            .zip((fragments.len()..).map(FragmentId)),
    );
    let architecture = words.options.target.architecture();
    let keeps_frames = words.survey.reach.open;
    let mut machine = Machine {
        program,
        variables,
        architecture,
        base: optimised.base,
        keeps_frames,
        // A program that can compile has the quick ones anyway.
        small_routines: words.options.small && !words.survey.reach.open,
        fragments,
        clobbers: FxHashMap::default(),
    };

    let mut summaries = Summaries::default();
    let mut too_large = Vec::new();
    let groups = needed.groups.into_iter().map(|group| (group, false));
    for (mut group, is_entry) in
        groups.chain(needed.entries.into_iter().map(|entry| (vec![entry], true)))
    {
        for function in &mut group {
            passes! { function, program; simplify(function, variables, Stage::Early); }
        }
        if !is_entry {
            summaries.add(&group, variables);
        }
        let recursive =
            !is_entry && (group.len() > 1 || group[0].callees().any(|xt| xt == group[0].word));
        for mut function in group {
            let word = function.word;
            let hot = words.is_hot(word) && !is_entry && !keeps_frames;
            let small = words.is_small(word) || !words.is_hot(word) && !ir::has_cycle(&function);
            let style = Style {
                small,
                recursive,
                hot,
                doer: is_entry && program.meaning(word) == Meaning::Doer,
            };
            improve(&mut function, &machine, &summaries, style);
            if words.options.listing {
                optimised.listing += &function.listing(program);
            }
            let sources = words.sources(&function);
            match back::compile(function, &machine, style) {
                Ok(compiled) => {
                    machine
                        .clobbers
                        .extend((!is_entry).then_some((word, compiled.clobbers)));
                    optimised.largest_frame =
                        optimised
                            .largest_frame
                            .max(if recursive { compiled.frame } else { 0 });
                    optimised.fragments.push(crate::Fragment {
                        sources,
                        ..compiled.fragment
                    });
                }
                Err(TooLarge) => too_large.push(word),
            }
        }
    }
    if too_large.is_empty() {
        Ok(optimised)
    } else {
        Err(too_large)
    }
}

/// In a debug build, stops if a pass has left a function ill formed.
pub fn verify(function: &Function, program: &Program, pass: &str) {
    if cfg!(debug_assertions)
        && let Err(fault) = ir::verify(function)
    {
        panic!("after `{pass}`, {fault}:\n{}", function.listing(program));
    }
}
