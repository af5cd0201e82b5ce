//! A strict ARM processor, from the 26-bit ARM2 on.
//!
//! [`Cpu::run`] interprets instructions until it meets a SWI, which is the caller's to serve. It
//! refuses whatever the chosen machine lacks or leaves unpredictable, and counts ARM2 clock ticks.
//!
//! Each word of [`Memory`] has a slot in a cache of decoded instructions (`op`). `decode` fills a
//! slot when its word first runs, and makes every check that depends on the word alone. A store
//! overwrites the slot with the time, which is how unsynchronised code is caught. `threading` is
//! the hot loop, `execute` has the common instructions, and `rare` the rest.

mod accelerator;
mod alu;
mod decode;
mod direct;
mod execute;
mod fault;
mod instruments;
mod marks;
mod memory;
mod observer;
mod op;
mod provenance;
mod rare;
mod status;
mod taint;
mod threading;
mod zeros;

use std::collections::BTreeMap;

use armforth_machines::Machine;

pub use accelerator::{Accelerator, Offer};
pub use direct::{Direct, Operation, Traced};
pub use fault::{Access, Cause};
pub use instruments::Instruments;
pub use marks::Call;
pub use memory::{APPLICATION_BASE, Memory};
pub use observer::{Observer, Transfer, Verdict};
pub use provenance::{Derivation, Origin};
pub use status::{Context, Flags};
pub use zeros::zeros;

use op::Op;

/// The stack pointer's place in [`Cpu::r`].
pub const SP: usize = 13;
/// The link register's place in [`Cpu::r`].
pub const LR: usize = 14;
/// The program counter's place in [`Cpu::r`].
pub const PC: usize = 15;

/// A processor and the memory that it sees.
pub struct Cpu {
    /// The registers. Between runs, R15 is the bare address of the next instruction.
    pub r: [u32; 16],
    /// The condition flags.
    pub flags: Flags,
    /// The address space.
    pub memory: Memory,
    machine: Machine,
    mode: status::Mode,
    /// The bits of a value that are an address when it is written to R15.
    pc_mask: u32,
    /// The ticks beyond the one that every instruction takes.
    extra_ticks: u64,
    /// When the pipeline was last refilled, as the mark that a store would have left.
    jumped_at: Op,
    /// When the chain of calls in `threading` must end, in the same form.
    chain_end: Op,
    /// What ended it.
    event: Event,
    profile: Option<BTreeMap<u32, u64>>,
    /// The functions that run the ops, with or without following provenance.
    threads: &'static threading::Threads,
    shadow: provenance::Shadow,
    marks: marks::Marks,
    observation: observer::Observation,
    accelerator: Option<Box<dyn Accelerator>>,
    /// Whether the chain ended at a call that is to be offered to that.
    offering: bool,
    /// When the last offer ended, as the mark that a store would have left.
    offered_at: Op,
}

/// Why [`Cpu::run`] returned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Event {
    /// A SWI with this number was met. R15 is past it.
    Swi(u32),
    /// An instruction was refused. R15 is its address.
    Fault(Cause),
    /// As many instructions as were allowed have run.
    BudgetUsed,
}

impl Cpu {
    /// A processor in user mode, about to run the first word of application memory.
    pub fn new(machine: Machine, memory: Memory) -> Cpu {
        let mut r = [0; 16];
        r[PC] = APPLICATION_BASE;
        Cpu {
            r,
            flags: Flags::default(),
            memory,
            machine,
            mode: status::Mode::default(),
            pc_mask: if machine.is_26_bit() {
                status::ADDRESS_26
            } else {
                !0
            },
            extra_ticks: 0,
            jumped_at: Op::written(0),
            chain_end: Op::written(0),
            event: Event::BudgetUsed,
            profile: None,
            threads: &threading::THREADS,
            shadow: provenance::Shadow::default(),
            marks: marks::Marks::default(),
            observation: observer::Observation::default(),
            accelerator: None,
            offering: false,
            offered_at: Op::written(0),
        }
    }

    /// Runs at most `budget` instructions.
    pub fn run(&mut self, budget: u64) -> Event {
        self.prepare_checks();
        let event = match self.profile {
            Some(_) => self.run_profiled(budget),
            None => self.interpret(budget),
        };
        self.observe(event)
    }

    fn run_profiled(&mut self, budget: u64) -> Event {
        for _ in 0..budget {
            let (address, before) = (self.r[PC], self.ticks());
            let event = self.interpret(1);
            let spent = self.ticks() - before;
            *self
                .profile
                .get_or_insert_default()
                .entry(address)
                .or_default() += spent;
            if event != Event::BudgetUsed {
                return event;
            }
        }
        Event::BudgetUsed
    }

    /// The machine whose processor this is.
    pub fn machine(&self) -> Machine {
        self.machine
    }

    /// How many instructions have run, those whose condition failed included.
    pub fn instructions(&self) -> u64 {
        self.memory.now
    }

    /// How long they would have taken an ARM2, in ticks of its clock.
    pub fn ticks(&self) -> u64 {
        self.instructions() + self.extra_ticks
    }

    /// Continues at `target` as `MOV PC` would: a 26-bit processor drops the flag and mode bits.
    pub fn jump(&mut self, target: u32) {
        self.r[PC] = target & self.pc_mask;
        self.jumped_at = Op::written(self.instructions());
    }

    /// Counts ticks by address from now on, which makes running slower.
    pub fn start_profile(&mut self) {
        self.profile = Some(BTreeMap::new());
    }

    /// Each address that has run since [`Cpu::start_profile`], in order, with its ticks.
    pub fn profile(&self) -> impl Iterator<Item = (u32, u64)> + '_ {
        self.profile
            .iter()
            .flatten()
            .map(|(&address, &ticks)| (address, ticks))
    }
}
