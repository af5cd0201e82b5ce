//! Turns `EXECUTE` into a choice among direct calls, where the tokens that it can be given are known.
//!
//! Where only some are, it can be [guarded](guard): it tests for those first.

use std::collections::BTreeMap;

use armforth_arm::{Addr, Cond};
use armforth_plain::Xt;

use crate::ir::{
    BinOp, Block, BlockId, Callee, End, Exit, Function, Graph, Inst, Loops, Op, Size, Value, Var,
    ZERO,
};
use crate::words::Words;

/// The most tokens that are tested for one after another.
const MOST_TESTED: usize = 5;
/// The most tokens that an `EXECUTE` which seldom runs is given a call for.
const MOST_COLD: usize = 6;
/// The same, if that gives it a fixed stack effect.
const MOST_ALIKE: usize = 32;
/// The most tokens that an `EXECUTE` is guarded for.
const MOST_GUARDED: usize = 24;
/// The most ways out of a jump table.
const LONGEST_TABLE: usize = 256;

/// A token that is loaded from `address`, and is the entry numbered `index + bias`.
struct Table {
    address: Value,
    index: Value,
    bias: u32,
    entries: Vec<u32>,
}

/// An `EXECUTE` that is being replaced.
struct Site<'f> {
    function: &'f mut Function,
    words: &'f Words<'f>,
    execute: Inst,
    /// Where control goes after the call.
    after: BlockId,
    /// The block that calls each token's word.
    cases: BTreeMap<Xt, BlockId>,
}

/// Replaces each `EXECUTE` whose tokens are all known. Says whether there was one.
pub fn devirtualise(function: &mut Function, words: &Words) -> bool {
    let sites = sites(function, words, |execute, tokens, is_hot| {
        let set = words.aliases.tokens(execute).1;
        let growth = |&xt: &Xt| {
            words
                .get(words.survey.target(xt).word())?
                .signature
                .growth()
        };
        let are_alike = tokens
            .windows(2)
            .all(|pair| growth(&pair[0]).is_some() && growth(&pair[0]) == growth(&pair[1]));
        let most = match (is_hot, are_alike && !words.options.small) {
            (true, _) => LONGEST_TABLE,
            (_, true) => MOST_ALIKE,
            _ => MOST_COLD,
        };
        !set.is_partial && tokens.len() <= most && execute.args[0].var().is_some()
    });
    if sites.is_empty() {
        return false;
    }
    let (uses, definitions) = (function.use_counts(), function.definitions());
    let table = |&(block, index): &(BlockId, usize)| {
        table(function[block].insts[index].args[0], &definitions, words)
    };
    let tables: Vec<Option<Table>> = sites.iter().map(table).collect();
    let mut moved_loads: Vec<Var> = Vec::new();
    for ((block, index), table) in sites.into_iter().zip(tables).rev() {
        let mut site = Site::new(function, words, block, index);
        let (mut token, origin) = (site.execute.args[0], site.execute.origin);
        let (tokens, set) = words.aliases.tokens(&site.execute);

        // Anything else is no word's token, and executing it is the end of the program.
        let astray = site.function.add_block(Block::default());
        match table.filter(|_| tokens.len() > 2) {
            Some(table) => {
                site.index_table(block, &table, &tokens, astray);
                if let Some(loaded) = token.var().filter(|&var| uses[var] == 1) {
                    moved_loads.push(loaded);
                    token = site.function.compute(
                        astray,
                        Op::Load(Size::Cell),
                        &[table.address],
                        origin,
                    );
                }
            }
            None => site.choose(block, &tokens, astray, set.may_be_null),
        }
        function.perform(astray, Op::call(Callee::Execute), &[token], origin);
        function.perform(astray, Op::call(Callee::Execute), &[ZERO], origin);
    }
    moved_loads.sort_unstable();
    for block in &mut function.blocks {
        block.insts.retain(|inst| {
            inst.results
                .first()
                .is_none_or(|var| moved_loads.binary_search(var).is_err())
        });
    }
    true
}

