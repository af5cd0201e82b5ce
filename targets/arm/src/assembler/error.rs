//! Places in the source, and errors that name them.

use std::fmt;
use std::rc::Rc;

/// Why source cannot be assembled.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AssembleError {
    /// What is wrong.
    pub message: String,
    /// The line that is wrong.
    pub location: Location,
    /// The macro calls and `.include`s that led there, innermost first.
    pub reached_from: Vec<Location>,
}

/// A line of a source file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Location {
    /// The file's name.
    pub file: String,
    /// The line, counted from 1.
    pub line: u32,
}

impl std::error::Error for AssembleError {}

impl fmt::Display for AssembleError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.message)?;
        self.reached_from
            .iter()
            .try_for_each(|from| write!(f, "\n  reached from {from}"))
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// A line of source and how it was reached. It is cheap to clone.
#[derive(Clone)]
pub(super) struct Place {
    pub file: Rc<str>,
    pub line: u32,
    pub from: Option<Rc<Place>>,
}

impl Place {
    pub fn start_of(file: &str) -> Place {
        Place {
            file: file.into(),
            line: 1,
            from: None,
        }
    }

    pub fn error(&self, message: impl Into<String>) -> AssembleError {
        let callers = std::iter::successors(self.from.as_deref(), |place| place.from.as_deref());
        let mut reached_from: Vec<_> = callers.map(Place::location).collect();
        reached_from.dedup();
        AssembleError {
            message: message.into(),
            location: self.location(),
            reached_from,
        }
    }

    fn location(&self) -> Location {
        Location {
            file: self.file.to_string(),
            line: self.line,
        }
    }
}
