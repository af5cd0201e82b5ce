//! Registers, and sets of them.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// One of the sixteen registers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reg(u8);

impl Reg {
    /// Register 0.
    pub const R0: Reg = Reg(0);
    /// Register 1.
    pub const R1: Reg = Reg(1);
    /// Register 2.
    pub const R2: Reg = Reg(2);
    /// Register 3.
    pub const R3: Reg = Reg(3);
    /// Register 4.
    pub const R4: Reg = Reg(4);
    /// Register 5.
    pub const R5: Reg = Reg(5);
    /// Register 6.
    pub const R6: Reg = Reg(6);
    /// Register 7.
    pub const R7: Reg = Reg(7);
    /// Register 8.
    pub const R8: Reg = Reg(8);
    /// Register 9.
    pub const R9: Reg = Reg(9);
    /// Register 10.
    pub const R10: Reg = Reg(10);
    /// Register 11.
    pub const R11: Reg = Reg(11);
    /// Register 12.
    pub const R12: Reg = Reg(12);
    /// R13, the stack pointer by convention.
    pub const SP: Reg = Reg(13);
    /// R14, where `BL` leaves the return address.
    pub const LR: Reg = Reg(14);
    /// R15, the program counter.
    pub const PC: Reg = Reg(15);

    /// The register whose number is the low four bits of `number`.
    pub const fn new(number: u32) -> Reg {
        Reg((number & 15) as u8)
    }

    /// 0 to 15.
    pub const fn number(self) -> u32 {
        self.0 as u32
    }

    /// The number, for indexing a table.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Reg {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Reg::SP => f.write_str("sp"),
            Reg::LR => f.write_str("lr"),
            Reg::PC => f.write_str("pc"),
            Reg(number) => write!(f, "r{number}"),
        }
    }
}

impl fmt::Debug for Reg {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A set of registers: bit `n` stands for register `n`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct RegList(pub u16);

impl RegList {
    /// No registers.
    pub const EMPTY: RegList = RegList(0);

    /// The registers from `first` to `last` inclusive.
    pub const fn range(first: Reg, last: Reg) -> RegList {
        RegList((u16::MAX << first.0) & (u16::MAX >> (15 - last.0)))
    }

    /// This set and `reg`.
    pub const fn with(self, reg: Reg) -> RegList {
        RegList(self.0 | 1 << reg.0)
    }

    /// This set less `reg`.
    pub const fn without(self, reg: Reg) -> RegList {
        RegList(self.0 & !(1 << reg.0))
    }

    /// Whether `reg` is in the set.
    pub const fn contains(self, reg: Reg) -> bool {
        self.0 & 1 << reg.0 != 0
    }

    /// How many registers there are.
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether there are none.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The one register in the set, if there is exactly one.
    pub const fn only(self) -> Option<Reg> {
        if self.len() == 1 {
            Some(Reg::new(self.0.trailing_zeros()))
        } else {
            None
        }
    }

    /// The registers, lowest first, which is their order in memory.
    pub fn iter(self) -> impl DoubleEndedIterator<Item = Reg> + Clone {
        (0..16).map(Reg).filter(move |&reg| self.contains(reg))
    }
}

impl FromIterator<Reg> for RegList {
    fn from_iter<I: IntoIterator<Item = Reg>>(regs: I) -> RegList {
        regs.into_iter().fold(RegList::EMPTY, RegList::with)
    }
}

impl From<Reg> for RegList {
    fn from(reg: Reg) -> RegList {
        RegList::EMPTY.with(reg)
    }
}

impl<const N: usize> From<[Reg; N]> for RegList {
    fn from(regs: [Reg; N]) -> RegList {
        regs.into_iter().collect()
    }
}

impl BitOr for RegList {
    type Output = RegList;
    fn bitor(self, other: RegList) -> RegList {
        RegList(self.0 | other.0)
    }
}

impl BitOrAssign for RegList {
    fn bitor_assign(&mut self, other: RegList) {
        self.0 |= other.0;
    }
}

impl BitAnd for RegList {
    type Output = RegList;
    fn bitand(self, other: RegList) -> RegList {
        RegList(self.0 & other.0)
    }
}

impl Sub for RegList {
    type Output = RegList;
    fn sub(self, other: RegList) -> RegList {
        RegList(self.0 & !other.0)
    }
}

impl fmt::Display for RegList {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<_> = self.iter().map(|reg| reg.to_string()).collect();
        write!(f, "{{{}}}", names.join(", "))
    }
}

impl fmt::Debug for RegList {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
