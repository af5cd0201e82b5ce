//! Finds natural loops, and guesses how often each block runs.

use armforth_arm::Cond;
use smallvec::SmallVec;

use super::{BlockId, ENTRY, Exit, Flow, Function, Graph, Routine, index_type};

/// How many times a loop is taken to go round.
const TRIPS: f64 = 8.0;
/// The chance of a way that is rare, or can only end in an error or the end of the program.
const DOOMED: f64 = 1.0 / 1024.0;

index_type!(
    /// A loop of a function. A loop's number is below that of any loop around it.
    LoopId
);

/// The natural loops of a function. A cycle with two ways in is not one.
pub struct Loops {
    pub all: Vec<Loop>,
    /// The innermost loop around each block.
    pub around: Vec<Option<LoopId>>,
}

/// A block, and the blocks that can come back to it without leaving its dominion.
pub struct Loop {
    pub header: BlockId,
    /// The blocks that jump back to the header.
    pub latches: Vec<BlockId>,
    /// Its blocks in order, leaving out those of inner loops.
    pub own: Vec<BlockId>,
    pub parent: Option<LoopId>,
    pub children: Vec<LoopId>,
    /// 1 for an outermost loop.
    pub depth: u32,
}

impl Loops {
    pub fn of(graph: &Graph) -> Loops {
        let mut loops = Loops {
            all: Vec::new(),
            around: vec![None; graph.rank.len()],
        };
        for &header in graph.order.iter().rev() {
            let predecessors = graph.predecessors[header].iter().copied();
            let latches: Vec<_> = predecessors
                .filter(|&from| graph.dominates(header, from))
                .collect();
            if !latches.is_empty() {
                loops.gather(graph, header, latches);
            }
        }
        for id in loops.ids().rev() {
            loops.all[id].depth = loops.all[id]
                .parent
                .map_or(1, |parent| loops.all[parent].depth + 1);
        }
        for &block in &graph.order {
            if let Some(id) = loops.around[block] {
                loops.all[id].own.push(block);
            }
        }
        loops
    }

    fn gather(&mut self, graph: &Graph, header: BlockId, latches: Vec<BlockId>) {
        let id = LoopId(self.all.len() as u32);
        let mut pending = latches.clone();
        self.all.push(Loop {
            header,
            latches,
            own: Vec::new(),
            parent: None,
            children: Vec::new(),
            depth: 0,
        });
        self.around[header] = Some(id);
        while let Some(block) = pending.pop() {
            match self.enclosing(block).last() {
                None => {
                    self.around[block] = Some(id);
                    pending.extend(&graph.predecessors[block]);
                }
                Some(inner) if inner != id => {
                    self.all[inner].parent = Some(id);
                    self.all[id].children.push(inner);
                    pending.extend(&graph.predecessors[self.all[inner].header]);
                }
                Some(_) => {}
            }
        }
    }

    /// Every loop, inner ones first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = LoopId> + use<> {
        (0..self.all.len() as u32).map(LoopId)
    }

    /// The loops around a block, from the innermost out.
    pub fn enclosing(&self, block: BlockId) -> impl Iterator<Item = LoopId> {
        let innermost = self.around.get(block.0 as usize).copied().flatten();
        std::iter::successors(innermost, |&id| self.all[id].parent)
    }

    pub fn contains(&self, id: LoopId, block: BlockId) -> bool {
        self.enclosing(block).find(|&around| around >= id) == Some(id)
    }

    /// How many loops are around a block.
    pub fn depth(&self, block: BlockId) -> u32 {
        self.enclosing(block)
            .next()
            .map_or(0, |id| self.all[id].depth)
    }

    /// A loop's blocks, with those of its inner loops.
    pub fn blocks(&self, id: LoopId) -> Vec<BlockId> {
        let mut blocks = Vec::new();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            blocks.extend(&self.all[id].own);
            pending.extend(&self.all[id].children);
        }
        blocks
    }

    /// The block outside a loop that leads to it, if there is only one and it leads nowhere else.
    pub fn preheader(&self, id: LoopId, flow: &impl Flow, graph: &Graph) -> Option<BlockId> {
        let Loop {
            header, latches, ..
        } = &self.all[id];
        let predecessors = &graph.predecessors[*header];
        let alone = predecessors.len() == latches.len() + 1;
        (alone && flow.successors(predecessors[0]).count() == 1).then_some(predecessors[0])
    }
}

