//! One range of numbers for states, reductions and actions.
//!
//! Many states of an LR automaton have nothing to do but one default reduction. Such a state needs no
//! row in ACTION, and no number of its own: a transition to it can name the reduction instead. So
//! the driver compares a number with `reading`, and either looks at a token or reduces at once.
//!
//! | Range | Meaning |
//! |---|---|
//! | `..reading` | states that look at the next token |
//! | `reading..stacked` | states whose default reduction is by an empty rule |
//! | `stacked..unobserved` | reductions that someone observes |
//! | `unobserved..reduce` | the other reductions |
//!
//! The states in the second range stay on the stack beneath their empty symbol, and have gotos. So each
//! has a number of its own, which also stands for its reduction.
//!
//! In ACTION, a number below `reduce` means a shift, and the reduction `n` is written
//! `n + reduce - reading`. After those come accept and error, and under `%glr` the conflicts.

use lrgen_core::automaton::StateId;
use lrgen_core::gather::Gather;
use lrgen_core::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use lrgen_core::table::Table;

use super::reductions::{self, ObserverId, Reduction};

/// How many unit rules a transition skips. With no bound, a long chain would take quadratic time.
const MAX_SKIPPED: usize = 32;

pub(crate) struct Numbering {
    pub(crate) reading: usize,
    pub(crate) unobserved: usize,
    pub(crate) reduce: usize,
    /// The states that can lie on the stack, by number.
    pub(crate) stacked: Vec<StateId>,
    /// What each number from `reading` on reduces by.
    pub(crate) reductions: Vec<Reduction>,
    by_state: Vec<usize>,
    by_rule: Vec<usize>,
    /// For each state whose default reduction is by an unobserved unit rule, its left-hand side.
    unit_rules: Vec<Option<NonterminalId>>,
}

impl Numbering {
    pub(super) fn new(
        grammar: &Grammar,
        table: &Table,
        observers: &[Option<ObserverId>],
        makes_nodes: &dyn Fn(RuleId) -> bool,
    ) -> Self {
        let splits: bool = table.splits(grammar).next().is_some();
        let (distinct, indices) =
            reductions::distinct(grammar, observers, &|it| splits || makes_nodes(it));
        let default =
            |state: StateId| Some(indices[table.default_reduction(grammar, state)?.index()]);
        let defaults: Vec<Option<usize>> = table.states().map(default).gather();
        let reads = |state: &StateId| defaults[state.index()].is_none();
        let mut stacked: Vec<StateId> = table.states().filter(reads).gather();
        let reading: usize = stacked.len();
        let mut reductions: Vec<Reduction> = Vec::new();
        for state in table.states() {
            if let Some(index) = defaults[state.index()].filter(|&it| distinct[it].length == 0) {
                stacked.push(state);
                reductions.push(distinct[index]);
            }
        }

        let mut numbers: Vec<usize> = vec![0; distinct.len()];
        let mut unobserved: usize = 0;
        for is_observed in [true, false] {
            unobserved = reading + reductions.len();
            for (index, &reduction) in distinct.iter().enumerate() {
                if reduction.observer.is_some() == is_observed {
                    numbers[index] = reading + reductions.len();
                    reductions.push(reduction);
                }
            }
        }
        let number = |default: &Option<usize>| default.map_or(0, |index| numbers[index]);
        let mut by_state: Vec<usize> = defaults.iter().map(number).gather();
        for (number, state) in stacked.iter().enumerate() {
            by_state[state.index()] = number;
        }
        let unit_rule = |default: &Option<usize>| {
            let reduction: Reduction = distinct[(*default)?];
            (reduction.length == 1 && reduction.observer.is_none() && reduction.rule.is_none())
                .then_some(reduction.lhs)
        };
        Self {
            reading,
            unobserved,
            reduce: reading + reductions.len(),
            stacked,
            reductions,
            by_state,
            by_rule: indices.iter().map(|&index| numbers[index]).gather(),
            unit_rules: defaults.iter().map(unit_rule).gather(),
        }
    }

    #[inline(always)]
    pub(crate) fn state(&self, state: StateId) -> usize {
        self.by_state[state.index()]
    }

    /// By number, the symbol on top of the stack in that state, if the grammar has `error` rules.
    pub(crate) fn accessing_symbols(
        &self,
        grammar: &Grammar,
        table: &Table,
    ) -> Vec<Option<Symbol>> {
        let symbol = |&state: &StateId| {
            let item = *table.kernel(state).first()?;
            Some(grammar.rule(item.rule).rhs[item.dot.checked_sub(1)?])
        };
        let others = self.reductions[self.stacked.len() - self.reading..].iter();
        (self.stacked.iter().map(symbol))
            .chain(others.map(|it| it.last))
            .gather()
    }

    /// Where a transition from `from` to `to` leads once unobserved unit rules are skipped (Anderson,
    /// Eve and Horning, "Efficient LR(1) Parsers", 1973).
    pub(crate) fn shortcut(&self, table: &Table, from: StateId, mut to: StateId) -> usize {
        for _ in 0..MAX_SKIPPED {
            match self.unit_rules[to.index()].and_then(|lhs| table.goto(from, lhs)) {
                Some(next) => to = next,
                None => break,
            }
        }
        self.state(to)
    }

    pub(super) fn reducing_by(&self, rule: RuleId) -> usize {
        self.by_rule[rule.index()] + self.reduce - self.reading
    }

    pub(crate) fn accept(&self) -> usize {
        2 * self.reduce - self.reading
    }

    pub(super) fn reject(&self) -> usize {
        self.accept() + 1
    }

    /// The least entry that stands for a conflict.
    pub(crate) fn first_split(&self) -> usize {
        self.reject() + 2
    }
}
