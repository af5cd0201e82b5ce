//! The interprocedural passes: those that change a function by what is known of other words.

pub mod bind;
pub mod devirtualise;
pub mod inline;
pub mod variants;
