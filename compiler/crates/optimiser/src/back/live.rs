//! Numbers the places in a function, and finds those at which each variable is live.
//!
//! A block's parameters are set at its first place. Each instruction then has two places, at which
//! it reads and writes, and so does the block's end.

use armforth_arm::Reg;
use smallvec::SmallVec;

use crate::ir::{BlockId, Function, Graph, Op, Value, Var};

/// The places from `start` up to, but not including, `end`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

/// Spans, none overlapping.
pub type Spans = SmallVec<[Span; 2]>;

/// The numbering of a function's places.
pub struct Places(Vec<Span>);

impl Places {
    pub fn of(function: &Function, graph: &Graph) -> Places {
        let mut blocks = function.per_block(Span { start: 0, end: 0 });
        let mut start = 0;
        for &block in &graph.order {
            let end = start + 2 * function[block].insts.len() as u32 + 4;
            blocks[block] = Span { start, end };
            start = end;
        }
        Places(blocks)
    }

    pub fn start(&self, block: BlockId) -> u32 {
        self.0[block].start
    }

    /// Where an instruction reads, or the block's end does if `index` is past the last.
    pub fn reading(&self, block: BlockId, index: usize) -> u32 {
        self.0[block].start + 2 + 2 * index as u32
    }
}

/// The spans of each variable.
pub fn spans(function: &Function, graph: &Graph, places: &Places) -> Vec<Spans> {
    let mut defined: Vec<Option<(BlockId, u32)>> = function.per_var(None);
    let mut uses: Vec<(Var, BlockId, u32)> = Vec::new();
    for &id in &graph.order {
        let block = &function[id];
        block
            .params
            .iter()
            .for_each(|&param| defined[param] = Some((id, places.start(id))));
        for (index, inst) in block.insts.iter().enumerate() {
            let place = places.reading(id, index);
            inst.results
                .iter()
                .for_each(|&result| defined[result] = Some((id, place + 1)));
            for (number, arg) in (0..).zip(&inst.args) {
                let outlasts = matches!(&inst.op, Op::Arm(template) if template.apart.contains(Reg::new(number)));
                uses.extend(
                    arg.var()
                        .map(|var| (var, id, place + 1 + u32::from(outlasts))),
                );
            }
        }
        let place = places.reading(id, block.insts.len());
        uses.extend(
            block
                .end
                .values()
                .filter_map(Value::var)
                .map(|var| (var, id, place + 1)),
        );
    }
    uses.sort_unstable_by_key(|&(var, ..)| var);

    let mut all = Vec::with_capacity(defined.len());
    let mut uses = uses.into_iter().peekable();
    // For the variable in hand, how far into each block it lives.
    let mut until = function.per_block(0);
    let (mut touched, mut pending): (Vec<BlockId>, Vec<(BlockId, u32)>) = Default::default();
    for (number, definition) in (0..).zip(defined) {
        let mut spans = Spans::new();
        if let Some((home, first)) = definition {
            pending.push((home, first + 1));
            pending.extend(
                std::iter::from_fn(|| uses.next_if(|&(var, ..)| var == Var(number)))
                    .map(|(_, block, end)| (block, end)),
            );
            while let Some((block, end)) = pending.pop() {
                if until[block] == 0 {
                    touched.push(block);
                    if block != home {
                        pending.extend(
                            graph.predecessors[block]
                                .iter()
                                .map(|&from| (from, places.0[from].end)),
                        );
                    }
                }
                until[block] = until[block].max(end);
            }
            touched.sort_unstable_by_key(|&block| places.start(block));
            for block in touched.drain(..) {
                let (start, end) = (
                    if block == home {
                        first
                    } else {
                        places.start(block)
                    },
                    std::mem::take(&mut until[block]),
                );
                match spans.last_mut() {
                    Some(last) if last.end == start => last.end = end,
                    _ => spans.push(Span { start, end }),
                }
            }
        }
        all.push(spans);
    }
    all
}
