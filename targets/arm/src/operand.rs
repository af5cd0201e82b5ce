//! Second operands, which pass through the barrel shifter, and the addresses of loads and stores.

use crate::{Reg, RegList};

/// The second operand of data processing, or the offset in an [`Address`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operand {
    /// A constant: see [`immediate_fits`](crate::immediate_fits).
    Imm(u32),
    /// A byte rotated right by an even number of bits, where that is not the usual encoding of the
    /// value. The choice shows in the carry flag.
    Rotated(u8, u8),
    /// A register as it is.
    Reg(Reg),
    /// A register shifted by a constant: up to 31, or 32 for `Lsr` and `Asr`. Zero is no shift.
    Shifted(Reg, Shift, u8),
    /// A register shifted by the low byte of another.
    ShiftedBy(Reg, Shift, Reg),
    /// A register rotated right by one bit, through the carry flag.
    Rrx(Reg),
}

impl Operand {
    /// The registers that it reads.
    pub fn regs(self) -> RegList {
        match self {
            Operand::Imm(_) | Operand::Rotated(..) => RegList::EMPTY,
            Operand::Reg(rm) | Operand::Shifted(rm, ..) | Operand::Rrx(rm) => rm.into(),
            Operand::ShiftedBy(rm, _, rs) => [rm, rs].into(),
        }
    }
}

impl From<Reg> for Operand {
    fn from(reg: Reg) -> Operand {
        Operand::Reg(reg)
    }
}

impl From<u32> for Operand {
    fn from(value: u32) -> Operand {
        Operand::Imm(value)
    }
}

impl From<i32> for Operand {
    fn from(value: i32) -> Operand {
        Operand::Imm(value as u32)
    }
}

/// What the barrel shifter does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shift {
    /// Left.
    Lsl,
    /// Right, bringing in zeros.
    Lsr,
    /// Right, copying the sign.
    Asr,
    /// Rotate right.
    Ror,
}

impl Shift {
    /// Every one, in the order of their encodings.
    pub const ALL: [Shift; 4] = {
        use Shift::*;
        [Lsl, Lsr, Asr, Ror]
    };

    /// How assembly language spells it.
    pub fn name(self) -> &'static str {
        ["lsl", "lsr", "asr", "ror"][self as usize]
    }
}

impl Reg {
    /// This register shifted by a constant, as an operand.
    pub const fn shifted(self, shift: Shift, bits: u8) -> Operand {
        if bits == 0 {
            Operand::Reg(self)
        } else {
            Operand::Shifted(self, shift, bits)
        }
    }

    /// `self, lsl #bits`.
    pub const fn lsl(self, bits: u8) -> Operand {
        self.shifted(Shift::Lsl, bits)
    }

    /// `self, lsr #bits`.
    pub const fn lsr(self, bits: u8) -> Operand {
        self.shifted(Shift::Lsr, bits)
    }

    /// `self, asr #bits`.
    pub const fn asr(self, bits: u8) -> Operand {
        self.shifted(Shift::Asr, bits)
    }

    /// `self, ror #bits`.
    pub const fn ror(self, bits: u8) -> Operand {
        self.shifted(Shift::Ror, bits)
    }
}

/// Where a load or store goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Address {
    /// The register that the offset is added to.
    pub base: Reg,
    /// A number of bytes, or a register that may be shifted by a constant.
    pub offset: Operand,
    /// Whether the offset is taken away instead.
    pub subtract: bool,
    /// When the offset applies, and whether the base keeps it.
    pub indexing: Indexing,
}

/// When the offset of an [`Address`] applies, and whether the base keeps it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Indexing {
    /// `[base, offset]`.
    Offset,
    /// `[base, offset]!`.
    Pre,
    /// `[base], offset`.
    Post,
    /// `[base], offset` with the `T` suffix, which accesses memory as user mode would.
    PostUser,
}

impl Address {
    /// `[base, #bytes]`.
    pub const fn offset(base: Reg, bytes: i32) -> Address {
        Address {
            base,
            offset: Operand::Imm(bytes.unsigned_abs()),
            subtract: bytes < 0,
            indexing: Indexing::Offset,
        }
    }

    /// `[base, #bytes]!`.
    pub const fn pre(base: Reg, bytes: i32) -> Address {
        Address::offset(base, bytes).with(Indexing::Pre)
    }

    /// `[base], #bytes`.
    pub const fn post(base: Reg, bytes: i32) -> Address {
        Address::offset(base, bytes).with(Indexing::Post)
    }

    /// `[base, index]`, where the index is a register, shifted or not.
    pub fn indexed(base: Reg, index: impl Into<Operand>) -> Address {
        Address {
            offset: index.into(),
            ..Address::from(base)
        }
    }

    /// The same with the offset's sign changed.
    pub const fn negated(self) -> Address {
        Address {
            subtract: !self.subtract,
            ..self
        }
    }

    /// The same with other indexing.
    pub const fn with(self, indexing: Indexing) -> Address {
        Address { indexing, ..self }
    }

    /// Whether the base register changes.
    pub const fn writes_back(self) -> bool {
        !matches!(self.indexing, Indexing::Offset)
    }

    /// The signed offset, if it is a constant.
    pub const fn displacement(self) -> Option<i32> {
        match self.offset {
            Operand::Imm(bytes) if self.subtract => Some((bytes as i32).wrapping_neg()),
            Operand::Imm(bytes) => Some(bytes as i32),
            _ => None,
        }
    }
}

impl From<Reg> for Address {
    fn from(base: Reg) -> Address {
        Address::offset(base, 0)
    }
}
