//! Places the sections, fills in the fixups, and makes relocations of those that a linker must.

use std::collections::HashMap;

use super::expression::{Base, Value};
use super::fixup::{Field, Fixup, Hole};
use super::sections::Placement;
use super::symbols::{SymbolId, Symbols};
use super::{AssembleError, Fallible, Program};
use crate::elf::{
    Binding, Definition, Object, Relocation, RelocationKind, Section, Symbol, SymbolKind,
};
use crate::{Addr, Cond, Instruction, Op};

impl Program {
    pub(super) fn into_object(self) -> Result<Object, AssembleError> {
        let (sections, placements) = self.sections.join();
        let starts = (0..sections.len()).map(|section| Value {
            plus: Some(Base::Section(section)),
            ..Value::default()
        });
        self.finish(sections, &placements, starts.collect(), true)
    }

    pub(super) fn into_flat(self, origin: Addr) -> Result<Vec<u8>, AssembleError> {
        let (sections, placements) = self.sections.join();
        let mut end = origin;
        let mut addresses = Vec::new();
        for section in &sections {
            addresses.push(end.align_up(section.alignment));
            end = end.align_up(section.alignment) + section.size;
        }
        let starts = addresses
            .iter()
            .map(|address| Value::from(i64::from(address.0)));
        let object = self.finish(sections, &placements, starts.collect(), false)?;
        let mut image = Vec::new();
        for (section, address) in object.sections.iter().zip(addresses) {
            if !section.bytes.is_empty() {
                image.resize((address - origin) as usize, 0);
                image.extend(&section.bytes);
            }
        }
        Ok(image)
    }

    fn finish(
        mut self,
        sections: Vec<Section>,
        placements: &[Placement],
        starts: Vec<Value>,
        relocatable: bool,
    ) -> Result<Object, AssembleError> {
        let address = |at: Placement| Value {
            offset: starts[at.section].offset + i64::from(at.offset),
            ..starts[at.section]
        };
        self.symbols
            .close(&placements.iter().copied().map(address).collect::<Vec<_>>());
        let mut finisher = Finisher {
            symbols: &self.symbols,
            object: Object {
                sections,
                symbols: Vec::new(),
            },
            indices: HashMap::new(),
            relocatable,
        };
        finisher.export_symbols();
        for fixup in &self.fixups {
            let mut at = placements[fixup.position.fragment];
            at.offset += fixup.position.offset;
            finisher
                .fill(fixup, at, address(at))
                .map_err(|why| fixup.place.error(why))?;
        }
        for section in &mut finisher.object.sections {
            section
                .relocations
                .sort_by_key(|relocation| relocation.offset);
        }
        Ok(finisher.object)
    }
}

struct Finisher<'a> {
    symbols: &'a Symbols,
    object: Object,
    /// The index in the object of each of our symbols that it has. The sections' own come first.
    indices: HashMap<SymbolId, usize>,
    relocatable: bool,
}

