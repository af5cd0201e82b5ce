//! The choices that are made when an emulator is created.

use std::io::Write;
use std::path::PathBuf;

use crate::{Input, Machine, Typed};

/// The first of the 64 SWI numbers that [`Config::host_calls`] reserves. It is in the range that
/// Acorn left to users.
pub const HOST_CALL_BASE: u32 = 0xC_F000;

/// How to make an [`Emulator`](crate::Emulator). Start from `Config::default()`.
pub struct Config {
    /// The computer.
    pub machine: Machine,
    /// Its application memory.
    pub slot: Slot,
    /// The host folder that is its disc. With none, every use of a file is an error.
    pub folder: Option<PathBuf>,
    /// The keyboard. By default nothing is typed.
    pub input: Box<dyn Input>,
    /// Where printed text goes. With none, it waits for
    /// [`take_output`](crate::Emulator::take_output).
    pub output: Option<Box<dyn Write>>,
    /// Whether the output is the VDU bytes as they are, rather than plain UTF-8 text.
    pub raw: bool,
    /// Whether what OS_ReadLine echoes reaches the output as well as the screen. A line editor,
    /// which shows the line itself, turns this off.
    pub echo: bool,
    /// What an abort does.
    pub aborts: Aborts,
    /// Whether the SWIs from [`HOST_CALL_BASE`] stop the run with
    /// [`Stop::HostCall`](crate::Stop::HostCall). Otherwise they are unknown.
    pub host_calls: bool,
    /// Whether the clock is the host's. Otherwise time comes from the tick count, and waits skip
    /// ahead, so that every run is the same.
    pub real_time: bool,
}

impl Default for Config {
    fn default() -> Self {
        Config {
            machine: Machine::default(),
            slot: Slot::Growing(640 << 10),
            folder: None,
            input: Box::new(Typed::default()),
            output: None,
            raw: false,
            echo: true,
            aborts: Aborts::Stop,
            host_calls: false,
            real_time: false,
        }
    }
}

/// An amount of application memory, in bytes. It is rounded up to whole pages.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    /// This much at first. The program can ask for more, up to what the machine has.
    Growing(u32),
    /// This much, and never more. It can exceed what the machine has, up to 47 MB on a 26-bit
    /// machine and 511 MB on a 32-bit one.
    Fixed(u32),
}

/// What happens on a wild access or an undefined instruction, unless the program has its own
/// handler for that kind of abort.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Aborts {
    /// The run stops with a [`Fault`](crate::Fault).
    Stop,
    /// The program's error handler, if it has one, gets RISC OS's error.
    Deliver,
}
