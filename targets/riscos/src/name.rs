//! The name of one file or directory, and how a host filing system spells it.
//!
//! RISC OS separates directories with `.` and writes an extension after `/`, so the two swap. A
//! space on the host is a hard space, and the file type rides on the host name as `,xxx`.

use std::cmp::Ordering;
use std::fmt;

use unicode_normalization::UnicodeNormalization;

use crate::{FileType, latin1};

/// A name that RISC OS can hold: one step of a path. Names compare and sort without case.
#[derive(Clone, Debug)]
pub struct Name(Vec<u8>);

/// Why a text cannot be a [`Name`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// There is no text.
    #[error("a RISC OS name cannot be empty")]
    Empty,
    /// A character is outside Latin-1, or means something in a path.
    #[error("the name {name:?} holds {character:?}, which a RISC OS name cannot")]
    Character {
        /// The whole name.
        name: String,
        /// The first character at fault.
        character: char,
    },
    /// The name is longer than any filing system allows.
    #[error("the name {0:?} is longer than {max} characters", max = Name::MAX_LENGTH)]
    TooLong(String),
    /// On the host the name would be `.` or `..`.
    #[error("the name {0:?} would mean another folder")]
    Reserved(String),
}

impl Name {
    const MAX_LENGTH: usize = 255;

    /// Checks a name spelt as on RISC OS, in Latin-1.
    pub fn new(bytes: &[u8]) -> Result<Self, NameError> {
        Self::checked(bytes.to_vec(), || latin1::decode(bytes))
    }

    /// Converts a host name that has no type suffix: see [`split_type_suffix`].
    pub fn from_host(host: &str) -> Result<Self, NameError> {
        let convert = |character| match character {
            '.' => Ok(b'/'),
            ' ' => Ok(latin1::HARD_SPACE),
            _ => latin1::from_char(character)
                .filter(|&byte| byte != b'/')
                .ok_or_else(|| NameError::Character {
                    name: host.to_owned(),
                    character,
                }),
        };
        // macOS keeps an accent apart from its letter.
        let bytes = host.nfc().map(convert).collect::<Result<_, _>>()?;
        Self::checked(bytes, || host.to_owned())
    }

    /// One of the standard names, such as `!Run`.
    pub(crate) fn fixed(name: &str) -> Self {
        Self(name.into())
    }

    fn checked(bytes: Vec<u8>, shown: impl Fn() -> String) -> Result<Self, NameError> {
        let forbidden = |&byte: &u8| {
            byte.is_ascii_control()
                || b" .$&%@\\^:#*\"|".contains(&byte)
                || latin1::to_char(byte) == char::REPLACEMENT_CHARACTER
        };
        if let Some(character) = bytes.iter().copied().find(forbidden).map(latin1::to_char) {
            return Err(NameError::Character {
                name: shown(),
                character,
            });
        }
        match &bytes[..] {
            b"" => Err(NameError::Empty),
            b"/" | b"//" => Err(NameError::Reserved(shown())),
            _ if bytes.len() > Self::MAX_LENGTH => Err(NameError::TooLong(shown())),
            _ => Ok(Self(bytes)),
        }
    }

    /// The name in Latin-1, as RISC OS spells it.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The host's name for a directory, or for a file whose type is kept elsewhere.
    /// It is always a single ordinary step of a path.
    pub fn to_host(&self) -> String {
        let convert = |&byte| match byte {
            b'/' => '.',
            latin1::HARD_SPACE => ' ',
            _ => latin1::to_char(byte),
        };
        self.0.iter().map(convert).collect()
    }

    /// The host's name for a file. Text has no suffix, unless its name would seem to end in one.
    pub fn to_host_file(&self, file_type: FileType) -> String {
        let host = self.to_host();
        if file_type == FileType::TEXT && split_type_suffix(&host).1.is_none() {
            return host;
        }
        format!("{host},{:03x}", file_type.number())
    }

    /// An application's name without its `!`.
    pub(crate) fn title(&self) -> String {
        latin1::decode(self.0.strip_prefix(b"!").unwrap_or(&self.0))
    }

    fn folded(&self) -> impl Iterator<Item = u8> {
        self.0.iter().copied().map(latin1::to_upper)
    }
}

/// Splits a host file name such as `Game,ff8` into `Game` and its type, if it gives one.
pub fn split_type_suffix(host: &str) -> (&str, Option<FileType>) {
    host.rsplit_once(',')
        .filter(|(stem, digits)| !stem.is_empty() && digits.len() == 3)
        .and_then(|(stem, digits)| Some((stem, Some(FileType::from_hex(digits)?))))
        .unwrap_or((host, None))
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&latin1::decode(&self.0))
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.folded().cmp(other.folded())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Name {}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(host: &str, riscos: &[u8], file_type: u32) {
        let (stem, suffix) = split_type_suffix(host);
        let name = Name::from_host(stem).unwrap();
        let found = suffix.unwrap_or(FileType::TEXT);
        assert_eq!((name.as_bytes(), found.number()), (riscos, file_type));
        assert_eq!(name.to_host_file(found), host);
    }

    #[test]
    fn host_names_go_both_ways() {
        check("!RunImage,ff8", b"!RunImage", 0xFF8);
        check("maths.fth", b"maths/fth", 0xFFF);
        check("My café,0a1", b"My\xA0caf\xE9", 0x0A1);
        check("one,two", b"one,two", 0xFFF);
        check("odd,abc,fff", b"odd,abc", 0xFFF);
        check(",ff8", b",ff8", 0xFFF);
    }

    #[test]
    fn bad_names_are_refused() {
        for host in [
            "", ".", "..", "a/b", "a$", "^", "a\nb", "a|b", "c:", "a\\b", "日",
        ] {
            assert!(Name::from_host(host).is_err(), "{host:?}");
        }
        for riscos in ["a.b", "a b", "//", &"x".repeat(256)] {
            assert!(Name::new(riscos.as_bytes()).is_err(), "{riscos:?}");
        }
    }

    #[test]
    fn names_ignore_case() {
        assert_eq!(Name::from_host("Café"), Name::from_host("cAFÉ"));
        assert!(Name::new(b"apple").unwrap() < Name::new(b"Berry").unwrap());
    }
}
