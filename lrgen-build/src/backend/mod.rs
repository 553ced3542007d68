//! How the automata are run. What their moves mean is the concern of `semantics`.

mod branch;
pub(crate) mod code;
pub(crate) mod scanner;
pub(crate) mod tables;
