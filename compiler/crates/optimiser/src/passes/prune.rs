//! Removes instructions whose results are not used, and parameters that can hold only one value.

use crate::analysis::alias::Aliases;
use crate::ir::{BlockId, ENTRY, Flow, Function, Inst, Op, Replacements, Template, Value, Var};

/// Whether an operation can be moved or dropped: it is pure, and no link in a carry chain.
pub fn is_movable(op: &Op) -> bool {
    let chained = matches!(op, Op::Arm(Template { instruction, .. }) if instruction.reads_flags() || instruction.writes_flags());
    op.is_pure() && !chained
}

/// Removes dead instructions and parameters. A load stays unless it is sure to be harmless.
pub fn dead_code(function: &mut Function, aliases: &Aliases) {
    let removable = |inst: &Inst| match inst.op {
        Op::Peek(_) | Op::Pick => true,
        Op::Load(size) => inst.args[0]
            .constant()
            .is_some_and(|address| aliases.is_readable(address, size)),
        _ => is_movable(&inst.op),
    };

    #[derive(Clone, Copy)]
    enum Source {
        Nothing,
        Param(BlockId, usize),
        Inst(BlockId, usize),
    }
    let mut sources = function.per_var(Source::Nothing);
    let mut pending: Vec<Value> = Vec::new();
    for id in function.ids() {
        let block = &function[id];
        block
            .params
            .iter()
            .enumerate()
            .for_each(|(index, &var)| sources[var] = Source::Param(id, index));
        for (index, inst) in block.insts.iter().enumerate() {
            if removable(inst) {
                inst.results
                    .iter()
                    .for_each(|&var| sources[var] = Source::Inst(id, index));
            } else {
                pending.extend(inst.args.iter().copied());
            }
        }
        pending.extend(block.end.args.iter().copied());
    }

    let edges_in = edges_in(function);
    let mut live = function.per_var(false);
    while let Some(value) = pending.pop() {
        let Some(var) = value.var().filter(|&var| !live[var]) else {
            continue;
        };
        live[var] = true;
        match sources[var] {
            Source::Nothing => {}
            Source::Inst(block, index) => {
                pending.extend(function[block].insts[index].args.iter().copied())
            }
            Source::Param(block, index) => {
                pending.extend(
                    edges_in[block]
                        .iter()
                        .map(|&(from, edge)| function[from].end.edges[edge].args[index]),
                );
            }
        }
    }

    for block in &mut function.blocks {
        block
            .insts
            .retain(|inst| !removable(inst) || inst.results.iter().any(|&var| live[var]));
    }
    keep_params(function, &edges_in, |var| live[var]);
}

/// Removes parameters that are only ever given one value, or themselves.
pub fn needless_params(function: &mut Function) {
    let edges_in = edges_in(function);
    let mut order = function.order();
    order.retain(|&id| id != ENTRY && !function[id].params.is_empty());
    let mut replacements = Replacements::new(function);
    let mut gone = function.per_var(false);
    let mut any = false;
    loop {
        let mut changed = false;
        for &id in &order {
            for (index, &param) in function[id].params.iter().enumerate() {
                if gone[param] {
                    continue;
                }
                let given = edges_in[id]
                    .iter()
                    .map(|&(from, edge)| function[from].end.edges[edge].args[index]);
                let mut others = given
                    .map(|value| replacements.resolve(value))
                    .filter(|&value| value != param.into());
                if let Some(first) = others
                    .next()
                    .filter(|&first| others.all(|value| value == first))
                {
                    replacements.set(param, first);
                    gone[param] = true;
                    changed = true;
                }
            }
        }
        if !changed {
            break;
        }
        any = true;
        // Joins wait for what is above them, and outer loops for inner ones.
        order.reverse();
    }
    if any {
        keep_params(function, &edges_in, |var| !gone[var]);
        replacements.apply(function);
    }
}

/// For each block, the blocks that lead to it and the numbers of their edges.
fn edges_in(function: &Function) -> Vec<smallvec::SmallVec<[(BlockId, usize); 2]>> {
    let mut edges_in = function.per_block(smallvec::SmallVec::new());
    for from in function.ids() {
        function
            .successors(from)
            .enumerate()
            .for_each(|(index, to)| edges_in[to].push((from, index)));
    }
    edges_in
}

fn keep_params(
    function: &mut Function,
    edges_in: &[smallvec::SmallVec<[(BlockId, usize); 2]>],
    keep: impl Fn(Var) -> bool,
) {
    for (id, edges) in function.ids().zip(edges_in).skip(1) {
        if function[id].params.iter().all(|&param| keep(param)) {
            continue;
        }
        let mut params = std::mem::take(&mut function[id].params);
        for &(from, edge) in edges {
            let mut kept = params.iter().map(|&param| keep(param));
            function[from].end.edges[edge]
                .args
                .retain(|_| kept.next() == Some(true));
        }
        params.retain(|&param| keep(param));
        function[id].params = params;
    }
}
