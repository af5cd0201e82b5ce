//! Turns an instruction into an [`Op`], refusing what the machine lacks or leaves unpredictable.

use armforth_machines::{Architecture, Machine};

use crate::op::{ALWAYS, Op, Rare, bit, field, kind, register};
use crate::{PC, alu};

/// Decodes the instruction `word`, which lies at `address`.
pub(crate) fn decode(word: u32, address: u32, machine: Machine) -> Op {
    let decoder = Decoder { word, machine };
    match field(word, 28, 4) {
        // Only the ARM2 promises that this condition means "never".
        15 if machine == Machine::A310 => return Op::new(kind::NOTHING, ALWAYS << 28, 0, 0),
        15 => return Op::new(kind::RARE, ALWAYS << 28, Rare::Unpredictable as u32, word),
        _ => {}
    }
    let op = match field(word, 25, 3) {
        0 if word & 0x90 == 0x90 => decoder.multiply_or_extra_transfer(),
        0 | 1 if field(word, 23, 2) == 2 && !bit(word, 20) => decoder.miscellaneous(),
        0 | 1 => decoder.data(),
        3 if bit(word, 4) => decoder.media(),
        2 | 3 => decoder.transfer(),
        4 => decoder.block(),
        5 => {
            let target = address
                .wrapping_add(8)
                .wrapping_add(((word << 8) as i32 >> 6) as u32);
            let kind = if bit(word, 24) {
                kind::CALL
            } else {
                kind::BRANCH
            };
            Ok(Op::new(kind, word, 0, target))
        }
        7 if bit(word, 24) => Ok(decoder.whole(kind::SWI)),
        _ => Err(Rare::Undefined),
    };
    op.unwrap_or_else(|rare| decoder.rare(rare))
}

struct Decoder {
    word: u32,
    machine: Machine,
}

/// An op, or one of the three refusals.
type Decoded = Result<Op, Rare>;

fn unpredictable_if(condition: bool) -> Result<(), Rare> {
    if condition {
        Err(Rare::Unpredictable)
    } else {
        Ok(())
    }
}

fn missing_if(condition: bool) -> Result<(), Rare> {
    if condition {
        Err(Rare::Missing)
    } else {
        Ok(())
    }
}

impl Decoder {
    fn whole(&self, kind: u8) -> Op {
        Op::new(kind, self.word, 0, self.word)
    }

    fn rare(&self, rare: Rare) -> Op {
        Op::new(kind::RARE, self.word, rare as u32, self.word).reading_pc()
    }

    /// An op that reads Rn.
    fn with_base(&self, kind: u8, shift: u32, value: u32) -> Op {
        let op = Op::new(kind, self.word, shift, value);
        if register(self.word, 16) == PC {
            op.reading_pc()
        } else {
            op
        }
    }

    fn before(&self, architecture: Architecture) -> bool {
        self.machine.architecture() < architecture
    }

    /// The register fields at bits 16, 12, 8 and 0: usually Rn, Rd, Rs and Rm.
    fn registers(&self) -> [usize; 4] {
        [16, 12, 8, 0].map(|low| register(self.word, low))
    }

    /// An instruction that came with `architecture`, in which `registers` must not be R15.
    fn later(&self, rare: Rare, architecture: Architecture, registers: &[usize]) -> Decoded {
        missing_if(self.before(architecture))?;
        unpredictable_if(registers.contains(&PC))?;
        Ok(self.rare(rare))
    }

