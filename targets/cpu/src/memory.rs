//! The address space: application memory from &8000, and any further areas that the system maps.
//!
//! There are two ways to change it. `store_*` is what a program does: it respects protection, and
//! leaves the words that it changes in need of synchronising. `write_*` is the host's way, and does
//! neither. A store of what is there already cannot make a cache stale, so it needs no synchronising.

mod pins;

use std::ops::Range;

use crate::fault::{Access, Cause};
use crate::op::Op;
use crate::zeros;

pub(crate) use pins::Plain;

/// The address at which application memory starts.
pub const APPLICATION_BASE: u32 = 0x8000;

/// Everything that a processor can address.
pub struct Memory {
    application: Area,
    others: Vec<Area>,
    protected: Vec<Range<u32>>,
    /// The start and length of a range that covers all of `protected`, and 64 bytes before it.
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
    pins: pins::Pins,
    /// Covers the offsets that have been changed since [`Memory::take_written`], but only in the
    /// further areas.
    written: Range<usize>,
}

impl Area {
    fn new(base: u32, size: u32) -> Area {
        let words = size.div_ceil(4) as usize;
        Area {
            base,
            words: zeros(words),
            ops: zeros(words),
            fresh: true,
            pins: pins::Pins::default(),
            written: 0..0,
        }
    }

