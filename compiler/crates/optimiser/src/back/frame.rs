//! Builds a function's frame: saved registers, the return address and the cells of spilled values.
//!
//! The frame is made only on the ways that need it, so an early exit costs one instruction. A call
//! that is followed by a return becomes a jump. The return stack is checked only where a frame is made.

use armforth_arm::{Instruction, Op as Arm, Reg, RegList, immediate_fits};
use rustc_hash::FxHashMap;

use super::code::{Act, Code, Line, Next, Piece};
use super::protocol::{KEEPABLE, SCRATCH};
use super::{Machine, Style, poll};
use crate::ir::{BlockId, ENTRY, Exit, Flow, Function, Graph, Inst, Loops, Op, Value, Var};
use crate::passes::checks::{Limits, Plan};

/// What a function's callers need to know of its frame.
pub struct Frame {
    pub clobbers: RegList,
    pub bytes: u32,
}

/// Before allocation, copies values where the calls begin, so that until then they can stay in
/// registers that need no saving.
pub fn delay(function: &mut Function) {
    let graph = Graph::of(function);
    let loops = Loops::of(&graph);
    let calls = |block: &BlockId| {
        function[*block].end.exit != Exit::Stop
            && function[*block]
                .insts
                .iter()
                .any(|inst| inst.op.callee().is_some())
    };
    let mut start = graph
        .order
        .iter()
        .rev()
        .copied()
        .filter(calls)
        .reduce(|a, b| graph.common_dominator(a, b))
        .unwrap_or(ENTRY);
    while start != ENTRY && (loops.depth(start) > 0 || graph.predecessors[start].len() > 1) {
        start = graph.dominator[start];
    }
    // Take the first block that cannot avoid the calls.
    while start != ENTRY && function[graph.dominator[start]].end.edges.len() == 1 {
        start = graph.dominator[start];
    }
    let leaves_early = |&block: &BlockId| {
        function[block].end.exit == Exit::Return && !graph.dominates(start, block)
    };
    if !graph.order.iter().any(leaves_early) {
        return;
    }

    let homes = function.homes();
    let mut copies: FxHashMap<Var, Var> = FxHashMap::default();
    let mut made = Vec::new();
    for &id in graph.order.iter().filter(|&&id| graph.dominates(start, id)) {
        let mut block = std::mem::take(&mut function[id]);
        for value in block.values_mut() {
            if let Some(var) = value
                .var()
                .filter(|&var| !graph.dominates(start, homes[var]))
            {
                *value = Value::Var(*copies.entry(var).or_insert_with(|| {
                    let copy = function.new_var();
                    made.push(Inst::new(Op::Copy, &[var.into()], &[copy], function.word));
                    copy
                }));
            }
        }
        function[id] = block;
    }
    function[start].insts.splice(0..0, made);
}

