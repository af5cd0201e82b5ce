//! The error for everything to do with packaging and host files.

use std::fmt::Display;
use std::io;
use std::path::Path;

/// Why something could not be read, packaged or written. The message is complete: it names the
/// file and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub(crate) String);

impl Error {
    /// A fault in the contents or the name of a host file.
    pub(crate) fn at(path: &Path, reason: impl Display) -> Self {
        Self(format!("{}: {reason}", path.display()))
    }

    pub(crate) fn reading(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self(format!("cannot read {}: {cause}", path.display()))
    }

    pub(crate) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self(format!("cannot write {}: {cause}", path.display()))
    }
}
