//! What an address can reach, going by where it came from while the source ran.
//!
//! An address reaches the object that it was derived from, whatever has since been added to it. A
//! number that has no provenance reaches only the object that it lies in.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use armforth_arm::Addr;

use crate::body::Op;
use crate::program::Program;
use crate::word::{Kind, Xt};

/// Where the addresses that a program holds came from.
#[derive(Debug, Clone, Default)]
pub struct Provenance {
    /// The cells that hold an address, give or take an offset.
    pub cells: BTreeMap<Addr, Origin>,
    /// What the program may hold in some disguise.
    pub disguised: BTreeSet<Origin>,
    /// The pairs whose distance apart it may hold.
    pub distances: BTreeSet<(Origin, Origin)>,
}

/// An address as the source was first given it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// An execution token.
    Token(Xt),
    /// A name token.
    Name(Addr),
    /// What `HERE`, a created word or a compiled string gave, or a return address.
    Place(Addr),
}

/// A run of memory that an address stays within.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Object {
    /// A word's code field and, if it is a created word, its data.
    Word(Xt),
    /// Data that follows code, by its first address.
    Unnamed(Addr),
}

/// What an address reaches.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pointee {
    /// A word, to call or to look into.
    Token(Xt),
    /// Data.
    Data(Object),
    /// A string that is compiled into a word.
    Text(Xt),
    /// Any other part of a word's body.
    Body(Xt),
    /// The text of one of the user's names, by its name token.
    NameText(Addr),
    /// A header, and through its links the whole dictionary.
    Header,
}

impl Provenance {
    /// How far above the dictionary an address may lie, and still be taken to be in free memory.
    pub const FURTHEST: u32 = 64 << 10;
    /// The size that the buffer at such an address is taken to have.
    pub const BUFFER: u32 = 16 << 10;
}

impl Origin {
    /// The address itself.
    pub fn address(self) -> Addr {
        match self {
            Origin::Token(Xt(at)) | Origin::Name(at) | Origin::Place(at) => at,
        }
    }
}

impl Pointee {
    /// The object, if it is a word or data.
    pub fn object(self) -> Option<Object> {
        match self {
            Pointee::Token(xt) => Some(Object::Word(xt)),
            Pointee::Data(object) => Some(object),
            _ => None,
        }
    }
}

impl Object {
    /// Its first address.
    pub fn start(self) -> Addr {
        match self {
            Object::Word(Xt(at)) | Object::Unnamed(at) => at,
        }
    }
}

impl Program {
    /// What the cell at an address reaches, if it is known to hold an address.
    pub fn pointee(&self, cell: Addr) -> Option<Pointee> {
        let value = Addr(self.cell(cell)?);
        match self.provenance.cells.get(&cell) {
            Some(&origin) => self.reached(origin, Some(value)),
            // The library is loaded ready made, and marks the words whose tokens it holds.
            None if !self.is_users(cell) => {
                let word = self.words.get(&Xt(value))?;
                word.exposed.then_some(Pointee::Token(Xt(value)))
            }
            None => None,
        }
    }

    /// What an address that was derived from an origin reaches. `value` is the address, unless it
    /// is in disguise.
    pub fn reached(&self, origin: Origin, value: Option<Addr>) -> Option<Pointee> {
        match origin {
            Origin::Token(xt) => {
                // The older Forths know a word by its parameter field.
                let inside = |at: Addr| at != xt.data() && self.owner(at) == Some(xt);
                self.words.get(&xt)?;
                Some(if value.is_some_and(inside) {
                    Pointee::Body(xt)
                } else {
                    Pointee::Token(xt)
                })
            }
            Origin::Name(token) if self.is_users(token) && value.is_some_and(|at| at > token) => {
                Some(Pointee::NameText(token))
            }
            Origin::Name(_) => Some(Pointee::Header),
            Origin::Place(at) => match self.owner(at) {
                Some(xt) if self.is_text_operand(xt, at) => Some(Pointee::Text(xt)),
                Some(xt) => Some(Pointee::Body(xt)),
                None => self.data_at(at).map(Pointee::Data),
            },
        }
    }

