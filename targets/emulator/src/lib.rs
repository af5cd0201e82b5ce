//! A strict emulator of RISC OS for Absolute programs.
