//! Leaves each state one action for each terminal, and drops the states that nothing then reaches.

use super::conflict::{Action, Conflict};
use crate::automaton::{
    Automaton, Budget, Dominant, Entry, Inadequacies, Outcome, Resolver, RowId, Rows, StateId,
    TooManyStates,
};
use crate::gather::{Gather, Push};
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::order::Order;

/// A [`Decision`](super::Decision) without its state, so that states can share it.
#[derive(Clone, Copy, Debug)]
pub(super) struct SharedDecision {
    pub(super) terminal: TerminalId,
    pub(super) rule: RuleId,
    pub(super) outcome: Outcome,
}

/// The key leaves out the outcome, which follows from the terminal and the rule.
impl Entry for SharedDecision {
    #[inline(always)]
    fn key(self) -> u64 {
        (self.terminal.index() as u64) << 32 | self.rule.index() as u64
    }
}

/// What resolving leaves on record.
#[derive(Clone, Debug)]
pub(super) struct Record {
    /// Sorted by state and terminal.
    pub(super) conflicts: Vec<Conflict>,
    pub(super) decisions: Rows<SharedDecision>,
    pub(super) errors: Rows<TerminalId>,
    /// Each state's decisions and `%nonassoc` errors.
    pub(super) rows: Vec<(RowId, RowId)>,
}

/// Removes from `automaton` every action that loses, and every state that is then unreachable.
pub(super) fn resolve(
    grammar: &Grammar,
    automaton: &mut Automaton,
    budget: &mut Budget<'_>,
) -> Result<Record, TooManyStates> {
    let resolver = Resolver::new(grammar);
    let mut inadequacies = Inadequacies::new(grammar.terminals().len());
    let mut record = Record {
        conflicts: Vec::new(),
        decisions: Rows::new(),
        errors: Rows::new(),
        rows: vec![(RowId::EMPTY, RowId::EMPTY); automaton.state_count()],
    };
    let mut has_lost_shifts = false;
    for state in (0..automaton.state_count()).map(StateId::new) {
        let contributions = inadequacies.find(automaton, state, budget)?;
        if contributions.is_empty() {
            continue;
        }
        let conflicts_before = record.conflicts.len();
        let losses = record.settle(&resolver, automaton, state, contributions);
        if !losses.shifts.is_empty() {
            has_lost_shifts = true;
            budget.spend(automaton.shifts(state).len())?;
        }
        losses.remove_from(automaton, state);
        budget.spend(4 * (record.conflicts.len() - conflicts_before))?;
        budget.check(automaton.cost())?;
    }
    if has_lost_shifts {
        record.drop_unreachable(automaton);
    }
    Ok(record)
}

impl Record {
    /// Records how each inadequacy of `state` is resolved, and gives the actions that lost.
    fn settle(
        &mut self,
        resolver: &Resolver<'_>,
        automaton: &Automaton,
        state: StateId,
        contributions: &[(TerminalId, RuleId)],
    ) -> Losses {
        let mut losses = Losses::default();
        let (mut decisions, mut errors, mut remaining) = (Vec::new(), Vec::new(), Vec::new());
        for inadequacy in contributions.chunk_by(|left, right| left.0 == right.0) {
            let terminal = inadequacy[0].0;
            let mut shift = match automaton.accepts_on(state, terminal) {
                true => Some(Action::Accept),
                false => automaton.shift(state, terminal).map(Action::Shift),
            };
            let rules = inadequacy.iter().map(|contribution| contribution.1);
            remaining.clear();
            let dominant = resolver.dominant_contribution(
                terminal,
                shift.is_some(),
                rules.clone(),
                |rule, outcome| {
                    if let Some(outcome) = outcome {
                        decisions.push(SharedDecision {
                            terminal,
                            rule,
                            outcome,
                        });
                    }
                    if matches!(outcome, None | Some(Outcome::Reduce)) {
                        remaining.push(rule);
                    }
                },
            );
            if dominant == Some(Dominant::Error) {
                errors.push(terminal);
            }
            if dominant != Some(Dominant::Shift) && shift.take().is_some() {
                losses.shifts.push(terminal);
            }
            let losers = rules.filter(|&rule| dominant != Some(Dominant::Reduce(rule)));
            losses.reductions.push_all(losers.map(|it| (it, terminal)));
            if remaining.len() + usize::from(shift.is_some()) > 1 {
                self.conflicts.push(Conflict {
                    state,
                    terminal,
                    shift,
                    rules: remaining.clone(),
                });
            }
        }
        self.rows[state.index()] = (
            self.decisions.intern(&decisions),
            self.errors.intern(&errors),
        );
        losses
    }

    /// Drops the states that only lost shifts led to. The states that stay keep their order.
    fn drop_unreachable(&mut self, automaton: &mut Automaton) {
        let kept = automaton.reachable();
        if kept.len() == automaton.state_count() {
            return;
        }
        automaton.renumber(&kept);
        self.rows = kept.iter().gather_map(|state| self.rows[state.index()]);
        self.conflicts.retain_mut(|conflict| {
            let Ok(number) = kept.binary_search(&conflict.state) else {
                return false;
            };
            conflict.state = StateId::new(number);
            if let Some(Action::Shift(_)) = conflict.shift {
                let target = automaton.shift(conflict.state, conflict.terminal);
                conflict.shift = target.map(Action::Shift);
            }
            true
        });
    }
}

/// The actions of one state that lost.
#[derive(Default)]
struct Losses {
    /// Sorted.
    shifts: Vec<TerminalId>,
    reductions: Vec<(RuleId, TerminalId)>,
}

impl Losses {
    fn remove_from(mut self, automaton: &mut Automaton, id: StateId) {
        let mut state = *automaton.state(id);
        if !self.shifts.is_empty() {
            state.accepts &= self.shifts[0] != TerminalId::END;
            let mut row = automaton.shifts(id).to_vec();
            row.retain(|shift| self.shifts.binary_search(&shift.0).is_err());
            state.shifts = automaton.shifts.intern(&row);
        }
        self.reductions.order();
        let mut row = automaton.reductions.get(state.reductions).to_vec();
        for lost in self.reductions.chunk_by(|left, right| left.0 == right.0) {
            let position = row.partition_point(|reduction| reduction.0 < lost[0].0);
            let terminals: Vec<_> = lost.iter().gather_map(|loss| loss.1);
            row[position].1 = automaton.sets.without(row[position].1, &terminals);
        }
        row.retain(|reduction| !automaton.sets.get(reduction.1).is_empty());
        state.reductions = automaton.reductions.intern(&row);
        automaton.states[id.index()] = state;
    }
}
