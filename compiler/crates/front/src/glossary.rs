//! What the line that defines a word says about it.

use armforth_plain::Effect;
use armforth_riscos::latin1;
use serde::{Deserialize, Serialize};

/// A word of a dialect, as its source describes it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Entry {
    /// The name.
    pub name: String,
    /// The vocabulary, unless it is `FORTH`.
    pub vocabulary: Option<String>,
    /// The stack comment, with its brackets.
    pub effect: String,
    /// A line that says what it does.
    pub description: String,
    /// Whether it runs while compiling.
    pub immediate: bool,
    /// The library file that gives the dialect this word.
    pub file: String,
}

/// Starts a second stack comment, for the float stack.
const FLOAT_EFFECT: &str = " ( F:";

/// The comments that follow a name: `( effect )  \ description`.
#[derive(Debug, Clone, Default)]
pub struct Comments {
    /// With its brackets, or empty.
    pub effect: String,
    pub description: String,
}

impl Comments {
    /// Reads them from the rest of the line.
    pub fn read(rest: &[u8]) -> Comments {
        const LONGEST: usize = 400;
        let rest = rest.trim_ascii_start();
        let rest = &rest[..rest.len().min(LONGEST)];
        let Some(close) = rest
            .iter()
            .position(|&byte| byte == b')')
            .filter(|_| rest.starts_with(b"( "))
        else {
            return Comments::default();
        };
        let close = match rest[close + 1..].strip_prefix(FLOAT_EFFECT.as_bytes()) {
            Some(floats) => floats
                .iter()
                .position(|&byte| byte == b')')
                .map_or(close, |end| rest.len() - floats.len() + end),
            None => close,
        };
        let description = rest[close + 1..]
            .trim_ascii()
            .strip_prefix(b"\\ ")
            .unwrap_or_default();
        Comments {
            effect: latin1::decode(&rest[..=close]),
            description: latin1::decode(description),
        }
    }

    /// A bit for each input that is named as an address of some kind, the top item's lowest.
    pub fn address_inputs(&self) -> u32 {
        const ADDRESSES: [&str; 17] = [
            "addr", "c-addr", "str", "dest", "src", "xt", "block", "error", "co", "window", "icon",
            "menu", "file", "name", "purpose", "author", "version",
        ];
        let inputs = self
            .effect
            .split("--")
            .next()
            .unwrap_or_default()
            .split_whitespace()
            .skip(1);
        let is_address = |item: &str| {
            item.split('|')
                .any(|kind| ADDRESSES.contains(&kind.trim_end_matches(char::is_numeric)))
        };
        inputs
            .filter(|item| !item.starts_with('"'))
            .fold(0, |mask, item| mask << 1 | u32::from(is_address(item)))
    }

    /// The effect that one of the library's stack comments declares.
    pub fn declared_effect(&self) -> Option<Effect> {
        let cells = self.effect.split(FLOAT_EFFECT).next()?;
        let (before, after) = cells.trim_matches(['(', ')']).split_once("--")?;
        let count = |items: &str| items.split_whitespace().count() as u8;
        Some(
            if ["...", "*x", "|"].iter().any(|mark| cells.contains(mark)) {
                Effect::Varies
            } else if after.trim() == "never" {
                Effect::Never {
                    inputs: count(before),
                }
            } else {
                Effect::Fixed {
                    inputs: count(before),
                    outputs: count(after),
                }
            },
        )
    }
}
