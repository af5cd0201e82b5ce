//! Reads the tokens of one statement.

use super::Fallible;

/// The part of a statement that has not been read. Every method skips white space first.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Cursor<'a> {
        Cursor(text)
    }

    pub fn rest(self) -> &'a str {
        self.0.trim_ascii_start()
    }

    pub fn at_end(self) -> bool {
        self.rest().is_empty()
    }

    pub fn sees(self, token: &str) -> bool {
        self.rest().starts_with(token)
    }

    /// Whether white space comes next.
    pub fn sees_space(self) -> bool {
        self.rest().len() < self.0.len()
    }

    /// Reads `token` if it comes next.
    pub fn eat(&mut self, token: &str) -> bool {
        self.rest()
            .strip_prefix(token)
            .map(|rest| self.0 = rest)
            .is_some()
    }

    pub fn expect(&mut self, token: &str) -> Fallible {
        if self.eat(token) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{token}`")))
        }
    }

    pub fn expect_end(self) -> Fallible {
        if self.at_end() {
            Ok(())
        } else {
            Err(self.expected("the end of the statement"))
        }
    }

    /// A message that says that `what` should have come next.
    pub fn expected(self, what: &str) -> String {
        if self.at_end() {
            format!("expected {what}, but the statement ends")
        } else {
            format!("expected {what}, found `{:.40}`", self.rest())
        }
    }

    /// Reads the next `length` bytes.
    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest().split_at(length);
        self.0 = rest;
        taken
    }

    /// Reads a name or a number, which is empty if neither comes next.
    pub fn word(&mut self) -> &'a str {
        self.take(word_length(self.rest()))
    }

    /// Reads a word if `meaning` makes something of it.
    pub fn word_as<T>(&mut self, meaning: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = meaning(ahead.word())?;
        *self = ahead;
        Some(found)
    }

    pub fn name(&mut self) -> Fallible<&'a str> {
        let is_name = |word: &str| word.starts_with(|first: char| !first.is_ascii_digit());
        self.word_as(|word| is_name(word).then_some(word))
            .ok_or_else(|| self.expected("a name"))
    }

    /// Reads `name:` if it comes next.
    pub fn label(&mut self) -> Option<&'a str> {
        let mut ahead = *self;
        let name = ahead.word();
        (!name.is_empty() && ahead.eat(":")).then(|| {
            *self = ahead;
            name
        })
    }

    /// Reads a string, and gives what is between its quotes as it was written.
    pub fn quoted(&mut self) -> Fallible<&'a str> {
        self.expect("\"")?;
        let mut escaped = false;
        for (index, byte) in self.0.bytes().take_while(|&byte| byte != b'\n').enumerate() {
            if byte == b'"' && !escaped {
                let inside = &self.0[..index];
                self.0 = &self.0[index + 1..];
                return Ok(inside);
            }
            escaped = byte == b'\\' && !escaped;
        }
        Err("this string has no closing quote".into())
    }

    /// Reads a string, and gives the bytes that it stands for.
    pub fn string(&mut self) -> Fallible<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut rest = self.quoted()?.as_bytes();
        loop {
            let byte;
            (byte, rest) = match rest {
                [] => return Ok(bytes),
                [b'\\', b'0'..=b'9', ..] => digits(&rest[1..], 8, 3),
                [b'\\', b'x' | b'X', after @ ..] => digits(after, 16, usize::MAX),
                [b'\\', escaped, after @ ..] => (unescape(*escaped), after),
                [plain, after @ ..] => (*plain, after),
            };
            bytes.push(byte);
        }
    }

    /// Reads items with commas between them, up to the end of the statement.
    pub fn each(&mut self, mut item: impl FnMut(&mut Cursor<'a>) -> Fallible) -> Fallible {
        while !self.at_end() {
            item(self)?;
            if !self.eat(",") {
                break;
            }
            if self.at_end() {
                return Err(self.expected("something after the comma"));
            }
        }
        Ok(())
    }
}

/// Whether `byte` can be part of a name or a number.
pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'$' | 128..)
}

/// The length of the name or number that starts `text`.
pub(super) fn word_length(text: &str) -> usize {
    text.bytes()
        .position(|byte| !is_word_byte(byte))
        .unwrap_or(text.len())
}

/// The byte that a backslash and `letter` stand for.
pub(super) fn unescape(letter: u8) -> u8 {
    match letter {
        b'b' => 8,
        b't' => b'\t',
        b'n' => b'\n',
        b'v' => 11,
        b'f' => 12,
        b'r' => b'\r',
        other => other,
    }
}

/// The low byte of a number of at most `most` digits, and what follows it.
/// As in GNU as, 8 and 9 count as octal digits.
fn digits(text: &[u8], radix: u8, most: usize) -> (u8, &[u8]) {
    let values = text
        .iter()
        .take(most)
        .map_while(|&digit| char::from(digit).to_digit(radix.max(10).into()));
    let (value, count) = values.fold((0u8, 0), |(value, count), digit| {
        (
            value.wrapping_mul(radix).wrapping_add(digit as u8),
            count + 1,
        )
    });
    (value, &text[count..])
}
