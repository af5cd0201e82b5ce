//! Absolute files (&FF8) and the ARM Image Format header that they start with.
//!
//! The file loads at &8000 and is entered at its first word. RISC OS Select refuses a file whose
//! length is not what its header says, so [`write()`] works the sizes out itself.

use armforth_arm::{Addr, Cond, Instruction, Op};

use crate::word_at;

/// Where RISC OS loads an Absolute.
pub const LOAD_ADDRESS: u32 = 0x8000;

/// The bytes of header that [`write()`] makes. The format leaves &40 to &7F for the program's code.
pub const HEADER_SIZE: u32 = 0x40;

/// The whole header, which is the least that an image can be.
const FULL_HEADER_SIZE: usize = 0x80;

/// The most that application space can reach on any version of RISC OS.
const ADDRESS_LIMIT: u64 = 0x8000_0000;

/// What RISC OS 5 demands beyond the sizes in a header.
pub const LOADER_MARGIN: u32 = 8 * 1024;

const ENTRY_BRANCH: usize = 0x0C;
const EXIT_CALL: usize = 0x10;
const OS_EXIT: u32 = 0x11;

/// A program to be written as an Absolute.
#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    /// Everything from offset [`HEADER_SIZE`] on, which loads at &8040.
    pub body: &'a [u8],
    /// Where to start, counted from the start of the file.
    pub entry_offset: u32,
    /// The bytes needed past the end of the file. The loader does not clear them.
    pub zero_init_size: u32,
}

/// Why an [`Image`] cannot be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The entry is unaligned, outside the body or out of a branch's reach.
    #[error("the entry point, at offset &{0:X}, is not a word in the first 32 MB of the program")]
    Entry(u32),
    /// The image and its zero-initialised area overrun application space.
    #[error("the program needs {0} bytes, which no RISC OS machine can give it")]
    TooLarge(u64),
}

/// Makes the file: a header that declares 32-bit-safe code, then the body padded to a whole word.
///
/// Forth mixes code with data, so only the header counts as read-only.
pub fn write(image: &Image<'_>) -> Result<Vec<u8>, Error> {
    let end = HEADER_SIZE as usize + image.body.len();
    let length = end.next_multiple_of(4).max(FULL_HEADER_SIZE);
    let zero_init_size = u64::from(image.zero_init_size).next_multiple_of(4);
    let needed = length as u64 + zero_init_size;
    if u64::from(LOAD_ADDRESS) + needed > ADDRESS_LIMIT {
        return Err(Error::TooLarge(needed));
    }
    let entry = image.entry_offset;
    if !entry.is_multiple_of(4) || entry < HEADER_SIZE || entry as usize >= end.min(1 << 25) {
        return Err(Error::Entry(entry));
    }
    let encode = |instruction: Instruction| instruction.encode().map_err(|_| Error::Entry(entry));
    let no_op = encode(Instruction::nop())?;
    let header: [u32; HEADER_SIZE as usize / 4] = [
        no_op, // not compressed
        no_op, // not self-relocating
        no_op, // the program clears its own memory
        encode(Instruction::call(Addr(ENTRY_BRANCH as u32), Addr(entry)))?,
        encode(Instruction::swi(OS_EXIT))?,
        FULL_HEADER_SIZE as u32,
        (length - FULL_HEADER_SIZE) as u32,
        0, // debug size
        zero_init_size as u32,
        0, // debug type
        LOAD_ADDRESS,
        0,  // workspace
        32, // address mode
        0,  // data base
        0,
        0,
    ];
    let mut file: Vec<u8> = header.into_iter().flat_map(u32::to_le_bytes).collect();
    file.extend_from_slice(image.body);
    file.resize(length, 0);
    Ok(file)
}

/// What an Absolute's header says. Nothing in it has been checked against the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// The first word is not a no-op, so the file probably unpacks itself.
    pub compressed: bool,
    /// The second word is not a no-op, so relocation code follows the declared sizes.
    pub self_relocating: bool,
    /// Where the program starts, counted from the start of the file.
    pub entry_offset: u32,
    /// Bytes of code, the header included.
    pub read_only_size: u32,
    /// Bytes of initialised data.
    pub read_write_size: u32,
    /// Bytes of debugging tables.
    pub debug_size: u32,
    /// Bytes needed past the end of the file.
    pub zero_init_size: u32,
    /// The address that the program was linked for.
    pub base: u32,
    /// The address mode in the low byte (0 or 26, or 32), and flags above it.
    pub flags: u32,
}

/// A file that has a header, but ends too soon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the image is truncated: it ends after {actual} bytes, but should have at least {expected}"
)]
pub struct Truncated {
    /// The length of the file.
    pub actual: u64,
    /// The length that it should have.
    pub expected: u64,
}

