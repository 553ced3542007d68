//! The steps and nodes that all conflicts share, when each gets its examples.

use crate::explain::budget::{STEPS_AT_LEAST, STEPS_FIRST_REPORT};
use crate::explain::example::Example;
use crate::explain::sketch::Sketch;
use crate::explain::yields::Yields;

/// Shared out evenly among all conflicts, so that an easy one does not pay for hard ones before it.
const STEPS_SHARED: usize = 12_000_000;
/// A conflict may use a quarter of what is left of these instead, so hard ones get ever less.
const STEPS_POOLED: usize = 1_200_000;
/// The nodes that any example may have. A larger one may take half of what is left of the pool.
const NODES_AT_LEAST: usize = 2_000;
const NODES_POOLED: usize = 2_000_000;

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
