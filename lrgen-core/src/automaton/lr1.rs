//! Canonical LR(1) (Knuth, 1965).
//!
//! No LR(1) closure is ever taken. A state is an LR(0) core and a lookahead set for each kernel
//! item, and each core is compiled once into a [`Plan`] that gives the successors' sets.

use super::flow::{Flow, Flows};
use super::limit::{Budget, TooManyStates};
use super::rows::{RowId, Rows};
use super::states::{Automaton, CoreId, State, StateId};
use crate::gather::Gather;
use crate::grammar::set_pool::SetId;
use crate::grammar::{NonterminalId, RuleId, TerminalId};
use crate::hash::Map;
use crate::hash_index::{HashIndex, mix};
use crate::order::Order;

/// Replaces the LR(0) states of `automaton` by the canonical LR(1) states.
pub(super) fn split(
    automaton: &mut Automaton,
    budget: &mut Budget<'_>,
) -> Result<(), TooManyStates> {
    budget.start_splitting();
    let mut flows = Flows::new(automaton);
    let mut shapes = Rows::new();
    let plans = (0..automaton.states.len())
        .map(|core| {
            Plan::new(
                automaton,
                StateId::new(core),
                &mut flows,
                &mut shapes,
                budget,
            )
        })
        .gather_ok()?;
    let mut builder = Builder {
        cores: std::mem::take(&mut automaton.states),
        flows,
        index: HashIndex::new(),
        shift_keys: Rows::new(),
        shift_rows: vec![RowId::EMPTY],
        values: Vec::new(),
        lookaheads: Vec::new(),
        shifts: Vec::new(),
        gotos: Vec::new(),
        reductions: Vec::new(),
    };
    let end = automaton.sets.singleton(TerminalId::END);
    for start in 0..automaton.start_count {
        builder.lookaheads = vec![end];
        builder.find_or_add_state(automaton, CoreId::new(start));
    }
    let mut next = 0;
    while next < automaton.states.len() {
        let plan = &plans[automaton.states[next].core.index()];
        let work = builder.expand(automaton, StateId::new(next), plan);
        budget.count_states(automaton.states.len())?;
        budget.spend(work)?;
        budget.check(automaton.cost())?;
        next += 1;
    }
    Ok(())
}

/// One transition of a core.
struct Transition {
    /// Its place among the shifts and then the gotos.
    position: usize,
    target: CoreId,
    /// For each kernel item of the target, which of the plan's flows gives its lookaheads.
    sources: Box<[u32]>,
}

/// What all the states with one core have in common.
struct Plan {
    /// The distinct flows that are needed. Those that shifts need come first.
    flows: Vec<Flow>,
    shift_flow_count: usize,
    /// Two states have the same shifts if this and the values of the shifts' flows are equal.
    shift_shape: RowId,
    /// In textbook order, so that new states get their textbook numbers.
    transitions: Vec<Transition>,
    /// Which of `transitions` are gotos.
    goto_transitions: Vec<usize>,
    /// Each rule with the flow of its lookaheads.
    reductions: Vec<(RuleId, u32)>,
    /// How many sets are read to evaluate all the flows.
    work: usize,
}

impl Plan {
    fn new(
        automaton: &mut Automaton,
        state: StateId,
        flows: &mut Flows,
        shapes: &mut Rows<u32>,
        budget: &mut Budget<'_>,
    ) -> Result<Self, TooManyStates> {
        let slot_flows = flows.of(automaton, state, budget)?;
        let mut distinct = Vec::new();
        let mut numbers = Map::default();
        let mut slot_numbers = vec![None; slot_flows.len()];
        let mut number = |slot: usize| {
            *slot_numbers[slot].get_or_insert_with(|| {
                *numbers.entry(slot_flows[slot]).or_insert_with(|| {
                    distinct.push(slot_flows[slot]);
                    distinct.len() as u32 - 1
                })
            })
        };
        let mut transitions = Vec::new();
        automaton.visit_successors(state, |target| {
            let kernel = automaton.kernel_ids(target).iter();
            let sources = kernel.map(|&item| number(flows.slots.source(automaton, item)));
            transitions.push(Transition {
                position: transitions.len(),
                target: automaton.core(target),
                sources: sources.gather().into(),
            });
        });
        let rules = automaton.reductions.get(automaton.state(state).reductions);
        let reductions = rules
            .iter()
            .gather_map(|&(rule, _)| (rule, number(flows.slots.of_reduction(automaton, rule))));

        let shift_count = automaton.shifts(state).len();
        let mut shape = vec![automaton.state(state).shifts.index() as u32];
        shape.extend(
            transitions[..shift_count]
                .iter()
                .flat_map(|transition| &transition.sources),
        );
        transitions.order_by_key(|it| automaton.textbook_rank(StateId::new(it.target.index())));
        budget.spend(4 * transitions.len())?;
        let is_goto = |&transition: &usize| transitions[transition].position >= shift_count;
        let inherited = |flow: &Flow| 1 + flows.positions.get(flow.follow_kernel_items).len();
        Ok(Self {
            shift_flow_count: shape[1..].iter().max().map_or(0, |&last| last as usize + 1),
            shift_shape: shapes.intern(&shape),
            goto_transitions: (0..transitions.len()).gather_if(is_goto),
            work: distinct.iter().map(inherited).sum(),
            flows: distinct,
            transitions,
            reductions,
        })
    }
}

