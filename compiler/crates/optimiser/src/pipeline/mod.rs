//! The whole optimiser, as a list of steps.
//!
//! The first half takes words callees first, finds their stack effects and inlines. Once all are
//! done, it is known what can touch each variable. The second half uses that, and makes the code.

/// Runs passes on a function. Debug builds verify it after each.
macro_rules! passes {
    ($function:ident, $program:expr; $($pass:expr;)*) => {$(
        let _ = $pass;
        crate::ir::assert_valid($function, $program, stringify!($pass));
    )*};
}

mod bottom_up;
mod early;
mod late;
mod needed;

use std::collections::BTreeMap;

use armforth_plain::{Meaning, Program, Reach, Xt};
use rustc_hash::FxHashMap;

use crate::analysis::alias::Aliases;
use crate::analysis::mod_ref::ModRefs;
use crate::analysis::survey::Survey;
use crate::back::{self, Machine, Style, TooLarge};
use crate::ipo::devirtualise;
use crate::ir;
use crate::passes::simplify::{Stage, simplify};
use crate::pipeline::needed::Needed;
use crate::words::Words;
use crate::{FragmentId, Optimised, Options, explain};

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

        let aliases = Aliases::new(&survey);
        let mut words = Words::lift_all(survey, aliases, options, &BTreeMap::new());
        let mut needed = Needed::of(&mut words);

        // Knowing what EXECUTE can reach changes stack effects, so it means starting again.
        let targets = |word: &crate::words::Word| {
            (
                word.function.word,
                devirtualise::targets(&word.function, &words),
            )
        };
        let executed: BTreeMap<Xt, Vec<Xt>> = words
            .finished
            .values()
            .map(targets)
            .filter(|(_, targets)| !targets.is_empty())
            .collect();
        if !executed.is_empty() {
            words = Words::lift_all(words.survey, words.aliases, options, &executed);
            needed = Needed::of(&mut words);
        }

        match second_half(&words, needed) {
            Ok(optimised) => return optimised,
            Err(too_large) => refused.extend(too_large),
        }
    }
}

/// Compiles every function that is needed, or gives the words that proved too large.
fn second_half(words: &Words, needed: Needed) -> Result<Optimised, Vec<Xt>> {
    let (program, aliases) = (words.survey.program, &words.aliases);
    let mut optimised = Optimised {
        base: back::choose_base(needed.addresses(words)),
        reasons: explain::explain(words),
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
        aliases,
        architecture,
        base: optimised.base,
        keeps_frames,
        checks: crate::passes::checks::Checks::of(program, words.survey.reach),
        // A program that can compile has the quick ones anyway.
        small_routines: words.options.small && !words.survey.reach.open,
        fragments,
        clobbers: FxHashMap::default(),
    };

    let mut mod_refs = ModRefs::default();
    let mut too_large = Vec::new();
    let groups = needed.groups.into_iter().map(|group| (group, false));
    for (mut group, is_entry) in
        groups.chain(needed.entries.into_iter().map(|entry| (vec![entry], true)))
    {
        for function in &mut group {
            passes! { function, program; simplify(function, aliases, Stage::Early); }
        }
        if !is_entry {
            mod_refs.add(&group, aliases);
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
            late::improve(&mut function, &machine, &mod_refs, style);
            if words.options.listing {
                optimised.listing += &function.listing(program);
            }
            let sources = words.sources(&function);
            match back::compile(function, &machine, style) {
                Ok(compiled) => {
                    machine
                        .clobbers
                        .extend((!is_entry).then_some((word, compiled.clobbers)));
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
