//! CLOSURE: wherever an item has its dot before `A`, the state has every item `A → • ω` too.

use super::symbols::{NONE, Symbols};
use crate::automaton::item::ItemId;
use crate::automaton::marks::Marks;
use crate::automaton::states::{Automaton, CoreId};
use crate::grammar::{Grammar, NonterminalId, RuleId};

/// Takes closures. Its arrays are reused from one state to the next.
pub(super) struct Closure<'a> {
    grammar: &'a Grammar,
    symbols: &'a Symbols,
    /// For each nonterminal's number, the last core whose closure met it. So nothing has to be
    /// cleared between states.
    met_in: Box<[u32]>,
    /// The nonterminals that have been met, and whose rules are still to be added.
    pending: Vec<NonterminalId>,
    added_rules: Marks,
    /// Room for the result.
    items: Box<[ItemId]>,
}

impl<'a> Closure<'a> {
    pub(super) fn new(grammar: &'a Grammar, symbols: &'a Symbols) -> Self {
        Self {
            grammar,
            symbols,
            met_in: vec![NONE; symbols.count].into(),
            pending: Vec::new(),
            added_rules: Marks::new(grammar.rules().len()),
            items: vec![ItemId::new(0); symbols.after_dot.len()].into(),
        }
    }

    /// The kernel of `core`, and then the added items in rule order. Each core is asked for once.
    pub(super) fn closure(&mut self, automaton: &Automaton, core: CoreId) -> &[ItemId] {
        let (symbols, stamp): (&Symbols, u32) = (self.symbols, core.index() as u32);
        let mut count: usize = 0;
        for &item in automaton.kernels.get(core.row()) {
            self.items[count] = item;
            count += 1;
            self.meet(symbols.after_dot[item.index()], stamp);
        }
        while let Some(nonterminal) = self.pending.pop() {
            let rules: &[RuleId] = self.grammar.rules_of(nonterminal);
            let mut position: usize = 0;
            while position < rules.len() {
                self.added_rules.insert(rules[position].index());
                let item: ItemId = automaton.items.first(rules[position]);
                self.meet(symbols.after_dot[item.index()], stamp);
                position += 1;
            }
        }
        let rules: &[u32] = self.added_rules.take();
        let mut position: usize = 0;
        while position < rules.len() {
            let rule: RuleId = RuleId::new(rules[position] as usize);
            self.items[count + position] = automaton.items.first(rule);
            position += 1;
        }
        &self.items[..count + position]
    }

    /// Queues the symbol after a dot, if it is a nonterminal that this closure has not yet met.
    #[inline(always)]
    fn meet(&mut self, symbol: u32, stamp: u32) {
        let number: usize = symbol as usize;
        let is_nonterminal: bool = number >= self.symbols.terminal_count && symbol != NONE;
        if is_nonterminal && self.met_in[number] != stamp {
            self.met_in[number] = stamp;
            self.pending
                .push(NonterminalId::new(number - self.symbols.terminal_count));
        }
    }
}
