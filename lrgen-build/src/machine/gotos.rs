//! GOTO, by column. The driver only asks for entries that exist, so there is nothing to check.

use lrgen_core::gather::Gather;
use lrgen_core::grammar::Grammar;
use lrgen_core::table::Table;

use super::Numbering;
use super::comb::{Comb, Row};

/// The goto of a state is `cells[columns[nonterminal] + state]`.
pub(crate) struct Gotos {
    pub(crate) cells: Vec<usize>,
    pub(crate) columns: Vec<usize>,
    /// By nonterminal, the target of its gotos if they all have the same.
    pub(crate) constants: Vec<Option<usize>>,
}

impl Gotos {
    pub(super) fn new(grammar: &Grammar, table: &Table, numbering: &Numbering) -> Self {
        let mut columns: Vec<Row> = vec![Vec::new(); grammar.nonterminals().len()];
        for (number, &state) in numbering.stacked.iter().enumerate() {
            for &(nonterminal, target) in table.gotos(state) {
                columns[nonterminal.index()]
                    .push((number, numbering.shortcut(table, state, target)));
            }
        }
        let constant = |column: &Row| {
            let target = column.first()?.1;
            column.iter().all(|it| it.1 == target).then_some(target)
        };
        let comb = Comb::new(&columns);
        Self {
            cells: comb
                .cells
                .iter()
                .gather_map(|cell| cell.map_or(0, |it| it.1)),
            columns: comb.bases,
            constants: columns.iter().gather_map(constant),
        }
    }
}
