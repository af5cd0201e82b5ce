//! Random user-mode code leaves the same registers, flags and memory on our processor as in QEMU.
//!
//! All the cases for a machine make one program. Each has a record in memory: the registers, which
//! it loads at its start and stores at its end, then the flags, then the words that it may access.

use anyhow::{Result, bail, ensure};
use armforth_arm::{
    Addr, Address, AluOp, Architecture, BlockMode, Cond, Indexing, Instruction, Op, Operand, Reg,
    RegList, Width,
};
use armforth_machines::Machine;
use fastrand::Rng;

use super::encodings::random_word;
use crate::qemu::{self, DATA, Program, load_constant};

const CASES: usize = 10_000;

/// How many random instructions a case has, apart from those that prepare for them.
const LENGTH: usize = 10;

const FLAGS: u32 = 60;
const SCRATCH: u32 = 64;
const RECORD: u32 = 256;

pub fn check() -> Result<String> {
    let machines = [
        (Machine::A310, Architecture::V2),
        (Machine::RiscPc, Architecture::V4),
        (Machine::Pi, Architecture::V6),
    ];
    for (seed, (machine, architecture)) in (0..).zip(machines) {
        let mut rng = Rng::with_seed(seed);
        let records = (0..CASES as u32).map(|index| DATA + index * RECORD);
        let cases: Vec<_> = records
            .map(|record| Case::generate(&mut rng, architecture, record))
            .collect();
        let data: Vec<u8> = (0..CASES * RECORD as usize / 4)
            .flat_map(|_| random_value(&mut rng).to_le_bytes())
            .collect();
        let program = Program::new(qemu::encode(&cases.concat())?, data.clone())?;
        let (ours, theirs) = (program.run_on(machine)?.0, program.run_in_qemu()?);
        ensure!(
            theirs.len() == data.len() && theirs != data,
            "QEMU did not run the program"
        );
        if let Some(byte) = ours.iter().zip(&theirs).position(|(a, b)| a != b) {
            let (case, offset) = (byte / RECORD as usize, byte % RECORD as usize);
            let record = |bytes: &[u8]| -> Vec<u32> {
                let words = bytes[byte - offset..][..RECORD as usize].as_chunks().0;
                words.iter().copied().map(u32::from_le_bytes).collect()
            };
            let listing: String = cases[case]
                .iter()
                .map(|step| format!("    {step}\n"))
                .collect();
            bail!(
                "{machine:?} differs in word {} of the record after\n{listing}before: {:x?}\nours:   {:x?}\nQEMU's: {:x?}",
                offset / 4,
                record(&data),
                record(&ours),
                record(&theirs)
            );
        }
    }
    Ok(format!(
        "{CASES} sequences of {LENGTH} instructions on each machine end as they do in QEMU"
    ))
}

/// A value that is often at the edge of a range, or a likely shift count.
fn random_value(rng: &mut Rng) -> u32 {
    match rng.u8(..4) {
        0 => rng.u32(..66),
        1 => (1u32.unbounded_shl(rng.choice([7, 8, 15, 16, 31, 31, 32, 32]).unwrap_or(0)))
            .wrapping_add_signed(rng.i32(-1..=1)),
        _ => rng.u32(..),
    }
}

struct Case<'a> {
    rng: &'a mut Rng,
    architecture: Architecture,
    /// Holds the record's address throughout.
    record: Reg,
    code: Vec<Instruction>,
}

