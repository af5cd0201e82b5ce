//! Finds what one word, or the user's data, refers to.

use std::ops::Range;

use armforth_arm::Addr;

use crate::body::Op;
use crate::form;
use crate::program::{Meaning, Program};
use crate::provenance::{Object, Pointee};
use crate::word::{Kind, Xt};

/// One way of needing a part of the program.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reference {
    /// A word is called, directly.
    Call(Xt),
    /// Its xt is in a cell or a literal, so anything may call it.
    Token(Xt),
    /// An address in its data, or in one of its strings, is in a cell or a literal. That alone never
    /// causes it to be called.
    Data(Xt),
    /// An address inside its body is in a cell or a literal.
    Inside(Xt),
    /// Its code field is rewritten by `ASSIGN`.
    Assign(Xt),
    /// The runtime's assembly calls it, or uses its data.
    Runtime(Xt),
    /// Unnamed data is pointed at.
    Unnamed(Addr),
    /// A number that has no provenance may reach an object. Its own reference comes with this.
    Untracked(Object),
    /// The text of a name is pointed at.
    NameText(Addr),
    /// A header is pointed at, from which any word can be found.
    Dictionary,
}

impl From<Pointee> for Reference {
    fn from(pointee: Pointee) -> Reference {
        match pointee {
            Pointee::Token(xt) => Reference::Token(xt),
            Pointee::Data(Object::Word(xt)) | Pointee::Text(xt) => Reference::Data(xt),
            Pointee::Data(Object::Unnamed(start)) => Reference::Unnamed(start),
            Pointee::Body(xt) => Reference::Inside(xt),
            Pointee::NameText(token) => Reference::NameText(token),
            Pointee::Header => Reference::Dictionary,
        }
    }
}

impl Program {
    /// What calling a word needs: what its code field, its plain code and its data refer to.
    pub fn references(&self, xt: Xt) -> Vec<Reference> {
        let mut found = Vec::new();
        let Some(word) = self.words.get(&xt) else {
            return found;
        };
        match (self.meaning(xt), &word.kind) {
            (_, Kind::Text { .. }) => {}
            (Meaning::Alias(next) | Meaning::Created { doer: next }, _) => {
                found.push(Reference::Call(next))
            }
            (Meaning::Primitive { .. } | Meaning::Routine { .. }, _) => {
                let uses = self.runtime_uses.get(&xt).into_iter().flatten();
                found.extend(uses.copied().map(Reference::Runtime));
            }
            (_, Kind::Code(_)) => found = self.body_references(xt),
            (_, Kind::Data { end }) => {
                self.scan(xt.0..xt.data().min(*end), Reference::Token, &mut found)
            }
            _ => {}
        }
        found.extend(self.contents_references(Object::Word(xt)));
        found
    }

    /// What an object's data refers to. Any cell may be an address, or a branch laid by hand.
    pub fn contents_references(&self, object: Object) -> Vec<Reference> {
        let mut found = Vec::new();
        let is_text = |xt| {
            matches!(
                self.words.get(&xt).map(|word| &word.kind),
                Some(Kind::Text { .. })
            )
        };
        if !matches!(object, Object::Word(xt) if is_text(xt)) {
            self.scan(self.extent(object), Reference::Token, &mut found);
        }
        found
    }

    /// What having the address of a word's data needs. The library runs a token from its own data
    /// only where it names that data.
    pub fn data_references(&self, xt: Xt) -> Vec<Reference> {
        let mut found = self.contents_references(Object::Word(xt));
        found.retain(|reference| self.is_users(xt.0) || !matches!(reference, Reference::Token(_)));
        found
    }

    /// What the body that a word was compiled with refers to, even if the word is now vectored.
    pub fn body_references(&self, xt: Xt) -> Vec<Reference> {
        let mut found = Vec::new();
        let Some(Kind::Code(extent)) = self.words.get(&xt).map(|word| &word.kind) else {
            return found;
        };
        let body = self.body(xt);
        let steps = body.iter().flat_map(|body| &body.steps);
        // Whatever the steps do not account for may be machine code, or data that a callee reads.
        let mut unread = extent.start;
        for step in steps.filter(|step| !matches!(step.op, Op::Machine(_))) {
            self.scan(unread..step.at, Reference::Call, &mut found);
            unread = step.next;
            found.extend(step.callee.map(Reference::Call));
            match step.op {
                Op::Literal(value) => self.cell_references(step.at + 4, value, &mut found),
                Op::Assign(vector) => found.push(Reference::Assign(vector)),
                _ => {}
            }
        }
        self.scan(unread..extent.end, Reference::Call, &mut found);
        found
    }

