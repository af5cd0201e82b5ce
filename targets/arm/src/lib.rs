//! The ARM instruction set: encoder, decoder, disassembler and assembler.
//!
//! ```
//! use armforth_arm::{Cond, Instruction, Reg};
//!
//! let add = Instruction::add(Reg::R0, Reg::R1, Reg::R2.lsl(2)).when(Cond::Ne);
//! assert_eq!(add.to_string(), "addne r0, r1, r2, lsl #2");
//! assert_eq!(Instruction::decode(add.encode()?), Some(add));
//! # Ok::<(), armforth_arm::EncodeError>(())
//! ```

mod addr;
mod assembler;
mod build;
mod decode;
mod display;
mod effects;
pub mod elf;
mod encode;
mod instruction;
mod operand;
mod register;
mod safety;

pub use addr::Addr;
pub use armforth_machines::Architecture;
pub use assembler::{AssembleError, Assembler, Location};
pub use encode::{EncodeError, immediate_fits};
pub use instruction::{AluOp, BlockMode, Cond, Extension, Instruction, Op, Reversal, Width};
pub use operand::{Address, Indexing, Operand, Shift};
pub use register::{Reg, RegList};
pub use safety::Hazard;
