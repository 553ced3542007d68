//! How many steps each search may take. Steps, unlike seconds, are the same on every machine.

/// For the conflict that the first report of a kind shows.
pub(super) const STEPS_FIRST_REPORT: usize = 300_000;
/// The least that any conflict gets. It is enough for a conflict between two operators.
pub(super) const STEPS_AT_LEAST: usize = 400;

/// A report spells out no sentence with more nodes.
pub(super) const NODES_IN_REPORT: usize = 5_000;

/// For the conflict that a report shows, when `rank` reports of its kind come before it.
pub(super) fn for_report(rank: usize) -> usize {
    (STEPS_FIRST_REPORT * 4 / (4 + rank)).max(STEPS_AT_LEAST)
}
