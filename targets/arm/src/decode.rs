//! Turns words into instructions. Whatever decodes encodes to the same word again.

use crate::encode::immediate;
use crate::{
    Address, AluOp, BlockMode, Cond, Extension, Indexing, Instruction, Op, Operand, Reg, RegList,
    Reversal, Shift, Width,
};

impl Instruction {
    /// The instruction that `word` stands for: `None` if it is undefined, has unused bits set, or
    /// is a later addition that [`Op`] does not have.
    pub fn decode(word: u32) -> Option<Instruction> {
        let word = Word(word);
        Some(Instruction {
            cond: Cond::ALL[word.field(28, 4) as usize],
            op: word.op()?,
        })
    }
}

#[derive(Clone, Copy)]
struct Word(u32);

impl Word {
    fn op(self) -> Option<Op> {
        match self.field(25, 3) {
            0 if self.is(0xF0, 0x90) => self.multiply_or_swap(),
            0 if self.is(0x90, 0x90) => self.extended_transfer(),
            // Later processors use the comparisons that lack S.
            0 | 1 if self.is(0x0190_0000, 0x0100_0000) => self.miscellaneous(),
            0 | 1 => self.data(),
            3 if self.bit(4) => self.media(),
            2 | 3 => Some(self.transfer()),
            4 => Some(Op::Block {
                load: self.bit(20),
                mode: BlockMode::ALL[self.field(23, 2) as usize],
                base: self.reg(16),
                write_back: self.bit(21),
                regs: RegList(self.0 as u16),
                user: self.bit(22),
            }),
            5 => Some(Op::Branch {
                link: self.bit(24),
                offset: ((self.0 << 8) as i32 >> 6) + 8,
            }),
            6 => self.coprocessor_transfer(),
            _ if self.bit(24) => Some(Op::Swi(self.field(0, 24))),
            _ => Some(self.coprocessor_operation()),
        }
    }

    fn data(self) -> Option<Op> {
        let op = AluOp::ALL[self.field(21, 4) as usize];
        let (rd, rn) = (self.reg(12), self.reg(16));
        let stray =
            op.is_move() && rn != Reg::R0 || op.is_comparison() && rd != Reg::R0 && rd != Reg::PC;
        (!stray).then(|| Op::Data {
            op,
            set_flags: self.bit(20),
            rd,
            rn,
            operand: self.second_operand(),
        })
    }

    fn second_operand(self) -> Operand {
        if !self.bit(25) {
            return self.shifted_register();
        }
        let (byte, rotation) = (self.field(0, 8), 2 * self.field(8, 4));
        let value = byte.rotate_right(rotation);
        if immediate(value) == Some(self.field(0, 12)) {
            Operand::Imm(value)
        } else {
            Operand::Rotated(byte as u8, rotation as u8)
        }
    }

    fn shifted_register(self) -> Operand {
        let (rm, shift) = (self.reg(0), Shift::ALL[self.field(5, 2) as usize]);
        match (shift, self.small(7, 5)) {
            _ if self.bit(4) => Operand::ShiftedBy(rm, shift, self.reg(8)),
            (Shift::Ror, 0) => Operand::Rrx(rm),
            (Shift::Lsr | Shift::Asr, 0) => rm.shifted(shift, 32),
            (_, bits) => rm.shifted(shift, bits),
        }
    }

    fn multiply_or_swap(self) -> Option<Op> {
        let (upper, lower, rs, rm) = (self.reg(16), self.reg(12), self.reg(8), self.reg(0));
        let (accumulate, set_flags) = (self.bit(21), self.bit(20));
        match self.field(22, 3) {
            0 if accumulate || lower == Reg::R0 => Some(Op::Multiply {
                set_flags,
                rd: upper,
                rm,
                rs,
                add: accumulate.then_some(lower),
            }),
            2 | 3 => Some(Op::MultiplyLong {
                signed: self.bit(22),
                accumulate,
                set_flags,
                lo: lower,
                hi: upper,
                rm,
                rs,
            }),
            4 | 5 if self.is(0x0030_0F00, 0) => Some(Op::Swap {
                byte: self.bit(22),
                rd: lower,
                rm,
                base: upper,
            }),
            _ => None,
        }
    }

