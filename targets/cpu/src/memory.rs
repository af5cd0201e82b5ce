//! The address space: application memory from &8000, and any further areas that the system maps.
//!
//! There are two ways to change it. `store_*` is what a program does: it respects protection, and
//! leaves code in need of synchronising. `write_*` is the host's way, and does neither.

use std::ops::Range;

use crate::fault::{Access, Cause};
use crate::op::{Op, kind};

/// The address at which application memory starts.
pub const APPLICATION_BASE: u32 = 0x8000;

/// Everything that a processor can address.
pub struct Memory {
    application: Area,
    others: Vec<Area>,
    protected: Vec<Range<u32>>,
    /// The start and length of a range that covers all of `protected`.
    protected_hull: (u32, u32),
    /// The instruction count, which dates each store.
    pub(crate) now: u64,
    /// Stores up to this time have been synchronised.
    pub(crate) synchronised_at: u64,
}

struct Area {
    base: u32,
    words: Vec<[u8; 4]>,
    /// An [`Op`] for each word.
    ops: Vec<u64>,
    /// Whether `ops` is known to be all zeros, so that its pages need not be touched.
    fresh: bool,
}

impl Area {
    fn new(base: u32, size: u32) -> Area {
        let words = size.div_ceil(4) as usize;
        Area {
            base,
            words: vec![[0; 4]; words],
            ops: vec![0; words],
            fresh: true,
        }
    }

    fn size(&self) -> u32 {
        self.words.len() as u32 * 4
    }

    fn holds(&self, address: u32) -> bool {
        address.wrapping_sub(self.base) < self.size()
    }

    /// The slots of the words that a range of byte offsets touches.
    fn ops(&mut self, offsets: Range<usize>) -> &mut [u64] {
        &mut self.ops[offsets.start / 4..offsets.end.div_ceil(4)]
    }

    fn forget(&mut self, offsets: Range<usize>) {
        if !self.fresh {
            self.ops(offsets)
                .iter_mut()
                .filter(|op| **op != 0)
                .for_each(|op| *op = 0);
        }
    }
}

impl Memory {
    /// `size` bytes of application memory, all zero. Pages that are never used cost nothing.
    pub fn new(size: u32) -> Memory {
        Memory {
            application: Area::new(APPLICATION_BASE, size),
            others: Vec::new(),
            protected: Vec::new(),
            protected_hull: (0, 0),
            now: 0,
            synchronised_at: 0,
        }
    }

    /// Adds `size` bytes of zeros at `base`, a multiple of four above application memory.
    pub fn map(&mut self, base: u32, size: u32) {
        self.others.push(Area::new(base, size));
    }

    /// The address just past application memory.
    pub fn limit(&self) -> u32 {
        APPLICATION_BASE + self.application.size()
    }

    /// Makes application memory `size` bytes long. New words hold `fill`.
    pub fn resize(&mut self, size: u32, fill: u32) {
        let (area, words) = (&mut self.application, size.div_ceil(4) as usize);
        area.words.resize(words, fill.to_le_bytes());
        if area.fresh {
            area.ops = vec![0; words];
        } else {
            area.ops.resize(words, 0);
        }
    }

    /// Exchanges application memory with that of `other`, as a switch of tasks does.
    pub fn swap_application(&mut self, other: &mut Memory) {
        std::mem::swap(&mut self.application, &mut other.application);
    }

    /// The byte at an address.
    #[inline(always)]
    pub fn read_byte(&self, address: u32) -> Result<u8, Cause> {
        match self.application.words.as_flattened().get(offset(address)) {
            Some(&byte) => Ok(byte),
            None => Ok(self.read_elsewhere(address, 1)? as u8),
        }
    }

    /// The word at an aligned address.
    #[inline(always)]
    pub fn read_word(&self, address: u32) -> Result<u32, Cause> {
        match self.application.words.get(word_index(address)) {
            Some(&word) => Ok(u32::from_le_bytes(word)),
            None => self.read_elsewhere(address, 4),
        }
    }

