//! What the automaton's moves mean. How it is run is the concern of `backend`.

pub(crate) mod actions;
pub(crate) mod tree;