    /// What the program may reach without naming it: what it holds in disguise or by its distance
    /// from something else, and whatever the data that has no name refers to.
    pub fn hidden_references(&self) -> Vec<Reference> {
        let reached = |origin| self.reached(origin, None);
        let apart = self
            .provenance
            .distances
            .iter()
            .filter(|&&(a, b)| reached(a) != reached(b));
        let origins = apart
            .flat_map(|&(a, b)| [a, b])
            .chain(self.provenance.disguised.iter().copied());
        let mut found = Vec::new();
        for pointee in origins.filter_map(reached) {
            found.push(pointee.into());
            found.extend(pointee.object().map(Reference::Untracked));
        }
        for range in &self.user_data {
            if self.narrow || self.data_at(range.start) == Some(Object::Unnamed(range.start)) {
                self.scan(range.clone(), Reference::Token, &mut found);
            }
        }
        found
    }

    /// `branch` makes the reference for a branch to a code field.
    fn scan(&self, range: Range<Addr>, branch: fn(Xt) -> Reference, found: &mut Vec<Reference>) {
        for at in cells(range.clone()) {
            let Some(value) = self.cell(at).filter(|&value| value != 0) else {
                continue;
            };
            self.cell_references(at, value, found);
            match form::branch_target(at, value).filter(|_| self.is_users(at)) {
                Some(target) if self.is_code_field(target) => {
                    found.push(branch(Xt(target)));
                    found.extend(
                        self.owner(at)
                            .is_none()
                            .then_some(Reference::Untracked(Object::Word(Xt(target)))),
                    );
                }
                Some(target) if self.owner(at) != self.owner(target) => {
                    found.extend(self.owner(target).map(Reference::Inside))
                }
                _ => {}
            }
        }
        if self.narrow && self.is_users(range.start) {
            let bytes = self.bytes(range.start, range.end.0.saturating_sub(range.start.0));
            for pair in bytes.unwrap_or_default().windows(2) {
                self.number(
                    form::widen(u16::from_le_bytes([pair[0], pair[1]]).into()),
                    found,
                );
            }
        }
    }

    fn cell_references(&self, at: Addr, value: u32, found: &mut Vec<Reference>) {
        match self.pointee(at) {
            Some(pointee) => found.push(pointee.into()),
            None if self.is_users(at) => {
                self.number(Addr(value), found);
                if self.narrow {
                    self.number(form::widen(value), found);
                }
            }
            // The library's code knows nothing of the user's, and points only at the start of its own data.
            None if self.fixed.contains(at) && self.is_users(Addr(value)) => {
                self.number(Addr(value), found)
            }
            None => {
                let object = self.data_at(Addr(value));
                if !self.is_users(Addr(value))
                    && object.is_some_and(|it| self.extent(it).start.0 == value)
                {
                    self.number(Addr(value), found);
                }
            }
        }
    }

    /// What a number with no provenance may reach. Small numbers often fall among the library's
    /// code fields, whose tokens always have one.
    fn number(&self, value: Addr, found: &mut Vec<Reference>) {
        let pointee = if self.is_users(value) && self.is_code_field(value) {
            Some(Pointee::Token(Xt(value)))
        } else {
            self.data_at(value).map(Pointee::Data)
        };
        found.extend(pointee.map(Reference::from));
        found.extend(pointee.and_then(Pointee::object).map(Reference::Untracked));
    }
}

/// The addresses of the whole cells in a range.
fn cells(range: Range<Addr>) -> impl Iterator<Item = Addr> {
    (range.start.0.next_multiple_of(4)..range.end.0 & !3)
        .step_by(4)
        .map(Addr)
}
