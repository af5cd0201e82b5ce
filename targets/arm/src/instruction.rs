//! What an instruction is made of. `build.rs` has the short ways to make one.

use crate::{Address, Operand, Reg, RegList};

/// An ARM instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Instruction {
    /// When it is executed.
    pub cond: Cond,
    /// What it does.
    pub op: Op,
}

/// What an instruction does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Op {
    /// Data processing.
    Data {
        /// The operation.
        op: AluOp,
        /// The `S` suffix. Comparisons always have it.
        set_flags: bool,
        /// The result. A comparison has R0 here, or PC in its `P` form.
        rd: Reg,
        /// The first operand. `MOV` and `MVN` have R0 here.
        rn: Reg,
        /// The second operand.
        operand: Operand,
    },
    /// `MUL` and `MLA`.
    Multiply {
        /// The `S` suffix.
        set_flags: bool,
        /// The result.
        rd: Reg,
        /// The multiplicand.
        rm: Reg,
        /// The multiplier, whose size sets the time taken.
        rs: Reg,
        /// What `MLA` adds.
        add: Option<Reg>,
    },
    /// `UMULL`, `SMULL`, `UMLAL` and `SMLAL`.
    MultiplyLong {
        /// Whether the operands are signed.
        signed: bool,
        /// Whether the product is added to `hi:lo`.
        accumulate: bool,
        /// The `S` suffix.
        set_flags: bool,
        /// The low word of the result.
        lo: Reg,
        /// The high word of the result.
        hi: Reg,
        /// The multiplicand.
        rm: Reg,
        /// The multiplier.
        rs: Reg,
    },
    /// `LDR` and `STR` at every width.
    Transfer {
        /// Load rather than store.
        load: bool,
        /// How much is moved.
        width: Width,
        /// The register loaded or stored.
        rd: Reg,
        /// Where in memory.
        address: Address,
    },
    /// `LDM` and `STM`.
    Block {
        /// Load rather than store.
        load: bool,
        /// Where the words lie relative to the base.
        mode: BlockMode,
        /// Holds the address.
        base: Reg,
        /// The `!`: the base moves past the words.
        write_back: bool,
        /// The registers moved.
        regs: RegList,
        /// The `^`: user-mode registers, or the flags too if PC is loaded.
        user: bool,
    },
    /// `B` and `BL`.
    Branch {
        /// Whether LR gets the return address.
        link: bool,
        /// Bytes from this instruction (not from PC) to the destination.
        offset: i32,
    },
    /// A call to the operating system, with its 24-bit number.
    Swi(u32),
    /// `SWP` and `SWPB`.
    Swap {
        /// A byte rather than a word.
        byte: bool,
        /// Gets the old contents.
        rd: Reg,
        /// The new contents.
        rm: Reg,
        /// Holds the address.
        base: Reg,
    },
    /// `MRS`.
    ReadStatus {
        /// SPSR rather than CPSR.
        saved: bool,
        /// The result.
        rd: Reg,
    },
    /// `MSR`.
    WriteStatus {
        /// SPSR rather than CPSR.
        saved: bool,
        /// Which bytes are written: bit 0 for `c`, then `x`, `s` and `f`.
        fields: u8,
        /// An immediate or an unshifted register.
        operand: Operand,
    },
    /// `BX`, and `BLX` with a register.
    BranchExchange {
        /// Whether LR gets the return address.
        link: bool,
        /// Holds the destination.
        rm: Reg,
    },
    /// `CLZ`.
    CountLeadingZeros {
        /// The result.
        rd: Reg,
        /// The source.
        rm: Reg,
    },
    /// `SXTB`, `UXTAH` and their like.
    Extend {
        /// What is extended, and how.
        kind: Extension,
        /// The result.
        rd: Reg,
        /// What the `A` forms add.
        add: Option<Reg>,
        /// The source.
        rm: Reg,
        /// Bits by which the source is first rotated right: 0, 8, 16 or 24.
        rotation: u8,
    },
    /// `REV`, `REV16` and `REVSH`.
    Reverse {
        /// Which bytes change places.
        kind: Reversal,
        /// The result.
        rd: Reg,
        /// The source.
        rm: Reg,
    },
    /// `CDP`.
    CoprocessorData {
        /// Which coprocessor, 0 to 15.
        coprocessor: u8,
        /// The operation, 0 to 15.
        opcode: u8,
        /// The coprocessor's result register.
        crd: u8,
        /// Its first operand register.
        crn: u8,
        /// Its second operand register.
        crm: u8,
        /// More about the operation, 0 to 7.
        info: u8,
    },
    /// `MRC` and `MCR`.
    CoprocessorRegister {
        /// `MRC`: `rd` is written.
        load: bool,
        /// Which coprocessor, 0 to 15.
        coprocessor: u8,
        /// The operation, 0 to 7.
        opcode: u8,
        /// The ARM's register. In `MRC`, PC stands for the flags.
        rd: Reg,
        /// The coprocessor's first register.
        crn: u8,
        /// Its second register.
        crm: u8,
        /// More about the operation, 0 to 7.
        info: u8,
    },
    /// `LDC` and `STC`.
    CoprocessorTransfer {
        /// Load rather than store.
        load: bool,
        /// The `L` suffix.
        long: bool,
        /// Which coprocessor, 0 to 15.
        coprocessor: u8,
        /// The coprocessor's register.
        crd: u8,
        /// Where in memory: the offset is a multiple of 4, up to 1020.
        address: Address,
    },
}

