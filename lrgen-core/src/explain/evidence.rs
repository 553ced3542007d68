//! Finds the best pair of examples for a conflict, within a budget of steps.

use super::counted::CountedConflict;
use super::graph::Graph;
use super::pair::Pair;
use super::paths::{Failure, Paths, Taker};
use super::sketch::Sketch;
use super::unify::{Attempt, Unifier};
use super::yields::Yields;
use crate::automaton::{Automaton, StateId};
use crate::gather::{Gather, Push};
use crate::grammar::{Grammar, Method, RuleId, TerminalId};
use crate::table::{Action, Conflict, Table};

/// How many of the rules that compete with one side are tried.
const MAX_COMPETING_RULES: usize = 3;
/// Less than this is not worth starting a search with.
const MIN_ALLOWANCE: usize = 400;
/// The rounds of the search: whether precedence is ignored, and what the steps left are divided by.
/// An ambiguity that the parser really meets is the better example, so it gets the first chances.
const ROUNDS: [(bool, usize); 5] = [(false, 64), (false, 8), (true, 16), (false, 2), (true, 1)];
/// The steps for finding a second stack to guide a search.
const GUIDE_STEPS: usize = 5_000;
/// Longer sentences are not compared.
const MAX_COMPARED_NODES: usize = 2_000;

/// How much two examples have in common, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// No sentence takes one of the sides.
    OneSided,
    /// No stack allows both sides: the table has merged states.
    Merged,
    /// No stack that allows both sides was found, but there may be one.
    Unknown,
    /// They agree up to and including the lookahead.
    SameStart,
    SameSentence,
}

#[derive(Clone)]
pub(super) struct Evidence {
    pub(super) actions: [Action; 2],
    pub(super) likeness: Likeness,
    pub(super) sketches: [Option<Sketch>; 2],
}

impl Evidence {
    /// What is known without a search.
    pub(super) fn none(counted: CountedConflict<'_>) -> Self {
        Self {
            actions: counted.actions(),
            likeness: Likeness::Unknown,
            sketches: [None, None],
        }
    }
}

/// Two actions, and a stack for each that any sentence takes.
struct Stacks {
    actions: [Action; 2],
    likeness: Likeness,
    stacks: [Option<Vec<StateId>>; 2],
}

/// What is known of one conflict in one graph.
struct Survey {
    best: Stacks,
    /// The searches that may still find an ambiguity.
    attempts: Vec<Attempt>,
    /// How many rounds have failed.
    rounds: usize,
}

/// The searches in one graph.
struct Searcher<'a> {
    paths: Paths<'a>,
    unifier: Unifier,
}

pub(super) struct Finder<'a> {
    table: &'a Table,
    settled: Searcher<'a>,
    /// Ignores precedence. It is made when first needed, and only if precedence decides anything.
    plain: Option<Searcher<'a>>,
    lacks_plain: bool,
    /// Under a weaker method: tells at once that a lookahead follows a reduction in no sentence.
    lalr: Option<Automaton>,
    max_states: usize,
}

