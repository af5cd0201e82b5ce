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

/// Reads one argument: a string, which loses its quotes, or text up to a comma. Outside brackets,
/// a space between two things that no operator joins ends it too.
pub(super) fn argument<'a>(cursor: &mut Cursor<'a>) -> Fallible<&'a str> {
    if cursor.sees("\"") {
        return cursor.quoted();
    }
    let is_operand = |byte: u8| is_word_byte(byte) || b"#[]{}\"".contains(&byte);
    let (mut depth, mut end, mut in_string) = (0, 0, false);
    let text = cursor.rest().as_bytes();
    for (index, &byte) in text.iter().enumerate() {
        if !in_string {
            if byte.is_ascii_whitespace() {
                continue;
            }
            let after_space = end < index && depth == 0 && is_operand(text[end - 1]);
            if byte == b',' || after_space && is_operand(byte) {
                break;
            }
            depth += i32::from(b"([".contains(&byte)) - i32::from(b")]".contains(&byte));
        }
        in_string ^= byte == b'"';
        end = index + 1;
    }
    Ok(cursor.take(end))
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
