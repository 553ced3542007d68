//! The states of an LR parser, under each method.
//!
//! Every method starts from the LR(0) states. Four give those lookaheads; IELR and canonical LR(1)
//! split them.

mod flow;
mod ielr;
mod inadequacy;
mod item;
mod kernel;
mod limit;
mod lookaheads;
mod lr0;
mod lr1;
mod marks;
mod precedence;
mod rows;
mod slots;
mod states;
#[cfg(feature = "study")]
mod view;

pub(crate) use inadequacy::Inadequacies;
pub use item::Item;
pub(crate) use limit::Budget;
pub use limit::{DEFAULT_MAX_STATES, TooManyStates};
pub use precedence::Outcome;
pub(crate) use precedence::{Dominant, Resolver};
pub(crate) use rows::{Entry, RowId, Rows};
pub use states::{Automaton, CoreId, StateId};

use crate::grammar::set_pool::SetPool;
use crate::grammar::{FirstSets, Grammar, Method};

impl Automaton {
    /// Builds the automaton, in which state `i` is the start state of `grammar.starts()[i]`.
    /// Now and then `progress` is told how many states there are so far.
    pub fn build(
        grammar: &Grammar,
        method: Method,
        max_states: usize,
        progress: &mut dyn FnMut(usize),
    ) -> Result<Self, TooManyStates> {
        let mut budget = Budget::new(method, max_states, progress);
        Self::build_within(grammar, method, &mut budget)
    }

    pub(crate) fn build_within(
        grammar: &Grammar,
        method: Method,
        budget: &mut Budget<'_>,
    ) -> Result<Self, TooManyStates> {
        let mut sets = SetPool::new(grammar.terminals().len());
        let first_sets = FirstSets::new(grammar, &mut sets);
        let items = item::Items::new(grammar, &first_sets, &mut sets);
        let mut automaton = lr0::build(grammar, items, sets, budget)?;
        match method {
            Method::Lr0 => lookaheads::lr0(&mut automaton, grammar),
            Method::Slr => lookaheads::slr(&mut automaton, grammar, &first_sets),
            Method::Nqlalr => lookaheads::nqlalr(&mut automaton, budget)?,
            Method::Lalr => lookaheads::lalr(&mut automaton, budget)?,
            Method::Ielr => ielr::split(&mut automaton, grammar, budget)?,
            Method::Lr1 => lr1::split(&mut automaton, budget)?,
        }
        Ok(automaton)
    }
}
