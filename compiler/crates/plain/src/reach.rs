//! Finds the words that a program can use, and how it can use them.

use std::collections::BTreeSet;

use crate::program::Program;
use crate::references::Reference;
use crate::word::Xt;

/// What can be reached from a program's roots and from the user's data.
#[derive(Debug, Clone, Default)]
pub struct Reach {
    /// Every word that may be called, or whose data may be used.
    pub live: BTreeSet<Xt>,
    /// Words whose xt may be in a cell, so that `EXECUTE` can call them and `>BODY` find their data.
    pub taken: BTreeSet<Xt>,
    /// Words whose data address is in a cell or a literal.
    pub addressed: BTreeSet<Xt>,
    /// Words that the runtime's assembly calls or, for variables, reads and writes.
    pub entered: BTreeSet<Xt>,
    /// Words whose code field `ASSIGN` may rewrite while the program runs.
    pub assigned: BTreeSet<Xt>,
    /// Words whose body is pointed into, so that it must stay as it is and be what runs.
    pub pinned: BTreeSet<Xt>,
    /// Whether the program can search or extend its dictionary. If so, any word that is not a
    /// primitive or marked inline may be vectored, executed or changed at any time.
    pub open: bool,
}

impl Reach {
    /// Follows every reference.
    pub fn of(program: &Program) -> Reach {
        let mut reach = Reach::default();
        let mut pending = program.data_references();
        pending.extend(program.roots.iter().copied().map(Reference::Runtime));
        pending.extend(program.handed_out.iter().copied().map(Reference::Token));
        reach.follow(program, pending);

        reach.open = program.dictionary_variables.iter().any(|xt| reach.live.contains(xt));
        if reach.open {
            let users = program.words.iter().filter(|(_, word)| !word.library).map(|(&xt, _)| xt);
            let kept = program.findable.iter().copied().chain(users);
            reach.follow(program, kept.map(Reference::Token).collect());
        }
        reach
    }

    fn follow(&mut self, program: &Program, mut pending: Vec<Reference>) {
        while let Some(reference) = pending.pop() {
            let (xt, set) = match reference {
                Reference::Call(xt) => (xt, None),
                Reference::Token(xt) => (xt, Some(&mut self.taken)),
                Reference::Data(xt) => (xt, Some(&mut self.addressed)),
                Reference::Inside(xt) => (xt, Some(&mut self.pinned)),
                Reference::Assign(xt) => (xt, Some(&mut self.assigned)),
                Reference::Runtime(xt) => (xt, Some(&mut self.entered)),
            };
            let newly_marked = set.is_some_and(|set| set.insert(xt));
            if newly_marked && matches!(reference, Reference::Inside(_)) {
                pending.extend(program.body_references(xt));
            }
            if self.live.insert(xt) {
                pending.extend(program.references(xt));
            }
        }
    }
}
