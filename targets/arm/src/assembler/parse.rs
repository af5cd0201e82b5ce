//! Reads the operands of instructions.

use super::cursor::Cursor;
use super::expression::Expression;
use super::fixup::{Field, Hole};
use super::mnemonic::{Mnemonic, Stem};
use super::{Fallible, Program};
use crate::{
    Address, AluOp, Architecture, BlockMode, Indexing, Instruction, Op, Operand, Reg, RegList,
    Shift, Width, immediate_fits,
};

impl Program {
    /// Assembles the instruction whose mnemonic is `name`.
    pub(super) fn instruction(&mut self, name: &str, cursor: &mut Cursor) -> Fallible {
        let mnemonic = Mnemonic::parse(name)
            .ok_or_else(|| format!("unknown instruction or macro `{name}`"))?;
        let mut parser = Parser {
            program: self,
            cursor,
            mnemonic,
            open: None,
        };
        let mut instruction = parser.instruction()?.when(mnemonic.cond);
        let (field, value) = parser.open.unwrap_or((Field::None, Expression(Vec::new())));
        if mnemonic.suffix == "s" {
            instruction = instruction.setting_flags();
        }
        if instruction.architecture() > self.architecture {
            let version = |architecture| match architecture {
                Architecture::V2 => "ARMv2",
                Architecture::V4 => "ARMv4",
                Architecture::V6 => "ARMv6",
            };
            return Err(format!(
                "{} has no `{name}`; it needs {}",
                version(self.architecture),
                version(instruction.architecture())
            ));
        }
        if let Some(hazard) = instruction
            .hazard(self.architecture)
            .filter(|_| !self.allow_hazards)
        {
            return Err(format!("this `{name}` is unsafe: {hazard}"));
        }
        self.emit(Hole::Instruction(instruction, field), value)
    }

    pub(super) fn register(&self, cursor: &mut Cursor) -> Fallible<Reg> {
        cursor
            .word_as(|word| self.symbols.register(word))
            .ok_or_else(|| cursor.expected("a register"))
    }
}

struct Parser<'a, 'text> {
    program: &'a mut Program,
    cursor: &'a mut Cursor<'text>,
    mnemonic: Mnemonic,
    /// The field whose value may not be known yet, and that value.
    open: Option<(Field, Expression)>,
}

