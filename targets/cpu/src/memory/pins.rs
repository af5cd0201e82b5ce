//! The words that an [accelerator](crate::Accelerator) has taken as fixed, and its view of memory.

use std::ops::Range;

use super::{Memory, offset, word_address, word_index};
use crate::op::{Op, kind};

/// Which words of an area are pinned.
#[derive(Default)]
pub(super) struct Pins {
    /// Empty, unless there is an accelerator.
    words: Vec<bool>,
    /// The index of one that has been written.
    disturbed: Option<usize>,
}

impl Pins {
    /// Notes that the bytes at some offsets are being written.
    pub fn note_write(&mut self, offsets: Range<usize>) {
        let first = offsets.start / 4;
        let written = self
            .words
            .get(first..offsets.end.div_ceil(4).min(self.words.len()));
        if let Some(index) = written.and_then(|words| words.iter().position(|&pinned| pinned)) {
            self.disturbed = Some(first + index);
        }
    }
}

/// Application memory, as slices of one length.
pub(crate) struct Plain<'a> {
    pub words: &'a mut [[u8; 4]],
    pub ops: &'a mut [u64],
    pub pins: &'a [bool],
    protected_hull: (u32, u32),
}

impl Plain<'_> {
    /// Whether a store of some bytes might be refused.
    #[inline(always)]
    pub fn may_be_protected(&self, address: u32, length: u32) -> bool {
        let (start, size) = self.protected_hull;
        address < start + size && start < address + length
    }

    /// Lets a function change the bytes at some offsets, unless one is pinned or may be protected.
    pub fn overwrite(
        &mut self,
        bytes: Range<usize>,
        mark: Op,
        change: impl FnOnce(&mut [u8]),
    ) -> Option<()> {
        let words = bytes.start / 4..bytes.end.div_ceil(4);
        let pinned = self.pins[words.clone()].iter().fold(false, |a, b| a | b);
        if pinned || self.may_be_protected(word_address(words.start), 4 * words.len() as u32) {
            return None;
        }
        let old = self.words[words.clone()].to_vec();
        change(self.words.as_flattened_mut());
        for ((old, new), op) in old
            .iter()
            .zip(&self.words[words.clone()])
            .zip(&mut self.ops[words])
        {
            *op = std::hint::select_unpredictable(old == new, *op, mark.0);
        }
        Some(())
    }
}

impl Memory {
    pub(crate) fn allow_pins(&mut self) {
        self.application.pins = Pins {
            words: crate::zeros(self.application.words.len()),
            disturbed: None,
        };
    }

    /// Whether this is still the memory that pins were allowed in, and has so many words.
    pub(crate) fn has_pins(&self, words: usize) -> bool {
        self.application.pins.words.len() == words && self.application.words.len() == words
    }

    pub(crate) fn pin(&mut self, address: u32) -> Option<u32> {
        let (area, index) = (&mut self.application, word_index(address));
        let op = Op(*area.ops.get(index)?);
        if op.kind() == kind::WRITTEN && op.time() > self.synchronised_at {
            return None;
        }
        *area.pins.words.get_mut(index)? = true;
        Some(u32::from_le_bytes(area.words[index]))
    }

    pub(crate) fn unpin(&mut self, address: u32) {
        if let Some(pinned) = self.application.pins.words.get_mut(word_index(address)) {
            *pinned = false;
        }
    }

    pub(crate) fn take_disturbed(&mut self) -> Option<u32> {
        self.application.pins.disturbed.take().map(word_address)
    }

    /// Notes that the word that an address is in is being written.
    #[inline(always)]
    pub(crate) fn note_store(&mut self, address: u32) {
        let (pins, index) = (&mut self.application.pins, offset(address) / 4);
        if pins.words.get(index) == Some(&true) {
            pins.disturbed = Some(index);
        }
    }

    #[inline(always)]
    pub(crate) fn plain(&mut self) -> Plain<'_> {
        let area = &mut self.application;
        Plain {
            ops: &mut area.ops[..area.words.len()],
            pins: &area.pins.words[..area.words.len()],
            words: &mut area.words,
            protected_hull: self.protected_hull,
        }
    }
}
