//! Takes a mnemonic apart into its stem, suffix and condition.

use crate::{AluOp, BlockMode, Cond, Extension, Reversal, Shift};

/// A mnemonic such as `ldmeqfd`.
#[derive(Clone, Copy)]
pub(super) struct Mnemonic {
    pub stem: Stem,
    /// One of the stem's suffixes, or empty.
    pub suffix: &'static str,
    pub cond: Cond,
}

/// A family of instructions that share a syntax.
#[derive(Clone, Copy)]
pub(super) enum Stem {
    Data(AluOp),
    Shift(Shift),
    Rrx,
    Negate,
    Nop,
    Adr,
    Multiply { accumulate: bool },
    MultiplyLong { signed: bool, accumulate: bool },
    Transfer { load: bool },
    Block { load: bool },
    Stack { load: bool },
    Branch { link: bool },
    BranchExchange { link: bool },
    Swi,
    Swap,
    ReadStatus,
    WriteStatus,
    CountLeadingZeros,
    Extend { kind: Extension, adds: bool },
    Reverse(Reversal),
    CoprocessorData,
    CoprocessorRegister { load: bool },
    CoprocessorTransfer { load: bool },
}

#[rustfmt::skip]
const STEMS: [(&str, Stem); 32] = [
    ("ldr", Stem::Transfer { load: true }),
    ("str", Stem::Transfer { load: false }),
    ("ldm", Stem::Block { load: true }),
    ("stm", Stem::Block { load: false }),
    ("pop", Stem::Stack { load: true }),
    ("push", Stem::Stack { load: false }),
    ("b", Stem::Branch { link: false }),
    ("bl", Stem::Branch { link: true }),
    ("bx", Stem::BranchExchange { link: false }),
    ("blx", Stem::BranchExchange { link: true }),
    ("swi", Stem::Swi),
    ("svc", Stem::Swi),
    ("asl", Stem::Shift(Shift::Lsl)),
    ("rrx", Stem::Rrx),
    ("neg", Stem::Negate),
    ("nop", Stem::Nop),
    ("adr", Stem::Adr),
    ("mul", Stem::Multiply { accumulate: false }),
    ("mla", Stem::Multiply { accumulate: true }),
    ("umull", Stem::MultiplyLong { signed: false, accumulate: false }),
    ("umlal", Stem::MultiplyLong { signed: false, accumulate: true }),
    ("smull", Stem::MultiplyLong { signed: true, accumulate: false }),
    ("smlal", Stem::MultiplyLong { signed: true, accumulate: true }),
    ("swp", Stem::Swap),
    ("mrs", Stem::ReadStatus),
    ("msr", Stem::WriteStatus),
    ("clz", Stem::CountLeadingZeros),
    ("cdp", Stem::CoprocessorData),
    ("mrc", Stem::CoprocessorRegister { load: true }),
    ("mcr", Stem::CoprocessorRegister { load: false }),
    ("ldc", Stem::CoprocessorTransfer { load: true }),
    ("stc", Stem::CoprocessorTransfer { load: false }),
];

impl Mnemonic {
    /// The suffix may come before the condition, as in unified syntax, or after it.
    pub fn parse(word: &str) -> Option<Mnemonic> {
        let word = word.to_ascii_lowercase();
        stems().find_map(|(name, stem)| {
            let rest = word.strip_prefix(name)?;
            [""].iter().chain(stem.suffixes()).find_map(|&suffix| {
                let before = rest.strip_prefix(suffix).and_then(condition);
                let cond = before.or_else(|| condition(rest.strip_suffix(suffix)?))?;
                Some(Mnemonic { stem, suffix, cond })
            })
        })
    }

    /// The mode of an `LDM` or `STM`. The names for stacks mean opposite things in the two.
    pub fn block_mode(self, load: bool) -> BlockMode {
        match (self.suffix, load) {
            ("da", _) | ("fa", true) | ("ed", false) => BlockMode::Da,
            ("db", _) | ("ea", true) | ("fd", false) => BlockMode::Db,
            ("ib", _) | ("ed", true) | ("fa", false) => BlockMode::Ib,
            _ => BlockMode::Ia,
        }
    }
}

impl Stem {
    fn suffixes(self) -> &'static [&'static str] {
        match self {
            Stem::Data(op) if op.is_comparison() => &["s", "p"],
            Stem::Data(_)
            | Stem::Shift(_)
            | Stem::Rrx
            | Stem::Negate
            | Stem::Multiply { .. }
            | Stem::MultiplyLong { .. } => &["s"],
            Stem::Transfer { .. } => &["b", "h", "sb", "sh", "t", "bt"],
            Stem::Block { .. } => &["ia", "ib", "da", "db", "fd", "fa", "ed", "ea"],
            Stem::Swap => &["b"],
            Stem::Adr | Stem::CoprocessorTransfer { .. } => &["l"],
            _ => &[],
        }
    }
}

fn stems() -> impl Iterator<Item = (&'static str, Stem)> {
    let extensions =
        |adds| Extension::ALL.map(|kind| (kind.name(adds), Stem::Extend { kind, adds }));
    STEMS
        .into_iter()
        .chain(AluOp::ALL.map(|op| (op.name(), Stem::Data(op))))
        .chain(Shift::ALL.map(|shift| (shift.name(), Stem::Shift(shift))))
        .chain(Reversal::ALL.map(|kind| (kind.name(), Stem::Reverse(kind))))
        .chain([false, true].into_iter().flat_map(extensions))
}

fn condition(name: &str) -> Option<Cond> {
    match name {
        "" | "al" => Some(Cond::Al),
        "hs" => Some(Cond::Cs),
        "lo" => Some(Cond::Cc),
        _ => Cond::ALL.into_iter().find(|cond| cond.name() == name),
    }
}
