//! What the front end records about each word.

use std::fmt;
use std::ops::Range;

use armforth_arm::Addr;
use serde::{Deserialize, Serialize};

/// A code field, and the code or data that goes with it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Word {
    /// The name, or a description such as `DOES> of ARRAY`.
    pub name: String,
    /// How it was made. [`crate::Program::meaning`] says what it does now.
    pub kind: Kind,
    /// Whether it belongs to the library rather than to the user's source.
    pub library: bool,
    /// Whether the library took its xt as it was loaded. If not, a cell of the library's that
    /// equals the xt is a coincidence.
    pub exposed: bool,
    /// What the stack comment of a library word says.
    pub declared: Option<Effect>,
    /// Whether a library word counts as a primitive, which `ASSIGN` does not reach once compiled.
    pub inline: bool,
}

impl Word {
    /// The symbol of the assembly behind it, if there is any.
    pub fn symbol(&self) -> Option<&str> {
        match &self.kind {
            Kind::Primitive { symbol, .. } | Kind::Routine { symbol, .. } => Some(symbol),
            _ => None,
        }
    }

    /// What assembly gets when it names this word: a created word's data, or else the code field.
    pub fn symbol_address(&self, xt: Xt) -> Addr {
        if matches!(self.kind, Kind::Data { .. }) {
            xt.data()
        } else {
            xt.0
        }
    }
}

/// How a word was made.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Kind {
    /// A colon word, a doer or machine code, and where its body lies. A library vector has none.
    Code(Range<Addr>),
    /// A word made by `CREATE`. Its bytes run from the xt to the next header or word.
    Data {
        /// Just past its last byte.
        end: Addr,
    },
    /// A string of the library's. It has no code field: the key that it is filed under is its text.
    Text {
        /// Just past its padding.
        end: Addr,
    },
    /// Assembly that works on the stacks.
    Primitive {
        /// The runtime's name for it.
        symbol: String,
        /// What it does to the data stack.
        effect: Effect,
    },
    /// Assembly or C that takes its inputs in r0 upwards, the deepest first, and gives its outputs
    /// likewise. It may change r0 to r3, r12, r14 and the flags.
    Routine {
        /// The name to link with.
        symbol: String,
        /// How many cells it takes: at most four.
        inputs: u8,
        /// How many cells it gives: at most four.
        outputs: u8,
        /// Whether its outputs depend on its inputs alone, and it touches no memory but its stack.
        pure: bool,
        /// The plain code that moves cells between the stack and the registers.
        wrapper: Range<Addr>,
    },
    /// A word that the compiler serves at build time, and that has no action on the machine.
    Hosted,
}

/// What a primitive does to the depth of the data stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Effect {
    /// It always takes and gives the same number of cells, and looks no deeper.
    Fixed {
        /// Cells taken.
        inputs: u8,
        /// Cells given.
        outputs: u8,
    },
    /// It takes these cells, and does not return. The cells below may be read later, as after `THROW`.
    Never {
        /// Cells taken.
        inputs: u8,
    },
    /// It depends on the data.
    Varies,
}

/// An execution token: the address of a word's code field.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Xt(pub Addr);

impl Xt {
    /// Where a created word's data starts.
    pub fn data(self) -> Addr {
        self.0 + crate::form::DATA_OFFSET
    }
}

impl fmt::Display for Xt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
