//! The passes of the second half, in order.

use armforth_arm::Architecture;

use crate::analysis::mod_ref::ModRefs;
use crate::back::{Machine, Style};
use crate::ir::{self, Function};
use crate::passes::simplify::{Stage, simplify};
use crate::passes::{
    characters, checks, demanded_bits, divide, expand_memory, forward, induction, jump_tables,
    licm, lower_selects, multiply, promote, sink, thread, tidy, unroll,
};

/// How many levels of loops, from the innermost, have their strength reduced.
const REDUCED_LEVELS: u32 = 3;

/// The second half, for one function, up to the back end.
pub fn improve(function: &mut Function, machine: &Machine, mod_refs: &ModRefs, style: Style) {
    let (program, aliases, fast) = (machine.program, machine.aliases, !style.small);
    passes! { function, program;
        forward::forward(function, aliases, mod_refs);
        demanded_bits::simplify(function);
        lower_selects::short_circuit(function);
        simplify(function, aliases, Stage::Early);
        thread::thread(function, if fast { 6 } else { 1 }) && simplify(function, aliases, Stage::Early);
    }
    if fast {
        passes! { function, program;
            thread::rotate(function) && simplify(function, aliases, Stage::Early);
            tidy::shape_loops(function);
            unroll::completely(function) && simplify(function, aliases, Stage::Early);
            tidy::tidy(function);
            divide::divide(function, machine.architecture >= Architecture::V4);
        }
    }
    if ir::has_cycle(function) {
        passes! { function, program;
            tidy::shape_loops(function);
            promote::promote(function, aliases, mod_refs);
            forward::forward(function, aliases, mod_refs);
            demanded_bits::simplify(function);
            simplify(function, aliases, Stage::Early);
        }
        for height in 0..if fast { REDUCED_LEVELS } else { 0 } {
            let found;
            passes! { function, program;
                tidy::shape_loops(function);
                licm::hoist(function, false);
                found = induction::reduce(function, height);
                found && simplify(function, aliases, Stage::Late);
            }
            if !found {
                break;
            }
        }
        passes! { function, program;
            tidy::shape_loops(function);
            licm::hoist(function, fast);
            fast && unroll::partly(function);
        }
    }
    passes! { function, program;
        fast.then(|| expand_memory::expand(function, program, style.hot));
        checks::insert(function, machine, style);
        multiply::multiply(function, style.small);
        style.hot && fast && thread::split_returns(function);
        simplify(function, aliases, Stage::Late);
        characters::inline_constants(function);
        jump_tables::build(function, style.small);
        lower_selects::expand(function);
        tidy::tidy(function);
        tidy::shape_loops(function);
        tidy::split_edges(function);
        sink::into_branches(function);
    }
}
