//! Follows the depth of the return stack, and finds the words that play with return addresses.
//!
//! A word's *grasp* is how many cells it uses that it did not put there, counting its own return
//! address as the first. A word with any grasp stays plain, and so do its callers, whose frames it
//! can see. What is left of the grasp beyond a caller's frame becomes that caller's grasp. The
//! exceptions are [helpers](Helper), and the callers whose frames suit them.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use armforth_arm::{Addr, Cond, Instruction, Op as Machine, Operand, Reg};
use armforth_plain::{Body, Kind, Meaning, Op, Step, Xt};
use rustc_hash::FxHashMap;

use super::machine_code::pointer_use;
use super::return_helper::{self, Helper};
use super::stack_pointer::{self, Cell};
use super::survey::{Obstacle, Survey, Target};

/// A longer grasp than this is taken to have no end, so that recursion comes to one.
const LONGEST_GRASP: i32 = 24;
const ENDLESS_GRASP: i32 = 1 << 20;
/// The grasp of machine code that does something unforeseen with the stack pointer.
const UNKNOWN_GRASP: i32 = 2;
/// The most locals in one frame that are kept in variables.
const MOST_LOCALS: u32 = 256;

/// What a word has put on the return stack, at some step.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ReturnStack {
    pub depth: i32,
    /// Each frame of locals, oldest first: the depth at which it starts, and its count of locals.
    pub frames: Vec<(i32, u32)>,
}

impl Survey<'_> {
    /// The return stack at each step of a word that has not been kept plain.
    pub fn return_stacks(&self, xt: Xt, body: &Body) -> Vec<Option<ReturnStack>> {
        match self.helpers.get(&xt) {
            Some(helper) => helper.stacks.clone(),
            None => Tricks::new(self).walk(xt, body).stacks,
        }
    }
}

/// Marks as plain every word that has a grasp, is within one, or leaves the return stack uneven,
/// unless it is a helper or the caller of one. `executing` are the words whose `EXECUTE` is known to
/// reach a word that has a grasp. So may that of any other word that stays plain.
pub fn keep_tricks_plain(survey: &mut Survey, executing: &BTreeSet<Xt>) {
    let callers = survey.callers();
    let runs_token = |xt: &&Xt| {
        survey.callees(**xt).any(|callee| survey.executes(callee))
            || matches!(survey.target(**xt), Target::Unknown(_))
    };
    let indirect: Vec<Xt> = survey.words.iter().filter(runs_token).copied().collect();

    let mut tricks = Tricks::new(survey);
    tricks.executing = executing.clone();
    let mut faults = BTreeMap::new();
    let mut pending = survey.words.clone();
    while let Some(xt) = pending.pop_first() {
        let mut walk = tricks.judge(xt);
        if walk.fault.is_some() && tricks.executing.insert(xt) {
            walk = tricks.judge(xt);
        }
        let grasp = if walk.grasp > LONGEST_GRASP {
            ENDLESS_GRASP
        } else {
            walk.grasp
        };
        let is_trick = |callee| tricks.grasp(callee) > 0;
        let can_help = grasp > 0
            && survey.program.meaning(xt) == Meaning::Colon
            && !survey.plain.contains_key(&xt)
            && !survey.reach.assigned.contains(&xt);
        let helper = survey
            .body(xt)
            .filter(|_| can_help)
            .and_then(|body| return_helper::recognise(survey, body, &is_trick));
        let changed = match helper {
            Some(helper) => {
                faults.remove(&xt).is_some() | tricks.helpers.to_mut().insert(xt, helper).is_none()
            }
            None => {
                faults.extend(walk.fault.map(|fault| (xt, fault)));
                tricks.helpers.to_mut().remove(&xt).is_some()
            }
        };
        if changed || grasp > tricks.grasp(xt) {
            tricks.grasps.insert(xt, grasp.max(tricks.grasp(xt)));
            pending.extend(callers.get(&xt).into_iter().flatten());
            if survey.reach.held.contains(&xt) && grasp > tricks.indirect {
                tricks.indirect = grasp;
                pending.extend(&indirect);
            }
        }
    }
    let (helpers, grasps) = (tricks.helpers.into_owned(), tricks.grasps);
    survey.tricks = grasps
        .into_iter()
        .filter(|&(_, grasp)| grasp > 0)
        .map(|(xt, _)| xt)
        .collect();
    survey.helpers = helpers;
    for (xt, (obstacle, at)) in faults {
        survey.keep_plain(xt, obstacle, at);
    }
}

