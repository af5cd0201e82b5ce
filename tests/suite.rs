//! The tests that are written in Rust. They share one program, as each takes seconds to compile and link.

mod budget;
mod debugger;
mod float;
mod limits;
mod random;
mod resident;
mod riscos;
mod snapshots;
mod vocabulary;