    /// The data that an address lies in, or just after.
    pub fn data_at(&self, at: Addr) -> Option<Object> {
        if !(self.fixed.start..=self.fixed.end()).contains(&at) {
            return None;
        }
        let (&xt, word) = self.words.range(..=Xt(at)).next_back()?;
        let (xt, word) = match word.kind {
            Kind::Text { .. } => (xt, word),
            _ if xt.0 < at => (xt, word),
            _ => self
                .words
                .range(..xt)
                .next_back()
                .map(|(&xt, word)| (xt, word))?,
        };
        match word.kind {
            Kind::Data { end } | Kind::Text { end }
                if at <= end && (at < self.user_start || !word.library) =>
            {
                Some(Object::Word(xt))
            }
            _ => {
                let later = self.user_data.partition_point(|range| range.start <= at);
                let range = self.user_data.get(later.checked_sub(1)?)?;
                (at <= range.end).then_some(Object::Unnamed(range.start))
            }
        }
    }

    /// Where an object's data lies. A word that is not created has none.
    pub fn extent(&self, object: Object) -> Range<Addr> {
        match object {
            Object::Word(xt) => match self.words.get(&xt).map(|word| &word.kind) {
                Some(&Kind::Data { end }) => xt.data().min(end)..end,
                Some(&Kind::Text { end }) => xt.0..end,
                _ => xt.0..xt.0,
            },
            Object::Unnamed(start) => {
                let index = self.user_data.partition_point(|range| range.start < start);
                self.user_data.get(index).cloned().unwrap_or(start..start)
            }
        }
    }

    /// The memory that the distance between two addresses may be used to reach. The distance
    /// between words of one size may be a stride, and so takes in their like on either side.
    pub fn measured(&self, a: Addr, b: Addr) -> Range<Addr> {
        let (mut start, mut end) = (a.min(b), a.max(b));
        let size = |object| Some(self.extent(object)).map(|data| data.end - data.start);
        let word_size = |at| {
            self.data_at(at)
                .filter(|it| matches!(it, Object::Word(_)))
                .and_then(size)
        };
        let stride = word_size(start).filter(|&size| size > 0 && word_size(end) == Some(size));
        let is_alike = |xt: &&Xt| {
            self.is_users(xt.0) && stride.is_some() && size(Object::Word(**xt)) == stride
        };
        let earlier = self.words.range(..Xt(start)).rev().map(|(xt, _)| xt);
        start = earlier
            .take_while(is_alike)
            .last()
            .map_or(start, |xt| xt.data());
        let later = self.words.range(Xt(end)..).map(|(xt, _)| xt);
        end = later
            .take_while(is_alike)
            .last()
            .map_or(end, |&xt| self.extent(Object::Word(xt)).end);
        start..end
    }

    /// The user's objects that the distance between two addresses may be used to reach.
    pub fn data_between(&self, a: Addr, b: Addr) -> impl Iterator<Item = Object> {
        let Range { start, end } = self.measured(a, b);
        let first = self.user_data.partition_point(|range| range.end < start);
        self.user_data[first..]
            .iter()
            .take_while(move |range| range.start <= end)
            .filter_map(|range| self.data_at(range.start))
    }

    /// Whether an address is in the user's dictionary.
    pub fn is_users(&self, at: Addr) -> bool {
        (self.user_start..self.fixed.end()).contains(&at)
    }

    /// The user word whose body holds an address.
    pub(crate) fn owner(&self, at: Addr) -> Option<Xt> {
        let (&xt, word) = self.words.range(..=Xt(at)).next_back()?;
        let inside = matches!(&word.kind, Kind::Code(body) if body.contains(&at));
        (inside && !word.library).then_some(xt)
    }

    /// Whether the cell at an address holds the length of a compiled string.
    fn is_text_operand(&self, xt: Xt, at: Addr) -> bool {
        let is_text = matches!(self.step(at - 4).map(|step| step.op), Some(Op::Text(_)));
        is_text && self.owner(at - 4) == Some(xt)
    }
}
