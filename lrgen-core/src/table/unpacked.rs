//! A table as the engine runs it.

use lrgen_engine::id::{ConflictId, ReductionId};
use lrgen_engine::tables::{self, Tables};

use super::{Action, Table};
use crate::automaton::StateId;
use crate::grammar::{Grammar, NonterminalId, TerminalId};
use crate::specification::Specification;

/// A [`Table`] as it stands, with the numbers that the textbooks give its states and rules.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unpacked<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) table: &'a Table,
    pub(crate) max_depth: usize,
    /// Whether it has the default reductions of a generated parser. A textbook's parser has none.
    pub(crate) has_defaults: bool,
    pub(crate) lets_reductions_wait: bool,
    pub(crate) actions_steer_lexer: bool,
}

impl<'a> Unpacked<'a> {
    /// The textbook's parser, with no limit on its stack.
    pub(crate) fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        Self {
            grammar,
            table,
            max_depth: usize::MAX,
            has_defaults: false,
            lets_reductions_wait: true,
            actions_steer_lexer: false,
        }
    }

    /// The parser that moves as a generated one does.
    pub(crate) fn as_generated(specification: &'a Specification, table: &'a Table) -> Self {
        Self {
            max_depth: specification.settings.max_depth,
            has_defaults: true,
            lets_reductions_wait: specification.lets_reductions_wait(),
            actions_steer_lexer: specification.actions_steer_lexer(),
            ..Self::new(&specification.grammar, table)
        }
    }
}

impl Tables for Unpacked<'_> {
    type Stored = u32;

    const HAS_CONFLICTS: bool = true;

    fn default_reduction(self, state: StateId) -> Option<ReductionId> {
        if !self.has_defaults {
            return None;
        }
        (self.table.default_reduction(self.grammar, state)).map(ReductionId::of)
    }

    fn action(self, state: StateId, terminal: TerminalId) -> tables::Action {
        if terminal.index() >= self.terminal_count() {
            return tables::Action::Error;
        }
        match self.table.split(self.grammar, state, terminal) {
            Some(index) => tables::Action::Split(ConflictId::new(index)),
            None => for_engine(self.table.action(state, terminal)),
        }
    }

    fn side(self, conflict: ConflictId, index: usize) -> tables::Action {
        let conflict = &self.table.conflicts()[conflict.index()];
        let side: Option<Action> = match index.checked_sub(conflict.shift.is_some().into()) {
            Some(index) => conflict.rules.get(index).map(|&it| Action::Reduce(it)),
            None => conflict.shift,
        };
        for_engine(side.unwrap_or(Action::Error))
    }

    fn dynamic_precedence(self, reduction: ReductionId) -> u32 {
        let rule = self.grammar.rule(reduction.rule());
        rule.dynamic_precedence.map_or(0, |it| it.get())
    }

    fn actions_steer_lexer(self) -> bool {
        self.actions_steer_lexer
    }

    fn shape(self, reduction: ReductionId) -> (usize, NonterminalId) {
        let rule = self.grammar.rule(reduction.rule());
        (rule.rhs.len(), rule.lhs)
    }

    fn goto(self, state: StateId, nonterminal: NonterminalId) -> StateId {
        let target = self.table.goto(state, nonterminal);
        target.expect("the state under a handle has a transition on its left-hand side")
    }

    fn state_count(self) -> usize {
        self.table.state_count()
    }

    fn terminal_count(self) -> usize {
        self.grammar.terminals().len()
    }

    fn error_terminal(self) -> Option<TerminalId> {
        self.grammar.error_terminal()
    }

    fn is_open_ended(self, reduction: ReductionId) -> bool {
        self.lets_reductions_wait && self.grammar.rule(reduction.rule()).is_open_ended()
    }

    fn max_depth(self) -> usize {
        self.max_depth
    }
}

fn for_engine(action: Action) -> tables::Action {
    match action {
        Action::Shift(next) => tables::Action::Shift(next),
        Action::Reduce(rule) => tables::Action::Reduce(ReductionId::of(rule)),
        Action::Accept => tables::Action::Accept,
        Action::Error => tables::Action::Error,
    }
}