    fn miscellaneous(self) -> Option<Op> {
        let (saved, rd, rm) = (self.bit(22), self.reg(12), self.reg(0));
        if self.is(0x0FBF_0FFF, 0x010F_0000) {
            Some(Op::ReadStatus { saved, rd })
        } else if self.is(0x0FB0_FFF0, 0x0120_F000) || self.is(0x0FB0_F000, 0x0320_F000) {
            // With no fields it is one of the later hints.
            let fields = self.small(16, 4);
            (fields != 0).then(|| Op::WriteStatus {
                saved,
                fields,
                operand: self.second_operand(),
            })
        } else if self.is(0x0FFF_FFD0, 0x012F_FF10) {
            Some(Op::BranchExchange {
                link: self.bit(5),
                rm,
            })
        } else {
            self.is(0x0FFF_0FF0, 0x016F_0F10)
                .then_some(Op::CountLeadingZeros { rd, rm })
        }
    }

    fn media(self) -> Option<Op> {
        let (rn, rd, rm) = (self.reg(16), self.reg(12), self.reg(0));
        if self.is(0x0FA0_03F0, 0x06A0_0070) {
            return Some(Op::Extend {
                kind: Extension::ALL[(2 * self.field(22, 1) + self.field(20, 1)) as usize],
                rd,
                add: (rn != Reg::PC).then_some(rn),
                rm,
                rotation: 8 * self.small(10, 2),
            });
        }
        let kind = match self.0 & 0x0FFF_0FF0 {
            0x06BF_0F30 => Reversal::Word,
            0x06BF_0FB0 => Reversal::Halves,
            0x06FF_0FB0 => Reversal::SignedHalf,
            _ => return None,
        };
        Some(Op::Reverse { kind, rd, rm })
    }

    fn transfer(self) -> Op {
        let offset = if self.bit(25) {
            self.shifted_register()
        } else {
            Operand::Imm(self.field(0, 12))
        };
        let width = if self.bit(22) {
            Width::Byte
        } else {
            Width::Word
        };
        Op::Transfer {
            load: self.bit(20),
            width,
            rd: self.reg(12),
            address: self.address(offset),
        }
    }

    fn extended_transfer(self) -> Option<Op> {
        let load = self.bit(20);
        let width = match self.field(5, 2) {
            1 => Width::Half,
            2 if load => Width::SignedByte,
            3 if load => Width::SignedHalf,
            _ => return None,
        };
        let address = self.address(match self.field(8, 4) {
            high if self.bit(22) => Operand::Imm(high << 4 | self.field(0, 4)),
            0 => Operand::Reg(self.reg(0)),
            _ => return None,
        });
        (address.indexing != Indexing::PostUser).then_some(Op::Transfer {
            load,
            width,
            rd: self.reg(12),
            address,
        })
    }

    fn address(self, offset: Operand) -> Address {
        let indexing = match (self.bit(24), self.bit(21)) {
            (true, false) => Indexing::Offset,
            (true, true) => Indexing::Pre,
            (false, false) => Indexing::Post,
            (false, true) => Indexing::PostUser,
        };
        Address {
            base: self.reg(16),
            offset,
            subtract: !self.bit(23),
            indexing,
        }
    }

    fn coprocessor_transfer(self) -> Option<Op> {
        let address = self.address(Operand::Imm(4 * self.field(0, 8)));
        // Here post-indexing has the write-back bit set.
        let address = match address.indexing {
            Indexing::Post => return None,
            Indexing::PostUser => address.with(Indexing::Post),
            _ => address,
        };
        Some(Op::CoprocessorTransfer {
            load: self.bit(20),
            long: self.bit(22),
            coprocessor: self.small(8, 4),
            crd: self.small(12, 4),
            address,
        })
    }

    fn coprocessor_operation(self) -> Op {
        let (coprocessor, info) = (self.small(8, 4), self.small(5, 3));
        let (crn, crm) = (self.small(16, 4), self.small(0, 4));
        if self.bit(4) {
            Op::CoprocessorRegister {
                load: self.bit(20),
                coprocessor,
                opcode: self.small(21, 3),
                rd: self.reg(12),
                crn,
                crm,
                info,
            }
        } else {
            Op::CoprocessorData {
                coprocessor,
                opcode: self.small(20, 4),
                crd: self.small(12, 4),
                crn,
                crm,
                info,
            }
        }
    }

    fn is(self, mask: u32, pattern: u32) -> bool {
        self.0 & mask == pattern
    }

    fn bit(self, position: u32) -> bool {
        self.field(position, 1) != 0
    }

    fn field(self, position: u32, bits: u32) -> u32 {
        self.0 >> position & ((1 << bits) - 1)
    }

    fn small(self, position: u32, bits: u32) -> u8 {
        self.field(position, bits) as u8
    }

    fn reg(self, position: u32) -> Reg {
        Reg::new(self.0 >> position)
    }
}