    fn data(&self) -> Decoded {
        let word = self.word;
        let [rn, rd, rs, rm] = self.registers();
        let opcode = field(word, 21, 4) as u8;
        let stray_register = match opcode {
            alu::MOV | alu::MVN => rn != 0,
            _ => alu::only_tests(opcode) && rd != 0 && rd != PC,
        };
        unpredictable_if(stray_register && !self.before(Architecture::V4))?;

        let shift = field(word, 5, 7);
        let (form, shift, value) = if bit(word, 25) {
            let rotation = field(word, 8, 4) * 2;
            (
                kind::IMMEDIATE,
                rotation,
                field(word, 0, 8).rotate_right(rotation),
            )
        } else if bit(word, 4) {
            unpredictable_if([rn, rd, rs, rm].contains(&PC))?;
            (kind::SHIFTED, shift, word)
        } else {
            match (shift & 3, shift >> 2) {
                (0, 0) => (kind::REGISTER, 0, 0),
                (0, amount) => (kind::ROTATED, 32 - amount, u32::MAX << amount),
                (1, amount @ 1..) => (kind::ROTATED, amount, u32::MAX >> amount),
                (3, amount @ 1..) => (kind::ROTATED, amount, u32::MAX),
                _ => (kind::SHIFTED, shift, word),
            }
        };
        let sets_flags = if bit(word, 20) { kind::SETS_FLAGS } else { 0 };
        let kind = kind::DATA | form | sets_flags | opcode;
        let is_move = kind == kind::DATA | kind::REGISTER | alu::MOV;
        Ok(match (rd == PC, form != kind::IMMEDIATE && rm == PC) {
            (false, false) => self.with_base(kind, shift, value),
            (true, false) if is_move => self.whole(kind::JUMP),
            (false, true) if is_move => self.whole(kind::LINK),
            _ => self.rare(Rare::DataWithPc),
        })
    }

    /// Refuses the bad ways to index, which all single transfers share.
    fn check_indexing(&self, register_offset: bool) -> Result<(), Rare> {
        let [rn, rd, _, rm] = self.registers();
        unpredictable_if(register_offset && rm == PC)?;
        let writes_back = !bit(self.word, 24) || bit(self.word, 21);
        let offset_is_base = register_offset && rm == rn && self.before(Architecture::V6);
        unpredictable_if(writes_back && (rn == PC || rn == rd || offset_is_base))
    }

    fn transfer(&self) -> Decoded {
        let word = self.word;
        let of_pc = register(word, 12) == PC;
        self.check_indexing(bit(word, 25))?;
        unpredictable_if(of_pc && bit(word, 22))?;
        let kind = [
            (bit(word, 20), kind::LOAD),
            (bit(word, 22), kind::BYTE),
            (bit(word, 25), kind::REGISTER_OFFSET),
            (bit(word, 24) && bit(word, 21), kind::WRITE_BACK),
            (!bit(word, 24), kind::POST_INDEXED),
            (of_pc, kind::OF_PC),
        ]
        .iter()
        .fold(
            kind::TRANSFER,
            |kind, &(on, bit)| if on { kind | bit } else { kind },
        );
        let (shift, size) = match (bit(word, 25), field(word, 5, 2)) {
            (false, _) => (0, field(word, 0, 12)),
            (true, 0) => (0, 1 << field(word, 7, 5)),
            (true, _) => (field(word, 5, 7), 1),
        };
        Ok(self.with_base(
            kind,
            shift,
            if bit(word, 23) {
                size
            } else {
                size.wrapping_neg()
            },
        ))
    }

    fn block(&self) -> Decoded {
        let word = self.word;
        let (list, base, load) = (field(word, 0, 16), field(word, 16, 4), bit(word, 20));
        unpredictable_if(list == 0 || base as usize == PC)?;
        let overwrites_base = bit(word, 21) && bit(list, base);
        unpredictable_if(overwrites_base && (load || list.trailing_zeros() != base))?;
        Ok(match (bit(word, 22), load) {
            (true, _) => self.rare(Rare::BlockWithCaret),
            (false, true) => Op::new(kind::LOAD_MULTIPLE, word, list.count_ones(), word),
            (false, false) => Op::new(kind::STORE_MULTIPLE, word, list.count_ones(), word),
        })
    }

