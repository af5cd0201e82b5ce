//! Finds the words that a program can use, and how it can use them.

use std::collections::BTreeSet;

use crate::program::{Meaning, Program};
use crate::references::Reference;
use crate::word::Xt;

/// What can be reached from a program's roots and from the user's data.
#[derive(Debug, Clone, Default)]
pub struct Reach {
    /// Every word that may be called, or whose data may be used. A word that is here only because
    /// it is `addressed` is never called, and what it would call may be absent.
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
        let mut search = Search {
            program,
            reach: Reach::default(),
            called: BTreeSet::new(),
        };
        search.follow(program.data_references());
        search.follow(program.roots.iter().copied().map(Reference::Runtime));

        // An xt that the source was given can be stored in a form that no scan would know.
        let handed_out = program.handed_out.iter().copied();
        search.follow(handed_out.clone().map(Reference::Data));
        if search.called.iter().any(|&xt| calls_a_token(program, xt)) {
            search.follow(handed_out.map(Reference::Token));
        }

        search.reach.open = program
            .dictionary_variables
            .iter()
            .any(|xt| search.called.contains(xt));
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
}

struct Search<'a> {
    program: &'a Program,
    reach: Reach,
    /// The live words but for those whose data alone is wanted.
    called: BTreeSet<Xt>,
}

impl Search<'_> {
    fn follow(&mut self, references: impl IntoIterator<Item = Reference>) {
        let mut pending: Vec<Reference> = references.into_iter().collect();
        while let Some(reference) = pending.pop() {
            let reach = &mut self.reach;
            let (xt, set) = match reference {
                Reference::Call(xt) => (xt, None),
                Reference::Token(xt) => (xt, Some(&mut reach.taken)),
                Reference::Data(xt) => (xt, Some(&mut reach.addressed)),
                Reference::Inside(xt) => (xt, Some(&mut reach.pinned)),
                Reference::Assign(xt) => (xt, Some(&mut reach.assigned)),
                Reference::Runtime(xt) => (xt, Some(&mut reach.entered)),
            };
            let newly_marked = set.is_some_and(|set| set.insert(xt));
            reach.live.insert(xt);
            match reference {
                Reference::Data(_) if newly_marked => {
                    let contents = self.program.contents_references(xt).into_iter();
                    pending.extend(
                        contents.filter(|reference| matches!(reference, Reference::Data(_))),
                    );
                }
                Reference::Inside(_) if newly_marked => {
                    pending.extend(self.program.body_references(xt));
                    pending.push(Reference::Call(xt));
                }
                Reference::Data(_) | Reference::Inside(_) => {}
                _ if self.called.insert(xt) => pending.extend(self.program.references(xt)),
                _ => {}
            }
        }
    }
}

fn calls_a_token(program: &Program, xt: Xt) -> bool {
    match program.meaning(xt) {
        Meaning::Primitive { symbol, .. } => matches!(symbol, "assign" | "execute" | "catch"),
        meaning => meaning == Meaning::Machine,
    }
}
