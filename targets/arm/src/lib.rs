//! The ARM instruction set: encoder, decoder and assembler.
