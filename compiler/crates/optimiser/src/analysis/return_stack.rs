//! Follows the depth of the return stack, and finds the words that play with return addresses.
//!
//! A word's *grasp* is how many cells it uses that it did not put there, counting its own return
//! address as the first. A word with any grasp stays plain, and so do its callers, whose frames it
//! can see. What is left of the grasp beyond a caller's frame becomes that caller's grasp.

use std::collections::BTreeSet;

use armforth_arm::{Addr, Cond, Instruction, Op as Machine, Operand, Reg};
use armforth_plain::{Body, Kind, Meaning, Op, Step, Xt};
use rustc_hash::FxHashMap;

use super::machine_code::pointer_use;
use super::survey::{Survey, Target};

/// No grasp is taken to be longer than this, so that recursion comes to an end.
const LONGEST_GRASP: i32 = 12;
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
    pub fn return_stacks(&self, body: &Body) -> Vec<Option<ReturnStack>> {
        Tricks {
            survey: self,
            grasps: FxHashMap::default(),
            indirect: 0,
        }
        .walk(body)
        .stacks
    }
}

/// Marks as plain every word that has a grasp, is within one, or leaves the return stack uneven.
pub fn keep_tricks_plain(survey: &mut Survey) {
    let callers = survey.callers();
    let reach = survey.reach;
    let executes = |xt: &&Xt| {
        survey.symbol(**xt) == Some("execute") || matches!(survey.target(**xt), Target::Unknown(_))
    };
    let indirect: Vec<Xt> = survey.words.iter().filter(executes).copied().collect();

    let mut tricks = Tricks {
        survey,
        grasps: FxHashMap::default(),
        indirect: 0,
    };
    let mut faults = Vec::new();
    let mut pending = survey.words.clone();
    while let Some(xt) = pending.pop_first() {
        let (grasp, fault) = tricks.judge(xt);
        faults.extend(fault.map(|fault| (xt, fault)));
        let grasp = grasp.min(LONGEST_GRASP);
        if grasp > tricks.grasp(xt) {
            tricks.grasps.insert(xt, grasp);
            pending.extend(callers.get(&xt).into_iter().flatten());
            if reach.taken.contains(&xt) && grasp > tricks.indirect {
                // In an open program every word is taken, and each is trusted as far as its caller.
                tricks.indirect = if reach.open { 1 } else { grasp };
                pending.extend(&indirect);
            }
        }
    }
    for (xt, fault) in faults {
        survey.keep_plain(xt, fault);
    }
}

struct Tricks<'s, 'a> {
    survey: &'s Survey<'a>,
    grasps: FxHashMap<Xt, i32>,
    /// The longest grasp of a word that `EXECUTE` can reach.
    indirect: i32,
}

#[derive(Default)]
struct Walk {
    stacks: Vec<Option<ReturnStack>>,
    grasp: i32,
    fault: Option<String>,
}

impl Walk {
    fn fail(&mut self, reason: impl Into<String>) {
        self.fault.get_or_insert_with(|| reason.into());
    }

    /// Notes a use of the top `cells` of the return stack, after which it grows by `growth`.
    fn touch(&mut self, stack: &mut ReturnStack, cells: i32, growth: i32) {
        if cells > 0 && cells > stack.depth {
            self.grasp = self.grasp.max(cells - stack.depth);
            self.fail("it uses a return address, or cells that its caller put on the return stack");
        }
        if cells > 0
            && stack
                .frames
                .last()
                .is_some_and(|&(start, count)| stack.depth - cells <= start + count as i32)
        {
            self.fail("it reaches into its locals through the return stack");
        }
        stack.depth += growth;
    }
}

impl Tricks<'_, '_> {
    fn grasp(&self, xt: Xt) -> i32 {
        self.grasps.get(&xt).copied().unwrap_or(0)
    }

