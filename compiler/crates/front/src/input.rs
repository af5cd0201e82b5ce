//! The source files that are open, and the place that has been reached in each.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use armforth_arm::Addr;
use armforth_source::Source;

use crate::diagnostic::Place;
use crate::failure::Outcome;
use crate::layout::LINES;
use crate::machine::{Machine, Text};

/// How deeply files may load one another.
const MAX_DEPTH: usize = 32;
/// The id of the outermost file. RISC OS's file handles are all below it.
const FIRST_ID: u32 = 256;

/// The open files, outermost first.
#[derive(Default)]
pub struct Files(Vec<File>);

struct File {
    source: Arc<Source>,
    path: Option<PathBuf>,
    line: usize,
    /// The copy of that line in the machine.
    buffer: Text,
    /// The name that the interpreter is acting on: its line, column and length.
    token: (usize, usize, usize),
}

impl Files {
    /// Opens a file inside those that are open, and gives its id.
    pub fn open(&mut self, source: Source, path: Option<PathBuf>) -> Result<u32, String> {
        if self.0.len() == MAX_DEPTH {
            let name = source.name();
            let again = self.0.iter().any(|file| {
                file.path.as_deref().and_then(Path::file_name)
                    == path.as_deref().and_then(Path::file_name)
            });
            let cause = if again {
                "it loads itself without end"
            } else {
                "files are nested too deeply"
            };
            return Err(format!(
                "cannot load {name}: {cause} (the limit is {MAX_DEPTH} files)"
            ));
        }
        let at = self.0.last().map_or(LINES.start, |outer| {
            (outer.buffer.at + outer.buffer.length).align_up(4) + 4
        });
        self.0.push(File {
            source: Arc::new(source),
            path,
            line: 0,
            buffer: Text { at, length: 0 },
            token: (0, 0, 0),
        });
        Ok(FIRST_ID + self.0.len() as u32 - 1)
    }

    /// Closes a file, and any that were opened after it.
    pub fn close(&mut self, id: u32) {
        if let Some(index) = id.checked_sub(FIRST_ID) {
            self.0.truncate(index as usize);
        }
    }

    /// The path of the innermost file.
    pub fn path(&self) -> Option<&Path> {
        self.0.last()?.path.as_deref()
    }

    /// The path of an open file.
    pub fn path_of(&self, id: u32) -> Option<&Path> {
        let file = self.0.get(id.wrapping_sub(FIRST_ID) as usize)?;
        file.path.as_deref()
    }

    /// The name of the innermost file.
    pub fn name(&self) -> &str {
        self.0.last().map_or("", |file| file.source.name())
    }

    /// Copies a line of a file into the machine, if the file has that line.
    pub fn read(&mut self, machine: &mut Machine, id: u32, line: usize) -> Outcome<Option<Text>> {
        let Some(file) = self.0.get_mut(id.wrapping_sub(FIRST_ID) as usize) else {
            return Ok(None);
        };
        let Some(bytes) = file.source.line(line) else {
            return Ok(None);
        };
        file.line = line;
        if bytes.len() as u32 >= LINES.end - file.buffer.at {
            file.token = (line, 0, 1);
            return Err(format!(
                "this line is too long: the limit is {} MB",
                (LINES.end - LINES.start) >> 20
            )
            .into());
        }
        file.buffer.length = bytes.len() as u32;
        machine.store_bytes(file.buffer.at, bytes)?;
        machine.store_bytes(file.buffer.at + file.buffer.length, &[0])?;
        Ok(Some(file.buffer))
    }

    /// Notes the name that the interpreter is acting on, if it comes straight from a file.
    pub fn note_token(&mut self, name: Text) {
        if let Some(file) = self.0.last_mut()
            && let Some(column) = file.column_of(name)
        {
            file.token = (file.line, column, name.length as usize);
        }
    }

    /// Where some text is, if it is part of the innermost file's current line.
    pub fn place_of(&self, text: Text) -> Option<Place> {
        let file = self.0.last()?;
        Some(file.place((file.line, file.column_of(text)?, text.length as usize)))
    }

    /// The name that the interpreter is acting on in each file, innermost first.
    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.0.iter().rev().map(|file| file.place(file.token))
    }
}

impl File {
    fn column_of(&self, text: Text) -> Option<usize> {
        let line: std::ops::Range<Addr> = self.buffer.at..self.buffer.at + self.buffer.length;
        line.contains(&text.at)
            .then(|| (text.at - line.start) as usize)
    }

    fn place(&self, (line, column, length): (usize, usize, usize)) -> Place {
        Place {
            source: Arc::clone(&self.source),
            line,
            columns: column..column + length,
        }
    }
}
