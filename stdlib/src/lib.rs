//! The Forth library and dialects of armforth.