struct Tricks<'s, 'a> {
    survey: &'s Survey<'a>,
    grasps: FxHashMap<Xt, i32>,
    helpers: Cow<'s, FxHashMap<Xt, Helper>>,
    /// The longest grasp of a word that `EXECUTE` can reach.
    indirect: i32,
    /// The words whose `EXECUTE` may reach it.
    executing: BTreeSet<Xt>,
}

#[derive(Default)]
struct Walk {
    stacks: Vec<Option<ReturnStack>>,
    grasp: i32,
    /// The step that is being looked at.
    at: Option<Addr>,
    fault: Option<(Obstacle, Option<Addr>)>,
}

impl Walk {
    fn fail(&mut self, obstacle: Obstacle) {
        self.fault.get_or_insert((obstacle, self.at));
    }

    /// Notes a use of the top `cells` of the return stack, after which it grows by `growth`.
    fn touch(&mut self, stack: &mut ReturnStack, cells: i32, growth: i32) {
        if cells > 0 && cells > stack.depth {
            self.grasp = self.grasp.max(cells - stack.depth);
            self.fail(Obstacle::ReturnAddress);
        }
        if cells > 0
            && stack
                .frames
                .last()
                .is_some_and(|&(start, count)| stack.depth - cells <= start + count as i32)
        {
            self.fail(Obstacle::Locals);
        }
        stack.depth += growth;
    }
}

impl<'s, 'a> Tricks<'s, 'a> {
    fn new(survey: &'s Survey<'a>) -> Self {
        Tricks {
            survey,
            grasps: FxHashMap::default(),
            helpers: Cow::Borrowed(&survey.helpers),
            indirect: 0,
            executing: BTreeSet::new(),
        }
    }

    fn grasp(&self, xt: Xt) -> i32 {
        self.grasps.get(&xt).copied().unwrap_or(0)
    }

    /// A word's grasp as things stand, and why it must stay plain if it must.
    fn judge(&self, xt: Xt) -> Walk {
        let survey = self.survey;
        let mut walk = survey
            .body(xt)
            .map(|body| self.walk(xt, body))
            .unwrap_or_default();
        let own = match survey.program.meaning(xt) {
            Meaning::Primitive {
                symbol: "rp_fetch", ..
            } => 1,
            Meaning::Primitive { symbol, .. } => match primitive_use(symbol) {
                Some((cells, _)) => cells + 1,
                None => i32::from(steers(symbol)),
            },
            Meaning::Machine => self.machine_grasp(xt, true),
            Meaning::Created { doer } if survey.program.meaning(doer) == Meaning::Machine => {
                self.machine_grasp(doer, false)
            }
            _ => survey
                .handed_to(xt)
                .map(|next| self.grasp(next))
                .max()
                .unwrap_or(0),
        };
        let vectored = survey.reach.assigned.contains(&xt)
            && !survey.in_library(xt)
            && matches!(survey.target(xt), Target::Unknown(_));
        let assigned = survey
            .vector_targets(xt)
            .iter()
            .map(|&next| self.grasp(next));
        let passed_on = assigned.fold(own.max(if vectored { self.indirect } else { 0 }), i32::max);
        if passed_on > 0 {
            walk.at = None;
            walk.fail(Obstacle::ReturnAddress);
        }
        walk.grasp = walk.grasp.max(passed_on);
        walk
    }

