//! What RISC OS records about a file beside its name: a type and a date, packed into two words.

use std::fmt;
use std::time::{SystemTime, UNIX_EPOCH};

/// A twelve-bit file type. It displays as three hexadecimal digits, such as `FF8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileType(u16);

impl FileType {
    /// &FFF, plain text: the type of a host file with no suffix.
    pub const TEXT: Self = Self(0xFFF);
    /// &FFE, keyboard input for `*Exec`.
    pub const COMMAND: Self = Self(0xFFE);
    /// &FFD, the type of a newly opened file.
    pub const DATA: Self = Self(0xFFD);
    /// &FFC, a transient utility.
    pub const UTILITY: Self = Self(0xFFC);
    /// &FFB, tokenised BBC BASIC.
    pub const BASIC: Self = Self(0xFFB);
    /// &FFA, a relocatable module.
    pub const MODULE: Self = Self(0xFFA);
    /// &FF9, a sprite file.
    pub const SPRITE: Self = Self(0xFF9);
    /// &FF8, a program that loads at &8000.
    pub const ABSOLUTE: Self = Self(0xFF8);
    /// &FEC, window templates.
    pub const TEMPLATE: Self = Self(0xFEC);
    /// &FEB, a script of * commands.
    pub const OBEY: Self = Self(0xFEB);

    /// The type in the low twelve bits of `number`; RISC OS ignores the rest too.
    pub const fn new(number: u32) -> Self {
        Self((number & 0xFFF) as u16)
    }

    /// The type as a number.
    pub const fn number(self) -> u32 {
        self.0 as u32
    }

    /// The type's name in RISC OS, for the standard ones.
    pub fn name(self) -> Option<&'static str> {
        let named = NAMES.iter().find(|(file_type, _)| *file_type == self);
        named.map(|&(_, name)| name)
    }

    /// Reads a type as `*SetType` does: a name such as `Obey`, or `FEB`, or `&FEB`.
    pub fn parse(text: &str) -> Option<Self> {
        let named = NAMES.iter().find(|(_, n)| n.eq_ignore_ascii_case(text));
        named
            .map(|&(file_type, _)| file_type)
            .or_else(|| Self::from_hex(text.strip_prefix('&').unwrap_or(text)))
    }

    pub(crate) fn from_hex(digits: &str) -> Option<Self> {
        let valid = digits.len() <= 3 && digits.bytes().all(|b| b.is_ascii_hexdigit());
        u16::from_str_radix(digits, 16)
            .ok()
            .filter(|_| valid)
            .map(Self)
    }
}

const NAMES: [(FileType, &str); 10] = [
    (FileType::TEXT, "Text"),
    (FileType::COMMAND, "Command"),
    (FileType::DATA, "Data"),
    (FileType::UTILITY, "Utility"),
    (FileType::BASIC, "BASIC"),
    (FileType::MODULE, "Module"),
    (FileType::SPRITE, "Sprite"),
    (FileType::ABSOLUTE, "Absolute"),
    (FileType::TEMPLATE, "Template"),
    (FileType::OBEY, "Obey"),
];

impl fmt::Display for FileType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:03X}", self.0)
    }
}

/// A time as RISC OS keeps it: forty bits of centiseconds since the start of 1900, in UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp(u64);

impl Timestamp {
    /// The start of 2000: the date on output that must be reproducible.
    pub const FIXED: Self = Self::from_unix_seconds(946_684_800);

    const MAX: u64 = (1 << 40) - 1;
    const UNIX_EPOCH_SECONDS: i64 = 2_208_988_800;

    /// The time in the low forty bits of `centiseconds`.
    pub const fn from_centiseconds(centiseconds: u64) -> Self {
        Self(centiseconds & Self::MAX)
    }

    /// The nearest time that RISC OS can hold, which is between 1900 and 2248.
    pub const fn from_unix_seconds(seconds: i64) -> Self {
        let since_1900 = seconds.saturating_add(Self::UNIX_EPOCH_SECONDS);
        match since_1900.saturating_mul(100) {
            ..0 => Self(0),
            time if time as u64 > Self::MAX => Self(Self::MAX),
            time => Self(time as u64),
        }
    }

    /// Centiseconds since the start of 1900.
    pub const fn centiseconds(self) -> u64 {
        self.0
    }

    /// Whole seconds since the start of 1970.
    pub const fn unix_seconds(self) -> i64 {
        (self.0 / 100) as i64 - Self::UNIX_EPOCH_SECONDS
    }
}

impl From<SystemTime> for Timestamp {
    fn from(time: SystemTime) -> Self {
        let millis = match time.duration_since(UNIX_EPOCH) {
            Ok(after) => after.as_millis() as i128,
            Err(before) => -(before.duration().as_millis() as i128),
        };
        let centiseconds = millis / 10 + i128::from(Self::UNIX_EPOCH_SECONDS) * 100;
        Self(centiseconds.clamp(0, Self::MAX.into()) as u64)
    }
}

/// A file's two catalogue words: a type and a date, or in an untyped file two addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LoadExec {
    /// &FFFtttdd in a typed file, where dd is the top byte of the date.
    pub load: u32,
    /// The low 32 bits of the date.
    pub exec: u32,
}

impl LoadExec {
    const TYPED: u32 = 0xFFF0_0000;

    /// The words of a typed file.
    pub const fn new(file_type: FileType, time: Timestamp) -> Self {
        Self {
            load: Self::TYPED | file_type.number() << 8 | (time.0 >> 32) as u32,
            exec: time.0 as u32,
        }
    }

    /// The file's type, if it has one.
    pub fn file_type(self) -> Option<FileType> {
        (self.load >= Self::TYPED).then(|| FileType::new(self.load >> 8))
    }

    /// The file's date, if it has a type.
    pub fn timestamp(self) -> Option<Timestamp> {
        let both = u64::from(self.load) << 32 | u64::from(self.exec);
        self.file_type().map(|_| Timestamp::from_centiseconds(both))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn type_and_date_share_two_words() {
        let words = LoadExec::new(FileType::ABSOLUTE, UNIX_EPOCH.into());
        assert_eq!((words.load, words.exec), (0xFFFF_F833, 0x6E99_6A00));
        assert_eq!(words.file_type(), Some(FileType::ABSOLUTE));
        assert_eq!(words.timestamp().map(Timestamp::unix_seconds), Some(0));
        let untyped = LoadExec {
            load: 0x8000,
            exec: 0x8000,
        };
        assert_eq!((untyped.file_type(), untyped.timestamp()), (None, None));
    }

    #[test]
    fn times_out_of_range_are_clamped() {
        assert_eq!(Timestamp::from_unix_seconds(i64::MIN).centiseconds(), 0);
        assert_eq!(
            Timestamp::from_unix_seconds(i64::MAX).centiseconds(),
            0xFF_FFFF_FFFF
        );
    }

    #[test]
    fn types_are_read_by_name_or_number() {
        for text in ["obey", "feb", "&FEB"] {
            assert_eq!(FileType::parse(text), Some(FileType::OBEY));
        }
        for text in ["", "&", "1000", "+FF", "Forth"] {
            assert_eq!(FileType::parse(text), None);
        }
    }
}
