//! Recognises files that are not text, so that the error says so and not "unknown word".

use armforth_riscos::aif;

const SIGNATURES: [(&[u8], &str); 8] = [
    (b"\x7FELF", "an ELF object or program"),
    (b"\xC5\xC6\xCB\xC3", "an Acorn object file or library"),
    (b"PK\x03\x04", "a zip archive"),
    (b"PK\x05\x06", "a zip archive"),
    (b"\x1F\x8B", "a gzip archive"),
    (b"\x89PNG", "a PNG picture"),
    (b"%PDF-", "a PDF document"),
    (
        b"{\\rtf",
        "a word processor's RTF document (save it as plain text)",
    ),
];

/// What kind of file this is, if it is one that people give by mistake.
pub fn recognise(file: &[u8]) -> Option<&'static str> {
    if aif::Header::read(file).is_some() {
        return Some("a RISC OS program (an Absolute)");
    }
    if is_tokenised_basic(file) {
        return Some("a tokenised BBC BASIC program");
    }
    let known = SIGNATURES.iter().find(|(start, _)| file.starts_with(start));
    known.map(|&(_, kind)| kind)
}

/// Each line of BASIC is a CR, a two-byte number and the line's length; CR and &FF end the program.
fn is_tokenised_basic(mut file: &[u8]) -> bool {
    loop {
        match *file {
            [b'\r', 0xFF, ..] => return true,
            [b'\r', _, _, length @ 4..=255, ..] => file = file.get(length.into()..).unwrap_or(&[]),
            _ => return false,
        }
    }
}

/// The line, column and value of the first byte that shows some lines to be binary data.
///
/// Old programs have control codes in their strings, so a few are allowed, but never a zero.
pub fn find_noise<'a>(
    lines: impl Iterator<Item = &'a [u8]> + Clone,
) -> Option<((usize, usize), u8)> {
    const BELL: u8 = 7;
    const BACKSPACE: u8 = 8;
    const ESCAPE: u8 = 27;
    let length: usize = lines.clone().map(<[u8]>::len).sum();
    let places = lines.enumerate().flat_map(|(line, bytes)| {
        let columns = bytes.iter().enumerate();
        columns.map(move |(column, &byte)| ((line, column), byte))
    });
    let mut odd =
        places.filter(|&(_, byte)| byte < b' ' && ![BELL, BACKSPACE, ESCAPE].contains(&byte));
    // One random byte in eleven is such a code.
    if odd.clone().count() > 2 + length / 32 {
        return odd.next();
    }
    odd.find(|&(_, byte)| byte == 0)
}
