//! Writes relocatable objects.

use object::write::{self as out, SymbolSection};
use object::{BinaryFormat, Endianness, FileFlags, RelocationFlags, SymbolFlags, SymbolScope, elf};

use super::{Binding, Definition, Object, SectionKind, Symbol, SymbolKind, mapping_symbols};

/// Why an ELF file cannot be made.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("cannot make the ELF file: {0}")]
pub struct WriteError(String);

impl From<out::Error> for WriteError {
    fn from(error: out::Error) -> WriteError {
        WriteError(error.to_string())
    }
}

impl Object {
    /// The ELF32 relocatable file that holds this object.
    pub fn to_elf(&self) -> Result<Vec<u8>, WriteError> {
        let mut file = out::Object::new(
            BinaryFormat::Elf,
            object::Architecture::Arm,
            Endianness::Little,
        );
        file.flags = FileFlags::Elf {
            os_abi: elf::ELFOSABI_NONE,
            abi_version: 0,
            e_flags: elf::EF_ARM_EABI_VER5,
        };
        let mut sections = Vec::new();
        for section in &self.sections {
            let kind = match section.kind {
                SectionKind::Code => object::SectionKind::Text,
                SectionKind::ReadOnly => object::SectionKind::ReadOnlyData,
                SectionKind::Data => object::SectionKind::Data,
                SectionKind::Zero => object::SectionKind::UninitializedData,
            };
            let id = file.add_section(Vec::new(), name_bytes(&section.name)?.to_vec(), kind);
            if section.kind == SectionKind::Zero {
                file.append_section_bss(id, section.size.into(), section.alignment.into());
            } else {
                file.set_section_data(id, &section.bytes[..], section.alignment.into());
            }
            sections.push(id);
        }

        let mut symbols = Vec::new();
        for symbol in self.symbols.iter().chain(&self.mapping_symbols()) {
            let (section, value) = match symbol.definition {
                Definition::Undefined => (SymbolSection::Undefined, 0),
                Definition::Absolute(value) => (SymbolSection::Absolute, value),
                Definition::InSection { section, offset } => {
                    (SymbolSection::Section(sections[section]), offset)
                }
                Definition::Common { alignment } => (SymbolSection::Common, alignment),
            };
            symbols.push(match section {
                SymbolSection::Section(id) if symbol.kind == SymbolKind::Section => {
                    file.section_symbol(id)
                }
                _ => file.add_symbol(out::Symbol {
                    name: name_bytes(&symbol.name)?.to_vec(),
                    value: value.into(),
                    size: symbol.size.into(),
                    kind: object::SymbolKind::Label,
                    scope: if symbol.binding == Binding::Local {
                        SymbolScope::Compilation
                    } else {
                        SymbolScope::Dynamic
                    },
                    weak: symbol.binding == Binding::Weak,
                    section,
                    flags: SymbolFlags::Elf {
                        st_info: symbol_info(symbol.binding, symbol.kind),
                        st_other: elf::STV_DEFAULT,
                    },
                }),
            });
        }

        for (section, &id) in self.sections.iter().zip(&sections) {
            for relocation in &section.relocations {
                let symbol = relocation
                    .symbol
                    .map_or_else(|| zero_symbol(&mut file), |index| symbols[index]);
                let flags = RelocationFlags::Elf {
                    r_type: relocation.kind.number(),
                };
                file.add_relocation(
                    id,
                    out::Relocation {
                        offset: relocation.offset.into(),
                        symbol,
                        addend: 0,
                        flags,
                    },
                )?;
            }
        }
        Ok(file.write()?)
    }

    fn mapping_symbols(&self) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for (index, section) in self.sections.iter().enumerate() {
            if section.kind == SectionKind::Code || !section.instructions.is_empty() {
                symbols.extend(
                    mapping_symbols(&section.instructions, section.size)
                        .into_iter()
                        .map(|(name, offset)| Symbol {
                            name: name.to_owned(),
                            binding: Binding::Local,
                            kind: SymbolKind::Label,
                            size: 0,
                            definition: Definition::InSection {
                                section: index,
                                offset,
                            },
                        }),
                );
            }
        }
        symbols
    }
}

/// A nameless symbol for a relocation that has none, since `object` insists on one.
fn zero_symbol(file: &mut out::Object) -> out::SymbolId {
    file.add_symbol(out::Symbol {
        name: Vec::new(),
        value: 0,
        size: 0,
        kind: object::SymbolKind::Label,
        scope: SymbolScope::Compilation,
        weak: false,
        section: SymbolSection::Absolute,
        flags: SymbolFlags::None,
    })
}

/// The `st_info` byte of a symbol.
pub(super) fn symbol_info(binding: Binding, kind: SymbolKind) -> u8 {
    let binding = match binding {
        Binding::Local => elf::STB_LOCAL,
        Binding::Global => elf::STB_GLOBAL,
        Binding::Weak => elf::STB_WEAK,
    };
    let kind = match kind {
        SymbolKind::Label => elf::STT_NOTYPE,
        SymbolKind::Function => elf::STT_FUNC,
        SymbolKind::Object => elf::STT_OBJECT,
        SymbolKind::Section => elf::STT_SECTION,
    };
    binding << 4 | kind
}

/// A name as a string table holds it.
pub(super) fn name_bytes(name: &str) -> Result<&[u8], WriteError> {
    if name.contains('\0') {
        return Err(WriteError(format!(
            "the name {name:?} has a zero byte in it"
        )));
    }
    Ok(name.as_bytes())
}
