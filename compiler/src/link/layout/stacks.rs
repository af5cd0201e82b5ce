//! Chooses the sizes of the stacks.
//!
//! A stack has a limit, which checks compare its pointer with. Above that is the room for whatever has
//! no bound. Below it is a margin for all that can happen between two checks, so a program that makes
//! no check still has room for the most that it can use.

use std::collections::{BTreeMap, BTreeSet};

use armforth_optimiser::{Destination, Fragment, FragmentId, Stack};
use armforth_plain::{Kind, Meaning, Program, Reference, Step, Xt};

use super::{K, Sizes};
use crate::link::Inputs;
use crate::link::select::Selection;

/// How deep calls can nest by default, with some over for the library's.
const NESTING: u32 = 2100;
/// The return stack that an optimised call is allowed.
const FRAME: u32 = 48;
/// The same for a plain call from inside a counted loop.
const PLAIN_FRAME: u32 = 12;
/// The data stack of an interactive system.
const INTERACTIVE_DATA: u32 = 16 * K;
/// Its return stack, if no optimised words are built in.
const INTERACTIVE_RETURN: u32 = NESTING * PLAIN_FRAME;
/// Its return stack if some are.
const MIXED_RETURN: u32 = 40 * K;
/// What it makes do with if the machine has no memory to spare.
const LEAST_MIXED_RETURN: u32 = 30 * K;
/// The data stack that the library is allowed, under words that make no loop.
const LEAST_DATA: u32 = 4 * K;
/// The most that one step is taken to push, unless it calls a word of the user's.
const STEP_PUSHES: u32 = 16;
/// The least margin, which serves plain code and the code that reports a stack full.
const MARGIN: u32 = 512;
/// The return stack that the library may take to pass a call on, as `CATCH` does.
const PASSING_ON: u32 = 32;
/// The most times larger than that of plain code that the return stack is made.
const MOST_TIMES: u32 = 32;

/// The memory for one stack, in bytes.
#[derive(Clone, Copy)]
pub struct Room {
    /// What lies above the limit.
    pub size: u32,
    /// What lies below it.
    pub margin: u32,
    /// Whether optimised code holds the limit in an instruction.
    pub compared: bool,
}

pub struct Stacks {
    pub data: Room,
    pub returns: Room,
    /// What the return stack lacks, to go as deep as it would if the program were all plain code.
    pub widening: u32,
}

type Fragments<'a> = BTreeMap<FragmentId, &'a Fragment>;

impl Stacks {
    pub fn of(inputs: Inputs, selection: &Selection, sizes: Sizes) -> Stacks {
        let fragments: Fragments = (selection.fragments.iter())
            .map(|&id| (id, &inputs.optimised.fragments[id.0]))
            .collect();
        let compared = |stack| {
            let mut limits = fragments.values().flat_map(|fragment| &fragment.limits);
            limits.any(|&(_, checked)| checked == stack)
        };
        let (data, plain_returns) = default_sizes(inputs, selection, compared(Stack::Data));
        let (returns, wanted) = match inputs.captured.mode {
            1 | 4 if !inputs.optimised.entries.is_empty() => (LEAST_MIXED_RETURN, MIXED_RETURN),
            _ => (plain_returns, plain_returns),
        };
        let pushes = fragments.values().map(|fragment| fragment.pushes).max();
        let pushes = pushes
            .unwrap_or(0)
            .max(longest_plain_word(inputs, selection));
        Stacks {
            data: Room {
                size: sizes.data_stack.unwrap_or(data),
                // A function may push after its last check, and its caller before its next.
                margin: MARGIN.saturating_add(pushes.saturating_mul(2)),
                compared: compared(Stack::Data),
            },
            returns: Room {
                size: sizes.return_stack.unwrap_or(returns),
                margin: MARGIN + deepest_chain(inputs, &fragments),
                compared: compared(Stack::Return),
            },
            widening: match sizes.return_stack {
                Some(_) => 0,
                None => scaled(plain_returns, inputs, &fragments).max(wanted) - returns,
            },
        }
    }
}

