//! The call graph: an order in which callees come first, and which words are worth making fast.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::Hash;

use armforth_arm::Addr;
use armforth_plain::{Body, Effect, Meaning, Op, Step, Xt};
use rustc_hash::{FxHashMap, FxHashSet};

use super::survey::{Survey, Target, jump_targets};

/// The most vectors that are followed to a word. More can only be a ring.
const LONGEST_CHAIN: usize = 64;

/// How the words that have functions call each other.
pub struct CallGraph {
    /// Groups of words that call each other, each after all that it calls.
    pub order: Vec<Vec<Xt>>,
    /// How many places call each word, counting its code field as one if that may be used.
    pub sites: FxHashMap<Xt, u32>,
    /// Words that may run many times: those called from the user's loops, recursion or tokens.
    pub hot: FxHashSet<Xt>,
}

impl CallGraph {
    pub fn of(survey: &Survey) -> CallGraph {
        let reach = survey.reach;
        let mut sites: FxHashMap<Xt, u32> = FxHashMap::default();
        let mut graph: BTreeMap<Xt, Vec<Xt>> = BTreeMap::new();
        let mut hot: FxHashSet<Xt> = FxHashSet::default();
        for xt in wanted(survey) {
            let mut callees = Vec::new();
            let mut call = |callee: Xt, repeats: bool| {
                *sites.entry(callee).or_default() += 1;
                hot.extend((repeats && !survey.in_library(xt)).then_some(callee));
                callees.push(callee);
            };
            match survey.program.meaning(xt) {
                Meaning::Created { doer } => call(doer, false),
                Meaning::Alias(next) => call(function_of(survey, next), false),
                _ => {}
            }
            survey
                .vector_targets(xt)
                .iter()
                .for_each(|&next| call(function_of(survey, next), false));
            if let Some(body) = survey.body(xt) {
                for (step, repeats) in body.steps.iter().zip(repeated_steps(body)) {
                    if let Op::Call(callee) = step.op {
                        call(function_of(survey, callee), repeats || callee == xt);
                    }
                }
            }
            graph.insert(xt, callees);
        }
        for &xt in reach.held.union(&reach.entered) {
            *sites.entry(xt).or_default() += 1;
        }
        let started = |xt: &&Xt| reach.entered.contains(xt);
        hot.extend(
            reach
                .held
                .iter()
                .filter(|xt| !survey.in_library(**xt) && !started(xt)),
        );

        let order = components(&graph);
        let failing = failing_words(survey);
        for group in order.iter().rev() {
            if group.iter().all(|xt| failing.contains(xt)) {
                group.iter().for_each(|xt| _ = hot.remove(xt));
            }
            let users_recursion = group.len() > 1 && !survey.in_library(group[0]);
            if users_recursion || group.iter().any(|xt| hot.contains(xt)) {
                hot.extend(group.iter().flat_map(|xt| graph[xt].iter().chain([xt])));
            }
        }
        // A word that can be looked up keeps a copy of its own, which only speed is worth.
        for &xt in reach.taken.difference(&reach.held) {
            *sites.entry(xt).or_default() +=
                u32::from(!survey.in_library(xt) && !hot.contains(&xt));
        }
        CallGraph { order, sites, hot }
    }
}

/// The words that have functions or bodies. Of an open program's library, only those that the
/// user's words call are of interest.
fn wanted(survey: &Survey) -> BTreeSet<Xt> {
    let is_root = |xt: &Xt| {
        !survey.reach.open
            || !survey.in_library(*xt)
            || survey.reach.held.contains(xt) && survey.body(*xt).is_none()
    };
    let mut wanted = BTreeSet::new();
    let mut pending: Vec<Xt> = survey.words.iter().copied().filter(is_root).collect();
    while let Some(xt) = pending.pop() {
        let is_followed = survey.has_function(xt)
            || survey.body(xt).is_some() && !(survey.reach.open && survey.in_library(xt));
        if is_followed && wanted.insert(xt) && survey.reach.open {
            pending.extend(survey.callees(xt).map(|callee| function_of(survey, callee)));
        }
    }
    wanted
}

/// The library's words that raise errors: those that never return, or call a primitive that does not.
/// However busy their callers are, they are not.
fn failing_words(survey: &Survey) -> FxHashSet<Xt> {
    let mut failing = stopping_words(survey);
    let calls_last = |xt: &&Xt| {
        survey.in_library(**xt)
            && survey.body(**xt).is_some()
            && survey.callees(**xt).any(|callee| is_last(survey, callee))
    };
    failing.extend(survey.words.iter().filter(calls_last));
    failing
}

