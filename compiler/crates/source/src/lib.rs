//! Finds and decodes Forth source files.
