//! Checks an allocation and its moves, trusting neither. Debug builds run this on every function.
//!
//! It follows which variables each register and cell of the frame is sure to hold, and sees that
//! every instruction finds its operands where it will look for them.

use std::collections::BTreeSet;

use armforth_arm::Reg;

use super::Machine;
use super::allocate::Allocation;
use super::moves::{Action, Place, Schedule};
use super::protocol::passing;
use crate::ir::{BlockId, ENTRY, Exit, Function, Inst, Op, Value, Var};

/// Says what is wrong, if anything is.
pub fn check(
    function: &Function,
    allocation: &Allocation,
    schedule: &Schedule,
    machine: &Machine,
) -> Result<(), String> {
    let mut constants = function.per_var(None);
    for inst in function.insts().filter(|inst| inst.op == Op::Copy) {
        constants[inst.results[0]] = inst.args[0].constant();
    }
    let checker = Checker {
        function,
        allocation,
        machine,
        constants,
    };
    let mut entry = Contents::default();
    function[ENTRY]
        .params
        .iter()
        .zip(passing(16))
        .for_each(|(&param, register)| entry.define(Place::Reg(register), param));
    let mut starts = function.per_block(None);
    starts[ENTRY] = Some(entry);

    // Contents only shrink, so a fault that is seen on the way is a fault at the end.
    let mut pending = BTreeSet::from([(0, ENTRY)]);
    while let Some((_, block)) = pending.pop_first() {
        let mut contents: Contents = starts[block].clone().unwrap_or_default();
        checker
            .block(block, &schedule[block], &mut contents)
            .map_err(|fault| format!("in {block}, {fault}"))?;
        for edge in &function[block].end.edges {
            let shared = starts[edge.to].as_ref().map_or_else(
                || contents.clone(),
                |known: &Contents| Contents(&known.0 & &contents.0),
            );
            if starts[edge.to].replace(shared.clone()) != Some(shared) {
                pending.insert((allocation.graph.rank[edge.to], edge.to));
            }
        }
    }
    Ok(())
}

/// Each place, with each value that it is sure to equal.
#[derive(Clone, Default, PartialEq)]
struct Contents(BTreeSet<(Place, Value)>);

impl Contents {
    fn at(&self, place: Place) -> Vec<Value> {
        match place {
            Place::Const(value) => vec![value.into()],
            _ => self
                .0
                .range((place, Var(0).into())..=(place, u32::MAX.into()))
                .map(|&(_, value)| value)
                .collect(),
        }
    }

    fn set(&mut self, place: Place, values: Vec<Value>) {
        for old in self.at(place) {
            self.0.remove(&(place, old));
        }
        self.0
            .extend(values.into_iter().map(|value| (place, value)));
    }

    /// A variable takes a new value, which is nowhere else yet.
    fn define(&mut self, place: Place, var: Var) {
        self.0.retain(|&(_, value)| value != var.into());
        self.set(place, vec![var.into()]);
    }
}

struct Checker<'a> {
    function: &'a Function,
    allocation: &'a Allocation,
    machine: &'a Machine<'a>,
    constants: Vec<Option<u32>>,
}

impl Checker<'_> {
    fn block(
        &self,
        id: BlockId,
        actions: &[Action],
        contents: &mut Contents,
    ) -> Result<(), String> {
        let block = &self.function[id];
        let mut next = 0;
        for &action in actions {
            match action {
                Action::Move { to, from } => contents.set(to, contents.at(from)),
                Action::Run(index) if index == next => {
                    self.inst(&block.insts[index], contents)?;
                    next += 1;
                }
                Action::Run(_) => return Err("instructions are out of order".into()),
            }
        }
        match block.end.exit {
            _ if next != block.insts.len() => Err("an instruction is missing".into()),
            Exit::Return => self.expect_in(contents, &block.end.args, &passing(16)),
            Exit::Switch => self.expect(
                contents,
                self.register(block.end.args[0])?,
                block.end.args[0],
            ),
            _ => block.end.edges.iter().try_for_each(|edge| {
                self.rename(contents, &self.function[edge.to].params, &edge.args)
            }),
        }
    }

    fn inst(&self, inst: &Inst, contents: &mut Contents) -> Result<(), String> {
        if let Some(protocol) = self.machine.protocol(inst) {
            self.expect_in(contents, &inst.args, &protocol.inputs)?;
            protocol
                .clobbers
                .iter()
                .for_each(|register| contents.set(Place::Reg(register), Vec::new()));
            inst.results
                .iter()
                .zip(protocol.outputs)
                .for_each(|(&result, register)| contents.define(Place::Reg(register), result));
            return Ok(());
        }
        let Op::Arm(template) = &inst.op else {
            return self.rename(contents, &inst.results, &inst.args);
        };
        for (number, &arg) in (0..).zip(&inst.args) {
            let place = self.register(arg)?;
            self.expect(contents, place, arg)?;
            if template.apart.contains(Reg::new(number))
                && inst
                    .results
                    .iter()
                    .any(|&result| self.allocation.place(result.into()) == place)
            {
                return Err(format!("`{inst}` has {arg} in a result's register"));
            }
        }
        inst.results.iter().try_for_each(|&result| {
            self.register(result.into())
                .map(|place| contents.define(place, result))
        })
    }

    /// Variables take values that are already in their homes.
    fn rename(
        &self,
        contents: &mut Contents,
        vars: &[Var],
        values: &[Value],
    ) -> Result<(), String> {
        let home = |var: Var| self.allocation.place(var.into());
        vars.iter()
            .zip(values)
            .try_for_each(|(&var, &value)| self.expect(contents, home(var), value))?;
        for &var in vars {
            contents.define(home(var), var);
            // A constant is known by its value, however it got there.
            self.constants[var]
                .into_iter()
                .for_each(|value| contents.set(home(var), vec![value.into()]));
        }
        Ok(())
    }

    fn register(&self, value: Value) -> Result<Place, String> {
        Some(self.allocation.place(value))
            .filter(|place| matches!(place, Place::Reg(_)))
            .ok_or_else(|| format!("{value} is not in a register"))
    }

    fn expect_in(
        &self,
        contents: &Contents,
        values: &[Value],
        registers: &[Reg],
    ) -> Result<(), String> {
        values
            .iter()
            .zip(registers)
            .try_for_each(|(&value, &register)| self.expect(contents, Place::Reg(register), value))
    }

    fn expect(&self, contents: &Contents, place: Place, value: Value) -> Result<(), String> {
        let found = contents.at(place).contains(
            &value
                .var()
                .and_then(|var| self.constants[var])
                .map_or(value, Value::Const),
        );
        found
            .then_some(())
            .ok_or_else(|| format!("{place:?} does not hold {value}"))
    }
}
