//! Holes in the code, whose values may depend on what comes later, and literal pools.

use super::error::Place;
use super::expression::{Expression, Operator, Term, Value};
use super::sections::{Literal, Padding, Position};
use super::{Fallible, Program};
use crate::{Addr, Address, AluOp, Cond, Instruction, Op, Operand, Reg, immediate_fits};

/// The most words in a pool that loads can reach.
const MAX_POOL: usize = 1024;

/// Bytes to be filled in once all the source has been read.
pub(super) struct Fixup {
    pub position: Position,
    pub hole: Hole,
    pub value: Expression,
    pub place: Place,
}

/// What the value of a fixup is for.
#[derive(Clone, Copy)]
pub(super) enum Hole {
    /// It need only exist.
    Nothing,
    /// Data of this many bytes.
    Data(u32),
    /// `.inst`.
    RawInstruction,
    Instruction(Instruction, Field),
}

/// The part of an instruction that a value completes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Field {
    /// It is complete already.
    None,
    /// Its immediate operand, offset or SWI number.
    Number,
    /// The destination of a branch.
    Branch,
    /// The label that a load or store names.
    Label,
    /// The pool entry that `ldr =` loads.
    Literal,
    /// The label of `adr`.
    Address,
    /// The label of `adrl`, which is two instructions.
    LongAddress,
}

impl Program {
    /// Lays down a hole.
    pub(super) fn emit(&mut self, hole: Hole, value: Expression) -> Fallible {
        self.emit_for(hole, value, self.place.clone())
    }

    fn emit_for(&mut self, hole: Hole, value: Expression, place: Place) -> Fallible {
        let position = match hole {
            Hole::Nothing => self.sections.here(),
            Hole::Data(size) => self.sections.hole(size)?,
            Hole::Instruction(_, Field::LongAddress) => self.sections.instruction_hole(8)?,
            Hole::Instruction(..) | Hole::RawInstruction => self.sections.instruction_hole(4)?,
        };
        self.fixups.push(Fixup {
            position,
            hole,
            value,
            place,
        });
        Ok(())
    }

    /// The label of a word in the next pool that holds `value`. As in GNU as, loads share a word
    /// if they have the same known number, or the same symbol plus the same known number.
    pub(super) fn pool_entry(&mut self, value: Expression) -> Fallible<Expression> {
        let simple = self.simplified(&value);
        let pool = self.sections.pool();
        let shared = pool
            .iter()
            .find(|literal| Some(&literal.value) == simple.as_ref());
        let label = shared.map(|literal| literal.label).unwrap_or_else(|| {
            let label = self.symbols.anonymous(None);
            pool.push(Literal {
                label,
                value: simple.unwrap_or(value),
                place: self.place.clone(),
            });
            label
        });
        if pool.len() > MAX_POOL {
            return Err("the literal pool is full; put a `.ltorg` before this".into());
        }
        Ok(Expression(vec![Term::Symbol(label)]))
    }

    /// `expression` as a number, or as a symbol plus a number, if it is one of those by now.
    fn simplified(&self, expression: &Expression) -> Option<Expression> {
        let terms = match self.symbols.evaluate_so_far(expression)? {
            Value {
                plus: None,
                minus: None,
                offset,
                ..
            } => vec![Term::Number(offset)],
            Value {
                minus: None,
                offset,
                via: Some((symbol, own)),
                ..
            } => vec![
                Term::Symbol(symbol),
                Term::Number(offset.wrapping_sub(own)),
                Term::Operator(Operator::Add),
            ],
            _ => return None,
        };
        Some(Expression(terms))
    }

    /// `.ltorg`.
    pub(super) fn flush_pool(&mut self) -> Fallible {
        let pool = std::mem::take(self.sections.pool());
        if !pool.is_empty() {
            self.sections.align(Padding {
                alignment: 4,
                fill: Some(0),
            })?;
        }
        for literal in pool {
            self.symbols.place(literal.label, self.sections.here());
            self.emit_for(Hole::Data(4), literal.value, literal.place)?;
        }
        Ok(())
    }

