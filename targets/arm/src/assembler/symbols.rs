//! The symbol table: labels, constants and names for registers.

use std::cell::Cell;
use std::collections::HashMap;

use super::Fallible;
use super::expression::{Base, Expression, Value};
use super::sections::Position;
use crate::Reg;
use crate::elf::{Binding, SymbolKind};

/// How long a chain of symbols may be when each is defined by one that comes later.
const MAX_CHAIN: usize = 200;

/// One definition of a name. Each `.set` of a name makes another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SymbolId(usize);

#[derive(Default)]
pub(super) struct Symbols {
    entries: Vec<Entry>,
    by_name: HashMap<String, SymbolId>,
    /// For each numeric label, its latest definition.
    behind: HashMap<u32, SymbolId>,
    /// For each numeric label that has been used before it is defined, its next definition.
    ahead: HashMap<u32, SymbolId>,
    registers: HashMap<String, Reg>,
    /// Whether all the source has been read.
    closed: bool,
}

#[derive(Default)]
pub(super) struct Entry {
    pub name: String,
    pub binding: Binding,
    pub kind: SymbolKind,
    pub size: u32,
    /// The alignment, if `.comm` declared it.
    pub common: Option<u32>,
    /// Whether it stays out of the object: a numeric or `.L` label, or a value since replaced.
    pub temporary: bool,
    is_label: bool,
    value: Cell<Option<Value>>,
    /// The definition, if it had no value yet when it was read.
    pending: Option<Expression>,
}

impl Entry {
    pub fn is_defined(&self) -> bool {
        self.value.get().is_some() || self.pending.is_some() || self.common.is_some()
    }
}

impl Symbols {
    pub fn entry(&self, id: SymbolId) -> &Entry {
        &self.entries[id.0]
    }

    pub fn entry_mut(&mut self, name: &str) -> &mut Entry {
        let id = self.named(name);
        &mut self.entries[id.0]
    }

    pub fn ids(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (0..self.entries.len()).map(SymbolId)
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.by_name
            .get(name)
            .is_some_and(|&id| self.entry(id).is_defined())
    }

    /// The definition of `name` that is in force, or else its next one.
    pub fn named(&mut self, name: &str) -> SymbolId {
        match self.by_name.get(name) {
            Some(&id) => id,
            None => self.add_named(name),
        }
    }

    fn add_named(&mut self, name: &str) -> SymbolId {
        let id = self.add(name.to_owned(), name.starts_with(".L"));
        self.by_name.insert(name.to_owned(), id);
        id
    }

    fn add(&mut self, name: String, temporary: bool) -> SymbolId {
        self.entries.push(Entry {
            name,
            temporary,
            ..Entry::default()
        });
        SymbolId(self.entries.len() - 1)
    }

    /// A label with no name, at `position` or to be placed later.
    pub fn anonymous(&mut self, position: Option<Position>) -> SymbolId {
        let id = self.add(".".into(), true);
        self.entries[id.0].value.set(position.map(Value::from));
        id
    }

    /// What `1f` means.
    pub fn next_numbered(&mut self, number: u32) -> SymbolId {
        let known = self.ahead.get(&number).copied();
        let id = known.unwrap_or_else(|| self.add(format!("{number}f"), true));
        self.ahead.insert(number, id);
        id
    }

    /// What `1b` means.
    pub fn last_numbered(&self, number: u32) -> Fallible<SymbolId> {
        self.behind
            .get(&number)
            .copied()
            .ok_or_else(|| format!("there is no label `{number}:` before this"))
    }

    pub fn define_label(&mut self, name: &str, position: Position) -> Fallible {
        let id = if let Ok(number) = name.parse() {
            let id = self.next_numbered(number);
            self.ahead.remove(&number);
            self.behind.insert(number, id);
            id
        } else if name.starts_with(|first: char| first.is_ascii_digit()) || name == "." {
            return Err(format!("`{name}` cannot be a label"));
        } else {
            self.undefined(name)?
        };
        self.place(id, position);
        Ok(())
    }

    /// The symbol `name`, which must have no definition yet.
    pub fn undefined(&mut self, name: &str) -> Fallible<SymbolId> {
        if self.is_defined(name) {
            return Err(format!("`{name}` is already defined"));
        }
        Ok(self.named(name))
    }

    pub fn place(&mut self, id: SymbolId, position: Position) {
        self.entries[id.0].is_label = true;
        self.entries[id.0].value.set(Some(position.into()));
    }

