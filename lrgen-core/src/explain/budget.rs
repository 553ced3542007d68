//! How many steps each search may take. Steps, unlike seconds, are the same on every machine.

use super::example::Example;
use super::sketch::Sketch;
use super::yields::Yields;

/// For the conflict that the first report of a kind shows.
const STEPS_FIRST_REPORT: usize = 300_000;
/// Shared out evenly among all conflicts, so that an easy one does not pay for hard ones before it.
const STEPS_SHARED: usize = 12_000_000;
/// A conflict may use a quarter of what is left of these instead, so hard ones get ever less.
const STEPS_POOLED: usize = 1_200_000;
/// The least that any conflict gets. It is enough for a conflict between two operators.
const STEPS_AT_LEAST: usize = 400;

/// A report spells out no sentence with more nodes.
pub(super) const NODES_IN_REPORT: usize = 5_000;
/// The nodes that any example may have. A larger one may take half of what is left of the pool.
const NODES_AT_LEAST: usize = 2_000;
const NODES_POOLED: usize = 2_000_000;

/// For the conflict that a report shows, when `rank` reports of its kind come before it.
pub(super) fn for_report(rank: usize) -> usize {
    (STEPS_FIRST_REPORT * 4 / (4 + rank)).max(STEPS_AT_LEAST)
}

/// The steps for the conflicts that no report shows.
pub(super) struct StepBudget {
    left: usize,
    share: usize,
}

impl StepBudget {
    pub(super) fn new(conflict_count: usize) -> Self {
        let share = STEPS_SHARED / conflict_count.max(1);
        Self {
            left: STEPS_POOLED,
            share: share.clamp(STEPS_AT_LEAST, STEPS_FIRST_REPORT / 4),
        }
    }

    /// Runs a search, which takes its work from the budget that it is given.
    pub(super) fn spend<T>(&mut self, search: impl FnOnce(&mut usize) -> T) -> T {
        let granted = self.share.max(self.left / 4);
        let mut budget = granted;
        let result = search(&mut budget);
        self.left = self.left.saturating_sub(granted - budget);
        result
    }
}

/// The nodes that are left for whole examples, whose length can be exponential in the size of the
/// grammar.
pub(super) struct NodeBudget {
    left: usize,
}

impl NodeBudget {
    pub(super) fn new() -> Self {
        Self { left: NODES_POOLED }
    }

    /// The sketch written out, if it fits.
    pub(super) fn expand(&mut self, sketch: &Sketch, yields: &Yields<'_>) -> Option<Example> {
        let granted = NODES_AT_LEAST.max(self.left / 2);
        let example = sketch.expand(yields, granted);
        let used = example.as_ref().map_or(granted, |it| it.tree.len());
        self.left = self.left.saturating_sub(used);
        example
    }
}