/// Makes each other `EXECUTE` that runs often test for its likely tokens, and call them directly.
/// Says whether there was one.
pub fn guard(function: &mut Function, words: &Words) -> bool {
    let is_likely = |&token: &Xt| matches!(words.executed(token), Some(Callee::Word(xt)) if words.get(xt).is_some_and(|word| word.signature.returns));
    let sites = sites(function, words, |_, tokens, is_hot| {
        is_hot && tokens.len() <= MOST_GUARDED && tokens.iter().any(is_likely)
    });
    for &(block, index) in sites.iter().rev() {
        let mut site = Site::new(function, words, block, index);
        let (mut tokens, _) = words.aliases.tokens(&site.execute);
        tokens.retain(is_likely);
        let stray = site.block_of(Inst {
            op: Op::opaque_call(Callee::Stray),
            ..site.execute.clone()
        });
        site.choose(block, &tokens, stray, true);
    }
    !sites.is_empty()
}

/// The block and index of each `EXECUTE` that is wanted, given its tokens and whether it runs often.
fn sites(
    function: &Function,
    words: &Words,
    is_wanted: impl Fn(&Inst, &[Xt], bool) -> bool,
) -> Vec<(BlockId, usize)> {
    let is_execute = |inst: &Inst| inst.op == Op::opaque_call(Callee::Execute);
    if !function.insts().any(is_execute) {
        return Vec::new();
    }
    let (loops, word) = (Loops::of(&Graph::of(function)), function.word);
    let mut found = Vec::new();
    for block in function.ids() {
        let is_hot = !words.is_small(word) && (words.is_hot(word) || loops.depth(block) > 0);
        for (index, inst) in function[block].insts.iter().enumerate() {
            if is_execute(inst) && is_wanted(inst, &words.aliases.tokens(inst).0, is_hot) {
                found.push((block, index));
            }
        }
    }
    found
}

impl<'f> Site<'f> {
    fn new(
        function: &'f mut Function,
        words: &'f Words<'f>,
        block: BlockId,
        index: usize,
    ) -> Site<'f> {
        let (execute, after) = function.split_block(block, index);
        Site {
            function,
            words,
            execute,
            after,
            cases: BTreeMap::new(),
        }
    }

    /// Ends a block with a jump by the index into the table that the token came from.
    fn index_table(&mut self, block: BlockId, table: &Table, tokens: &[Xt], astray: BlockId) {
        let entries = table.entries.iter().map(|&entry| Xt(Addr(entry)));
        let targets: Vec<BlockId> = entries
            .map(|xt| {
                if tokens.contains(&xt) {
                    self.case(xt)
                } else {
                    astray
                }
            })
            .collect();
        let index = self.compute(block, BinOp::Add, table.index, table.bias);
        self.function[block].end = switch(index, targets.into_iter().chain([astray]));
    }

    /// Ends a block with a choice by the token itself. It goes to `otherwise` with any other value,
    /// which it need not look for unless there `may_be_others`.
    fn choose(&mut self, block: BlockId, tokens: &[Xt], otherwise: BlockId, may_be_others: bool) {
        let last = may_be_others.then_some(otherwise);
        if tokens.len() <= MOST_TESTED {
            self.function[block].end = End::jump(self.test_each(tokens, last).unwrap_or(otherwise));
            return;
        }
        let (shift, buckets) = hash(tokens);
        let shifted = self.compute(block, BinOp::Shr, self.execute.args[0], shift);
        let index = self.compute(block, BinOp::And, shifted, buckets.len() as u32 - 1);
        let targets: Vec<BlockId> = buckets
            .iter()
            .map(|bucket| self.test_each(bucket, last).unwrap_or(otherwise))
            .collect();
        self.function[block].end = switch(index, targets.into_iter().chain([otherwise]));
    }

    /// A chain of tests for some tokens, which ends with `last` or else takes the last for granted.
    fn test_each(&mut self, tokens: &[Xt], last: Option<BlockId>) -> Option<BlockId> {
        tokens.iter().rev().fold(last, |next, &token| {
            let case = self.case(token);
            Some(next.map_or(case, |next| {
                let end = End::branch(Cond::Eq, self.execute.args[0], token.0.0.into(), case, next);
                self.function.add_block(Block {
                    end,
                    ..Block::default()
                })
            }))
        })
    }

    fn case(&mut self, token: Xt) -> BlockId {
        if let Some(&case) = self.cases.get(&token) {
            return case;
        }
        let callee = self.words.executed(token).unwrap_or(Callee::Field(token));
        let case = self.block_of(Inst::new(
            Op::opaque_call(callee),
            &[],
            &[],
            self.execute.origin,
        ));
        self.cases.insert(token, case);
        case
    }

    fn block_of(&mut self, call: Inst) -> BlockId {
        self.function.add_block(Block {
            params: Vec::new(),
            insts: vec![call],
            end: End::jump(self.after),
        })
    }

    fn compute(&mut self, block: BlockId, op: BinOp, a: Value, b: u32) -> Value {
        self.function
            .compute(block, Op::Binary(op), &[a, b.into()], self.execute.origin)
    }
}

