//! Strength reduction: rewrites what depends on a loop's index. The loops must have been shaped.
//!
//! An address becomes `base + index << n`, which a load or store has for nothing, or else a pointer
//! that is stepped. Other costly values are stepped too. If the index is then needed only to end the
//! loop, it is shifted so that it ends at zero, where the step itself sets the flags. What is no
//! longer needed is left for `simplify` to remove.

mod affine;

use std::collections::BTreeMap;

use armforth_arm::Cond;
use rustc_hash::FxHashMap;

use crate::ir::{
    BinOp, BlockId, Exit, Frequencies, Function, Graph, Inst, LoopId, Loops, Op, Value, Var, ZERO,
};
use affine::{Affine, Analysis, Sum};

/// The share of a loop's turns on which a value must be wanted, to be worth stepping on all.
const WORTHWHILE: f64 = 0.35;
/// The most new parameters for one index.
const MOST_STEPPED: usize = 5;
/// The most accesses that are each given a base to add the index to.
const MOST_INDEXED: usize = 32;
/// Addresses within this many bytes of the first share its pointer.
const NEIGHBOURS: u32 = 2048;

/// Rewrites the loops that have `height` levels of loops inside. Says whether there were any.
pub fn reduce(function: &mut Function, height: u32) -> bool {
    let graph = Graph::of(function);
    let loops = Loops::of(&graph);
    let frequencies = Frequencies::of(function, &graph, &loops);
    let (homes, uses) = (function.homes(), function.use_counts());
    let definitions: Vec<_> = function
        .definitions()
        .into_iter()
        .map(|inst| inst?.binary())
        .collect();
    let mut heights = vec![0; loops.all.len()];
    for id in loops.ids() {
        heights[id] = loops.all[id]
            .children
            .iter()
            .map(|&child| heights[child] + 1)
            .max()
            .unwrap_or(0);
        if let (true, Some(preheader), &[latch]) = (
            heights[id] == height,
            loops.preheader(id, function, &graph),
            &loops.all[id].latches[..],
        ) && function[latch]
            .end
            .edges
            .iter()
            .filter(|edge| edge.to == loops.all[id].header)
            .count()
            == 1
        {
            let analysis = Analysis::new(function, &loops, (id, preheader), &homes, &definitions);
            let header = loops.all[id].header;
            Reducer {
                analysis,
                graph: &graph,
                loops: &loops,
                frequencies: &frequencies,
                id,
                preheader,
                header,
                latch,
            }
            .run(&uses);
        }
    }
    heights.contains(&height)
}

struct Reducer<'a> {
    analysis: Analysis<'a>,
    graph: &'a Graph,
    loops: &'a Loops,
    frequencies: &'a Frequencies,
    id: LoopId,
    preheader: BlockId,
    header: BlockId,
    latch: BlockId,
}

/// A parameter that grows by the same amount on every turn, and what depends on it.
struct Index {
    param: Var,
    start: Sum,
    step: Sum,
    /// Its next value, with the block and index of the instruction that makes it.
    next: Option<(Var, BlockId, usize)>,
    /// Loads and stores, in groups that differ by small constants.
    accesses: Vec<Vec<Site>>,
    /// Instructions whose results are wanted for something else.
    values: Vec<Site>,
    /// Whether the parameter itself is.
    wanted: bool,
    exit: Option<ExitTest>,
}

/// An instruction, and the address or result of interest.
struct Site {
    block: BlockId,
    index: usize,
    affine: Affine,
    /// The share of turns on which it runs.
    share: f64,
}

/// A test on every turn: the loop goes on while `cond` holds between `index + offset` and `limit`.
struct ExitTest {
    block: BlockId,
    stays_first: bool,
    cond: Cond,
    offset: Sum,
    limit: Sum,
    tested: Var,
}

/// Instructions to put before others, or in their place.
type Edits = BTreeMap<(BlockId, usize), Vec<Inst>>;