    fn walk(&self, xt: Xt, body: &Body) -> Walk {
        let mut walk = Walk {
            stacks: vec![None; body.steps.len()],
            grasp: i32::from(!body.regular),
            ..Walk::default()
        };
        let mut pending = BTreeSet::new();
        if let Some(first) = walk.stacks.first_mut() {
            *first = Some(ReturnStack::default());
            pending.insert(0);
        }
        while let Some(index) = pending.pop_first() {
            let step = &body.steps[index];
            let mut stack = walk.stacks[index].clone().unwrap_or_default();
            walk.at = Some(step.at);
            self.step(xt, step, &mut stack, &mut walk);
            for (way, at) in step.successors().enumerate() {
                let Ok(next) = body.steps.binary_search_by_key(&at, |step| step.at) else {
                    continue;
                };
                let mut stack = stack.clone();
                if way == 0 && matches!(step.op, Op::Loop { .. }) {
                    stack.depth -= 2;
                }
                match walk.stacks[next].as_mut() {
                    None => {
                        walk.stacks[next] = Some(stack);
                        pending.insert(next);
                    }
                    Some(known) if *known == stack => {}
                    Some(known) => {
                        // A loop that takes more on each turn can take any number.
                        if at <= step.at && stack.depth < known.depth && !self.survey.in_library(xt)
                        {
                            walk.grasp = ENDLESS_GRASP;
                        }
                        if stack.depth < known.depth && at > step.at {
                            known.depth = stack.depth;
                            pending.insert(next);
                        }
                        walk.fail(Obstacle::UnevenReturnStack);
                    }
                }
            }
        }
        walk
    }

    fn step(&self, xt: Xt, step: &Step, stack: &mut ReturnStack, walk: &mut Walk) {
        match step.op {
            Op::Call(callee) => self.call(xt, callee, stack, walk),
            Op::Loop { .. } => walk.touch(stack, 2, 0),
            Op::Locals(count) if count <= MOST_LOCALS => {
                stack.frames.push((stack.depth, count));
                stack.depth += count as i32 + 1;
            }
            Op::Locals(_) => walk.fail(Obstacle::Locals),
            Op::Unlocals(count) => match stack.frames.pop() {
                Some((start, made)) if made == count => stack.depth = start,
                _ => {
                    walk.grasp = walk.grasp.max(1);
                    walk.fail(Obstacle::Locals);
                }
            },
            Op::LocalFetch(index) | Op::LocalStore(index)
                if stack.frames.last().is_none_or(|&(_, count)| index >= count) =>
            {
                walk.grasp = walk.grasp.max(1);
                walk.fail(Obstacle::Locals);
            }
            Op::Exit if stack.depth != 0 => walk.fail(Obstacle::UnevenReturnStack),
            Op::Machine(cell) => {
                let usage =
                    Instruction::decode(cell).map_or(Some((0, 0)), |it| pointer_use(it, Reg::SP));
                let (cells, growth) = usage.unwrap_or((stack.depth.max(0) + UNKNOWN_GRASP, 0));
                walk.touch(stack, cells, growth);
            }
            _ => {}
        }
    }

    fn call(&self, caller: Xt, callee: Xt, stack: &mut ReturnStack, walk: &mut Walk) {
        let survey = self.survey;
        let symbol = survey.primitive(callee);
        if let Some((cells, growth)) = symbol.and_then(primitive_use) {
            return walk.touch(stack, cells, growth);
        } else if symbol == Some("rp_fetch") {
            walk.fail(Obstacle::ReturnAddress);
            walk.grasp = walk.grasp.max(self.pointer_grasp(caller, callee));
            return;
        }
        let fits = |helper: &&Helper| {
            let above_locals = stack.depth
                - stack
                    .frames
                    .last()
                    .map_or(0, |&(start, count)| start + count as i32 + 1);
            helper.takes <= above_locals
                && (helper.leaving.is_empty() || helper.takes == stack.depth)
        };
        if let Target::Function(word) = survey.target(callee)
            && let Some(helper) = self.helpers.get(&word).filter(fits)
        {
            return walk.touch(stack, helper.takes, helper.gives - helper.takes);
        }
        let (grasp, obstacle) = match survey.executes(callee) {
            true if self.executing.contains(&caller) => (self.indirect, Obstacle::ExecutesTrick),
            _ => (self.grasp(callee), Obstacle::CallsTrick(callee)),
        };
        if grasp > 0 {
            walk.fail(obstacle);
            walk.touch(stack, grasp - 1, -(grasp - 1).min(stack.depth.max(0)));
        }
    }

