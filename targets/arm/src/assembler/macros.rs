//! Macro definitions, their arguments, and substitution.

use super::Fallible;
use super::cursor::{Cursor, is_word_byte, word_length};
use super::source::Statement;

/// The longest that substitution may make a statement.
const MAX_STATEMENT: usize = 1 << 20;

/// What `.macro` defines.
pub(super) struct Macro {
    parameters: Vec<Parameter>,
    pub body: Vec<Statement>,
}

struct Parameter {
    name: String,
    default: String,
    required: bool,
    /// Whether it takes all the remaining arguments, with their commas.
    variadic: bool,
}

/// The name of each parameter, and the text that replaces it.
pub(super) type Bindings<'a> = [(&'a str, &'a str)];

impl Macro {
    /// Makes a macro from the parameters that follow its name.
    pub fn new(cursor: &mut Cursor, body: &[Statement]) -> Fallible<Macro> {
        let mut parameters = Vec::new();
        cursor.eat(",");
        while !cursor.at_end() {
            let name = cursor.name()?.to_owned();
            let qualifier = if cursor.eat(":") { cursor.word() } else { "" };
            if !matches!(qualifier, "" | "req" | "vararg") {
                return Err(format!(
                    "a parameter can be `:req` or `:vararg`, not `:{qualifier}`"
                ));
            }
            let default = if cursor.eat("=") {
                argument(cursor)?
            } else {
                ""
            };
            parameters.push(Parameter {
                name,
                default: default.to_owned(),
                required: qualifier == "req",
                variadic: qualifier == "vararg",
            });
            cursor.eat(",");
        }
        Ok(Macro {
            parameters,
            body: body.to_vec(),
        })
    }

    /// Reads the arguments of a call, which are in order or have the form `name=value`.
    pub fn bind<'a>(&'a self, cursor: &mut Cursor<'a>) -> Fallible<Vec<(&'a str, &'a str)>> {
        let mut bindings: Vec<_> = self
            .parameters
            .iter()
            .map(|parameter| (&*parameter.name, &*parameter.default))
            .collect();
        let mut position = 0;
        while !cursor.at_end() {
            let index = self.keyword(cursor).unwrap_or_else(|| {
                position += 1;
                position - 1
            });
            let parameter = self
                .parameters
                .get(index)
                .ok_or("too many arguments for this macro")?;
            let value = if parameter.variadic {
                cursor.take(cursor.rest().len())
            } else {
                argument(cursor)?
            };
            if !value.is_empty() {
                bindings[index].1 = value;
            }
            cursor.eat(",");
        }
        for (parameter, (name, value)) in self.parameters.iter().zip(&bindings) {
            if parameter.required && value.is_empty() {
                return Err(format!("this macro needs a value for `{name}`"));
            }
        }
        Ok(bindings)
    }

    /// Reads `name=` if it comes next, and gives the parameter's index.
    fn keyword(&self, cursor: &mut Cursor) -> Option<usize> {
        let mut ahead = *cursor;
        let name = ahead.word();
        let index = self
            .parameters
            .iter()
            .position(|parameter| parameter.name == name)?;
        (!ahead.sees("==") && ahead.eat("=")).then(|| {
            *cursor = ahead;
            index
        })
    }
}

/// A list of arguments without the white space that GNU as drops: outside strings, a space is
/// kept only between two things that no operator joins.
pub(super) fn squeeze(text: &str) -> String {
    let is_operand = |letter: char| {
        !letter.is_ascii() || is_word_byte(letter as u8) || "#[]{}\"\\".contains(letter)
    };
    let mut result = String::new();
    let mut cursor = Cursor::new(text);
    while let Some(first) = cursor.rest().chars().next() {
        if cursor.sees_space() && result.ends_with(is_operand) && is_operand(first) {
            result.push(' ');
        }
        let string = (first == '"').then(|| { cursor }.quoted().ok()).flatten();
        result += cursor.take(string.map_or(first.len_utf8(), |inside| inside.len() + 2));
    }
    result
}

/// Reads one argument from squeezed text: a string, which loses its quotes, or else all up to a
/// comma, or up to a space that is outside brackets.
pub(super) fn argument<'a>(cursor: &mut Cursor<'a>) -> Fallible<&'a str> {
    if cursor.sees("\"") {
        return cursor.quoted();
    }
    let (mut depth, mut in_string) = (0, false);
    let end = cursor.rest().bytes().position(|byte| {
        match byte {
            b'"' => in_string = !in_string,
            b'(' | b'[' if !in_string => depth += 1,
            b')' | b']' if !in_string => depth -= 1,
            _ => {}
        }
        !in_string && (byte == b',' || byte == b' ' && depth == 0)
    });
    Ok(cursor.take(end.unwrap_or(cursor.rest().len())))
}

/// Replaces each `\name` in `text`, and `\@` by `serial`, and removes each `\()`.
pub(super) fn substitute(text: &str, bindings: &Bindings, serial: usize) -> Fallible<String> {
    let mut result = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        result += before;
        let (name, after_name) = after.split_at(word_length(after));
        if let Some((_, value)) = bindings.iter().find(|(known, _)| *known == name) {
            result += value;
            rest = after_name;
        } else if let Some(after) = after.strip_prefix('@') {
            result += &serial.to_string();
            rest = after;
        } else if let Some(after) = after.strip_prefix("()") {
            rest = after;
        } else {
            result.push('\\');
            rest = after;
        }
        if result.len() > MAX_STATEMENT {
            return Err("this statement expands to more than 1 MB".into());
        }
    }
    Ok(result + rest)
}
