//! ELF objects as a set of sections that refer to one another, for placing at build time and again
//! in the image.

use std::collections::{BTreeMap, BTreeSet};

use armforth_arm::Addr;
use armforth_arm::elf::{Binding, Definition, Object, Relocation, Section, SectionKind};
use serde::{Deserialize, Serialize};

/// The objects that a program is linked with.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Objects {
    objects: Vec<Object>,
    /// The name of each one's file.
    files: Vec<String>,
    globals: Globals,
    /// The index of the first of the runtime's objects and their own symbols, if those follow a user's.
    support: Option<(usize, Globals)>,
}

/// The object and index of each symbol that every object can see.
type Globals = BTreeMap<String, (usize, usize)>;

/// The one object of the runtime whose symbols a user's objects can see.
const C_SUPPORT: &str = "c-support.o";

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
        let mut object = Object::read(file).map_err(|error| format!("{name}: {error}"))?;
        give_commons_sections(&mut object);
        for (index, symbol) in object.symbols.iter().enumerate() {
            if symbol.binding == Binding::Local || symbol.definition == Definition::Undefined {
                continue;
            }
            let earlier = self.globals.get(&symbol.name).and_then(|&(object, index)| {
                Some((object, self.objects.get(object)?.symbols[index].binding))
            });
            match (earlier, symbol.binding) {
                (Some((other, Binding::Global)), Binding::Global) => {
                    return Err(format!(
                        "{name}: the symbol `{}` is defined in {} too",
                        symbol.name, self.files[other]
                    ));
                }
                (Some(_), Binding::Weak) => {}
                _ => drop(
                    self.globals
                        .insert(symbol.name.clone(), (self.objects.len(), index)),
                ),
            }
        }
        self.objects.push(object);
        self.files.push(name.to_owned());
        Ok(())
    }

    /// Adds the runtime after a user's objects, to supply the C routines that they do not define.
    pub(crate) fn fall_back_on(&mut self, runtime: &Objects) {
        let first = self.objects.len();
        let mut globals = Globals::new();
        for (name, &(object, index)) in &runtime.globals {
            globals.insert(name.clone(), (first + object, index));
            if runtime.files[object] == C_SUPPORT {
                self.globals
                    .entry(name.clone())
                    .or_insert((first + object, index));
            }
        }
        self.objects.extend_from_slice(&runtime.objects);
        self.files.extend_from_slice(&runtime.files);
        self.support = Some((first, globals));
    }

    /// The global names.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.globals.keys().map(String::as_str)
    }

    /// The file that a section came from.
    pub(crate) fn file(&self, id: SectionId) -> &str {
        &self.files[id.object]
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
        let globals = match &self.support {
            Some((first, globals)) if id.object >= *first => globals,
            _ => &self.globals,
        };
        match (symbol.binding, globals.get(&symbol.name)) {
            (Binding::Local, _) => self.defined(id.object, index),
            (_, Some(&(object, index))) => self.defined(object, index),
            (Binding::Weak, None) => Target::Absolute(0),
            (Binding::Global, None) => Target::Outside(&symbol.name),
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

/// Makes each common symbol a weak one with a section of zeros to itself.
fn give_commons_sections(object: &mut Object) {
    for symbol in &mut object.symbols {
        if let Definition::Common { alignment } = symbol.definition {
            symbol.binding = Binding::Weak;
            symbol.definition = Definition::InSection {
                section: object.sections.len(),
                offset: 0,
            };
            object.sections.push(Section {
                name: format!(".bss.{}", symbol.name),
                kind: SectionKind::Zero,
                alignment,
                size: symbol.size,
                bytes: Vec::new(),
                instructions: Vec::new(),
                relocations: Vec::new(),
            });
        }
    }
}
