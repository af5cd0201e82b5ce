//! A cross-compiler from Forth to RISC OS executables.
