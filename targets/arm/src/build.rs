//! Short ways to make instructions. Nothing is checked until [`Instruction::encode`].

use crate::{
    Addr, Address, AluOp, BlockMode, Cond, Instruction, Op, Operand, Reg, RegList, Width,
    immediate_fits,
};

impl From<Op> for Instruction {
    fn from(op: Op) -> Instruction {
        Instruction { cond: Cond::Al, op }
    }
}

/// Defines a constructor for each data-processing operation that has a result and two operands.
macro_rules! binary {
    ($($name:ident $op:ident)*) => {$(
        #[doc = concat!("`", stringify!($name), " rd, rn, operand`.")]
        pub fn $name(rd: Reg, rn: Reg, operand: impl Into<Operand>) -> Instruction {
            Instruction::data(AluOp::$op, rd, rn, operand)
        }
    )*};
}

/// Defines a constructor for each data-processing operation that names one register.
macro_rules! unary {
    ($($name:ident $op:ident)*) => {$(
        #[doc = concat!("`", stringify!($name), " reg, operand`.")]
        pub fn $name(reg: Reg, operand: impl Into<Operand>) -> Instruction {
            Instruction::data(AluOp::$op, reg, reg, operand)
        }
    )*};
}

/// Defines a constructor for each load and store.
macro_rules! transfer {
    ($($name:ident $load:literal $width:ident)*) => {$(
        #[doc = concat!("`", stringify!($name), " rd, address`.")]
        pub fn $name(rd: Reg, address: impl Into<Address>) -> Instruction {
            Op::Transfer { load: $load, width: Width::$width, rd, address: address.into() }.into()
        }
    )*};
}

/// Defines a constructor for each long multiplication.
macro_rules! long {
    ($($name:ident $signed:literal $accumulate:literal)*) => {$(
        #[doc = concat!("`", stringify!($name), " lo, hi, rm, rs`.")]
        pub fn $name(lo: Reg, hi: Reg, rm: Reg, rs: Reg) -> Instruction {
            Op::MultiplyLong { signed: $signed, accumulate: $accumulate, set_flags: false, lo, hi, rm, rs }.into()
        }
    )*};
}

impl Instruction {
    /// The same instruction under a condition.
    pub const fn when(self, cond: Cond) -> Instruction {
        Instruction { cond, ..self }
    }

    /// The same with the `S` suffix. Only data processing and multiplication have one.
    pub const fn setting_flags(mut self) -> Instruction {
        if let Op::Data { set_flags, .. }
        | Op::Multiply { set_flags, .. }
        | Op::MultiplyLong { set_flags, .. } = &mut self.op
        {
            *set_flags = true;
        }
        self
    }

    /// The same `LDM` or `STM` with `!`.
    pub const fn writing_back(mut self) -> Instruction {
        if let Op::Block { write_back, .. } = &mut self.op {
            *write_back = true;
        }
        self
    }

    /// The same, except that an immediate that does not fit is negated or inverted if that
    /// fits: `mov r0, #-1` becomes `mvn r0, #0`. See [`AluOp::flipped`].
    pub fn fitted(mut self) -> Instruction {
        if let Op::Data {
            op,
            operand: Operand::Imm(value),
            ..
        } = &mut self.op
            && !immediate_fits(*value)
            && let Some(flipped) = op.flipped(*value)
            && immediate_fits(flipped.1)
        {
            (*op, *value) = flipped;
        }
        self
    }

    /// Any data processing. A comparison ignores `rd`, and a move `rn`.
    pub fn data(op: AluOp, rd: Reg, rn: Reg, operand: impl Into<Operand>) -> Instruction {
        Op::Data {
            op,
            set_flags: op.is_comparison(),
            rd: if op.is_comparison() { Reg::R0 } else { rd },
            rn: if op.is_move() { Reg::R0 } else { rn },
            operand: operand.into(),
        }
        .into()
    }

