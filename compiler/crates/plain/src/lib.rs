//! The plain form of a Forth program, as the front end lays it down.
