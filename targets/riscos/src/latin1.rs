//! The RISC OS Latin-1 character set: ISO 8859-1, with Acorn's own characters at &80 to &9F.

/// The hard space, which stands for a space in a file name.
pub const HARD_SPACE: u8 = 0xA0;

/// Stands for the codes that are window furniture in the system font, not text.
const NONE: char = char::REPLACEMENT_CHARACTER;

#[rustfmt::skip]
const ACORN_EXTRAS: [char; 32] = [
    '€', 'Ŵ', 'ŵ', NONE, NONE, 'Ŷ', 'ŷ', NONE,
    NONE, NONE, NONE, NONE, '…', '™', '‰', '•',
    '‘', '’', '‹', '›', '“', '”', '„', '–',
    '—', '−', 'Œ', 'œ', '†', '‡', 'ﬁ', 'ﬂ',
];

/// The character that `byte` stands for, or U+FFFD for the seven codes that have none.
pub fn to_char(byte: u8) -> char {
    match byte {
        0x80..=0x9F => ACORN_EXTRAS[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

/// The code of `character`, if the set has it.
pub fn from_char(character: char) -> Option<u8> {
    match character {
        '\0'..='\x7F' | '\u{A0}'..='\u{FF}' => Some(character as u8),
        NONE => None,
        _ => (0x80..=0x9F).find(|&byte| to_char(byte) == character),
    }
}

/// RISC OS text as a Rust string.
pub fn decode(bytes: &[u8]) -> String {
    bytes.iter().copied().map(to_char).collect()
}

/// A Rust string as RISC OS text, or the first character that the set lacks.
pub fn encode(text: &str) -> Result<Vec<u8>, char> {
    text.chars().map(|c| from_char(c).ok_or(c)).collect()
}

/// The capital form of a letter, accented or not; any other code as it is.
pub fn to_upper(byte: u8) -> u8 {
    match byte {
        b'a'..=b'z' | 0xE0..=0xF6 | 0xF8..=0xFE => byte - 0x20,
        0x82 | 0x86 | 0x9B => byte - 1,
        _ => byte,
    }
}

/// Whether two texts are the same but for letter case.
pub fn eq_ignore_case(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| to_upper(a) == to_upper(b))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_comes_back() {
        let lost: Vec<u8> = (0..=255)
            .filter(|&byte| from_char(to_char(byte)) != Some(byte))
            .collect();
        assert_eq!(lost, [0x83, 0x84, 0x87, 0x88, 0x89, 0x8A, 0x8B]);
    }

    #[test]
    fn acorn_extras_are_not_those_of_windows() {
        assert_eq!(encode("£“é”…"), Ok(vec![0xA3, 0x94, 0xE9, 0x95, 0x8C]));
        assert_eq!(encode("a→b"), Err('→'));
        assert_eq!(encode("\u{85}"), Err('\u{85}'));
    }

    #[test]
    fn capitals_agree_with_unicode() {
        for byte in 0..=255 {
            let capital = to_char(byte).to_uppercase().to_string();
            let expected = match encode(&capital).as_deref() {
                Ok(&[single]) => single,
                _ => byte,
            };
            assert_eq!(to_upper(byte), expected, "{byte:#x}");
        }
    }
}
