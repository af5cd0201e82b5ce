//! The hand-written ARM runtime of armforth programs.
//!
//! The source is in `asm/`, in GNU syntax. Our own assembler builds it, so no ARM toolchain is needed.

/// The name and contents of each ELF object.
pub static OBJECTS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/objects.rs"));