impl Case<'_> {
    fn generate(rng: &mut Rng, architecture: Architecture, address: Addr) -> Vec<Instruction> {
        let record = Reg::new(rng.u32(..14));
        let mut case = Case {
            rng,
            architecture,
            record,
            code: load_constant(record, address.0).collect(),
        };
        let others = RegList::range(Reg::R0, Reg::LR).without(record);
        case.code
            .push(Instruction::ldm(BlockMode::Ia, record, others));
        case.code.push(Instruction::cmn(Reg::R0, Reg::R1));
        let mut count = 0;
        while count < LENGTH {
            count += usize::from(case.step().is_some());
        }
        case.code
            .push(Instruction::stm(BlockMode::Ia, record, others));
        case.code.push(Instruction::mov(Reg::LR, 0));
        case.note_flags(Reg::LR, &[Cond::Vs, Cond::Cs, Cond::Eq, Cond::Mi]);
        case.code.push(Instruction::str(
            Reg::LR,
            Address::offset(record, FLAGS as i32),
        ));
        case.code
    }

    /// Adds a random instruction, unless the one that it draws cannot be compared.
    fn step(&mut self) -> Option<()> {
        let mut instruction = Instruction::decode(random_word(self.rng))?;
        if self.rng.bool() {
            instruction.cond = Cond::Al;
        }
        let is_jump = matches!(
            instruction.op,
            Op::Branch { .. } | Op::BranchExchange { .. }
        );
        let reserved = RegList::from(self.record)
            | if is_jump {
                RegList::EMPTY
            } else {
                Reg::PC.into()
            };
        if instruction.architecture() > self.architecture
            || instruction.hazard(self.architecture).is_some()
            || !(instruction.writes() & reserved).is_empty()
        {
            return None;
        }
        let is_32_bit = self.architecture == Architecture::V6;
        match instruction.op {
            // QEMU has no flags in R15.
            Op::Data { operand, .. } if !is_32_bit && operand.regs().contains(Reg::PC) => {
                return None;
            }
            Op::Transfer { width, address, .. } => {
                self.aim(width, address)?;
                self.code.push(instruction);
            }
            Op::Block { base, .. } => {
                self.point(base, SCRATCH + 64)?;
                self.code.push(instruction);
            }
            Op::Multiply {
                set_flags: true,
                rd,
                ..
            }
            | Op::MultiplyLong {
                set_flags: true,
                lo: rd,
                ..
            } if !is_32_bit => {
                // Old processors leave C and V meaningless.
                self.code.push(instruction);
                self.note_flags(rd, &[Cond::Eq, Cond::Mi]);
                self.code.push(Instruction::cmp(rd, 1));
            }
            Op::ReadStatus { saved: false, rd } => self
                .code
                .extend([instruction, Instruction::and(rd, rd, 0xF000_0000u32)]),
            Op::WriteStatus {
                saved: false,
                operand,
                ..
            } => {
                let op = Op::WriteStatus {
                    saved: false,
                    fields: 8,
                    operand,
                };
                self.code.push(Instruction { op, ..instruction });
            }
            Op::Branch { .. } | Op::BranchExchange { .. } => self.jump(instruction)?,
            Op::Data { .. }
            | Op::Multiply { .. }
            | Op::MultiplyLong { .. }
            | Op::CountLeadingZeros { .. }
            | Op::Extend { .. }
            | Op::Reverse { .. } => self.code.push(instruction),
            _ => return None,
        }
        Some(())
    }

    /// Sets the base of `address` so that it lands in the record, whatever the offset is.
    fn aim(&mut self, width: Width, address: Address) -> Option<()> {
        let Address {
            base,
            offset,
            subtract,
            indexing,
        } = address;
        if offset.regs().contains(base) {
            return None;
        }
        let size = match width {
            Width::Word => 4,
            Width::Half | Width::SignedHalf => 2,
            Width::Byte | Width::SignedByte => 1,
        };
        let target = self.rng.u32(SCRATCH..RECORD) / size * size;
        self.point(base, target)?;
        if matches!(indexing, Indexing::Offset | Indexing::Pre) {
            let undo = if subtract { AluOp::Add } else { AluOp::Sub };
            let parts = match offset {
                Operand::Imm(bytes) => vec![(bytes & 0xFF).into(), (bytes & !0xFF).into()],
                register => vec![register],
            };
            self.code.extend(
                parts
                    .into_iter()
                    .map(|part| Instruction::data(undo, base, base, part)),
            );
        }
        Some(())
    }

    /// Makes `reg` point `offset` bytes into the record.
    fn point(&mut self, reg: Reg, offset: u32) -> Option<()> {
        self.is_free(reg)
            .then(|| self.code.push(Instruction::add(reg, self.record, offset)))
    }

    /// Adds some kind of jump over an instruction, with the condition and link of `model`.
    fn jump(&mut self, model: Instruction) -> Option<()> {
        let (via, marker) = (Reg::new(self.rng.u32(..14)), Reg::new(self.rng.u32(..14)));
        if !self.is_free(via) || !self.is_free(marker) {
            return None;
        }
        let slot = Address::offset(self.record, SCRATCH as i32);
        let jump = match (model.op, self.rng.u8(..6)) {
            (Op::BranchExchange { link, .. }, _) => Op::BranchExchange { link, rm: via }.into(),
            (_, 0) => Instruction::mov(Reg::PC, via),
            (_, 1) => Instruction::add(Reg::PC, Reg::PC, 0),
            (_, 2) => Instruction::ldr(Reg::PC, slot),
            (_, 3) => Instruction::ldm(BlockMode::Ia, via, Reg::PC),
            (_, kind) => Op::Branch {
                link: kind == 4,
                offset: 8,
            }
            .into(),
        };
        let base_offset = if matches!(jump.op, Op::Block { .. }) {
            Instruction::add(via, self.record, SCRATCH)
        } else {
            Instruction::nop()
        };
        self.code.extend([
            Instruction::adr(via, Addr(0), Addr(20)),
            Instruction::str(via, slot),
            base_offset,
            jump.when(model.cond),
            Instruction::mvn(marker, marker),
        ]);
        if jump.writes().contains(Reg::LR) {
            // Only the address is the same in 26-bit and 32-bit modes.
            self.code
                .push(Instruction::bic(Reg::LR, Reg::LR, 0xFC00_0003u32));
        }
        Some(())
    }

    /// Flips a bit of `reg` for each of `conditions` that holds.
    fn note_flags(&mut self, reg: Reg, conditions: &[Cond]) {
        let flips = conditions
            .iter()
            .zip(0..)
            .map(|(&cond, bit)| Instruction::eor(reg, reg, 1u32 << bit).when(cond));
        self.code.extend(flips);
    }

    fn is_free(&self, reg: Reg) -> bool {
        reg != self.record && reg != Reg::PC
    }
}
