//! The automata packed as compact arrays of numbers. Each file states its format.
//!
//! Packing merges and skips the reductions that nobody can tell apart, so it is told which are
//! observed. It knows nothing of what an observer does.

mod actions;
mod comb;
mod gotos;
mod kinds;
mod lexer;
mod numbering;
mod reductions;
mod sides;
mod words;

pub(crate) use actions::Actions;
pub(crate) use gotos::Gotos;
pub(crate) use kinds::{KindId, Kinds};
pub(crate) use lexer::{ByteState, PackedLexer, Special};
pub(crate) use numbering::Numbering;
pub(crate) use reductions::{ObserverId, Reduction};
pub(crate) use sides::Sides;
pub(crate) use words::Words;

use lrgen_core::grammar::{Grammar, RuleId};
use lrgen_core::table::Table;

/// The parse table, packed.
pub(crate) struct Machine {
    pub(crate) numbering: Numbering,
    pub(crate) actions: Actions,
    pub(crate) gotos: Gotos,
    pub(crate) sides: Sides,
}

impl Machine {
    /// `observers` has, by rule, what must happen when it is reduced, or `None` if nothing must.
    pub(crate) fn new(
        grammar: &Grammar,
        table: &Table,
        observers: &[Option<ObserverId>],
        makes_nodes: &dyn Fn(RuleId) -> bool,
    ) -> Self {
        let numbering: Numbering = Numbering::new(grammar, table, observers, makes_nodes);
        let sides: Sides = Sides::new(grammar, table, &numbering);
        Self {
            actions: Actions::new(grammar, table, &numbering, &sides),
            sides,
            gotos: Gotos::new(grammar, table, &numbering),
            numbering,
        }
    }
}
