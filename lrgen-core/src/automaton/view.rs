//! A state's items, lookaheads and transitions as textbooks show them, worked out on demand.

use super::item::{Item, ItemId};
use super::states::{Automaton, StateId};
use crate::gather::Gather;
use crate::grammar::digraph::Relation;
use crate::grammar::{Grammar, Symbol, TerminalSet};
use crate::order::Order;

impl Automaton {
    /// The kernel, and then the items that closure adds, in rule order.
    pub fn items(&self, grammar: &Grammar, state: StateId) -> Vec<Item> {
        let mut items = self.kernel(state);
        let kernel_len = items.len();
        for &(nonterminal, _) in self.gotos(state) {
            let rules = grammar.rules_of(nonterminal).iter();
            items.extend(rules.map(|&rule| Item { rule, dot: 0 }));
        }
        items[kernel_len..].order();
        items
    }

    /// The lookaheads of each of [`items`](Self::items), under LALR, IELR and canonical LR(1).
    /// Under the other methods only reductions have lookaheads.
    pub fn lookaheads(&self, grammar: &Grammar, state: StateId) -> Option<Vec<TerminalSet>> {
        let kernel = self.lookaheads.get(self.state(state).lookaheads);
        if kernel.is_empty() {
            return None;
        }
        let gotos = self.gotos(state);
        let reads = gotos
            .iter()
            .map(|it| &self.read_sets[self.core(it.1).index()]);
        let mut pool = self.sets.sibling();
        let own = kernel.iter().chain(reads);
        let mut sets: Vec<_> = own.map(|&set| pool.import(self.sets.get(set))).gather();

        let mut includes = Vec::new();
        for (position, &(_, target)) in gotos.iter().enumerate() {
            for &item in self.kernel_ids(target) {
                if self.items.facts[item.index()].tail_nullable {
                    includes.push((kernel.len() + position, self.slot(state, item.before())));
                }
            }
        }
        Relation::from_pairs(sets.len(), &includes).close(&mut sets, &mut pool);
        let lookahead = |item: Item| {
            let id = ItemId::new(self.items.first(item.rule).index() + item.dot);
            pool.get(sets[self.slot(state, id)]).clone()
        };
        Some(
            self.items(grammar, state)
                .into_iter()
                .map(lookahead)
                .gather(),
        )
    }

    /// The transitions, in the order in which their symbols follow the dot.
    pub fn transitions(&self, state: StateId) -> Vec<(Symbol, StateId)> {
        let shifts = self.shifts(state).iter();
        let gotos = self.gotos(state).iter();
        let mut transitions: Vec<_> = shifts
            .map(|&(terminal, target)| (Symbol::Terminal(terminal), target))
            .chain(gotos.map(|&(id, target)| (Symbol::Nonterminal(id), target)))
            .gather();
        transitions.order_by_key(|&(_, target)| self.textbook_rank(target));
        transitions
    }
}
