//! A program's memory and words, and what each word means.

use std::collections::BTreeMap;
use std::ops::Range;

use armforth_arm::Addr;

use crate::form::{self, Jump};
use crate::provenance::Provenance;
use crate::word::{Effect, Kind, Word, Xt};

/// Everything that the source had built when it reached `CREATE-PROG`.
#[derive(Debug, Clone)]
pub struct Program {
    /// The library's code fields and data, then the user's dictionary. None of it ever moves.
    pub fixed: Segment,
    /// The runtime, and the library's bodies and headers. The linker moves what it needs of these.
    pub movable: Segment,
    /// Where, in `fixed`, the user's dictionary starts.
    pub user_start: Addr,
    /// Where it ends. Beyond that, `fixed` has only what the source stored above `HERE`.
    pub user_end: Addr,
    /// Whether the user's cells have 16 bits, so that any two bytes may be an address in the window.
    pub narrow: bool,
    /// Every word.
    pub words: BTreeMap<Xt, Word>,
    /// The parts of the user's dictionary that are neither headers nor code, in order.
    pub user_data: Vec<Range<Addr>>,
    /// Words that are kept whatever else is: those that the runtime starts, and the like.
    pub roots: Vec<Xt>,
    /// Where the addresses in `fixed` came from.
    pub provenance: Provenance,
    /// The words that the runtime and the compiler know by a symbol.
    pub externals: BTreeMap<String, Xt>,
    /// The variables that the compiler knows, whose contents the linker may set.
    pub linked: Vec<Xt>,
    /// The words that each primitive's or routine's assembly names.
    pub runtime_uses: BTreeMap<Xt, Vec<Xt>>,
    /// The variables through which code reaches the dictionary's headers.
    pub dictionary_variables: Vec<Xt>,
    /// The words that can be found by name, should the program keep its headers.
    pub findable: Vec<Xt>,
}

/// What calling a word does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Meaning<'a> {
    /// It was vectored to another word.
    Alias(Xt),
    /// It runs the steps that [`Program::body`] gives.
    Colon,
    /// The same, once it has pushed the data address of the created word that called it.
    Doer,
    /// It calls a doer with the address of its data.
    Created {
        /// A [`Meaning::Doer`], one of the primitives `do_variable`, `do_constant`, `do_value` and `do_defer`,
        /// or machine code.
        doer: Xt,
    },
    /// As [`Kind::Primitive`].
    Primitive {
        /// The runtime's name for it.
        symbol: &'a str,
        /// What it does to the data stack.
        effect: Effect,
    },
    /// As [`Kind::Routine`].
    Routine {
        /// The name to link with.
        symbol: &'a str,
        /// Cells taken.
        inputs: u8,
        /// Cells given.
        outputs: u8,
        /// Whether its outputs depend on its inputs alone.
        pure: bool,
    },
    /// Machine code, or something that the compiler cannot read.
    Machine,
}

impl Meaning<'_> {
    /// Whether it is a primitive that calls a token: that of `EXECUTE`, of `CATCH` or of a deferred word.
    pub fn calls_token(self) -> bool {
        matches!(
            self,
            Meaning::Primitive {
                symbol: "execute" | "catch" | "do_defer",
                ..
            }
        )
    }
}

impl Program {
    /// Where the variables that the library shares with the compiler start.
    pub fn origin(&self) -> Addr {
        if self.narrow {
            form::WINDOW
        } else {
            self.fixed.start
        }
    }

    /// What calling `xt` does, going by its code field.
    pub fn meaning(&self, xt: Xt) -> Meaning<'_> {
        let (Some(word), Some(field)) = (self.words.get(&xt), self.cell(xt.0)) else {
            return Meaning::Machine;
        };
        if field == form::save_return() {
            return match self.jump_at(xt.0 + 4) {
                Some(Jump::Call(doer)) if self.is_code_field(doer) => {
                    Meaning::Created { doer: Xt(doer) }
                }
                _ => Meaning::Machine,
            };
        }
        let Some(Jump::Branch(target)) = self.jump_at(xt.0) else {
            return Meaning::Machine;
        };
        if self.is_code_field(target) {
            return Meaning::Alias(Xt(target));
        }
        match &word.kind {
            Kind::Code(body) if body.start == target => {
                if self.cell(target) == Some(form::enter()) {
                    Meaning::Colon
                } else if self.starts_with(target, &form::enter_doer()) {
                    Meaning::Doer
                } else {
                    Meaning::Machine
                }
            }
            Kind::Primitive { symbol, effect } => Meaning::Primitive {
                symbol,
                effect: *effect,
            },
            &Kind::Routine {
                ref symbol,
                inputs,
                outputs,
                pure,
                ..
            } => Meaning::Routine {
                symbol,
                inputs,
                outputs,
                pure,
            },
            _ => Meaning::Machine,
        }
    }

    /// The word that `xt` leads to as its code fields stand. Vectors that form a ring give `xt`.
    pub fn resolve(&self, xt: Xt) -> Xt {
        self.follow_vectors(xt).0
    }

    /// What calling the word that `xt` [leads to](Self::resolve) does.
    pub fn resolved_meaning(&self, xt: Xt) -> Meaning<'_> {
        self.follow_vectors(xt).1
    }

    fn follow_vectors(&self, xt: Xt) -> (Xt, Meaning<'_>) {
        let mut end = xt;
        for _ in 0..self.words.len() {
            match self.meaning(end) {
                Meaning::Alias(next) => end = next,
                meaning => return (end, meaning),
            }
        }
        (xt, self.meaning(xt))
    }

    /// The word's name, for messages.
    pub fn name(&self, xt: Xt) -> &str {
        self.words.get(&xt).map_or("?", |word| &word.name)
    }

    /// The cell at an address, if the program has one there.
    pub fn cell(&self, at: Addr) -> Option<u32> {
        Some(u32::from_le_bytes(self.bytes(at, 4)?.try_into().ok()?))
    }

    /// The bytes at an address, if the program has them all.
    pub fn bytes(&self, at: Addr, length: u32) -> Option<&[u8]> {
        self.fixed
            .bytes(at, length)
            .or_else(|| self.movable.bytes(at, length))
    }

    /// Whether a word's code field is at this address.
    pub fn is_code_field(&self, at: Addr) -> bool {
        self.words
            .get(&Xt(at))
            .is_some_and(|word| !matches!(word.kind, Kind::Text { .. }))
    }

    /// The `B` or `BL` at an address, if that is what it holds.
    pub fn jump_at(&self, at: Addr) -> Option<Jump> {
        Jump::decode(at, self.cell(at)?)
    }

    fn starts_with(&self, at: Addr, cells: &[u32]) -> bool {
        (0..)
            .zip(cells)
            .all(|(index, &cell)| self.cell(at + 4 * index) == Some(cell))
    }
}

/// A run of memory.
#[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
pub struct Segment {
    /// The address of the first byte.
    pub start: Addr,
    /// The contents.
    #[serde(with = "serde_bytes")]
    pub contents: Vec<u8>,
}

impl Segment {
    /// Just past the last byte.
    pub fn end(&self) -> Addr {
        self.start + self.contents.len() as u32
    }

    /// Whether the address is inside.
    pub fn contains(&self, at: Addr) -> bool {
        (self.start..self.end()).contains(&at)
    }

    /// The bytes at an address, if they are all inside.
    pub fn bytes(&self, at: Addr, length: u32) -> Option<&[u8]> {
        let offset = at.0.checked_sub(self.start.0)? as usize;
        self.contents
            .get(offset..offset.checked_add(length as usize)?)
    }
}