/// How often blocks and edges are thought to be taken, for each time that the function is called.
pub struct Frequencies {
    pub blocks: Vec<f64>,
    pub edges: Vec<SmallVec<[f64; 2]>>,
    /// Whether each block leads only to calls that do not return.
    pub doomed: Vec<bool>,
    /// Whether each block is reached only by ways that are said to be rare.
    pub cold: Vec<bool>,
}

impl Frequencies {
    pub fn of(function: &Function, graph: &Graph, loops: &Loops) -> Frequencies {
        let lasting = graph.order.iter().copied();
        let lasting = lasting
            .filter(|&block| function[block].end.exit == Exit::Return || loops.depth(block) > 0);
        let doomed: Vec<bool> = graph
            .reaching(lasting)
            .into_iter()
            .map(|lasts| !lasts)
            .collect();
        let left = |from, to| {
            loops
                .enclosing(from)
                .take_while(|&id| !loops.contains(id, to))
                .last()
        };
        let fails = |from: BlockId, to: BlockId| doomed[to] && !doomed[from];

        let rare: Vec<bool> = function
            .ids()
            .map(|id| {
                let mut ops = function[id].insts.iter().map(|inst| &inst.op);
                let alone = graph.predecessors[id].len() == 1;
                ops.any(|op| alone && op.is_rare() || Routine::Rarely.is_called_by(op))
            })
            .collect();
        let mut cold = function.per_block(false);
        for &id in &graph.order[1..] {
            let mut ways_in = graph.predecessors[id].iter();
            cold[id] = rare[id] || ways_in.all(|&from| cold[from] || graph.goes_back(from, id));
        }

        // An arm that makes a call is more often the special case.
        let calls: Vec<bool> = function
            .ids()
            .map(|id| {
                let mut insts = function[id].insts.iter();
                graph.predecessors[id].len() == 1 && insts.any(|inst| inst.op.callee().is_some())
            })
            .collect();

        let mut exits = vec![0.0; loops.all.len()];
        for &from in &graph.order {
            let ways_out = function.successors(from).filter(|&to| !fails(from, to));
            ways_out
                .filter_map(|to| left(from, to))
                .for_each(|id| exits[id] += 1.0);
        }

        let mut blocks = function.per_block(0.0f64);
        let mut edges = function.per_block(SmallVec::new());
        blocks[ENTRY] = 1.0;
        for &from in &graph.order {
            let heads_loop = loops.around[from].is_some_and(|id| loops.all[id].header == from);
            blocks[from] = (blocks[from] * if heads_loop { TRIPS } else { 1.0 }).clamp(1e-4, 1e9);
            let odds = |(index, to)| match function[from].end.exit {
                _ if fails(from, to) || rare[to] => DOOMED,
                _ if left(from, to).is_some() => 1.0 / (TRIPS - 1.0),
                Exit::Branch(Cond::Eq) | Exit::Flags(Cond::Eq) if index == 0 => 0.7,
                Exit::Branch(Cond::Ne) | Exit::Flags(Cond::Ne) if index == 1 => 0.7,
                _ if calls[to] => 0.5,
                _ => 1.0,
            };
            let odds: SmallVec<[f64; 2]> =
                function.successors(from).enumerate().map(odds).collect();
            let total: f64 = odds.iter().sum();
            for (to, odds) in function.successors(from).zip(odds) {
                // What leaves a loop is what entered it, however the ways out are arranged.
                let frequency = match left(from, to).filter(|_| !fails(from, to)) {
                    Some(id) => blocks[loops.all[id].header] / TRIPS / exits[id],
                    None => blocks[from] * odds / total,
                };
                edges[from].push(frequency);
                if !graph.goes_back(from, to) {
                    blocks[to] += frequency;
                }
            }
        }
        Frequencies {
            blocks,
            edges,
            doomed,
            cold,
        }
    }
}
