//! The flags and the processor mode, in their 26-bit and 32-bit layouts.
//!
//! Programs run in user mode. RISC OS enters some of their handlers in a privileged mode, so there
//! is one, with its own R13, R14 and saved status; all privileged modes share them.

use crate::{Cpu, LR, PC, SP};

/// The bits of a 26-bit R15 that hold the address.
pub(crate) const ADDRESS_26: u32 = 0x03FF_FFFC;

const MODE: u32 = 0x0F;
const SUPERVISOR: u32 = 3;
const THIRTY_TWO_BIT: u32 = 0x10;
const INTERRUPTS_OFF: u32 = 0xC0;
const IRQ_OFF: u32 = 0x80;

/// The condition flags N, Z, C and V.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Flags(u8);

impl Flags {
    /// The flags in the top four bits of a status word.
    pub fn from_status(status: u32) -> Flags {
        Flags((status >> 28) as u8)
    }

    /// A word with the flags in its top four bits.
    #[inline(always)]
    pub fn to_status(self) -> u32 {
        u32::from(self.0) << 28
    }

    /// The carry flag.
    #[inline(always)]
    pub fn c(self) -> bool {
        self.0 & 2 != 0
    }

    /// The overflow flag.
    #[inline(always)]
    pub fn v(self) -> bool {
        self.0 & 1 != 0
    }

    /// Changes the carry flag.
    pub fn set_c(&mut self, c: bool) {
        self.0 = self.0 & !2 | u8::from(c) << 1;
    }

    /// Changes the overflow flag.
    pub fn set_v(&mut self, v: bool) {
        self.0 = self.0 & !1 | u8::from(v);
    }

    /// N and Z as they describe `result`, with C and V as given.
    #[inline(always)]
    pub(crate) fn of(result: u32, c: bool, v: bool) -> Flags {
        Flags(
            (result >> 28) as u8 & 8 | u8::from(result == 0) << 2 | u8::from(c) << 1 | u8::from(v),
        )
    }

    /// Whether the condition in the prelude of an op holds.
    #[inline(always)]
    pub(crate) fn satisfy(self, prelude: usize) -> bool {
        // Each is the set of the sixteen states of the flags in which something is true.
        const N: u16 = 0xFF00;
        const Z: u16 = 0xF0F0;
        const C: u16 = 0xCCCC;
        const V: u16 = 0xAAAA;
        const HI: u16 = C & !Z;
        const LT: u16 = N ^ V;
        const LE: u16 = LT | Z;
        const CONDITIONS: [u16; 16] = [
            !0, Z, !Z, C, !C, N, !N, V, !V, HI, !HI, !LT, LT, !LE, LE, !0,
        ];
        u32::from(CONDITIONS[prelude]) >> (self.0 & 31) & 1 != 0
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Mode {
    /// The interrupt masks and the mode, placed as in the CPSR.
    control: u32,
    /// R13 and R14 of whichever of user and privileged mode is not the current one.
    pub other_bank: [u32; 2],
    pub saved_status: u32,
}

/// All the state of a processor, to return to after running a handler or another task.
#[derive(Clone, Copy)]
pub struct Context {
    r: [u32; 16],
    flags: Flags,
    mode: Mode,
}

impl Cpu {
    /// Takes a copy of the registers, the flags and the mode.
    pub fn context(&self) -> Context {
        Context {
            r: self.r,
            flags: self.flags,
            mode: self.mode,
        }
    }

    /// Puts back what [`Cpu::context`] took.
    pub fn restore(&mut self, context: Context) {
        Context {
            r: self.r,
            flags: self.flags,
            mode: self.mode,
        } = context;
        self.jump(self.r[PC]);
    }

    /// The flags and the mode in the layout of the CPSR.
    pub fn status(&self) -> u32 {
        let width = if self.machine.is_26_bit() {
            0
        } else {
            THIRTY_TWO_BIT
        };
        self.flags.to_status() | self.mode.control | width
    }

    /// What `BL` would leave in R14 to return to `address`.
    #[inline(always)]
    pub fn link_value(&self, address: u32) -> u32 {
        let control = self.mode.control;
        let status = self.flags.to_status() | (control & INTERRUPTS_OFF) << 20 | control & 3;
        address | status & !self.pc_mask
    }

    /// Whether the processor is in a mode other than user mode.
    pub fn is_privileged(&self) -> bool {
        self.mode.control & MODE != 0
    }

    /// Enters supervisor mode with interrupts off, as an exception does, and saves the status.
    pub fn enter_supervisor_mode(&mut self) {
        self.mode.saved_status = self.status();
        self.set_control(SUPERVISOR | IRQ_OFF);
    }

    /// Enters user mode with interrupts on.
    pub fn enter_user_mode(&mut self) {
        self.set_control(0);
    }

    /// Whether an interrupt could be taken now.
    pub fn interrupts_enabled(&self) -> bool {
        self.mode.control & IRQ_OFF == 0
    }

    /// Allows or forbids interrupts.
    pub fn enable_interrupts(&mut self, enabled: bool) {
        self.mode.control = self.mode.control & !IRQ_OFF | if enabled { 0 } else { IRQ_OFF };
    }

    pub(crate) fn set_control(&mut self, control: u32) {
        if self.is_privileged() != (control & MODE != 0) {
            self.swap_banks();
        }
        self.mode.control = control & (MODE | INTERRUPTS_OFF);
    }

    pub(crate) fn swap_banks(&mut self) {
        self.r[SP..=LR].swap_with_slice(&mut self.mode.other_bank);
    }

    /// Does what writing `value` to R15 with S or `^` does to the status, if that is defined.
    pub(crate) fn restore_status(&mut self, value: u32) -> Option<()> {
        let status = if self.machine.is_26_bit() {
            value & 0xF000_0003 | value >> 20 & INTERRUPTS_OFF
        } else {
            self.is_privileged().then_some(self.mode.saved_status)?
        };
        self.flags = Flags::from_status(status);
        if self.is_privileged() {
            self.set_control(status);
        }
        Some(())
    }
}
