//! Removes masks and sign extensions whose work nothing looks at.
//!
//! The dialects with 16-bit cells re-extend every result, and most results only feed more arithmetic.

use crate::ir::{BinOp, Flow, Function, Inst, Op, Replacements, Size, Value};

/// The most times that demands are passed round the loops, before the pass gives up.
const MOST_ROUNDS: usize = 12;

/// Says whether anything was removed.
pub fn simplify(function: &mut Function) -> bool {
    let trims = |inst: &Inst| {
        matches!(
            inst.binary(),
            Some((
                BinOp::And | BinOp::Or | BinOp::Sar | BinOp::Shr,
                _,
                Value::Const(_)
            ))
        )
    };
    let Some(demanded) = function
        .insts()
        .any(trims)
        .then(|| demanded_bits(function))
        .flatten()
    else {
        return false;
    };
    let definitions = function.definitions();
    let mut replacements = Replacements::new(function);
    let mut changed = false;
    for inst in function.insts() {
        let Some((op, a, Value::Const(k))) = inst.binary() else {
            continue;
        };
        let wanted = demanded[inst.results[0]];
        let same = match (op, a.var().and_then(|var| definitions[var]?.binary())) {
            (BinOp::And, _) if wanted & !k == 0 => a,
            (BinOp::Or | BinOp::Xor, _) if wanted & k == 0 => a,
            (BinOp::Sar | BinOp::Shr, Some((BinOp::Shl, x, count)))
                if count == k.into() && wanted.leading_zeros() >= k && k < 32 =>
            {
                x
            }
            _ => continue,
        };
        replacements.set(inst.results[0], same);
        changed = true;
    }
    replacements.apply(function);
    changed
}

/// For each variable, the bits that can make a difference to what the program does.
fn demanded_bits(function: &Function) -> Option<Vec<u32>> {
    let order = function.order();
    let mut demanded = function.per_var(0u32);
    for _ in 0..MOST_ROUNDS {
        let mut changed = false;
        let mut demand = |demanded: &mut [u32], value: Value, bits: u32| {
            if let Value::Var(var) = value {
                changed |= bits & !demanded[var] != 0;
                demanded[var] |= bits;
            }
        };
        for block in order.iter().rev().map(|&id| &function[id]) {
            block
                .end
                .args
                .iter()
                .for_each(|&value| demand(&mut demanded, value, u32::MAX));
            for (&param, &arg) in block
                .end
                .edges
                .iter()
                .flat_map(|edge| function[edge.to].params.iter().zip(&edge.args))
            {
                let bits = demanded[param];
                demand(&mut demanded, arg, bits);
            }
            for inst in block.insts.iter().rev() {
                let wanted = inst.results.first().map_or(0, |&result| demanded[result]);
                (0..).zip(&inst.args).for_each(|(index, &arg)| {
                    demand(&mut demanded, arg, needs(inst, index, wanted))
                });
            }
        }
        if !changed {
            return Some(demanded);
        }
    }
    None
}

/// The bits of an argument that the wanted bits of the result depend on.
fn needs(inst: &Inst, index: usize, wanted: u32) -> u32 {
    let count = inst
        .args
        .get(1)
        .and_then(|value| value.constant())
        .filter(|&count| count < 32);
    match (&inst.op, count) {
        (Op::Binary(BinOp::Add | BinOp::Sub | BinOp::Mul), _) => {
            u32::MAX.checked_shr(wanted.leading_zeros()).unwrap_or(0)
        }
        (Op::Binary(BinOp::And), _) => wanted & inst.args[1 - index].constant().unwrap_or(u32::MAX),
        (Op::Binary(BinOp::Or | BinOp::Xor), _) => wanted,
        (Op::Binary(BinOp::Shl), Some(count)) => wanted >> count,
        (Op::Binary(BinOp::Shr), Some(count)) => wanted << count,
        (Op::Binary(BinOp::Sar), Some(count)) => {
            wanted << count | u32::from(wanted.leading_zeros() < count) << 31
        }
        (Op::Select(_), _) if index >= 2 => wanted,
        (Op::Store(Size::Byte), _) if index == 1 => 255,
        _ => u32::MAX,
    }
}
