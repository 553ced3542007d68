//! Lookaheads for given states: LR(0), SLR(1), NQLALR(1) and LALR(1).
//!
//! LALR follows DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
//! Follow of a goto is its Read set, together with Follow of each goto that it *includes*. The
//! lookaheads of a reduction are Follow of the gotos in its *lookback*. There are two departures:
//!
//! - They close the direct reads over the *reads* relation. Here `read_set` takes the same set from
//!   FIRST, so that relation is never built.
//! - They find *lookback* and *includes* by walking each rule from each goto. Here every kernel
//!   item is a node too, and `add_lookback` makes edges that go back over one symbol. A pair of
//!   theirs is then a path of these edges. The walks share their edges, so the graph is no larger
//!   than the item sets, and one run of Digraph gives the lookaheads of the kernel items as well.

use super::item::ItemId;
use super::limit::{Budget, TooManyStates};
use super::slots::Slots;
use super::states::{Automaton, CoreId, StateId};
use crate::gather::Gather;
use crate::grammar::digraph::{Pairs, Relation};
use crate::grammar::set_pool::SetId;
use crate::grammar::{FirstSets, Grammar, RuleId, TerminalId};

/// Reduces on every terminal that a sentence can hold.
pub(super) fn lr0(automaton: &mut Automaton, grammar: &Grammar) {
    for (index, terminal) in grammar.terminals().iter().enumerate() {
        if terminal.used {
            automaton.sets.insert(TerminalId::new(index));
        }
    }
    let all = automaton.sets.finish();
    assign_by_rule(automaton, |_| all);
}

/// Reduces on FOLLOW of the left-hand side.
pub(super) fn slr(automaton: &mut Automaton, grammar: &Grammar, first_sets: &FirstSets) {
    let follow = first_sets.follow(grammar, &mut automaton.sets);
    assign_by_rule(automaton, |rule| follow[grammar.rule(rule).lhs.index()]);
}

fn assign_by_rule(automaton: &mut Automaton, lookahead: impl Fn(RuleId) -> SetId) {
    for state in &mut automaton.states {
        let rules = automaton.reductions.get(state.reductions).iter();
        let row: Vec<_> = rules.gather_map(|&(rule, _)| (rule, lookahead(rule)));
        state.reductions = automaton.reductions.intern(&row);
    }
}

/// Read of any goto that leads to `core`: the terminals that can be shifted next, perhaps after
/// reductions of empty rules. That is FIRST of what follows the dots in the kernel.
pub(super) fn read_set(automaton: &mut Automaton, core: CoreId) -> SetId {
    for item in automaton.kernels.get(core.row()) {
        let tail_first: SetId = automaton.items.facts[item.index()].tail_first;
        automaton.sets.add(tail_first);
    }
    automaton.sets.finish()
}

/// Gives exact lookaheads to the kernel items and reductions. States may share a core.
pub(super) fn lalr(automaton: &mut Automaton, budget: &Budget<'_>) -> Result<(), TooManyStates> {
    let nodes = Nodes::new(automaton);
    let mut sets = vec![SetId::EMPTY; nodes.count];
    let end = automaton.sets.singleton(TerminalId::END);
    for start in 0..automaton.start_count {
        sets[nodes.firsts[start]] = end;
    }
    nodes.visit_gotos(automaton, |node, target| {
        sets[node] = automaton.read_sets[automaton.core(target).index()];
    });
    let relation = nodes.lookback_with(automaton, 0, |state, slots, pairs| {
        let first = nodes.firsts[state.index()];
        slots.visit_includes(automaton, state, |goto, source| {
            pairs.add(first + goto, first + source);
        });
    });
    nodes.solve(automaton, &relation, &mut sets, budget)?;
    for state in 0..automaton.states.len() {
        let kernel_len = automaton.kernel_ids(StateId::new(state)).len();
        let row = &sets[nodes.firsts[state]..][..kernel_len];
        automaton.states[state].lookaheads = automaton.lookaheads.intern(row);
    }
    Ok(())
}

