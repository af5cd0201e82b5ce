//! Unrolls inner loops where that saves more than the back end's copying of them can: the tests of a
//! loop with a known number of turns, and the moves of one that passes its values along.
//!
//! The loops must have been shaped.

use super::ssa::ssa;
use super::thread::{demote_outflows, duplicate};
use crate::ir::{
    BinOp, BlockId, End, Exit, Function, Graph, Inst, LoopId, Loops, Op, Value, holds,
};

/// The largest that a loop is unrolled to.
const LARGEST: usize = 48;
/// The most copies of a loop.
const MOST_COPIES: usize = 8;
/// The most turns that are counted.
const MOST_TURNS: usize = 1 << 14;
/// The largest loop that is copied to save moves.
const LARGEST_ROTATING: usize = 6;

/// How the copies of a loop are joined.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Plan {
    /// One for each turn, so that no loop is left.
    Whole(usize),
    /// So many for each test, which divides the number of turns.
    Untested(usize),
    /// Three, each with its test, so that values can take turns in three registers.
    Rotating,
}

/// Replaces short, straight loops of a few turns with a copy for each. Says whether there was one.
pub fn completely(function: &mut Function) -> bool {
    unroll(function, |body| {
        let turns = body.turns()?;
        // Each arm of a choice would make its constants afresh.
        let straight =
            body.blocks.len() == 1 && !body.insts().any(|inst| matches!(inst.op, Op::Select(_)));
        (straight && turns <= body.most_copies()).then_some(Plan::Whole(turns))
    })
}

/// Repeats the bodies of other small loops. Says whether there was one.
pub fn partly(function: &mut Function) -> bool {
    unroll(function, |body| {
        let counted = body.turns().and_then(|turns| {
            (2..=body.most_copies().min(turns / 2)).rfind(|&copies| turns.is_multiple_of(copies))
        });
        let rotates = body.size() <= LARGEST_ROTATING && body.rotates();
        counted
            .map(Plan::Untested)
            .or(rotates.then_some(Plan::Rotating))
    })
}

fn unroll(function: &mut Function, choose: impl Fn(&Body) -> Option<Plan>) -> bool {
    let graph = Graph::of(function);
    let loops = Loops::of(&graph);
    let chosen: Vec<(LoopId, Plan)> = loops
        .ids()
        .filter_map(|id| Some((id, choose(&Body::of(function, &graph, &loops, id)?)?)))
        .collect();
    if chosen.is_empty() {
        return false;
    }
    let blocks: Vec<BlockId> = chosen
        .iter()
        .flat_map(|&(id, _)| loops.blocks(id))
        .collect();
    demote_outflows(function, &blocks);
    for (id, plan) in chosen {
        repeat(function, &loops.all[id].own, loops.all[id].latches[0], plan);
    }
    ssa(function);
    true
}

/// Copies a loop's blocks, the first of which is its header.
fn repeat(function: &mut Function, blocks: &[BlockId], latch: BlockId, plan: Plan) {
    let count = match plan {
        Plan::Whole(count) | Plan::Untested(count) => count,
        Plan::Rotating => 3,
    };
    let mut copies = vec![blocks.to_vec()];
    for _ in 1..count {
        copies.push(
            blocks
                .iter()
                .map(|&id| duplicate(function, function[id].clone()))
                .collect(),
        );
    }
    for (number, copy) in copies.iter().enumerate() {
        let is_last = number + 1 == count;
        for (&original, &id) in blocks.iter().zip(copy) {
            let end = &mut function[id].end;
            let goes_round = match plan {
                Plan::Whole(_) => Some(!is_last),
                Plan::Untested(_) if !is_last => Some(true),
                _ => None,
            };
            if let Some(goes_round) = goes_round.filter(|_| original == latch) {
                let way = usize::from((end.edges[0].to == blocks[0]) != goes_round);
                *end = End::jump(end.edges.remove(way));
            }
            for edge in &mut end.edges {
                edge.to = match blocks.iter().position(|&block| block == edge.to) {
                    Some(0) => copies[(number + 1) % count][0],
                    Some(place) => copy[place],
                    None => edge.to,
                };
            }
        }
    }
}

/// An inner loop that calls nothing, and ends with a test.
struct Body<'a> {
    function: &'a Function,
    blocks: &'a [BlockId],
    /// What its header is given on the way in.
    first: &'a [Value],
    /// The end of its last block.
    test: &'a End,
    /// Which way out of that goes round again.
    back: usize,
}

impl<'a> Body<'a> {
    fn of(function: &'a Function, graph: &Graph, loops: &'a Loops, id: LoopId) -> Option<Self> {
        let found = &loops.all[id];
        let ([latch], []) = (&found.latches[..], &found.children[..]) else {
            return None;
        };
        let test = &function[*latch].end;
        let back = test.edges.iter().position(|edge| edge.to == found.header)?;
        let body = Body {
            function,
            blocks: &found.own,
            first: &function[loops.preheader(id, function, graph)?].end.edges[0].args,
            test,
            back,
        };
        let leaves =
            matches!(test.exit, Exit::Branch(_)) && !loops.contains(id, test.edges[1 - back].to);
        let calls = |inst: &Inst| matches!(inst.op, Op::Call { .. } | Op::Assembly(_));
        (leaves && !body.insts().any(calls)).then_some(body)
    }

    fn insts(&self) -> impl Iterator<Item = &Inst> {
        self.blocks.iter().flat_map(|&id| &self.function[id].insts)
    }

    fn size(&self) -> usize {
        self.insts().map(Inst::size).sum::<usize>() + 2 * self.blocks.len()
    }

    fn most_copies(&self) -> usize {
        (LARGEST / self.size()).min(MOST_COPIES)
    }

    fn param(&self, value: Value) -> Option<usize> {
        let params = &self.function[self.blocks[0]].params;
        params.iter().position(|&param| value == param.into())
    }

    /// Whether one of its header's parameters is passed on to another.
    fn rotates(&self) -> bool {
        let mut passed = self.test.edges[self.back].args.iter().enumerate();
        passed.any(|(to, &value)| self.param(value).is_some_and(|from| from != to))
    }

    /// The header's parameter and the constant that a value is the sum of.
    fn offset(&self, value: Value) -> Option<(usize, u32)> {
        let var = value.var()?;
        match self.insts().find(|inst| inst.results.contains(&var)) {
            None => Some((self.param(value)?, 0)),
            Some(inst) => match inst.binary()? {
                (BinOp::Add, x, Value::Const(offset)) => Some((self.param(x)?, offset)),
                _ => None,
            },
        }
    }

    /// How many turns it makes, unless it is left early, if that is known.
    fn turns(&self) -> Option<usize> {
        let (Exit::Branch(cond), &[tested, Value::Const(limit)], 2..) =
            (self.test.exit, &self.test.args[..], self.most_copies())
        else {
            return None;
        };
        let (counter, offset) = self.offset(tested)?;
        let (stepped, step) = self.offset(self.test.edges[self.back].args[counter])?;
        let first = self.first[counter]
            .constant()
            .filter(|_| stepped == counter)?;
        let counts = std::iter::successors(Some(first), |count| Some(count.wrapping_add(step)));
        let ends = |count: u32| holds(cond, count.wrapping_add(offset), limit) != (self.back == 0);
        Some(counts.take(MOST_TURNS).position(ends)? + 1)
    }
}
