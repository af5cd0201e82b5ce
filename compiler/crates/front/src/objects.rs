//! ELF objects as a set of sections that refer to one another, for placing at build time and again
//! in the image.

use std::collections::{BTreeMap, BTreeSet};

use armforth_arm::Addr;
use armforth_arm::elf::{Binding, Definition, Object, Relocation, Section};
use serde::{Deserialize, Serialize};

/// The objects that a program is linked with.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Objects {
    objects: Vec<Object>,
    /// The object and index of each symbol that every object can see.
    globals: BTreeMap<String, (usize, usize)>,
}

/// One section of one object.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct SectionId {
    object: usize,
    section: usize,
}

/// What a symbol stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target<'a> {
    /// A place in a section.
    Section(SectionId, u32),
    /// A number.
    Absolute(u32),
    /// Something that no object defines: a Forth word, or a figure of the linker's.
    Outside(&'a str),
}

impl Objects {
    /// Reads an ELF object, and adds it to the set.
    pub(crate) fn add(&mut self, name: &str, file: &[u8]) -> Result<(), String> {
        let object = Object::read(file).map_err(|error| format!("{name}: {error}"))?;
        for (index, symbol) in object.symbols.iter().enumerate() {
            if symbol.binding != Binding::Local
                && symbol.definition != Definition::Undefined
                && self
                    .globals
                    .insert(symbol.name.clone(), (self.objects.len(), index))
                    .is_some()
            {
                return Err(format!(
                    "{name}: the symbol `{}` is defined twice",
                    symbol.name
                ));
            }
        }
        self.objects.push(object);
        Ok(())
    }

    /// Every section, in order.
    pub fn ids(&self) -> impl Iterator<Item = SectionId> {
        let each = |(object, contents): (usize, &Object)| {
            (0..contents.sections.len()).map(move |section| SectionId { object, section })
        };
        self.objects.iter().enumerate().flat_map(each)
    }

    /// One section.
    pub fn section(&self, id: SectionId) -> &Section {
        &self.objects[id.object].sections[id.section]
    }

    /// What a global name stands for.
    pub fn find<'a>(&'a self, name: &'a str) -> Target<'a> {
        self.globals
            .get(name)
            .map_or(Target::Outside(name), |&(object, symbol)| {
                self.defined(object, symbol)
            })
    }

    /// What a section refers to.
    pub fn targets(&self, id: SectionId) -> impl Iterator<Item = Target<'_>> {
        self.section(id)
            .relocations
            .iter()
            .map(move |relocation| self.target(id, relocation))
    }

    /// The outside names that a symbol's code needs, however indirectly.
    pub(crate) fn outside_names<'a>(&'a self, symbol: &'a str) -> BTreeSet<&'a str> {
        let (mut names, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let mut pending = vec![self.find(symbol)];
        while let Some(target) = pending.pop() {
            match target {
                Target::Section(id, _) if seen.insert(id) => pending.extend(self.targets(id)),
                Target::Outside(name) => drop(names.insert(name)),
                _ => {}
            }
        }
        names
    }

    /// The bytes of a section that is placed at an address, given where everything else is.
    pub fn relocate(
        &self,
        id: SectionId,
        at: Addr,
        address: impl Fn(Target) -> Result<Addr, String>,
    ) -> Result<Vec<u8>, String> {
        let section = self.section(id);
        let mut bytes = section.bytes.clone();
        for relocation in &section.relocations {
            let target = address(self.target(id, relocation))?;
            relocation
                .apply(&mut bytes, at, target)
                .map_err(|error| format!("in {}: {error}", section.name))?;
        }
        bytes.resize(section.size as usize, 0);
        Ok(bytes)
    }

    fn target(&self, id: SectionId, relocation: &Relocation) -> Target<'_> {
        let Some(index) = relocation.symbol else {
            return Target::Absolute(0);
        };
        let symbol = &self.objects[id.object].symbols[index];
        if symbol.binding == Binding::Local {
            self.defined(id.object, index)
        } else {
            self.find(&symbol.name)
        }
    }

    fn defined(&self, object: usize, index: usize) -> Target<'_> {
        let symbol = &self.objects[object].symbols[index];
        match symbol.definition {
            Definition::InSection { section, offset } => {
                Target::Section(SectionId { object, section }, offset)
            }
            Definition::Absolute(value) => Target::Absolute(value),
            Definition::Undefined | Definition::Common { .. } => Target::Outside(&symbol.name),
        }
    }
}
