//! The bytes laid down so far, by section and subsection.
//!
//! Subsection 0 starts its section, so its offsets are known at once. The others are placed after
//! it at the end, and alignment in them starts a new *fragment*, whose offset is known only then.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::Fallible;
use super::error::Place;
use super::expression::Expression;
use super::symbols::SymbolId;
use crate::Instruction;
use crate::elf::{Section, SectionKind, add_range};

/// The most that all sections together may hold.
const MAX_SIZE: usize = 64 << 20;

pub(super) struct Sections {
    /// The sections, which have no contents until `join`.
    headers: Vec<Section>,
    by_name: HashMap<String, usize>,
    subsections: BTreeMap<Destination, Subsection>,
    fragments: Vec<Fragment>,
    current: Destination,
    /// Where `.previous` goes.
    pub previous: Destination,
    /// Where each `.popsection` goes.
    pub stack: Vec<Destination>,
    total: usize,
}

/// Which subsection is being added to.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Destination {
    pub section: usize,
    pub subsection: u32,
}

#[derive(Default)]
struct Subsection {
    fragments: Vec<usize>,
    pool: Vec<Literal>,
}

/// A word that waits for the next `.ltorg`.
pub(super) struct Literal {
    pub label: SymbolId,
    pub value: Expression,
    pub place: Place,
}

#[derive(Default)]
struct Fragment {
    /// The alignment that comes before it.
    padding: Option<Padding>,
    bytes: Vec<u8>,
    instructions: Vec<Range<u32>>,
}

/// A request for alignment.
#[derive(Clone, Copy)]
pub(super) struct Padding {
    pub alignment: u32,
    /// With none, code is padded with no-ops and data with zeros.
    pub fill: Option<u8>,
}

/// A place in a fragment.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub fragment: usize,
    pub offset: u32,
}

/// Where a fragment ended up.
#[derive(Clone, Copy, Default)]
pub(super) struct Placement {
    pub section: usize,
    pub offset: u32,
}

impl Sections {
    pub fn new() -> Sections {
        let mut sections = Sections {
            headers: Vec::new(),
            by_name: HashMap::new(),
            subsections: BTreeMap::new(),
            fragments: Vec::new(),
            current: Destination::default(),
            previous: Destination::default(),
            stack: Vec::new(),
            total: 0,
        };
        sections.add(".text", SectionKind::Code);
        sections.switch(Destination::default());
        sections
    }

    /// The index and kind of the section called `name`, if there is one yet.
    pub fn find(&self, name: &str) -> Option<(usize, SectionKind)> {
        let index = *self.by_name.get(name)?;
        Some((index, self.headers[index].kind))
    }

    pub fn add(&mut self, name: &str, kind: SectionKind) -> usize {
        self.by_name.insert(name.to_owned(), self.headers.len());
        self.headers.push(Section {
            name: name.to_owned(),
            kind,
            alignment: 1,
            size: 0,
            bytes: Vec::new(),
            instructions: Vec::new(),
            relocations: Vec::new(),
        });
        self.headers.len() - 1
    }

    pub fn current(&self) -> Destination {
        self.current
    }

    /// Every subsection that has been used.
    pub fn all(&self) -> Vec<Destination> {
        self.subsections.keys().copied().collect()
    }

    pub fn switch(&mut self, to: Destination) {
        self.previous = std::mem::replace(&mut self.current, to);
        if !self.subsections.contains_key(&to) {
            self.start_fragment(None);
        }
    }

    fn start_fragment(&mut self, padding: Option<Padding>) {
        let fragments = &mut self.subsections.entry(self.current).or_default().fragments;
        fragments.push(self.fragments.len());
        self.fragments.push(Fragment {
            padding,
            ..Fragment::default()
        });
    }

    pub fn here(&self) -> Position {
        let fragments = &self.subsections[&self.current].fragments;
        let fragment = fragments[fragments.len() - 1];
        Position {
            fragment,
            offset: self.fragments[fragment].bytes.len() as u32,
        }
    }

    pub fn pool(&mut self) -> &mut Vec<Literal> {
        &mut self.subsections.entry(self.current).or_default().pool
    }

