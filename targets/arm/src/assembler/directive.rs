//! Labels, and the directives that lay down data, define symbols and choose sections.

use super::cursor::Cursor;
use super::fixup::Hole;
use super::sections::{Destination, Padding};
use super::{Fallible, Program};
use crate::Architecture;
use crate::elf::{Binding, SectionKind, SymbolKind};

/// The largest alignment, as a power of two.
const MAX_ALIGNMENT_BITS: u32 = 16;

impl Program {
    pub(super) fn label(&mut self, name: &str) -> Fallible {
        self.symbols.define_label(name, self.sections.here())
    }

    /// Assembles a statement whose labels have been read.
    pub(super) fn statement(&mut self, mut cursor: Cursor) -> Fallible {
        let name = cursor.name()?;
        if cursor.eat("=") {
            self.assign(name, &mut cursor)?;
        } else if cursor
            .word_as(|word| word.eq_ignore_ascii_case(".req").then_some(()))
            .is_some()
        {
            let reg = self.register(&mut cursor)?;
            self.symbols.name_register(name, reg)?;
        } else if let Some(directive) = name.strip_prefix('.') {
            self.directive(&directive.to_ascii_lowercase(), &mut cursor)?;
        } else {
            self.instruction(name, &mut cursor)?;
        }
        cursor.expect_end()
    }

    fn directive(&mut self, name: &str, cursor: &mut Cursor) -> Fallible {
        match name {
            "byte" => self.data(Hole::Data(1), cursor),
            "hword" | "short" | "2byte" => self.data(Hole::Data(2), cursor),
            "word" | "long" | "int" | "4byte" => self.data(Hole::Data(4), cursor),
            "quad" | "8byte" => self.data(Hole::Data(8), cursor),
            "inst" => self.data(Hole::RawInstruction, cursor),
            "ascii" => self.strings(&[], cursor),
            "asciz" | "string" => self.strings(&[0], cursor),
            "space" | "skip" | "zero" => {
                let count = self.unsigned(cursor)?;
                self.space(count, cursor)
            }
            "fill" => self.fill(cursor),
            "org" => self.org(cursor),
            "align" | "p2align" | "balign" => self.align(name, cursor),
            "ltorg" | "pool" => self.flush_pool(),

            "equ" | "set" | "equiv" => {
                let symbol = cursor.name()?;
                cursor.expect(",")?;
                if name == "equiv" {
                    self.symbols.undefined(symbol)?;
                }
                self.assign(symbol, cursor)
            }
            "global" | "globl" => self.bind(Binding::Global, cursor),
            "weak" => self.bind(Binding::Weak, cursor),
            "extern" => cursor.each(|cursor| cursor.name().map(drop)),
            "type" | "size" | "comm" => self.describe(name, cursor),
            "unreq" => self.symbols.unname_register(cursor.name()?),

            "text" | "data" | "bss" => {
                let section = self.section_named(&format!(".{name}"), None)?;
                self.subsection(section, cursor)
            }
            "subsection" => self.subsection(self.sections.current().section, cursor),
            "section" => self.section(cursor),
            "pushsection" => {
                self.sections.stack.push(self.sections.current());
                self.section(cursor)
            }
            "popsection" | "previous" => {
                let back = if name == "previous" {
                    Some(self.sections.previous)
                } else {
                    self.sections.stack.pop()
                };
                self.sections
                    .switch(back.ok_or("this `.popsection` has no `.pushsection`")?);
                Ok(())
            }

            "arm" => Ok(()),
            "code" if cursor.eat("32") => Ok(()),
            "thumb" | "thumb_func" | "code" => Err("Thumb code is not supported".into()),
            "syntax" if cursor.eat("unified") || cursor.eat("divided") => Ok(()),
            "syntax" => Err(cursor.expected("`unified` or `divided`")),
            "arch" => {
                self.architecture = match cursor.word() {
                    "armv2" => Architecture::V2,
                    "armv4" => Architecture::V4,
                    "armv6" => Architecture::V6,
                    other => {
                        return Err(format!(
                            "the architecture can be armv2, armv4 or armv6, not `{other}`"
                        ));
                    }
                };
                Ok(())
            }
            "error" => Err(String::from_utf8_lossy(&cursor.string()?).into_owned()),
            "err" => Err("`.err` was reached".into()),
            _ => Err(format!("unknown directive `.{name}`")),
        }
    }

