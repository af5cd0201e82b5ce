//! The translated code. All of it is thrown away if any word that it was made from changes.

use armforth_arm::Addr;
use armforth_cpu::{APPLICATION_BASE, Cpu, Traced, zeros};
use rustc_hash::FxHashMap;

use crate::execute::Threaded;
use crate::op::{End, Label, Op, Register, Registers};
use crate::path::Path;

/// The most ops that are kept.
const CAPACITY: usize = 1 << 18;
/// Once this many exits of a tree have been reopened, its paths are kept short.
const CROWDED: u32 = 40;
/// A word that has been changed this often is left to the processor.
const VOLATILE: u8 = 3;

/// An entry below these counts the visits to its address.
const FOREIGN: u32 = 256;
const FIRST_OP: u32 = FOREIGN + 1;

/// What there is for the code at an address.
#[derive(Clone, Copy)]
pub enum Entry {
    /// It has not run often enough to be worth translating.
    Cold,
    /// It now has.
    Due,
    /// It is not plain code.
    Foreign,
    /// It has been translated, and starts with this op.
    Op(u32),
}

/// A point on a path beyond which nothing has been translated.
pub struct Exit {
    pub path: Path,
    /// The branch that leads here, if more can be translated. If not, the processor takes over.
    pub site: Option<usize>,
}

#[derive(Default)]
pub struct Cache {
    pub ops: Vec<Threaded>,
    pub ends: Vec<End>,
    pub registers: Registers,
    /// An [`Entry`] for each word of memory.
    pub entries: Vec<u32>,
    warm_up: u8,
    exits: Vec<Exit>,
    /// How many exits have been reopened in the tree that starts with each op.
    growth: FxHashMap<usize, u32>,
    constants: FxHashMap<Traced, Register>,
    /// The addresses that have entries other than counts.
    entered: Vec<Addr>,
    pinned: Vec<Addr>,
    /// How often a change to each word has thrown the code away.
    changes: FxHashMap<Addr, u8>,
}

/// The index of the entry for an address. That of an unaligned one is huge.
#[inline(always)]
fn index(at: Addr) -> usize {
    at.0.wrapping_sub(APPLICATION_BASE).rotate_right(2) as usize
}

/// The first op for an address, if it has been translated.
#[inline(always)]
pub fn translation(entries: &[u32], at: Addr) -> Option<u32> {
    entries.get(index(at))?.checked_sub(FIRST_OP)
}

impl Cache {
    pub fn new(warm_up: u8) -> Cache {
        Cache {
            warm_up,
            ..Cache::default()
        }
    }

    /// Starts afresh if the code is out of date, or there is no room for more.
    pub fn validate(&mut self, cpu: &mut Cpu) {
        if let Some(changed) = cpu.take_disturbed() {
            *self.changes.entry(Addr(changed)).or_default() += 1;
        } else if !self.is_full() {
            return;
        }
        self.pinned.drain(..).for_each(|at| cpu.unpin(at.0));
        for at in self.entered.drain(..) {
            self.entries[index(at)] = 0;
        }
        self.ops.clear();
        self.ends.clear();
        self.exits.clear();
        self.growth.clear();
        self.constants.clear();
    }

    /// Whether there might be no room for another path.
    pub fn is_full(&self) -> bool {
        let registers = self.constants.len() + 2 * usize::from(Register::FIRST_CONSTANT);
        self.ops.len() > CAPACITY || registers > Registers::COUNT
    }

    /// Counts a visit to an address, and says what there is for it.
    pub fn visit(&mut self, cpu: &Cpu, at: Addr) -> Entry {
        if self.entries.is_empty() {
            self.entries = zeros(index(Addr(cpu.memory.limit())));
        }
        match self.entries.get_mut(index(at)) {
            None | Some(&mut FOREIGN) => Entry::Foreign,
            Some(&mut entry) if entry >= FIRST_OP => Entry::Op(entry - FIRST_OP),
            Some(visits) if *visits < self.warm_up.into() => {
                *visits += 1;
                Entry::Cold
            }
            Some(_) => {
                self.registers.0.resize(Registers::COUNT, Traced::default());
                Entry::Due
            }
        }
    }

    /// Records the first op for an address, or that it is not plain code.
    pub fn set_entry(&mut self, at: Addr, op: Option<u32>) -> Entry {
        self.entries[index(at)] = op.map_or(FOREIGN, |op| op + FIRST_OP);
        self.entered.push(at);
        op.map_or(Entry::Foreign, Entry::Op)
    }

    /// A word of code, if it can be relied on.
    pub fn pin(&mut self, cpu: &mut Cpu, at: Addr) -> Option<u32> {
        if self.changes.get(&at).is_some_and(|&it| it >= VOLATILE) {
            return None;
        }
        self.pinned.push(at);
        cpu.pin(at.0)
    }

    /// The register that holds a constant.
    pub fn constant(&mut self, value: Traced) -> Register {
        let next = Register(Register::FIRST_CONSTANT + self.constants.len() as u16);
        let register = *self.constants.entry(value).or_insert(next);
        self.registers[register] = value;
        register
    }

    pub fn add_exit(&mut self, exit: Exit) -> Label {
        self.exits.push(exit);
        Label(Label::FIRST_EXIT + self.exits.len() as u32 - 1)
    }

    pub fn exit(&self, label: Label) -> &Exit {
        &self.exits[(label.0 - Label::FIRST_EXIT) as usize]
    }

    /// Makes the branch at a site, which leads to an exit, lead to the next op that is added, and
    /// gives the path so far. The way that a fork goes first is made the one that falls through.
    pub fn reopen(&mut self, label: Label, site: usize) -> Path {
        let next = Label(self.ops.len() as u32);
        let following = self.ops[site + 1..].iter().map(|it| it.op);
        match (
            self.ops[site].op,
            &following.take(2).collect::<Vec<Op>>()[..],
        ) {
            (Op::Goto(_), []) => _ = self.ops.pop(),
            (Op::If(condition, _), &[Op::Goto(other)]) if self.is_open(other) => {
                self.exit_mut(other).site = Some(site);
                self.ops[site] = Op::If(condition.negated(), other).into();
                self.ops.pop();
            }
            (Op::If(condition, _), _) => self.ops[site] = Op::If(condition, next).into(),
            _ => self.ops[site] = Op::Goto(next).into(),
        }
        let mut path = std::mem::replace(&mut self.exit_mut(label).path, Path::new(Addr(0), 0));
        let growth = self.growth.entry(path.entry).or_default();
        *growth += 1;
        path.is_crowded = *growth > CROWDED;
        path
    }

    /// Whether a label is that of an exit from which more can be translated.
    fn is_open(&self, label: Label) -> bool {
        label.0 >= Label::FIRST_EXIT && self.exit(label).site.is_some()
    }

    fn exit_mut(&mut self, label: Label) -> &mut Exit {
        &mut self.exits[(label.0 - Label::FIRST_EXIT) as usize]
    }
}