    binary!(and And eor Eor sub Sub rsb Rsb add Add adc Adc sbc Sbc rsc Rsc orr Orr bic Bic);
    unary!(mov Mov mvn Mvn tst Tst teq Teq cmp Cmp cmn Cmn);
    transfer!(ldr true Word ldrb true Byte ldrh true Half ldrsb true SignedByte ldrsh true SignedHalf);
    transfer!(str false Word strb false Byte strh false Half);
    long!(umull false false smull true false umlal false true smlal true true);

    /// `mov r0, r0`, which does nothing on every ARM.
    pub fn nop() -> Instruction {
        Instruction::mov(Reg::R0, Reg::R0)
    }

    /// `mov pc, lr`.
    pub fn ret() -> Instruction {
        Instruction::mov(Reg::PC, Reg::LR)
    }

    /// `mul rd, rm, rs`. Old processors need `rd` and `rm` to differ.
    pub fn mul(rd: Reg, rm: Reg, rs: Reg) -> Instruction {
        Op::Multiply {
            set_flags: false,
            rd,
            rm,
            rs,
            add: None,
        }
        .into()
    }

    /// `mla rd, rm, rs, add`.
    pub fn mla(rd: Reg, rm: Reg, rs: Reg, add: Reg) -> Instruction {
        Op::Multiply {
            set_flags: false,
            rd,
            rm,
            rs,
            add: Some(add),
        }
        .into()
    }

    /// `ldm<mode> base, {regs}`.
    pub fn ldm(mode: BlockMode, base: Reg, regs: impl Into<RegList>) -> Instruction {
        Instruction::block(true, mode, base, regs.into())
    }

    /// `stm<mode> base, {regs}`.
    pub fn stm(mode: BlockMode, base: Reg, regs: impl Into<RegList>) -> Instruction {
        Instruction::block(false, mode, base, regs.into())
    }

    fn block(load: bool, mode: BlockMode, base: Reg, regs: RegList) -> Instruction {
        Op::Block {
            load,
            mode,
            base,
            write_back: false,
            regs,
            user: false,
        }
        .into()
    }

    /// Pushes on the full descending stack at `stack`. One register uses `STR`, which is faster.
    pub fn push(stack: Reg, regs: impl Into<RegList>) -> Instruction {
        let regs = regs.into();
        match regs.only() {
            Some(reg) => Instruction::str(reg, Address::pre(stack, -4)),
            None => Instruction::stm(BlockMode::Db, stack, regs).writing_back(),
        }
    }

    /// Pops from the full descending stack at `stack`. One register uses `LDR`, which is faster.
    pub fn pop(stack: Reg, regs: impl Into<RegList>) -> Instruction {
        let regs = regs.into();
        match regs.only() {
            Some(reg) => Instruction::ldr(reg, Address::post(stack, 4)),
            None => Instruction::ldm(BlockMode::Ia, stack, regs).writing_back(),
        }
    }

    /// A `B` that lies at `from` and goes to `to`.
    pub fn branch(from: Addr, to: Addr) -> Instruction {
        Op::Branch {
            link: false,
            offset: (to - from) as i32,
        }
        .into()
    }

    /// A `BL` that lies at `from` and calls `to`.
    pub fn call(from: Addr, to: Addr) -> Instruction {
        Op::Branch {
            link: true,
            offset: (to - from) as i32,
        }
        .into()
    }

    /// An `ADD` or `SUB` that lies at `from` and puts the address `to` in `rd`.
    pub fn adr(rd: Reg, from: Addr, to: Addr) -> Instruction {
        match (to - (from + 8)) as i32 {
            ahead @ 0.. => Instruction::add(rd, Reg::PC, ahead),
            behind => Instruction::sub(rd, Reg::PC, behind.unsigned_abs()),
        }
    }

    /// An `LDR` that lies at `from` and loads the word at `literal`.
    pub fn ldr_literal(rd: Reg, from: Addr, literal: Addr) -> Instruction {
        Instruction::ldr(rd, Address::offset(Reg::PC, (literal - (from + 8)) as i32))
    }

    /// `swi number`.
    pub fn swi(number: u32) -> Instruction {
        Op::Swi(number).into()
    }
}