    fn note_write(&mut self, offsets: Range<usize>) {
        self.pins.note_write(offsets.clone());
        self.written = match self.written.is_empty() {
            true => offsets,
            false => self.written.start.min(offsets.start)..self.written.end.max(offsets.end),
        };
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

    /// Makes the area that was mapped at `base` `size` bytes long. New words are zeros.
    pub fn resize_area(&mut self, base: u32, size: u32) {
        let words = size.div_ceil(4) as usize;
        if let Some(area) = self.others.iter_mut().find(|area| area.base == base) {
            area.words.resize(words, [0; 4]);
            area.ops.resize(words, 0);
        }
    }

    /// The offset and the bytes of a part of the area at `base` that covers all that has been
    /// stored or written there since the last call.
    pub fn take_written(&mut self, base: u32) -> (usize, &[u8]) {
        let Some(area) = self.others.iter_mut().find(|area| area.base == base) else {
            return (0, &[]);
        };
        let (written, bytes) = (std::mem::take(&mut area.written), area.words.as_flattened());
        let end = written.end.min(bytes.len());
        (written.start, &bytes[written.start.min(end)..end])
    }

    /// The address just past application memory.
    pub fn limit(&self) -> u32 {
        APPLICATION_BASE + self.application.size()
    }

    /// Makes application memory `size` bytes long. New words hold `fill`.
    pub fn resize(&mut self, size: u32, fill: u32) {
        let (area, words) = (&mut self.application, size.div_ceil(4) as usize);
        area.pins.note_write(4 * words..4 * area.words.len());
        area.words.resize(words, fill.to_le_bytes());
        if area.fresh {
            area.ops = zeros(words);
        } else {
            area.ops.resize(words, 0);
        }
    }

    /// Exchanges application memory with that of `other`, as a switch of tasks does.
    pub fn swap_application(&mut self, other: &mut Memory) {
        std::mem::swap(&mut self.application, &mut other.application);
    }

    /// The byte at an address.
    pub fn read_byte(&self, address: u32) -> Result<u8, Cause> {
        self.byte::<false>(address)
    }

    /// The word at an aligned address.
    pub fn read_word(&self, address: u32) -> Result<u32, Cause> {
        self.word::<false>(address)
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
        self.store_sized(address, &[byte], Op::written(self.now))
    }

    /// Stores a word at an aligned address, as a program would.
    pub fn store_word(&mut self, address: u32, word: u32) -> Result<(), Cause> {
        self.store_sized(address, &word.to_le_bytes(), Op::written(self.now))
    }

    /// Stores bytes, as a program would. If any is refused, none is stored.
    pub fn store_bytes(&mut self, address: u32, bytes: &[u8]) -> Result<(), Cause> {
        self.store_at(address, bytes, Op::written(self.now))
    }

    /// Writes a word at an aligned address, ready to run, even if it is protected.
    pub fn write_word(&mut self, address: u32, word: u32) -> Result<(), Cause> {
        self.check_aligned(address, 4, Access::Write)?;
        self.write_bytes(address, &word.to_le_bytes())
    }

    /// Writes bytes, ready to run, even if they are protected.
    pub fn write_bytes(&mut self, address: u32, bytes: &[u8]) -> Result<(), Cause> {
        if !bytes.is_empty() {
            let (area, offsets) = self.locate(address, bytes.len(), Access::Write)?;
            let area = self.area_mut(area);
            area.words.as_flattened_mut()[offsets.clone()].copy_from_slice(bytes);
            area.note_write(offsets.clone());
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
            .fold(range.start, u32::min);
        let end = self
            .protected
            .iter()
            .map(|it| it.end)
            .fold(range.end, u32::max);
        self.protected.push(range);
        let start = start.saturating_sub(64);
        self.protected_hull = (start, end - start);
    }

    /// Allows stores everywhere again.
    pub fn unprotect_all(&mut self) {
        self.protected.clear();
        self.protected_hull = (0, 0);
    }
}

/// What a `FAST` access gives for anything but plain application memory. It is never reported.
const NOT_PLAIN: Cause = Cause::Protected(0);

/// The processor's side.
impl Memory {
    pub(crate) fn prepare_to_run(&mut self) {
        self.application.fresh = false;
    }

    #[inline(always)]
    pub(crate) fn cached_op(&self, index: usize) -> Option<Op> {
        self.application.ops.get(index).copied().map(Op)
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
    pub(crate) fn byte<const FAST: bool>(&self, address: u32) -> Result<u8, Cause> {
        match self.application.words.as_flattened().get(offset(address)) {
            Some(&byte) => Ok(byte),
            None if FAST => Err(NOT_PLAIN),
            None => Ok(self.read_sized(address, 1)? as u8),
        }
    }

    #[inline(always)]
    pub(crate) fn word<const FAST: bool>(&self, address: u32) -> Result<u32, Cause> {
        match self.application.words.get(word_index(address)) {
            Some(&word) => Ok(u32::from_le_bytes(word)),
            None if FAST => Err(NOT_PLAIN),
            None => self.read_sized(address, 4),
        }
    }

    #[inline(always)]
    pub(crate) fn words<const FAST: bool>(
        &self,
        address: u32,
        count: u32,
    ) -> Result<&[[u8; 4]], Cause> {
        if FAST {
            let index = word_index(address);
            return self
                .application
                .words
                .get(index..index + count as usize)
                .ok_or(NOT_PLAIN);
        }
        self.check_aligned(address, 4, Access::Read)?;
        Ok(self.read_bytes(address, 4 * count)?.as_chunks().0)
    }

    /// Whether a store of up to sixteen words from here might be refused.
    #[inline(always)]
    fn may_be_protected(&self, address: u32) -> bool {
        address.wrapping_sub(self.protected_hull.0) < self.protected_hull.1
    }

    /// A word of plain application memory, and its slot in the cache.
    #[inline(always)]
    fn word_to_store(
        &mut self,
        address: u32,
        index: usize,
    ) -> Result<(&mut [u8; 4], &mut u64), Cause> {
        if self.may_be_protected(address) {
            return Err(NOT_PLAIN);
        }
        let word = self.application.words.get_mut(index).ok_or(NOT_PLAIN)?;
        Ok((word, self.application.ops.get_mut(index).ok_or(NOT_PLAIN)?))
    }

    #[inline(always)]
    pub(crate) fn store_byte_at<const FAST: bool>(
        &mut self,
        address: u32,
        value: u8,
        mark: Op,
    ) -> Result<(), Cause> {
        if !FAST {
            return self.store_sized(address, &[value], mark);
        }
        let (word, op) = self.word_to_store(address, offset(address) / 4)?;
        replace(&mut word[address as usize % 4], value, op, mark);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn store_word_at<const FAST: bool>(
        &mut self,
        address: u32,
        value: u32,
        mark: Op,
    ) -> Result<(), Cause> {
        if !FAST {
            return self.store_sized(address, &value.to_le_bytes(), mark);
        }
        let (word, op) = self.word_to_store(address, word_index(address))?;
        replace(word, value.to_le_bytes(), op, mark);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn store_words_at<const FAST: bool>(
        &mut self,
        address: u32,
        count: u32,
        mut values: impl FnMut() -> u32,
        mark: Op,
    ) -> Result<(), Cause> {
        if !FAST {
            let mut addresses = (0..count).map(|number| address.wrapping_add(4 * number));
            return addresses.try_for_each(|it| self.store_word_at::<false>(it, values(), mark));
        } else if self.may_be_protected(address) {
            return Err(NOT_PLAIN);
        }
        let range = word_index(address)..word_index(address) + count as usize;
        let words = self
            .application
            .words
            .get_mut(range.clone())
            .ok_or(NOT_PLAIN)?;
        let ops = self.application.ops.get_mut(range).ok_or(NOT_PLAIN)?;
        for (word, op) in words.iter_mut().zip(ops) {
            replace(word, values().to_le_bytes(), op, mark);
        }
        Ok(())
    }

    /// Reads one, two or four bytes, which must be aligned.
    pub(crate) fn read_sized(&self, address: u32, size: u32) -> Result<u32, Cause> {
        self.check_aligned(address, size, Access::Read)?;
        let bytes = self.read_bytes(address, size)?;
        Ok(bytes
            .iter()
            .rfold(0, |value, &byte| value << 8 | u32::from(byte)))
    }

    /// Stores one, two or four bytes, which must be aligned.
    pub(crate) fn store_sized(
        &mut self,
        address: u32,
        bytes: &[u8],
        mark: Op,
    ) -> Result<(), Cause> {
        self.check_aligned(address, bytes.len() as u32, Access::Write)?;
        self.store_at(address, bytes, mark)
    }

    fn store_at(&mut self, address: u32, bytes: &[u8], mark: Op) -> Result<(), Cause> {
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
        let (area, offsets) = self.locate(address, bytes.len(), Access::Write)?;
        let area = self.area_mut(area);
        area.fresh = false;
        area.note_write(offsets.clone());
        let memory = area.words.as_flattened_mut();
        for (offset, &byte) in offsets.zip(bytes) {
            replace(&mut memory[offset], byte, &mut area.ops[offset / 4], mark);
        }
        Ok(())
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

/// Stores in a word or one of its bytes, and marks the word's slot if that changes it.
#[inline(always)]
pub(crate) fn replace<T: PartialEq>(place: &mut T, value: T, op: &mut u64, mark: Op) {
    *op = std::hint::select_unpredictable(*place == value, *op, mark.0);
    *place = value;
}

#[inline(always)]
pub(crate) fn offset(address: u32) -> usize {
    address.wrapping_sub(APPLICATION_BASE) as usize
}

/// Rotating makes the index of an unaligned address huge, so one bounds check refuses it too.
#[inline(always)]
pub(crate) fn word_index(address: u32) -> usize {
    address.wrapping_sub(APPLICATION_BASE).rotate_right(2) as usize
}

/// The reverse of [`word_index`].
#[inline(always)]
pub(crate) fn word_address(index: usize) -> u32 {
    (index as u32).rotate_left(2).wrapping_add(APPLICATION_BASE)
}
