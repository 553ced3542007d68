//! Splits each state into *isocores*, which are copies with the same core. Lookaheads may share an
//! isocore only if they are *compatible*: they agree on the dominant contribution of each
//! annotation.

use super::annotation::{Annotation, Annotations, Contribution};
use super::worklist::Worklist;
use crate::automaton::flow::{Flow, Flows};
use crate::automaton::limit::{Budget, TooManyStates};
use crate::automaton::precedence::{Dominant, Resolver};
use crate::automaton::rows::RowId;
use crate::automaton::states::{Automaton, StateId, redirect};
use crate::gather::Gather;
use crate::grammar::set_pool::{SetId, SetPool};
use crate::hash::Map;

/// Splits the states of the LALR automaton, and says whether any needed it. Each original keeps
/// its number and is the first of its copies.
pub(super) fn split_states(
    automaton: &mut Automaton,
    annotations: &Annotations,
    resolver: &Resolver<'_>,
    flows: &mut Flows,
    budget: &mut Budget<'_>,
) -> Result<bool, TooManyStates> {
    let originals = (0..automaton.states.len()).map(StateId::new);
    let filters: Vec<_> = originals
        .clone()
        .gather_map(|it| lookahead_set_filters(automaton, annotations, it));
    let routes = originals
        .clone()
        .map(|it| routes(automaton, it, &filters, flows, budget));
    let routes = routes.gather_ok()?;
    let mut splitter = Splitter {
        annotations,
        resolver,
        copies: originals
            .clone()
            .gather_map(|it| Isocore::new(automaton, annotations, it)),
        isocores: originals.clone().gather_map(|original| vec![original]),
        chosen: Map::default(),
        stale: Worklist::default(),
    };
    for state in originals.filter(|it| filters[it.index()].is_empty()) {
        splitter.stale.insert(state);
    }
    for start in (0..automaton.start_count).map(StateId::new) {
        let end = automaton.lookaheads.get(automaton.state(start).lookaheads);
        splitter.copies[start.index()].lookaheads = end.to_vec();
        splitter.stale.insert(start);
    }
    while let Some(state) = splitter.stale.pop_first() {
        let routes = &routes[splitter.copies[state.index()].original.index()];
        let mut redirects = Vec::new();
        for route in routes {
            let own = &splitter.copies[state.index()].lookaheads;
            let mut incoming = vec![SetId::EMPTY; filters[route.target.index()].len()];
            for &(position, flow) in &route.flows {
                let all = flows.evaluate(flow, own, &mut automaton.sets);
                let wanted = filters[route.target.index()][position];
                incoming[position] = automaton.sets.intersection(all, wanted);
            }
            budget.spend(incoming.len())?;
            let isocore = splitter.compute_state(automaton, route.target, &incoming, budget)?;
            if isocore != route.target {
                redirects.push((route.target, isocore));
            }
        }
        splitter.copies[state.index()].redirects = redirects;
        budget.count_states(splitter.copies.len())?;
        budget.check(automaton.cost())?;
    }
    let has_split = splitter.copies.len() > automaton.states.len();
    if has_split {
        install(automaton, &splitter.copies, budget)?;
    }
    Ok(has_split)
}

/// For each kernel item, the lookaheads that annotations ask about; or nothing if there are none.
fn lookahead_set_filters(
    automaton: &mut Automaton,
    annotations: &Annotations,
    state: StateId,
) -> Vec<SetId> {
    if annotations.by_state[state.index()].is_empty() {
        return Vec::new();
    }
    let mut asked = vec![Vec::new(); automaton.kernel_ids(state).len()];
    for annotation in &annotations.by_state[state.index()] {
        for &(_, contribution) in &annotation.reductions {
            if let Contribution::Potential(positions) = contribution {
                for &position in annotations.positions.get(positions) {
                    asked[position as usize].push(annotation.terminal);
                }
            }
        }
    }
    let set = |terminals: Vec<_>| {
        terminals
            .into_iter()
            .for_each(|it| automaton.sets.insert(it));
        automaton.sets.finish()
    };
    asked.into_iter().gather_map(set)
}

/// A transition to a state with annotations.
struct Route {
    target: StateId,
    /// The target's kernel items that annotations ask about, and where their lookaheads come from.
    flows: Vec<(usize, Flow)>,
}

fn routes(
    automaton: &mut Automaton,
    state: StateId,
    filters: &[Vec<SetId>],
    flows: &mut Flows,
    budget: &mut Budget<'_>,
) -> Result<Vec<Route>, TooManyStates> {
    let mut routes = Vec::new();
    automaton.visit_successors(state, |target| {
        if !filters[target.index()].is_empty() {
            let flows = Vec::new();
            routes.push(Route { target, flows });
        }
    });
    for route in &mut routes {
        for (position, &wanted) in filters[route.target.index()].iter().enumerate() {
            if wanted != SetId::EMPTY {
                let item = automaton.kernel_ids(route.target)[position].before();
                route
                    .flows
                    .push((position, flows.of_item(automaton, state, item, budget)?));
            }
        }
    }
    Ok(routes)
}

