//! ACTION and GOTO, with precedence applied and conflicts on record.

mod conflict;
mod resolve;
mod unpacked;

pub use crate::automaton::Outcome;
pub use conflict::{Action, Conflict, ConflictCounts, Decision};
pub(crate) use unpacked::Unpacked;

use crate::automaton::{Automaton, Budget, CoreId, Item, StateId, TooManyStates};
#[cfg(feature = "study")]
use crate::grammar::Symbol;
use crate::grammar::{Grammar, Method, NonterminalId, RuleId, TerminalId, TerminalSet};

/// The parse table: one action for each state and terminal.
///
/// A conflict goes to the shift, else to the earliest rule. The states that precedence makes
/// unreachable are gone, so the numbers of the rest can be lower than in the [`Automaton`].
#[derive(Clone, Debug)]
pub struct Table {
    method: Method,
    /// Without the actions that lost.
    automaton: Automaton,
    record: resolve::Record,
}

impl Table {
    /// Builds the table. Now and then `progress` is told how many states there are so far.
    pub fn build(
        grammar: &Grammar,
        method: Method,
        max_states: usize,
        progress: &mut dyn FnMut(usize),
    ) -> Result<Self, TooManyStates> {
        let mut budget = Budget::new(method, max_states, progress);
        let mut automaton = Automaton::build_within(grammar, method, &mut budget)?;
        let record = resolve::resolve(grammar, &mut automaton, &mut budget)?;
        Ok(Self {
            method,
            automaton,
            record,
        })
    }

    /// The method it was built by.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.automaton.state_count()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The state in which a parse of `grammar.starts()[index]` begins.
    pub fn start(&self, index: usize) -> StateId {
        assert!(index < self.automaton.start_count, "no such start symbol");
        StateId::new(index)
    }