impl<'a> Finder<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table, max_states: usize) -> Self {
        let is_weak = matches!(table.method(), Method::Lr0 | Method::Slr | Method::Nqlalr);
        let lalr = || Automaton::build(grammar, Method::Lalr, max_states, &mut |_| {}).ok();
        Self {
            table,
            settled: Searcher::new(grammar, Graph::Settled(table)),
            plain: None,
            lacks_plain: table.states().any(|it| table.decisions(it).len() > 0),
            lalr: is_weak.then(lalr).flatten(),
            max_states,
        }
    }

    pub(super) fn yields(&self) -> &Yields<'a> {
        &self.settled.paths.yields
    }

    /// The work is taken from `budget`.
    pub(super) fn find(&mut self, counted: CountedConflict<'_>, budget: &mut usize) -> Evidence {
        let Conflict {
            state, terminal, ..
        } = *counted.conflict;
        let is_open = |action| self.is_open(state, terminal, action);
        let pairs = counted
            .competing_rules()
            .iter()
            .map(|&it| counted.actions_against(it));
        let open = pairs.filter(|pair| pair.iter().all(|&it| is_open(it)));
        let pairs: Vec<_> = open.take(MAX_COMPETING_RULES).gather();
        if pairs.is_empty() {
            return self.one_sided(counted);
        }
        let mut settled = self.settled.survey(state, terminal, &pairs, budget);
        let mut plain = None;
        for (ignores_precedence, divisor) in ROUNDS {
            let found = if !ignores_precedence {
                self.settled.unify(&mut settled, divisor, budget)
            } else if let Some((searcher, state)) = self.plain_state(state) {
                let survey = || searcher.survey(state, terminal, &pairs, budget);
                let survey = plain.get_or_insert_with(survey);
                searcher.unify(survey, divisor, budget)
            } else if divisor == 1 {
                self.settled.unify(&mut settled, divisor, budget)
            } else {
                None
            };
            if let Some(evidence) = found {
                return evidence;
            }
        }
        let settled = self.settled.sketch(settled.best, terminal);
        match (plain, &mut self.plain) {
            (Some(plain), Some(searcher)) if plain.best.likeness > settled.likeness => {
                searcher.sketch(plain.best, terminal)
            }
            // Precedence may have cut off every sentence of one side or of both.
            (Some(plain), Some(searcher)) if settled.likeness == Likeness::OneSided => {
                searcher.sketch(plain.best, terminal)
            }
            _ => settled,
        }
    }

    /// Whether some sentence takes `action`, as far as can be told without a search.
    fn is_open(&self, state: StateId, lookahead: TerminalId, action: Action) -> bool {
        let (Some(lalr), Action::Reduce(rule)) = (&self.lalr, action) else {
            return true;
        };
        let state = lalr.state(StateId::new(self.table.core(state).index()));
        let reductions = lalr.reductions.get(state.reductions);
        let position = reductions.binary_search_by_key(&rule, |it| it.0);
        position.is_ok_and(|it| lalr.sets.get(reductions[it].1).contains(lookahead))
    }

    fn one_sided(&mut self, counted: CountedConflict<'_>) -> Evidence {
        let Conflict {
            state, terminal, ..
        } = *counted.conflict;
        let is_open = |&rule: &RuleId| self.is_open(state, terminal, Action::Reduce(rule));
        let competitor = counted.competing_rules().iter().copied().find(is_open);
        let actions = competitor.map_or(counted.actions(), |it| counted.actions_against(it));
        let sketches = actions.map_both(|action| {
            self.is_open(state, terminal, action).then_some(())?;
            self.settled.example(state, terminal, action).or_else(|| {
                let (searcher, state) = self.plain_state(state)?;
                searcher.example(state, terminal, action)
            })
        });
        Evidence {
            actions,
            likeness: Likeness::OneSided,
            sketches,
        }
    }

    /// The searcher that ignores precedence, and the number that a state of the table has there.
    fn plain_state(&mut self, state: StateId) -> Option<(&mut Searcher<'a>, StateId)> {
        let paths = &self.settled.paths;
        if std::mem::take(&mut self.lacks_plain) {
            let method = self.table.method();
            let automaton = Automaton::build(paths.grammar, method, self.max_states, &mut |_| {});
            let graph = Graph::Plain(Box::new(automaton.ok()?));
            self.plain = Some(Searcher::new(paths.grammar, graph));
        }
        let plain = self.plain.as_mut()?;
        let stack = paths.stack(state, &[]);
        let step = |below, &above| plain.paths.graph.successor(below, paths.symbol(above));
        let state = stack[1..].iter().try_fold(stack[0], step)?;
        Some((plain, state))
    }
}

impl<'a> Searcher<'a> {
    fn new(grammar: &'a Grammar, graph: Graph<'a>) -> Self {
        let paths = Paths::new(grammar, graph);
        Self {
            unifier: Unifier::new(&paths),
            paths,
        }
    }

    fn example(&mut self, state: StateId, lookahead: TerminalId, action: Action) -> Option<Sketch> {
        let stack = self.paths.find_any_stack(state, lookahead, action)?;
        Some(Sketch::new(&mut self.paths, &stack, lookahead, action))
    }

    /// Looks for stacks for each of `pairs`, of which there is at least one.
    fn survey(
        &mut self,
        state: StateId,
        lookahead: TerminalId,
        pairs: &[[Action; 2]],
        budget: &mut usize,
    ) -> Survey {
        let mut best: Option<Stacks> = None;
        let mut attempts = Vec::new();
        for &actions in pairs {
            let found = self.stacks(state, lookahead, actions, budget);
            if found.likeness == Likeness::SameStart {
                attempts.push_all([found.stacks[0].clone(), None].map_both(|guide| Attempt {
                    state,
                    lookahead,
                    actions,
                    guide,
                }));
            }
            if best.as_ref().is_none_or(|it| found.likeness > it.likeness) {
                best = Some(found);
            }
        }
        let best = best.expect("there is a pair");
        Survey {
            best,
            attempts,
            rounds: 0,
        }
    }

