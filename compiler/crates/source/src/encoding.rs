//! Works out a file's encoding, and turns it into Unicode with its accents composed.
//!
//! The choice rests on the characters alone, never on line ends, so that converting those cannot
//! change a program.

use armforth_riscos::latin1;
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

const FIRST_COMBINING_ACCENT: char = '\u{300}';
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// A file's text, with its own line ends still in it.
pub struct Decoded {
    pub text: String,
    /// The file ends part of the way through a UTF-16 or UTF-32 unit.
    pub cut_short: bool,
}

/// Decodes any bytes at all: whether they make sense as text is judged later.
pub fn decode(file: &[u8]) -> Decoded {
    let utf16 = |encoding: &'static encoding_rs::Encoding| {
        move |units: &[u8]| encoding.decode_without_bom_handling(units).0.into_owned()
    };
    let mut decoded = match file {
        [0xFF, 0xFE, 0, 0, ..] => wide(file, 4, |units| utf32(units, u32::from_le_bytes)),
        [0, 0, 0xFE, 0xFF, ..] => wide(file, 4, |units| utf32(units, u32::from_be_bytes)),
        [0xFF, 0xFE, ..] => wide(file, 2, utf16(UTF_16LE)),
        [0xFE, 0xFF, ..] => wide(file, 2, utf16(UTF_16BE)),
        _ if is_utf16(file, 1) => wide(file, 2, utf16(UTF_16LE)),
        _ if is_utf16(file, 0) => wide(file, 2, utf16(UTF_16BE)),
        _ => Decoded {
            text: narrow(file),
            cut_short: false,
        },
    };
    if decoded.text.contains(|c| c >= FIRST_COMBINING_ACCENT) {
        // Files joined end to end have marks in the middle too.
        decoded.text = decoded
            .text
            .chars()
            .filter(|&c| c != BYTE_ORDER_MARK)
            .nfc()
            .collect();
    }
    decoded
}

/// Forth is mostly ASCII, so UTF-16 has many zeros in the `high` byte of a unit, and few in the other.
fn is_utf16(file: &[u8], high: usize) -> bool {
    let zeros = |side: usize| {
        let only_here = |unit: &&[u8]| unit[side] == 0 && unit[1 - side] != 0;
        file.chunks_exact(2).filter(only_here).count()
    };
    let ascii = zeros(high);
    let controls = file
        .chunks_exact(2)
        .filter(|unit| unit[high] == 0 && (1..7).contains(&unit[1 - high]));
    ascii * 8 >= file.len() && ascii > 4 * (zeros(1 - high) + controls.count())
}

fn wide(file: &[u8], unit: usize, convert: impl Fn(&[u8]) -> String) -> Decoded {
    let (units, rest) = file.split_at(file.len() - file.len() % unit);
    Decoded {
        text: convert(units),
        // Tools that know nothing of the encoding append a one-byte line end or Ctrl-Z.
        cut_short: !rest.iter().all(|byte| b"\r\n\x1A".contains(byte)),
    }
}

fn utf32(units: &[u8], number: fn([u8; 4]) -> u32) -> String {
    let character = |unit: &[u8]| char::from_u32(number(unit.try_into().ok()?));
    let units = units.chunks_exact(4).map(character);
    units
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// UTF-8, an eight-bit character set, or a file that has been edited as both.
fn narrow(file: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(file) {
        return text.to_owned();
    }
    // Latin-1 makes valid UTF-8 by chance (É before a hard space), but seldom one of these.
    let telling = |c: char| c.len_utf8() > 2 || !c.is_ascii() && latin1::from_char(c).is_some();
    let mixed = file
        .utf8_chunks()
        .any(|chunk| chunk.valid().chars().any(telling));
    let windows = is_windows_1252(file);
    let mut text = String::with_capacity(file.len());
    let push_eight_bit = |text: &mut String, bytes: &[u8]| match windows {
        true => text.push_str(&WINDOWS_1252.decode_without_bom_handling(bytes).0),
        false => text.extend(bytes.iter().copied().map(char::from)),
    };
    if mixed {
        for chunk in file.utf8_chunks() {
            text.push_str(chunk.valid());
            push_eight_bit(&mut text, chunk.invalid());
        }
    } else {
        push_eight_bit(&mut text, file);
    }
    text
}

/// Windows and RISC OS put different punctuation at &80 to &9F. A file is taken as RISC OS's unless
/// it uses those codes in a way that makes sense only on Windows, and none that Windows lacks.
fn is_windows_1252(file: &[u8]) -> bool {
    const NOT_ON_WINDOWS: [u8; 5] = [0x81, 0x8D, 0x8F, 0x90, 0x9D];
    let word = |byte: u8| byte.is_ascii_alphanumeric();
    let telling = |three: &[u8]| match *three {
        // An apostrophe, an ellipsis or ™ after a word; on RISC OS, ‹, Ŷ and a minus.
        [before, 0x92, _] => word(before),
        [before, 0x85 | 0x99, after] => word(before) && !word(after),
        // An œ inside a word; on RISC OS, †.
        [before, 0x9C, after] => word(before) && word(after),
        // An opening double quote; on RISC OS, a closing ›.
        [before, 0x93, after] => !word(before) && word(after),
        // A dash between spaces; on RISC OS, an opening „.
        [b' ', 0x96, b' '] => true,
        _ => false,
    };
    let mut eight_bit = file.utf8_chunks().flat_map(|chunk| chunk.invalid());
    !eight_bit.any(|byte| NOT_ON_WINDOWS.contains(byte)) && file.windows(3).any(telling)
}
