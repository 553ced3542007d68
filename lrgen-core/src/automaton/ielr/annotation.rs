//! How a state's kernel lookaheads decide an inadequacy, in that state or a later one.

use crate::automaton::item::ItemId;
use crate::automaton::precedence::{Dominant, Resolver};
use crate::automaton::rows::{RowId, Rows};
use crate::automaton::states::Automaton;
use crate::grammar::set_pool::SetId;
use crate::grammar::{RuleId, TerminalId};

/// Whether a reduction contributes to an inadequacy: a row of the paper's contribution matrix.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Contribution {
    /// It contributes in every isocore.
    Always,
    /// It contributes if the terminal is a lookahead of the kernel item at one of these positions.
    Potential(RowId),
}

/// The contributions to one inadequacy, in terms of the kernel of the annotated state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub(super) terminal: TerminalId,
    /// Whether a shift contributes. That never depends on lookaheads.
    pub(super) shifts: bool,
    /// In rule order, without those that never contribute.
    pub(super) reductions: Vec<(RuleId, Contribution)>,
}

impl Annotation {
    /// The action that wins, given which of the potential contributions are made.
    pub(super) fn dominant_contribution(
        &self,
        resolver: &Resolver<'_>,
        is_made: impl Fn(RuleId, RowId) -> bool,
    ) -> Option<Dominant> {
        let rules = self
            .reductions
            .iter()
            .filter_map(|&(rule, contribution)| match contribution {
                Contribution::Always => Some(rule),
                Contribution::Potential(positions) => is_made(rule, positions).then_some(rule),
            });
        resolver.dominant_contribution(self.terminal, self.shifts, rules, |_, _| {})
    }

    /// Whether the dominant contribution is the same in every isocore, however the state is split.
    pub(super) fn is_split_stable(&self, resolver: &Resolver<'_>) -> bool {
        let certain = self.dominant_contribution(resolver, |_, _| false);
        self.reductions.iter().all(|&(rule, contribution)| {
            contribution == Contribution::Always
                || self.dominant_contribution(resolver, |it, _| it == rule) == certain
        })
    }
}

/// The annotations of every LR(0) state.
pub(super) struct Annotations {
    pub(super) by_state: Vec<Vec<Annotation>>,
    /// The lists that potential contributions refer to.
    pub(super) positions: Rows<u32>,
    /// For each rule, the terminals that are lookaheads of its items in every canonical state.
    pub(super) certain: Vec<SetId>,
}

impl Annotations {
    /// Terminals that are lookaheads of the item in every canonical state.
    pub(super) fn certain(&self, automaton: &Automaton, item: ItemId) -> SetId {
        self.certain[automaton.items.facts[item.index()].rule.index()]
    }
}
