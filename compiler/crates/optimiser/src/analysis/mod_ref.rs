//! Which memory each function may read and write, with all that it calls.

use std::borrow::Cow;

use armforth_plain::Xt;
use rustc_hash::FxHashMap;

use crate::analysis::alias::Aliases;
use crate::ir::{Callee, Exit, Function, Inst, Op, Region, Routine};

/// The most private cells or regions that are listed, before a set becomes all of them.
const MOST_LISTED: usize = 32;

/// What a call may do to memory. Any call that is not pure may read any memory that is not private.
#[derive(Debug, Clone)]
pub struct ModRef {
    /// What it may read, or leave to be read by whatever catches an error.
    pub reads: Private,
    /// What it may have written by the time that it returns.
    pub writes: Private,
    /// The same, of memory that is not private.
    pub writes_public: Cow<'static, [Region]>,
}

/// Some private cells.
#[derive(Debug, Clone)]
pub enum Private {
    These(Vec<u32>),
    All,
}

const NONE: Private = Private::These(Vec::new());
static NOTHING: ModRef = ModRef {
    reads: NONE,
    writes: NONE,
    writes_public: Cow::Borrowed(&[]),
};
static PUBLIC: ModRef = ModRef {
    reads: NONE,
    writes: NONE,
    writes_public: Cow::Borrowed(&[Region::ANY]),
};
static MAY_FAIL: ModRef = ModRef {
    reads: Private::All,
    writes: NONE,
    writes_public: Cow::Borrowed(&[Region::EXPOSED]),
};
static ANYTHING: ModRef = ModRef {
    reads: Private::All,
    writes: Private::All,
    writes_public: Cow::Borrowed(&[Region::ANY]),
};

/// What each function that has been seen touches.
#[derive(Default)]
pub struct ModRefs(FxHashMap<Xt, ModRef>);

impl ModRefs {
    /// What an operation other than a load or a store touches.
    pub fn of(&self, op: &Op) -> &ModRef {
        match op {
            _ if op.is_pure() => &NOTHING,
            Op::Call {
                callee: Callee::Word(xt),
                ..
            } => self.0.get(xt).unwrap_or(&ANYTHING),
            Op::Call {
                callee: Callee::Routine(_, Routine::Bytes) | Callee::Assign { .. } | Callee::Roll(_),
                ..
            } => &PUBLIC,
            Op::Call {
                callee: Callee::Routine(..),
                ..
            } => &MAY_FAIL,
            Op::Call { .. } => &ANYTHING,
            Op::Assembly(assembly) if assembly.uses_memory => &MAY_FAIL,
            _ => &NOTHING,
        }
    }

    /// The memory that is not private and that an operation other than a store may write.
    pub fn public_writes<'i>(&'i self, inst: &'i Inst) -> &'i [Region] {
        match inst.op.callee() {
            Some(Callee::Routine(_, Routine::Bytes)) => std::slice::from_ref(&inst.region),
            _ => &self.of(&inst.op).writes_public,
        }
    }

    /// Whether an instruction may write memory in a region that is not private.
    pub fn may_write(&self, inst: &Inst, region: Region, aliases: &Aliases) -> bool {
        self.public_writes(inst)
            .iter()
            .any(|&written| aliases.may_alias(written, region))
    }

    /// Sums up functions that call each other. Whatever else they call must have been seen.
    pub fn add(&mut self, group: &[Function], aliases: &Aliases) {
        self.0.extend(
            group
                .iter()
                .map(|function| (function.word, NOTHING.clone())),
        );
        let mut total = NOTHING.clone();
        for block in group.iter().flat_map(|function| &function.blocks) {
            let returns = block.end.exit != Exit::Stop;
            for inst in &block.insts {
                let private = || {
                    inst.args[0]
                        .constant()
                        .filter(|&address| aliases.is_private(address))
                };
                match inst.op {
                    Op::Load(_) => private()
                        .into_iter()
                        .for_each(|address| total.reads.insert(address)),
                    Op::Store(_) if returns => match private() {
                        Some(address) => total.writes.insert(address),
                        None => total.add_public(aliases.region(inst)),
                    },
                    _ => {
                        let mod_ref = self.of(&inst.op);
                        total.reads.include(&mod_ref.reads);
                        if returns {
                            total.writes.include(&mod_ref.writes);
                            self.public_writes(inst)
                                .iter()
                                .for_each(|&region| total.add_public(region));
                        }
                    }
                }
            }
        }
        self.0
            .extend(group.iter().map(|function| (function.word, total.clone())));
    }
}

impl ModRef {
    fn add_public(&mut self, region: Region) {
        let regions = self.writes_public.to_mut();
        if regions.len() == MOST_LISTED {
            *regions = vec![Region::ANY];
        } else if !regions.contains(&region) && regions[..] != [Region::ANY] {
            regions.push(region);
        }
    }
}

impl Private {
    pub fn contains(&self, address: u32) -> bool {
        match self {
            Private::These(cells) => cells.contains(&address),
            Private::All => true,
        }
    }

    fn insert(&mut self, address: u32) {
        match self {
            Private::These(cells) if cells.contains(&address) => {}
            Private::These(cells) if cells.len() < MOST_LISTED => cells.push(address),
            _ => *self = Private::All,
        }
    }

    fn include(&mut self, other: &Private) {
        match other {
            Private::These(cells) => cells.iter().for_each(|&address| self.insert(address)),
            Private::All => *self = Private::All,
        }
    }
}
