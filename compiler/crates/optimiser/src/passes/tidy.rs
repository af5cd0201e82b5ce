//! Tidies control flow: drops unreachable blocks, bypasses empty ones and joins straight runs.

use crate::ir::{
    Block, BlockId, ENTRY, End, Exit, Flow, Function, Graph, Loops, Replacements, Value,
};

/// Does all three, which leaves the blocks numbered in reverse postorder.
pub fn tidy(function: &mut Function) {
    if function.blocks.len() > 1 {
        bypass_empty_blocks(function);
        join_straight_runs(function);
        drop_unreachable(function);
    }
}

/// Gives each loop one block that leads to it and to nothing else, and one that jumps back.
pub fn shape_loops(function: &mut Function) {
    let graph = Graph::of(function);
    for found in Loops::of(&graph).all {
        let outside = graph.predecessors[found.header]
            .iter()
            .filter(|&&from| !graph.dominates(found.header, from));
        let outside: Vec<BlockId> = outside.copied().collect();
        if outside.len() > 1 || function[outside[0]].end.edges.len() > 1 {
            funnel(function, &outside, found.header);
        }
        if found.latches.len() > 1 {
            funnel(function, &found.latches, found.header);
        }
    }
}

/// Splits every edge that carries arguments out of a block with a choice.
pub fn split_edges(function: &mut Function) {
    for from in function.ids() {
        for index in 0..function[from].end.edges.len() {
            if function[from].end.exit != Exit::Jump
                && !function[from].end.edges[index].args.is_empty()
            {
                function.split_edge(from, index);
            }
        }
    }
}

/// Sends the edges from `sources` to `target` through one new block.
fn funnel(function: &mut Function, sources: &[BlockId], target: BlockId) {
    let params = function.new_vars(function[target].params.len()).to_vec();
    let mut end = End::jump(target);
    end.edges[0].args = params.iter().copied().map(Value::Var).collect();
    let middle = function.add_block(Block {
        params,
        insts: Vec::new(),
        end,
    });
    for &from in sources {
        function[from]
            .end
            .edges
            .iter_mut()
            .filter(|edge| edge.to == target)
            .for_each(|edge| edge.to = middle);
    }
}

fn bypass_empty_blocks(function: &mut Function) {
    let mut uses = function.use_counts();
    for from in function.order().into_iter().rev() {
        for index in 0..function[from].end.edges.len() {
            let edge = &function[from].end.edges[index];
            let next = &function[edge.to];
            let forwards = next.end.exit == Exit::Jump && next.end.edges[0].to != edge.to;
            let returns = next.end.exit == Exit::Return && function[from].end.exit == Exit::Jump;
            if !next.insts.is_empty() || !(forwards || returns) || edge.to == from {
                continue;
            }
            let used_here = |param| {
                next.end
                    .values()
                    .filter(|&value| value == Value::Var(param))
                    .count()
            };
            if next.params.len() > 32
                || next
                    .params
                    .iter()
                    .any(|&param| uses[param] as usize != used_here(param))
            {
                continue;
            }
            let mut end = next.end.clone();
            for value in end.values_mut() {
                let place = next
                    .params
                    .iter()
                    .position(|&param| Value::Var(param) == *value);
                *value = place.map_or(*value, |place| edge.args[place]);
            }
            end.values()
                .filter_map(Value::var)
                .for_each(|var| uses[var] += 1);
            edge.args
                .iter()
                .filter_map(|value| value.var())
                .for_each(|var| uses[var] -= 1);
            match end.edges.pop() {
                Some(onward) => function[from].end.edges[index] = onward,
                None => function[from].end = end,
            }
        }
        let end = &mut function[from].end;
        if end.edges.len() > 1 && end.edges.iter().all(|edge| *edge == end.edges[0]) {
            *end = End::jump(end.edges[0].clone());
        }
    }
}

fn join_straight_runs(function: &mut Function) {
    let order = function.order();
    let mut ways_in = function.per_block(0);
    order
        .iter()
        .flat_map(|&from| function.successors(from))
        .for_each(|to| ways_in[to] += 1);
    let mut replacements = Replacements::new(function);
    for id in order {
        while function[id].end.exit == Exit::Jump && ways_in[function[id].end.edges[0].to] == 1 {
            let edge = function[id].end.edges.remove(0);
            let mut next = std::mem::take(&mut function[edge.to]);
            next.params
                .into_iter()
                .zip(edge.args)
                .for_each(|(param, value)| replacements.set(param, value));
            function[id].insts.append(&mut next.insts);
            function[id].end = next.end;
        }
    }
    replacements.apply(function);
}

/// Leaves only reachable blocks, numbered in reverse postorder.
pub fn drop_unreachable(function: &mut Function) {
    let order = function.order();
    let mut numbers = function.per_block(ENTRY);
    (0..)
        .zip(&order)
        .for_each(|(number, &id)| numbers[id] = BlockId(number));
    function.blocks = order
        .into_iter()
        .map(|id| std::mem::take(&mut function[id]))
        .collect();
    for edge in function
        .blocks
        .iter_mut()
        .flat_map(|block| &mut block.end.edges)
    {
        edge.to = numbers[edge.to];
    }
}
