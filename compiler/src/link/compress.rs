//! Compresses the memory of an image that keeps its headers. `runtime-arm/asm/unpack.s` expands it.
//!
//! Such an image is mostly calls, so the unit is the cell, and each `B` and `BL` is first given its
//! target in place of its offset. Two Huffman tables follow, and then codes from the first. Each is
//! a cell that occurs often, or one of four commands: copy earlier cells, step from the last rare
//! cell of the same family, read four bytes by the second table, or take cells as they stand.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;

use armforth_arm::Addr;
use rustc_hash::FxHashMap;

/// The top byte of a symbol that is a command. Its low byte is how many bits follow it.
const COMMAND: u32 = 0xF7 << 24;
const MATCH: u32 = COMMAND | 0x1000;
const SPELT: u32 = COMMAND | 0x2000;
const STORED: u32 = COMMAND | 0x4000;
/// What the first symbol of each length in a table is counted from.
const FIRST_SYMBOL: u32 = COMMAND | 0xFF_FFFF;
/// How many lengths a code can have.
const LENGTHS: usize = 31;
/// The cells that a table takes once it has been read, besides its symbols.
const TABLE_HEAD: usize = 64 + 2 * LENGTHS;
/// How many families of rare cells there are: calls, branches, low addresses and high ones.
pub const FAMILIES: usize = 4;

/// Compressed cells, and what is needed to expand them.
pub struct Compressed {
    pub cells: Vec<u32>,
    /// How many cells the tables take once they have been read.
    pub workspace: usize,
    /// The most by which the count of cells written ever exceeds the count read in full.
    pub lead: usize,
}

#[derive(Clone, Copy)]
enum Token {
    Common(u32),
    Match { length: u32, distance: u32 },
    Step { family: u32, step: u32 },
    Bytes(u32),
    Stored { count: u32 },
}

/// Compresses the cells that lie from `origin` on. Those from `code` on are not variables.
/// Those in `dense` are stored, since they would take long to expand and save little.
pub fn compress(cells: &[u32], origin: Addr, code: Addr, dense: Range<Addr>) -> Compressed {
    let cells: Vec<u32> = (origin.0 / 4 + 1..)
        .zip(cells)
        .map(|(next, &cell)| match cell >> 24 {
            0xEA | 0xEB => cell & 0xFF00_0000 | cell.wrapping_add(next) & 0xFF_FFFF,
            _ => cell,
        })
        .collect();
    let [start, end] = [dense.start, dense.end].map(|at| (at - origin) as usize / 4);
    let mut tokens = find_matches(&cells[..start]);
    let count = (end - start) as u32;
    tokens.extend((count > 0).then_some(Token::Stored { count }));
    tokens.extend(find_matches(&cells[end..]));
    let tokens = spell_rare(tokens, code);
    let symbols = Table::new(tokens.iter().map(|token| token.symbol()));
    let bytes = Table::new(tokens.iter().flat_map(|token| token.bytes()));

    let mut out = Bits::default();
    symbols.write(&mut out);
    bytes.write(&mut out);
    let (mut written, mut lead) = (0, 0);
    for token in tokens {
        written += match token {
            Token::Match { length, .. } => length as usize,
            _ => 1,
        };
        lead = lead.max(written.saturating_sub(out.cells.len() - 1));
        symbols.put(token.symbol(), &mut out);
        token.bytes().for_each(|byte| bytes.put(byte, &mut out));
        match token {
            Token::Match { length, distance } => {
                out.put(length, length.ilog2());
                out.put_number(distance);
            }
            Token::Step { step, .. } => out.put(step, step.ilog2()),
            Token::Stored { count } => {
                out.put(count, count.ilog2());
                out.free = 0;
                out.cells.extend(&cells[start..end]);
                written += count as usize - 1;
            }
            Token::Common(_) | Token::Bytes(_) => {}
        }
    }
    Compressed {
        cells: out.cells,
        workspace: 2 * TABLE_HEAD + symbols.codes.len() + bytes.codes.len(),
        lead,
    }
}

/// Replaces repeated runs of cells, wherever that looks like saving bits.
fn find_matches(cells: &[u32]) -> Vec<Token> {
    const TRIES: usize = 24;
    const FAR_ENOUGH: usize = 1 << 12;
    const MATCH_COST: u32 = 15;
    let counts = count(cells.iter().copied());
    let cost = |cell: &u32| match counts[cell] {
        ..=2 => 20,
        count => (cells.len() / count).ilog2().max(1),
    };
    let mut costs = vec![0];
    for (at, cell) in cells.iter().enumerate() {
        costs.push(costs[at] + cost(cell));
    }

    let mut newest: FxHashMap<&[u32], usize> = FxHashMap::default();
    let earlier: Vec<Option<usize>> = (0..cells.len())
        .map(|at| newest.insert(cells.get(at..at + 2)?, at))
        .collect();
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < cells.len() {
        let candidates = std::iter::successors(earlier[at], |&from| earlier[from]).take(TRIES);
        let best = candidates
            .filter_map(|from| {
                let pairs = cells[from..].iter().zip(&cells[at..]).take(FAR_ENOUGH);
                let length = pairs.take_while(|(old, new)| old == new).count();
                let saving = (costs[at + length] - costs[at])
                    .checked_sub(MATCH_COST + (at - from).ilog2())?;
                Some((saving, length, from))
            })
            .max();
        tokens.push(
            best.map_or(Token::Common(cells[at]), |(_, length, from)| Token::Match {
                length: length as u32,
                distance: (at - from) as u32,
            }),
        );
        at += best.map_or(1, |(_, length, _)| length);
    }
    tokens
}

