//! The shape of a function's control flow: an order of its blocks, predecessors and dominators.

use smallvec::SmallVec;

use super::{BlockId, ENTRY};

/// Anything made of blocks that lead to each other, starting at [`ENTRY`].
pub trait Flow {
    fn block_count(&self) -> usize;
    fn successors(&self, block: BlockId) -> impl Iterator<Item = BlockId>;

    /// The reachable blocks in reverse postorder, with first edges followed first.
    fn order(&self) -> Vec<BlockId> {
        let pending = |block| {
            (
                block,
                self.successors(block).collect::<SmallVec<[BlockId; 2]>>(),
            )
        };
        let mut seen = vec![false; self.block_count()];
        let mut order = Vec::with_capacity(self.block_count());
        let mut path = vec![pending(ENTRY)];
        seen[ENTRY] = true;
        while let Some((block, successors)) = path.last_mut() {
            match successors.pop() {
                Some(next) if seen[next] => {}
                Some(next) => {
                    seen[next] = true;
                    path.push(pending(next));
                }
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        order.reverse();
        order
    }

    /// For each block, the reachable blocks that lead to it, once for each edge and in `order`.
    fn predecessors(&self, order: &[BlockId]) -> Vec<SmallVec<[BlockId; 2]>> {
        let mut predecessors = vec![SmallVec::new(); self.block_count()];
        for &block in order {
            self.successors(block)
                .for_each(|next| predecessors[next].push(block));
        }
        predecessors
    }
}

/// Facts about the reachable blocks.
pub struct Graph {
    /// Reverse postorder: a block comes after all that dominate it.
    pub order: Vec<BlockId>,
    /// Each block's place in `order`.
    pub rank: Vec<u32>,
    pub predecessors: Vec<SmallVec<[BlockId; 2]>>,
    /// Each block's immediate dominator. The entry's is itself.
    pub dominator: Vec<BlockId>,
    /// For each block, the numbers of the blocks that it dominates, in a walk of the tree.
    subtree: Vec<(u32, u32)>,
}

impl Graph {
    pub fn of(flow: &impl Flow) -> Graph {
        let count = flow.block_count();
        let order = flow.order();
        let mut rank = vec![u32::MAX; count];
        (0..)
            .zip(&order)
            .for_each(|(place, &block)| rank[block] = place);
        let predecessors = flow.predecessors(&order);
        let mut graph = Graph {
            order,
            rank,
            predecessors,
            dominator: vec![ENTRY; count],
            subtree: vec![(0, 1); count],
        };
        graph.find_dominators();
        graph.number_tree();
        graph
    }

    /// Whether every path to `block` passes through `above`, which may be the same block.
    pub fn dominates(&self, above: BlockId, block: BlockId) -> bool {
        let (first, size) = self.subtree[above];
        (first..first + size).contains(&self.subtree[block].0)
    }

    /// Whether an edge goes against the order, as one in every cycle does.
    pub fn goes_back(&self, from: BlockId, to: BlockId) -> bool {
        self.rank[to] <= self.rank[from]
    }

    /// The lowest block that dominates both.
    pub fn common_dominator(&self, mut a: BlockId, mut b: BlockId) -> BlockId {
        while a != b {
            if self.rank[a] > self.rank[b] {
                a = self.dominator[a];
            } else {
                b = self.dominator[b];
            }
        }
        a
    }

    /// Marks the given blocks, and all that can reach them.
    pub fn reaching(&self, ends: impl Iterator<Item = BlockId>) -> Vec<bool> {
        let mut reaches = vec![false; self.rank.len()];
        let mut pending: Vec<BlockId> = ends.collect();
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut reaches[block], true) {
                pending.extend(&self.predecessors[block]);
            }
        }
        reaches
    }

    /// The method of Cooper, Harvey and Kennedy. Taking the latest predecessor first keeps a long
    /// ladder of tests, such as `CASE` makes, linear.
    fn find_dominators(&mut self) {
        for round in 0.. {
            let mut changed = false;
            for place in 1..self.order.len() {
                let block = self.order[place];
                let known = self.predecessors[block].iter().rev().copied();
                let known = known.filter(|&from| round > 0 || !self.goes_back(from, block));
                let above = known
                    .reduce(|a, b| self.common_dominator(a, b))
                    .unwrap_or(ENTRY);
                changed |= std::mem::replace(&mut self.dominator[block], above) != above;
            }
            if round > 0 && !changed {
                return;
            }
        }
    }

    fn number_tree(&mut self) {
        for &block in self.order[1..].iter().rev() {
            self.subtree[self.dominator[block]].1 += self.subtree[block].1;
        }
        let mut next = vec![1; self.rank.len()];
        for &block in &self.order[1..] {
            let first = next[self.dominator[block]];
            next[self.dominator[block]] += self.subtree[block].1;
            self.subtree[block].0 = first;
            next[block] = first + 1;
        }
    }
}
