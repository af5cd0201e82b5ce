//! An assembler for GNU syntax. It chooses encodings, literal pools and relocations as GNU as does.
//!
//! It reads the source once. `source` splits it into statements; `expand` obeys macros and
//! conditions; `directive` and `parse` turn what is left into bytes, which `sections` holds.
//! Values that depend on later labels are left as fixups, which `finish` fills in or turns into
//! relocations.

mod cursor;
mod directive;
mod error;
mod expand;
mod expression;
mod finish;
mod fixup;
mod macros;
mod mnemonic;
mod parse;
mod sections;
mod source;
mod symbols;

pub use error::{AssembleError, Location};

use crate::elf::Object;
use crate::{Addr, Architecture};

/// Gives the text of the file that `.include` names, if there is one.
type Resolver<'a> = Box<dyn Fn(&str) -> Option<String> + 'a>;

/// Assembles GNU-syntax source for the ARM instruction set (not Thumb). It stops at the first error.
///
/// Shift counts, sizes and conditions must be known where they are written; other values may
/// refer to what comes later. Macros and included files nest up to 100 deep, the source may expand
/// to 32 MB, and the sections may hold 64 MB in all.
///
/// ```
/// use armforth_arm::{Addr, Architecture, Assembler, Instruction};
///
/// let code = Assembler::new(Architecture::V2).flat("return.s", "mov pc, lr", Addr(0x8000))?;
/// assert_eq!(code, Instruction::ret().encode()?.to_le_bytes());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Assembler<'a> {
    architecture: Architecture,
    allow_hazards: bool,
    resolver: Resolver<'a>,
}

impl<'a> Assembler<'a> {
    /// An assembler that refuses instructions that `architecture` lacks, unless `.arch` changes
    /// it, and those that have a [`Hazard`](crate::Hazard), unless `.inst` gives them as numbers.
    pub fn new(architecture: Architecture) -> Assembler<'a> {
        Assembler {
            architecture,
            allow_hazards: false,
            resolver: Box::new(|_| None),
        }
    }

    /// Lets `.include` find files: `resolver` gives the text for a name.
    pub fn with_includes(self, resolver: impl Fn(&str) -> Option<String> + 'a) -> Assembler<'a> {
        Assembler {
            resolver: Box::new(resolver),
            ..self
        }
    }

    /// Accepts instructions that have a [`Hazard`](crate::Hazard).
    pub fn allowing_hazards(self) -> Assembler<'a> {
        Assembler {
            allow_hazards: true,
            ..self
        }
    }

    /// Assembles `source`, which errors call `name`. [`Object::to_elf`] gives the file.
    pub fn object(&self, name: &str, source: &str) -> Result<Object, AssembleError> {
        self.read(name, source)?.into_object()
    }

    /// Assembles `source` to run at `origin`, with its sections one after another in the order in
    /// which they first appear, `.text` first. Every symbol must be defined.
    pub fn flat(&self, name: &str, source: &str, origin: Addr) -> Result<Vec<u8>, AssembleError> {
        self.read(name, source)?.into_flat(origin)
    }

    fn read(&self, name: &str, source: &str) -> Result<Program, AssembleError> {
        let mut program = Program {
            architecture: self.architecture,
            allow_hazards: self.allow_hazards,
            sections: sections::Sections::new(),
            symbols: symbols::Symbols::default(),
            fixups: Vec::new(),
            place: error::Place::start_of(name),
        };
        expand::Expander::new(&mut program, &self.resolver).file(name, source, None)?;
        program
            .flush_all_pools()
            .map_err(|why| program.place.error(why))?;
        Ok(program)
    }
}

/// What has been assembled so far.
struct Program {
    architecture: Architecture,
    allow_hazards: bool,
    sections: sections::Sections,
    symbols: symbols::Symbols,
    fixups: Vec<fixup::Fixup>,
    /// The statement being assembled.
    place: error::Place,
}

/// A failure is a message, to which a caller adds the place.
type Fallible<T = ()> = Result<T, String>;