    fn data(&mut self, hole: Hole, cursor: &mut Cursor) -> Fallible {
        cursor.each(|cursor| {
            let value = self.expression(cursor)?;
            self.emit(hole, value)
        })
    }

    fn strings(&mut self, terminator: &[u8], cursor: &mut Cursor) -> Fallible {
        cursor.each(|cursor| {
            let mut bytes = cursor.string()?;
            while cursor.sees("\"") {
                bytes.extend(cursor.string()?);
            }
            bytes.extend(terminator);
            self.sections.repeat(&bytes, 1)
        })
    }

    /// Lays down `count` bytes, whose value may follow.
    fn space(&mut self, count: u32, cursor: &mut Cursor) -> Fallible {
        let fill = self.optional(cursor)?.unwrap_or(0);
        self.sections.repeat(&[fill as u8], count as usize)
    }

    fn fill(&mut self, cursor: &mut Cursor) -> Fallible {
        let count = self.unsigned(cursor)?;
        let size = self.optional(cursor)?.unwrap_or(1);
        let value = u64::from(self.optional(cursor)?.unwrap_or(0) as u32).to_le_bytes();
        let item = value
            .get(..size as usize)
            .ok_or("the size of each item must be from 0 to 8")?;
        self.sections.repeat(item, count as usize)
    }

    fn org(&mut self, cursor: &mut Cursor) -> Fallible {
        let target = self.expression(cursor)?;
        let target = self.symbols.evaluate(&target)?;
        let here = self.sections.here();
        let distance = match target.number() {
            Ok(offset) if self.sections.current().subsection == 0 => {
                offset.saturating_sub(here.offset.into())
            }
            Ok(_) => return Err("outside subsection 0, `.org` needs a label".into()),
            Err(_) => target.subtract(here.into())?.number()?,
        };
        if distance < 0 {
            return Err(format!(
                "`.org` cannot move back by {} bytes",
                distance.unsigned_abs()
            ));
        }
        self.space(distance.try_into().unwrap_or(u32::MAX), cursor)
    }

    fn align(&mut self, directive: &str, cursor: &mut Cursor) -> Fallible {
        let amount = if cursor.at_end() {
            0
        } else {
            self.unsigned(cursor)?
        };
        let alignment = match (directive, amount) {
            ("balign", bytes) => bytes.max(1),
            ("align", 0) => 4,
            (_, bits) => 1u32.unbounded_shl(bits),
        };
        let fill = self.optional(cursor)?.map(|fill| fill as u8);
        self.sections.align(Padding {
            alignment: checked_alignment(alignment)?,
            fill,
        })
    }

    fn assign(&mut self, name: &str, cursor: &mut Cursor) -> Fallible {
        if name == "." {
            return self.org(cursor);
        }
        let value = self.expression(cursor)?;
        self.symbols.set(name, value)?;
        // Evaluating it once everything is known reports any fault at this line.
        let value = self.expression(&mut Cursor::new(name))?;
        self.emit(Hole::Nothing, value)
    }

    fn bind(&mut self, binding: Binding, cursor: &mut Cursor) -> Fallible {
        cursor.each(|cursor| {
            let entry = self.symbols.entry_mut(cursor.name()?);
            entry.temporary = false;
            if entry.binding != Binding::Weak {
                entry.binding = binding;
            }
            Ok(())
        })
    }

    /// `.type`, `.size` and `.comm`.
    fn describe(&mut self, directive: &str, cursor: &mut Cursor) -> Fallible {
        let name = cursor.name()?;
        cursor.expect(",")?;
        if directive == "type" {
            self.symbols.entry_mut(name).kind = match type_name(cursor) {
                "function" | "STT_FUNC" => SymbolKind::Function,
                "object" | "STT_OBJECT" => SymbolKind::Object,
                other => {
                    return Err(format!(
                        "the type can be %function or %object, not `{other}`"
                    ));
                }
            };
            return Ok(());
        }
        let size = self.unsigned(cursor)?;
        if directive == "comm" {
            let alignment = if cursor.eat(",") {
                self.unsigned(cursor)?
            } else {
                size.clamp(1, 16).next_power_of_two()
            };
            self.symbols.undefined(name)?;
            let entry = self.symbols.entry_mut(name);
            entry.common = Some(checked_alignment(alignment)?);
            (entry.binding, entry.kind) = (Binding::Global, SymbolKind::Object);
        }
        self.symbols.entry_mut(name).size = size;
        Ok(())
    }

