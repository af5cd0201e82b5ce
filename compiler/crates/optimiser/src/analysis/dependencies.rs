//! In a program that can compile, finds the definitions on which each word's optimised code relies.
//!
//! `kernel/deoptimise.fth` reads them from a table. When a definition changes, it sets a bit for
//! each word that relied on it, at any remove, and those words run their plain code from then on.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use armforth_plain::{Effect, Meaning, Xt};
use rustc_hash::FxHashSet;

use super::call_graph::{components, stopping_words};
use super::survey::{Survey, Target};

/// How many bits there are. Words share them if there are too few. Bit 0 is never set.
const BITS: u32 = 512;
/// In the table, where the bit of a word lies above its xt.
const BIT_SHIFT: u32 = 23;

/// Where the bits are.
pub fn stale_bytes(survey: &Survey) -> Range<u32> {
    let start = survey.external("stale_words").map(|xt| xt.data().0);
    start.map_or(0..0, |start| start..start + BITS / 8)
}

/// The byte and the mask that say whether a word's optimised code is out of date, if it can be.
pub fn stale_bit(survey: &Survey, xt: Xt) -> Option<(u32, u32)> {
    let number = bit_number(survey, xt);
    survey
        .ordinals
        .contains_key(&xt)
        .then(|| (stale_bytes(survey).start + number / 8, 1 << (number % 8)))
}

fn bit_number(survey: &Survey, xt: Xt) -> u32 {
    let ordinal = survey.ordinals.get(&xt).copied().unwrap_or(0);
    1 + ordinal % (BITS - 1)
}

/// The table: for each word its bit, what it relies on, and a zero. A bit of zero ends the table.
/// Everything relies on the first two lists, whose bit is `BITS`. One has the library's words that
/// use return addresses, whose tokens must not reach an optimised `EXECUTE`. The other has the primitives.
///
/// `copied` gives, for each word that has optimised code, the words that the code copies or calls.
pub fn table(survey: &Survey, copied: &BTreeMap<Xt, BTreeSet<Xt>>) -> Vec<u32> {
    let mut search = Search {
        survey,
        findable: survey.program.findable.iter().copied().collect(),
        stopping: stopping_words(survey),
        primitives: BTreeSet::new(),
    };
    let mut graph: BTreeMap<Xt, Vec<Xt>> = BTreeMap::new();
    let mut pending: Vec<Xt> = copied.keys().copied().collect();
    while let Some(xt) = pending.pop() {
        if survey.in_library(xt) || survey.body(xt).is_none() || graph.contains_key(&xt) {
            continue;
        }
        let relied = search.relied_on_by(xt, copied.get(&xt).into_iter().flatten().copied());
        pending.extend(&relied);
        graph.insert(xt, relied);
    }

    let item = |xt: &Xt| {
        xt.0.0 >> 2
            | if graph.contains_key(xt) {
                bit_number(survey, *xt) << BIT_SHIFT
            } else {
                0
            }
    };
    let executes = graph
        .keys()
        .any(|&xt| survey.callees(xt).any(|callee| survey.executes(callee)));
    let is_trick =
        |xt: &&Xt| executes && survey.in_library(**xt) && survey.uses_return_addresses(**xt);
    let mut cells = vec![BITS];
    cells.extend(
        survey
            .program
            .findable
            .iter()
            .filter(is_trick)
            .map(item)
            .chain([0, BITS]),
    );
    cells.extend(search.primitives.iter().map(item).chain([0]));
    for group in components(&graph) {
        // Words that call each other go out of date together.
        let relied: BTreeSet<Xt> = group
            .iter()
            .flat_map(|xt| &graph[xt])
            .chain(&group)
            .copied()
            .collect();
        for (index, &xt) in group.iter().enumerate() {
            cells.push(bit_number(survey, xt));
            match index {
                0 => cells.extend(relied.iter().map(item)),
                _ => cells.push(item(&group[0])),
            }
            cells.push(0);
        }
    }
    cells.push(0);
    cells
}

struct Search<'s, 'a> {
    survey: &'s Survey<'a>,
    findable: FxHashSet<Xt>,
    stopping: FxHashSet<Xt>,
    /// The primitives and `INLINE` words that anything relies on.
    primitives: BTreeSet<Xt>,
}

impl Search<'_, '_> {
    /// The words that can be changed and that a word relies on, other than through the user's colon words.
    fn relied_on_by(&mut self, word: Xt, copied: impl Iterator<Item = Xt>) -> Vec<Xt> {
        let (survey, program) = (self.survey, self.survey.program);
        let mut seen = BTreeSet::new();
        let mut found = Vec::new();
        let mut pending: Vec<Xt> = survey.callees(word).chain(copied).collect();
        while let Some(xt) = pending.pop() {
            let is_called_as_it_stands =
                survey.target(xt) == Target::Unknown(xt) && program.meaning(xt) != Meaning::Doer;
            if is_called_as_it_stands || !seen.insert(xt) {
                continue;
            }
            let is_primitive = program
                .words
                .get(&xt)
                .is_some_and(|word| word.library && (word.inline || word.symbol().is_some()));
            match (
                survey.in_library(xt) && !self.findable.contains(&xt),
                is_primitive,
            ) {
                (true, _) => {}
                (_, true) => drop(self.primitives.insert(xt)),
                _ => found.push(xt),
            }
            let stops = |callee: &Xt| self.stopping.contains(&program.resolve(*callee));
            match survey.declared.get(&xt) {
                Some(Effect::Never { .. }) => pending.extend(survey.callees(xt).filter(stops)),
                None if survey.in_library(xt) || survey.body(xt).is_none() => {
                    pending.extend(survey.callees(xt))
                }
                _ => {}
            }
        }
        found
    }
}
