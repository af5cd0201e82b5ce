//! Recognises the small words that reach round their own return address, such as `R> SWAP >R >R`,
//! or drop it to leave their caller. Such a *helper* has a fixed effect on its caller's return
//! stack, so its function can be given those cells as arguments.

use armforth_plain::{Body, Effect, Meaning, Op, Xt};

use super::return_stack::{ReturnStack, primitive_use};
use super::survey::Survey;
use crate::lift::shuffle;

/// The most steps in a helper, and the most cells of its caller's that it uses.
const LONGEST: usize = 96;
const MOST_CELLS: i32 = 6;

/// What a helper does to its caller's return stack.
#[derive(Debug, Clone)]
pub struct Helper {
    /// How many of the caller's cells it uses, and how many it leaves in their place.
    pub takes: i32,
    pub gives: i32,
    /// The steps at which it drops all of those, and returns from its caller.
    pub leaving: Vec<usize>,
    /// The return stack at each step, counting from the first cell that it takes.
    pub stacks: Vec<Option<ReturnStack>>,
}

/// Where the return address is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Whereabouts {
    /// At this place on the return stack. It starts at 0, with the caller's cells below.
    Returns(i32),
    /// Under so many cells of the data stack.
    Data(usize),
    Dropped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct State {
    /// The place above the top of the return stack.
    depth: i32,
    address: Whereabouts,
}

struct Simulation<'s, 'a> {
    survey: &'s Survey<'a>,
    is_trick: &'s dyn Fn(Xt) -> bool,
    state: State,
    /// The lowest place that has been used.
    lowest: i32,
}

/// `is_trick` says whether a word uses its caller's return stack.
pub(super) fn recognise(
    survey: &Survey,
    body: &Body,
    is_trick: &dyn Fn(Xt) -> bool,
) -> Option<Helper> {
    (body.regular && body.steps.len() <= LONGEST).then_some(())?;
    let state = State {
        depth: 1,
        address: Whereabouts::Returns(0),
    };
    let mut simulation = Simulation {
        survey,
        is_trick,
        state,
        lowest: 0,
    };
    let mut states = vec![None; body.steps.len()];
    *states.first_mut()? = Some(state);
    let (mut pending, mut returned, mut leaving) = (vec![0], None, Vec::new());
    while let Some(index) = pending.pop() {
        let step = &body.steps[index];
        simulation.state = states[index]?;
        simulation.step(&step.op)?;
        let State { depth, address } = simulation.state;
        match (&step.op, address) {
            (Op::Exit, Whereabouts::Dropped) => leaving.push(index),
            (Op::Exit, _)
                if address == Whereabouts::Returns(depth - 1)
                    && *returned.get_or_insert(depth) == depth => {}
            (Op::Exit, _) => return None,
            _ => {}
        }
        for (way, at) in step.successors().enumerate() {
            let next = body.steps.binary_search_by_key(&at, |step| step.at).ok()?;
            let ends_loop = way == 0 && matches!(step.op, Op::Loop { .. });
            let state = State {
                depth: depth - 2 * i32::from(ends_loop),
                address,
            };
            match states[next].replace(state) {
                None => pending.push(next),
                Some(known) => (known == state).then_some(())?,
            }
        }
    }
    let takes = -simulation.lowest;
    let leaves_cleanly = |&index: &usize| states[index].is_some_and(|state| state.depth == -takes);
    (takes <= MOST_CELLS && leaving.iter().all(leaves_cleanly)).then_some(())?;
    let stack = |state: State| ReturnStack {
        depth: state.depth + takes,
        frames: Vec::new(),
    };
    Some(Helper {
        takes,
        gives: returned.map_or(takes, |depth| depth - 1 + takes),
        leaving,
        stacks: states.into_iter().map(|state| state.map(stack)).collect(),
    })
}

impl Simulation<'_, '_> {
    fn step(&mut self, op: &Op) -> Option<()> {
        match *op {
            Op::Call(callee) => self.call(callee),
            Op::Literal(_) => self.data(0, 1),
            Op::Text(_) => self.data(0, 2),
            Op::BranchIfZero(_) => self.data(1, 0),
            Op::Loop { popped_step, .. } => {
                self.read(2).and_then(|()| self.data(popped_step.into(), 0))
            }
            Op::Branch(_) | Op::Exit => Some(()),
            _ => None,
        }
    }