struct Builder {
    /// The LR(0) states.
    cores: Vec<State>,
    flows: Flows,
    /// Finds a state by its core and lookaheads.
    index: HashIndex,
    /// A cache of shift rows. A key is a plan's shift shape with the values of its flows, and
    /// `shift_rows` has the row for each key. With hundreds of keywords, this saves most of the
    /// work.
    shift_keys: Rows<u32>,
    shift_rows: Vec<RowId>,
    /// The value of each flow in the current state.
    values: Vec<SetId>,
    /// The kernel lookaheads of the successor that is being looked up.
    lookaheads: Vec<SetId>,
    shifts: Vec<(TerminalId, StateId)>,
    gotos: Vec<(NonterminalId, StateId)>,
    reductions: Vec<(RuleId, SetId)>,
}

impl Builder {
    /// Fills in a state's transitions and reductions, and says how much work that was.
    fn expand(&mut self, automaton: &mut Automaton, id: StateId, plan: &Plan) -> usize {
        let mut state = *automaton.state(id);
        let kernel = automaton.lookaheads.get(state.lookaheads);
        self.values.clear();
        for &flow in &plan.flows {
            let value = self.flows.evaluate(flow, kernel, &mut automaton.sets);
            self.values.push(value);
        }
        let mut work = plan.work;

        let mut key = vec![plan.shift_shape.index() as u32];
        let shift_values = &self.values[..plan.shift_flow_count];
        key.extend(shift_values.iter().map(|set| set.index() as u32));
        let key = self.shift_keys.intern(&key).index();
        let shift_count = automaton.shifts(id).len();
        automaton.gotos(id).clone_into(&mut self.gotos);
        if key == self.shift_rows.len() {
            automaton.shifts(id).clone_into(&mut self.shifts);
            for transition in &plan.transitions {
                let target = self.goto(automaton, transition, &mut work);
                match transition.position.checked_sub(shift_count) {
                    None => self.shifts[transition.position].1 = target,
                    Some(position) => self.gotos[position].1 = target,
                }
            }
            self.shift_rows.push(automaton.shifts.intern(&self.shifts));
        } else {
            for &transition in &plan.goto_transitions {
                let transition = &plan.transitions[transition];
                self.gotos[transition.position - shift_count].1 =
                    self.goto(automaton, transition, &mut work);
            }
        }
        state.shifts = self.shift_rows[key];
        state.gotos = automaton.gotos.intern(&self.gotos);

        self.reductions.clear();
        for &(rule, flow) in &plan.reductions {
            self.reductions.push((rule, self.values[flow as usize]));
        }
        state.reductions = automaton.reductions.intern(&self.reductions);
        automaton.states[id.index()] = state;
        work + plan.reductions.len() + shift_count / 16
    }

    /// GOTO of the current state. The sets that it copies are counted in `work`.
    #[inline(always)]
    fn goto(
        &mut self,
        automaton: &mut Automaton,
        transition: &Transition,
        work: &mut usize,
    ) -> StateId {
        self.lookaheads.clear();
        let values = self.values.as_slice();
        let mut item = 0;
        while item < transition.sources.len() {
            self.lookaheads
                .push(values[transition.sources[item] as usize]);
            item += 1;
        }
        *work += item;
        self.find_or_add_state(automaton, transition.target)
    }

    /// The state with this core and `self.lookaheads`. Until a new one is expanded, it
    /// has the rows of its core.
    fn find_or_add_state(&mut self, automaton: &mut Automaton, core: CoreId) -> StateId {
        let lookaheads = automaton.lookaheads.intern(&self.lookaheads);
        let states = automaton.states.as_slice();
        let hash = mix(0, (core.index() as u64) << 32 | lookaheads.index() as u64);
        let id = self.index.number(hash, |id| {
            states[id].core.index() == core.index()
                && states[id].lookaheads.index() == lookaheads.index()
        });
        if id == states.len() {
            automaton.states.push(State {
                lookaheads,
                ..self.cores[core.index()]
            });
        }
        StateId::new(id)
    }
}