    fn multiply_or_extra_transfer(&self) -> Decoded {
        let word = self.word;
        if field(word, 5, 2) != 0 {
            return self.extra_transfer();
        }
        let registers @ [high, low, rs, rm] = self.registers();
        let old = self.before(Architecture::V6);
        match field(word, 20, 5) {
            0..=3 => {
                let stray_register = !bit(word, 21) && low != 0 && !self.before(Architecture::V4);
                unpredictable_if(registers.contains(&PC) || old && high == rm || stray_register)?;
                Ok(self.whole(kind::MULTIPLY))
            }
            8..=15 => {
                let op = self.later(Rare::LongMultiply, Architecture::V4, &registers)?;
                unpredictable_if(high == low || old && (rm == high || rm == low))?;
                Ok(op)
            }
            16 | 20 if rs == 0 => {
                // SWP came with the ARM3 and went with ARMv8, so some Pis lack it.
                missing_if(self.machine != Machine::RiscPc)?;
                unpredictable_if(registers.contains(&PC) || high == low || high == rm)?;
                Ok(self.rare(Rare::Swap))
            }
            _ => Err(Rare::Undefined),
        }
    }

    fn extra_transfer(&self) -> Decoded {
        let word = self.word;
        let [rn, rd, rs, rm] = self.registers();
        let (load, register_offset) = (bit(word, 20), !bit(word, 22));
        // The StrongARM has halfwords, but the Risc PC's bus cannot carry them.
        let signed_byte = load && field(word, 5, 2) == 2;
        missing_if(self.before(if signed_byte {
            Architecture::V4
        } else {
            Architecture::V6
        }))?;
        self.check_indexing(register_offset)?;
        unpredictable_if(rd == PC || register_offset && rs != 0)?;
        unpredictable_if(!bit(word, 24) && bit(word, 21))?;
        if !load && bit(word, 6) {
            let writes_back = !bit(word, 24) || bit(word, 21);
            let loads_offset = !bit(word, 5) && register_offset && rm & !1 == rd;
            unpredictable_if(
                rd % 2 == 1 || rd == 14 || writes_back && rn == rd + 1 || loads_offset,
            )?;
        }
        Ok(self.rare(Rare::ExtraTransfer))
    }

    /// What later processors put in place of the comparisons that set no flags.
    fn miscellaneous(&self) -> Decoded {
        use Architecture::{V4, V6};
        let word = self.word;
        let registers @ [_, rd, _, rm] = self.registers();
        let matches = |mask: u32, pattern: u32| word & mask == pattern;
        if matches(0x0FBF_0FFF, 0x010F_0000) {
            self.later(Rare::ReadStatus, V4, &[rd])
        } else if matches(0x0FB0_FFF0, 0x0120_F000) {
            self.later(Rare::WriteStatus, V4, &[rm])
        } else if matches(0x0FB0_F000, 0x0320_F000) {
            self.later(Rare::WriteStatus, V4, &[])
        } else if matches(0x0FFF_FFF0, 0x012F_FF10) {
            self.later(Rare::Exchange, V6, &[])
        } else if matches(0x0FFF_FFF0, 0x012F_FF30) {
            self.later(Rare::Exchange, V6, &[rm])
        } else if matches(0x0FFF_0FF0, 0x016F_0F10) {
            self.later(Rare::CountLeadingZeros, V6, &[rd, rm])
        } else if matches(0x0FF0_0090, 0x0100_0080) || matches(0x0FF0_F090, 0x0160_0080) {
            self.later(Rare::HalfwordMultiply, V6, &registers)
        } else if self.before(V6) || matches(0x0FB0_0000, 0x0300_0000) {
            // Old processors take no trap for these. The first Pi lacks MOVW and MOVT.
            Err(Rare::Missing)
        } else {
            Err(Rare::Undefined)
        }
    }

    fn media(&self) -> Decoded {
        let [_, rd, _, rm] = self.registers();
        let rare = match self.word {
            word if word & 0x0FA0_03F0 == 0x06A0_0070 => Rare::Extend,
            word if word & 0x0FFF_0F70 == 0x06BF_0F30 => Rare::Reverse,
            word if word & 0x0FFF_0FF0 == 0x06FF_0FB0 => Rare::Reverse,
            _ => return Err(Rare::Undefined),
        };
        self.later(rare, Architecture::V6, &[rd, rm])
    }
}
