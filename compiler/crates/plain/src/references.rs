//! Finds the words that one word, or the user's data, refers to.

use std::ops::Range;

use armforth_arm::Addr;

use crate::body::Op;
use crate::form;
use crate::program::{Meaning, Program};
use crate::word::{Kind, Xt};

/// One way of needing a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reference {
    /// It is called, directly.
    Call(Xt),
    /// Its xt is in a cell or a literal, so anything may call it.
    Token(Xt),
    /// The address of its data is in a cell or a literal.
    Data(Xt),
    /// An address inside its body is in a cell or a literal.
    Inside(Xt),
    /// Its code field is rewritten by `ASSIGN`.
    Assign(Xt),
    /// The runtime's assembly calls it, or uses its data.
    Runtime(Xt),
}

impl Program {
    /// What a word's code field, plain code and data refer to.
    pub fn references(&self, xt: Xt) -> Vec<Reference> {
        let mut found = Vec::new();
        let Some(word) = self.words.get(&xt) else {
            return found;
        };
        match (self.meaning(xt), &word.kind) {
            (_, Kind::Text { .. }) => {}
            (Meaning::Alias(next) | Meaning::Created { doer: next }, _) => found.push(Reference::Call(next)),
            (Meaning::Primitive { .. } | Meaning::Routine { .. }, _) => {
                let uses = self.runtime_uses.get(&xt).into_iter().flatten();
                found.extend(uses.copied().map(Reference::Runtime));
            }
            (_, Kind::Code(_)) => found = self.body_references(xt),
            _ => self.scan(xt.0..xt.0 + 4, &mut found),
        }
        if let (true, Kind::Data { end }) = (word.library, &word.kind) {
            for at in cells(xt.data()..*end) {
                found.extend(self.cell(at).and_then(|value| self.pointer(value, true)));
            }
        }
        found
    }

    /// What the body that a word was compiled with refers to, even if the word is now vectored.
    pub fn body_references(&self, xt: Xt) -> Vec<Reference> {
        let mut found = Vec::new();
        let Some((word, Kind::Code(extent))) = self.words.get(&xt).map(|word| (word, &word.kind)) else {
            return found;
        };
        let body = self.body(xt);
        for step in body.iter().flat_map(|body| &body.steps) {
            found.extend(step.callee.map(Reference::Call));
            match step.op {
                Op::Literal(value) => found.extend(self.pointer(value, word.library)),
                Op::Assign(vector) => found.push(Reference::Assign(vector)),
                _ => {}
            }
        }
        // Whatever the steps do not account for may be machine code, or data that a callee reads.
        let mut unread = extent.start;
        for step in body.iter().flat_map(|body| &body.steps).filter(|step| !matches!(step.op, Op::Machine(_))) {
            self.scan(unread..step.at, &mut found);
            unread = step.next;
        }
        self.scan(unread..extent.end, &mut found);
        found
    }

    /// What the user's data refers to. Any cell may be an address, or a branch laid by hand.
    pub fn data_references(&self) -> Vec<Reference> {
        let mut found = Vec::new();
        for range in &self.user_data {
            self.scan(range.clone(), &mut found);
        }
        found
    }

    fn scan(&self, range: Range<Addr>, found: &mut Vec<Reference>) {
        for at in cells(range) {
            let Some(value) = self.cell(at).filter(|&value| value != 0) else {
                continue;
            };
            found.extend(self.pointer(value, false));
            if let Some(target) = form::branch_target(at, value) {
                let direct = self.is_code_field(target).then_some(Reference::Token(Xt(target)));
                found.extend(direct.or_else(|| self.inside(target, true).filter(|_| self.owner(at) != self.owner(target))));
            }
        }
    }

    /// The reference that a number makes, if it is an address that matters.
    fn pointer(&self, value: u32, in_library: bool) -> Option<Reference> {
        let at = Addr(value);
        if !self.fixed.contains(at) {
            return None;
        }
        if let Some(word) = self.words.get(&Xt(at)) {
            return match word.kind {
                Kind::Text { .. } => Some(Reference::Data(Xt(at))),
                _ => (word.exposed || !word.library).then_some(Reference::Token(Xt(at))),
            };
        }
        let owner = Xt(Addr(value.wrapping_sub(form::DATA_OFFSET)));
        match self.words.get(&owner) {
            Some(word) if matches!(word.kind, Kind::Data { .. }) => Some(Reference::Data(owner)),
            _ if in_library => None,
            _ => self.inside(at, false),
        }
    }

    /// A reference into a user word's body. A mere number counts only if the source could know it.
    fn inside(&self, at: Addr, branched_to: bool) -> Option<Reference> {
        let xt = self.owner(at)?;
        (branched_to || self.observed.contains(&xt)).then_some(Reference::Inside(xt))
    }

    /// The user word whose body holds an address.
    fn owner(&self, at: Addr) -> Option<Xt> {
        let (&xt, word) = self.words.range(..=Xt(at)).next_back()?;
        matches!(&word.kind, Kind::Code(body) if body.contains(&at)).then_some(xt)
    }
}

/// The addresses of the whole cells in a range.
fn cells(range: Range<Addr>) -> impl Iterator<Item = Addr> {
    (range.start.0.next_multiple_of(4)..range.end.0 & !3).step_by(4).map(Addr)
}
