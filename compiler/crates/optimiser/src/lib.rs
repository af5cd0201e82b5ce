//! Turns the plain form of a Forth program into fast ARM code.

use std::collections::BTreeMap;
use std::ops::Range;

use armforth_arm::Addr;
use armforth_machines::Target;
use armforth_plain::{Program, Reach, Xt};

/// Compiles as much of a program as can be proved to keep its meaning.
pub fn optimise(_program: &Program, _reach: &Reach, _options: &Options) -> Optimised {
    Optimised::default()
}

/// What to aim for.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// The machines that the code must run on.
    pub target: Target,
    /// Prefer small code to fast code.
    pub small: bool,
    /// Keep a listing of the IR in [`Optimised::listing`].
    pub listing: bool,
}

/// The optimiser's code, for the linker to place.
#[derive(Debug, Default)]
pub struct Optimised {
    /// Pieces of code. The linker keeps those that it can reach.
    pub fragments: Vec<Fragment>,
    /// Where a word's code field is to branch: code that is called exactly as the plain word is.
    /// A word that is not here keeps its plain code, should anything call its code field.
    pub entries: BTreeMap<Xt, FragmentId>,
    /// The value that start-up is to put in the base register.
    pub base: u32,
    /// For each word that was left plain or keeps its stack in memory, the reason, for the user.
    pub reasons: BTreeMap<Xt, String>,
    /// The IR as text, if asked for.
    pub listing: String,
}

/// An index into [`Optimised::fragments`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FragmentId(pub usize);

/// Code that can be placed anywhere, and is entered at its start.
#[derive(Debug)]
pub struct Fragment {
    /// The word that it was compiled from.
    pub word: Xt,
    /// That word, and every word that was inlined into it, created words and their doers included.
    /// The linker keeps the data, text and execution tokens that these name.
    pub sources: Vec<Xt>,
    /// Instructions and literal pools.
    pub cells: Vec<u32>,
    /// The indices of the cells that are not instructions.
    pub pools: Vec<Range<usize>>,
    /// The cells that hold a `B` or `BL` whose offset the linker is to fill in.
    pub branches: Vec<(usize, Destination)>,
    /// Which word the code from each cell index on came from, for profiles and fault reports.
    pub origins: Vec<(usize, Xt)>,
}

/// Where a branch out of a fragment goes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Destination {
    /// The start of a fragment.
    Fragment(FragmentId),
    /// A word, called as plain code calls it.
    Word(Xt),
    /// A routine, by its symbol.
    Symbol(String),
    /// A place in the user's dictionary, which never moves.
    Fixed(Addr),
}