/// Takes Follow of a goto to be all that its target can shift or reduce on. That forgets where the
/// goto came from, which is the mistake that the paper describes in its section 5.
pub(super) fn nqlalr(automaton: &mut Automaton, budget: &Budget<'_>) -> Result<(), TooManyStates> {
    let nodes = Nodes::new(automaton);
    // Each state is a node too, after the slots.
    let mut sets = vec![SetId::EMPTY; nodes.count];
    for state in &automaton.states {
        for &(terminal, _) in automaton.shifts.get(state.shifts) {
            automaton.sets.insert(terminal);
        }
        if state.accepts {
            automaton.sets.insert(TerminalId::END);
        }
        sets.push(automaton.sets.finish());
        budget.check(automaton.cost())?;
    }
    let relation = nodes.lookback_with(automaton, automaton.states.len(), |state, slots, pairs| {
        let first = nodes.firsts[state.index()];
        let first_goto = first + automaton.kernel_ids(state).len();
        for (position, (_, target)) in automaton.gotos(state).iter().enumerate() {
            pairs.add(first_goto + position, nodes.count + target.index());
        }
        for &(rule, _) in automaton.reductions.get(automaton.state(state).reductions) {
            let reduction = first + slots.of_reduction(automaton, rule);
            pairs.add(nodes.count + state.index(), reduction);
        }
    });
    nodes.solve(automaton, &relation, &mut sets, budget)
}

/// The slots of all states, numbered one after another.
struct Nodes {
    /// The node of each state's first slot.
    firsts: Box<[usize]>,
    count: usize,
}

impl Nodes {
    fn new(automaton: &Automaton) -> Self {
        let mut count = 0;
        let first = |state| {
            let first = count;
            count += automaton.slot_count(StateId::new(state));
            first
        };
        let firsts = (0..automaton.states.len()).gather_map(first).into();
        Self { firsts, count }
    }

    fn visit_gotos(&self, automaton: &Automaton, mut visit: impl FnMut(usize, StateId)) {
        for (state, first) in self.firsts.iter().enumerate() {
            let state = StateId::new(state);
            let first_goto = first + automaton.kernel_ids(state).len();
            for (position, &(_, target)) in automaton.gotos(state).iter().enumerate() {
                visit(first_goto + position, target);
            }
        }
    }

    /// The *lookback* edges of every state, and the edges that `more` adds for it.
    fn lookback_with(
        &self,
        automaton: &Automaton,
        extra_nodes: usize,
        more: impl Fn(StateId, &Slots, &mut Pairs),
    ) -> Relation {
        let mut slots = Slots::new(automaton);
        let states = (0..automaton.states.len()).map(StateId::new);
        let kernels: Vec<_> = states.clone().gather_map(|it| automaton.kernel_ids(it));
        Relation::new(self.count + extra_nodes, |pairs| {
            for state in states.clone() {
                slots.load(automaton, state);
                self.add_lookback(automaton, state, &slots, &kernels, pairs);
                more(state, &slots, pairs);
            }
        })
    }

    /// Relates each kernel item `A → α X • β` of a successor to the slot of `A → α • X β` in
    /// `state`. If `α` is empty that slot is the goto on `A`, so the paths from a complete item end
    /// at the gotos that its reduction looks back to.
    fn add_lookback(
        &self,
        automaton: &Automaton,
        state: StateId,
        slots: &Slots,
        kernels: &[&[ItemId]],
        pairs: &mut Pairs,
    ) {
        let first: usize = self.firsts[state.index()];
        automaton.visit_successors(state, |target| {
            let kernel: &[ItemId] = kernels[target.index()];
            let mut item: usize = 0;
            while item < kernel.len() {
                let source: usize = first + slots.source(automaton, kernel[item]);
                pairs.add(self.firsts[target.index()] + item, source);
                item += 1;
            }
        });
    }

    /// Runs Digraph to close `sets` over `relation`, and gives each reduction the set of its slot.
    fn solve(
        &self,
        automaton: &mut Automaton,
        relation: &Relation,
        sets: &mut [SetId],
        budget: &Budget<'_>,
    ) -> Result<(), TooManyStates> {
        relation.try_components(&mut |members| {
            relation.close_component(members, sets, &mut automaton.sets);
            budget.check(automaton.sets.cost())
        })?;
        let mut slots = Slots::new(automaton);
        let mut row = Vec::new();
        for (index, first) in self.firsts.iter().enumerate() {
            slots.load(automaton, StateId::new(index));
            row.clear();
            for &(rule, _) in automaton.reductions.get(automaton.states[index].reductions) {
                row.push((rule, sets[first + slots.of_reduction(automaton, rule)]));
            }
            automaton.states[index].reductions = automaton.reductions.intern(&row);
        }
        Ok(())
    }
}
