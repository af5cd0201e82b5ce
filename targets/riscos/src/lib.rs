//! RISC OS file formats: Absolutes, sprites, zips and disc images.
//!
//! Nothing here knows about Forth, and nothing reads the clock: the same input always gives the
//! same bytes.

pub mod aif;
mod file_type;
pub mod latin1;
mod name;
pub mod sprite;

pub use file_type::{FileType, LoadExec, Timestamp};
pub use name::{Name, NameError, split_type_suffix};

/// The little-endian word at `offset`, if all of it is there.
fn word_at(bytes: &[u8], offset: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(offset..)?.first_chunk()?))
}
