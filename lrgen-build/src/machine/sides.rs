//! The sides of the conflicts that `%glr` follows.
//!
//! Each list of sides is written as in ACTION, and ends with a reject. The entry for a conflict is
//! `reject + 2` plus the start of its list.

use lrgen_core::automaton::StateId;
use lrgen_core::gather::Push;
use lrgen_core::grammar::Grammar;
use lrgen_core::hash::Map;
use lrgen_core::table::{Action, Table};

use super::Numbering;
use super::comb::Row;

pub(crate) struct Sides {
    pub(crate) entries: Vec<usize>,
    /// The column and the entry of each conflict of a state.
    pub(super) by_state: Map<StateId, Row>,
}

impl Sides {
    pub(super) fn new(grammar: &Grammar, table: &Table, numbering: &Numbering) -> Self {
        let (mut entries, mut by_state) = (Vec::new(), Map::<StateId, Row>::default());
        for conflict in table.splits(grammar) {
            let entry: (usize, usize) = (
                conflict.terminal.index(),
                numbering.first_split() + entries.len(),
            );
            by_state.entry(conflict.state).or_default().push(entry);
            entries.push_some(conflict.shift.map(|action| match action {
                Action::Shift(to) => numbering.state(to),
                _ => numbering.accept(),
            }));
            for &rule in &conflict.rules {
                entries.push(numbering.reducing_by(rule));
            }
            entries.push(numbering.reject());
        }
        Self { entries, by_state }
    }
}
