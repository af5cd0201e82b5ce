//! Provenance: which address each register and each word of memory was derived from.
//!
//! A value first has one when a call leaves it in R14, or when the host [says so](Cpu::give_origin).
//! Copying, adding an offset and aligning keep it. `taint.rs` applies these rules to instructions.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::Cpu;
use crate::memory::{word_address, word_index};

/// A number that stands for the address from which values were derived. It is below 2^30.
pub type Origin = u32;

/// How a value came from addresses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Derivation {
    /// It is the address, give or take an offset.
    Address(Origin),
    /// It was made from the address in some other way, which may be possible to undo.
    Disguised(Origin),
    /// It was made from the distance between two addresses.
    Distance(Origin, Origin),
}

/// A [`Derivation`] in one word, or zero for none: the kind above an origin or the index of a pair.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Tag(pub u32);

impl Tag {
    pub const NONE: Tag = Tag(0);
    const ADDRESS: u32 = 1 << 30;
    const DISGUISED: u32 = 2 << 30;
    const DISTANCE: u32 = 3 << 30;

    pub fn address(origin: Origin) -> Tag {
        Tag(Tag::ADDRESS | Tag(origin).payload())
    }

    #[inline(always)]
    pub fn is_address(self) -> bool {
        self.kind() == Tag::ADDRESS
    }

    /// The tag after an operation that leaves no address.
    #[inline(always)]
    pub fn disguised(self) -> Tag {
        if self.is_address() {
            Tag(Tag::DISGUISED | self.payload())
        } else {
            self
        }
    }

    #[inline(always)]
    fn kind(self) -> u32 {
        self.0 & Tag::DISTANCE
    }

    #[inline(always)]
    fn payload(self) -> u32 {
        self.0 & !Tag::DISTANCE
    }
}

/// The tags of a processor's registers and of application memory.
#[derive(Default)]
pub(crate) struct Shadow {
    pub registers: [Tag; 16],
    /// The registers when the processor last stopped. One that the host has changed loses its tag.
    values: [u32; 16],
    /// For each word, its tag below the value that it is for, so that the host's writes void it.
    pub words: Vec<u64>,
    pub ledger: Ledger,
}

/// What tags refer to, and what has become of those that were lost.
#[derive(Default)]
pub(crate) struct Ledger {
    pairs: Vec<(Origin, Origin)>,
    pair_indices: FxHashMap<(Origin, Origin), u32>,
    /// What has gone where no tag can follow it.
    lost: BTreeSet<Derivation>,
    last_lost: Tag,
}

impl Shadow {
    /// The tag of a word that holds `value`.
    #[inline(always)]
    pub fn word(&self, address: u32, value: impl FnOnce() -> Option<u32>) -> Tag {
        match self.words.get(word_index(address & !3)) {
            Some(&entry) if entry != 0 && value() == Some((entry >> 32) as u32) => {
                Tag(entry as u32)
            }
            _ => Tag::NONE,
        }
    }

    #[inline(always)]
    pub fn set_word(&mut self, address: u32, value: u32, tag: Tag) {
        if let Some(entry) = self.words.get_mut(word_index(address & !3)) {
            *entry = if tag == Tag::NONE {
                0
            } else {
                u64::from(value) << 32 | u64::from(tag.0)
            };
        }
    }

    /// Makes room for the tags of at least so many words.
    pub fn cover(&mut self, words: usize) {
        if self.words.len() < words {
            self.words.resize(words, 0);
        }
    }

    pub fn resume(&mut self, registers: &[u32; 16]) {
        for ((tag, old), new) in self.registers.iter_mut().zip(self.values).zip(registers) {
            if old != *new {
                *tag = Tag::NONE;
            }
        }
    }

    pub fn suspend(&mut self, registers: &[u32; 16]) {
        self.values = *registers;
    }
}

impl Ledger {
    /// Notes that what a value was derived from can no longer be followed.
    pub fn lose(&mut self, tag: Tag) {
        if tag != Tag::NONE && std::mem::replace(&mut self.last_lost, tag) != tag {
            self.lost.extend(self.derivation(tag.disguised()));
        }
    }

    /// The tag of the difference between two addresses.
    pub fn distance(&mut self, a: Tag, b: Tag) -> Tag {
        if a == b {
            return Tag::NONE;
        }
        let pair = (a.payload(), b.payload());
        let index = *self.pair_indices.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            self.pairs.len() as u32 - 1
        });
        Tag(Tag::DISTANCE | index)
    }

    /// The tag of a value that is no address, made from two others.
    pub fn mixture(&mut self, a: Tag, b: Tag) -> Tag {
        let (a, b) = (a.disguised(), b.disguised());
        if a == Tag::NONE {
            return b;
        }
        if a != b {
            self.lose(b);
        }
        a
    }

    pub fn derivation(&self, tag: Tag) -> Option<Derivation> {
        match tag.kind() {
            Tag::ADDRESS => Some(Derivation::Address(tag.payload())),
            Tag::DISGUISED => Some(Derivation::Disguised(tag.payload())),
            Tag::DISTANCE => {
                let (a, b) = self.pairs[tag.payload() as usize];
                Some(Derivation::Distance(a, b))
            }
            _ => None,
        }
    }
}

impl Cpu {
    /// Follows provenance through application memory from now on, which makes running slower. The
    /// origin of a return address is that address.
    pub fn track_provenance(&mut self) {
        self.shadow.words = crate::zeros(word_index(self.memory.limit()));
        self.threads = &crate::threading::TRACKING;
    }

    /// Says that the word at an address is derived from an origin, or from none.
    pub fn give_origin(&mut self, address: u32, origin: Option<Origin>) {
        if let Ok(value) = self.memory.read_word(address) {
            let tag = origin.map_or(Tag::NONE, Tag::address);
            if tag != self.word_tag(address) {
                self.memory.note_store(address);
            }
            self.shadow.set_word(address, value, tag);
        }
    }

    /// The words in a range that were derived from addresses, in order.
    pub fn derivations(&self, range: Range<u32>) -> impl Iterator<Item = (u32, Derivation)> {
        (word_index(range.start)..word_index(range.end))
            .map(word_address)
            .filter_map(|address| {
                Some((
                    address,
                    self.shadow.ledger.derivation(self.word_tag(address))?,
                ))
            })
    }

    /// What has been lost sight of since this was last asked, as by storing it a byte at a time.
    pub fn take_lost(&mut self) -> BTreeSet<Derivation> {
        self.shadow.ledger.last_lost = Tag::NONE;
        std::mem::take(&mut self.shadow.ledger.lost)
    }

    /// The tag of the word that an address is in.
    #[inline(always)]
    pub(crate) fn word_tag(&self, address: u32) -> Tag {
        self.shadow
            .word(address, || self.memory.read_word(address & !3).ok())
    }
}