/// One copy of an LALR state.
struct Isocore {
    original: StateId,
    is_reached: bool,
    /// For each kernel item, the lookaheads that have come from predecessors. It starts with the
    /// certain ones, which the predecessors' filters leave out.
    lookaheads: Vec<SetId>,
    /// The dominant contribution of each annotation. Once there is one, it never changes.
    dominants: Vec<Option<Dominant>>,
    /// Which copy to go to, for each successor where that is not the original.
    redirects: Vec<(StateId, StateId)>,
}

impl Isocore {
    fn new(automaton: &Automaton, annotations: &Annotations, original: StateId) -> Self {
        Self {
            original,
            is_reached: false,
            lookaheads: (automaton.kernel_ids(original).iter())
                .gather_map(|&item| annotations.certain(automaton, item)),
            dominants: vec![None; annotations.by_state[original.index()].len()],
            redirects: Vec::new(),
        }
    }

    fn is_compatible(&self, dominants: &[Option<Dominant>]) -> bool {
        let mut pairs = self.dominants.iter().zip(dominants);
        pairs.all(|(own, other)| own.is_none() || other.is_none() || own == other)
    }

    /// Adds compatible lookaheads. Says whether the isocore is newly reached or has gained any, in
    /// which case its successors must be computed again.
    fn merge(
        &mut self,
        incoming: &[SetId],
        dominants: &[Option<Dominant>],
        sets: &mut SetPool,
    ) -> bool {
        for (own, &other) in self.dominants.iter_mut().zip(dominants) {
            *own = own.or(other);
        }
        let mut has_changed = !std::mem::replace(&mut self.is_reached, true);
        for (own, &other) in self.lookaheads.iter_mut().zip(incoming) {
            let union = sets.union(*own, other);
            has_changed |= std::mem::replace(own, union) != union;
        }
        has_changed
    }
}

struct Splitter<'a> {
    annotations: &'a Annotations,
    resolver: &'a Resolver<'a>,
    copies: Vec<Isocore>,
    /// The copies of each original.
    isocores: Vec<Vec<StateId>>,
    /// The isocore that was chosen for an original and a row of incoming lookaheads. It stays
    /// compatible with them, since its dominant contributions never change.
    chosen: Map<(StateId, RowId), StateId>,
    /// The copies whose lookaheads have yet to be passed on.
    stale: Worklist,
}

impl Splitter<'_> {
    /// Merges `incoming` into the first compatible isocore of `original`, or else into a new one.
    fn compute_state(
        &mut self,
        automaton: &mut Automaton,
        original: StateId,
        incoming: &[SetId],
        budget: &mut Budget<'_>,
    ) -> Result<StateId, TooManyStates> {
        let key = (original, automaton.lookaheads.intern(incoming));
        if let Some(&isocore) = self.chosen.get(&key) {
            return Ok(isocore);
        }
        let dominant = |annotation: &Annotation| {
            annotation.dominant_contribution(self.resolver, |_, positions| {
                let mut positions = self.annotations.positions.get(positions).iter();
                positions.any(|&it| {
                    automaton
                        .sets
                        .get(incoming[it as usize])
                        .contains(annotation.terminal)
                })
            })
        };
        let annotations = &self.annotations.by_state[original.index()];
        let dominants: Vec<_> = annotations.iter().gather_map(dominant);
        let isocores = &mut self.isocores[original.index()];
        budget.spend(dominants.len() + isocores.len() * (4 + dominants.len()) / 8)?;
        let is_compatible = |other: &StateId| self.copies[other.index()].is_compatible(&dominants);
        let isocore = isocores
            .iter()
            .copied()
            .find(is_compatible)
            .unwrap_or_else(|| {
                let copy = StateId::new(self.copies.len());
                self.copies
                    .push(Isocore::new(automaton, self.annotations, original));
                isocores.push(copy);
                copy
            });
        if self.copies[isocore.index()].merge(incoming, &dominants, &mut automaton.sets) {
            self.stale.insert(isocore);
        }
        self.chosen.insert(key, isocore);
        Ok(isocore)
    }
}

/// Makes a state of each copy.
fn install(
    automaton: &mut Automaton,
    copies: &[Isocore],
    budget: &mut Budget<'_>,
) -> Result<(), TooManyStates> {
    let mut states = Vec::with_capacity(copies.len());
    let mut targets: Vec<_> = (0..automaton.states.len()).gather_map(StateId::new);
    for copy in copies {
        let mut state = *automaton.state(copy.original);
        if states.len() >= targets.len() {
            let mut item_count = 0;
            automaton.visit_successors(copy.original, |it| {
                item_count += automaton.kernel_ids(it).len()
            });
            budget.spend(item_count)?;
        }
        if !copy.redirects.is_empty() {
            for &(original, isocore) in &copy.redirects {
                targets[original.index()] = isocore;
            }
            state.shifts = automaton
                .shifts
                .intern(&redirect(automaton.shifts(copy.original), &targets));
            state.gotos = automaton
                .gotos
                .intern(&redirect(automaton.gotos(copy.original), &targets));
            for &(original, _) in &copy.redirects {
                targets[original.index()] = original;
            }
        }
        states.push(state);
    }
    automaton.states = states;
    Ok(())
}