    /// The `length` bytes from an address.
    pub fn read_bytes(&self, address: u32, length: u32) -> Result<&[u8], Cause> {
        if length == 0 {
            return Ok(&[]);
        }
        let (area, offsets) = self.locate(address, length as usize, Access::Read)?;
        Ok(&self.area(area).words.as_flattened()[offsets])
    }

    /// Stores a byte, as a program would.
    pub fn store_byte(&mut self, address: u32, byte: u8) -> Result<(), Cause> {
        self.store_sized(address, &[byte], self.now)
    }

    /// Stores a word at an aligned address, as a program would.
    pub fn store_word(&mut self, address: u32, word: u32) -> Result<(), Cause> {
        self.store_sized(address, &word.to_le_bytes(), self.now)
    }

    /// Stores bytes, as a program would. If any is refused, none is stored.
    pub fn store_bytes(&mut self, address: u32, bytes: &[u8]) -> Result<(), Cause> {
        self.store_at(address, bytes, self.now)
    }

    /// Writes a word at an aligned address, ready to run, even if it is protected.
    pub fn write_word(&mut self, address: u32, word: u32) -> Result<(), Cause> {
        self.check_aligned(address, 4, Access::Write)?;
        self.write_bytes(address, &word.to_le_bytes())
    }

    /// Writes bytes, ready to run, even if they are protected.
    pub fn write_bytes(&mut self, address: u32, bytes: &[u8]) -> Result<(), Cause> {
        if !bytes.is_empty() {
            let (area, offsets) = self.copy_in(address, bytes)?;
            area.forget(offsets);
        }
        Ok(())
    }

    /// Lets the code that has been stored in a range run.
    pub fn synchronise(&mut self, range: Range<u32>) {
        for area in std::iter::once(&mut self.application).chain(&mut self.others) {
            let clamp = |address: u32| address.saturating_sub(area.base).min(area.size()) as usize;
            let offsets = clamp(range.start)..clamp(range.end);
            if !offsets.is_empty() {
                area.forget(offsets);
            }
        }
    }

    /// Lets all the code that has been stored so far run. It takes no time.
    pub fn synchronise_all(&mut self) {
        self.synchronised_at = self.now;
    }

    /// Refuses stores to a range from now on, as well as to those given before.
    pub fn protect(&mut self, range: Range<u32>) {
        if range.is_empty() {
            return;
        }
        let start = self
            .protected
            .iter()
            .map(|it| it.start)
            .fold(range.start, u32::min)
            & !3;
        let end = self
            .protected
            .iter()
            .map(|it| it.end)
            .fold(range.end, u32::max);
        self.protected.push(range);
        self.protected_hull = (start, end - start);
    }

    /// Allows stores everywhere again.
    pub fn unprotect_all(&mut self) {
        self.protected.clear();
        self.protected_hull = (0, 0);
    }
}

/// The processor's side. Each fast path covers plain application memory only.
impl Memory {
    pub(crate) fn prepare_to_run(&mut self) {
        self.application.fresh = false;
    }

    #[inline(always)]
    pub(crate) fn cached_op(&self, address: u32) -> Op {
        Op(self
            .application
            .ops
            .get(word_index(address))
            .copied()
            .unwrap_or(kind::UNDECODED.into()))
    }

    /// The instruction at an address, and its slot in the cache.
    pub(crate) fn fetch(&mut self, address: u32) -> Result<(u32, &mut u64), Cause> {
        self.check_aligned(address, 4, Access::Execute)?;
        let (area, offsets) = self.locate(address, 4, Access::Execute)?;
        let (area, index) = (self.area_mut(area), offsets.start / 4);
        area.fresh = false;
        Ok((u32::from_le_bytes(area.words[index]), &mut area.ops[index]))
    }

    #[inline(always)]
    fn may_be_protected(&self, address: u32) -> bool {
        address.wrapping_sub(self.protected_hull.0) < self.protected_hull.1
    }

    #[inline(always)]
    pub(crate) fn store_word_at(
        &mut self,
        address: u32,
        value: u32,
        time: u64,
    ) -> Result<(), Cause> {
        let (index, guarded) = (word_index(address), self.may_be_protected(address));
        match (
            self.application.words.get_mut(index),
            self.application.ops.get_mut(index),
        ) {
            (Some(word), Some(op)) if !guarded => {
                (*word, *op) = (value.to_le_bytes(), Op::written(time).0);
                Ok(())
            }
            _ => self.store_sized(address, &value.to_le_bytes(), time),
        }
    }

