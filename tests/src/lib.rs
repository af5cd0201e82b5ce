//! Tests of armforth as a whole.
