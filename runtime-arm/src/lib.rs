//! The hand-written ARM runtime of armforth programs.
