//! Puts in the moves that an allocation needs: for arguments, results and parameters, and to save
//! registers round calls.

use armforth_arm::Reg;

use super::Machine;
use super::allocate::Allocation;
use super::protocol::{SCRATCH, passing};
use crate::ir::{BlockId, ENTRY, Exit, Function, Op, Value, Var};

/// Where a value is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    Reg(Reg),
    /// A cell of the frame.
    Slot(u32),
    Const(u32),
}

/// One step of a block.
#[derive(Debug, Clone, Copy)]
pub enum Action {
    /// One end or the other is a register.
    Move { to: Place, from: Place },
    /// The instruction with this index. A copy has been done by the moves before it.
    Run(usize),
}

/// What each block does, up to but not including its end.
pub type Schedule = Vec<Vec<Action>>;

impl Allocation {
    pub fn place(&self, value: Value) -> Place {
        match value {
            Value::Const(value) => Place::Const(value),
            Value::Var(var) => self
                .web(var)
                .register
                .map_or_else(|| Place::Slot(self.web(var).slot.unwrap_or(0)), Place::Reg),
        }
    }
}

pub fn schedule(function: &Function, allocation: &Allocation, machine: &Machine) -> Schedule {
    let mut schedule = function.per_block(Vec::new());
    for &block in &allocation.graph.order {
        let mut mover = Mover {
            allocation,
            actions: Vec::new(),
        };
        mover.block(function, block, machine);
        schedule[block] = mover.actions;
    }
    schedule
}

struct Mover<'a> {
    allocation: &'a Allocation,
    actions: Vec<Action>,
}

impl Mover<'_> {
    fn block(&mut self, function: &Function, id: BlockId, machine: &Machine) {
        let (allocation, block) = (self.allocation, &function[id]);
        if id == ENTRY {
            self.receive(
                &block.params,
                &passing(block.params.len()),
                allocation.places.start(id),
            );
        }
        for (index, inst) in block.insts.iter().enumerate() {
            let place = allocation.places.reading(id, index);
            let Some(protocol) = machine.protocol(inst) else {
                if inst.op == Op::Copy {
                    self.parallel(
                        vec![(
                            allocation.place(inst.results[0].into()),
                            allocation.place(inst.args[0]),
                        )],
                        place,
                    );
                }
                self.actions.push(Action::Run(index));
                self.save_early(&inst.results);
                continue;
            };
            let mut restores = Vec::new();
            for (register, web) in protocol
                .clobbers
                .iter()
                .filter_map(|register| Some((register, allocation.across(register, place)?)))
            {
                let kept = web
                    .constant
                    .map_or(Place::Slot(web.slot.unwrap_or(0)), Place::Const);
                if web.constant.is_none() && !web.saved_early {
                    self.actions.push(Action::Move {
                        to: kept,
                        from: Place::Reg(register),
                    });
                }
                restores.push(Action::Move {
                    to: Place::Reg(register),
                    from: kept,
                });
            }
            self.pass(&inst.args, &protocol.inputs, place);
            self.actions.push(Action::Run(index));
            self.receive(&inst.results, &protocol.outputs, place + 1);
            self.actions.extend(restores);
        }
        let place = allocation.places.reading(id, block.insts.len());
        match block.end.exit {
            Exit::Return => self.pass(&block.end.args, &passing(block.end.args.len()), place),
            Exit::Jump => {
                let edge = &block.end.edges[0];
                let pairs = function[edge.to].params.iter().zip(&edge.args);
                self.parallel(
                    pairs
                        .map(|(&param, &arg)| {
                            (allocation.place(param.into()), allocation.place(arg))
                        })
                        .collect(),
                    place,
                );
            }
            _ => {}
        }
    }

    fn pass(&mut self, values: &[Value], registers: &[Reg], place: u32) {
        self.parallel(
            registers
                .iter()
                .zip(values)
                .map(|(&register, &value)| (Place::Reg(register), self.allocation.place(value)))
                .collect(),
            place,
        );
    }

    fn receive(&mut self, vars: &[Var], registers: &[Reg], place: u32) {
        self.parallel(
            vars.iter()
                .zip(registers)
                .map(|(&var, &register)| (self.allocation.place(var.into()), Place::Reg(register)))
                .collect(),
            place,
        );
        self.save_early(vars);
    }

    fn save_early(&mut self, vars: &[Var]) {
        for web in vars
            .iter()
            .map(|&var| self.allocation.web(var))
            .filter(|web| web.saved_early)
        {
            self.actions.extend(
                web.slot
                    .zip(web.register)
                    .map(|(slot, register)| Action::Move {
                        to: Place::Slot(slot),
                        from: Place::Reg(register),
                    }),
            );
        }
    }

    /// Makes moves, each a destination and a source, as if all at once.
    fn parallel(&mut self, mut moves: Vec<(Place, Place)>, place: u32) {
        if moves.iter().all(|(to, from)| to == from) {
            return;
        }
        let is_named = |register: Reg| {
            moves
                .iter()
                .any(|&(to, from)| [to, from].contains(&Place::Reg(register)))
        };
        let mut free = SCRATCH
            .without(Reg::LR)
            .iter()
            .filter(|&register| self.allocation.is_free(register, place) && !is_named(register));
        let (spare, carrier) = (free.next(), free.next());
        let spare = spare.map_or(Place::Slot(self.allocation.slots), Place::Reg);
        let mut spare_is_full = false;

        moves.retain(|(to, from)| to != from);
        while !moves.is_empty() {
            let ready = moves
                .iter()
                .position(|(to, _)| moves.iter().all(|(_, from)| from != to));
            let (to, from) = ready.map_or((spare, moves[0].1), |index| moves.remove(index));
            match (to, from, carrier, spare) {
                (Place::Reg(_), ..) | (_, Place::Reg(_), ..) => {
                    self.actions.push(Action::Move { to, from })
                }
                (_, _, Some(register), _) => self.carry(to, from, register),
                (.., Place::Reg(register)) if !spare_is_full => self.carry(to, from, register),
                _ => {
                    let (borrowed, keep) =
                        (Place::Reg(Reg::R0), Place::Slot(self.allocation.slots + 1));
                    self.actions.push(Action::Move {
                        to: keep,
                        from: borrowed,
                    });
                    self.carry(to, from, Reg::R0);
                    self.actions.push(Action::Move {
                        to: borrowed,
                        from: keep,
                    });
                }
            }
            // Only rings are left, and this has opened one.
            if ready.is_none() {
                moves[0].1 = spare;
            }
            spare_is_full = moves.iter().any(|(_, from)| *from == spare);
        }
    }

    fn carry(&mut self, to: Place, from: Place, register: Reg) {
        self.actions.extend([
            Action::Move {
                to: Place::Reg(register),
                from,
            },
            Action::Move {
                to,
                from: Place::Reg(register),
            },
        ]);
    }
}