    /// Lays down `count` copies of `bytes`.
    pub fn repeat(&mut self, bytes: &[u8], count: usize) -> Fallible {
        self.reserve(bytes.len().saturating_mul(count))?;
        if bytes.iter().any(|&byte| byte != 0) {
            self.check_holds_contents()?;
        }
        let fragment = self.here().fragment;
        self.fragments[fragment].bytes.extend(bytes.repeat(count));
        Ok(())
    }

    /// Lays down `size` zeros that a fixup will replace, and tells where.
    pub fn hole(&mut self, size: u32) -> Fallible<Position> {
        let position = self.here();
        self.repeat(&[0], size as usize).map(|()| position)
    }

    /// The same for instructions.
    pub fn instruction_hole(&mut self, size: u32) -> Fallible<Position> {
        self.check_holds_contents()?;
        self.raise_alignment(4);
        let at = self.hole(size)?;
        add_range(
            &mut self.fragments[at.fragment].instructions,
            at.offset..at.offset + size,
        );
        Ok(at)
    }

    pub fn align(&mut self, padding: Padding) -> Fallible {
        self.reserve(padding.alignment as usize - 1)?;
        self.raise_alignment(padding.alignment);
        if self.current.subsection == 0 {
            let fragment = self.here().fragment;
            self.fragments[fragment].pad(padding, self.headers[self.current.section].kind);
        } else {
            self.start_fragment(Some(padding));
        }
        Ok(())
    }

    pub fn check_holds_contents(&self) -> Fallible {
        match &self.headers[self.current.section] {
            Section {
                kind: SectionKind::Zero,
                name,
                ..
            } => Err(format!("`{name}` can hold only zeros")),
            _ => Ok(()),
        }
    }

    fn raise_alignment(&mut self, alignment: u32) {
        let section = &mut self.headers[self.current.section];
        section.alignment = section.alignment.max(alignment);
    }

    fn reserve(&mut self, bytes: usize) -> Fallible {
        self.total = self.total.saturating_add(bytes);
        if self.total > MAX_SIZE {
            return Err(format!("the program is larger than {} MB", MAX_SIZE >> 20));
        }
        Ok(())
    }

    /// Joins the fragments into sections, and tells where each went.
    pub fn join(&self) -> (Vec<Section>, Vec<Placement>) {
        let mut joined: Vec<_> = self.headers.iter().map(|_| Fragment::default()).collect();
        let mut placements = vec![Placement::default(); self.fragments.len()];
        for (&Destination { section, .. }, subsection) in &self.subsections {
            let whole = &mut joined[section];
            for &index in &subsection.fragments {
                let fragment = &self.fragments[index];
                if let Some(padding) = fragment.padding {
                    whole.pad(padding, self.headers[section].kind);
                }
                let offset = whole.bytes.len() as u32;
                placements[index] = Placement { section, offset };
                whole.bytes.extend(&fragment.bytes);
                for range in &fragment.instructions {
                    add_range(
                        &mut whole.instructions,
                        offset + range.start..offset + range.end,
                    );
                }
            }
        }
        let sections = self.headers.iter().zip(joined).map(|(header, mut whole)| {
            if header.kind == SectionKind::Code {
                whole.pad(
                    Padding {
                        alignment: header.alignment.min(4),
                        fill: None,
                    },
                    header.kind,
                );
            }
            let size = whole.bytes.len() as u32;
            let bytes = if header.kind == SectionKind::Zero {
                Vec::new()
            } else {
                whole.bytes
            };
            Section {
                size,
                bytes,
                instructions: whole.instructions,
                ..header.clone()
            }
        });
        (sections.collect(), placements)
    }
}

impl Fragment {
    fn pad(&mut self, padding: Padding, kind: SectionKind) {
        let start = self.bytes.len() as u32;
        let end = start.next_multiple_of(padding.alignment);
        self.bytes.resize(end as usize, padding.fill.unwrap_or(0));
        let words = start.next_multiple_of(4)..end;
        if kind == SectionKind::Code && padding.fill.is_none() && !words.is_empty() {
            let nop = Instruction::nop()
                .encode()
                .unwrap_or_default()
                .to_le_bytes();
            self.bytes[words.start as usize..]
                .chunks_exact_mut(4)
                .for_each(|word| word.copy_from_slice(&nop));
            add_range(&mut self.instructions, words);
        }
    }
}
