//! The hot loop, and the instructions that programs spend their time in.
//!
//! Everything here is inlined into [`Cpu::interpret`], once for each kind of op, so the tests of
//! `KIND` cost nothing at run time. While an instruction runs, R15 is its address plus 8.

use armforth_machines::Machine;

use crate::decode::decode;
use crate::op::{Op, bit, field, kind, register};
use crate::{Cause, Cpu, Event, Flags, LR, PC, alu};

/// The state that changes with every instruction, apart so that it stays in host registers.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    /// The address of the next instruction.
    pub next: u32,
    /// The instruction count, the current one included.
    pub now: u64,
    pub extra_ticks: u64,
}

/// Why an op did not simply finish.
enum Break {
    Swi,
    Undecoded,
    Fault(Cause),
}

impl From<Cause> for Break {
    #[inline(always)]
    fn from(cause: Cause) -> Break {
        Break::Fault(cause)
    }
}

/// A `match` on an op's kind that calls `step` with that kind as a constant.
macro_rules! dispatch {
    ($cpu:ident, $op:ident, $progress:expr; $($kind:literal)*) => {
        match $op.kind() {
            $($kind => $cpu.step::<$kind>($op, $progress),)*
            _ => Err(Break::Undecoded),
        }
    };
}

impl Cpu {
    #[inline(never)]
    pub(crate) fn interpret(&mut self, budget: u64) -> Event {
        self.memory.prepare_to_run();
        let mut progress = Progress {
            next: self.r[PC],
            now: self.memory.now,
            extra_ticks: self.extra_ticks,
        };
        let end = progress.now.saturating_add(budget);
        let event = 'run: loop {
            if progress.now == end {
                break Event::BudgetUsed;
            }
            let address = progress.next;
            let mut op = self.memory.cached_op(address);
            progress.now += 1;
            progress.next = address.wrapping_add(4);
            self.r[PC] = address.wrapping_add(8);
            let cause = loop {
                if op.is_conditional() && !self.flags.satisfy(op.condition()) {
                    continue 'run;
                }
                match self.dispatch(op, &mut progress) {
                    Ok(()) => continue 'run,
                    Err(Break::Swi) => break 'run Event::Swi(field(op.value(), 0, 24)),
                    Err(Break::Fault(cause)) => break cause,
                    Err(Break::Undecoded) => {
                        match self.decode_at(progress.next.wrapping_sub(4), progress.now) {
                            Ok(decoded) => op = decoded,
                            Err(cause) => break cause,
                        }
                    }
                }
            };
            progress.next = progress.next.wrapping_sub(4);
            break Event::Fault(cause);
        };
        (self.r[PC], self.memory.now) = (progress.next, progress.now);
        self.extra_ticks = progress.extra_ticks;
        event
    }

    /// Fills a slot of the cache, unless real hardware might run what was there before.
    #[cold]
    fn decode_at(&mut self, address: u32, now: u64) -> Result<Op, Cause> {
        let synchronised_at = self.memory.synchronised_at;
        let (word, slot) = self.memory.fetch(address)?;
        let old = Op(*slot);
        if old.kind() == kind::WRITTEN && old.time() > synchronised_at {
            if self.machine.has_split_caches() {
                return Err(Cause::Unsynchronised);
            } else if old.time() + 2 >= now && old.time() > self.jumped_at {
                return Err(Cause::Prefetched);
            }
        }
        let op = decode(word, address, self.machine);
        *slot = op.0;
        Ok(op)
    }

    /// The list holds every kind that `decode` makes.
    #[inline(always)]
    fn dispatch(&mut self, op: Op, progress: &mut Progress) -> Result<(), Break> {
        dispatch!(self, op, progress;
            2 3 4 5 6 7 8 9 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87
            96 97 100 101 104 105 108 109 112 113 116 117 128 129 130 131 132 133 134 135 140 141
            142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163
            164 165 166 167 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189
            190 191 192 193 194 195 196 197 198 199 204 205 206 207 208 209 210 211 212 213 214 215
            216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 236 237 238 239 240 241
            242 243 244 245 246 247 248 249 250 251 252 253 254 255
        )
    }

    #[inline(always)]
    fn step<const KIND: u8>(&mut self, op: Op, progress: &mut Progress) -> Result<(), Break> {
        if const { KIND >= kind::DATA } {
            self.data::<KIND>(op, progress);
        } else if const { KIND >= kind::TRANSFER } {
            self.transfer::<KIND>(op, progress)?;
        } else {
            match KIND {
                kind::BRANCH => self.branch(op.value(), progress),
                kind::CALL => {
                    self.r[LR] = self.link_value(progress.next);
                    self.branch(op.value(), progress);
                }
                kind::JUMP => self.branch(self.r[op.rm()], progress),
                kind::SWI => {
                    self.branch(progress.next, progress);
                    return Err(Break::Swi);
                }
                kind::MULTIPLY => self.multiply(op.value(), progress),
                kind::LOAD_MULTIPLE => _ = self.load_multiple(op.value(), progress)?,
                kind::STORE_MULTIPLE => self.store_multiple(op.value(), progress)?,
                _ => *progress = self.rare(op, *progress)?,
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn branch(&mut self, target: u32, progress: &mut Progress) {
        progress.next = target & self.pc_mask;
        progress.extra_ticks += 3;
        self.jumped_at = progress.now;
    }

    #[inline(always)]
    fn data<const KIND: u8>(&mut self, op: Op, progress: &mut Progress) {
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
            kind::SHIFTED => alu::shift_by_constant(rm, op.shift(), carry),
            _ => {
                progress.extra_ticks += 1;
                alu::shift_by(
                    rm,
                    op.shift(),
                    self.r[register(op.value(), 0)] & 0xFF,
                    carry,
                )
            }
        };
        let (result, flags) = alu::operate(KIND & 15, self.r[op.rn()], operand, self.flags);
        if KIND & kind::SETS_FLAGS != 0 {
            self.flags = flags;
        }
        if !alu::only_tests(KIND & 15) {
            self.r[op.rd()] = result;
        }
    }

    #[inline(always)]
    fn transfer<const KIND: u8>(&mut self, op: Op, progress: &mut Progress) -> Result<(), Cause> {
        let offset = if KIND & kind::REGISTER_OFFSET == 0 {
            op.value()
        } else {
            let (size, _) = alu::shift_by_constant(self.r[op.rm()], op.shift(), self.flags.c());
            (size ^ op.value()).wrapping_sub(op.value())
        };
        let base = self.r[op.rn()];
        let indexed = base.wrapping_add(offset);
        let address = if KIND & kind::POST_INDEXED == 0 {
            indexed
        } else {
            base
        };
        let (rd, now) = (op.rd(), progress.now);
        match (
            KIND & kind::LOAD != 0,
            KIND & kind::BYTE != 0,
            KIND & kind::OF_PC != 0,
        ) {
            (true, true, _) => self.r[rd] = self.memory.read_byte(address)?.into(),
            (true, _, false) => self.r[rd] = self.memory.read_word(address)?,
            (true, _, true) => self.branch(self.memory.read_word(address)?, progress),
            (false, true, _) => self.memory.store_byte_at(address, self.r[rd] as u8, now)?,
            (false, _, false) => self.memory.store_word_at(address, self.r[rd], now)?,
            (false, _, true) => self.memory.store_word_at(address, self.stored_pc(), now)?,
        }
        if KIND & (kind::WRITE_BACK | kind::POST_INDEXED) != 0 {
            self.r[op.rn()] = indexed;
        }
        progress.extra_ticks += 3;
        Ok(())
    }

    fn stored_pc(&self) -> u32 {
        self.link_value(self.r[PC] + if self.machine == Machine::A310 { 4 } else { 0 })
    }

    /// The lowest address that LDM or STM uses, the base that it leaves, and its extra ticks.
    #[inline(always)]
    fn block(&self, word: u32) -> (u32, u32, u64) {
        let (base, count) = (self.r[register(word, 16)], field(word, 0, 16).count_ones());
        let (before, up) = (bit(word, 24), bit(word, 23));
        let moved = if up {
            base.wrapping_add(4 * count)
        } else {
            base.wrapping_sub(4 * count)
        };
        let lowest = if up { base } else { moved }.wrapping_add(if before == up { 4 } else { 0 });
        (
            lowest,
            if bit(word, 21) { moved } else { base },
            u64::from(count) + 2,
        )
    }

    /// Returns the last word loaded.
    #[inline(always)]
    pub(crate) fn load_multiple(
        &mut self,
        word: u32,
        progress: &mut Progress,
    ) -> Result<u32, Cause> {
        let (mut address, new_base, ticks) = self.block(word);
        let (mut list, mut value) = (field(word, 0, 16), 0);
        while list != 0 {
            value = self.memory.read_word(address)?;
            self.r[list.trailing_zeros() as usize & 15] = value;
            (address, list) = (address.wrapping_add(4), list & (list - 1));
        }
        if bit(word, 21) {
            self.r[register(word, 16)] = new_base;
        }
        if bit(word, PC as u32) {
            self.branch(value, progress);
        }
        progress.extra_ticks += ticks;
        Ok(value)
    }

    #[inline(always)]
    pub(crate) fn store_multiple(
        &mut self,
        word: u32,
        progress: &mut Progress,
    ) -> Result<(), Cause> {
        let (mut address, new_base, ticks) = self.block(word);
        let mut list = field(word, 0, 16);
        if bit(word, PC as u32) {
            self.r[PC] = self.stored_pc();
        }
        while list != 0 {
            let value = self.r[list.trailing_zeros() as usize & 15];
            self.memory.store_word_at(address, value, progress.now)?;
            (address, list) = (address.wrapping_add(4), list & (list - 1));
        }
        self.r[register(word, 16)] = new_base;
        progress.extra_ticks += ticks;
        Ok(())
    }

    #[inline(always)]
    fn multiply(&mut self, word: u32, progress: &mut Progress) {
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
        progress.extra_ticks += alu::multiply_steps(multiplier);
    }

    /// Before ARMv5 a multiplication leaves C meaningless, so here it is sure to change.
    pub(crate) fn set_multiply_flags(&mut self, result: u32) {
        let carry = self.flags.c() ^ (self.machine != Machine::Pi);
        self.flags = Flags::of(result, carry, self.flags.v());
    }
}