    /// Ends each subsection with the pool that is waiting for it.
    pub(super) fn flush_all_pools(&mut self) -> Fallible {
        self.sections.all().into_iter().try_for_each(|destination| {
            self.sections.switch(destination);
            self.flush_pool()
        })
    }
}

impl Field {
    /// The words for `instruction` with this field filled in. For a label, `value` is its distance
    /// from the instruction.
    pub fn fill(self, mut instruction: Instruction, value: u32) -> Fallible<Vec<u32>> {
        let from_pc = value.wrapping_sub(8) as i32;
        match (self, &mut instruction.op) {
            (Field::None, _) => {}
            (Field::Address | Field::LongAddress, &mut Op::Data { rd, .. }) => {
                let steps = if self == Field::Address {
                    short_address(rd, value)
                } else {
                    long_address(rd, from_pc)
                };
                let steps = steps.ok_or_else(|| {
                    format!("the label is {from_pc} bytes from PC, which this cannot reach")
                })?;
                let cond = |step| {
                    if step == Instruction::nop() {
                        Cond::Al
                    } else {
                        instruction.cond
                    }
                };
                return steps
                    .into_iter()
                    .map(|step| encode(step.when(cond(step))))
                    .collect();
            }
            (_, Op::Data { operand, .. } | Op::WriteStatus { operand, .. }) => {
                *operand = Operand::Imm(value)
            }
            (_, Op::Transfer { address, .. } | Op::CoprocessorTransfer { address, .. }) => {
                let bytes = if self == Field::Number {
                    value as i32
                } else {
                    from_pc
                };
                // GNU as gives a literal at PC itself the offset `#-0`.
                let subtract =
                    bytes < 0 || bytes == 0 && (address.subtract || self == Field::Literal);
                *address = Address {
                    offset: bytes.unsigned_abs().into(),
                    subtract,
                    ..*address
                };
            }
            (_, Op::Branch { offset, .. }) => *offset = value as i32,
            (_, Op::Swi(number)) => *number = value,
            _ => {}
        }
        match encode(instruction.fitted()) {
            Err(_) if self == Field::Literal => Err(format!(
                "the literal pool is {from_pc} bytes away; put a `.ltorg` within 4095"
            )),
            word => Ok(vec![word?]),
        }
    }
}

fn encode(instruction: Instruction) -> Fallible<u32> {
    instruction.encode().map_err(|why| why.to_string())
}

fn short_address(rd: Reg, distance: u32) -> Option<Vec<Instruction>> {
    let step = Instruction::adr(rd, Addr(0), Addr(distance));
    step.encode().is_ok().then(|| vec![step])
}

/// Two additions or subtractions that put PC plus `from_pc` in `rd`, the low part first.
fn long_address(rd: Reg, from_pc: i32) -> Option<Vec<Instruction>> {
    let ways = [
        (AluOp::Add, from_pc as u32),
        (AluOp::Sub, from_pc.wrapping_neg() as u32),
    ];
    if let Some(&(op, bytes)) = ways.iter().find(|(_, bytes)| immediate_fits(*bytes)) {
        return Some(vec![
            Instruction::data(op, rd, Reg::PC, bytes),
            Instruction::nop(),
        ]);
    }
    ways.into_iter().find_map(|(op, bytes)| {
        // GNU as takes the first window of 8 bits, by rotation, that leaves one other whole byte.
        (0..32).step_by(2).find_map(|rotation| {
            let rotated = bytes.rotate_left(rotation);
            let high = [8, 16, 24]
                .into_iter()
                .find(|shift| rotated & !0xFF & !(0xFF << shift) == 0)?;
            let part = |shift: u32| {
                Operand::Rotated(
                    (rotated >> shift) as u8,
                    ((rotation + 32 - shift) % 32) as u8,
                )
            };
            (rotated & 0xFF != 0).then(|| {
                vec![
                    Instruction::data(op, rd, Reg::PC, part(0)),
                    Instruction::data(op, rd, rd, part(high)),
                ]
            })
        })
    })
}
