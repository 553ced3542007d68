//! Nullable, FIRST and FOLLOW, each as one closure over a relation.

use super::digraph::Relation;
use super::set_pool::{SetId, SetPool};
use super::{Grammar, NonterminalId, Symbol, TerminalId, TerminalSet, derive};

/// Nullable, FIRST and FOLLOW of every nonterminal. Useless ones have empty sets.
#[derive(Clone, Debug)]
pub struct Sets {
    pool: SetPool,
    first_sets: FirstSets,
    follow: Vec<SetId>,
}

impl Sets {
    /// Computes the sets.
    pub fn new(grammar: &Grammar) -> Self {
        let mut pool = SetPool::new(grammar.terminals().len());
        let first_sets = FirstSets::new(grammar, &mut pool);
        let follow = first_sets.follow(grammar, &mut pool);
        Self {
            pool,
            first_sets,
            follow,
        }
    }

    /// Whether it derives the empty string.
    pub fn nullable(&self, nonterminal: NonterminalId) -> bool {
        self.first_sets.nullable[nonterminal.index()]
    }

    /// The terminals that can begin it. For ε, ask [`nullable`](Self::nullable).
    pub fn first(&self, nonterminal: NonterminalId) -> &TerminalSet {
        self.pool.get(self.first_sets.first[nonterminal.index()])
    }

    /// The terminals that can come right after it, `$` among them.
    pub fn follow(&self, nonterminal: NonterminalId) -> &TerminalSet {
        self.pool.get(self.follow[nonterminal.index()])
    }
}

/// FIRST of a string of symbols, and whether the string is nullable.
#[derive(Clone, Copy)]
pub(crate) struct First {
    pub(crate) first: SetId,
    pub(crate) nullable: bool,
}

/// Nullable and FIRST of every nonterminal.
#[derive(Clone, Debug)]
pub(crate) struct FirstSets {
    nullable: Vec<bool>,
    first: Vec<SetId>,
}

impl FirstSets {
    pub(crate) fn new(grammar: &Grammar, pool: &mut SetPool) -> Self {
        let count = grammar.nonterminals().len();
        let nullable = derive::nullable(grammar.rules(), count);
        let mut first = vec![SetId::EMPTY; count];
        let begins_with = Relation::new(count, |pairs| {
            for (lhs, first) in first.iter_mut().enumerate() {
                for &rule in grammar.rules_of(NonterminalId::new(lhs)) {
                    for &symbol in &grammar.rule(rule).rhs {
                        match symbol {
                            Symbol::Terminal(id) => pool.insert(id),
                            Symbol::Nonterminal(id) => pairs.add(lhs, id.index()),
                        }
                        if !matches!(symbol, Symbol::Nonterminal(id) if nullable[id.index()]) {
                            break;
                        }
                    }
                }
                *first = pool.finish();
            }
        });
        begins_with.close(&mut first, pool);
        Self { nullable, first }
    }

    /// Visits each nonterminal of `symbols` with its position and FIRST of what follows.
    pub(crate) fn visit_tails(
        &self,
        symbols: &[Symbol],
        pool: &mut SetPool,
        mut visit: impl FnMut(usize, NonterminalId, First),
    ) {
        let mut tail = First {
            first: SetId::EMPTY,
            nullable: true,
        };
        let mut position = symbols.len();
        while position > 0 {
            position -= 1;
            let Symbol::Nonterminal(id) = symbols[position] else {
                continue;
            };
            match symbols.get(position + 1) {
                None => {}
                Some(&Symbol::Nonterminal(next)) if self.nullable[next.index()] => {
                    tail.first = pool.union(self.first[next.index()], tail.first);
                }
                Some(&next) => {
                    tail.nullable = false;
                    tail.first = match next {
                        Symbol::Terminal(next) => pool.singleton(next),
                        Symbol::Nonterminal(next) => self.first[next.index()],
                    };
                }
            }
            visit(position, id, tail);
        }
    }

    /// FOLLOW of every nonterminal.
    pub(crate) fn follow(&self, grammar: &Grammar, pool: &mut SetPool) -> Vec<SetId> {
        // Each tail is a node too, after the nonterminals.
        let mut sets = vec![SetId::EMPTY; self.first.len()];
        let mut includes = Vec::new();
        for start in grammar.starts() {
            sets[grammar.rule(start.rule).lhs.index()] = pool.singleton(TerminalId::END);
        }
        for rule in grammar.rules() {
            self.visit_tails(&rule.rhs, pool, |_, nonterminal, tail| {
                includes.push((nonterminal.index(), sets.len()));
                sets.push(tail.first);
                if tail.nullable {
                    includes.push((nonterminal.index(), rule.lhs.index()));
                }
            });
        }
        Relation::from_pairs(sets.len(), &includes).close(&mut sets, pool);
        sets.truncate(self.first.len());
        sets
    }
}
