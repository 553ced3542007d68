//! A shortest sentence of a nonterminal.

use super::yields::{DerivationStep, Yields};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};

/// The first `limit` tokens of a shortest sentence, since the whole can be exponentially long.
pub fn shortest_sentence(grammar: &Grammar, id: NonterminalId, limit: usize) -> Vec<TerminalId> {
    let yields: Yields<'_> = Yields::new(grammar);
    let mut tokens: Vec<TerminalId> = Vec::new();
    let mut pending: Vec<Symbol> = vec![Symbol::Nonterminal(id)];
    while let Some(symbol) = pending.pop().filter(|_| tokens.len() < limit) {
        tokens.extend(symbol.terminal());
        if let Some(rule) = yields.rule(DerivationStep::Leaf(symbol))
            && yields.empty_cost(&[symbol]).is_none()
        {
            pending.extend(grammar.rule(rule).rhs.iter().rev());
        }
    }
    tokens
}
