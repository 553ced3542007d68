//! Items, and their numbering.

use crate::grammar::set_pool::{SetId, SetPool};
use crate::grammar::{FirstSets, Grammar, RuleId, Symbol};
use crate::id::define_id;

/// A rule with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The rule.
    pub rule: RuleId,
    /// How many symbols are before the dot.
    pub dot: usize,
}

impl Item {
    /// The symbol after the dot, unless the dot is at the end.
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        grammar.rule(self.rule).rhs.get(self.dot).copied()
    }
}

define_id! {
    /// Items are numbered by rule and then by dot, so moving the dot adds one.
    pub(super) ItemId
}

impl ItemId {
    /// The item with the dot one symbol further left.
    #[inline(always)]
    pub(super) fn before(self) -> Self {
        Self::new(self.index() - 1)
    }
}

/// What the constructions ask about an item.
#[derive(Clone, Copy, Debug)]
pub(super) struct ItemFacts {
    pub(super) rule: RuleId,
    /// The key of the slot in which a state holds the item's lookaheads. A kernel item's key is its
    /// id. The items that closure adds for one nonterminal share a key, which is above every id.
    pub(super) slot_key: u32,
    /// If a nonterminal is before the dot: FIRST of what is after the dot.
    pub(super) tail_first: SetId,
    /// If a nonterminal is before the dot: whether what is after the dot is nullable.
    pub(super) tail_nullable: bool,
}

/// Every item of a grammar.
#[derive(Clone, Debug)]
pub(super) struct Items {
    pub(super) facts: Box<[ItemFacts]>,
    /// The first item of each rule, and then the number of items.
    firsts: Box<[u32]>,
    /// Every `slot_key` is below this.
    pub(super) slot_key_count: usize,
}

impl Items {
    pub(super) fn new(grammar: &Grammar, first_sets: &FirstSets, pool: &mut SetPool) -> Self {
        let count: usize = grammar.rules().iter().map(|rule| rule.rhs.len() + 1).sum();
        let mut facts = Vec::with_capacity(count);
        let mut firsts = Vec::with_capacity(grammar.rules().len() + 1);
        for (index, rule) in grammar.rules().iter().enumerate() {
            let (id, first) = (RuleId::new(index), facts.len());
            firsts.push(first as u32);
            for item in first..=first + rule.rhs.len() {
                facts.push(ItemFacts {
                    rule: id,
                    slot_key: item as u32,
                    tail_first: SetId::EMPTY,
                    tail_nullable: false,
                });
            }
            if !grammar.is_start_rule(id) {
                facts[first].slot_key = (count + rule.lhs.index()) as u32;
            }
            first_sets.visit_tails(&rule.rhs, pool, |position, _, tail| {
                let after = &mut facts[first + position + 1];
                (after.tail_first, after.tail_nullable) = (tail.first, tail.nullable);
            });
        }
        firsts.push(count as u32);
        Self {
            facts: facts.into(),
            firsts: firsts.into(),
            slot_key_count: count + grammar.nonterminals().len(),
        }
    }

    /// The item with the dot at the start.
    #[inline(always)]
    pub(super) fn first(&self, rule: RuleId) -> ItemId {
        ItemId::new(self.firsts[rule.index()] as usize)
    }

    /// The item with the dot at the end.
    #[inline(always)]
    pub(super) fn last(&self, rule: RuleId) -> ItemId {
        ItemId::new(self.firsts[rule.index() + 1] as usize - 1)
    }

    pub(super) fn item(&self, id: ItemId) -> Item {
        let rule = self.facts[id.index()].rule;
        let dot = id.index() - self.first(rule).index();
        Item { rule, dot }
    }
}
