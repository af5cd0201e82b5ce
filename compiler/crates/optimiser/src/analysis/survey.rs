//! Looks at the plain form of the whole program, before any of it is lifted: what each call
//! reaches, which words must stay plain, and in what order the rest are to be compiled.

use std::collections::{BTreeMap, BTreeSet};

use armforth_arm::Addr;
use armforth_plain::{Body, Meaning, Op, Program, Reach, Xt};
use rustc_hash::FxHashMap;

use super::return_stack;

/// The most words that a vector is tested for, before its calls simply go through its code field.
const MOST_TARGETS: usize = 6;
/// The library's words that give the data stack pointer away. Its others keep it to themselves.
const STACK_POINTER_WORDS: [&str; 2] = ["SP@", "'S"];

/// What is known of a program's words.
pub struct Survey<'a> {
    pub program: &'a Program,
    pub reach: &'a Reach,
    /// The words of interest, and all that they refer to.
    pub words: BTreeSet<Xt>,
    pub bodies: FxHashMap<Xt, Body>,
    /// Why each word that must stay plain does.
    pub plain: BTreeMap<Xt, Plain>,
    /// For each vector whose every `ASSIGN` names a word, those words.
    targets: FxHashMap<Xt, Vec<Xt>>,
    /// What a call of each word comes to, with the symbol if that is a primitive.
    resolved: FxHashMap<Xt, (Target, Option<&'a str>)>,
}

/// Why a word stays plain.
#[derive(Debug, Clone)]
pub struct Plain {
    pub reason: String,
    /// Whether it can still be lifted, to find its stack effect.
    pub readable: bool,
}

/// What a call comes to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// A word that is lifted to a function: a colon word, or a vector whose targets are known.
    Function(Xt),
    /// A primitive, routine, created word or `CODE` word.
    Simple(Xt),
    /// A code field that may lead anywhere.
    Unknown(Xt),
}

