//! Reads relocatable objects, from our assembler, GNU as or gcc. Nothing in the file is trusted.

use goblin::container::{Container, Ctx, Endian};
use goblin::elf::section_header::{
    SHF_ALLOC, SHF_EXECINSTR, SHF_TLS, SHF_WRITE, SHN_ABS, SHN_COMMON, SHN_UNDEF, SHT_NOBITS,
    SHT_REL, SHT_RELA, SHT_STRTAB, SHT_SYMTAB,
};
use goblin::elf::{Elf, Header, RelocSection, SectionHeader, Sym, Symtab, header, reloc, sym};

use super::{
    Binding, Definition, Object, Relocation, RelocationKind, Section, SectionKind, Symbol,
    SymbolKind,
};

/// Why a file cannot be used as an object.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    /// It does not begin as an ELF file does.
    #[error("this is not an ELF object file")]
    NotElf,
    /// It is for another processor.
    #[error("this object is for {0}, not 32-bit little-endian ARM")]
    WrongMachine(String),
    /// It is an executable or a shared library.
    #[error("this ELF file is already linked; give the object from `as` or `gcc -c`")]
    NotRelocatable,
    /// It is cut short, or contradicts itself.
    #[error("the object is truncated or damaged: {0}")]
    Damaged(String),
    /// The named section or routine is Thumb code.
    #[error("`{0}` is Thumb code; compile it with -marm")]
    Thumb(String),
    /// It has a relocation that [`RelocationKind`] does not.
    #[error("unknown relocation {name} ({number}) at {section}+{offset:#x}")]
    UnknownRelocation {
        /// The relocation's name.
        name: String,
        /// Its number.
        number: u32,
        /// The section that it applies to.
        section: String,
        /// Where in that.
        offset: u32,
    },
    /// It needs something that a RISC OS Absolute has no place for.
    #[error("{0} is not supported")]
    Unsupported(String),
}

type Result<T> = std::result::Result<T, ReadError>;

const CONTEXT: Ctx = Ctx {
    container: Container::Little,
    le: Endian::Little,
};

/// The most memory that a section or common block may ask for: a 26-bit machine's whole space.
const MAX_SIZE: u64 = 64 << 20;

/// Names and sections can overlap in the file, so what is copied out of it is counted, and may be
/// at most this many times its length.
const MAX_EXPANSION: usize = 16;

impl Object {
    /// Reads an ELF32 ARM relocatable object. Sections that take no memory, such as debugging
    /// information, are left out.
    pub fn read(file: &[u8]) -> Result<Object> {
        let header = read_header(file)?;
        let (offset, count) = (header.e_shoff as usize, header.e_shnum.into());
        let headers = SectionHeader::parse(file, offset, count, CONTEXT)?;
        let mut reader = Reader {
            file,
            headers: &headers,
            allowance: file.len().saturating_mul(MAX_EXPANSION),
            object: Object::default(),
            sections: Vec::new(),
            symbols: Vec::new(),
        };
        reader.read_sections(header.e_shstrndx.into())?;
        reader.read_symbols()?;
        reader.read_relocations()?;
        Ok(reader.object)
    }
}

fn read_header(file: &[u8]) -> Result<Header> {
    if !file.starts_with(header::ELFMAG) {
        return Err(ReadError::NotElf);
    }
    let found = Elf::parse_header(file)?;
    let wrong = |what: &str| Err(ReadError::WrongMachine(what.to_owned()));
    if found.e_machine != header::EM_ARM {
        wrong(header::machine_to_str(found.e_machine))
    } else if found.e_ident[header::EI_DATA] != header::ELFDATA2LSB {
        wrong("big-endian ARM")
    } else if found.e_ident[header::EI_CLASS] != header::ELFCLASS32 {
        wrong("a 64-bit processor")
    } else if found.e_type != header::ET_REL {
        Err(ReadError::NotRelocatable)
    } else {
        Ok(found)
    }
}

struct Reader<'a> {
    file: &'a [u8],
    headers: &'a [SectionHeader],
    /// How many more bytes may be copied out of the file.
    allowance: usize,
    object: Object,
    /// The index in `object` of each of the file's sections, if it is kept.
    sections: Vec<Option<usize>>,
    /// The same for its symbols.
    symbols: Vec<Option<usize>>,
}

