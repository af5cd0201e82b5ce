//! Lifts every word, callees first, and gives each its signature.

use std::collections::BTreeMap;

use armforth_plain::Xt;
use rustc_hash::FxHashMap;

use super::early;
use crate::analysis::alias::Aliases;
use crate::analysis::call_graph::{CallGraph, components};
use crate::analysis::stack_effect::{self, Signature, Varies};
use crate::analysis::survey::Survey;
use crate::ir::Function;
use crate::passes::{ssa, stack};
use crate::words::Words;
use crate::{Options, lift};

/// The most cells that are passed each way in registers.
const MOST_IN_REGISTERS: usize = 8;
/// How many times the effects of recursive words may change, before they are taken to vary.
const MOST_GUESSES: usize = 16;

impl<'a> Words<'a> {
    /// `executed` gives words that each word is known to reach through `EXECUTE`.
    pub fn lift_all(
        survey: Survey<'a>,
        aliases: Aliases<'a>,
        options: &'a Options,
        executed: &BTreeMap<Xt, Vec<Xt>>,
    ) -> Words<'a> {
        let mut calls = CallGraph::of(&survey, executed);
        let order = std::mem::take(&mut calls.order);
        let (effects, signatures, finished) = Default::default();
        let mut words = Words {
            survey,
            options,
            aliases,
            calls,
            effects,
            signatures,
            finished,
        };
        for group in order {
            words.lift_group(&group);
        }
        words
    }

    fn lift_group(&mut self, group: &[Xt]) {
        let mut functions = loop {
            let lifted = group.iter().filter(|&&xt| self.survey.has_function(xt));
            let lifted: Result<Vec<Function>, (Xt, String)> = lifted
                .map(|&xt| lift::lift(&self.survey, xt).map_err(|reason| (xt, reason)))
                .collect();
            match lifted {
                Ok(functions) => break functions,
                Err((xt, reason)) => self.survey.keep_plain(xt, reason),
            }
        };
        self.signatures
            .extend(functions.iter().map(|function| (function.word, None)));
        for function in &mut functions {
            ssa::ssa(function);
            early::canonicalise(function, self);
        }
        if functions.len() < 2 {
            return self.finish_recursion(functions);
        }

        // Words that only name each other, or whose calls have been folded away, are not recursive.
        let graph = functions
            .iter()
            .map(|function| (function.word, function.callees().collect()))
            .collect();
        let mut functions: FxHashMap<Xt, Function> = functions
            .into_iter()
            .map(|function| (function.word, function))
            .collect();
        for part in components(&graph) {
            let mut part: Vec<Function> = part
                .iter()
                .rev()
                .filter_map(|xt| functions.remove(xt))
                .collect();
            part.iter_mut()
                .for_each(|function| early::canonicalise(function, self));
            self.finish_recursion(part);
        }
    }

    /// Finishes functions that call each other, or one that may call itself.
    fn finish_recursion(&mut self, mut functions: Vec<Function>) {
        let recursive = functions.iter().any(|function| {
            function
                .callees()
                .any(|xt| self.signatures.get(&xt) == Some(&None))
        });
        self.guess(&functions, recursive);
        for function in &mut functions {
            if recursive {
                early::canonicalise(function, self);
            }
        }
        for mut function in functions {
            let signature = self.signatures[&function.word].unwrap_or(Signature::UNKNOWN);
            if !self.survey.plain.contains_key(&function.word) {
                signature
                    .cells
                    .into_iter()
                    .for_each(|cells| stack::pass_in_registers(&mut function, cells));
                early::complete(&mut function, self);
                self.finish(function, signature);
            }
        }
    }

    /// Starts from the least that the words could do, and grows that until it agrees with itself.
    fn guess(&mut self, functions: &[Function], recursive: bool) {
        let mut guesses: FxHashMap<Xt, Signature> = functions
            .iter()
            .map(|function| (function.word, Signature::LEAST))
            .collect();
        for round in 0.. {
            let mut changed = false;
            for function in functions {
                let word = function.word;
                if guesses[&word].cells.is_none() {
                    continue;
                }
                let effect = if round < MOST_GUESSES {
                    stack_effect::infer(function, |xt| guesses.get(&xt).copied())
                } else {
                    Err(Varies::Depth)
                };
                let fits = |signature: &Signature| {
                    signature
                        .cells
                        .is_some_and(|cells| cells.inputs.max(cells.outputs) <= MOST_IN_REGISTERS)
                };
                let signature = effect
                    .ok()
                    .filter(fits)
                    .filter(|_| !self.survey.may_change(word));
                let signature = signature.unwrap_or(Signature {
                    cells: None,
                    returns: stack_effect::returns(function),
                });
                self.effects.insert(word, effect);
                changed |= guesses.insert(word, signature) != Some(signature);
            }
            if !changed || !recursive {
                break;
            }
        }
        for (word, mut signature) in guesses {
            // Recursion that can end only by THROW leaves the stack exactly as plain code would.
            if recursive
                && functions.len() == 1
                && !signature.returns
                && !self.survey.in_library(word)
            {
                signature.cells = None;
            }
            self.signatures.insert(word, Some(signature));
        }
    }
}
