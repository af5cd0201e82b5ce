//! A strict ARM processor, from the 26-bit ARM2 on.