/// The state of the flags in which an instruction is executed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cond {
    /// Equal: Z set.
    Eq,
    /// Not equal: Z clear.
    Ne,
    /// Unsigned higher or the same: C set.
    Cs,
    /// Unsigned lower: C clear.
    Cc,
    /// Negative: N set.
    Mi,
    /// Not negative: N clear.
    Pl,
    /// Overflow or error: V set.
    Vs,
    /// No overflow: V clear.
    Vc,
    /// Unsigned higher.
    Hi,
    /// Unsigned lower or the same.
    Ls,
    /// Signed greater or equal.
    Ge,
    /// Signed less.
    Lt,
    /// Signed greater.
    Gt,
    /// Signed less or equal.
    Le,
    /// Always.
    Al,
    /// Never on old processors; other instructions on new ones.
    Nv,
}

impl Cond {
    /// Every one, in the order of their encodings.
    pub const ALL: [Cond; 16] = {
        use Cond::*;
        [
            Eq, Ne, Cs, Cc, Mi, Pl, Vs, Vc, Hi, Ls, Ge, Lt, Gt, Le, Al, Nv,
        ]
    };

    /// How assembly language spells it, which for `Al` is not at all.
    pub fn name(self) -> &'static str {
        [
            "eq", "ne", "cs", "cc", "mi", "pl", "vs", "vc", "hi", "ls", "ge", "lt", "gt", "le", "",
            "nv",
        ][self as usize]
    }

    /// The condition that holds exactly when this one does not.
    pub const fn inverse(self) -> Cond {
        Cond::ALL[self as usize ^ 1]
    }

    /// The condition that means the same once the operands of `CMP` change places, if there is one.
    pub const fn swapped(self) -> Option<Cond> {
        use Cond::*;
        Some(match self {
            Eq | Ne | Al | Nv => self,
            Cs => Ls,
            Ls => Cs,
            Cc => Hi,
            Hi => Cc,
            Ge => Le,
            Le => Ge,
            Lt => Gt,
            Gt => Lt,
            Mi | Pl | Vs | Vc => return None,
        })
    }
}

/// A data-processing operation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum AluOp {
    /// `rn & operand`.
    And,
    /// `rn ^ operand`.
    Eor,
    /// `rn - operand`.
    Sub,
    /// `operand - rn`.
    Rsb,
    /// `rn + operand`.
    Add,
    /// `rn + operand + C`.
    Adc,
    /// `rn - operand - !C`.
    Sbc,
    /// `operand - rn - !C`.
    Rsc,
    /// The flags of `And`.
    Tst,
    /// The flags of `Eor`.
    Teq,
    /// The flags of `Sub`.
    Cmp,
    /// The flags of `Add`.
    Cmn,
    /// `rn | operand`.
    Orr,
    /// `operand`.
    Mov,
    /// `rn & !operand`.
    Bic,
    /// `!operand`.
    Mvn,
}

impl AluOp {
    /// Every one, in the order of their encodings.
    pub const ALL: [AluOp; 16] = {
        use AluOp::*;
        [
            And, Eor, Sub, Rsb, Add, Adc, Sbc, Rsc, Tst, Teq, Cmp, Cmn, Orr, Mov, Bic, Mvn,
        ]
    };