impl<'a> Survey<'a> {
    /// Surveys `seeds` and whatever they refer to.
    pub fn new(
        program: &'a Program,
        reach: &'a Reach,
        seeds: impl Iterator<Item = Xt>,
    ) -> Survey<'a> {
        let mut survey = Survey {
            program,
            reach,
            words: BTreeSet::new(),
            bodies: FxHashMap::default(),
            plain: BTreeMap::new(),
            targets: FxHashMap::default(),
            resolved: FxHashMap::default(),
        };
        survey.read_bodies(seeds.collect());
        survey.find_vector_targets();
        survey.resolve_all();
        survey.keep_unreadable_plain();
        return_stack::keep_tricks_plain(&mut survey);
        survey.keep_stack_pointers_plain();
        survey
    }

    /// For a survey of part of a program, which cannot have seen every `ASSIGN`.
    pub fn distrusting_vectors(mut self) -> Self {
        self.targets.clear();
        self.resolve_all();
        self
    }

    /// What calling `xt` comes to.
    pub fn target(&self, xt: Xt) -> Target {
        self.resolved
            .get(&xt)
            .map_or_else(|| self.follow(xt), |&(target, _)| target)
    }

    fn resolve_all(&mut self) {
        let resolve = |&xt: &Xt| match self.follow(xt) {
            Target::Simple(end) => (xt, (Target::Simple(end), self.symbol(end))),
            target => (xt, (target, None)),
        };
        self.resolved = self.words.iter().map(resolve).collect();
    }

    fn follow(&self, mut xt: Xt) -> Target {
        for _ in 0..self.program.words.len() {
            if self.targets.contains_key(&xt) {
                return Target::Function(xt);
            }
            if self.reach.assigned.contains(&xt) || self.may_change(xt) {
                break;
            }
            match self.program.meaning(xt) {
                Meaning::Alias(next) => xt = next,
                Meaning::Colon => return Target::Function(xt),
                Meaning::Doer => break,
                _ => return Target::Simple(xt),
            }
        }
        Target::Unknown(xt)
    }

    /// The runtime's name for the primitive that a call is sure to reach.
    pub fn primitive(&self, xt: Xt) -> Option<&'a str> {
        self.resolved.get(&xt)?.1
    }

    /// The runtime's name for a word, if it is a primitive.
    pub fn symbol(&self, xt: Xt) -> Option<&'a str> {
        match self.program.meaning(xt) {
            Meaning::Primitive { symbol, .. } => Some(symbol),
            _ => None,
        }
    }

    /// The words that a vector may be assigned, which is none for any other word.
    pub fn vector_targets(&self, xt: Xt) -> &[Xt] {
        self.targets.get(&xt).map_or(&[], Vec::as_slice)
    }

    /// The steps that a word's code field leads to, if it is a colon word or doer.
    pub fn body(&self, xt: Xt) -> Option<&Body> {
        self.bodies
            .get(&xt)
            .filter(|_| matches!(self.program.meaning(xt), Meaning::Colon | Meaning::Doer))
    }

    /// Whether a word is lifted to a function of its own.
    pub fn has_function(&self, xt: Xt) -> bool {
        let simple_token = self.reach.taken.contains(&xt) && self.target(xt) == Target::Simple(xt);
        let wanted = self.body(xt).is_some()
            || self.targets.contains_key(&xt)
            || simple_token && !self.reach.open;
        let resident = self.in_library(xt) && self.may_change(xt);
        wanted && !resident && self.plain.get(&xt).is_none_or(|plain| plain.readable)
    }

    pub fn in_library(&self, xt: Xt) -> bool {
        self.program.words.get(&xt).is_some_and(|word| word.library)
    }

    /// Leaves a word plain, with nothing known about it. The first such reason stands.
    pub fn keep_plain(&mut self, xt: Xt, reason: impl Into<String>) {
        if self.plain.get(&xt).is_none_or(|plain| plain.readable) {
            self.plain.insert(
                xt,
                Plain {
                    reason: reason.into(),
                    readable: false,
                },
            );
        }
    }

    /// Whether code that is compiled while the program runs could change what a word does.
    pub fn may_change(&self, xt: Xt) -> bool {
        let is_primitive = || {
            matches!(
                self.program.meaning(xt),
                Meaning::Primitive { .. } | Meaning::Routine { .. }
            )
        };
        self.reach.open
            && !self.program.words.get(&xt).is_some_and(|word| word.inline)
            && !is_primitive()
    }

    fn read_bodies(&mut self, mut pending: Vec<Xt>) {
        while let Some(xt) = pending.pop() {
            if !self.words.insert(xt) {
                continue;
            }
            if let Meaning::Alias(next) | Meaning::Created { doer: next } = self.program.meaning(xt)
            {
                pending.push(next);
            }
            if let Some(body) = self.program.body(xt) {
                pending.extend(body.steps.iter().filter_map(|step| step.callee));
                self.bodies.insert(xt, body);
            }
        }
    }

    fn find_vector_targets(&mut self) {
        if self.reach.open || self.reach.assigned.is_empty() {
            return;
        }
        let mut found: BTreeMap<Xt, Option<BTreeSet<Xt>>> = BTreeMap::new();
        for (xt, body) in &self.bodies {
            let trusted = body.regular && !self.reach.pinned.contains(xt);
            let joins = jump_targets(body);
            for (index, step) in body.steps.iter().enumerate() {
                let Op::Assign(vector) = step.op else {
                    continue;
                };
                let named = match index.checked_sub(1).map(|before| &body.steps[before].op) {
                    Some(&Op::Literal(value)) if trusted && !joins.contains(&step.at) => {
                        Some(Xt(Addr(value))).filter(|target| self.words.contains(target))
                    }
                    _ => None,
                };
                let targets = found.entry(vector).or_insert(Some(BTreeSet::new()));
                match (targets.as_mut(), named) {
                    (Some(targets), Some(named)) => drop(targets.insert(named)),
                    _ => *targets = None,
                }
            }
        }
        for (vector, targets) in found {
            let few = |targets: &BTreeSet<Xt>| targets.len() <= MOST_TARGETS;
            if let Some(targets) = targets
                .filter(few)
                .filter(|_| self.words.contains(&vector) && self.reach.assigned.contains(&vector))
            {
                self.targets.insert(vector, targets.into_iter().collect());
            }
        }
    }

    fn keep_unreadable_plain(&mut self) {
        for xt in self.words.clone() {
            match self.body(xt) {
                Some(_) if self.reach.pinned.contains(&xt) => {
                    self.keep_plain(xt, "the program holds an address inside its body");
                }
                Some(body) if !body.regular => {
                    self.keep_plain(xt, "its body holds more than calls and their operands")
                }
                _ => {}
            }
        }
    }

    /// Keeps plain the words that move a stack, or may hold a pointer into the data stack.
    fn keep_stack_pointers_plain(&mut self) {
        let callers = self.callers();
        let mut pending = Vec::new();
        for xt in self.words.clone() {
            match self.symbol(xt) {
                Some("sp_fetch") => pending.push(xt),
                Some("sp_store" | "rp_store") => {
                    let reason = format!("it moves a stack with {}", self.program.name(xt));
                    for &caller in callers.get(&xt).into_iter().flatten() {
                        self.plain.entry(caller).or_insert(Plain {
                            reason: reason.clone(),
                            readable: true,
                        });
                    }
                }
                _ => {}
            }
        }
        let mut seen = BTreeSet::new();
        while let Some(giver) = pending.pop() {
            for &caller in callers.get(&giver).into_iter().flatten() {
                self.keep_plain(
                    caller,
                    format!(
                        "{} may give it a pointer into the data stack",
                        self.program.name(giver)
                    ),
                );
                let is_vector = self.body(caller).is_none();
                let passes_on = is_vector
                    || !self.in_library(caller)
                    || STACK_POINTER_WORDS.contains(&self.program.name(caller));
                if passes_on && seen.insert(caller) {
                    pending.push(caller);
                }
            }
        }
    }

    /// The words that a word's code field, or an `ASSIGN` to it, hands control to.
    pub(super) fn handed_to(&self, xt: Xt) -> impl Iterator<Item = Xt> {
        let next = match self.program.meaning(xt) {
            Meaning::Alias(next) | Meaning::Created { doer: next } => Some(next),
            _ => None,
        };
        next.into_iter()
            .chain(self.vector_targets(xt).iter().copied())
    }

    /// For each word, those that call it or hand control to it.
    pub(super) fn callers(&self) -> FxHashMap<Xt, Vec<Xt>> {
        let mut callers: FxHashMap<Xt, Vec<Xt>> = FxHashMap::default();
        for &xt in &self.words {
            let called = self
                .body(xt)
                .into_iter()
                .flat_map(|body| &body.steps)
                .filter_map(|step| step.callee);
            for callee in called.chain(self.handed_to(xt)) {
                let list = callers.entry(callee).or_default();
                if list.last() != Some(&xt) {
                    list.push(xt);
                }
            }
        }
        callers
    }
}

/// The places in a body that Forth's own branches and loops jump to.
pub fn jump_targets(body: &Body) -> BTreeSet<Addr> {
    let target = |op: &Op| match *op {
        Op::Branch(target) | Op::BranchIfZero(target) | Op::Loop { target, .. } => Some(target),
        _ => None,
    };
    body.steps
        .iter()
        .filter_map(|step| target(&step.op))
        .collect()
}
