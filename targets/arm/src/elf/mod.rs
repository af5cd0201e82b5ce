//! ARM ELF files: relocatable objects as a plain model that a linker can use, and executables
//! for debuggers.

mod executable;
mod read;
mod relocation;
mod write;

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use executable::{Executable, ExecutableSymbol, Segment};
pub use read::ReadError;
pub use relocation::{Relocation, RelocationError, RelocationKind};
pub use write::WriteError;

/// A relocatable object: the sections that take up memory, and their symbols.
///
/// In one that was read or assembled, every index is in range and every relocation lies within
/// its section's bytes. A symbol's offset can be anything, as `.equ` allows.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Object {
    /// The sections, in the order of the file.
    pub sections: Vec<Section>,
    /// The symbols, without mapping symbols and file names.
    pub symbols: Vec<Symbol>,
}

/// Code or data that a linker places or drops as a whole.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Section {
    /// Such as `.text.divide`.
    pub name: String,
    /// What it holds.
    pub kind: SectionKind,
    /// A power of two that its address must be a multiple of.
    pub alignment: u32,
    /// How much memory it takes.
    pub size: u32,
    /// Its contents: `size` bytes, or none if it is [`SectionKind::Zero`].
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// The offsets that hold instructions rather than data, in order.
    pub instructions: Vec<Range<u32>>,
    /// The words that depend on where things are placed, in order.
    pub relocations: Vec<Relocation>,
}

/// What a section holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum SectionKind {
    /// Instructions, perhaps with data among them.
    Code,
    /// Data that does not change.
    ReadOnly,
    /// Data that may change.
    Data,
    /// Data that starts as zeros, and is not in the file.
    Zero,
}

/// A name for a place or a number.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Symbol {
    /// The name. A section's own symbol has the section's.
    pub name: String,
    /// Who can see it.
    pub binding: Binding,
    /// What it names.
    pub kind: SymbolKind,
    /// The size of that, or 0 if it was not given.
    pub size: u32,
    /// Its value.
    pub definition: Definition,
}

/// Who can see a symbol.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Binding {
    /// Only its own object.
    #[default]
    Local,
    /// Every object.
    Global,
    /// Every object, but it gives way to a global symbol, and is zero if nothing defines it.
    Weak,
}

/// What a symbol names.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum SymbolKind {
    /// The object does not say.
    #[default]
    Label,
    /// A routine.
    Function,
    /// A variable or table.
    Object,
    /// The start of a section.
    Section,
}

/// The value of a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Definition {
    /// Another object gives it.
    Undefined,
    /// A number.
    Absolute(u32),
    /// A place in this object.
    InSection {
        /// An index into [`Object::sections`].
        section: usize,
        /// Bytes from its start.
        offset: u32,
    },
    /// The linker provides [`Symbol::size`] bytes of zeros, unless another object defines it.
    Common {
        /// A power of two that their address must be a multiple of.
        alignment: u32,
    },
}

impl Section {
    /// The offset and value of each word that is an instruction.
    pub fn instruction_words(&self) -> impl Iterator<Item = (u32, u32)> {
        let offsets = self
            .instructions
            .iter()
            .flat_map(|range| range.clone().step_by(4));
        offsets.filter_map(|offset| {
            let word = self.bytes.get(offset as usize..)?.first_chunk()?;
            Some((offset, u32::from_le_bytes(*word)))
        })
    }
}

/// The `$a` and `$d` symbols that tell a disassembler which of `size` bytes are instructions.
fn mapping_symbols(instructions: &[Range<u32>], size: u32) -> Vec<(&'static str, u32)> {
    let mut symbols = Vec::new();
    let mut end = 0;
    for range in instructions {
        if range.start > end {
            symbols.push(("$d", end));
        }
        symbols.push(("$a", range.start));
        end = range.end;
    }
    if size > end {
        symbols.push(("$d", end));
    }
    symbols
}

/// Appends `range` to ranges that are in order, joining it to the last if they touch.
pub(crate) fn add_range(ranges: &mut Vec<Range<u32>>, range: Range<u32>) {
    match ranges.last_mut() {
        _ if range.is_empty() => {}
        Some(last) if last.end == range.start => last.end = range.end,
        _ => ranges.push(range),
    }
}
