//! Turns choices between values into branches.
//!
//! The back end knows only branches. It makes short ones into conditional instructions.

use armforth_arm::Cond;
use rustc_hash::FxHashMap;

use crate::ir::{
    BinOp, Block, BlockId, Edge, End, Exit, Function, Graph, Inst, Loops, Op, TRUE, Value, ZERO,
};

/// Makes a branch on `flag AND flag`, and the like, into two branches. Says whether there was one.
pub fn short_circuit(function: &mut Function) -> bool {
    let uses = function.use_counts();
    let mut tests = function.per_var(0);
    for end in function.blocks.iter().map(|block| &block.end) {
        if let (Exit::Branch(_), &[Value::Var(tested), Value::Const(_)]) = (end.exit, &end.args[..])
        {
            tests[tested] += 1;
        }
    }
    // A flag that is only ever tested need not be made, since its first test decides the later ones.
    let homes = function.homes();
    let selects: FxHashMap<Value, Inst> = function
        .insts()
        .filter(|inst| matches!(inst.op, Op::Select(_)))
        .filter(|inst| uses[inst.results[0]] == tests[inst.results[0]].max(1))
        .map(|inst| (inst.results[0].into(), inst.clone()))
        .collect();
    let graph = Graph::of(function);
    let loops = Loops::of(&graph);
    let mut changed = false;
    for id in function.ids() {
        let is_near = |select: &&Inst| {
            let flag = select.results[0];
            homes[flag] == id || tests[flag] > 1 && loops.around[homes[flag]] == loops.around[id]
        };
        let mut pending = vec![id];
        while let Some(block) = pending.pop() {
            let end = &function[block].end;
            let (Exit::Branch(_), &[tested, Value::Const(_)]) = (end.exit, &end.args[..]) else {
                continue;
            };
            let Some(Inst {
                op: Op::Select(cond),
                args,
                ..
            }) = selects.get(&tested).filter(is_near)
            else {
                continue;
            };
            if args[2..].iter().all(|arm| arm.var().is_some()) {
                continue;
            }
            let [yes, no] = [args[2], args[3]].map(|arm| {
                let mut end = function[block].end.clone();
                end.args[0] = arm;
                function.add_block(Block {
                    end,
                    ..Block::default()
                })
            });
            function[block].end = End::branch(*cond, args[0], args[1], yes, no);
            pending.extend([yes, no]);
            changed = true;
        }
    }
    changed
}

/// Removes every `Select`. Neighbours that make the same test share one branch.
pub fn expand(function: &mut Function) {
    for mut block in function.ids() {
        if !function[block]
            .insts
            .iter()
            .any(|inst| matches!(inst.op, Op::Select(_)))
        {
            continue;
        }
        let end = std::mem::take(&mut function[block].end);
        let mut insts = std::mem::take(&mut function[block].insts)
            .into_iter()
            .peekable();
        while let Some(inst) = insts.next() {
            let Op::Select(cond) = inst.op else {
                function[block].insts.push(inst);
                continue;
            };
            if by_sign(function, block, &inst) {
                continue;
            }
            let mut group = vec![inst];
            while let Some(next) = insts.next_if(|next| {
                let independent = || {
                    next.args
                        .iter()
                        .all(|arg| group.iter().all(|other| *arg != other.results[0].into()))
                };
                next.op == group[0].op
                    && next.args[..2] == group[0].args[..2]
                    && group.len() < 8
                    && independent()
            }) {
                group.push(next);
            }
            let join = function.add_block(Block {
                params: group.iter().map(|inst| inst.results[0]).collect(),
                ..Block::default()
            });
            let [yes, no] = [2, 3].map(|arm| Edge {
                to: join,
                args: group.iter().map(|inst| inst.args[arm]).collect(),
            });
            function[block].end = End::branch(cond, group[0].args[0], group[0].args[1], yes, no);
            block = join;
        }
        function[block].end = end;
    }
}

/// Computes a choice between a value and zero by shifting a sign bit, if that is what it tests.
fn by_sign(function: &mut Function, block: BlockId, select: &Inst) -> bool {
    let (tested, value) = match (&select.op, &select.args[..]) {
        (Op::Select(Cond::Lt), &[tested, ZERO, value, ZERO])
        | (Op::Select(Cond::Ge), &[tested, ZERO, ZERO, value]) => (tested, value),
        _ => return false,
    };
    let (op, args) = match value {
        TRUE => (BinOp::Sar, [tested, 31.into()]),
        Value::Const(1) => (BinOp::Shr, [tested, 31.into()]),
        _ => (
            BinOp::And,
            [
                function.compute(
                    block,
                    Op::Binary(BinOp::Sar),
                    &[tested, 31.into()],
                    select.origin,
                ),
                value,
            ],
        ),
    };
    function[block].insts.push(Inst::new(
        Op::Binary(op),
        &args,
        &select.results,
        select.origin,
    ));
    true
}
