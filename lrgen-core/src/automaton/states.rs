//! How an automaton is stored.

use super::item::{ItemId, Items};
use super::rows::{Entry, RowId, Rows, id_entry};
use crate::gather::Gather;
use crate::grammar::set_pool::{SetId, SetPool};
use crate::grammar::{NonterminalId, RuleId, TerminalId};
use crate::id::define_id;

pub use lrgen_engine::id::StateId;

define_id! {
    /// A kernel without its lookaheads. For one grammar, it means the same under every method.
    pub CoreId
}

impl CoreId {
    /// Kernels are stored in the order of the LR(0) states, after the empty row.
    #[inline(always)]
    pub(super) fn row(self) -> RowId {
        RowId::new(self.index() + 1)
    }
}

id_entry!(ItemId);
id_entry!(SetId);
id_entry!(TerminalId);
id_entry!((TerminalId, StateId));
id_entry!((NonterminalId, StateId));
id_entry!((RuleId, SetId));

/// One state, as a row in each of the automaton's pools.
#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    pub(crate) core: CoreId,
    pub(crate) shifts: RowId,
    pub(crate) gotos: RowId,
    pub(crate) reductions: RowId,
    /// A set for each kernel item, or nothing if the method's items have no lookaheads.
    pub(crate) lookaheads: RowId,
    pub(crate) accepts: bool,
}

/// The states of an LR parser, before precedence has settled any conflict.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(crate) states: Vec<State>,
    /// Each sorted by terminal.
    pub(crate) shifts: Rows<(TerminalId, StateId)>,
    /// Each sorted by nonterminal.
    pub(crate) gotos: Rows<(NonterminalId, StateId)>,
    /// Each sorted by rule. Start rules are never reduced.
    pub(crate) reductions: Rows<(RuleId, SetId)>,
    pub(crate) sets: SetPool,
    pub(crate) start_count: usize,
    pub(super) lookaheads: Rows<SetId>,
    /// Each sorted.
    pub(super) kernels: Rows<ItemId>,
    pub(super) items: Items,
    /// For each core, the Read set of the gotos that lead to it.
    pub(super) read_sets: Vec<SetId>,
}

impl Automaton {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The state's core.
    #[inline(always)]
    pub fn core(&self, state: StateId) -> CoreId {
        self.state(state).core
    }

    /// The transitions on terminals, sorted by terminal.
    #[inline(always)]
    pub fn shifts(&self, state: StateId) -> &[(TerminalId, StateId)] {
        self.shifts.get(self.state(state).shifts)
    }

    /// The transitions on nonterminals, sorted by nonterminal.
    #[inline(always)]
    pub fn gotos(&self, state: StateId) -> &[(NonterminalId, StateId)] {
        self.gotos.get(self.state(state).gotos)
    }

    #[inline(always)]
    pub(crate) fn state(&self, state: StateId) -> &State {
        &self.states.as_slice()[state.index()]
    }

    #[inline(always)]
    pub(super) fn kernel_ids(&self, state: StateId) -> &[ItemId] {
        self.kernels.get(self.core(state).row())
    }

    /// Visits the target of each shift, and then of each goto.
    #[inline(always)]
    pub(crate) fn visit_successors(&self, state: StateId, mut visit: impl FnMut(StateId)) {
        let shifts = self.shifts(state);
        let mut position = 0;
        while position < shifts.len() {
            visit(shifts[position].1);
            position += 1;
        }
        for &(_, target) in self.gotos(state) {
            visit(target);
        }
    }

    /// What the pools hold, in the units of the limit on table size.
    pub(crate) fn cost(&self) -> usize {
        let transitions = self.shifts.cost() + self.gotos.cost();
        transitions + self.reductions.cost() + self.lookaheads.cost() + self.sets.cost()
    }

    /// The states that the start states lead to, in ascending order.
    pub(crate) fn reachable(&self) -> Vec<StateId> {
        let is_reached = &mut *vec![false; self.states.len()];
        let is_row_seen = &mut *vec![false; self.shifts.len()];
        let mut unvisited: Vec<_> = (0..self.start_count).gather_map(StateId::new);
        is_reached[..self.start_count].fill(true);
        while let Some(state) = unvisited.pop() {
            let mut reach = |target: StateId| {
                if !is_reached[target.index()] {
                    is_reached[target.index()] = true;
                    unvisited.push(target);
                }
            };
            if std::mem::replace(&mut is_row_seen[self.state(state).shifts.index()], true) {
                self.gotos(state).iter().for_each(|goto| reach(goto.1));
            } else {
                self.visit_successors(state, reach);
            }
        }
        let reached = (0..self.states.len()).filter(|&state| is_reached[state]);
        reached.gather_map(StateId::new)
    }

    /// Keeps only these states, in this order. No transition may lead from them to another.
    pub(crate) fn renumber(&mut self, order: &[StateId]) {
        let mut numbers = vec![StateId::new(0); self.states.len()];
        for (number, state) in order.iter().enumerate() {
            numbers[state.index()] = StateId::new(number);
        }
        self.states = order.iter().gather_map(|&state| *self.state(state));
        let shifts = self.states.iter_mut().map(|state| &mut state.shifts);
        self.shifts = renumber_rows(&self.shifts, shifts, &numbers);
        let gotos = self.states.iter_mut().map(|state| &mut state.gotos);
        self.gotos = renumber_rows(&self.gotos, gotos, &numbers);
    }
}

/// A pool of just the rows `used`, with their targets replaced by `numbers`.
fn renumber_rows<'a, S: Copy>(
    old: &Rows<(S, StateId)>,
    used: impl Iterator<Item = &'a mut RowId>,
    numbers: &[StateId],
) -> Rows<(S, StateId)>
where
    (S, StateId): Entry,
{
    let mut new = Rows::new();
    let mut moved = vec![None; old.len()];
    for id in used {
        let move_row = || new.intern(&redirect(old.get(*id), numbers));
        *id = *moved[id.index()].get_or_insert_with(move_row);
    }
    new
}

/// The transitions of `row`, with each target replaced by its entry in `targets`.
pub(super) fn redirect<S: Copy>(row: &[(S, StateId)], targets: &[StateId]) -> Box<[(S, StateId)]> {
    let mut row = Box::<[_]>::from(row);
    let mut position = 0;
    while position < row.len() {
        row[position].1 = targets[row[position].1.index()];
        position += 1;
    }
    row
}