    /// How assembly language spells it.
    pub fn name(self) -> &'static str {
        [
            "and", "eor", "sub", "rsb", "add", "adc", "sbc", "rsc", "tst", "teq", "cmp", "cmn",
            "orr", "mov", "bic", "mvn",
        ][self as usize]
    }

    /// Whether it only sets the flags.
    pub const fn is_comparison(self) -> bool {
        matches!(self, AluOp::Tst | AluOp::Teq | AluOp::Cmp | AluOp::Cmn)
    }

    /// Whether it has no first operand.
    pub const fn is_move(self) -> bool {
        matches!(self, AluOp::Mov | AluOp::Mvn)
    }

    /// Whether it takes C from the shifter and leaves V alone.
    pub const fn is_logical(self) -> bool {
        use AluOp::*;
        matches!(self, And | Eor | Tst | Teq | Orr | Mov | Bic | Mvn)
    }

    /// The operation and immediate that give the same result from the negated or inverted `value`.
    /// The carry flag can differ.
    pub const fn flipped(self, value: u32) -> Option<(AluOp, u32)> {
        use AluOp::*;
        Some(match self {
            Mov => (Mvn, !value),
            Mvn => (Mov, !value),
            And => (Bic, !value),
            Bic => (And, !value),
            Adc => (Sbc, !value),
            Sbc => (Adc, !value),
            Add => (Sub, value.wrapping_neg()),
            Sub => (Add, value.wrapping_neg()),
            Cmp => (Cmn, value.wrapping_neg()),
            Cmn => (Cmp, value.wrapping_neg()),
            Eor | Rsb | Rsc | Tst | Teq | Orr => return None,
        })
    }
}

/// How much a load or store moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Width {
    /// Four bytes.
    Word,
    /// One byte, zero-extended.
    Byte,
    /// Two bytes, zero-extended.
    Half,
    /// One byte, sign-extended. Loads only.
    SignedByte,
    /// Two bytes, sign-extended. Loads only.
    SignedHalf,
}

impl Width {
    /// Every one.
    pub const ALL: [Width; 5] = {
        use Width::*;
        [Word, Byte, Half, SignedByte, SignedHalf]
    };

    /// What follows `ldr` or `str`.
    pub fn name(self) -> &'static str {
        ["", "b", "h", "sb", "sh"][self as usize]
    }

    /// Whether ARMv4 added it. Those have short offsets and no shifts.
    pub const fn is_extended(self) -> bool {
        !matches!(self, Width::Word | Width::Byte)
    }

    /// The largest immediate offset, in either direction.
    pub const fn max_offset(self) -> u32 {
        if self.is_extended() { 255 } else { 4095 }
    }
}

/// Where the words of an `LDM` or `STM` lie relative to its base.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum BlockMode {
    /// Decrement after.
    Da,
    /// Increment after: pops a full descending stack.
    Ia,
    /// Decrement before: pushes on a full descending stack.
    Db,
    /// Increment before.
    Ib,
}

impl BlockMode {
    /// Every one, in the order of their encodings.
    pub const ALL: [BlockMode; 4] = {
        use BlockMode::*;
        [Da, Ia, Db, Ib]
    };

    /// How assembly language spells it.
    pub fn name(self) -> &'static str {
        ["da", "ia", "db", "ib"][self as usize]
    }
}

/// The kinds of extension to a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Extension {
    /// `SXTB`.
    SignedByte,
    /// `SXTH`.
    SignedHalf,
    /// `UXTB`.
    UnsignedByte,
    /// `UXTH`.
    UnsignedHalf,
}

impl Extension {
    /// Every one, in the order of their encodings.
    pub const ALL: [Extension; 4] = {
        use Extension::*;
        [SignedByte, SignedHalf, UnsignedByte, UnsignedHalf]
    };

    /// The mnemonic, with or without addition.
    pub fn name(self, adds: bool) -> &'static str {
        let names = if adds {
            ["sxtab", "sxtah", "uxtab", "uxtah"]
        } else {
            ["sxtb", "sxth", "uxtb", "uxth"]
        };
        names[self as usize]
    }
}

/// The kinds of byte reversal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reversal {
    /// `REV`: all four bytes.
    Word,
    /// `REV16`: the bytes of each halfword.
    Halves,
    /// `REVSH`: the bytes of the low halfword, which is then sign-extended.
    SignedHalf,
}

impl Reversal {
    /// Every one, in the order of their encodings.
    pub const ALL: [Reversal; 3] = {
        use Reversal::*;
        [Word, Halves, SignedHalf]
    };

    /// How assembly language spells it.
    pub fn name(self) -> &'static str {
        ["rev", "rev16", "revsh"][self as usize]
    }
}
