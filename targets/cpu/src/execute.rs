//! The instructions that programs spend their time in.
//!
//! This is inlined into `threading` once for each kind of op, so tests of the kind cost nothing at
//! run time. With `FAST`, any access but to plain application memory fails, in such a way that the
//! instruction can be run again without it. An op that reads R15 finds its address plus 8 there.

use armforth_machines::Machine;

use crate::memory::{word_address, word_index};
use crate::op::{Op, bit, kind, register};
use crate::{Cause, Cpu, Flags, LR, PC, alu};

/// The state that changes with every instruction, apart so that it stays in host registers.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    /// The [`word_index`] of the next instruction.
    pub next: usize,
    /// The instruction count, the current one included, as the mark that a store would leave.
    pub now: Op,
}

impl Progress {
    #[inline(always)]
    pub fn next_address(&self) -> u32 {
        word_address(self.next)
    }
}

impl Cpu {
    #[inline(always)]
    pub(crate) fn step<const KIND: u8>(
        &mut self,
        op: Op,
        progress: &mut Progress,
    ) -> Result<(), Cause> {
        match KIND {
            _ if const { KIND >= kind::DATA } => self.data::<KIND>(op),
            _ if const { KIND >= kind::TRANSFER } => self.transfer::<true>(KIND, op, progress)?,
            kind::BRANCH => self.branch(op.value(), progress),
            kind::CALL => {
                self.r[LR] = self.link_value(progress.next_address());
                self.branch(op.value(), progress);
            }
            kind::JUMP => self.branch(self.r[op.rm()], progress),
            kind::LINK => {
                self.r[op.rd()] = self.link_value(progress.next_address().wrapping_add(4))
            }
            kind::MULTIPLY => self.multiply(op.value()),
            kind::LOAD_MULTIPLE => {
                _ = self.load_multiple::<true>(op.value(), op.shift(), progress)?
            }
            kind::STORE_MULTIPLE => self.store_multiple::<true>(op, progress)?,
            _ => {}
        }
        Ok(())
    }

    /// Runs an op that [`Cpu::step`] could not, or that it does not know.
    #[inline(always)]
    pub(crate) fn step_carefully(
        &mut self,
        op: Op,
        mut progress: Progress,
    ) -> Result<Progress, Cause> {
        match op.kind() {
            kind::RARE => return self.rare(op, progress),
            kind::LOAD_MULTIPLE => {
                _ = self.load_multiple::<false>(op.value(), op.shift(), &mut progress)?
            }
            kind::STORE_MULTIPLE => self.store_multiple::<false>(op, &progress)?,
            kind => self.transfer::<false>(kind, op, &mut progress)?,
        }
        Ok(progress)
    }

    #[inline(always)]
    pub(crate) fn branch(&mut self, target: u32, progress: &mut Progress) {
        progress.next = word_index(target & self.pc_mask);
        self.extra_ticks += 3;
        self.jumped_at = progress.now;
    }

    #[inline(always)]
    fn data<const KIND: u8>(&mut self, op: Op) {
        let (result, flags) = self.operate::<KIND>(op);
        if KIND & kind::SETS_FLAGS != 0 {
            self.flags = flags;
        }
        if !alu::only_tests(KIND & 15) {
            self.r[op.rd()] = result;
        }
    }

    /// The result of a data operation, and the flags that its S form leaves.
    #[inline(always)]
    pub(crate) fn operate<const KIND: u8>(&mut self, op: Op) -> (u32, Flags) {
        let (rm, carry) = (self.r[op.rm()], self.flags.c());
        let operand = match KIND & kind::FORM {
            kind::IMMEDIATE => (
                op.value(),
                if op.shift() == 0 {
                    carry
                } else {
                    bit(op.value(), 31)
                },
            ),
            kind::REGISTER => (rm, carry),
            kind::ROTATED => {
                let rotated = rm.rotate_right(op.shift());
                // Only the mask of a left shift has its low bit clear.
                (
                    rotated & op.value(),
                    bit(rotated, if bit(op.value(), 0) { 31 } else { 0 }),
                )
            }
            _ if !bit(op.value(), 4) => alu::shift_by_constant(rm, op.shift(), carry),
            _ => {
                self.extra_ticks += 1;
                alu::shift_by(
                    rm,
                    op.shift(),
                    self.r[register(op.value(), 8)] & 0xFF,
                    carry,
                )
            }
        };
        alu::operate(KIND & 15, self.r[op.rn()], operand, self.flags)
    }

