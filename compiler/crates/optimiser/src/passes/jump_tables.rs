//! Turns ladders of equality tests, such as `CASE` makes, into jump tables and binary searches.

use std::ops::RangeInclusive;

use armforth_arm::{Cond, immediate_fits};

use crate::ir::{BinOp, Block, BlockId, Edge, End, Exit, Flow, Function, Op, Value};

/// The fewest tests that a jump table beats.
const FEWEST_CASES: usize = 6;
/// The fewest that are worth a table that is mostly empty.
const FEWEST_SPARSE: usize = 10;
/// The fewest that are worth a test to halve them.
const FEWEST_HALVED: usize = 12;
/// The most entries in a jump table.
const LONGEST_TABLE: i64 = 256;

/// Rewrites each long run of tests of one value for constants. If `small`, only as a short table.
pub fn build(function: &mut Function, small: bool) {
    let order = function.order();
    let predecessors = function.predecessors(&order);
    let mut seen = function.per_block(false);
    for head in order {
        let Some((tested, ..)) = equality_test(&function[head].end).filter(|_| !seen[head]) else {
            continue;
        };
        let mut cases: Vec<Case> = Vec::new();
        let mut rungs = Vec::new();
        let mut otherwise = Edge::from(head);
        while let Some((_, key, equal, unequal)) =
            equality_test(&function[otherwise.to].end).filter(|(value, ..)| *value == tested)
        {
            let block = &function[otherwise.to];
            let only_tests = block.insts.is_empty()
                && block.params.is_empty()
                && predecessors[otherwise.to].len() == 1;
            if seen[otherwise.to] || !cases.is_empty() && !only_tests {
                break;
            }
            seen[otherwise.to] = true;
            rungs.push((otherwise.to, key));
            cases.push((i64::from(key as i32), equal.clone()));
            otherwise = unequal.clone();
        }

        // Of two tests for one constant, the first is the one that counts.
        cases.sort_by_key(|(key, _)| *key);
        cases.dedup_by_key(|(key, _)| *key);
        let switch = Switch {
            tested,
            otherwise,
            small,
        };
        if switch.beats_ladder(&cases) {
            switch.lower(function, head, &cases);
        } else if rungs.len() > 1 {
            rebase(function, tested, &rungs);
        }
    }
}

/// Has the blocks of a ladder that test for large constants, such as tokens, share one subtraction
/// that leaves them small ones.
fn rebase(function: &mut Function, tested: Value, rungs: &[(BlockId, u32)]) {
    let fits = |key: u32| immediate_fits(key) || immediate_fits(key.wrapping_neg());
    let mut rebased: Vec<(u32, Value)> = Vec::new();
    for &(block, key) in rungs.iter().filter(|(_, key)| !fits(*key)) {
        let near = |base: u32| fits(key.wrapping_sub(base));
        if !rebased.iter().any(|&(base, _)| near(base)) {
            let mut bases = [key & !1023, key & !255].into_iter();
            let Some(base) = bases.find(|&base| immediate_fits(base) && near(base)) else {
                continue;
            };
            let args = [tested, base.into()];
            rebased.push((
                base,
                function.compute(block, Op::Binary(BinOp::Sub), &args, function.word),
            ));
        }
        if let Some(&(base, rest)) = rebased.iter().find(|&&(base, _)| near(base)) {
            function[block].end.args = [rest, key.wrapping_sub(base).into()][..].into();
        }
    }
}

/// A constant, and the way that is taken for it.
type Case = (i64, Edge);

struct Switch {
    tested: Value,
    otherwise: Edge,
    small: bool,
}

impl Switch {
    fn beats_ladder(&self, cases: &[Case]) -> bool {
        self.table(cases).is_some() || !self.small && cases.len() >= FEWEST_HALVED
    }

    /// The constants that a table for some sorted cases would cover, if they deserve one.
    fn table(&self, cases: &[Case]) -> Option<RangeInclusive<i64>> {
        let (least, most) = (cases.first()?.0, cases.last()?.0);
        let least = if (0..3).contains(&least) { 0 } else { least };
        let spread = if self.small || cases.len() < FEWEST_SPARSE {
            4
        } else {
            12
        };
        let longest = LONGEST_TABLE.min(spread * cases.len() as i64);
        (cases.len() >= FEWEST_CASES && most - least < longest).then_some(least..=most)
    }

    /// Ends a block with the choice among some sorted cases.
    fn lower(&self, function: &mut Function, block: BlockId, cases: &[Case]) {
        let constant = |key: i64| Value::Const(key as u32);
        function[block].end = if let Some(keys) = self.table(cases) {
            let index = match *keys.start() {
                0 => self.tested,
                least => {
                    let args = [self.tested, constant(least)];
                    function.compute(block, Op::Binary(BinOp::Sub), &args, function.word)
                }
            };
            let way = |key| match cases.binary_search_by_key(&key, |(key, _)| *key) {
                Ok(found) => cases[found].1.clone(),
                Err(_) => self.otherwise.clone(),
            };
            End {
                exit: Exit::Switch,
                args: [index][..].into(),
                edges: keys.map(way).chain([self.otherwise.clone()]).collect(),
            }
        } else if cases.len() >= FEWEST_HALVED {
            let (low, high) = cases.split_at(cases.len() / 2);
            let [below, above] = [low, high].map(|half| self.lowered(function, half));
            End::branch(Cond::Lt, self.tested, constant(high[0].0), below, above)
        } else if let [(key, equal), rest @ ..] = cases {
            let unequal = self.lowered(function, rest);
            End::branch(
                Cond::Eq,
                self.tested,
                constant(*key),
                equal.clone(),
                unequal,
            )
        } else {
            End::jump(self.otherwise.clone())
        };
    }

    fn lowered(&self, function: &mut Function, cases: &[Case]) -> BlockId {
        let block = function.add_block(Block::default());
        self.lower(function, block, cases);
        block
    }
}

/// The value that is tested, the constant, and the ways taken if they are equal and if not.
fn equality_test(end: &End) -> Option<(Value, u32, &Edge, &Edge)> {
    match (end.exit, &end.args[..], &end.edges[..]) {
        (Exit::Branch(Cond::Eq), &[value, Value::Const(key)], [equal, unequal])
        | (Exit::Branch(Cond::Ne), &[value, Value::Const(key)], [unequal, equal]) => {
            Some((value, key, equal, unequal))
        }
        _ => None,
    }
}
