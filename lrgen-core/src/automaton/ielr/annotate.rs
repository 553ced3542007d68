//! Carries each inadequacy back to the states whose lookaheads decide it.

use super::annotation::{Annotation, Annotations, Contribution};
use crate::automaton::flow::Flows;
use crate::automaton::inadequacy::Inadequacies;
use crate::automaton::item::ItemId;
use crate::automaton::limit::{Budget, TooManyStates};
use crate::automaton::precedence::Resolver;
use crate::automaton::rows::Rows;
use crate::automaton::states::{Automaton, StateId};
use crate::gather::{Gather, Push};
use crate::grammar::digraph::Relation;
use crate::grammar::set_pool::SetId;
use crate::grammar::{Grammar, Rule, RuleId, TerminalId};
use crate::hash::Set;
use crate::order::Order;

/// Annotates the LALR automaton.
pub(super) fn annotate(
    automaton: &mut Automaton,
    grammar: &Grammar,
    resolver: &Resolver<'_>,
    flows: &mut Flows,
    budget: &mut Budget<'_>,
) -> Result<Annotations, TooManyStates> {
    let state_count = automaton.states.len();
    let predecessors = Relation::new(state_count, |pairs| {
        for state in 0..state_count {
            automaton.visit_successors(StateId::new(state), |to| pairs.add(to.index(), state));
        }
    });
    let certain = certain_lookaheads(automaton, grammar);
    let mut annotator = Annotator {
        automaton,
        resolver,
        flows,
        budget,
        annotations: Annotations {
            by_state: vec![Vec::new(); state_count],
            positions: Rows::new(),
            certain,
        },
        known: Set::default(),
        pending: Vec::new(),
    };
    let mut inadequacies = Inadequacies::new(grammar.terminals().len());
    for state in (0..state_count).map(StateId::new) {
        let contributions = inadequacies.find(annotator.automaton, state, annotator.budget)?;
        for inadequacy in contributions.chunk_by(|left, right| left.0 == right.0) {
            annotator.annotate_manifestation(state, inadequacy)?;
        }
    }
    while let Some((state, annotation)) = annotator.pending.pop() {
        for &predecessor in predecessors.of(state.index()) {
            annotator.annotate_predecessor(
                &annotation,
                state,
                StateId::new(predecessor as usize),
            )?;
        }
        annotator.annotations.by_state[state.index()].push(annotation);
    }
    Ok(annotator.annotations)
}

/// For each rule, terminals that are lookaheads of its items in every canonical state: those that
/// can be shifted after each goto on its left-hand side.
fn certain_lookaheads(automaton: &mut Automaton, grammar: &Grammar) -> Vec<SetId> {
    let mut by_lhs = vec![None; grammar.nonterminals().len()];
    let mut is_seen = vec![false; automaton.states.len()];
    for state in &automaton.states {
        for &(lhs, target) in automaton.gotos.get(state.gotos) {
            if !std::mem::replace(&mut is_seen[target.index()], true) {
                let read = automaton.read_sets[target.index()];
                let common = by_lhs[lhs.index()].get_or_insert(read);
                *common = automaton.sets.intersection(*common, read);
            }
        }
    }
    let certain = |rule: &Rule| by_lhs[rule.lhs.index()].unwrap_or(SetId::EMPTY);
    grammar.rules().iter().gather_map(certain)
}

struct Annotator<'a, 'b> {
    automaton: &'a mut Automaton,
    resolver: &'a Resolver<'a>,
    flows: &'a mut Flows,
    budget: &'a mut Budget<'b>,
    annotations: Annotations,
    known: Set<(StateId, Annotation)>,
    /// The annotations that have yet to be carried to the predecessors of their states.
    pending: Vec<(StateId, Annotation)>,
}

impl Annotator<'_, '_> {
    /// Annotates the state that has the inadequacy.
    fn annotate_manifestation(
        &mut self,
        state: StateId,
        inadequacy: &[(TerminalId, RuleId)],
    ) -> Result<(), TooManyStates> {
        let terminal = inadequacy[0].0;
        let mut reductions = Vec::new();
        for &(_, rule) in inadequacy {
            let item = self.automaton.items.last(rule);
            let contribution = self.contribution(state, terminal, &[item])?;
            reductions.push_some(contribution.map(|contribution| (rule, contribution)));
        }
        let shifts = self.automaton.accepts_on(state, terminal)
            || self.automaton.shift(state, terminal).is_some();
        self.add(
            state,
            Annotation {
                terminal,
                shifts,
                reductions,
            },
        )
    }

    /// Restates an annotation of `state` in terms of the kernel of `predecessor`.
    fn annotate_predecessor(
        &mut self,
        annotation: &Annotation,
        state: StateId,
        predecessor: StateId,
    ) -> Result<(), TooManyStates> {
        let mut reductions = Vec::new();
        for &(rule, contribution) in &annotation.reductions {
            let Contribution::Potential(positions) = contribution else {
                reductions.push((rule, contribution));
                continue;
            };
            let kernel = self.automaton.kernel_ids(state);
            let positions = self.annotations.positions.get(positions).iter();
            let items: Vec<_> = positions.gather_map(|&it| kernel[it as usize].before());
            let contribution = self.contribution(predecessor, annotation.terminal, &items)?;
            reductions.push_some(contribution.map(|contribution| (rule, contribution)));
        }
        self.add(
            predecessor,
            Annotation {
                reductions,
                ..*annotation
            },
        )
    }

    /// The contribution of a reduction that is made if one of `items` has the lookahead `terminal`.
    /// It is `None` if none of them ever has.
    fn contribution(
        &mut self,
        state: StateId,
        terminal: TerminalId,
        items: &[ItemId],
    ) -> Result<Option<Contribution>, TooManyStates> {
        let mut positions = Vec::new();
        for &item in items {
            let certain = self.annotations.certain(self.automaton, item);
            if self.automaton.sets.get(certain).contains(terminal) {
                return Ok(Some(Contribution::Always));
            }
            let flow = self
                .flows
                .of_item(self.automaton, state, item, self.budget)?;
            let sets = &self.automaton.sets;
            if sets.get(flow.always_follows).contains(terminal) {
                return Ok(Some(Contribution::Always));
            }
            let kernel = self.automaton.state(state).lookaheads;
            let kernel = self.automaton.lookaheads.get(kernel);
            let inherited = self.flows.positions.get(flow.follow_kernel_items);
            self.budget.spend(1 + inherited.len())?;
            let is_possible =
                |&&position: &&u32| sets.get(kernel[position as usize]).contains(terminal);
            positions.push_all(inherited.iter().filter(is_possible).copied());
        }
        positions.order();
        positions.dedup();
        let row = self.annotations.positions.intern(&positions);
        Ok((!positions.is_empty()).then_some(Contribution::Potential(row)))
    }

    fn add(&mut self, state: StateId, annotation: Annotation) -> Result<(), TooManyStates> {
        let size = annotation.reductions.len();
        let contributions = annotation.reductions.iter().map(|reduction| reduction.1);
        let potential = contributions
            .filter(|&it| it != Contribution::Always)
            .count();
        self.budget.spend(4 + size + size * potential / 16)?;
        if !annotation.is_split_stable(self.resolver)
            && self.known.insert((state, annotation.clone()))
        {
            self.pending.push((state, annotation));
            self.budget.spend(8 + size)?;
        }
        Ok(())
    }
}
