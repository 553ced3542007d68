//! The packed automaton as a graph: what can lie beneath a state, and where nesting can start.

use lrgen_core::automaton::StateId;
use lrgen_core::gather::{Gather, Push};
use lrgen_core::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use lrgen_core::order::Order;
use lrgen_core::table::{self, Table};

use crate::machine::{Machine, Reduction};

/// How many states [`Graph::never_meets`] looks at before it says no.
const MAX_VISITS: usize = 200;

/// A state by its packed number. See [`Numbering`](crate::machine::Numbering).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct State(pub(super) usize);

/// An entry of the packed ACTION table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Shift(State),
    Reduce(Reduction),
    Accept,
    Error,
    /// A conflict under `%glr`, which is left to the tables.
    Split,
}

pub(super) struct Graph<'a> {
    pub(super) grammar: &'a Grammar,
    table: &'a Table,
    machine: &'a Machine,
    /// By state, those with a transition to it, ascending.
    predecessors: Vec<Vec<State>>,
    /// By state, whether it starts a nested phrase. Every cycle of transitions has such a state.
    pub(super) nests: Vec<bool>,
    symbols: Vec<Option<Symbol>>,
    /// By terminal, whether some state splits on it.
    splits: Vec<bool>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table, machine: &'a Machine) -> Self {
        let mut graph: Self = Self {
            grammar,
            table,
            machine,
            predecessors: vec![Vec::new(); machine.numbering.reduce],
            nests: Vec::new(),
            symbols: machine.numbering.accessing_symbols(grammar, table),
            splits: vec![false; grammar.terminals().len()],
        };
        for conflict in table.splits(grammar) {
            graph.splits[conflict.terminal.index()] = true;
        }
        for (number, &unpacked) in machine.numbering.stacked.iter().enumerate() {
            let from: State = State(number);
            let mut targets: Vec<State> = Vec::new();
            for &(terminal, to) in table.shifts(unpacked) {
                match graph.action(from, terminal) {
                    Action::Shift(to) => targets.push(to),
                    Action::Split => targets.push(State(machine.numbering.state(to))),
                    _ => {}
                }
            }
            targets.push_all(
                table
                    .gotos(unpacked)
                    .iter()
                    .filter_map(|it| graph.goto(from, it.0)),
            );
            for to in targets {
                let known: &mut Vec<State> = &mut graph.predecessors[to.0];
                known.push_some((known.last() != Some(&from)).then_some(from));
            }
        }
        graph.nests = feedback_vertices(&graph.predecessors);
        graph
    }

    fn unpacked(&self, state: State) -> StateId {
        self.machine.numbering.stacked[state.0]
    }

    /// The state in which each start symbol's parser reads its first token.
    pub(super) fn first_states(&self) -> Vec<State> {
        let settle = |index: usize| {
            let mut states: Vec<State> =
                vec![State(self.machine.numbering.state(self.table.start(index)))];
            for _ in 0..MAX_VISITS {
                let Some(reduction) = self.default_reduction(*states.last()?) else {
                    return states.pop();
                };
                states.truncate(states.len() - reduction.length);
                states.push(self.goto(*states.last()?, reduction.lhs)?);
            }
            None
        };
        (0..self.grammar.starts().len()).gather_some(settle)
    }

    pub(super) fn default_reduction(&self, state: State) -> Option<Reduction> {
        let numbering = &self.machine.numbering;
        Some(numbering.reductions[state.0.checked_sub(numbering.reading)?])
    }

    /// What the tables do in a state that has no default reduction. They may reduce on a bad token.
    pub(super) fn action(&self, state: State, terminal: TerminalId) -> Action {
        let numbering = &self.machine.numbering;
        match self.machine.actions.get(numbering, state.0, terminal) {
            entry if entry < numbering.reduce => Action::Shift(State(entry)),
            entry if entry < numbering.accept() => {
                Action::Reduce(numbering.reductions[entry - numbering.reduce])
            }
            entry if entry == numbering.accept() => Action::Accept,
            entry if entry >= numbering.first_split() => Action::Split,
            _ => Action::Error,
        }
    }

    pub(super) fn shift_count(&self, state: State) -> usize {
        self.table.shifts(self.unpacked(state)).len()
    }

    /// Whether such a state has an action on a terminal before packing.
    pub(super) fn expects(&self, state: State, terminal: TerminalId) -> bool {
        self.table.action(self.unpacked(state), terminal) != table::Action::Error
    }

    pub(super) fn goto(&self, state: State, nonterminal: NonterminalId) -> Option<State> {
        let from: StateId = self.unpacked(state);
        let to: StateId = self.table.goto(from, nonterminal)?;
        Some(State(self.machine.numbering.shortcut(self.table, from, to)))
    }

    /// The symbol on top of the stack in a state, if that is known.
    pub(super) fn symbol(&self, state: State) -> Option<Symbol> {
        self.symbols[state.0]
    }

    /// The one state that can lie beneath `state`, if there is only one.
    pub(super) fn only_predecessor(&self, state: State) -> Option<State> {
        match self.predecessors[state.0][..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// The states that can lie `distance` symbols beneath the top, if `known` are the topmost.
    pub(super) fn beneath(&self, known: &[State], distance: usize) -> Vec<State> {
        let mut states: Vec<State> = vec![known[(known.len() - 1).saturating_sub(distance)]];
        for _ in known.len() - 1..distance {
            let mut lower: Vec<State> = Vec::new();
            for state in states {
                lower.extend_from_slice(&self.predecessors[state.0]);
            }
            lower.order();
            lower.dedup();
            states = lower;
        }
        states
    }

    /// Whether a token fits, whatever lies beneath the states that are known.
    pub(super) fn always_takes(&self, known: &[State], terminal: TerminalId) -> bool {
        self.never_meets(known, terminal, &[Action::Error, Action::Split])
    }

    /// Whether the reductions on a token could lead to a conflict.
    pub(super) fn may_split(&self, known: &[State], terminal: TerminalId) -> bool {
        self.splits[terminal.index()] && !self.never_meets(known, terminal, &[Action::Split])
    }

    fn never_meets(&self, known: &[State], terminal: TerminalId, actions: &[Action]) -> bool {
        let mut reached: Vec<Vec<State>> = vec![known.to_vec()];
        let mut next: usize = 0;
        while let Some(known) = reached.get(next).filter(|_| next < MAX_VISITS).cloned() {
            next += 1;
            let top: State = known[known.len() - 1];
            let action = || self.action(top, terminal);
            let reduction: Reduction = match self
                .default_reduction(top)
                .map_or_else(action, Action::Reduce)
            {
                Action::Reduce(reduction) => reduction,
                action if actions.contains(&action) => return false,
                _ => continue,
            };
            let lower: &[State] = &known[..known.len().saturating_sub(reduction.length + 1)];
            for exposed in self.beneath(&known, reduction.length) {
                let after = self
                    .goto(exposed, reduction.lhs)
                    .map(|it| [lower, &[exposed, it]].concat());
                reached.push_some(after.filter(|it| !reached.contains(it)));
            }
        }
        next == reached.len()
    }

    /// Whether recovery may hold back the default reduction of the topmost known state.
    pub(super) fn may_wait(&self, known: &[State], reduction: Reduction) -> bool {
        let Some(error) = self
            .grammar
            .error_terminal()
            .filter(|_| reduction.is_open_ended)
        else {
            return false;
        };
        let shifts_error = |state: State| {
            self.default_reduction(state).is_none()
                && matches!(self.action(state, error), Action::Shift(_))
        };
        (1..reduction.length).any(|it| self.beneath(known, it).into_iter().any(shifts_error))
            && !self.always_takes(known, error)
    }
}

/// Some vertices without which a graph has no cycle. It is the greedy method: drop the vertices that
/// nothing leads to, and whenever there are none, take the one that most lead to.
fn feedback_vertices(predecessors: &[Vec<State>]) -> Vec<bool> {
    let mut successors: Vec<Vec<usize>> = vec![Vec::new(); predecessors.len()];
    for (vertex, sources) in predecessors.iter().enumerate() {
        for source in sources {
            successors[source.0].push(vertex);
        }
    }
    let mut incoming: Vec<usize> = predecessors.iter().gather_map(Vec::len);
    let mut free: Vec<usize> = (0..incoming.len()).gather_if(|&it| incoming[it] == 0);
    let mut taken: Vec<bool> = vec![false; incoming.len()];
    loop {
        while let Some(vertex) = free.pop() {
            for &next in &successors[vertex] {
                if incoming[next] == 1 {
                    free.push(next);
                }
                incoming[next] = incoming[next].saturating_sub(1);
            }
        }
        // A vertex that leads nowhere is on no cycle, however many lead to it.
        let left = (0..incoming.len()).filter(|&it| incoming[it] > 0 && !successors[it].is_empty());
        let Some(vertex) = left.max_by_key(|&it| incoming[it]) else {
            return taken;
        };
        (taken[vertex], incoming[vertex]) = (true, 0);
        free.push(vertex);
    }
}
