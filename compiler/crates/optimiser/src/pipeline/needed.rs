//! Finds the functions that a program needs, and the code fields through which it may enter them.
//!
//! On the way it learns which data plain code can use, which is the last thing that
//! [`Aliases`](crate::analysis::alias::Aliases) is waiting for.

use std::collections::{BTreeMap, BTreeSet};

use armforth_plain::{Kind, Meaning, Reference, Xt};

use super::early;
use crate::analysis::alias;
use crate::analysis::call_graph::components;
use crate::analysis::stack_effect::Cells;
use crate::ipo::{bind, devirtualise};
use crate::ir::{Callee, Function, Graph, Loops, Op, Value};
use crate::lift;
use crate::words::Words;

/// What is to be compiled.
pub struct Needed {
    /// Functions that call each other, each group after all that it calls.
    pub groups: Vec<Vec<Function>>,
    /// Words whose own function can be called as their plain code is.
    pub entered: Vec<Xt>,
    /// For other words whose code field is used, functions that can.
    pub entries: Vec<Function>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    CodeField(Xt),
    PlainCode(Xt),
    Function(Xt),
}

impl Needed {
    /// Also settles the variables.
    pub fn of(words: &mut Words) -> Needed {
        let (program, reach) = (words.survey.program, words.survey.reach);
        let mut needed = Needed {
            groups: Vec::new(),
            entered: Vec::new(),
            entries: Vec::new(),
        };
        let fields = program
            .roots
            .iter()
            .chain(&reach.entered)
            .chain(&reach.taken)
            .map(|&xt| Need::CodeField(xt));
        let mut pending: Vec<Need> = fields
            .chain(reach.pinned.iter().map(|&xt| Need::PlainCode(xt)))
            .collect();
        let likely = devirtualise::likely_tokens(words);
        let mut functions = BTreeMap::new();
        let mut seen = BTreeSet::new();
        let mut graph: BTreeMap<Xt, Vec<Xt>> = BTreeMap::new();
        while let Some(need) = pending.pop() {
            match need {
                _ if !seen.insert(need) => {}
                Need::CodeField(xt) => needed.code_field(xt, words, &mut pending),
                Need::PlainCode(xt) => plain_code(xt, words, &mut pending),
                Need::Function(xt) => {
                    let mut function = words.finished[&xt].function.clone();
                    // A token may have led to a word whose signature was not known at the time.
                    if bind::bind(&mut function, words)
                        | devirtualise::guard(&mut function, words, &likely)
                    {
                        early::canonicalise(&mut function, words);
                    }
                    pending.extend(needs(&function));
                    graph.insert(xt, function.callees().collect());
                    functions.insert(xt, function);
                }
            }
        }
        let group = |group: &Vec<Xt>| group.iter().filter_map(|xt| functions.remove(xt)).collect();
        needed.groups = components(&graph).iter().map(group).collect();

        words
            .aliases
            .settle(needed.groups.iter().flatten().chain(&needed.entries));
        needed
    }

    fn code_field(&mut self, xt: Xt, words: &Words, pending: &mut Vec<Need>) {
        let survey = &words.survey;
        words.aliases.expose(xt);
        match (survey.program.meaning(xt), words.get(xt)) {
            (Meaning::Alias(next) | Meaning::Created { doer: next }, _) => {
                pending.push(Need::CodeField(next))
            }
            _ if survey.reach.open && survey.in_library(xt) => {}
            (Meaning::Colon, Some(word))
                if word
                    .signature
                    .cells
                    .is_none_or(|cells| cells == Cells::default()) =>
            {
                self.entered.push(xt);
                pending.push(Need::Function(xt));
            }
            (Meaning::Colon | Meaning::Doer, Some(_)) => {
                let mut entry = lift::entry(xt);
                early::canonicalise(&mut entry, words);
                pending.extend(needs(&entry));
                self.entries.push(entry);
            }
            _ => pending.push(Need::PlainCode(xt)),
        }
    }

    /// The addresses in the program that the code names, each with a guess at how often.
    pub fn addresses(&self, words: &Words) -> Vec<(u32, f64)> {
        let mut found = Vec::new();
        for function in self.groups.iter().flatten().chain(&self.entries) {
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
                    let named = named
                        .filter(|&value| words.aliases.is_readable(value, crate::ir::Size::Byte));
                    let named = named.filter(|&value| {
                        words
                            .aliases
                            .constant(value, crate::ir::Size::Cell)
                            .is_none()
                    });
                    found.extend(named.map(|address| (address, weight)));
                }
            }
        }
        found
    }
}

fn needs(function: &Function) -> impl Iterator<Item = Need> {
    function.insts().filter_map(|inst| match inst.op.callee()? {
        Callee::Word(xt) => Some(Need::Function(xt)),
        Callee::Field(xt) => Some(Need::CodeField(xt)),
        _ => None,
    })
}

fn plain_code(xt: Xt, words: &Words, pending: &mut Vec<Need>) {
    let program = words.survey.program;
    for reference in program.body_references(xt) {
        match reference {
            Reference::Call(xt)
            | Reference::Token(xt)
            | Reference::Assign(xt)
            | Reference::Runtime(xt) => pending.push(Need::CodeField(xt)),
            Reference::Data(xt) => words.aliases.expose(xt),
            Reference::Inside(xt) => pending.push(Need::PlainCode(xt)),
        }
    }
    if let Some(Kind::Code(extent)) = program.words.get(&xt).map(|word| &word.kind) {
        alias::cells(program, extent.clone()).for_each(|cell| words.aliases.note_use(cell));
    }
}
