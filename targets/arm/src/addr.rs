//! Addresses in the target's memory.

use std::fmt;
use std::ops::{Add, AddAssign, Sub, SubAssign};

use serde::{Deserialize, Serialize};

/// An address in the target's memory. Arithmetic wraps, as the processor's does.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Addr(pub u32);

impl Addr {
    /// The address `bytes` further on, or further back if that is negative.
    pub const fn offset(self, bytes: i32) -> Addr {
        Addr(self.0.wrapping_add_signed(bytes))
    }

    /// The first multiple of `alignment`, a power of two, at or after this address.
    pub const fn align_up(self, alignment: u32) -> Addr {
        Addr(self.0.wrapping_add(alignment - 1) & !(alignment - 1))
    }

    /// Whether a word can be loaded from here.
    pub const fn is_word_aligned(self) -> bool {
        self.0.is_multiple_of(4)
    }
}

impl Add<u32> for Addr {
    type Output = Addr;
    fn add(self, bytes: u32) -> Addr {
        Addr(self.0.wrapping_add(bytes))
    }
}

impl Sub<u32> for Addr {
    type Output = Addr;
    fn sub(self, bytes: u32) -> Addr {
        Addr(self.0.wrapping_sub(bytes))
    }
}

impl Sub for Addr {
    type Output = u32;
    fn sub(self, earlier: Addr) -> u32 {
        self.0.wrapping_sub(earlier.0)
    }
}

impl AddAssign<u32> for Addr {
    fn add_assign(&mut self, bytes: u32) {
        *self = *self + bytes;
    }
}

impl SubAssign<u32> for Addr {
    fn sub_assign(&mut self, bytes: u32) {
        *self = *self - bytes;
    }
}

impl From<Addr> for u32 {
    fn from(address: Addr) -> u32 {
        address.0
    }
}

impl fmt::Display for Addr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("&{:X}", self.0))
    }
}

impl fmt::Debug for Addr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
