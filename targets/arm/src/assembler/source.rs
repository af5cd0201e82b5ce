//! Splits source text into statements, without comments and with characters turned into numbers.

use super::AssembleError;
use super::cursor::{Cursor, unescape};
use super::error::Place;

/// The text between two semicolons or line ends.
#[derive(Clone)]
pub(super) struct Statement {
    pub text: String,
    pub place: Place,
}

/// Appends the statements of `text`, whose first line is `place`, to `statements`.
pub(super) fn split(
    text: &str,
    mut place: Place,
    statements: &mut Vec<Statement>,
) -> Result<(), AssembleError> {
    let mut current = String::new();
    let mut rest = text;
    loop {
        let plain = rest.bytes().position(|byte| b"\n;@#/\\\"'".contains(&byte));
        let (plain, special) = rest.split_at(plain.unwrap_or(rest.len()));
        current += plain;
        let line_end = || special.find('\n').unwrap_or(special.len());
        let taken = match special.as_bytes() {
            [] | [b'\n' | b';', ..] => {
                if !current.trim().is_empty() {
                    statements.push(Statement {
                        text: current.trim().to_owned(),
                        place: place.clone(),
                    });
                }
                if special.is_empty() {
                    return Ok(());
                }
                current.clear();
                1
            }
            [b'@', ..] | [b'/', b'/', ..] => line_end(),
            [b'#', ..] if current.trim_start().is_empty() => line_end(),
            [b'/', b'*', ..] => {
                current.push(' ');
                let length = special[2..].find("*/");
                4 + length.ok_or_else(|| place.error("this comment has no closing */"))?
            }
            [b'"', ..] => {
                let string = Cursor::new(special)
                    .quoted()
                    .map_err(|why| place.error(why))?;
                current += &special[..string.len() + 2];
                string.len() + 2
            }
            [b'\'', ..] => {
                let (value, length) = character(special)
                    .ok_or_else(|| place.error("expected an ASCII character after '"))?;
                current += &value.to_string();
                length
            }
            [b'\\', b'@', ..] => {
                current += "\\@";
                2
            }
            _ => {
                current += &special[..1];
                1
            }
        };
        place.line += special[..taken].matches('\n').count() as u32;
        rest = &special[taken..];
    }
}

/// The value and length of the constant that starts `text`. Its closing quote is optional.
fn character(text: &str) -> Option<(u8, usize)> {
    let (value, length) = match *text.as_bytes() {
        [_, b'\\', escaped @ b' '..=b'~', ..] => (unescape(escaped), 3),
        [_, plain @ (b'\t' | b' '..=b'~'), ..] => (plain, 2),
        _ => return None,
    };
    Some((
        value,
        length + usize::from(text[length..].starts_with('\'')),
    ))
}
