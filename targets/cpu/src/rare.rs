//! Instructions that run seldom, or only on later processors. `decode` has already checked them.

use crate::execute::Progress;
use crate::op::{Op, Rare, bit, field, register};
use crate::{Cause, Cpu, Flags, LR, PC, alu};

impl Cpu {
    #[inline(never)]
    pub(crate) fn rare(&mut self, op: Op, mut progress: Progress) -> Result<Progress, Cause> {
        let (word, rm) = (op.value(), self.r[op.rm()]);
        match op.rare() {
            Rare::Undefined => return Err(Cause::Undefined(word)),
            Rare::Missing => return Err(Cause::Missing(word)),
            Rare::Unpredictable => return Err(Cause::Unpredictable(word)),
            Rare::DataWithPc => self.data_with_pc(op, &mut progress)?,
            Rare::BlockWithCaret => self.block_with_caret(word, &mut progress)?,
            Rare::LongMultiply => self.long_multiply(op),
            Rare::HalfwordMultiply => self.halfword_multiply(op),
            Rare::Swap => {
                let (address, size) = (self.r[op.rn()], if bit(word, 22) { 1 } else { 4 });
                let old = self.memory.read_sized(address, size)?;
                self.memory.store_sized(
                    address,
                    &rm.to_le_bytes()[..size as usize],
                    progress.now,
                )?;
                self.r[op.rd()] = old;
                self.extra_ticks += 5;
            }
            Rare::ExtraTransfer => self.extra_transfer(op, &mut progress)?,
            Rare::ReadStatus if bit(word, 22) => self.r[op.rd()] = *self.saved_status(word)?,
            Rare::ReadStatus => self.r[op.rd()] = self.status(),
            Rare::WriteStatus => self.write_status(word, rm)?,
            Rare::Exchange => {
                if bit(word, 5) {
                    self.r[LR] = progress.next_address();
                }
                self.branch(rm, &mut progress);
            }
            Rare::CountLeadingZeros => self.r[op.rd()] = rm.leading_zeros(),
            Rare::Extend => {
                let value = rm.rotate_right(field(word, 10, 2) * 8);
                let value = extend(value, if bit(word, 20) { 16 } else { 8 }, !bit(word, 22));
                let addend = if op.rn() == PC { 0 } else { self.r[op.rn()] };
                self.r[op.rd()] = value.wrapping_add(addend);
            }
            Rare::Reverse => {
                self.r[op.rd()] = match (bit(word, 22), bit(word, 7)) {
                    (false, false) => rm.swap_bytes(),
                    (false, true) => rm.swap_bytes().rotate_right(16),
                    (true, _) => extend(rm.swap_bytes() >> 16, 16, true),
                }
            }
        }
        Ok(progress)
    }

    /// In a 26-bit mode, R15 has the flags as the second operand and lacks them as the first.
    fn data_with_pc(&mut self, op: Op, progress: &mut Progress) -> Result<(), Cause> {
        let (word, carry) = (op.value(), self.flags.c());
        let operand = if bit(word, 25) {
            (immediate(word), carry)
        } else {
            let rm = if op.rm() == PC {
                self.link_value(self.r[PC])
            } else {
                self.r[op.rm()]
            };
            alu::shift_by_constant(rm, field(word, 5, 7), carry)
        };
        let opcode = field(word, 21, 4) as u8;
        let (result, flags) = alu::operate(opcode, self.r[op.rn()], operand, self.flags);
        match (bit(word, 20), op.rd()) {
            (false, _) => {}
            (true, PC) => self
                .restore_status(result)
                .ok_or(Cause::Unpredictable(word))?,
            (true, _) => self.flags = flags,
        }
        match op.rd() {
            _ if alu::only_tests(opcode) => {}
            PC => self.branch(result, progress),
            rd => self.r[rd] = result,
        }
        Ok(())
    }

    /// Loading R15 with `^` restores the status. Otherwise `^` means the registers of user mode.
    fn block_with_caret(&mut self, word: u32, progress: &mut Progress) -> Result<(), Cause> {
        let unpredictable = Cause::Unpredictable(word);
        let (load, list) = (bit(word, 20), field(word, 0, 16));
        if load && bit(word, PC as u32) {
            if !self.machine.is_26_bit() && !self.is_privileged() {
                return Err(unpredictable);
            }
            let value = self.load_multiple::<false>(word, list.count_ones(), progress)?;
            return self.restore_status(value).ok_or(unpredictable);
        }
        if !self.is_privileged() || bit(word, 21) {
            return Err(unpredictable);
        }
        let (mut address, _) = self.block(word, list.count_ones());
        self.swap_banks();
        let outcome = (0..16)
            .filter(|&number| bit(list, number))
            .try_for_each(|number| {
                let register = &mut self.r[number as usize];
                if load {
                    *register = self.memory.read_word(address)?;
                } else {
                    self.memory
                        .store_word_at::<false>(address, *register, progress.now)?;
                }
                address = address.wrapping_add(4);
                Ok(())
            });
        self.swap_banks();
        self.extra_ticks += u64::from(list.count_ones()) + 2;
        outcome
    }