impl<'a> Reader<'a> {
    fn read_sections(&mut self, names: usize) -> Result<()> {
        for header in self.headers {
            let has = |flag| header.sh_flags & u64::from(flag) != 0;
            self.sections
                .push(has(SHF_ALLOC).then_some(self.object.sections.len()));
            if !has(SHF_ALLOC) {
                continue;
            }
            let name = self.name(names, header.sh_name)?;
            if has(SHF_TLS) {
                return Err(ReadError::Unsupported(format!(
                    "thread-local storage (`{name}`)"
                )));
            }
            let kind = match header.sh_type {
                SHT_NOBITS => SectionKind::Zero,
                _ if has(SHF_EXECINSTR) => SectionKind::Code,
                _ if has(SHF_WRITE) => SectionKind::Data,
                _ => SectionKind::ReadOnly,
            };
            let bytes = if kind == SectionKind::Zero {
                &[]
            } else {
                self.contents(header)?
            };
            self.spend(bytes.len())?;
            let alignment = check_extent(&name, header.sh_size, header.sh_addralign)?;
            self.object.sections.push(Section {
                name,
                kind,
                alignment,
                size: header.sh_size as u32,
                bytes: bytes.to_vec(),
                instructions: Vec::new(),
                relocations: Vec::new(),
            });
        }
        Ok(())
    }

    fn read_symbols(&mut self) -> Result<()> {
        // For each section, the offsets at which instructions start (true) and stop.
        let mut marks = vec![Vec::new(); self.object.sections.len()];
        if let Some(header) = self
            .headers
            .iter()
            .find(|header| header.sh_type == SHT_SYMTAB)
        {
            let table = self.contents(header)?;
            for entry in &Symtab::parse(
                table,
                0,
                table.len() / Sym::size(Container::Little),
                CONTEXT,
            )? {
                let symbol = self.symbol(&entry, header.sh_link as usize)?;
                let kept = match symbol
                    .as_ref()
                    .map(|symbol| (symbol.name.split('.').next(), symbol.definition))
                {
                    Some((
                        Some(mark @ ("$a" | "$d" | "$t")),
                        Definition::InSection { section, offset },
                    )) => {
                        if mark == "$t" {
                            return Err(ReadError::Thumb(
                                self.object.sections[section].name.clone(),
                            ));
                        }
                        marks[section].push((offset, mark == "$a"));
                        None
                    }
                    _ => symbol,
                };
                self.symbols
                    .push(kept.is_some().then_some(self.object.symbols.len()));
                self.object.symbols.extend(kept);
            }
        }
        for (section, marks) in self.object.sections.iter_mut().zip(marks) {
            mark_instructions(section, marks);
        }
        Ok(())
    }

    /// The symbol for an entry, unless it is of no use to a linker.
    fn symbol(&mut self, entry: &Sym, names: usize) -> Result<Option<Symbol>> {
        let mut name = self.name(names, entry.st_name)?;
        let kind = match entry.st_type() {
            sym::STT_FILE => return Ok(None),
            sym::STT_FUNC if entry.st_value & 1 != 0 => return Err(ReadError::Thumb(name)),
            sym::STT_FUNC => SymbolKind::Function,
            sym::STT_OBJECT | sym::STT_COMMON => SymbolKind::Object,
            sym::STT_SECTION => SymbolKind::Section,
            _ => SymbolKind::Label,
        };
        let value = entry.st_value as u32;
        let definition = match entry.st_shndx as u32 {
            SHN_UNDEF if name.is_empty() => return Ok(None),
            SHN_UNDEF => Definition::Undefined,
            SHN_ABS => Definition::Absolute(value),
            SHN_COMMON => Definition::Common {
                alignment: check_extent(&name, entry.st_size, entry.st_value)?,
            },
            _ => {
                let Some(section) = self.section(entry.st_shndx)? else {
                    return Ok(None);
                };
                if kind == SymbolKind::Section {
                    name.clone_from(&self.object.sections[section].name);
                    self.spend(name.len())?;
                }
                Definition::InSection {
                    section,
                    offset: value,
                }
            }
        };
        let binding = match entry.st_bind() {
            sym::STB_LOCAL => Binding::Local,
            sym::STB_WEAK => Binding::Weak,
            _ => Binding::Global,
        };
        Ok(Some(Symbol {
            name,
            binding,
            kind,
            size: entry.st_size as u32,
            definition,
        }))
    }