    /// `.set`. Expressions that have been read keep any earlier value.
    pub fn set(&mut self, name: &str, expression: Expression) -> Fallible {
        let mut id = self.named(name);
        let old = &mut self.entries[id.0];
        if old.is_label || old.common.is_some() {
            return Err(format!("`{name}` is already defined"));
        }
        if old.is_defined() {
            old.temporary = true;
            let binding = std::mem::take(&mut old.binding);
            id = self.add_named(name);
            self.entries[id.0].binding = binding;
        }
        // The distance between two fragments may be known later, so that is not kept.
        match self.evaluate(&expression) {
            Ok(value) if value.minus.is_none() => self.entries[id.0].value.set(Some(value)),
            _ => self.entries[id.0].pending = Some(expression),
        }
        Ok(())
    }

    /// Ends the source: symbols that are still undefined are external from now on, and the
    /// fragments have these addresses.
    pub fn close(&mut self, layout: &[Value]) {
        for entry in &self.entries {
            if let Some(
                value @ Value {
                    plus: Some(Base::Fragment(fragment)),
                    ..
                },
            ) = entry.value.get()
            {
                let start = layout[fragment];
                entry.value.set(Some(Value {
                    offset: start.offset.wrapping_add(value.offset),
                    ..start
                }));
            }
        }
        self.closed = true;
    }

    pub fn evaluate(&self, expression: &Expression) -> Fallible<Value> {
        expression.evaluate(|id| self.value(id))
    }

    pub fn value(&self, id: SymbolId) -> Fallible<Value> {
        self.value_within(id, MAX_CHAIN)
    }

    /// The value of `expression`, taking any symbol that has none yet to be external.
    pub fn evaluate_so_far(&self, expression: &Expression) -> Option<Value> {
        let unknown = |id| Value {
            plus: Some(Base::External(id)),
            via: Some((id, 0)),
            ..Value::default()
        };
        expression
            .evaluate(|id| Ok(self.value(id).unwrap_or_else(|_| unknown(id))))
            .ok()
    }

    fn value_within(&self, id: SymbolId, chain: usize) -> Fallible<Value> {
        let entry = self.entry(id);
        let name = &entry.name;
        let value = match (entry.value.get(), &entry.pending) {
            (Some(value), _) => value,
            (None, Some(_)) if chain == 0 => {
                return Err(format!(
                    "`{name}` is defined in terms of itself, or through more than {MAX_CHAIN} others"
                ));
            }
            (None, Some(expression)) => {
                let value = expression.evaluate(|id| self.value_within(id, chain - 1))?;
                if value.minus.is_some() && !self.closed {
                    return Err(format!(
                        "`{name}` is needed here, before its value is known"
                    ));
                }
                entry.value.set(Some(value));
                value
            }
            (None, None) if !self.closed => {
                return Err(format!("`{name}` is needed here, before it is defined"));
            }
            (None, None) if entry.temporary => return Err(format!("`{name}` is not defined")),
            (None, None) => Value {
                plus: Some(Base::External(id)),
                ..Value::default()
            },
        };
        Ok(Value {
            via: value.plus.map(|_| (id, value.offset)),
            ..value
        })
    }

    /// The register that `name` stands for, if any.
    pub fn register(&self, name: &str) -> Option<Reg> {
        let name = name.to_ascii_lowercase();
        self.registers
            .get(&name)
            .copied()
            .or_else(|| standard_register(&name))
    }

    /// `.req`.
    pub fn name_register(&mut self, name: &str, reg: Reg) -> Fallible {
        if let Some(old) = self.register(name).filter(|&old| old != reg) {
            return Err(format!("`{name}` is already a name for {old}"));
        }
        self.registers.insert(name.to_ascii_lowercase(), reg);
        Ok(())
    }

    /// `.unreq`.
    pub fn unname_register(&mut self, name: &str) -> Fallible {
        let old = self.registers.remove(&name.to_ascii_lowercase());
        old.map(drop)
            .ok_or_else(|| format!("`{name}` was not named by `.req`"))
    }
}

fn standard_register(name: &str) -> Option<Reg> {
    const SPECIAL: [&str; 7] = ["sb", "sl", "fp", "ip", "sp", "lr", "pc"];
    let number = match *name.as_bytes() {
        [b'r', digit @ b'0'..=b'9'] => digit - b'0',
        [b'r', b'1', digit @ b'0'..=b'5'] => digit - b'0' + 10,
        [b'a', digit @ b'1'..=b'4'] => digit - b'1',
        [b'v', digit @ b'1'..=b'8'] => digit - b'1' + 4,
        [_, _] => SPECIAL.iter().position(|&special| special == name)? as u8 + 9,
        _ => return None,
    };
    Some(Reg::new(number.into()))
}