impl Reducer<'_> {
    fn run(mut self, uses: &[u32]) {
        let mut edits = Edits::new();
        for index in self.indices(uses) {
            self.rewrite(index, &mut edits);
        }
        for &block in &self.loops.all[self.id].own {
            let insts = std::mem::take(&mut self.analysis.function[block].insts)
                .into_iter()
                .enumerate();
            let with_edits = |(index, inst)| {
                edits
                    .remove(&(block, index))
                    .into_iter()
                    .flatten()
                    .chain([inst])
            };
            self.analysis.function[block].insts = insts.flat_map(with_edits).collect();
        }
    }

    /// Finds the indices, and sorts out their uses.
    fn indices(&self, uses: &[u32]) -> Vec<Index> {
        let (analysis, function) = (&self.analysis, &*self.analysis.function);
        let mut explained: FxHashMap<Var, u32> = FxHashMap::default();
        let mut explain = |value: Value| {
            value
                .var()
                .into_iter()
                .for_each(|var| *explained.entry(var).or_default() += 1)
        };
        let mut next_values: FxHashMap<Value, Var> = FxHashMap::default();
        let mut indices: BTreeMap<Var, Index> = BTreeMap::new();
        for (place, &param) in function[self.header].params.iter().enumerate() {
            let passed = |from: BlockId| {
                function[from]
                    .end
                    .edges
                    .iter()
                    .find(|edge| edge.to == self.header)
                    .map_or(ZERO, |edge| edge.args[place])
            };
            if let Some(next) = analysis
                .of(passed(self.latch))
                .filter(|next| next.param == Some(param) && next.scale.as_constant() == Some(1))
                && let Some(start) = analysis.fixed(passed(self.preheader))
            {
                explain(passed(self.latch));
                next_values.insert(passed(self.latch), param);
                indices.insert(
                    param,
                    Index {
                        param,
                        start,
                        step: next.offset,
                        next: None,
                        accesses: Vec::new(),
                        values: Vec::new(),
                        wanted: false,
                        exit: None,
                    },
                );
            }
        }

        let own = &self.loops.all[self.id].own;
        let site = |block: BlockId, index, affine| Site {
            block,
            index,
            affine,
            share: self.frequencies.blocks[block] / self.frequencies.blocks[self.header],
        };
        for &block in own {
            for (at, inst) in function[block].insts.iter().enumerate() {
                if inst
                    .results
                    .first()
                    .is_some_and(|var| analysis.values.contains_key(var))
                {
                    inst.args.iter().copied().for_each(&mut explain);
                    if let Some(index) = next_values
                        .get(&inst.results[0].into())
                        .and_then(|param| indices.get_mut(param))
                    {
                        index.next = Some((inst.results[0], block, at));
                    }
                } else if matches!(inst.op, Op::Load(_) | Op::Store(_))
                    && let Some(address) = analysis.of(inst.args[0])
                    && let Some(index) = address.param.and_then(|param| indices.get_mut(&param))
                {
                    explain(inst.args[0]);
                    let is_near = |group: &&mut Vec<Site>| {
                        let distance = address.offset.minus(&group[0].affine.offset).as_constant();
                        group[0].affine.scale == address.scale
                            && distance
                                .is_some_and(|bytes| (bytes as i32).unsigned_abs() < NEIGHBOURS)
                    };
                    match index.accesses.iter_mut().rev().take(16).find(is_near) {
                        Some(group) => group.push(site(block, at, address)),
                        None => index.accesses.push(vec![site(block, at, address)]),
                    }
                }
            }
            if let Some((param, test)) = self.exit_test(block)
                && let Some(index) = indices
                    .get_mut(&param)
                    .filter(|index| index.exit.is_none() && test.can_count(&index.step))
            {
                explain(test.tested.into());
                index.exit = Some(test);
            }
        }

        let is_wanted = |var: Var| {
            uses.get(var.0 as usize)
                .is_some_and(|&count| count > explained.get(&var).copied().unwrap_or(0))
        };
        for &block in own {
            for (at, inst) in function[block].insts.iter().enumerate() {
                if let Some(affine) = inst
                    .results
                    .first()
                    .filter(|&&var| is_wanted(var))
                    .and_then(|var| analysis.values.get(var))
                    && let Some(index) = affine.param.and_then(|param| indices.get_mut(&param))
                {
                    index.values.push(site(block, at, affine.clone()));
                }
            }
        }
        indices
            .into_values()
            .map(|index| Index {
                wanted: is_wanted(index.param),
                ..index
            })
            .collect()
    }

    fn exit_test(&self, block: BlockId) -> Option<(Var, ExitTest)> {
        let end = &self.analysis.function[block].end;
        let Exit::Branch(cond) = end.exit else {
            return None;
        };
        let [stays_first, stays_second] =
            [0, 1].map(|way| self.loops.contains(self.id, end.edges[way].to));
        if stays_first == stays_second || !self.graph.dominates(block, self.latch) {
            return None;
        }
        let cond = if stays_first { cond } else { cond.inverse() };
        let (cond, tested, limit) = match self.analysis.fixed(end.args[1]) {
            Some(limit) => (cond, end.args[0], limit),
            None => (
                cond.swapped()?,
                end.args[1],
                self.analysis.fixed(end.args[0])?,
            ),
        };
        let affine = self
            .analysis
            .of(tested)
            .filter(|affine| affine.scale.as_constant() == Some(1))?;
        Some((
            affine.param?,
            ExitTest {
                block,
                stays_first,
                cond,
                offset: affine.offset,
                limit,
                tested: tested.var()?,
            },
        ))
    }

    fn rewrite(&mut self, mut index: Index, edits: &mut Edits) {
        let mut room = MOST_STEPPED;
        let mut has_room = || room.checked_sub(1).map(|left| room = left).is_some();
        let mut pointers = Vec::new();
        let mut indexed = Vec::new();
        for group in std::mem::take(&mut index.accesses) {
            let share: f64 = group.iter().map(|site| site.share).sum();
            let first = &group[0].affine;
            let shifts = first
                .scale
                .as_constant()
                .is_some_and(|scale| (scale as i32).unsigned_abs().is_power_of_two());
            let single = group.iter().all(|site| site.affine.offset == first.offset);
            let is_index = first.scale.as_constant() == Some(1)
                && first
                    .offset
                    .as_constant()
                    .is_some_and(|bytes| (bytes as i32).unsigned_abs() < NEIGHBOURS);
            if is_index && group.len() <= MOST_INDEXED {
                index.wanted |= !single
                    || index
                        .exit
                        .as_ref()
                        .is_none_or(|test| test.cond != Cond::Vc && test.cond != Cond::Ne);
                indexed.extend(group);
            } else if shifts
                && (single || share < WORTHWHILE)
                && indexed.len() + group.len() <= MOST_INDEXED
            {
                indexed.extend(group);
            } else if share >= WORTHWHILE && has_room() {
                pointers.push(group);
            } else {
                index.wanted = true;
            }
        }

        let mut stepped: Vec<(Affine, Var)> = Vec::new();
        for site in std::mem::take(&mut index.values) {
            let like = |(other, _): &&(Affine, Var)| {
                other.scale == site.affine.scale && other.offset.terms == site.affine.offset.terms
            };
            if site.affine.cost < 2
                || site.share * f64::from(site.affine.cost) < 1.2
                || stepped.iter().find(like).is_none() && !has_room()
            {
                index.wanted = true;
                continue;
            }
            let (first, param) = stepped.iter().find(like).cloned().unwrap_or_else(|| {
                stepped.push((
                    site.affine.clone(),
                    self.step(&index, &site.affine.scale, &site.affine.offset).0,
                ));
                stepped[stepped.len() - 1].clone()
            });
            let inst = &mut self.analysis.function[site.block].insts[site.index];
            let distance = site.affine.offset.minus(&first.offset).constant;
            *inst = Inst::new(
                Op::Binary(BinOp::Add),
                &[param.into(), distance.into()],
                &inst.results,
                inst.origin,
            );
        }

        for group in pointers {
            let first = group[0].affine.clone();
            let (pointer, _) = self.step(&index, &first.scale, &first.offset);
            for site in group {
                let distance = site.affine.offset.minus(&first.offset).constant;
                self.readdress(&site, edits, pointer.into(), BinOp::Add, distance.into());
            }
        }

        // Addresses are indexed by `counter`, which is the index plus `bias`.
        let test = index
            .exit
            .take()
            .filter(|test| !index.wanted || test.cond == Cond::Vc);
        let counted = test.map(|test| self.count(&index, test));
        let counted = counted.filter(|_| !index.wanted);
        for site in indexed {
            // Once the next value has been made, using the old one would keep both in registers.
            let is_made = |&(_, block, at): &(Var, BlockId, usize)| {
                if block == site.block {
                    at < site.index
                } else {
                    self.graph.dominates(block, site.block)
                }
            };
            let next = index
                .next
                .filter(is_made)
                .map(|(next, ..)| (next, index.step.clone()));
            let (counter, bias) = counted
                .clone()
                .or(next)
                .unwrap_or((index.param, Sum::default()));
            let scale = site.affine.scale.constant;
            let base = self
                .analysis
                .build(&site.affine.offset.plus(scale.wrapping_neg(), &bias));
            let scaled = self.analysis.function.new_var();
            let count = (scale as i32).unsigned_abs().trailing_zeros();
            let origin = self.analysis.function[site.block].insts[site.index].origin;
            edits
                .entry((site.block, site.index))
                .or_default()
                .push(Inst::new(
                    Op::Binary(BinOp::Shl),
                    &[counter.into(), count.into()],
                    &[scaled],
                    origin,
                ));
            self.readdress(
                &site,
                edits,
                base,
                if (scale as i32) < 0 {
                    BinOp::Sub
                } else {
                    BinOp::Add
                },
                scaled.into(),
            );
        }
    }

    /// Gives a load or store the address `base op offset`.
    fn readdress(&mut self, site: &Site, edits: &mut Edits, base: Value, op: BinOp, offset: Value) {
        let address = self.analysis.function.new_var();
        let inst = &mut self.analysis.function[site.block].insts[site.index];
        inst.args[0] = address.into();
        edits
            .entry((site.block, site.index))
            .or_default()
            .push(Inst::new(
                Op::Binary(op),
                &[base, offset],
                &[address],
                inst.origin,
            ));
    }

    /// Makes a counter for the exit test, and gives it with what it adds to the index.
    fn count(&mut self, index: &Index, test: ExitTest) -> (Var, Sum) {
        let limit = match test.cond {
            Cond::Vc => Sum::default(),
            Cond::Ne => test.limit.clone(),
            // Going up by ones, the loop ends at the limit, or at once if it starts beyond it.
            cond => {
                let [first, limit] = [&index.start.plus(1, &test.offset), &test.limit]
                    .map(|sum| self.analysis.build(sum));
                Sum::of(
                    self.analysis
                        .before_loop(Op::Select(cond), &[first, limit, limit, first]),
                )
            }
        };
        let after_step = test.block == self.latch;
        let bias = test
            .offset
            .minus(&limit)
            .plus(if after_step { u32::MAX } else { 0 }, &index.step);
        let (counter, next) = self.step(index, &Sum::of(1.into()), &bias);
        let (cond, against) = if test.cond == Cond::Vc {
            (Cond::Vc, self.analysis.build(&test.limit))
        } else {
            (Cond::Ne, ZERO)
        };
        let end = &mut self.analysis.function[test.block].end;
        end.exit = Exit::Branch(if test.stays_first {
            cond
        } else {
            cond.inverse()
        });
        end.args = [if after_step { next } else { counter.into() }, against][..].into();
        (counter, bias)
    }

    /// Makes a parameter that is `scale * index + offset`, and gives it with its next value.
    fn step(&mut self, index: &Index, scale: &Sum, offset: &Sum) -> (Var, Value) {
        let start = self.analysis.product(scale, &index.start).plus(1, offset);
        let step = self.analysis.product(scale, &index.step);
        let (start, step) = (self.analysis.build(&start), self.analysis.build(&step));
        let function = &mut *self.analysis.function;
        let param = function.new_var();
        function[self.header].params.push(param);
        let next = function.compute(
            self.latch,
            Op::Binary(BinOp::Add),
            &[param.into(), step],
            function.word,
        );
        for (from, value) in [(self.preheader, start), (self.latch, next)] {
            function[from]
                .end
                .edges
                .iter_mut()
                .filter(|edge| edge.to == self.header)
                .for_each(|edge| edge.args.push(value));
        }
        (param, next)
    }
}

impl ExitTest {
    /// Whether a counter can stand in for the index in this test.
    fn can_count(&self, step: &Sum) -> bool {
        match self.cond {
            Cond::Ne | Cond::Vc => true,
            Cond::Lt | Cond::Cc => step.as_constant() == Some(1),
            _ => false,
        }
    }
}
