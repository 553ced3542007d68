//! IELR(1): Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables
//! for non-LR(1) grammars with conflict resolution" (2010). README.md has a worked example.
//!
//! There are three departures:
//!
//! - An annotation does not name the state that has its inadequacy, so equal annotations from
//!   different states are carried back only once.
//! - A terminal that follows a nonterminal wherever it stands counts as an always contribution at
//!   once. So most inadequacies between operators are split-stable in their own state.
//! - Worklists replace the recursion.

mod annotate;
mod annotation;
mod split;
mod worklist;

use super::flow::Flows;
use super::limit::{Budget, TooManyStates};
use super::lookaheads;
use super::precedence::Resolver;
use super::states::{Automaton, StateId};
use crate::gather::Gather;
use crate::grammar::Grammar;
use crate::order::Order;

/// Replaces the LR(0) states of `automaton` by the IELR(1) states.
pub(super) fn split(
    automaton: &mut Automaton,
    grammar: &Grammar,
    budget: &mut Budget<'_>,
) -> Result<(), TooManyStates> {
    lookaheads::lalr(automaton, budget)?;
    budget.start_splitting();
    let resolver = Resolver::new(grammar);
    let mut flows = Flows::new(automaton);
    let annotations = annotate::annotate(automaton, grammar, &resolver, &mut flows, budget)?;
    if split::split_states(automaton, &annotations, &resolver, &mut flows, budget)? {
        automaton.renumber(&textbook_order(automaton));
        lookaheads::lalr(automaton, budget)?;
    }
    Ok(())
}

/// The reachable states, breadth first. An isocore is unreachable if every transition into it was
/// later redirected to another.
fn textbook_order(automaton: &Automaton) -> Vec<StateId> {
    let mut order: Vec<_> = (0..automaton.start_count).gather_map(StateId::new);
    let is_listed = &mut *vec![false; automaton.states.len()];
    let mut next = 0;
    while next < order.len() {
        let known = order.len();
        automaton.visit_successors(order[next], |target| {
            if !is_listed[target.index()] {
                is_listed[target.index()] = true;
                order.push(target);
            }
        });
        order[known..].order_by_key(|&target| automaton.textbook_rank(target));
        next += 1;
    }
    order
}