/// Spells out the cells that are too rare to earn a place in the table.
fn spell_rare(mut tokens: Vec<Token>, code: Addr) -> Vec<Token> {
    const RARE: usize = 2;
    let counts = count(tokens.iter().map(|token| token.symbol()));
    let mut last = [0u32; FAMILIES];
    for token in &mut tokens {
        let Token::Common(cell) = *token else {
            continue;
        };
        if counts[&cell] > RARE && cell & 0xFF00_0000 != COMMAND {
            continue;
        }
        let family = match cell >> 20 {
            0xEB0 => 0,
            0xEA0 => 1,
            0 => 2 + usize::from(cell >= code.0),
            _ => {
                *token = Token::Bytes(cell);
                continue;
            }
        };
        let change = cell.wrapping_sub(std::mem::replace(&mut last[family], cell)) as i32;
        *token = Token::Step {
            family: family as u32,
            step: change.unsigned_abs() << 1 | u32::from(change <= 0),
        };
    }
    tokens
}

impl Token {
    fn symbol(self) -> u32 {
        match self {
            Token::Common(cell) => cell,
            Token::Match { length, .. } => MATCH | length.ilog2(),
            Token::Step { family, step } => COMMAND | family << 8 | step.ilog2(),
            Token::Bytes(_) => SPELT,
            Token::Stored { count } => STORED | count.ilog2(),
        }
    }

    fn bytes(self) -> impl Iterator<Item = u32> {
        let cell = match self {
            Token::Bytes(cell) => Some(cell),
            _ => None,
        };
        cell.into_iter().flat_map(u32::to_le_bytes).map(u32::from)
    }
}

fn count(symbols: impl Iterator<Item = u32>) -> FxHashMap<u32, usize> {
    let mut counts = FxHashMap::default();
    symbols.for_each(|symbol| *counts.entry(symbol).or_default() += 1);
    counts
}

/// A canonical Huffman code.
struct Table {
    /// The symbols of each length from 1, in the order of their codes.
    rows: [Vec<u32>; LENGTHS],
    /// Each symbol's code and its length.
    codes: FxHashMap<u32, (u32, u32)>,
}

impl Table {
    fn new(symbols: impl Iterator<Item = u32>) -> Table {
        let counts: BTreeMap<u32, usize> = count(symbols)
            .into_iter()
            .map(|(symbol, count)| (symbol.wrapping_sub(FIRST_SYMBOL), count))
            .collect();
        let mut rows: [Vec<u32>; LENGTHS] = Default::default();
        for (offset, length) in counts.keys().zip(code_lengths(counts.values().copied())) {
            rows[length - 1].push(offset.wrapping_add(FIRST_SYMBOL));
        }
        let (mut codes, mut code) = (FxHashMap::default(), 0u32);
        for (length, row) in (1..).zip(&rows) {
            for &symbol in row {
                codes.insert(symbol, (code, length));
                code = code.wrapping_add(1);
            }
            code <<= 1;
        }
        Table { rows, codes }
    }

    fn write(&self, out: &mut Bits) {
        for row in &self.rows {
            out.put_number(row.len() as u32 + 1);
            let mut last = FIRST_SYMBOL;
            for &symbol in row {
                out.put_number(symbol.wrapping_sub(std::mem::replace(&mut last, symbol)));
            }
        }
    }

    fn put(&self, symbol: u32, out: &mut Bits) {
        let (code, length) = self.codes[&symbol];
        out.put(code, length);
    }
}

/// The length of each symbol's code. No image has enough cells for one to exceed [`LENGTHS`].
fn code_lengths(counts: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut trees: BinaryHeap<Reverse<(usize, usize)>> = counts.zip(0..).map(Reverse).collect();
    let leaves = trees.len();
    let mut parents = vec![None; leaves];
    while let (Some(Reverse(first)), Some(Reverse(second))) = (trees.pop(), trees.pop()) {
        let joined = parents.len();
        (parents[first.1], parents[second.1]) = (Some(joined), Some(joined));
        parents.push(None);
        trees.push(Reverse((first.0 + second.0, joined)));
    }
    let depth = |leaf: usize| std::iter::successors(parents[leaf], |&node| parents[node]).count();
    (0..leaves).map(|leaf| depth(leaf).max(1)).collect()
}

/// Bits, from the top of each cell down.
#[derive(Default)]
struct Bits {
    cells: Vec<u32>,
    free: u32,
}

impl Bits {
    /// Adds the low `count` bits of a value.
    fn put(&mut self, value: u32, count: u32) {
        for bit in (0..count).rev() {
            if self.free == 0 {
                self.cells.push(0);
                self.free = u32::BITS;
            }
            self.free -= 1;
            if let Some(cell) = self.cells.last_mut() {
                *cell |= (value >> bit & 1) << self.free;
            }
        }
    }

    /// Adds a number that is not zero: where its top bit is, and then the bits below that.
    fn put_number(&mut self, number: u32) {
        self.put(number.ilog2(), 5);
        self.put(number, number.ilog2());
    }
}
