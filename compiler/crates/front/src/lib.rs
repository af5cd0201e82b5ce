//! The armforth front end: reads Forth and runs its build-time words.
