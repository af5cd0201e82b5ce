//! Turns choices between values into branches, and ladders of equality tests into jump tables.
//!
//! The back end knows only branches. It makes short ones into conditional instructions.

use armforth_arm::Cond;

use crate::ir::{
    BinOp, Block, BlockId, Edge, End, Exit, Flow, Function, Inst, Op, TRUE, Value, ZERO,
};

/// The fewest tests that a jump table beats.
const FEWEST_CASES: usize = 6;
/// The most entries in a jump table.
const LONGEST_TABLE: i64 = 256;

/// Makes a branch on `flag AND flag`, and the like, into two branches. Says whether there was one.
pub fn short_circuit(function: &mut Function) -> bool {
    let uses = function.use_counts();
    let mut changed = false;
    for id in function.ids() {
        let selects = function[id]
            .insts
            .iter()
            .filter(|inst| matches!(inst.op, Op::Select(_)) && uses[inst.results[0]] == 1);
        let selects: rustc_hash::FxHashMap<Value, Inst> = selects
            .map(|inst| (inst.results[0].into(), inst.clone()))
            .collect();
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
            }) = selects.get(&tested)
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
pub fn expand_selects(function: &mut Function) {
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

/// Makes a jump table of each long run of tests of one value for constants that lie close together.
pub fn jump_tables(function: &mut Function) {
    let order = function.order();
    let predecessors = function.predecessors(&order);
    let mut seen = function.per_block(false);
    for head in order {
        let Some((tested, ..)) = equality_test(&function[head].end).filter(|_| !seen[head]) else {
            continue;
        };
        let mut cases: Vec<(i64, Edge)> = Vec::new();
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
            cases.push((i64::from(key as i32), equal.clone()));
            otherwise = unequal.clone();
        }

        let (least, most) = cases
            .iter()
            .fold((i64::MAX, i64::MIN), |(least, most), (key, _)| {
                (least.min(*key), most.max(*key))
            });
        let least = if (0..3).contains(&least) { 0 } else { least };
        if cases.len() < FEWEST_CASES || most - least >= LONGEST_TABLE.min(4 * cases.len() as i64) {
            continue;
        }
        let case = |key| {
            cases
                .iter()
                .find(|(other, _)| *other == key)
                .map_or(&otherwise, |(_, edge)| edge)
                .clone()
        };
        let edges = (least..=most)
            .map(case)
            .chain([otherwise.clone()])
            .collect();
        let index = function.compute(
            head,
            Op::Binary(BinOp::Sub),
            &[tested, (least as u32).into()],
            function.word,
        );
        function[head].end = End {
            exit: Exit::Switch,
            args: [index][..].into(),
            edges,
        };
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
