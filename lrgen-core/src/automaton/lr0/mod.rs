//! The LR(0) automaton of Knuth, "On the translation of languages from left to right" (1965).
//!
//! A state is known by its kernel. For each kernel in turn, `closure` gives the state's items, and
//! `goto` gives the kernel that each symbol leads to. A kernel that is new becomes the next state,
//! so the states are numbered as textbooks number them.

mod closure;
mod goto;
mod symbols;
mod transitions;

use super::item::{ItemId, Items};
use super::limit::{Budget, TooManyStates};
use super::lookaheads;
use super::rows::{RowId, Rows};
use super::states::{Automaton, CoreId, State};
use crate::grammar::set_pool::{SetId, SetPool};
use crate::grammar::{Grammar, RuleId};
use crate::order::Order;
use closure::Closure;
use goto::Goto;
use symbols::Symbols;
use transitions::Transitions;

/// Builds the states, with an empty lookahead set on every reduction.
pub(super) fn build(
    grammar: &Grammar,
    items: Items,
    sets: SetPool,
    budget: &mut Budget<'_>,
) -> Result<Automaton, TooManyStates> {
    let symbols: Symbols = Symbols::new(grammar, items.facts.len());
    let mut closure: Closure<'_> = Closure::new(grammar, &symbols);
    let mut goto: Goto<'_> = Goto::new(&symbols);
    let mut transitions: Transitions = Transitions::new(&symbols);
    let mut reductions: Vec<(RuleId, SetId)> = Vec::new();
    let mut automaton: Automaton = Automaton {
        states: Vec::new(),
        shifts: Rows::new(),
        gotos: Rows::new(),
        reductions: Rows::new(),
        sets,
        start_count: grammar.starts().len(),
        lookaheads: Rows::new(),
        kernels: Rows::new(),
        items,
        read_sets: Vec::new(),
    };
    for start in grammar.starts() {
        let item: ItemId = automaton.items.first(start.rule);
        automaton.kernels.intern(&[item]);
    }
    while automaton.states.len() < automaton.kernels.len() - 1 {
        let core: CoreId = CoreId::new(automaton.states.len());
        let items: &[ItemId] = closure.closure(&automaton, core);

        let mut accepts: bool = false;
        reductions.clear();
        let symbol_count: usize = goto.group(items, |complete: ItemId| {
            match automaton.items.facts[complete.index()].rule {
                rule if grammar.is_start_rule(rule) => accepts = true,
                rule => reductions.push((rule, SetId::EMPTY)),
            }
        });
        reductions.order();

        let mut position: usize = 0;
        while position < symbol_count {
            let symbol: usize = goto.symbol(position);
            transitions.add(symbol, goto.goto(items, symbol, &mut automaton.kernels));
            position += 1;
        }
        let (shifts, gotos): (RowId, RowId) = transitions.store(&mut automaton);

        automaton.states.push(State {
            core,
            shifts,
            gotos,
            reductions: automaton.reductions.intern(&reductions),
            lookaheads: RowId::EMPTY,
            accepts,
        });
        let read_set: SetId = lookaheads::read_set(&mut automaton, core);
        automaton.read_sets.push(read_set);
        budget.count_states(automaton.kernels.len() - 1)?;
        // Most of a goto's cost comes later, with its lookaheads, but it is charged here.
        budget.spend(items.len() + 3 * automaton.gotos.get(gotos).len())?;
        budget.check(automaton.cost())?;
    }
    Ok(automaton)
}