/// The library's colon words that cannot avoid a primitive that never returns, as their vectors stand.
pub(super) fn stopping_words(survey: &Survey) -> FxHashSet<Xt> {
    let mut unavoidable = BTreeMap::new();
    for &xt in survey.words.iter().filter(|&&xt| survey.in_library(xt)) {
        let Some(body) = survey.body(xt) else {
            continue;
        };
        let first_exit = body
            .steps
            .iter()
            .position(|step| step.op == Op::Exit)
            .unwrap_or(0);
        let skipped = jump_targets(body).last().copied().unwrap_or_default();
        let steps = body.steps[..first_exit]
            .iter()
            .filter(|step| step.at >= skipped);
        let end = |step: &Step| {
            let mut chain =
                std::iter::successors(step.callee, |&xt| match survey.program.meaning(xt) {
                    Meaning::Alias(next) => Some(next),
                    _ => None,
                });
            let is_fixed = chain
                .by_ref()
                .take(LONGEST_CHAIN)
                .all(|xt| !survey.reach.assigned.contains(&xt));
            step.callee
                .filter(|_| is_fixed)
                .map(|callee| survey.program.resolve(callee))
        };
        unavoidable.insert(xt, steps.filter_map(end).collect::<Vec<Xt>>());
    }
    let mut stopping = FxHashSet::default();
    for xt in components(&unavoidable).into_iter().flatten() {
        if unavoidable[&xt]
            .iter()
            .any(|&callee| is_last(survey, callee) || stopping.contains(&callee))
        {
            stopping.insert(xt);
        }
    }
    stopping
}

fn is_last(survey: &Survey, xt: Xt) -> bool {
    matches!(
        survey.program.resolved_meaning(xt),
        Meaning::Primitive {
            effect: Effect::Never { .. },
            ..
        }
    )
}

/// The word whose function a call leads to, which for a created word is its doer.
fn function_of(survey: &Survey, callee: Xt) -> Xt {
    match survey.target(callee) {
        Target::Simple(xt) => match survey.program.meaning(xt) {
            Meaning::Created { doer } => doer,
            _ => xt,
        },
        target => target.word(),
    }
}

/// For each step, whether a later one jumps back over it.
fn repeated_steps(body: &Body) -> Vec<bool> {
    let mut earliest = Addr(u32::MAX);
    let mut repeated = vec![false; body.steps.len()];
    for (step, repeats) in body.steps.iter().zip(&mut repeated).rev() {
        earliest = step.successors().fold(earliest, Addr::min);
        *repeats = earliest <= step.at;
    }
    repeated
}

/// The strongly connected components of a graph, each after all that it leads to, by Tarjan's
/// method. Edges to words that are not keys are ignored.
pub fn components<N: Copy + Ord + Hash>(graph: &BTreeMap<N, Vec<N>>) -> Vec<Vec<N>> {
    const DONE: usize = usize::MAX;
    let mut lowest: FxHashMap<N, usize> = FxHashMap::default();
    let mut open: Vec<N> = Vec::new();
    let mut found = Vec::new();
    for &root in graph.keys() {
        let mut path: Vec<(N, usize, std::slice::Iter<N>)> = Vec::new();
        let mut visit = Some(root).filter(|root| !lowest.contains_key(root));
        loop {
            if let Some(node) = visit.take() {
                lowest.insert(node, open.len());
                path.push((node, open.len(), graph[&node].iter()));
                open.push(node);
            }
            let Some((node, place, edges)) = path.last_mut() else {
                break;
            };
            let (node, place) = (*node, *place);
            let reached = match edges.next() {
                Some(next) if !lowest.contains_key(next) => {
                    visit = graph.contains_key(next).then_some(*next);
                    continue;
                }
                Some(next) => lowest[next],
                None => {
                    path.pop();
                    if lowest[&node] == place {
                        let group = open.split_off(place);
                        lowest.extend(group.iter().map(|&member| (member, DONE)));
                        found.push(group);
                    }
                    lowest[&node]
                }
            };
            if let Some(low) = path.last().and_then(|(top, ..)| lowest.get_mut(top)) {
                *low = reached.min(*low);
            }
        }
    }
    found
}
