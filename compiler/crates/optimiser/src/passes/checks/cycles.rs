//! Finds the words that may be entered again before they return, by any route.
//!
//! This is the call graph of the plain form. A call of a token, of a vector or of machine code may
//! reach any word whose address is taken.

use std::collections::{BTreeMap, BTreeSet};

use armforth_arm::Addr;
use armforth_plain::{Kind, Meaning, Op, Program, Reach, Reference, Xt};
use rustc_hash::FxHashMap;

use crate::analysis::call_graph::components;

/// Stands in the graph for a call of any token. No word has this address.
pub const ANY_TOKEN: Xt = Xt(Addr(0));
/// The return stack that a plain call takes.
const RETURN_ADDRESS: u32 = 4;
/// The return stack that a counted loop takes.
const LOOP_FRAME: u32 = 8;

pub struct Cycles {
    graph: BTreeMap<Xt, Vec<Xt>>,
    /// The number of each word's strongly connected component, if that is a cycle through a user's
    /// word. The library makes no cycle of its own.
    cycle: FxHashMap<Xt, usize>,
}

impl Cycles {
    pub fn of(program: &Program, reach: &Reach) -> Cycles {
        let mut graph: BTreeMap<Xt, Vec<Xt>> = reach
            .live
            .iter()
            .map(|&xt| (xt, callees(program, reach, xt)))
            .collect();
        graph.insert(ANY_TOKEN, reach.taken.iter().copied().collect());

        let mut cycle = FxHashMap::default();
        for (number, group) in components(&graph).into_iter().enumerate() {
            let is_users = |xt: &Xt| program.words.get(xt).is_some_and(|word| !word.library);
            if (group.len() > 1 || graph[&group[0]].contains(&group[0]))
                && group.iter().any(is_users)
            {
                cycle.extend(group.into_iter().map(|xt| (xt, number)));
            }
        }
        Cycles { graph, cycle }
    }

    /// Whether a call from one word to another may lead back to the first.
    pub fn leads_back(&self, from: Xt, to: Xt) -> bool {
        self.cycle.contains_key(&from) && self.cycle.get(&from) == self.cycle.get(&to)
    }

    /// The words that some words call by name, directly or not, and those words themselves.
    pub fn called_from(&self, roots: &[Xt]) -> BTreeSet<Xt> {
        let mut found = BTreeSet::new();
        let mut pending = roots.to_vec();
        while let Some(xt) = pending.pop() {
            if xt != ANY_TOKEN && found.insert(xt) {
                pending.extend(self.graph.get(&xt).into_iter().flatten());
            }
        }
        found
    }

    /// For a word on a cycle, the least return stack that its plain code holds while it goes round.
    pub fn plain_frame(&self, program: &Program, xt: Xt) -> Option<u32> {
        self.cycle.get(&xt)?;
        let steps = program.body(xt)?.steps;
        let loops: Vec<_> = steps
            .iter()
            .filter_map(|step| match step.op {
                Op::Loop { target, .. } => Some(target..step.at),
                _ => None,
            })
            .collect();
        let nesting = steps
            .iter()
            .filter(|step| step.callee.is_some_and(|to| self.leads_back(xt, to)))
            .map(|step| loops.iter().filter(|it| it.contains(&step.at)).count())
            .min();
        Some(RETURN_ADDRESS + LOOP_FRAME * nesting.unwrap_or(0) as u32)
    }
}

fn callees(program: &Program, reach: &Reach, xt: Xt) -> Vec<Xt> {
    let Some(word) = program.words.get(&xt) else {
        return Vec::new();
    };
    let calls_tokens = match program.meaning(xt) {
        Meaning::Machine => !matches!(word.kind, Kind::Text { .. }),
        meaning => meaning.calls_token(),
    };
    let named = program
        .references(xt)
        .into_iter()
        .filter_map(|reference| match reference {
            Reference::Call(to) | Reference::Inside(to) => Some(to),
            _ => None,
        });
    named
        .chain((calls_tokens || reach.assigned.contains(&xt)).then_some(ANY_TOKEN))
        .collect()
}
