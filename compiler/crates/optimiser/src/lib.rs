//! Turns the plain form of a Forth program into fast ARM code.