    fn call(&mut self, callee: Xt) -> Option<()> {
        let Some(symbol) = self.survey.primitive(callee) else {
            (!(self.is_trick)(callee) && !self.survey.interpreting.contains(&callee))
                .then_some(())?;
            let gives_one = matches!(self.survey.program.meaning(callee), Meaning::Created { doer }
                if matches!(self.survey.symbol(doer), Some("do_variable" | "do_constant" | "do_value")));
            return if gives_one && !self.survey.reach.assigned.contains(&callee) {
                self.data(0, 1)
            } else {
                self.anything()
            };
        };
        let Meaning::Primitive { effect, .. } = self
            .survey
            .program
            .meaning(self.survey.target(callee).word())
        else {
            return None;
        };
        match symbol {
            "to_r" => self.push_return(),
            "r_from" => self.pop_return(),
            "r_drop" => self.pop_return().and_then(|()| self.shuffle("drop")),
            "two_to_r" | "do" => self
                .shuffle("swap")
                .and_then(|()| self.push_return())
                .and_then(|()| self.push_return()),
            "two_r_from" => self
                .pop_return()
                .and_then(|()| self.pop_return())
                .and_then(|()| self.shuffle("swap")),
            "unloop" => self
                .pop_return()
                .and_then(|()| self.pop_return())
                .and_then(|()| self.shuffle("two_drop")),
            _ if shuffle(symbol).is_some() => self.shuffle(symbol),
            _ => {
                match primitive_use(symbol) {
                    Some((1, _)) => self.read(1)?,
                    Some((cells, _)) if matches!(symbol, "j" | "k" | "i_limit") => {
                        self.peek(cells - 1)?
                    }
                    Some((cells, _)) => self.read(cells)?,
                    None => (!(self.is_trick)(callee)
                        && !self.survey.executes(callee)
                        && !symbol.starts_with("rp_"))
                    .then_some(())?,
                }
                match effect {
                    Effect::Fixed { inputs, outputs } => self.data(inputs.into(), outputs.into()),
                    _ => self.anything(),
                }
            }
        }
    }

    fn push_return(&mut self) -> Option<()> {
        self.state.depth += 1;
        if self.state.address == Whereabouts::Data(0) {
            self.state.address = Whereabouts::Returns(self.state.depth - 1);
        }
        self.data(1, 0)
    }

    fn pop_return(&mut self) -> Option<()> {
        self.data(0, 1)?;
        self.state.depth -= 1;
        self.lowest = self.lowest.min(self.state.depth);
        if self.state.address == Whereabouts::Returns(self.state.depth) {
            self.state.address = Whereabouts::Data(0);
        }
        Some(())
    }

    /// Uses the top cells of the return stack, none of which may be the address.
    fn read(&mut self, cells: i32) -> Option<()> {
        (0..cells).try_for_each(|below_top| self.peek(below_top))
    }

    fn peek(&mut self, below_top: i32) -> Option<()> {
        let place = self.state.depth - 1 - below_top;
        self.lowest = self.lowest.min(place);
        (self.state.address != Whereabouts::Returns(place)).then_some(())
    }

    /// Replaces the top cells of the data stack, none of which may be the address.
    fn data(&mut self, inputs: usize, outputs: usize) -> Option<()> {
        if let Whereabouts::Data(above) = &mut self.state.address {
            *above = above.checked_sub(inputs)? + outputs;
        }
        Some(())
    }

    fn shuffle(&mut self, symbol: &str) -> Option<()> {
        let (inputs, order) = shuffle(symbol)?;
        let Whereabouts::Data(above @ ..4) = self.state.address else {
            return self.data(inputs, order.len());
        };
        let Some(index) = inputs.checked_sub(above + 1) else {
            return self.data(inputs, order.len());
        };
        let mut copies = order
            .iter()
            .rev()
            .enumerate()
            .filter(|&(_, &from)| from == index);
        self.state.address = copies
            .next()
            .map_or(Whereabouts::Dropped, |(above, _)| Whereabouts::Data(above));
        copies.next().is_none().then_some(())
    }

    /// Does something unknown to the data stack, where the address must therefore not be.
    fn anything(&self) -> Option<()> {
        (!matches!(self.state.address, Whereabouts::Data(_))).then_some(())
    }
}
