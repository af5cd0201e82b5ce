//! Finds the words that one word, or the user's data, refers to.

use std::ops::Range;

use armforth_arm::Addr;

use crate::body::Op;
use crate::program::{Meaning, Program};
use crate::word::{Kind, Word, Xt};
use crate::{computed, form};

/// One way of needing a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reference {
    /// It is called, directly.
    Call(Xt),
    /// Its xt is in a cell or a literal, so anything may call it.
    Token(Xt),
    /// An address in its data is in a cell or a literal. That alone never causes it to be called.
    Data(Xt),
    /// An address inside its body is in a cell or a literal.
    Inside(Xt),
    /// Its code field is rewritten by `ASSIGN`.
    Assign(Xt),
    /// The runtime's assembly calls it, or uses its data.
    Runtime(Xt),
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
            (_, Kind::Data { end }) => self.scan(xt.0..xt.data().min(*end), &mut found),
            _ => {}
        }
        found.extend(self.contents_references(xt));
        found
    }

    /// What the data of one of the library's created words refers to.
    pub fn contents_references(&self, xt: Xt) -> Vec<Reference> {
        let Some(Word {
            library: true,
            kind: Kind::Data { end },
            ..
        }) = self.words.get(&xt)
        else {
            return Vec::new();
        };
        cells(xt.data()..*end)
            .filter_map(|at| self.library_pointer(self.cell(at)?))
            .collect()
    }

    /// What the body that a word was compiled with refers to, even if the word is now vectored.
    pub fn body_references(&self, xt: Xt) -> Vec<Reference> {
        let mut found = Vec::new();
        let Some((word, Kind::Code(extent))) = self.words.get(&xt).map(|word| (word, &word.kind))
        else {
            return found;
        };
        let body = self.body(xt);
        for step in body.iter().flat_map(|body| &body.steps) {
            found.extend(step.callee.map(Reference::Call));
            match step.op {
                Op::Literal(value) if word.library => found.extend(self.library_pointer(value)),
                Op::Literal(value) => self.user_number(value, &mut found),
                Op::Assign(vector) => found.push(Reference::Assign(vector)),
                _ => {}
            }
        }
        // Whatever the steps do not account for may be machine code, or data that a callee reads.
        let mut unread = extent.start;
        for step in body
            .iter()
            .flat_map(|body| &body.steps)
            .filter(|step| !matches!(step.op, Op::Machine(_)))
        {
            self.scan_code(unread..step.at, &mut found);
            unread = step.next;
        }
        self.scan_code(unread..extent.end, &mut found);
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

    fn scan_code(&self, range: Range<Addr>, found: &mut Vec<Reference>) {
        self.scan(range.clone(), found);
        let code = cells(range).filter_map(|at| Some((at, self.cell(at)?)));
        let made = computed::addresses(code).into_iter();
        found.extend(made.filter_map(|at| self.user_pointer(at)));
    }

    fn scan(&self, range: Range<Addr>, found: &mut Vec<Reference>) {
        for at in cells(range.clone()) {
            let Some(value) = self.cell(at).filter(|&value| value != 0) else {
                continue;
            };
            found.extend(self.user_pointer(Addr(value)));
            match form::branch_target(at, value) {
                Some(target) if self.is_code_field(target) => {
                    found.push(Reference::Token(Xt(target)))
                }
                Some(target) if self.owner(at) != self.owner(target) => {
                    found.extend(self.inside(target, true))
                }
                _ => {}
            }
        }
        if self.narrow {
            let bytes = self.bytes(range.start, range.end.0.saturating_sub(range.start.0));
            for pair in bytes.unwrap_or_default().windows(2) {
                self.user_number(u16::from_le_bytes([pair[0], pair[1]]).into(), found);
            }
        }
    }

    fn user_number(&self, value: u32, found: &mut Vec<Reference>) {
        found.extend(self.user_pointer(Addr(value)));
        if self.narrow {
            found.extend(self.user_pointer(form::widen(value)));
        }
    }

    /// The reference that one of the user's numbers makes, should it be an address.
    ///
    /// Small numbers often fall among the library's code fields, so one of those counts only if the
    /// source was given it.
    fn user_pointer(&self, at: Addr) -> Option<Reference> {
        if !self.fixed.contains(at) {
            return None;
        }
        if self.names_given.contains(&at) {
            return self
                .dictionary_variables
                .first()
                .copied()
                .map(Reference::Call);
        }
        let (&xt, word) = self.words.range(..=Xt(at)).next_back()?;
        match word.kind {
            Kind::Text { end } => (at < end).then_some(Reference::Data(xt)),
            _ if xt.0 == at => {
                (!word.library || self.mentioned.contains(&xt)).then_some(Reference::Token(xt))
            }
            Kind::Data { end } if at <= end => Some(Reference::Data(xt)),
            // The older Forths know a word by its parameter field.
            _ if at == xt.data() && self.handed_out.contains(&xt) => Some(Reference::Token(xt)),
            _ => self.inside(at, false),
        }
    }

    /// The reference that one of the library's numbers makes. It points only at the start of things.
    fn library_pointer(&self, value: u32) -> Option<Reference> {
        let xt = Xt(Addr(value));
        if let Some(word) = self.words.get(&xt) {
            return match word.kind {
                Kind::Text { .. } => Some(Reference::Data(xt)),
                _ => (word.exposed || !word.library).then_some(Reference::Token(xt)),
            };
        }
        let owner = Xt(xt.0 - form::DATA_OFFSET);
        matches!(self.words.get(&owner)?.kind, Kind::Data { .. }).then_some(Reference::Data(owner))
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
    (range.start.0.next_multiple_of(4)..range.end.0 & !3)
        .step_by(4)
        .map(Addr)
}