impl Parser<'_, '_> {
    fn instruction(&mut self) -> Fallible<Instruction> {
        let suffixed = !self.mnemonic.suffix.is_empty();
        let op = match self.mnemonic.stem {
            Stem::Data(op) => return self.data(op),
            Stem::Shift(shift) => return self.shift(shift),
            Stem::Rrx => {
                return self
                    .registers()
                    .map(|[rd, rm]| Instruction::mov(rd, Operand::Rrx(rm)));
            }
            Stem::Negate => return self.registers().map(|[rd, rm]| Instruction::rsb(rd, rm, 0)),
            Stem::Nop => return Ok(Instruction::nop()),
            Stem::Adr => {
                let rd = self.register_and_comma()?;
                self.leave_open(if suffixed {
                    Field::LongAddress
                } else {
                    Field::Address
                })?;
                return Ok(Instruction::add(rd, Reg::PC, 0));
            }
            Stem::Multiply { accumulate: true } => {
                return self
                    .registers()
                    .map(|[rd, rm, rs, add]| Instruction::mla(rd, rm, rs, add));
            }
            Stem::Multiply { accumulate: false } => {
                let [rd, rm] = self.registers()?;
                let rs = if self.cursor.eat(",") {
                    self.register()?
                } else {
                    rd
                };
                return Ok(Instruction::mul(rd, rm, rs));
            }
            Stem::MultiplyLong { signed, accumulate } => {
                let [lo, hi, rm, rs] = self.registers()?;
                Op::MultiplyLong {
                    signed,
                    accumulate,
                    set_flags: false,
                    lo,
                    hi,
                    rm,
                    rs,
                }
            }
            Stem::Transfer { load } => return self.transfer(load),
            Stem::Block { load } => {
                let (base, write_back) = (self.register()?, self.cursor.eat("!"));
                self.cursor.expect(",")?;
                let (regs, user) = (self.register_list()?, self.cursor.eat("^"));
                Op::Block {
                    load,
                    mode: self.mnemonic.block_mode(load),
                    base,
                    write_back,
                    regs,
                    user,
                }
            }
            Stem::Stack { load } => {
                return Ok(match self.register_list()? {
                    regs if load => Instruction::pop(Reg::SP, regs),
                    regs if regs == Reg::SP.into() => {
                        Instruction::stm(BlockMode::Db, Reg::SP, regs).writing_back()
                    }
                    regs => Instruction::push(Reg::SP, regs),
                });
            }
            Stem::Branch { link } => self
                .leave_open(Field::Branch)
                .map(|()| Op::Branch { link, offset: 0 })?,
            Stem::BranchExchange { link } => Op::BranchExchange {
                link,
                rm: self.register()?,
            },
            Stem::Swi => self.leave_open(Field::Number).map(|()| Op::Swi(0))?,
            Stem::Swap => {
                let [rd, rm] = self.registers()?;
                self.cursor.expect(",")?;
                self.cursor.expect("[")?;
                let base = self.register()?;
                self.cursor.expect("]")?;
                Op::Swap {
                    byte: suffixed,
                    rd,
                    rm,
                    base,
                }
            }
            Stem::ReadStatus => Op::ReadStatus {
                rd: self.register_and_comma()?,
                saved: self.status_register()?.0,
            },
            Stem::WriteStatus => {
                let (saved, fields) = self.status_register()?;
                self.cursor.expect(",")?;
                Op::WriteStatus {
                    saved,
                    fields,
                    operand: self.operand()?,
                }
            }
            Stem::CountLeadingZeros => self
                .registers()
                .map(|[rd, rm]| Op::CountLeadingZeros { rd, rm })?,
            Stem::Reverse(kind) => self
                .registers()
                .map(|[rd, rm]| Op::Reverse { kind, rd, rm })?,
            Stem::Extend { kind, adds } => {
                let rd = self.register_and_comma()?;
                let add = adds.then(|| self.register_and_comma()).transpose()?;
                let (rm, rotation) = match self.shifted_register()? {
                    Operand::Reg(rm) => (rm, 0),
                    Operand::Shifted(rm, Shift::Ror, bits) => (rm, bits),
                    _ => return Err("the only shift here is `ror` by 8, 16 or 24".into()),
                };
                Op::Extend {
                    kind,
                    rd,
                    add,
                    rm,
                    rotation,
                }
            }
            Stem::CoprocessorData => Op::CoprocessorData {
                coprocessor: self.coprocessor()?,
                opcode: self.then(Self::small)?,
                crd: self.then(Self::coprocessor_register)?,
                crn: self.then(Self::coprocessor_register)?,
                crm: self.then(Self::coprocessor_register)?,
                info: self.optional_small()?,
            },
            Stem::CoprocessorRegister { load } => Op::CoprocessorRegister {
                load,
                coprocessor: self.coprocessor()?,
                opcode: self.then(Self::small)?,
                rd: self.then(Self::register)?,
                crn: self.then(Self::coprocessor_register)?,
                crm: self.then(Self::coprocessor_register)?,
                info: self.optional_small()?,
            },
            Stem::CoprocessorTransfer { load } => Op::CoprocessorTransfer {
                load,
                long: suffixed,
                coprocessor: self.coprocessor()?,
                crd: self.then(Self::coprocessor_register)?,
                address: self.then(Self::address)?,
            },
        };
        Ok(op.into())
    }

    fn data(&mut self, op: AluOp) -> Fallible<Instruction> {
        let first = self.register_and_comma()?;
        let has_both = !op.is_move() && !op.is_comparison();
        // `add r0, #1` and `add r0, r1` are short for `add r0, r0, ...`.
        let rn = if has_both {
            self.middle_register()
        } else {
            None
        };
        let mut instruction = Instruction::data(op, first, rn.unwrap_or(first), self.operand()?);
        if let (Op::Data { rd, .. }, "p") = (&mut instruction.op, self.mnemonic.suffix) {
            *rd = Reg::PC;
        }
        Ok(instruction)
    }

