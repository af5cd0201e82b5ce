//! The call graph: an order in which callees come first, and which words are worth making fast.

use std::collections::BTreeMap;

use armforth_arm::Addr;
use armforth_plain::{Body, Effect, Meaning, Op, Step, Xt};
use rustc_hash::{FxHashMap, FxHashSet};

use super::survey::{Survey, Target, jump_targets};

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
    /// `executed` gives words that each word is known to reach through `EXECUTE`.
    pub fn of(survey: &Survey, executed: &BTreeMap<Xt, Vec<Xt>>) -> CallGraph {
        let reach = survey.reach;
        let mut sites: FxHashMap<Xt, u32> = FxHashMap::default();
        let mut graph: BTreeMap<Xt, Vec<Xt>> = BTreeMap::new();
        let mut hot: FxHashSet<Xt> = FxHashSet::default();
        for &xt in survey
            .words
            .iter()
            .filter(|&&xt| survey.has_function(xt) || survey.body(xt).is_some())
        {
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
            let mut tokens = executed.get(&xt).cloned().unwrap_or_default();
            if let Some(body) = survey.body(xt) {
                for (step, repeats) in body.steps.iter().zip(repeated_steps(body)) {
                    match step.op {
                        Op::Call(callee) => {
                            call(function_of(survey, callee), repeats || callee == xt)
                        }
                        Op::Literal(value) => tokens.push(Xt(Addr(value))),
                        _ => {}
                    }
                }
            }
            tokens.retain(|token| reach.taken.contains(token) && !reach.open);
            callees.extend(tokens.into_iter().map(|token| match survey.target(token) {
                Target::Function(xt) | Target::Simple(xt) | Target::Unknown(xt) => xt,
            }));
            graph.insert(xt, callees);
        }
        for &xt in reach
            .taken
            .iter()
            .chain(&reach.entered)
            .collect::<FxHashSet<_>>()
        {
            *sites.entry(xt).or_default() += 1;
        }
        let started = |xt: &&Xt| reach.entered.contains(xt) && !reach.open;
        hot.extend(
            reach
                .taken
                .iter()
                .filter(|xt| !survey.in_library(**xt) && !started(xt)),
        );

        let order = components(&graph);
        let failing = failing_words(survey, &order);
        for group in order.iter().rev() {
            if group.iter().all(|xt| failing.contains(xt)) {
                group.iter().for_each(|xt| _ = hot.remove(xt));
            }
            let users_recursion = group.len() > 1 && !survey.in_library(group[0]);
            if users_recursion || group.iter().any(|xt| hot.contains(xt)) {
                hot.extend(group.iter().flat_map(|xt| graph[xt].iter().chain([xt])));
            }
        }
        CallGraph { order, sites, hot }
    }
}

/// The library's words that raise errors: those that never return, or call a primitive that does not.
/// However busy their callers are, they are not.
fn failing_words(survey: &Survey, order: &[Vec<Xt>]) -> FxHashSet<Xt> {
    let mut failing = FxHashSet::default();
    let mut stopping = FxHashSet::default();
    for &xt in order.iter().flatten().filter(|&&xt| survey.in_library(xt)) {
        let Some(body) = survey.body(xt) else {
            continue;
        };
        let callee = |step: &Step| step.callee.map(|callee| function_of(survey, callee));
        let is_last = |callee| {
            matches!(
                survey.program.meaning(callee),
                Meaning::Primitive {
                    effect: Effect::Never { .. },
                    ..
                }
            )
        };
        let first_exit = body
            .steps
            .iter()
            .position(|step| step.op == Op::Exit)
            .unwrap_or(0);
        let skipped = jump_targets(body).last().copied().unwrap_or_default();
        let unavoidable = body.steps[..first_exit]
            .iter()
            .filter(|step| step.at >= skipped);
        if unavoidable
            .filter_map(callee)
            .any(|callee| is_last(callee) || stopping.contains(&callee))
        {
            stopping.insert(xt);
        }
        if stopping.contains(&xt) || body.steps.iter().filter_map(callee).any(is_last) {
            failing.insert(xt);
        }
    }
    failing
}

/// The word whose function a call leads to, which for a created word is its doer.
fn function_of(survey: &Survey, callee: Xt) -> Xt {
    match survey.target(callee) {
        Target::Simple(xt) => match survey.program.meaning(xt) {
            Meaning::Created { doer } => doer,
            _ => xt,
        },
        Target::Function(xt) | Target::Unknown(xt) => xt,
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
pub fn components(graph: &BTreeMap<Xt, Vec<Xt>>) -> Vec<Vec<Xt>> {
    const DONE: usize = usize::MAX;
    let mut lowest: FxHashMap<Xt, usize> = FxHashMap::default();
    let mut open: Vec<Xt> = Vec::new();
    let mut found = Vec::new();
    for &root in graph.keys() {
        let mut path: Vec<(Xt, usize, std::slice::Iter<Xt>)> = Vec::new();
        let mut visit = Some(root).filter(|root| !lowest.contains_key(root));
        loop {
            if let Some(xt) = visit.take() {
                lowest.insert(xt, open.len());
                path.push((xt, open.len(), graph[&xt].iter()));
                open.push(xt);
            }
            let Some((xt, place, edges)) = path.last_mut() else {
                break;
            };
            let (xt, place) = (*xt, *place);
            let reached = match edges.next() {
                Some(next) if !lowest.contains_key(next) => {
                    visit = graph.contains_key(next).then_some(*next);
                    continue;
                }
                Some(next) => lowest[next],
                None => {
                    path.pop();
                    if lowest[&xt] == place {
                        let group = open.split_off(place);
                        lowest.extend(group.iter().map(|&member| (member, DONE)));
                        found.push(group);
                    }
                    lowest[&xt]
                }
            };
            if let Some(low) = path.last().and_then(|(top, ..)| lowest.get_mut(top)) {
                *low = reached.min(*low);
            }
        }
    }
    found
}