    /// `.section name, "flags", %type`.
    fn section(&mut self, cursor: &mut Cursor) -> Fallible {
        let name = if cursor.sees("\"") {
            cursor.quoted()?
        } else {
            cursor.take(
                cursor
                    .rest()
                    .find([',', ' ', '\t'])
                    .unwrap_or(cursor.rest().len()),
            )
        };
        let mut kind = None;
        if cursor.eat(",") {
            let flags = cursor.quoted()?;
            if !flags.contains('a') || flags.contains(|flag| !"awx".contains(flag)) {
                return Err(format!(
                    "a section's flags must be `a`, with `w` or `x` or both, not `{flags}`"
                ));
            }
            kind = Some(
                match if cursor.eat(",") {
                    type_name(cursor)
                } else {
                    ""
                } {
                    "nobits" => SectionKind::Zero,
                    "" if conventional_kind(name) == Some(SectionKind::Zero) => SectionKind::Zero,
                    "" | "progbits"
                        if flags.contains('x')
                            || conventional_kind(name) == Some(SectionKind::Code) =>
                    {
                        SectionKind::Code
                    }
                    "" | "progbits" if flags.contains('w') => SectionKind::Data,
                    "" | "progbits" => SectionKind::ReadOnly,
                    other => {
                        return Err(format!(
                            "the type can be %progbits or %nobits, not `{other}`"
                        ));
                    }
                },
            );
        }
        let section = self.section_named(name, kind)?;
        self.sections.switch(Destination {
            section,
            subsection: 0,
        });
        Ok(())
    }

    fn section_named(&mut self, name: &str, kind: Option<SectionKind>) -> Fallible<usize> {
        match self.sections.find(name) {
            Some((_, old)) if kind.is_some_and(|kind| kind != old) => {
                Err(format!("the section `{name}` had other flags before"))
            }
            Some((index, _)) => Ok(index),
            None => {
                let kind = kind.or(conventional_kind(name));
                let kind = kind.ok_or_else(|| {
                    format!("the section `{name}` needs flags, such as \"ax\" for code")
                })?;
                Ok(self.sections.add(name, kind))
            }
        }
    }

    fn subsection(&mut self, section: usize, cursor: &mut Cursor) -> Fallible {
        let subsection = if cursor.at_end() {
            0
        } else {
            self.unsigned(cursor)?
        };
        self.sections.switch(Destination {
            section,
            subsection,
        });
        Ok(())
    }

    fn unsigned(&mut self, cursor: &mut Cursor) -> Fallible<u32> {
        let value = self.constant(cursor)?;
        value
            .try_into()
            .map_err(|_| format!("{value} is negative or too large"))
    }

    /// Reads a comma and a number, if they come next.
    fn optional(&mut self, cursor: &mut Cursor) -> Fallible<Option<i64>> {
        cursor.eat(",").then(|| self.constant(cursor)).transpose()
    }
}

/// Reads the name in `%function` or `%nobits`.
fn type_name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let _marked = cursor.eat("%") || cursor.eat("#");
    cursor.word()
}

fn checked_alignment(alignment: u32) -> Fallible<u32> {
    if !alignment.is_power_of_two() || alignment > 1 << MAX_ALIGNMENT_BITS {
        return Err(format!(
            "an alignment must be a power of two, up to {} bytes",
            1 << MAX_ALIGNMENT_BITS
        ));
    }
    Ok(alignment)
}

/// The kind that a name such as `.text.divide` implies.
fn conventional_kind(name: &str) -> Option<SectionKind> {
    match name.strip_prefix('.')?.split('.').next()? {
        "text" => Some(SectionKind::Code),
        "rodata" => Some(SectionKind::ReadOnly),
        "data" => Some(SectionKind::Data),
        "bss" => Some(SectionKind::Zero),
        _ => None,
    }
}
