//! Finds the terminals on which a state has more than one action.
//!
//! After Denny and Malloy (2010), such a terminal is an *inadequacy* of the state, and each of the
//! actions is a *contribution* to it. It is called a conflict only if precedence does not settle
//! it.

use super::limit::{Budget, TooManyStates};
use super::states::{Automaton, StateId};
use crate::grammar::{RuleId, TerminalId};
use crate::order::Order;

/// Finds the inadequacies of one state at a time.
pub(crate) struct Inadequacies {
    /// The terminals with an action, as a bit set.
    wanted: Box<[u64]>,
    /// The terminals with several.
    inadequate: Box<[u64]>,
    contributions: Vec<(TerminalId, RuleId)>,
}

impl Inadequacies {
    pub(crate) fn new(terminal_count: usize) -> Self {
        let words = vec![0; terminal_count.div_ceil(64)].into_boxed_slice();
        Self {
            wanted: words.clone(),
            inadequate: words,
            contributions: Vec::new(),
        }
    }

    /// The reductions that contribute to the state's inadequacies, sorted by terminal and rule.
    pub(crate) fn find(
        &mut self,
        automaton: &Automaton,
        state: StateId,
        budget: &mut Budget<'_>,
    ) -> Result<&[(TerminalId, RuleId)], TooManyStates> {
        self.contributions.clear();
        let reductions = automaton.reductions.get(automaton.state(state).reductions);
        if reductions.is_empty() {
            return Ok(&[]);
        }
        let (shifts, accepts) = (automaton.shifts(state), automaton.state(state).accepts);
        if reductions.len() == 1 && shifts.is_empty() && !accepts {
            return Ok(&[]);
        }
        budget.spend(self.wanted.len() / 32)?;
        self.wanted.fill(0);
        self.inadequate.fill(0);
        self.wanted[0] = u64::from(accepts) << TerminalId::END.index();
        let mut position = 0;
        while position < shifts.len() {
            let terminal = shifts[position].0.index();
            self.wanted[terminal / 64] |= 1 << (terminal % 64);
            position += 1;
        }
        for &(_, set) in reductions {
            let (skipped, words) = automaton.sets.get(set).words();
            budget.spend(words.len() / 16)?;
            let mut word = 0;
            while word < words.len() {
                self.inadequate[skipped + word] |= self.wanted[skipped + word] & words[word];
                self.wanted[skipped + word] |= words[word];
                word += 1;
            }
        }
        for &(rule, set) in reductions {
            let (skipped, words) = automaton.sets.get(set).words();
            let before = self.contributions.len();
            let mut word = 0;
            while word < words.len() {
                let mut bits = words[word] & self.inadequate[skipped + word];
                while bits != 0 {
                    let terminal = (skipped + word) * 64 + bits.trailing_zeros() as usize;
                    self.contributions.push((TerminalId::new(terminal), rule));
                    bits &= bits - 1;
                }
                word += 1;
            }
            budget.spend(4 * (self.contributions.len() - before))?;
        }
        if reductions.len() > 1 {
            self.contributions.order();
        }
        Ok(&self.contributions)
    }
}

impl Automaton {
    /// Where shifting `terminal` leads, if the state can.
    #[inline(always)]
    pub(crate) fn shift(&self, state: StateId, terminal: TerminalId) -> Option<StateId> {
        let shifts = self.shifts(state);
        let position = shifts.binary_search_by_key(&terminal.index(), |shift| shift.0.index());
        Some(shifts[position.ok()?].1)
    }

    /// Whether the state accepts on `terminal`, which competes as a shift does.
    pub(crate) fn accepts_on(&self, state: StateId, terminal: TerminalId) -> bool {
        terminal == TerminalId::END && self.state(state).accepts
    }
}
