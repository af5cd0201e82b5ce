//! Splits decoded text into lines: at its line ends, or every 64 characters in a file of screens.

use crate::{SCREEN_COLUMNS, SCREEN_LINES};

/// Marks the end of a file on CP/M and MS-DOS.
pub const CTRL_Z: char = '\x1A';

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// Hands each line to `emit`, and says whether they are the lines of screens.
pub fn split(text: &str, mut emit: impl FnMut(&str)) -> bool {
    if let Some(lines) = screen_lines(text) {
        for line in lines {
            emit(&format!("{:SCREEN_COLUMNS$}", line.replace('\0', " ")));
        }
        return true;
    }
    let mut rest = without_padding(text);
    while !rest.is_empty() {
        let (line, tail) = rest.split_at(rest.find(LINE_ENDS).unwrap_or(rest.len()));
        emit(line);
        // The first is what converting to CRLF twice leaves.
        let ends = ["\r\r\n", "\r\n", "\n\r", "\n", "\r"];
        rest = ends
            .iter()
            .find_map(|end| tail.strip_prefix(end))
            .unwrap_or(tail);
    }
    false
}

/// Drops the Ctrl-Z or zeros that fill out a file's last record. Text after a Ctrl-Z is kept:
/// that is two files joined, and dropping it would lose the second.
fn without_padding(text: &str) -> &str {
    let body = text.trim_end_matches([CTRL_Z, '\0', '\n', '\r']);
    match text[body.len()..].find([CTRL_Z, '\0']) {
        // A file of nothing but zeros is not an empty program.
        Some(_) if body.is_empty() && text.starts_with('\0') => text,
        Some(padding) => &text[..body.len() + padding],
        None => text,
    }
}

/// The lines of a screen file, or `None` for any other.
fn screen_lines(text: &str) -> Option<Vec<&str>> {
    // An editor may have added a line end to the whole.
    let text = text.trim_end_matches([CTRL_Z, '\n', '\r']);
    if text.contains(LINE_ENDS) || text.chars().all(|c| c == '\0') {
        return None;
    }
    // A converted file has 64 characters to a line, but a Forth that edits UTF-8 counts bytes.
    let characters = text.chars().count();
    let lines = [SCREEN_COLUMNS * SCREEN_LINES, SCREEN_COLUMNS]
        .into_iter()
        .find_map(|unit| {
            if characters.is_multiple_of(unit) {
                Some(cut(text, |_| 1))
            } else {
                text.len()
                    .is_multiple_of(unit)
                    .then(|| cut(text, char::len_utf8))
            }
        })?;
    looks_like_screens(&lines).then_some(lines)
}

/// Cuts `text` into lines whose characters' `width`s add up to that of a screen.
fn cut(text: &str, width: fn(char) -> usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let (mut start, mut used) = (0, 0);
    for (offset, character) in text.char_indices() {
        used += width(character);
        if used >= SCREEN_COLUMNS {
            let end = offset + character.len_utf8();
            lines.push(&text[start..end]);
            (start, used) = (end, used - SCREEN_COLUMNS);
        }
    }
    lines
}

/// Tells screens from a program on one line that happens to be as long. The lines of a screen are
/// padded out or are comments, while one long line runs on across nearly every cut.
fn looks_like_screens(lines: &[&str]) -> bool {
    let blank = |c: char| c.is_whitespace() || c == '\0';
    let has_text = |line: &str| !line.chars().all(blank);
    let is_complete = |line: &str| {
        line.chars().rev().take(2).all(blank)
            || line.starts_with("\\ ")
            || line.starts_with("( ") && line.ends_with(')')
    };
    let complete = lines
        .iter()
        .filter(|line| has_text(line) && is_complete(line))
        .count();
    let runs_on = |pair: &&[&str]| !is_complete(pair[0]) && has_text(pair[1]);
    let running_on = lines.windows(2).filter(runs_on).count();
    let any_blank = !lines.iter().all(|line| has_text(line));
    lines.len() > 1 && (complete > running_on || running_on == 0 && any_blank)
}