/// What the user's plain code may push between two checks beyond the least margin, at a cell a step.
fn longest_plain_word(inputs: Inputs, selection: &Selection) -> u32 {
    let program = &inputs.captured.program;
    let users = (selection.bodies.iter())
        .filter(|&&xt| !program.words[&xt].library && inputs.entry(xt).is_none());
    let steps = users.filter_map(|&xt| Some(program.body(xt)?.steps.len() as u32));
    (4 * steps.max().unwrap_or(0)).saturating_sub(MARGIN / 2)
}

/// The data and return stacks that plain code is given.
fn default_sizes(inputs: Inputs, selection: &Selection, data_checked: bool) -> (u32, u32) {
    let (program, live) = (&inputs.captured.program, &inputs.reach.live);
    if matches!(inputs.captured.mode, 1 | 4) {
        return (INTERACTIVE_DATA, INTERACTIVE_RETURN);
    }
    if live.iter().any(|&xt| may_recurse(inputs, xt)) {
        return (32 * K, NESTING * FRAME);
    }

    // A stack that a loop may fill is as large as on the interactive system.
    let plain = || {
        let bodies = selection.bodies.iter();
        bodies.filter_map(|&xt| Some((xt, repeated_steps(&program.body(xt)?.steps))))
    };
    let is_users = |xt: &Xt| !program.words[xt].library;
    let fills_data = data_checked || plain().any(|(xt, steps)| is_users(&xt) && !steps.is_empty());
    let fills_returns = plain().any(|(xt, steps)| may_fill_returns(program, xt, &steps));
    let users = live.iter().filter(|xt| is_users(xt)).count() as u32;
    (
        if fills_data {
            INTERACTIVE_DATA
        } else {
            (LEAST_DATA + straight_pushes(program, selection)).min(INTERACTIVE_DATA)
        },
        2 * K + users.min(NESTING) * FRAME + if fills_returns { INTERACTIVE_RETURN } else { 0 },
    )
}

/// Without such a word, a word can call only older words, each at most once in a chain.
fn may_recurse(inputs: Inputs, xt: Xt) -> bool {
    let program = &inputs.captured.program;
    let word = &program.words[&xt];
    let may_lead_back = |reference: &Reference| match *reference {
        Reference::Call(to) => {
            let starts_program = word.library && Some(to) == inputs.captured.entry;
            to >= xt && !program.words[&to].library && !starts_program
        }
        // The library vectors its words only to others of its own.
        Reference::Assign(_) => !word.library,
        _ => false,
    };
    match program.meaning(xt) {
        meaning if meaning.calls_token() => true,
        Meaning::Machine => !matches!(word.kind, Kind::Text { .. }),
        _ => program.references(xt).iter().any(may_lead_back),
    }
}

/// A bound on what the user's plain words push, if they neither loop nor recurse.
fn straight_pushes(program: &Program, selection: &Selection) -> u32 {
    let mut pushes: BTreeMap<Xt, u32> = BTreeMap::new();
    let users = selection.bodies.iter().chain(&selection.compiled);
    let users: BTreeSet<Xt> = users
        .copied()
        .filter(|xt| !program.words[xt].library)
        .collect();
    for xt in users {
        let steps = program.body(xt).map_or(Vec::new(), |body| body.steps);
        let each = steps.iter().map(|step| {
            let callee = step.callee.map(|callee| match program.meaning(callee) {
                Meaning::Created { doer } => doer,
                _ => program.resolve(callee),
            });
            STEP_PUSHES + callee.and_then(|callee| pushes.get(&callee)).unwrap_or(&0)
        });
        let total = each.fold(0, u32::saturating_add).min(INTERACTIVE_DATA);
        pushes.insert(xt, total);
    }
    let plain = selection.bodies.iter().filter_map(|xt| pushes.get(xt));
    plain.copied().max().unwrap_or(0)
}

