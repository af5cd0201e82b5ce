//! A dialect that has been loaded once and saved, so that a build need not read the library.

use std::collections::BTreeMap;

use armforth_arm::Addr;
use armforth_plain::{Segment, Word, Xt};
use serde::{Deserialize, Serialize};

use crate::diagnostic::Diagnostic;
use crate::dictionary::Name;
use crate::glossary::Entry;
use crate::objects::{Objects, SectionId, Target};
use crate::workshop;

/// A dialect, ready for a [`Session`](crate::Session) to start from.
#[derive(Serialize, Deserialize)]
pub struct Library {
    /// The code fields and data.
    pub(crate) fixed: Segment,
    /// Where the shared variables are in that.
    pub(crate) origin: Addr,
    /// The runtime, bodies and headers.
    pub(crate) movable: Segment,
    pub(crate) words: Vec<(Xt, Word)>,
    /// The headers that users can see.
    pub(crate) names: Vec<Name>,
    pub(crate) links: Links,
}

/// How the library, the runtime and the compiler find one another.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Links {
    pub objects: Objects,
    /// Where each section is at build time.
    pub placed: BTreeMap<SectionId, Addr>,
    /// The words that the library has given symbols, by `EXTERNAL`.
    pub externals: BTreeMap<String, Xt>,
    /// What each hosted word does in a finished program, by `ON-MACHINE`.
    pub machine_actions: BTreeMap<Xt, Xt>,
    /// The code that, when returned to, ends a run of the machine.
    pub finished: Addr,
}

impl Library {
    /// Loads a dialect from its source, and gives it with its glossary.
    ///
    /// `files` are the library's names and texts, and `objects` the runtime's names and ELF files.
    pub fn compile(
        dialect: &str,
        cell_bits: u32,
        files: &'static [(&str, &str)],
        objects: &[(&str, &[u8])],
    ) -> Result<(Library, Vec<Entry>), Diagnostic> {
        workshop::compile(
            &format!("dialects/{dialect}.fth"),
            cell_bits == 16,
            files,
            objects,
        )
    }

    /// The library as bytes, which only the same version of this crate can read.
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_stdvec(self).unwrap_or_default()
    }

    /// Reads what [`Library::to_bytes`] gave.
    pub fn from_bytes(bytes: &[u8]) -> Option<Library> {
        postcard::from_bytes(bytes).ok()
    }
}

impl Links {
    /// The address that a symbol has at build time: a variable's is that of its data. The linker's
    /// own figures are used only by code that cannot run yet, and are given as zero.
    pub fn address(&self, target: Target, words: &BTreeMap<Xt, Word>) -> Addr {
        match target {
            Target::Section(id, offset) => self.placed[&id] + offset,
            Target::Absolute(value) => Addr(value),
            Target::Outside(name) => self
                .externals
                .get(name)
                .map_or(Addr(0), |&xt| words[&xt].symbol_address(xt)),
        }
    }
}
