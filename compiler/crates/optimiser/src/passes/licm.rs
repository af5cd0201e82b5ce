//! Loop-invariant code motion: moves what a loop computes again and again to before it.
//!
//! The loops must have been shaped.

use crate::ir::{BinOp, BlockId, Frequencies, Function, Graph, Inst, LoopId, Loops, Op, Value};

/// The share of a loop's turns on which something must be computed, to be worth a register.
const WORTHWHILE: f64 = 0.25;
/// The most instructions that are moved out of one loop. More would only have to be spilled.
const MOST_HOISTED: usize = 48;

/// With `regroup`, sums are first rearranged so that their unchanging terms come together.
pub fn hoist(function: &mut Function, regroup: bool) {
    let graph = Graph::of(function);
    let loops = Loops::of(&graph);
    let frequencies = Frequencies::of(function, &graph, &loops);
    let mut hoister = Hoister {
        homes: function.homes(),
        uses: function.use_counts(),
        loops: &loops,
        function,
    };
    for id in loops.ids() {
        let Some(preheader) = loops.preheader(id, hoister.function, &graph) else {
            continue;
        };
        let full = hoister.function[preheader].insts.len() + MOST_HOISTED;
        let least = frequencies.blocks[loops.all[id].header] * WORTHWHILE;
        for &block in loops.all[id]
            .own
            .iter()
            .filter(|&&block| frequencies.blocks[block] >= least)
        {
            for mut inst in std::mem::take(&mut hoister.function[block].insts) {
                let has_room = hoister.function[preheader].insts.len() < full;
                if has_room
                    && inst.op.is_pure()
                    && inst.args.iter().all(|&arg| hoister.is_outside(id, arg))
                {
                    inst.results
                        .iter()
                        .for_each(|&var| hoister.homes[var] = preheader);
                    hoister.function[preheader].insts.push(inst);
                } else {
                    if regroup && has_room {
                        hoister.regroup(id, preheader, block, &mut inst);
                    }
                    hoister.function[block].insts.push(inst);
                }
            }
        }
    }
}

struct Hoister<'a> {
    function: &'a mut Function,
    loops: &'a Loops,
    homes: Vec<BlockId>,
    uses: Vec<u32>,
}

impl Hoister<'_> {
    fn is_outside(&self, id: LoopId, value: Value) -> bool {
        value
            .var()
            .is_none_or(|var| !self.loops.contains(id, self.homes[var]))
    }

    /// An addition or subtraction with one operand that does not change: the other operand, that
    /// one, and whether each is negated.
    fn halves(&self, id: LoopId, inst: &Inst) -> Option<[(Value, bool); 2]> {
        let (op, a, b) = inst
            .binary()
            .filter(|(op, ..)| matches!(op, BinOp::Add | BinOp::Sub))?;
        let (a, b) = ((a, false), (b, op == BinOp::Sub));
        [[a, b], [b, a]]
            .into_iter()
            .find(|[_, fixed]| self.is_outside(id, fixed.0))
    }

    /// Turns `(x + a) + b` into `x + (a + b)`, and likewise for subtraction.
    fn regroup(
        &mut self,
        id: LoopId,
        preheader: BlockId,
        block: BlockId,
        inst: &mut Inst,
    ) -> Option<()> {
        let [(inner, minus_inner), (b, minus_b)] = self.halves(id, inst)?;
        // An address takes a small constant for nothing.
        if b.constant()
            .is_some_and(|b| (b as i32).unsigned_abs() < 256)
        {
            return None;
        }
        let inner = inner.var().filter(|&var| self.uses[var] == 1)?;
        let recent = self.function[block]
            .insts
            .iter()
            .rev()
            .take(16)
            .find(|inst| inst.results.contains(&inner))?;
        let [(x, minus_x), (a, minus_a)] = self.halves(id, recent)?;
        let signed = |minus| Op::Binary(if minus { BinOp::Sub } else { BinOp::Add });
        let mut sum = crate::ir::ZERO;
        for (term, minus) in [(a, minus_a != minus_inner), (b, minus_b)] {
            sum = self
                .function
                .compute(preheader, signed(minus), &[sum, term], inst.origin);
            self.homes.push(preheader);
            self.uses.push(1);
        }
        *inst = Inst::new(
            signed(minus_x != minus_inner),
            &[sum, x],
            &inst.results,
            inst.origin,
        );
        Some(())
    }
}