    fn shift(&mut self, shift: Shift) -> Fallible<Instruction> {
        let rd = self.register_and_comma()?;
        let rm = self.middle_register().unwrap_or(rd);
        Ok(Instruction::mov(rd, self.shift_amount(rm, shift)?))
    }

    fn transfer(&mut self, load: bool) -> Fallible<Instruction> {
        let suffix = self.mnemonic.suffix;
        let width = Width::ALL
            .into_iter()
            .find(|width| width.name() == suffix.trim_end_matches('t'))
            .unwrap_or(Width::Word);
        let rd = self.register_and_comma()?;
        if self.cursor.eat("=") {
            if !load || !suffix.is_empty() {
                return Err("only `ldr` can take `=value`".into());
            }
            return self.literal(rd);
        }
        let mut address = self.address()?;
        if suffix.ends_with('t') {
            let bare = address == address.base.into() && self.open.is_none();
            if address.indexing != Indexing::Post && !bare {
                return Err("the T form must be post-indexed".into());
            }
            address.indexing = Indexing::PostUser;
        }
        Ok(Op::Transfer {
            load,
            width,
            rd,
            address,
        }
        .into())
    }

    /// `ldr rd, =value`: a move if the value is known and fits, or else a load from the pool.
    fn literal(&mut self, rd: Reg) -> Fallible<Instruction> {
        let value = self.program.expression(self.cursor)?;
        if let Ok(number) = self
            .program
            .symbols
            .evaluate(&value)
            .and_then(|value| value.word())
            && (immediate_fits(number) || immediate_fits(!number))
        {
            return Ok(Instruction::mov(rd, number).fitted());
        }
        self.open = Some((Field::Literal, self.program.pool_entry(value)?));
        Ok(Instruction::ldr(rd, Reg::PC))
    }

    fn address(&mut self) -> Fallible<Address> {
        if !self.cursor.eat("[") {
            self.leave_open(Field::Label)?;
            return Ok(Reg::PC.into());
        }
        let mut address = Address::from(self.register()?);
        let inside = self.cursor.eat(",");
        if inside {
            self.offset(&mut address)?;
        }
        self.cursor.expect("]")?;
        if self.cursor.eat("!") {
            address.indexing = Indexing::Pre;
        } else if !inside && self.cursor.eat(",") {
            self.offset(&mut address)?;
            address.indexing = Indexing::Post;
        }
        Ok(address)
    }

    fn offset(&mut self, address: &mut Address) -> Fallible {
        let mut ahead = *self.cursor;
        ahead.eat("#");
        // For a constant the sign matters only in `#-0`.
        address.subtract = ahead.eat("-");
        ahead.eat("+");
        if self.cursor.sees("#") || self.program.register(&mut { ahead }).is_err() {
            return self.leave_open(Field::Number);
        }
        *self.cursor = ahead;
        address.offset = self.shifted_register()?;
        Ok(())
    }

    fn operand(&mut self) -> Fallible<Operand> {
        if self.sees_register() {
            return self.shifted_register();
        }
        self.leave_open(Field::Number)?;
        if self.cursor.eat(",")
            && let Some((_, byte)) = self.open.take()
        {
            let byte = self.program.symbols.evaluate(&byte)?.number()?;
            return Ok(Operand::Rotated(small(byte)?, self.small()?));
        }
        Ok(Operand::Imm(0))
    }

    fn shifted_register(&mut self) -> Fallible<Operand> {
        let rm = self.register()?;
        if !self.cursor.eat(",") {
            return Ok(rm.into());
        }
        match self.cursor.word_as(shift_named) {
            Some(Some(shift)) => self.shift_amount(rm, shift),
            Some(None) => Ok(Operand::Rrx(rm)),
            None => Err(self.cursor.expected("a shift")),
        }
    }

    fn shift_amount(&mut self, rm: Reg, shift: Shift) -> Fallible<Operand> {
        Ok(if self.sees_register() {
            Operand::ShiftedBy(rm, shift, self.register()?)
        } else {
            rm.shifted(shift, self.small()?)
        })
    }