    fn long_multiply(&mut self, op: Op) {
        let (word, high, low) = (op.value(), op.rn(), op.rd());
        let multiplier = self.r[register(word, 8)];
        let widen = |value: u32| {
            if bit(word, 22) {
                value as i32 as u64
            } else {
                value.into()
            }
        };
        let mut result = widen(self.r[op.rm()]).wrapping_mul(widen(multiplier));
        if bit(word, 21) {
            result = result.wrapping_add(u64::from(self.r[high]) << 32 | u64::from(self.r[low]));
        }
        (self.r[high], self.r[low]) = ((result >> 32) as u32, result as u32);
        if bit(word, 20) {
            self.set_multiply_flags(self.r[high] | u32::from(self.r[low] != 0));
        }
        self.extra_ticks += 1 + alu::multiply_steps(multiplier);
    }

    /// SMULxy and SMLAxy.
    fn halfword_multiply(&mut self, op: Op) {
        let word = op.value();
        let half = |value: u32, top: bool| extend(if top { value >> 16 } else { value }, 16, true);
        let multiplier = half(self.r[register(word, 8)], bit(word, 6));
        let product = half(self.r[op.rm()], bit(word, 5)).wrapping_mul(multiplier);
        self.r[op.rn()] = product.wrapping_add(if bit(word, 22) { 0 } else { self.r[op.rd()] });
        self.extra_ticks += alu::multiply_steps(multiplier & 0xFFFF);
    }

    fn extra_transfer(&mut self, op: Op, progress: &mut Progress) -> Result<(), Cause> {
        let (word, rd, base, now) = (op.value(), op.rd(), self.r[op.rn()], progress.now);
        let constant = field(word, 8, 4) << 4 | field(word, 0, 4);
        let offset = if bit(word, 22) {
            constant
        } else {
            self.r[op.rm()]
        };
        let indexed = base.wrapping_add(if bit(word, 23) {
            offset
        } else {
            offset.wrapping_neg()
        });
        let address = if bit(word, 24) { indexed } else { base };
        let (memory, second) = (&mut self.memory, address.wrapping_add(4));
        match (bit(word, 20), field(word, 5, 2)) {
            (true, 2) => self.r[rd] = extend(memory.read_byte(address)?.into(), 8, true),
            (true, kind) => self.r[rd] = extend(memory.read_sized(address, 2)?, 16, kind == 3),
            (false, 1) => memory.store_sized(address, &self.r[rd].to_le_bytes()[..2], now)?,
            (false, 2) => {
                (self.r[rd], self.r[rd + 1]) =
                    (memory.read_word(address)?, memory.read_word(second)?);
                self.extra_ticks += 1;
            }
            (false, _) => {
                memory.store_word_at::<false>(address, self.r[rd], now)?;
                memory.store_word_at::<false>(second, self.r[rd + 1], now)?;
                self.extra_ticks += 1;
            }
        }
        if !bit(word, 24) || bit(word, 21) {
            self.r[op.rn()] = indexed;
        }
        self.extra_ticks += 3;
        Ok(())
    }

    fn write_status(&mut self, word: u32, rm: u32) -> Result<(), Cause> {
        let value = if bit(word, 25) { immediate(word) } else { rm };
        let (flags, control) = (bit(word, 19), bit(word, 16));
        if bit(word, 22) {
            let mask = if flags { 0xFF00_0000 } else { 0 } | if control { 0xFF } else { 0 };
            let saved = self.saved_status(word)?;
            *saved = *saved & !mask | value & mask;
            return Ok(());
        }
        if flags {
            self.flags = Flags::from_status(value);
        }
        if control && self.is_privileged() {
            self.set_control(value);
        }
        Ok(())
    }

    /// The SPSR, which user mode lacks.
    fn saved_status(&mut self, word: u32) -> Result<&mut u32, Cause> {
        self.is_privileged()
            .then_some(&mut self.mode.saved_status)
            .ok_or(Cause::Unpredictable(word))
    }
}

fn immediate(word: u32) -> u32 {
    field(word, 0, 8).rotate_right(field(word, 8, 4) * 2)
}

/// Widens the low `bits` of a value to a word.
fn extend(value: u32, bits: u32, signed: bool) -> u32 {
    let top = value << (32 - bits);
    if signed {
        (top as i32 >> (32 - bits)) as u32
    } else {
        top >> (32 - bits)
    }
}
