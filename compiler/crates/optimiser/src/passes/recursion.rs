//! Turns a word's last call to itself into a jump, even when the result is then added to something.

use crate::ir::{BinOp, Block, BlockId, Callee, ENTRY, Edge, End, Exit, Function, Op, Value};

/// A call that is followed by nothing that needs the caller to be kept.
struct Tail {
    block: BlockId,
    /// The index of the call.
    call: usize,
    /// The operation that combines the call's result with a value known before the call.
    combined: Option<(BinOp, Value)>,
}

/// Says whether any call was replaced.
pub fn into_loop(function: &mut Function) -> bool {
    let mut tails: Vec<Tail> = function
        .ids()
        .filter_map(|block| find_tail(function, block))
        .collect();
    let operator = tails
        .iter()
        .find_map(|tail| tail.combined)
        .map(|(op, _)| op);
    tails.retain(|tail| tail.combined.is_none_or(|(op, _)| Some(op) == operator));
    if tails.is_empty() {
        return false;
    }

    let word = function.word;
    let total = function.new_var();
    for tail in tails {
        let mut insts = std::mem::take(&mut function[tail.block].insts);
        let call = insts.remove(tail.call);
        insts.retain(|inst| {
            !inst
                .args
                .iter()
                .any(|arg| arg.var().is_some_and(|var| call.results.contains(&var)))
        });
        function[tail.block].insts = insts;
        let mut args = call.args.to_vec();
        args.extend(operator.map(|_| match tail.combined {
            Some((op, value)) => {
                function.compute(tail.block, Op::Binary(op), &[total.into(), value], word)
            }
            None => total.into(),
        }));
        function[tail.block].end = End::jump(Edge { to: ENTRY, args });
    }
    for block in function.ids() {
        if let (Exit::Return, Some(op)) = (function[block].end.exit, operator) {
            let result = function[block].end.args[0];
            function[block].end.args[0] =
                function.compute(block, Op::Binary(op), &[total.into(), result], word);
        }
    }

    // The old entry becomes the top of the loop.
    let params = function.new_vars(function[ENTRY].params.len()).to_vec();
    let mut args: Vec<Value> = params.iter().copied().map(Value::Var).collect();
    let mut top = std::mem::take(&mut function[ENTRY]);
    if let Some(op) = operator {
        top.params.push(total);
        args.push(Value::Const(match op {
            BinOp::Mul => 1,
            BinOp::And => u32::MAX,
            _ => 0,
        }));
    }
    let top = function.add_block(top);
    let edges = function
        .blocks
        .iter_mut()
        .flat_map(|block| &mut block.end.edges);
    edges
        .filter(|edge| edge.to == ENTRY)
        .for_each(|edge| edge.to = top);
    function[ENTRY] = Block {
        params,
        insts: Vec::new(),
        end: End::jump(Edge { to: top, args }),
    };
    true
}

fn find_tail(function: &Function, id: BlockId) -> Option<Tail> {
    let block = &function[id];
    let index = block
        .insts
        .iter()
        .rposition(|inst| !inst.op.is_pure())
        .filter(|_| block.end.exit == Exit::Return)?;
    let call = &block.insts[index];
    if call.op.callee() != Some(Callee::Word(function.word)) {
        return None;
    }
    let results: Vec<Value> = call.results.iter().copied().map(Value::Var).collect();
    let users: Vec<_> = block.insts[index + 1..]
        .iter()
        .filter(|inst| inst.args.iter().any(|arg| results.contains(arg)))
        .collect();
    let combined = match (&users[..], &results[..]) {
        ([], _) if block.end.args[..] == results[..] => None,
        ([user], &[result]) if block.end.args[..] == [user.results[0].into()] => {
            let (op, a, b) = user
                .binary()
                .filter(|&(op, a, b)| op.commutes() && a != b)?;
            Some((op, if a == result { b } else { a }))
        }
        _ => return None,
    };
    Some(Tail {
        block: id,
        call: index,
        combined,
    })
}