    fn register_list(&mut self) -> Fallible<RegList> {
        self.cursor.expect("{")?;
        let mut regs = RegList::EMPTY;
        loop {
            let first = self.register()?;
            let last = if self.cursor.eat("-") {
                self.register()?
            } else {
                first
            };
            if last < first {
                return Err(format!("the range {first}-{last} runs backwards"));
            }
            regs |= RegList::range(first, last);
            if !self.cursor.eat(",") {
                return self.cursor.expect("}").map(|()| regs);
            }
        }
    }

    /// Reads `cpsr_fc` or the like, and gives whether it is SPSR, and its fields.
    fn status_register(&mut self) -> Fallible<(bool, u8)> {
        let found = self.cursor.word_as(|word| {
            let word = word.to_ascii_lowercase();
            let (name, letters) = word.split_once('_').unwrap_or((&word, "all"));
            let letters = match letters {
                "all" => "fc",
                "flg" | "nzcvq" => "f",
                "ctl" => "c",
                letters => letters,
            };
            let fields = letters
                .chars()
                .try_fold(0, |fields, letter| Some(fields | 1 << "cxsf".find(letter)?))?;
            (fields != 0 && matches!(name, "cpsr" | "spsr" | "apsr"))
                .then_some((name == "spsr", fields))
        });
        found.ok_or_else(|| self.cursor.expected("a status register"))
    }

    fn coprocessor(&mut self) -> Fallible<u8> {
        self.numbered(&["p"]).map_or_else(|| self.small(), Ok)
    }

    fn coprocessor_register(&mut self) -> Fallible<u8> {
        self.numbered(&["c", "cr"])
            .ok_or_else(|| self.cursor.expected("a coprocessor register"))
    }

    /// Reads a number that directly follows one of `prefixes`.
    fn numbered(&mut self, prefixes: &[&str]) -> Option<u8> {
        self.cursor.word_as(|word| {
            let word = word.to_ascii_lowercase();
            prefixes
                .iter()
                .find_map(|prefix| word.strip_prefix(prefix)?.parse().ok())
        })
    }

    /// Reads the value of `field`.
    fn leave_open(&mut self, field: Field) -> Fallible {
        self.cursor.eat("#");
        self.open = Some((field, self.program.expression(self.cursor)?));
        Ok(())
    }

    /// Reads a number that is known already and fits a byte.
    fn small(&mut self) -> Fallible<u8> {
        self.cursor.eat("#");
        small(self.program.constant(self.cursor)?)
    }

    fn optional_small(&mut self) -> Fallible<u8> {
        if self.cursor.eat(",") {
            self.small()
        } else {
            Ok(0)
        }
    }

    /// Reads a comma and then `operand`.
    fn then<T>(&mut self, operand: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        self.cursor.expect(",")?;
        operand(self)
    }

    fn sees_register(&self) -> bool {
        self.program.register(&mut { *self.cursor }).is_ok()
    }

    fn register(&mut self) -> Fallible<Reg> {
        self.program.register(self.cursor)
    }

    fn register_and_comma(&mut self) -> Fallible<Reg> {
        let reg = self.register()?;
        self.cursor.expect(",").map(|()| reg)
    }

    /// Reads a register and a comma, if they come next.
    fn middle_register(&mut self) -> Option<Reg> {
        let start = *self.cursor;
        self.register_and_comma()
            .inspect_err(|_| *self.cursor = start)
            .ok()
    }

    fn registers<const N: usize>(&mut self) -> Fallible<[Reg; N]> {
        let mut regs = [self.register()?; N];
        for reg in &mut regs[1..] {
            *reg = self.then(Self::register)?;
        }
        Ok(regs)
    }
}

/// The shift called `name`, which within is `None` for `rrx`.
fn shift_named(name: &str) -> Option<Option<Shift>> {
    match &*name.to_ascii_lowercase() {
        "rrx" => Some(None),
        "asl" => Some(Some(Shift::Lsl)),
        name => Shift::ALL
            .into_iter()
            .find(|shift| shift.name() == name)
            .map(Some),
    }
}

fn small(value: i64) -> Fallible<u8> {
    value
        .try_into()
        .map_err(|_| format!("{value} is out of range here"))
}