/// Reads the header of any Absolute, or gives `None` for a headerless one, which is only code.
///
/// As in RISC OS 5, a header is known by the `BL` at &0C and the `OS_Exit` at &10.
pub fn read(file: &[u8]) -> Result<Option<Header>, Truncated> {
    let header = Header::read(file);
    let expected = match header {
        Some(header) if !header.compressed => header.file_size().max(HEADER_SIZE.into()),
        Some(_) => HEADER_SIZE.into(),
        // Too short to show its signature, yet it starts as a header does.
        None if file.len() < EXIT_CALL + 4
            && instruction_at(file, 0) == Some(Instruction::nop()) =>
        {
            HEADER_SIZE.into()
        }
        None => 4,
    };
    let actual = file.len() as u64;
    if actual < expected {
        return Err(Truncated { actual, expected });
    }
    Ok(header)
}

fn instruction_at(file: &[u8], offset: usize) -> Option<Instruction> {
    Instruction::decode(word_at(file, offset)?)
}

impl Header {
    /// The header as far as it goes, even in a truncated file: missing words read as zero.
    pub fn read(file: &[u8]) -> Option<Self> {
        let word = |offset| word_at(file, offset).unwrap_or(0);
        let Instruction {
            cond: Cond::Al,
            op: Op::Branch { link: true, offset },
        } = instruction_at(file, ENTRY_BRANCH)?
        else {
            return None;
        };
        // Old linkers wrote a no-op as a branch with the "never" condition.
        let acts = |offset| {
            instruction_at(file, offset) != Some(Instruction::nop()) && word(offset) >> 28 != 0xF
        };
        (instruction_at(file, EXIT_CALL)? == Instruction::swi(OS_EXIT)).then(|| Self {
            compressed: acts(0x00),
            self_relocating: acts(0x04),
            entry_offset: (ENTRY_BRANCH as u32).wrapping_add_signed(offset),
            read_only_size: word(0x14),
            read_write_size: word(0x18),
            debug_size: word(0x1C),
            zero_init_size: word(0x20),
            base: word(0x28),
            flags: word(0x30),
        })
    }

    /// Whether the program declares that it runs on 32-bit RISC OS.
    pub fn is_32_bit(&self) -> bool {
        self.flags & 0xFF == 32
    }

    /// The length of the file, were it not compressed.
    pub fn file_size(&self) -> u64 {
        u64::from(self.read_only_size)
            + u64::from(self.read_write_size)
            + u64::from(self.debug_size)
    }

    /// The application space that RISC OS 5 demands before it will start the program.
    pub fn memory_needed(&self) -> u64 {
        self.file_size() + u64::from(self.zero_init_size) + u64::from(LOADER_MARGIN)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn image(length: usize, entry_offset: u32, zero_init_size: u32) -> Result<Vec<u8>, Error> {
        write(&Image {
            body: &vec![7; length],
            entry_offset,
            zero_init_size,
        })
    }

    #[test]
    fn the_header_has_the_documented_words() {
        let file = image(0x45, 0x80, 1001).unwrap();
        let words: Vec<u32> = (0..16).filter_map(|i| word_at(&file, i * 4)).collect();
        #[rustfmt::skip]
        assert_eq!(words, [
            0xE1A0_0000, 0xE1A0_0000, 0xE1A0_0000, 0xEB00_001B, 0xEF00_0011,
            0x80, 8, 0, 1004, 0, 0x8000, 0, 32, 0, 0, 0,
        ]);
        assert_eq!(file[0x80..], [7, 7, 7, 7, 7, 0, 0, 0]);
        let header = read(&file).unwrap().unwrap();
        assert_eq!((header.entry_offset, header.file_size()), (0x80, 0x88));
        assert_eq!(header.memory_needed(), 0x88 + 1004 + 8192);
        assert!(header.is_32_bit() && !header.compressed && !header.self_relocating);
    }

    #[test]
    fn impossible_images_are_refused() {
        for entry in [0, 0x3C, 0x42, 0x48] {
            assert_eq!(image(8, entry, 0), Err(Error::Entry(entry)));
        }
        assert!(matches!(image(8, 0x40, u32::MAX), Err(Error::TooLarge(_))));
    }

    #[test]
    fn every_truncation_is_noticed() {
        let file = image(0x100, 0x40, 0).unwrap();
        for length in 0..file.len() {
            assert_eq!(
                read(&file[..length]).map_err(|e| e.actual),
                Err(length as u64)
            );
        }
    }

    #[test]
    fn headerless_and_compressed_files_are_whole() {
        assert_eq!(
            read(&Instruction::swi(OS_EXIT).encode().unwrap().to_le_bytes()),
            Ok(None)
        );
        let mut file = image(0x100, 0x40, 0).unwrap();
        file.copy_within(ENTRY_BRANCH..ENTRY_BRANCH + 4, 0);
        assert!(read(&file[..0x90]).unwrap().unwrap().compressed);
    }
}
