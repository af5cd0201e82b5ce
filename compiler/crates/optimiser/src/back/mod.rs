//! The back end: from IR to a fragment of ARM code.
//!
//! Instructions are selected while the function is still in SSA form, and registers are then
//! allocated. The rest works on `Code`: real instructions, still in blocks.

mod allocate;
mod assemble;
mod check;
mod code;
mod constant;
mod duplicate;
mod frame;
mod layout;
mod live;
mod moves;
mod peephole;
mod poll;
mod predicate;
mod protocol;
mod select;
mod short_loops;
mod spill;
mod states;
mod transfers;

use armforth_arm::{Architecture, RegList};
use armforth_plain::{Program, Xt};
use rustc_hash::FxHashMap;

use crate::analysis::alias::Aliases;
use crate::ir::Function;
use crate::passes::{prune, sink, tidy};
use crate::{Fragment, FragmentId};
pub use constant::choose_base;

/// What the back end knows of the whole program.
pub struct Machine<'a> {
    pub program: &'a Program,
    pub aliases: &'a Aliases<'a>,
    pub architecture: Architecture,
    /// The value in the base register.
    pub base: u32,
    /// Which functions check the stacks or look for Escape, and how.
    pub checks: crate::passes::checks::Checks,
    /// Whether to fill and copy with the shortest routines.
    pub small_routines: bool,
    /// The fragment for each word's function.
    pub fragments: FxHashMap<Xt, FragmentId>,
    /// The registers that each function compiled so far may change.
    pub clobbers: FxHashMap<Xt, RegList>,
}

/// How one function is to be compiled.
#[derive(Clone, Copy)]
pub struct Style {
    /// Prefer small code to fast code.
    pub small: bool,
    /// Whether it must keep r4 to r9, because callers are compiled before it.
    pub recursive: bool,
    /// Whether it may be called often, so that its callers would rather it kept them.
    pub hot: bool,
    /// Whether it is entered as a doer is, with the data's address in lr.
    pub doer: bool,
}

/// A compiled function.
pub struct Compiled {
    /// With no sources yet.
    pub fragment: Fragment,
    pub clobbers: RegList,
}

/// The reason that a function could not be compiled: an offset too large for any instruction.
pub struct TooLarge;

/// Compiles a function that has no locals and no `Select`.
pub fn compile(
    mut function: Function,
    machine: &Machine,
    style: Style,
) -> Result<Compiled, TooLarge> {
    let preserved = protocol::preserved(&function, style);
    let plan = machine.checks.plan(&function, machine.program, style);
    tidy::shape_loops(&mut function);
    select::select(&mut function, machine);
    prune::dead_code(&mut function, machine.aliases);
    tidy::split_edges(&mut function);
    sink::into_branches(&mut function);
    sink::past_uses(&mut function);
    if !preserved.is_empty() && !style.small {
        frame::delay(&mut function);
    }
    crate::ir::assert_valid(&function, machine.program, "select");

    let allocation = allocate::allocate(&mut function, machine, preserved)?;
    let schedule = moves::schedule(&function, &allocation, machine);
    if cfg!(debug_assertions)
        && let Err(fault) = check::check(&function, &allocation, &schedule, machine)
    {
        panic!(
            "register allocation is wrong: {fault}\n{}",
            function.listing(machine.program)
        );
    }

    let mut code = code::Code::new(&function, &allocation, &schedule, machine, style);
    peephole::remove_needless(&mut code);
    let mut frame = frame::build(&mut code, preserved, machine, style, &plan);
    code.tidy();
    if !style.small {
        states::shortcut(&mut code);
    }
    peephole::use_returned_flags(&mut code);
    peephole::fuse_flags(&mut code);
    predicate::predicate(&mut code, style.small);
    if !style.small {
        duplicate::tails(&mut code);
        peephole::fuse_flags(&mut code);
    }
    transfers::combine(&mut code, frame.clobbers);
    peephole::reuse_flags(&mut code);
    if !style.small {
        duplicate::unroll(&mut code);
    }
    if let Some(guard) = machine.checks.escape_guard() {
        frame.clobbers |= poll::insert(&mut code, guard, machine.base, function.word) - preserved;
    }
    let order = layout::order(&code, style.small);
    let mut fragment = assemble::assemble(&code, &order, function.word, style.doer)?;
    fragment.frame = frame.bytes;
    fragment.plain_frame = plan.plain_frame;
    fragment.calls_indirectly = plan.calls_indirectly;
    fragment.pushes = plan.pushes;
    machine.checks.note_frame(&plan, frame.bytes);
    Ok(Compiled {
        fragment,
        clobbers: frame.clobbers,
    })
}
