//! Finds the functions that a program needs, and the code fields through which it may enter them.

use std::collections::{BTreeMap, BTreeSet};

use armforth_plain::{Meaning, Reference, Xt};

use super::call_graph::components;
use super::stack_effect::Cells;
use crate::ir::{Callee, Function, Graph, Loops, Op, Size, Value};
use crate::words::Words;

/// What is to be compiled.
#[derive(Default)]
pub struct Reachable {
    /// Functions that call each other, each group after all that it calls.
    pub groups: Vec<Vec<Function>>,
    /// Words whose own function can be called as their plain code is.
    pub entered: Vec<Xt>,
    /// For other words whose code field is used, functions that can.
    pub entries: Vec<Function>,
    /// The words whose tokens the program holds, but whose code fields it never calls.
    pub uncalled: BTreeSet<Xt>,
}

/// A function that is wanted.
#[derive(Clone, Copy)]
pub enum Wanted {
    /// A word's own.
    Function(Xt),
    /// One for its code field to lead to.
    Entry(Xt),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    CodeField(Xt),
    PlainCode(Xt),
    Function(Xt),
}

impl Reachable {
    /// `make` gives the final form of each function, as it turns out to be wanted.
    pub fn of(words: &Words, make: impl Fn(Wanted) -> Function) -> Reachable {
        let (program, reach) = (words.survey.program, words.survey.reach);
        let called = reach
            .taken
            .iter()
            .filter(|&&xt| words.aliases.is_called(xt));
        let fields = program
            .roots
            .iter()
            .chain(&reach.entered)
            .chain(called)
            .map(|&xt| Need::CodeField(xt));
        let mut pending: Vec<Need> = fields
            .chain(reach.pinned.iter().map(|&xt| Need::PlainCode(xt)))
            .collect();
        let mut found = Reachable::default();
        let mut functions = BTreeMap::new();
        let mut seen = BTreeSet::new();
        while let Some(need) = pending.pop() {
            match need {
                _ if !seen.insert(need) => {}
                Need::CodeField(xt) => match program.meaning(xt) {
                    Meaning::Alias(next) | Meaning::Created { doer: next } => {
                        pending.push(Need::CodeField(next))
                    }
                    _ if reach.open && words.survey.in_library(xt) => {}
                    Meaning::Colon
                        if words.has_entry(xt) && !reach.open && uses_stack_only(words, xt) =>
                    {
                        found.entered.push(xt);
                        pending.push(Need::Function(xt));
                    }
                    Meaning::Colon | Meaning::Doer if words.has_entry(xt) => {
                        let entry = make(Wanted::Entry(xt));
                        pending.extend(needs(&entry, words));
                        found.entries.push(entry);
                    }
                    _ => pending.push(Need::PlainCode(xt)),
                },
                Need::PlainCode(xt) => pending.extend(
                    program
                        .body_references(xt)
                        .into_iter()
                        .filter_map(plain_need),
                ),
                Need::Function(xt) => pending.extend(needs(
                    functions.entry(xt).or_insert(make(Wanted::Function(xt))),
                    words,
                )),
            }
        }
        let graph = functions
            .iter()
            .map(|(&xt, function)| (xt, function.callees().collect()))
            .collect();
        let group = |group: &Vec<Xt>| group.iter().filter_map(|xt| functions.remove(xt)).collect();
        found.groups = components(&graph).iter().map(group).collect();
        found.uncalled = reach
            .taken
            .iter()
            .copied()
            .filter(|&xt| !seen.contains(&Need::CodeField(xt)))
            .collect();
        found
    }

    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.groups.iter().flatten().chain(&self.entries)
    }

    /// The addresses in the program that the code names, each with a guess at how often.
    pub fn addresses(&self, words: &Words) -> Vec<(u32, f64)> {
        let mut found = Vec::new();
        for function in self.functions() {
            let loops = Loops::of(&Graph::of(function));
            let heat = if words.is_hot(function.word) {
                16.0
            } else {
                1.0
            };
            for id in function.ids() {
                let frequency = heat * f64::from(1 + loops.depth(id));
                for inst in &function[id].insts {
                    let weight = match inst.op {
                        _ if words.options.small => 1.0,
                        Op::Load(_) | Op::Store(_) => frequency,
                        _ => frequency / 2.0,
                    };
                    let named = inst.args.iter().copied().filter_map(Value::constant);
                    let named = named.filter(|&value| words.aliases.is_readable(value, Size::Byte));
                    let is_folded = |&value: &u32| {
                        inst.op == Op::Load(Size::Cell)
                            && words.aliases.constant(value, Size::Cell).is_some()
                    };
                    found.extend(
                        named
                            .filter(|value| !is_folded(value))
                            .map(|address| (address, weight)),
                    );
                }
            }
        }
        found
    }
}

/// Whether a word's function has no arguments or results in registers.
fn uses_stack_only(words: &Words, xt: Xt) -> bool {
    words.get(xt).is_some_and(|word| {
        word.signature
            .cells
            .is_none_or(|cells| cells == Cells::default())
    })
}

fn needs(function: &Function, words: &Words) -> Vec<Need> {
    let mut found = Vec::new();
    for inst in function.insts() {
        match inst.op.callee() {
            Some(Callee::Word(xt)) => found.push(Need::Function(xt)),
            Some(Callee::Field(xt)) => found.push(Need::CodeField(xt)),
            Some(Callee::Execute | Callee::Stray) => found.extend(
                words
                    .aliases
                    .tokens(inst)
                    .0
                    .into_iter()
                    .map(Need::CodeField),
            ),
            _ => {}
        }
    }
    found
}

fn plain_need(reference: Reference) -> Option<Need> {
    match reference {
        Reference::Call(xt)
        | Reference::Token(xt)
        | Reference::Assign(xt)
        | Reference::Runtime(xt) => Some(Need::CodeField(xt)),
        Reference::Inside(xt) => Some(Need::PlainCode(xt)),
        _ => None,
    }
}