/// The steps that lie in loops.
fn repeated_steps(steps: &[Step]) -> Vec<Step> {
    let mut top = None;
    let repeats = |step: &&Step| {
        top = top.into_iter().chain(step.successors()).min();
        top.is_some_and(|top| top <= step.at)
    };
    steps.iter().rev().filter(repeats).cloned().collect()
}

/// Whether the steps in a plain word's loops may leave cells on the return stack. The library's
/// are taken to if they push more often than they pop. The user's may do it through another word.
fn may_fill_returns(program: &Program, xt: Xt, steps: &[Step]) -> bool {
    let pushed = |xt| match program.resolved_meaning(xt) {
        Meaning::Primitive { symbol, .. } => match symbol {
            "to_r" => 1,
            "two_to_r" => 2,
            "r_from" | "r_drop" => -1,
            "two_r_from" => -2,
            _ => 0,
        },
        _ => 0,
    };
    let mut callees = steps.iter().filter_map(|step| step.callee);
    if program.words[&xt].library {
        return callees.map(pushed).sum::<i32>() > 0;
    }
    let pushes =
        |reference: &Reference| matches!(*reference, Reference::Call(to) if pushed(to) > 0);
    callees.any(|callee| {
        pushed(callee) > 0
            || !program.words[&callee].library && program.references(callee).iter().any(pushes)
    })
}

/// A bound on the return stack that fragments take between two checks.
///
/// Every cycle has a check, so no fragment is in such a chain twice. Those that call indirectly,
/// or lead to one that does, may come in any order. The rest end the chain, by their branches.
fn deepest_chain(inputs: Inputs, fragments: &Fragments) -> u32 {
    let mut depths: BTreeMap<FragmentId, (u32, bool)> = BTreeMap::new();
    let (mut indirect_total, mut deepest, mut largest) = (0, 0, 0);
    // Callees come first, but for recursion.
    for (&id, fragment) in fragments {
        let below = callees(fragment).filter_map(|callee| depths.get(&callee).copied());
        let (depth, indirect) = below.fold((0, fragment.calls_indirectly), |a, b| {
            (a.0.max(b.0), a.1 || b.1)
        });
        let passing_on = u32::from(fragment.calls_indirectly) * PASSING_ON;
        if indirect {
            indirect_total += fragment.frame + passing_on;
        } else {
            deepest = deepest.max(depth + fragment.frame);
        }
        largest = largest.max(fragment.frame);
        depths.insert(id, (depth + fragment.frame, indirect));
    }
    // A program that can compile checks every long chain, and needs room only for the last frame.
    if inputs.reach.open {
        largest
    } else {
        indirect_total + deepest + largest
    }
}

/// The return stack that lets optimised recursion go as deep as plain code does in `plain` bytes.
///
/// A desktop task shares the machine, and most call tokens, so there only the user's calls by name count.
fn scaled(plain: u32, inputs: Inputs, fragments: &Fragments) -> u32 {
    let in_desktop = inputs.captured.mode < 4;
    let sizes = fragments.iter().filter_map(|(&id, fragment)| {
        let is_users = !inputs.captured.program.words[&fragment.word].library;
        let counts = !in_desktop || is_users && callees(fragment).any(|callee| callee >= id);
        let levels = plain / fragment.plain_frame.filter(|_| counts)?;
        Some(levels.saturating_mul(fragment.frame))
    });
    sizes.max().unwrap_or(0).min(plain * MOST_TIMES)
}

fn callees(fragment: &Fragment) -> impl Iterator<Item = FragmentId> {
    let destinations = fragment.branches.iter().map(|(_, destination)| destination);
    destinations.filter_map(|destination| match destination {
        Destination::Fragment(id) => Some(*id),
        _ => None,
    })
}