    /// The ACTION entry.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        if self.automaton.accepts_on(state, terminal) {
            return Action::Accept;
        }
        if let Some(target) = self.automaton.shift(state, terminal) {
            return Action::Shift(target);
        }
        let reduction = self.reductions(state).find(|it| it.1.contains(terminal));
        reduction.map_or(Action::Error, |(rule, _)| Action::Reduce(rule))
    }

    /// The GOTO entry.
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        let gotos = self.gotos(state);
        let position = gotos.binary_search_by_key(&nonterminal, |goto| goto.0);
        Some(gotos[position.ok()?].1)
    }

    /// The shifts, sorted by terminal. States with equal shifts give the very same slice.
    #[inline(always)]
    pub fn shifts(&self, state: StateId) -> &[(TerminalId, StateId)] {
        self.automaton.shifts(state)
    }

    /// The gotos, sorted by nonterminal.
    #[inline(always)]
    pub fn gotos(&self, state: StateId) -> &[(NonterminalId, StateId)] {
        self.automaton.gotos(state)
    }

    /// The reductions in rule order, each with the terminals it is made on. No set is empty, or
    /// shares a terminal with another, with the shifts or with the errors.
    pub fn reductions(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (RuleId, &TerminalSet)> + Clone {
        let automaton = &self.automaton;
        let row = automaton.reductions.get(automaton.state(state).reductions);
        row.iter()
            .map(|&(rule, set)| (rule, automaton.sets.get(set)))
    }

    /// The rule that a generated parser reduces by in this state without looking at a token, because
    /// the state has no other action. A bad token is still refused before it is shifted.
    pub fn default_reduction(&self, grammar: &Grammar, state: StateId) -> Option<RuleId> {
        let mut reductions = self.reductions(state);
        let is_alone = reductions.len() == 1
            && self.shifts(state).is_empty()
            && self.errors(state).is_empty()
            && !self.accepts(state)
            && !self.may_split(grammar, state);
        // Default reductions are not tried beforehand, so nothing would stop them going round a cycle.
        let (rule, _) = reductions
            .next()
            .filter(|it| is_alone && !grammar.is_on_cycle(it.0))?;
        // Packing gives a state the number of its default reduction, unless the rule is empty. Gotos
        // could not be found by that number.
        (grammar.rule(rule).rhs.is_empty() || self.gotos(state).is_empty()).then_some(rule)
    }

    /// The terminals that `%nonassoc` makes errors, sorted. No default reduction may cover them.
    pub fn errors(&self, state: StateId) -> &[TerminalId] {
        self.record.errors.get(self.record.rows[state.index()].1)
    }

    /// Whether the action on `$` is to accept.
    pub fn accepts(&self, state: StateId) -> bool {
        self.automaton.state(state).accepts
    }

    /// The conflicts that precedence did not settle, sorted by state and then terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.record.conflicts
    }

    /// The conflicts of which the parser tries every side. There are none without `%glr`. A conflict on
    /// `error` is settled as usual, since recovery follows one stack.
    pub fn splits<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = &'a Conflict> {
        (self.conflicts().iter()).filter(|it| self.is_split(grammar, it))
    }

    /// The position among the [`conflicts`](Self::conflicts) of the split in a cell, if it has one.
    pub fn split(&self, grammar: &Grammar, state: StateId, terminal: TerminalId) -> Option<usize> {
        grammar.glr()?;
        let found = (self.conflicts())
            .binary_search_by_key(&(state, terminal), |it| (it.state, it.terminal));
        found
            .ok()
            .filter(|&it| self.is_split(grammar, &self.conflicts()[it]))
    }

    fn is_split(&self, grammar: &Grammar, conflict: &Conflict) -> bool {
        grammar.glr().is_some()
            && Some(conflict.terminal) != grammar.error_terminal()
            && !self.errors(conflict.state).contains(&conflict.terminal)
    }

    fn may_split(&self, grammar: &Grammar, state: StateId) -> bool {
        grammar.glr().is_some()
            && self
                .conflicts()
                .binary_search_by_key(&state, |it| it.state)
                .is_ok()
    }

    /// The numbers that `%expect` and `%expect-rr` are compared with.
    pub fn counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for conflict in self.conflicts() {
            counts.shift_reduce += usize::from(conflict.shift.is_some());
            counts.reduce_reduce += conflict.rules.len() - 1;
        }
        counts
    }

    /// What precedence settled in a state, sorted by terminal and then rule.
    pub fn decisions(&self, state: StateId) -> impl ExactSizeIterator<Item = Decision> + Clone {
        let shared = self.record.decisions.get(self.record.rows[state.index()].0);
        shared.iter().map(move |decision| Decision {
            state,
            terminal: decision.terminal,
            rule: decision.rule,
            outcome: decision.outcome,
        })
    }

    /// The state's core. An LALR state merges the canonical LR(1) states that have its core.
    pub fn core(&self, state: StateId) -> CoreId {
        self.automaton.core(state)
    }

    /// The kernel items, in rule order.
    pub fn kernel(&self, state: StateId) -> Vec<Item> {
        self.automaton.kernel(state)
    }

    /// The kernel, and then the items that closure adds, in rule order.
    #[cfg(feature = "study")]
    pub fn items(&self, grammar: &Grammar, state: StateId) -> Vec<Item> {
        self.automaton.items(grammar, state)
    }

    /// The lookaheads of each of [`items`](Self::items) before any conflict was settled, under
    /// LALR, IELR and canonical LR(1). Under the other methods only reductions have lookaheads.
    #[cfg(feature = "study")]
    pub fn lookaheads(&self, grammar: &Grammar, state: StateId) -> Option<Vec<TerminalSet>> {
        self.automaton.lookaheads(grammar, state)
    }

    /// The shifts and gotos, in the order in which their symbols follow the dot.
    #[cfg(feature = "study")]
    pub fn transitions(&self, state: StateId) -> Vec<(Symbol, StateId)> {
        self.automaton.transitions(state)
    }
}
