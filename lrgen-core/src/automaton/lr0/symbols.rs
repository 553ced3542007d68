//! One numbering of terminals and nonterminals, so that a single array can be indexed by either.

use crate::grammar::{Grammar, Symbol};

/// Stands in an array where there is no symbol, position or state.
pub(super) const NONE: u32 = u32::MAX;

/// The numbers of a grammar's symbols. The terminals come first.
pub(super) struct Symbols {
    pub(super) terminal_count: usize,
    pub(super) count: usize,
    /// For each item, the symbol after its dot, or [`NONE`] if the item is complete.
    pub(super) after_dot: Box<[u32]>,
}

impl Symbols {
    pub(super) fn new(grammar: &Grammar, item_count: usize) -> Self {
        let terminal_count: usize = grammar.terminals().len();
        let mut after_dot: Vec<u32> = Vec::with_capacity(item_count);
        for rule in grammar.rules() {
            after_dot.extend(rule.rhs.iter().map(|symbol| match symbol {
                Symbol::Terminal(id) => id.index() as u32,
                Symbol::Nonterminal(id) => (terminal_count + id.index()) as u32,
            }));
            after_dot.push(NONE);
        }
        Self {
            terminal_count,
            count: terminal_count + grammar.nonterminals().len(),
            after_dot: after_dot.into(),
        }
    }
}
