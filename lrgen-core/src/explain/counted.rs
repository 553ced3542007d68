//! Conflicts, one for each that `%expect` and `%expect-rr` count.

use crate::grammar::RuleId;
use crate::specification::{Expectation, Specification};
use crate::table::{Action, Conflict, Table};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ConflictKind {
    ShiftReduce,
    ReduceReduce,
}

impl ConflictKind {
    pub(super) const BOTH: [Self; 2] = [Self::ShiftReduce, Self::ReduceReduce];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        }
    }

    pub(super) fn directive(self) -> &'static str {
        match self {
            Self::ShiftReduce => "%expect",
            Self::ReduceReduce => "%expect-rr",
        }
    }

    pub(super) fn expectation(self, specification: &Specification) -> Option<Expectation> {
        match self {
            Self::ShiftReduce => specification.settings.shift_reduce,
            Self::ReduceReduce => specification.settings.reduce_reduce,
        }
    }

    /// Whether the table has more conflicts of this kind than the grammar declares. `%glr` allows any number.
    pub(super) fn is_unexpected(self, specification: &Specification, table: &Table) -> bool {
        match self.expectation(specification) {
            Some(expected) => self.count(table) > expected.count,
            None => self.count(table) > 0 && specification.grammar.glr().is_none(),
        }
    }

    pub(super) fn count(self, table: &Table) -> usize {
        match self {
            Self::ShiftReduce => table.counts().shift_reduce,
            Self::ReduceReduce => table.counts().reduce_reduce,
        }
    }
}

/// One conflict as Bison counts them. A [`Conflict`] is a whole cell of the table, and counts once
/// for its shift and once for each rule after its first.
#[derive(Clone, Copy)]
pub(super) struct CountedConflict<'a> {
    pub(super) conflict: &'a Conflict,
    /// 0 for the shift/reduce conflict. Any other is the position in `conflict.rules` of a rule
    /// that conflicts with the earlier ones.
    position: usize,
}

impl<'a> CountedConflict<'a> {
    pub(super) fn all(table: &'a Table) -> Vec<Self> {
        let mut conflicts = Vec::new();
        for conflict in table.conflicts() {
            for position in usize::from(conflict.shift.is_none())..conflict.rules.len() {
                conflicts.push(Self { conflict, position });
            }
        }
        conflicts
    }

    pub(super) fn kind(self) -> ConflictKind {
        match self.position {
            0 => ConflictKind::ShiftReduce,
            _ => ConflictKind::ReduceReduce,
        }
    }

    /// The rule that loses: the earliest against the shift, or the one against earlier rules.
    pub(super) fn rule(self) -> RuleId {
        self.conflict.rules[self.position]
    }

    /// All the rules if this is the shift, and else the rules before this one.
    pub(super) fn competing_rules(self) -> &'a [RuleId] {
        match self.position {
            0 => &self.conflict.rules,
            position => &self.conflict.rules[..position],
        }
    }

    /// The rules that it involves: all of the cell's for a shift/reduce conflict, and else the
    /// first and its own.
    pub(super) fn rules(self) -> impl Iterator<Item = RuleId> + use<'a> {
        let (rules, own) = (
            &self.conflict.rules,
            (self.position > 0).then(|| self.rule()),
        );
        let count = if own.is_some() { 1 } else { rules.len() };
        rules[..count].iter().copied().chain(own)
    }

    /// The shift or the earlier rule, and the other rule.
    pub(super) fn actions_against(self, competitor: RuleId) -> [Action; 2] {
        match self.conflict.shift {
            Some(shift) if self.position == 0 => [shift, Action::Reduce(competitor)],
            _ => [Action::Reduce(competitor), Action::Reduce(self.rule())],
        }
    }

    pub(super) fn actions(self) -> [Action; 2] {
        self.actions_against(self.conflict.rules[0])
    }
}

/// The rule, if the action reduces one.
pub(super) fn reduced(action: Action) -> Option<RuleId> {
    match action {
        Action::Reduce(rule) => Some(rule),
        _ => None,
    }
}