    /// The grasp that `RP@` gives a word. One that also has `RP!` is changing tasks, or unwinding.
    fn pointer_grasp(&self, xt: Xt, giver: Xt) -> i32 {
        let survey = self.survey;
        let Some(body) = survey.body(xt).filter(|_| !survey.in_library(xt)) else {
            return 1;
        };
        let usage = stack_pointer::usage(survey, body, giver, Cell::Pointer);
        match (
            stack_pointer::calls(survey, body, "rp_store"),
            usage.follows || usage.leaks,
        ) {
            (true, _) if !usage.follows => 0,
            (_, true) => ENDLESS_GRASP,
            _ => 1,
        }
    }

    /// The grasp of a `CODE` word or, if lr is not its return address, of what follows `;CODE`.
    fn machine_grasp(&self, xt: Xt, returns_by_lr: bool) -> i32 {
        let program = self.survey.program;
        let Some(Kind::Code(extent)) = program.words.get(&xt).map(|word| &word.kind) else {
            return 0;
        };
        let mut grasp = 0;
        let mut seen: BTreeSet<Addr> = BTreeSet::new();
        let mut pending = vec![(extent.start, 0, returns_by_lr)];
        while let Some((at, depth, holds_return)) = pending.pop() {
            let fresh = extent.contains(&at) && seen.insert(at);
            let Some(instruction) = program
                .cell(at)
                .filter(|_| fresh)
                .and_then(Instruction::decode)
            else {
                continue;
            };
            let Some((cells, growth)) = pointer_use(instruction, Reg::SP) else {
                return UNKNOWN_GRASP;
            };
            if cells > depth {
                grasp = grasp.max(cells - depth + 1);
            }
            if holds_return && computes_with_lr(instruction) {
                grasp = grasp.max(1);
            }
            let links = instruction.writes().contains(Reg::LR);
            let jumps = instruction.writes().contains(Reg::PC)
                && !matches!(instruction.op, Machine::Branch { link: true, .. });
            let after_mov_lr_pc =
                program.cell(at - 4) == Instruction::mov(Reg::LR, Reg::PC).encode().ok();
            match instruction.branch_target(at) {
                Some(target) if program.is_code_field(target) => {
                    grasp = grasp.max(self.grasp(Xt(target)) - depth - i32::from(!jumps));
                }
                Some(target) if jumps => pending.push((target, depth, holds_return)),
                None if jumps && !after_mov_lr_pc && depth + growth != 0 => grasp = grasp.max(1),
                _ => {}
            }
            if !jumps || after_mov_lr_pc {
                pending.push((at + 4, depth + growth, holds_return && !links));
            } else if instruction.cond != Cond::Al {
                pending.push((at + 4, depth, holds_return));
            }
        }
        grasp
    }
}

/// Whether an instruction does more with lr than return by it or put it somewhere safe.
fn computes_with_lr(instruction: Instruction) -> bool {
    match instruction.op {
        Machine::Data { op, operand, .. } if op.is_move() && operand == Operand::Reg(Reg::LR) => {
            false
        }
        Machine::Transfer { address, .. } if address.base == Reg::SP => false,
        Machine::Block { base, .. } if base == Reg::SP => false,
        Machine::BranchExchange { .. } => false,
        _ => instruction.reads().contains(Reg::LR),
    }
}

/// How many cells of its caller's return stack a primitive uses, and by how many it grows it.
pub(super) fn primitive_use(symbol: &str) -> Option<(i32, i32)> {
    Some(match symbol {
        "to_r" => (0, 1),
        "two_to_r" | "do" => (0, 2),
        "r_from" | "r_drop" => (1, -1),
        "two_r_from" | "unloop" => (2, -2),
        "r_fetch" | "i" => (1, 0),
        "two_r_fetch" | "i_limit" | "leave" => (2, 0),
        "j" => (3, 0),
        "k" => (5, 0),
        _ => return None,
    })
}

/// Whether a primitive is one that a body's steps stand for, which needs its caller to be plain.
fn steers(symbol: &str) -> bool {
    let stem = symbol.strip_suffix("_16").unwrap_or(symbol);
    let operand = [
        "literal",
        "text",
        "assign",
        "locals",
        "unlocals",
        "local_fetch",
        "local_store",
    ];
    stem == "exit" || stem.ends_with("branch") || stem.ends_with("loop") || operand.contains(&stem)
}