    #[inline(always)]
    fn transfer<const FAST: bool>(
        &mut self,
        kind: u8,
        op: Op,
        progress: &mut Progress,
    ) -> Result<(), Cause> {
        let offset = self.transfer_offset(kind, op);
        let base = self.r[op.rn()];
        let indexed = base.wrapping_add(offset);
        let address = if kind & kind::POST_INDEXED == 0 {
            indexed
        } else {
            base
        };
        let (rd, now) = (op.rd(), progress.now);
        match (
            kind & kind::LOAD != 0,
            kind & kind::BYTE != 0,
            kind & kind::OF_PC != 0,
        ) {
            (true, true, _) => self.r[rd] = self.memory.byte::<FAST>(address)?.into(),
            (true, _, false) => self.r[rd] = self.memory.word::<FAST>(address)?,
            (true, _, true) => self.branch(self.memory.word::<FAST>(address)?, progress),
            (false, true, _) => {
                self.memory
                    .store_byte_at::<FAST>(address, self.r[rd] as u8, now)?
            }
            (false, _, false) => self
                .memory
                .store_word_at::<FAST>(address, self.r[rd], now)?,
            (false, _, true) => {
                self.memory
                    .store_word_at::<FAST>(address, self.stored_pc(progress), now)?
            }
        }
        if kind & (kind::WRITE_BACK | kind::POST_INDEXED) != 0 {
            self.r[op.rn()] = indexed;
        }
        self.extra_ticks += 3;
        Ok(())
    }

    /// What a single transfer adds to its base.
    #[inline(always)]
    pub(crate) fn transfer_offset(&self, kind: u8, op: Op) -> u32 {
        if kind & kind::REGISTER_OFFSET == 0 {
            op.value()
        } else if op.shift() == 0 {
            self.r[op.rm()].wrapping_mul(op.value())
        } else {
            let (size, _) = alu::shift_by_constant(self.r[op.rm()], op.shift(), self.flags.c());
            size.wrapping_mul(op.value())
        }
    }

    #[inline(always)]
    fn stored_pc(&self, progress: &Progress) -> u32 {
        self.link_value(progress.next_address() + if self.machine == Machine::A310 { 8 } else { 4 })
    }

    /// The lowest address that LDM or STM of `count` registers uses, and the base that it leaves.
    #[inline(always)]
    pub(crate) fn block(&self, word: u32, count: u32) -> (u32, u32) {
        let (base, before, up) = (self.r[register(word, 16)], bit(word, 24), bit(word, 23));
        let moved = base.wrapping_add(if up {
            4 * count
        } else {
            (4 * count).wrapping_neg()
        });
        let lowest = if up { base } else { moved }.wrapping_add(if before == up { 4 } else { 0 });
        (lowest, moved)
    }

    /// Returns the last word loaded.
    #[inline(always)]
    pub(crate) fn load_multiple<const FAST: bool>(
        &mut self,
        word: u32,
        count: u32,
        progress: &mut Progress,
    ) -> Result<u32, Cause> {
        let (address, new_base) = self.block(word, count);
        let (mut list, mut value) = (word, 0);
        for &bytes in self.memory.words::<FAST>(address, count)? {
            value = u32::from_le_bytes(bytes);
            self.r[list.trailing_zeros() as usize & 15] = value;
            list &= list - 1;
        }
        if bit(word, 21) {
            self.r[register(word, 16)] = new_base;
        }
        if bit(word, PC as u32) {
            self.branch(value, progress);
        }
        self.extra_ticks += u64::from(count) + 2;
        Ok(value)
    }

    #[inline(always)]
    fn store_multiple<const FAST: bool>(
        &mut self,
        op: Op,
        progress: &Progress,
    ) -> Result<(), Cause> {
        let (word, count) = (op.value(), op.shift());
        let (address, new_base) = self.block(word, count);
        if bit(word, PC as u32) {
            self.r[PC] = self.stored_pc(progress);
        }
        let mut list = word;
        let values = || {
            let value = self.r[list.trailing_zeros() as usize & 15];
            list &= list - 1;
            value
        };
        self.memory
            .store_words_at::<FAST>(address, count, values, progress.now)?;
        if bit(word, 21) {
            self.r[register(word, 16)] = new_base;
        }
        self.extra_ticks += u64::from(count) + 2;
        Ok(())
    }

    #[inline(always)]
    fn multiply(&mut self, word: u32) {
        let multiplier = self.r[register(word, 8)];
        let addend = if bit(word, 21) {
            self.r[register(word, 12)]
        } else {
            0
        };
        let result = self.r[register(word, 0)]
            .wrapping_mul(multiplier)
            .wrapping_add(addend);
        self.r[register(word, 16)] = result;
        if bit(word, 20) {
            self.set_multiply_flags(result);
        }
        self.extra_ticks += alu::multiply_steps(multiplier);
    }

    /// Before ARMv5 a multiplication leaves C meaningless, so here it is sure to change.
    #[inline(always)]
    pub(crate) fn set_multiply_flags(&mut self, result: u32) {
        let carry = self.flags.c() ^ (self.machine != Machine::Pi);
        self.flags = Flags::of(result, carry, self.flags.v());
    }
}
