//! The analyses of the whole program. They answer questions, and change no code.

pub mod alias;
pub mod call_graph;
pub mod dependencies;
mod interpreter;
pub mod machine_code;
pub mod mod_ref;
mod objects;
pub mod points_to;
pub mod reachability;
pub mod return_helper;
pub mod return_stack;
pub mod stack_effect;
mod stack_pointer;
pub mod survey;
