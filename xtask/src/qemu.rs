//! Runs one bare program both under qemu-arm and on our processor.
//!
//! The program uses two Linux calls: it writes its results once, and then exits.

use std::fs;

use anyhow::{Result, bail};
use armforth_arm::elf::{Executable, Segment};
use armforth_arm::{Addr, Instruction, Reg};
use armforth_cpu::{APPLICATION_BASE, Cpu, Event, Memory, PC};
use armforth_machines::Machine;

use crate::tool::Tool;

/// Where the code starts. Linux keeps lower addresses unmapped.
pub const CODE: Addr = Addr(0x1_0000);

/// Where the data starts.
pub const DATA: Addr = Addr(0x80_0000);

const QEMU: Tool = Tool {
    program: "qemu-arm",
    package: "qemu-user",
};

const LINUX_EXIT: u32 = 1;
const LINUX_WRITE: u32 = 4;

/// Code that works on data, which is its result.
pub struct Program {
    code: Vec<u8>,
    data: Vec<u8>,
}

impl Program {
    /// Adds to `code`, which must run off its end, the calls that write `data` out and exit.
    pub fn new(mut code: Vec<u8>, data: Vec<u8>) -> Result<Program> {
        let linux = |call| [Instruction::mov(Reg::R7, call), Instruction::swi(0)];
        let mut ending = vec![
            Instruction::mov(Reg::R0, 1),
            Instruction::mov(Reg::R1, DATA.0),
        ];
        ending.extend(load_constant(Reg::R2, data.len() as u32));
        ending.extend(linux(LINUX_WRITE));
        ending.push(Instruction::mov(Reg::R0, 0));
        ending.extend(linux(LINUX_EXIT));
        code.extend(encode(&ending)?);
        Ok(Program { code, data })
    }

    /// The data once QEMU has run the code, as an ARM1176.
    pub fn run_in_qemu(&self) -> Result<Vec<u8>> {
        let segment = |name: &str, address, bytes: &[u8]| Segment {
            name: name.into(),
            address,
            bytes: bytes.to_vec(),
            ..Segment::default()
        };
        let segments = vec![
            segment(".text", CODE, &self.code),
            segment(".data", DATA, &self.data),
        ];
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("program");
        fs::write(
            &path,
            Executable {
                entry: CODE,
                segments,
                symbols: Vec::new(),
            }
            .to_elf()?,
        )?;
        #[cfg(unix)]
        fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
        QEMU.run(|command| command.args(["-cpu", "arm1176"]).arg(&path))
    }

    /// The data once our processor has run the code, and how many instructions that took.
    pub fn run_on(&self, machine: Machine) -> Result<(Vec<u8>, u64)> {
        let size = self.data.len() as u32;
        let mut memory = Memory::new(DATA.0 + size - APPLICATION_BASE);
        memory.write_bytes(CODE.0, &self.code)?;
        memory.write_bytes(DATA.0, &self.data)?;
        let mut cpu = Cpu::new(machine, memory);
        cpu.jump(CODE.0);
        match cpu.run(1 << 33) {
            Event::Swi(0) => Ok((
                cpu.memory.read_bytes(DATA.0, size)?.to_vec(),
                cpu.instructions(),
            )),
            event => {
                let at = Addr(cpu.r[PC]);
                let instruction = Instruction::disassemble(cpu.memory.read_word(at.0)?, at);
                bail!("our {machine:?} stopped at {at}, `{instruction}`: {event:x?}")
            }
        }
    }
}

/// Instructions that put `value` in `reg`, a byte at a time.
pub fn load_constant(reg: Reg, value: u32) -> impl Iterator<Item = Instruction> {
    let rest = [8, 16, 24].map(|shift| Instruction::orr(reg, reg, value & 0xFF << shift));
    [Instruction::mov(reg, value & 0xFF)]
        .into_iter()
        .chain(rest)
}

/// The bytes of some instructions.
pub fn encode(instructions: &[Instruction]) -> Result<Vec<u8>> {
    let words = instructions
        .iter()
        .map(|instruction| Ok(instruction.encode()?.to_le_bytes()));
    Ok(words.collect::<Result<Vec<_>>>()?.into_flattened())
}