    #[inline(always)]
    pub(crate) fn store_byte_at(
        &mut self,
        address: u32,
        value: u8,
        time: u64,
    ) -> Result<(), Cause> {
        let (index, guarded) = (offset(address) / 4, self.may_be_protected(address));
        match (
            self.application.words.get_mut(index),
            self.application.ops.get_mut(index),
        ) {
            (Some(word), Some(op)) if !guarded => {
                (word[address as usize % 4], *op) = (value, Op::written(time).0);
                Ok(())
            }
            _ => self.store_sized(address, &[value], time),
        }
    }

    /// Reads one, two or four bytes, which must be aligned.
    #[cold]
    pub(crate) fn read_elsewhere(&self, address: u32, size: u32) -> Result<u32, Cause> {
        self.check_aligned(address, size, Access::Read)?;
        let bytes = self.read_bytes(address, size)?;
        Ok(bytes
            .iter()
            .rfold(0, |value, &byte| value << 8 | u32::from(byte)))
    }

    /// Stores one, two or four bytes, which must be aligned.
    #[cold]
    pub(crate) fn store_sized(
        &mut self,
        address: u32,
        bytes: &[u8],
        time: u64,
    ) -> Result<(), Cause> {
        self.check_aligned(address, bytes.len() as u32, Access::Write)?;
        self.store_at(address, bytes, time)
    }

    fn store_at(&mut self, address: u32, bytes: &[u8], time: u64) -> Result<(), Cause> {
        if bytes.is_empty() {
            return Ok(());
        }
        let end = address.saturating_add(bytes.len() as u32);
        if let Some(range) = self
            .protected
            .iter()
            .find(|it| address < it.end && it.start < end)
        {
            return Err(Cause::Protected(address.max(range.start)));
        }
        let (area, offsets) = self.copy_in(address, bytes)?;
        area.fresh = false;
        area.ops(offsets).fill(Op::written(time).0);
        Ok(())
    }

    fn copy_in(&mut self, address: u32, bytes: &[u8]) -> Result<(&mut Area, Range<usize>), Cause> {
        let (area, offsets) = self.locate(address, bytes.len(), Access::Write)?;
        let area = self.area_mut(area);
        area.words.as_flattened_mut()[offsets.clone()].copy_from_slice(bytes);
        Ok((area, offsets))
    }

    /// A wild address is reported as wild, whether or not it is aligned.
    fn check_aligned(&self, address: u32, size: u32, access: Access) -> Result<(), Cause> {
        if address.is_multiple_of(size) {
            return Ok(());
        }
        self.locate(address, 1, access)?;
        Err(Cause::Unaligned(access, address))
    }

    /// The number of the area that holds some bytes, and their offsets in it.
    fn locate(
        &self,
        address: u32,
        length: usize,
        access: Access,
    ) -> Result<(usize, Range<usize>), Cause> {
        let number = (0..=self.others.len()).find(|&number| self.area(number).holds(address));
        let number = number.ok_or(Cause::Unmapped(access, address))?;
        let area = self.area(number);
        let start = (address - area.base) as usize;
        if length > area.size() as usize - start {
            return Err(Cause::Unmapped(access, area.base.wrapping_add(area.size())));
        }
        Ok((number, start..start + length))
    }

    fn area(&self, number: usize) -> &Area {
        if number == 0 {
            &self.application
        } else {
            &self.others[number - 1]
        }
    }

    fn area_mut(&mut self, number: usize) -> &mut Area {
        if number == 0 {
            &mut self.application
        } else {
            &mut self.others[number - 1]
        }
    }
}

#[inline(always)]
fn offset(address: u32) -> usize {
    address.wrapping_sub(APPLICATION_BASE) as usize
}

/// Rotating makes the index of an unaligned address huge, so one bounds check refuses it too.
#[inline(always)]
fn word_index(address: u32) -> usize {
    address.wrapping_sub(APPLICATION_BASE).rotate_right(2) as usize
}
