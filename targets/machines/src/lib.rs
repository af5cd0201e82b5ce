//! Profiles of Acorn machines and their processors.

/// A version of the ARM instruction set. Each has all the ordinary instructions of those before.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Architecture {
    /// The ARM2.
    V2,
    /// The StrongARM, which adds long multiplication.
    V4,
    /// What every Raspberry Pi has, from the first (ARMv6) on.
    V6,
}

/// A computer that the emulator can be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub enum Machine {
    /// An Archimedes: ARM2, 26-bit, RISC OS 3.1.
    A310,
    /// A Risc PC: StrongARM, 26-bit, RISC OS 3.7.
    RiscPc,
    /// A Raspberry Pi: 32-bit, RISC OS 5.
    #[default]
    Pi,
}

impl Machine {
    /// Every machine, oldest first.
    pub const ALL: [Machine; 3] = [Machine::A310, Machine::RiscPc, Machine::Pi];
}

/// The machines that a program is built for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub enum Target {
    /// Everything from the ARM2 to ARMv8.
    #[default]
    Any,
    /// The StrongARM Risc PC and later.
    RiscPc,
    /// The Raspberry Pi.
    Pi,
}

impl Target {
    /// The instruction set that the program may use.
    pub fn architecture(self) -> Architecture {
        match self {
            Target::Any => Architecture::V2,
            Target::RiscPc => Architecture::V4,
            Target::Pi => Architecture::V6,
        }
    }
}