    /// A stack for each action, the same for both if that can be.
    fn stacks(
        &mut self,
        state: StateId,
        lookahead: TerminalId,
        actions: [Action; 2],
        budget: &mut usize,
    ) -> Stacks {
        let stacks = actions.map_both(|action| self.paths.find_any_stack(state, lookahead, action));
        let shared = match (&stacks, actions[0]) {
            ([Some(first), Some(second)], Action::Reduce(_)) if first != second => {
                let found = self
                    .paths
                    .find_stack(state, lookahead, &actions, Taker::Any, budget);
                found.map_err(|failure| match failure {
                    Failure::Impossible => Likeness::Merged,
                    Failure::OutOfSteps => Likeness::Unknown,
                })
            }
            // Any stack allows the shift.
            ([Some(_), Some(second)], _) => Ok(second.clone()),
            _ => Err(Likeness::OneSided),
        };
        let (likeness, stacks) = match shared {
            Ok(stack) => (Likeness::SameStart, [Some(stack.clone()), Some(stack)]),
            Err(likeness) => (likeness, stacks),
        };
        Stacks {
            actions,
            likeness,
            stacks,
        }
    }

    /// On the cheapest stack, the lookahead may belong to an unrelated item after the reduction.
    /// This adds a stack on which the same item takes it on both sides, as with an operator or an
    /// `else`.
    fn add_guide(&mut self, attempts: &mut Vec<Attempt>) {
        let Some(mut attempt) = attempts.last().cloned() else {
            return;
        };
        let [Action::Shift(_), reduction] = attempt.actions else {
            return;
        };
        let mut budget = GUIDE_STEPS;
        let found = self.paths.find_stack(
            attempt.state,
            attempt.lookahead,
            &[reduction],
            Taker::Same,
            &mut budget,
        );
        attempt.guide = found.ok();
        if attempt.guide.is_some() && attempts.iter().all(|it| it.guide != attempt.guide) {
            attempts.insert(0, attempt);
        }
    }

    /// One round of the search for an ambiguity.
    fn unify(
        &mut self,
        survey: &mut Survey,
        divisor: usize,
        budget: &mut usize,
    ) -> Option<Evidence> {
        if survey.rounds == 1 {
            self.add_guide(&mut survey.attempts);
        }
        survey.rounds += 1;
        let allowance = (*budget / divisor / survey.attempts.len().max(1)).max(MIN_ALLOWANCE);
        for attempt in std::mem::take(&mut survey.attempts) {
            let granted = allowance.min(*budget);
            let mut left = granted;
            let result = self.unifier.unify(&self.paths, &attempt, &mut left);
            *budget -= granted - left;
            match result {
                Ok(trail) => {
                    let sketch =
                        |side| Sketch::from_trail(&mut self.paths, attempt.state, &trail, side);
                    return Some(Evidence {
                        actions: attempt.actions,
                        likeness: Likeness::SameSentence,
                        sketches: [0, 1].map_both(sketch).map(Some),
                    });
                }
                Err(Failure::OutOfSteps) => survey.attempts.push(attempt),
                Err(Failure::Impossible) => {}
            }
        }
        None
    }

    /// The cheapest sentence on each stack. By luck they may be one sentence.
    fn sketch(&mut self, found: Stacks, lookahead: TerminalId) -> Evidence {
        let sketches = [0, 1].map_both(|side| {
            let stack = found.stacks[side].as_ref()?;
            Some(Sketch::new(
                &mut self.paths,
                stack,
                lookahead,
                found.actions[side],
            ))
        });
        let sentence = |side: usize| {
            let example = sketches[side]
                .as_ref()?
                .expand(&self.paths.yields, MAX_COMPARED_NODES);
            Some(example?.tokens)
        };
        let is_lucky = found.likeness == Likeness::SameStart
            && sentence(0).is_some_and(|it| Some(it) == sentence(1));
        Evidence {
            actions: found.actions,
            likeness: if is_lucky {
                Likeness::SameSentence
            } else {
                found.likeness
            },
            sketches,
        }
    }
}