/// Adds the frame, and makes each `Return` a real instruction.
pub fn build(
    code: &mut Code,
    preserved: RegList,
    machine: &Machine,
    style: Style,
    plan: &Plan,
) -> Frame {
    let (word, checks) = (plan.word, &machine.checks);
    // A ring of jumps would make no frame, and so would never look for Escape.
    let keeps_frames = checks.escape_guard().is_some() && plan.checks_any_frame();
    let graph = Graph::of(code);
    let returns = |block: &BlockId| {
        code.blocks[*block]
            .lines
            .last()
            .is_some_and(|line| matches!(line.act, Act::Return))
    };
    let comes_back = graph.reaching(graph.order.iter().copied().filter(returns));
    let mut written = RegList::EMPTY;
    let mut slots = 0;
    let mut needs = vec![false; code.blocks.len()];
    for &block in &graph.order {
        let lines = &code.blocks[block].lines;
        let jumps = !keeps_frames && ends_in_tail_call(lines, preserved);
        for (index, line) in lines.iter().enumerate() {
            let writes = if jumps && index + 2 == lines.len() {
                line.writes.without(Reg::LR)
            } else {
                line.writes
            };
            if comes_back[block] {
                written |= writes;
                needs[block] |= !(writes & preserved.with(Reg::LR)).is_empty();
            }
            if let Some(offset) = frame_offset(line) {
                slots = slots.max(offset + 4);
                needs[block] = true;
            }
        }
    }
    let saved = written & preserved.with(Reg::LR);
    // Returning by the same instruction that restores them is shorter, and nearly as quick.
    let saved = if saved.is_empty() || !style.small {
        saved
    } else {
        saved.with(Reg::LR)
    };
    while !immediate_fits(slots) {
        slots += 4;
    }
    let checked = plan.checks_frame(4 * saved.len() as u32 + slots);
    // A check against the guard loads it into lr.
    let saved = match checks.limits {
        Limits::Guard(_) if checked => saved.with(Reg::LR),
        _ => saved,
    };

    let mut framed = vec![false; code.blocks.len()];
    let mut pending: Vec<BlockId> = graph
        .order
        .iter()
        .copied()
        .filter(|&block| needs[block])
        .collect();
    while let Some(block) = pending.pop() {
        if (comes_back[block] || slots > 0) && !std::mem::replace(&mut framed[block], true) {
            pending.extend(code.successors(block));
        }
    }
    let entrances = |framed: &[bool], code: &Code| -> Vec<(BlockId, usize)> {
        let outside = graph.order.iter().copied().filter(|&from| !framed[from]);
        outside
            .flat_map(|from| {
                code.successors(from)
                    .enumerate()
                    .filter(|&(_, to)| framed[to])
                    .map(move |(way, _)| (from, way))
            })
            .collect()
    };
    // A way that never returns uses lr without saving it, and a check would change that.
    let ways_in = entrances(&framed, code);
    let spoils_lr = checked && ways_in.iter().any(|&(from, _)| !comes_back[from]);
    if spoils_lr || ways_in.len() > if style.small { 1 } else { 3 } {
        framed.fill(true);
    }

    let mut opening = Vec::new();
    opening.extend((!saved.is_empty()).then(|| Line::new(Instruction::push(Reg::SP, saved), word)));
    opening.extend((slots > 0).then(|| Line::new(Instruction::sub(Reg::SP, Reg::SP, slots), word)));
    if checked {
        opening.extend(poll::return_stack_check(checks.limits, machine.base, word));
    }
    for &block in graph.order.iter().filter(|&&block| comes_back[block]) {
        let (saved, slots) = if framed[block] {
            (saved, slots)
        } else {
            (RegList::EMPTY, 0)
        };
        let lines = &mut code.blocks[block].lines;
        let jumps = !keeps_frames
            && ends_in_tail_call(lines, preserved)
            && !(style.small && saved.contains(Reg::LR));
        close(lines, saved, slots, jumps, preserved);
    }
    for (from, way) in entrances(&framed, code) {
        let target = code.blocks[from].next.targets()[way];
        let frequency = code.blocks[from]
            .frequency
            .min(code.blocks[target].frequency);
        code.blocks[from].next.targets_mut()[way] = code.add(Piece {
            lines: opening.clone(),
            next: Next::Goto(target),
            frequency,
        });
    }
    if framed[ENTRY] {
        code.blocks[ENTRY].lines.splice(0..0, opening);
    }
    Frame {
        clobbers: (written & (SCRATCH | KEEPABLE)) - preserved,
        bytes: 4 * saved.len() as u32 + slots,
    }
}

/// Replaces a block's `Return`, if it has one, with what removes the frame and leaves.
fn close(lines: &mut Vec<Line>, saved: RegList, slots: u32, jumps: bool, preserved: RegList) {
    let Some(leave) = lines.pop_if(|line| matches!(line.act, Act::Return)) else {
        return;
    };
    let call = lines.pop_if(|_| jumps);
    let by_pop = saved.contains(Reg::LR) && call.is_none();
    lines.extend((slots > 0).then(|| leave.with(Instruction::add(Reg::SP, Reg::SP, slots))));
    lines.extend(
        (!saved.is_empty() && !by_pop).then(|| leave.with(Instruction::pop(Reg::SP, saved))),
    );
    let mut last = match call {
        Some(call) => Line {
            writes: Reg::PC.into(),
            reads: call.reads.with(Reg::LR),
            ..call
        },
        None if by_pop => leave.with(Instruction::pop(
            Reg::SP,
            saved.without(Reg::LR).with(Reg::PC),
        )),
        None => leave.with(Instruction::ret()),
    };
    last.reads |= leave.reads | (preserved - last.writes);
    lines.push(last);
}

/// Whether a block ends in a call that could return straight to this function's caller.
fn ends_in_tail_call(lines: &[Line], preserved: RegList) -> bool {
    match lines {
        [
            ..,
            call @ Line {
                act: Act::Call(_, None) | Act::Execute(_),
                ..
            },
            Line {
                act: Act::Return, ..
            },
        ] => (call.writes & preserved).is_empty(),
        _ => false,
    }
}

/// The offset in the frame that a line loads or stores, before the frame is built.
pub fn frame_offset(line: &Line) -> Option<u32> {
    match line.act {
        Act::Do(Arm::Transfer { address, .. }) if address.base == Reg::SP => {
            Some(address.displacement()? as u32)
        }
        _ => None,
    }
}
