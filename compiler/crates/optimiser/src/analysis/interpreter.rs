//! In a program that can compile, finds the words that may lead to the interpreter, and so to a
//! change in any definition. All the others are compiled as if the program were closed.

use armforth_plain::{Effect, Meaning, Xt};
use rustc_hash::FxHashSet;

use super::call_graph::stopping_words;
use super::machine_code;
use super::survey::Survey;

pub(super) fn find_ways_in(survey: &mut Survey) {
    let (program, reach) = (survey.program, survey.reach);
    let findable: FxHashSet<Xt> = program.findable.iter().copied().collect();
    let declared = |xt: &Xt| program.words.get(xt)?.declared;

    // Whatever an error leads to, the word that had it does not go on.
    let stopping = stopping_words(survey);
    for &xt in &survey.words {
        let stops = |effect| match effect {
            Effect::Never { inputs } => Some(inputs),
            Effect::Fixed { inputs, .. }
                if stopping.contains(&xt) && !reach.assigned.contains(&xt) =>
            {
                Some(inputs)
            }
            _ => None,
        };
        if let Some(inputs) = declared(&xt)
            .and_then(stops)
            .filter(|_| survey.symbol(xt).is_none())
        {
            survey.declared.insert(xt, Effect::Never { inputs });
        }
    }

    // The library's own vectors only ever lead where the library sends them.
    let is_own_vector = |xt: &Xt| {
        survey.in_library(*xt) && !findable.contains(xt) && survey.targets.contains_key(xt)
    };
    let runs_anything = |xt: &Xt| match program.meaning(*xt) {
        _ if reach.assigned.contains(xt) && !is_own_vector(xt) => true,
        _ if survey.external("dependencies") == Some(*xt) => true,
        meaning @ Meaning::Primitive { symbol, .. } => {
            meaning.calls_token() || symbol == "swap_stacks"
        }
        Meaning::Machine => {
            !survey.in_library(*xt) && machine_code::code_word(program, *xt).is_none()
        }
        _ => survey.body(*xt).is_some_and(|body| !body.regular),
    };
    let callers = survey.callers();
    let mut interpreting = FxHashSet::default();
    let mut pending: Vec<Xt> = survey.words.iter().copied().filter(runs_anything).collect();
    while let Some(xt) = pending.pop() {
        if !survey.declared.contains_key(&xt) && interpreting.insert(xt) {
            pending.extend(callers.get(&xt).into_iter().flatten());
        }
    }

    let vectors = survey
        .words
        .iter()
        .filter(|xt| is_own_vector(xt) && !interpreting.contains(xt));
    let vectors: Vec<(Xt, Effect)> = vectors
        .filter_map(|xt| Some((*xt, declared(xt)?)))
        .collect();
    for (xt, effect) in vectors {
        survey.declared.entry(xt).or_insert(effect);
    }
    survey.interpreting = interpreting;
}
