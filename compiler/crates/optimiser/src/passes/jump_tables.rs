//! Turns ladders of equality tests, such as `CASE` makes, into jump tables.

use armforth_arm::Cond;

use crate::ir::{BinOp, Edge, End, Exit, Flow, Function, Op, Value};

/// The fewest tests that a jump table beats.
const FEWEST_CASES: usize = 6;
/// The most entries in a jump table.
const LONGEST_TABLE: i64 = 256;

/// Makes a jump table of each long run of tests of one value for constants that lie close together.
pub fn build(function: &mut Function) {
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
        let index = match least as u32 {
            0 => tested,
            least => function.compute(
                head,
                Op::Binary(BinOp::Sub),
                &[tested, least.into()],
                function.word,
            ),
        };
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