    /// A word's grasp as things stand, and why it must stay plain if it must.
    fn judge(&self, xt: Xt) -> (i32, Option<String>) {
        let survey = self.survey;
        let mut walk = survey
            .body(xt)
            .map(|body| self.walk(body))
            .unwrap_or_default();
        let own = match survey.program.meaning(xt) {
            Meaning::Primitive {
                symbol: "execute", ..
            } => self.indirect,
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
        let vectored = !survey.reach.open
            && survey.reach.assigned.contains(&xt)
            && matches!(survey.target(xt), Target::Unknown(_));
        let assigned = survey
            .vector_targets(xt)
            .iter()
            .map(|&next| self.grasp(next));
        let passed_on = assigned.fold(own.max(if vectored { self.indirect } else { 0 }), i32::max);
        if passed_on > 0 {
            walk.fail("it uses its caller's return stack, or may lead to a word that does");
        }
        (walk.grasp.max(passed_on), walk.fault)
    }

    fn walk(&self, body: &Body) -> Walk {
        let mut walk = Walk {
            stacks: vec![None; body.steps.len()],
            grasp: i32::from(!body.regular),
            fault: None,
        };
        let mut pending = BTreeSet::new();
        if let Some(first) = walk.stacks.first_mut() {
            *first = Some(ReturnStack::default());
            pending.insert(0);
        }
        while let Some(index) = pending.pop_first() {
            let step = &body.steps[index];
            let mut stack = walk.stacks[index].clone().unwrap_or_default();
            self.step(step, &mut stack, &mut walk);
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
                        known.depth = known.depth.min(stack.depth);
                        walk.fail("the depth of its return stack depends on the way taken");
                    }
                }
            }
        }
        walk
    }

    fn step(&self, step: &Step, stack: &mut ReturnStack, walk: &mut Walk) {
        match step.op {
            Op::Call(callee) => match self.survey.primitive(callee).and_then(primitive_use) {
                Some((cells, growth)) => walk.touch(stack, cells, growth),
                None if self.grasp(callee) > 0 => {
                    let beyond = self.grasp(callee) - 1;
                    let name = self.survey.program.name(callee);
                    walk.fail(match self.survey.primitive(callee) {
                        Some("execute") => "it uses EXECUTE, which may reach a word that uses return addresses".into(),
                        _ => format!("it calls {name}, which uses return addresses or its caller's return stack"),
                    });
                    walk.touch(stack, beyond, -beyond.min(stack.depth.max(0)));
                    if self.survey.primitive(callee) == Some("rp_fetch") {
                        walk.grasp = walk.grasp.max(1);
                    }
                }
                None => {}
            },
            Op::Loop { .. } => walk.touch(stack, 2, 0),
            Op::Locals(count) if count <= MOST_LOCALS => {
                stack.frames.push((stack.depth, count));
                stack.depth += count as i32 + 1;
            }
            Op::Locals(_) => walk.fail("it has too many locals"),
            Op::Unlocals(count) => match stack.frames.pop() {
                Some((start, made)) if made == count => stack.depth = start,
                _ => {
                    walk.grasp = walk.grasp.max(1);
                    walk.fail("it removes locals that it did not make");
                }
            },
            Op::LocalFetch(index) | Op::LocalStore(index)
                if stack.frames.last().is_none_or(|&(_, count)| index >= count) =>
            {
                walk.grasp = walk.grasp.max(1);
                walk.fail("it uses locals that it did not make");
            }
            Op::Exit if stack.depth != 0 => walk.fail("it returns with the return stack uneven"),
            Op::Machine(cell) => {
                let usage =
                    Instruction::decode(cell).map_or(Some((0, 0)), |it| pointer_use(it, Reg::SP));
                let (cells, growth) = usage.unwrap_or((stack.depth.max(0) + UNKNOWN_GRASP, 0));
                walk.touch(stack, cells, growth);
            }
            _ => {}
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
fn primitive_use(symbol: &str) -> Option<(i32, i32)> {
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
