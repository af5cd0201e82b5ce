//! Finds the words that a program can use, and how it can use them.

use std::collections::{BTreeMap, BTreeSet};

use armforth_arm::Addr;

use crate::program::{Meaning, Program};
use crate::provenance::{Object, Pointee};
use crate::references::Reference;
use crate::word::Xt;

/// What can be reached from a program's roots.
#[derive(Debug, Clone, Default)]
pub struct Reach {
    /// Every word that may be called, or whose data may be used. A word that is here only because
    /// it is `addressed` is never called, and what it would call may be absent.
    pub live: BTreeSet<Xt>,
    /// Words whose xt may be in a cell, so that `EXECUTE` can call them and `>BODY` find their data.
    pub taken: BTreeSet<Xt>,
    /// Those of them whose xt the program holds as it starts. An open one can look up the rest.
    pub held: BTreeSet<Xt>,
    /// Words whose data address is in a cell or a literal.
    pub addressed: BTreeSet<Xt>,
    /// Words that the runtime's assembly calls or, for variables, reads and writes.
    pub entered: BTreeSet<Xt>,
    /// Words whose code field `ASSIGN` may rewrite while the program runs.
    pub assigned: BTreeSet<Xt>,
    /// Words whose body is pointed into, so that it must stay as it is and be what runs.
    pub pinned: BTreeSet<Xt>,
    /// Objects that may be reached by a number that has no provenance, or from another object.
    pub untracked: BTreeSet<Object>,
    /// The name tokens of the user's headers whose text is pointed at.
    pub names: BTreeSet<Addr>,
    /// Whether the program can search or extend its dictionary. If so, any word that is not a
    /// primitive or marked inline may be vectored, executed or changed at any time.
    pub open: bool,
    /// The words through which it does, each referring to the next.
    pub opened_by: Vec<Xt>,
}

impl Reach {
    /// Follows every reference.
    pub fn of(program: &Program) -> Reach {
        let mut search = Search {
            program,
            reach: Reach::default(),
            called: BTreeSet::new(),
            referrers: BTreeMap::new(),
        };
        search.follow(program.roots.iter().copied().map(Reference::Runtime));

        // A hidden token is of use only for its data, unless something can call it.
        let hidden = program.hidden_references();
        search.follow(hidden.iter().map(|&reference| match reference {
            Reference::Token(xt) => Reference::Data(xt),
            other => other,
        }));
        if search.called.iter().any(|&xt| calls_a_token(program, xt)) {
            search.follow(hidden);
        }
        for &(a, b) in &program.provenance.distances {
            if program.reached(a, None) != program.reached(b, None) {
                search
                    .reach
                    .untracked
                    .extend(program.data_between(a.address(), b.address()));
            }
        }

        search.reach.held = search.reach.taken.clone();
        if search.reach.open {
            let users = program
                .words
                .iter()
                .filter(|(_, word)| !word.library)
                .map(|(&xt, _)| xt);
            search.follow(
                program
                    .findable
                    .iter()
                    .copied()
                    .chain(users)
                    .map(Reference::Token),
            );
        }
        search.reach
    }

    /// Whether a word is a constant that nothing has the means to change, but for the interpreter.
    pub fn is_unchanging(&self, program: &Program, xt: Xt) -> bool {
        let is_constant = matches!(program.meaning(xt), Meaning::Created { doer }
            if matches!(program.meaning(doer), Meaning::Primitive { symbol: "do_constant", .. }));
        let in_doubt = [&self.held, &self.addressed, &self.assigned]
            .iter()
            .any(|set| set.contains(&xt));
        // The linker has yet to say where the library's headers are.
        is_constant
            && !in_doubt
            && !self.untracked.contains(&Object::Word(xt))
            && program.pointee(xt.data()) != Some(Pointee::Header)
    }
}

struct Search<'a> {
    program: &'a Program,
    reach: Reach,
    /// The live words but for those whose data alone is wanted.
    called: BTreeSet<Xt>,
    /// The word through which each live word was first found.
    referrers: BTreeMap<Xt, Xt>,
}

impl Search<'_> {
    fn follow(&mut self, references: impl IntoIterator<Item = Reference>) {
        let program = self.program;
        let mut pending: Vec<(Option<Xt>, Reference)> =
            references.into_iter().map(|it| (None, it)).collect();
        while let Some((referrer, reference)) = pending.pop() {
            let reach = &mut self.reach;
            let (xt, set) = match reference {
                Reference::Call(xt) => (xt, None),
                Reference::Token(xt) => (xt, Some(&mut reach.taken)),
                Reference::Data(xt) => (xt, Some(&mut reach.addressed)),
                Reference::Inside(xt) => (xt, Some(&mut reach.pinned)),
                Reference::Assign(xt) => (xt, Some(&mut reach.assigned)),
                Reference::Runtime(xt) => (xt, Some(&mut reach.entered)),
                _ => {
                    self.note(reference, referrer);
                    continue;
                }
            };
            let newly_marked = set.is_some_and(|set| set.insert(xt));
            if reach.live.insert(xt) {
                self.referrers
                    .extend(referrer.map(|referrer| (xt, referrer)));
            }
            let mut further = match reference {
                Reference::Data(_) if newly_marked => program.data_references(xt),
                Reference::Inside(_) if newly_marked => {
                    [program.body_references(xt), vec![Reference::Call(xt)]].concat()
                }
                Reference::Data(_) | Reference::Inside(_) => continue,
                _ if self.called.insert(xt) => program.references(xt),
                _ => continue,
            };
            if self.called.contains(&xt) && program.dictionary_variables.contains(&xt) {
                further.push(Reference::Dictionary);
            }
            pending.extend(further.into_iter().map(|it| (Some(xt), it)));
        }
    }

    /// Notes a reference that is not to a word.
    fn note(&mut self, reference: Reference, referrer: Option<Xt>) {
        match reference {
            Reference::Untracked(object) => drop(self.reach.untracked.insert(object)),
            Reference::NameText(token) => drop(self.reach.names.insert(token)),
            Reference::Dictionary if !self.reach.open => {
                let chain = std::iter::successors(referrer, |xt| self.referrers.get(xt).copied());
                self.reach.opened_by = chain.collect();
                self.reach.opened_by.reverse();
                self.reach.open = true;
            }
            _ => {}
        }
    }
}

fn calls_a_token(program: &Program, xt: Xt) -> bool {
    match program.meaning(xt) {
        Meaning::Machine
        | Meaning::Primitive {
            symbol: "assign", ..
        } => true,
        meaning => meaning.calls_token(),
    }
}