    fn read_relocations(&mut self) -> Result<()> {
        for header in self
            .headers
            .iter()
            .filter(|header| matches!(header.sh_type, SHT_REL | SHT_RELA))
        {
            let Some(section) = self.section(header.sh_info as usize)? else {
                continue;
            };
            if header.sh_type == SHT_RELA {
                return Err(ReadError::Unsupported("a RELA relocation table".into()));
            }
            let table = self.contents(header)?;
            self.spend(table.len())?;
            if !table.len().is_multiple_of(reloc::reloc32::SIZEOF_REL) {
                return Err(damaged("a relocation table ends within an entry"));
            }
            let section = &mut self.object.sections[section];
            for entry in &RelocSection::parse(table, 0, table.len(), false, CONTEXT)? {
                if entry.r_type != reloc::R_ARM_NONE {
                    section
                        .relocations
                        .push(relocation(&entry, section, &self.symbols)?);
                }
            }
        }
        for section in &mut self.object.sections {
            section
                .relocations
                .sort_by_key(|relocation| relocation.offset);
        }
        Ok(())
    }

    fn section(&self, index: usize) -> Result<Option<usize>> {
        self.sections
            .get(index)
            .copied()
            .ok_or_else(|| damaged(format!("there is no section {index}")))
    }

    fn contents(&self, header: &SectionHeader) -> Result<&'a [u8]> {
        let rest = self.file.get(header.sh_offset as usize..);
        rest.and_then(|rest| rest.get(..header.sh_size as usize))
            .ok_or_else(|| damaged("a section runs past the end of the file"))
    }

    fn name(&mut self, table: usize, offset: usize) -> Result<String> {
        let header = self
            .headers
            .get(table)
            .filter(|header| header.sh_type == SHT_STRTAB);
        let table = self.contents(header.ok_or_else(|| damaged("a table of names is missing"))?)?;
        let name = table
            .get(offset..)
            .and_then(|rest| std::ffi::CStr::from_bytes_until_nul(rest).ok());
        let name = name.ok_or_else(|| damaged("a name lies outside its table"))?;
        self.spend(name.count_bytes())?;
        Ok(name.to_string_lossy().into_owned())
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.allowance = self
            .allowance
            .checked_sub(bytes)
            .ok_or_else(|| damaged("its parts overlap"))?;
        Ok(())
    }
}

fn relocation(
    entry: &reloc::Reloc,
    section: &Section,
    symbols: &[Option<usize>],
) -> Result<Relocation> {
    let offset = entry.r_offset as u32;
    let kind =
        RelocationKind::from_number(entry.r_type).ok_or_else(|| ReadError::UnknownRelocation {
            name: format!(
                "R_{}",
                reloc::r_to_str(entry.r_type, header::EM_ARM).trim_start_matches("R_")
            ),
            number: entry.r_type,
            section: section.name.clone(),
            offset,
        })?;
    let bad = |why| {
        damaged(format!(
            "the relocation at {}+{offset:#x} {why}",
            section.name
        ))
    };
    if entry.r_offset + 4 > section.bytes.len() as u64 {
        return Err(bad("lies outside its section"));
    }
    let symbol = match symbols.get(entry.r_sym) {
        _ if entry.r_sym == 0 => None,
        Some(&Some(symbol)) => Some(symbol),
        _ => return Err(bad("refers to nothing that is loaded")),
    };
    Ok(Relocation {
        offset,
        kind,
        symbol,
    })
}

/// Turns mapping symbols into ranges. Code that has none is all instructions.
fn mark_instructions(section: &mut Section, mut marks: Vec<(u32, bool)>) {
    let size = section.bytes.len() as u32;
    if marks.is_empty() && section.kind == SectionKind::Code {
        marks.push((0, true));
    }
    marks.sort_by_key(|&(offset, _)| offset);
    marks.push((size, false));
    for pair in marks.windows(2) {
        let range = pair[0].0..pair[1].0.min(size);
        if pair[0].1 {
            super::add_range(&mut section.instructions, range);
        }
    }
}

/// Checks a size and an alignment, and gives the alignment with 0 read as 1.
fn check_extent(name: &str, size: u64, alignment: u64) -> Result<u32> {
    if size > MAX_SIZE || alignment > MAX_SIZE {
        Err(ReadError::Unsupported(format!(
            "a size or alignment over 64 MB (`{name}`)"
        )))
    } else if !alignment.max(1).is_power_of_two() {
        Err(damaged(format!(
            "the alignment of `{name}` is not a power of two"
        )))
    } else {
        Ok(alignment.max(1) as u32)
    }
}

fn damaged(why: impl Into<String>) -> ReadError {
    ReadError::Damaged(why.into())
}

impl From<goblin::error::Error> for ReadError {
    fn from(_: goblin::error::Error) -> ReadError {
        damaged("its header or one of its tables is incomplete")
    }
}
