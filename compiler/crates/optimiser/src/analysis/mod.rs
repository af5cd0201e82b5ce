//! The analyses of the whole program. They answer questions, and change no code.

pub mod alias;
pub mod call_graph;
pub mod machine_code;
pub mod mod_ref;
pub mod return_stack;
pub mod stack_effect;
pub mod survey;
