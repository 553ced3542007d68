//! Where a state keeps lookaheads.
//!
//! A state has a *slot* for each kernel item, and then one for each goto. The slot of the goto on
//! `A` serves all the items `A → • ω`, since their lookaheads are always the same.

use super::item::ItemId;
use super::states::{Automaton, StateId};
use crate::grammar::RuleId;

/// Finds the slots of one state at a time.
pub(super) struct Slots {
    by_key: Box<[u32]>,
}

impl Slots {
    pub(super) fn new(automaton: &Automaton) -> Self {
        Self {
            by_key: vec![0; automaton.items.slot_key_count].into(),
        }
    }

    /// Makes the other methods answer for `state`.
    pub(super) fn load(&mut self, automaton: &Automaton, state: StateId) {
        let (kernel, gotos) = (automaton.kernel_ids(state), automaton.gotos(state));
        let mut slot = 0;
        while slot < kernel.len() {
            self.by_key[kernel[slot].index()] = slot as u32;
            slot += 1;
        }
        while slot < kernel.len() + gotos.len() {
            let nonterminal = gotos[slot - kernel.len()].0;
            self.by_key[automaton.items.facts.len() + nonterminal.index()] = slot as u32;
            slot += 1;
        }
    }

    /// The slot of one of the state's items.
    #[inline(always)]
    pub(super) fn of(&self, automaton: &Automaton, item: ItemId) -> usize {
        self.by_key[automaton.items.facts[item.index()].slot_key as usize] as usize
    }

    /// The slot that a successor's kernel item gets its lookaheads from.
    #[inline(always)]
    pub(super) fn source(&self, automaton: &Automaton, advanced: ItemId) -> usize {
        self.of(automaton, advanced.before())
    }

    /// The slot with the lookaheads of one of the state's reductions.
    #[inline(always)]
    pub(super) fn of_reduction(&self, automaton: &Automaton, rule: RuleId) -> usize {
        self.of(automaton, automaton.items.last(rule))
    }

    /// Visits the state's edges of the *includes* relation. For each item `A → α • B β` with `β`
    /// nullable, the slot of the goto on `B` includes the slot of that item.
    pub(super) fn visit_includes(
        &self,
        automaton: &Automaton,
        state: StateId,
        mut visit: impl FnMut(usize, usize),
    ) {
        let kernel_len = automaton.kernel_ids(state).len();
        for (position, &(_, target)) in automaton.gotos(state).iter().enumerate() {
            let kernel = automaton.kernel_ids(target);
            let mut item = 0;
            while item < kernel.len() {
                if automaton.items.facts[kernel[item].index()].tail_nullable {
                    visit(kernel_len + position, self.source(automaton, kernel[item]));
                }
                item += 1;
            }
        }
    }
}

impl Automaton {
    /// The slot of one of a state's items, for when too few are needed to load [`Slots`].
    pub(super) fn slot(&self, state: StateId, item: ItemId) -> usize {
        let kernel = self.kernel_ids(state);
        let slot_key = self.items.facts[item.index()].slot_key as usize;
        match slot_key.checked_sub(self.items.facts.len()) {
            None => kernel.partition_point(|other| other.index() < slot_key),
            Some(lhs) => kernel.len() + self.gotos(state).partition_point(|it| it.0.index() < lhs),
        }
    }

    pub(super) fn slot_count(&self, state: StateId) -> usize {
        self.kernel_ids(state).len() + self.gotos(state).len()
    }
}