impl Finisher<'_> {
    fn export_symbols(&mut self) {
        for (index, section) in self.object.sections.iter().enumerate() {
            self.object.symbols.push(Symbol {
                name: section.name.clone(),
                binding: Binding::Local,
                kind: SymbolKind::Section,
                size: 0,
                definition: Definition::InSection {
                    section: index,
                    offset: 0,
                },
            });
        }
        for id in self.symbols.ids() {
            let entry = self.symbols.entry(id);
            // A symbol that has no value is reported by the fixup that defines or uses it.
            let (false, Ok(value @ Value { minus: None, .. })) =
                (entry.temporary, self.symbols.value(id))
            else {
                continue;
            };
            let offset = value.offset as u32;
            let definition = match value.plus {
                None => Definition::Absolute(offset),
                Some(Base::Section(section)) => Definition::InSection { section, offset },
                Some(base) if base == Base::External(id) => entry
                    .common
                    .map_or(Definition::Undefined, |alignment| Definition::Common {
                        alignment,
                    }),
                Some(_) => continue,
            };
            let binding = match (definition, entry.binding) {
                (Definition::Undefined, Binding::Local) => Binding::Global,
                (_, binding) => binding,
            };
            self.indices.insert(id, self.object.symbols.len());
            self.object.symbols.push(Symbol {
                name: entry.name.clone(),
                binding,
                kind: entry.kind,
                size: entry.size,
                definition,
            });
        }
    }

    /// Fills in a fixup that lies at `at`, whose address is `here`.
    fn fill(&mut self, fixup: &Fixup, at: Placement, here: Value) -> Fallible {
        let value = self.symbols.evaluate(&fixup.value)?;
        let bytes = match fixup.hole {
            Hole::Nothing => return Ok(()),
            Hole::Data(4) => self.data_word(value, at, here)?.to_le_bytes().to_vec(),
            Hole::Data(size) => {
                self.local(value)?.truncated(8 * size)?.to_le_bytes()[..size as usize].to_vec()
            }
            _ if !at.offset.is_multiple_of(4) => {
                return Err("this instruction is not word-aligned; put `.align` before it".into());
            }
            Hole::RawInstruction => self.local(value)?.word()?.to_le_bytes().to_vec(),
            Hole::Instruction(instruction, field) => {
                let number = match field {
                    Field::None | Field::Number => self.local(value)?.word()?,
                    Field::Branch => self.branch(instruction, value, at, here)?,
                    _ => self
                        .local(value)?
                        .subtract(here)?
                        .word()
                        .map_err(|_| "the label must be in this section")?,
                };
                field
                    .fill(instruction, number)?
                    .into_iter()
                    .flat_map(u32::to_le_bytes)
                    .collect()
            }
        };
        let section = &mut self.object.sections[at.section];
        match section
            .bytes
            .get_mut(at.offset as usize..at.offset as usize + bytes.len())
        {
            Some(slot) => slot.copy_from_slice(&bytes),
            None if value.number() == Ok(0) => {}
            None => return Err(format!("`{}` can hold only zeros", section.name)),
        }
        Ok(())
    }

    /// `value`, which must not depend on another object.
    fn local(&self, value: Value) -> Fallible<Value> {
        match (value.plus, value.minus) {
            (Some(Base::External(id)), _) | (_, Some(Base::External(id))) => {
                Err(format!("`{}` is not defined", self.symbols.entry(id).name))
            }
            _ => Ok(value),
        }
    }

    fn data_word(&mut self, value: Value, at: Placement, here: Value) -> Fallible<u32> {
        match (value.plus, value.minus) {
            (None, None) => value.word(),
            (Some(_), None) => self.relocate(RelocationKind::Abs32, value, at),
            (Some(_), minus) if minus == here.plus => Ok(self
                .relocate(RelocationKind::Rel32, value, at)?
                .wrapping_add(at.offset)),
            _ => self
                .local(value)
                .and(Err("only a label in this section can be subtracted".into())),
        }
    }

    /// The offset to put in a branch to `target`.
    fn branch(
        &mut self,
        instruction: Instruction,
        target: Value,
        at: Placement,
        here: Value,
    ) -> Fallible<u32> {
        // The linker may choose another definition of a symbol that is not local.
        let replaceable = target
            .via
            .is_some_and(|(id, _)| self.symbols.entry(id).binding != Binding::Local);
        if target.minus.is_some() || target.plus == here.plus && !replaceable {
            return self.local(target)?.subtract(here)?.word();
        }
        let is_call = matches!(
            instruction,
            Instruction {
                cond: Cond::Al,
                op: Op::Branch { link: true, .. }
            }
        );
        self.relocate(
            if is_call {
                RelocationKind::Call
            } else {
                RelocationKind::Jump24
            },
            target,
            at,
        )
    }

    /// Adds a relocation that refers to `value`, and gives its addend. Like GNU as, it refers to
    /// a local label through the label's section, unless that is a function.
    fn relocate(&mut self, kind: RelocationKind, value: Value, at: Placement) -> Fallible<u32> {
        if !self.relocatable {
            self.local(value)?;
        }
        let named = value.via.and_then(|(id, own)| {
            let index = *self.indices.get(&id)?;
            let symbol = &self.object.symbols[index];
            (symbol.binding != Binding::Local || symbol.kind == SymbolKind::Function)
                .then_some((index, own))
        });
        let (symbol, own) = match (named, value.plus) {
            (Some(named), _) => named,
            (None, Some(Base::Section(section))) => (section, 0),
            (None, Some(Base::External(id))) => (self.indices[&id], 0),
            (None, _) => {
                let address = value.word()?;
                self.object.symbols.push(Symbol {
                    name: format!("*ABS*{address:#x}"),
                    binding: Binding::Local,
                    kind: SymbolKind::Label,
                    size: 0,
                    definition: Definition::Absolute(address),
                });
                (self.object.symbols.len() - 1, value.offset)
            }
        };
        self.object.sections[at.section]
            .relocations
            .push(Relocation {
                offset: at.offset,
                kind,
                symbol: Some(symbol),
            });
        Value::from(value.offset.wrapping_sub(own)).word()
    }
}