fn switch(index: Value, targets: impl Iterator<Item = BlockId>) -> End {
    End {
        exit: Exit::Switch,
        args: [index][..].into(),
        edges: targets.map(Into::into).collect(),
    }
}

/// The field of bits that tells some tokens apart best: where it starts, and the tokens for each value.
fn hash(tokens: &[Xt]) -> (u32, Vec<Vec<Xt>>) {
    let size = (tokens.len() + tokens.len() / 2)
        .next_power_of_two()
        .min(LONGEST_TABLE);
    let spread = |shift: u32| {
        let mut buckets = vec![Vec::new(); size];
        tokens
            .iter()
            .for_each(|&token| buckets[(token.0.0 >> shift) as usize % size].push(token));
        (shift, buckets)
    };
    let tests = |(_, buckets): &(u32, Vec<Vec<Xt>>)| {
        buckets
            .iter()
            .map(|bucket| bucket.len().pow(2))
            .sum::<usize>()
    };
    (2..12).map(spread).min_by_key(tests).unwrap_or_default()
}

/// The table that a token is loaded from, if nothing writes to it.
fn table(token: Value, definitions: &[Option<&Inst>], words: &Words) -> Option<Table> {
    let definition = |value: Value| definitions[value.var()?];
    let load = definition(token).filter(|inst| inst.op == Op::Load(Size::Cell))?;
    let (BinOp::Add, offset, Value::Const(start)) = definition(load.args[0])?.binary()? else {
        return None;
    };
    let (index, stride) = match definition(offset)?.binary()? {
        (BinOp::Shl, index, Value::Const(count @ 2..8)) => (index, 1 << count),
        (BinOp::Mul, index, Value::Const(stride @ 4..256)) if stride % 4 == 0 => (index, stride),
        _ => return None,
    };
    let extent = words.aliases.fixed_table(load).filter(|_| start % 4 == 0)?;
    let distance = i64::from(extent.start.wrapping_sub(start) as i32);
    let first = (distance + i64::from(stride) - 1).div_euclid(stride.into()) as u32;
    let places =
        (start.wrapping_add(first.wrapping_mul(stride))..extent.end - 3).step_by(stride as usize);
    let entries: Vec<u32> = places
        .take(LONGEST_TABLE + 1)
        .map_while(|at| words.survey.program.cell(Addr(at)))
        .collect();
    (entries.len() <= LONGEST_TABLE).then_some(Table {
        address: load.args[0],
        index,
        bias: first.wrapping_neg(),
        entries,
    })
}
