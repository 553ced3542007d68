//! The subset construction (Rabin and Scott, 1959).
//!
//! A subset lists the nodes of each lexeme together. Those of a lazy lexeme stand in order of
//! preference and end at its accepting node, which gives the `regex` crate's leftmost-first match.
//!
//! The *seeds* of a state are the nodes that one class of characters leads to, before the
//! ε-closure.
//!
//! A subset that holds look-aheads gives a *fork*. Further states read on from it until all its tests are
//! decided, and so lead to the subset that it would have been had their results been known.

use std::rc::Rc;

use super::alphabet::{Alphabet, ClassId};
use super::definition::{LexemeId, LexerDefinition};
use super::dfa::{Lexer, LexerStateId, Role, State};
use super::limits::{Exceeded, Limit};
use super::look_ahead::{FAILS, HOLDS, TestId, Tests};
use super::nfa::{Nfa, Node, NodeId};
use crate::gather::{Gather, Push};
use crate::hash::Map;
use crate::order::Order;

pub(super) fn determinise(nfa: &Nfa, definition: &LexerDefinition) -> Result<Lexer, Exceeded> {
    let (alphabet, members) = Alphabet::new(&nfa.sets)?;
    let lexemes = &definition.lexemes;
    let tests: Tests = Tests::new(nfa, &members, alphabet.class_count())?;
    let mut builder = Builder {
        nfa,
        definition,
        lazy: lexemes.iter().gather_map(|it| it.pattern.is_lazy()),
        subsets: Vec::new(),
        ids: Map::default(),
        id_of_lone_seed: vec![None; nfa.nodes.len() * tests.context_count],
        tests,
        open_tests: Vec::new(),
        tested_ids: Map::default(),
        at_line_start: false,
        visited_in: vec![0; nfa.nodes.len()],
        states: Vec::new(),
        steps: 0,
    };
    builder.state_of(&[], 0, None);

    let mut entries = vec![Vec::new(); definition.modes.len()];
    for (lexeme, &entry) in lexemes.iter().zip(&nfa.entries) {
        entries[lexeme.mode.index()].push(entry);
    }
    let mut starts: Vec<[LexerStateId; 2]> = vec![[LexerStateId::DEAD; 2]; entries.len()];
    for at_line_start in [false, true] {
        builder.at_line_start = at_line_start;
        for (start, entries) in starts.iter_mut().zip(&entries) {
            start[usize::from(at_line_start)] = builder.state_of(entries, 0, None);
        }
    }
    let transitions = builder.explore(&members, alphabet.class_count())?;
    Ok(Lexer {
        definition: definition.clone(),
        alphabet,
        starts,
        transitions,
        states: builder.states,
    })
}

/// What tells apart the states that have tests: a fork's subset, or else the fork that is read ahead for,
/// and the tests.
type Tested = (Vec<NodeId>, Option<LexerStateId>, Vec<TestId>);

struct Builder<'a> {
    nfa: &'a Nfa,
    definition: &'a LexerDefinition,
    /// By lexeme.
    lazy: Vec<bool>,
    subsets: Vec<Rc<[NodeId]>>,
    ids: Map<Rc<[NodeId]>, LexerStateId>,
    tests: Tests,
    /// By state, what is left of the test of each look-ahead in its subset.
    open_tests: Vec<Vec<TestId>>,
    tested_ids: Map<Tested, LexerStateId>,
    /// Whether `^` holds. Only the closures of start states meet one.
    at_line_start: bool,
    /// For each node and context, the state that is its ε-closure, if known. Most transitions out of a keyword
    /// reach only one node, that of the identifier, so this saves most closures.
    id_of_lone_seed: Vec<Option<LexerStateId>>,
    /// For each node, the value of `steps` at the start of the last closure that met it.
    visited_in: Vec<usize>,
    states: Vec<State>,
    steps: usize,
}

impl Builder<'_> {
    fn explore(
        &mut self,
        members: &[Vec<ClassId>],
        class_count: usize,
    ) -> Result<Vec<LexerStateId>, Exceeded> {
        let mut transitions = Vec::new();
        let mut seeds = vec![Vec::new(); class_count];
        let mut index = 0;
        while index < self.subsets.len() {
            let subset = Rc::clone(&self.subsets[index]);
            if let (Role::Ahead(_), Some(fork)) =
                (self.states[index].role, self.states[index].parent)
            {
                for column in 0..class_count {
                    transitions.push(self.look_further(fork, index, column));
                    self.check_limits(&subset, class_count)?;
                }
                let at_end: LexerStateId = self.look_further(fork, index, class_count);
                self.states[index].role = Role::Ahead(at_end);
                index += 1;
                continue;
            }
            for node in subset.iter() {
                if let Node::Consume(set, next) = self.nfa.nodes[node.index()] {
                    for class in &members[set.index()] {
                        seeds[class.index()].push(next);
                    }
                    self.steps += members[set.index()].len();
                    self.check_limits(&subset, class_count)?;
                }
            }
            let parent = Some(LexerStateId::new(index));
            for (class, seeds) in seeds.iter_mut().enumerate() {
                transitions.push(match seeds[..] {
                    [] => LexerStateId::DEAD,
                    [seed] => self.state_of_lone_seed(seed, self.tests.contexts[class], parent),
                    _ => {
                        self.check_limits(&subset, class_count)?;
                        self.state_of(seeds, self.tests.contexts[class], parent)
                    }
                });
                seeds.clear();
            }
            self.check_limits(&subset, class_count)?;
            index += 1;
        }
        Ok(transitions)
    }

    fn check_limits(&self, subset: &[NodeId], class_count: usize) -> Result<(), Exceeded> {
        let limit = if !Limit::States.allows(self.states.len()) {
            Limit::States
        } else if !Limit::Cells.allows(self.states.len() * class_count) {
            Limit::Cells
        } else if !Limit::Steps.allows(self.steps) {
            Limit::Steps
        } else {
            return Ok(());
        };
        let owner = |node: &NodeId| self.nfa.owners[node.index()];
        let busiest = subset
            .chunk_by(|a, b| owner(a) == owner(b))
            .max_by_key(|nodes| nodes.len());
        let lexeme = busiest.map_or(LexemeId::new(0), |nodes| owner(&nodes[0]));
        Err(Exceeded { limit, lexeme })
    }

    fn state_of_lone_seed(
        &mut self,
        seed: NodeId,
        context: usize,
        parent: Option<LexerStateId>,
    ) -> LexerStateId {
        let key: usize = seed.index() * self.tests.context_count + context;
        let id = match self.id_of_lone_seed[key] {
            Some(id) => id,
            None => self.state_of(&[seed], context, parent),
        };
        self.id_of_lone_seed[key] = Some(id);
        id
    }

    /// `context` is that of the character which led to the seeds.
    fn state_of(
        &mut self,
        seeds: &[NodeId],
        context: usize,
        parent: Option<LexerStateId>,
    ) -> LexerStateId {
        let subset = self.epsilon_closure(seeds);
        if let Some(&id) = self.ids.get(&subset[..]) {
            return id;
        }
        let mut tests: Vec<TestId> = Vec::new();
        for &node in &subset {
            if self.nfa.nodes[node.index()].is_test() {
                tests.push(self.tests.of(node, context));
            }
        }
        let (id, state) = (
            LexerStateId::new(self.states.len()),
            self.describe(&subset, parent),
        );
        if tests.is_empty() {
            let subset: Rc<[NodeId]> = subset.into();
            self.ids.insert(Rc::clone(&subset), id);
            self.add(state, subset, tests);
            return id;
        }
        let key = (subset.clone(), None, tests.clone());
        let known: LexerStateId = *self.tested_ids.entry(key).or_insert(id);
        if known == id {
            self.add(state, subset.into(), Vec::new());
            let first: LexerStateId = self.look_ahead(id, tests);
            (
                self.states[id.index()].role,
                self.states[id.index()].matches,
            ) = (Role::Fork(first), Vec::new());
        }
        known
    }

    fn add(&mut self, state: State, subset: Rc<[NodeId]>, tests: Vec<TestId>) {
        self.states.push(state);
        self.subsets.push(subset);
        self.open_tests.push(tests);
    }

    /// Where the state at `index`, which looks ahead for `fork`, goes on a column of the tests.
    fn look_further(&mut self, fork: LexerStateId, index: usize, column: usize) -> LexerStateId {
        let tests = self.open_tests[index].iter();
        self.look_ahead(fork, tests.gather_map(|&it| self.tests.after(it, column)))
    }

    /// The state in which this much is left of a fork's tests.
    fn look_ahead(&mut self, fork: LexerStateId, tests: Vec<TestId>) -> LexerStateId {
        self.steps += 10 + tests.len();
        let key = (Vec::new(), Some(fork), tests);
        if let Some(&id) = self.tested_ids.get(&key) {
            return id;
        }
        let subset: Rc<[NodeId]> = Rc::clone(&self.subsets[fork.index()]);
        let mut id: LexerStateId = LexerStateId::new(self.states.len());
        if key.2.iter().all(|&it| it == HOLDS || it == FAILS) {
            let (mut results, mut seeds) = (key.2.iter(), Vec::new());
            for &node in subset.iter() {
                if !self.nfa.nodes[node.index()].is_test() {
                    seeds.push(node);
                } else if results.next() == Some(&HOLDS) {
                    seeds.push(self.nfa.exits[self.nfa.owners[node.index()].index()]);
                }
            }
            id = self.state_of(&seeds, 0, Some(fork));
            self.states[fork.index()].results.push(id);
        } else {
            let mut state: State = self.describe(&[], Some(fork));
            state.role = Role::Ahead(id);
            self.add(state, subset, key.2.clone());
        }
        self.tested_ids.insert(key, id);
        id
    }

    fn epsilon_closure(&mut self, seeds: &[NodeId]) -> Vec<NodeId> {
        self.steps += 1;
        let stamp = self.steps;
        let owners = &self.nfa.owners;
        let mut subset = Vec::new();
        let mut pending: Vec<NodeId> = Vec::new();
        for seeds in seeds.chunk_by(|a, b| owners[a.index()] == owners[b.index()]) {
            let lazy = self.lazy[owners[seeds[0].index()].index()];
            let first = subset.len();
            pending.extend(seeds.iter().rev());
            while let Some(node) = pending.pop() {
                // A node costs about three times as much as a seed, since it is sorted and hashed
                // later.
                self.steps += 3;
                if std::mem::replace(&mut self.visited_in[node.index()], stamp) == stamp {
                    continue;
                }
                match self.nfa.nodes[node.index()] {
                    Node::Split(preferred, other) => {
                        pending.push(other);
                        pending.push(preferred);
                    }
                    Node::Accept if lazy => {
                        subset.push(node);
                        pending.clear();
                    }
                    Node::LineStart(next) => pending.push_some(self.at_line_start.then_some(next)),
                    _ => subset.push(node),
                }
            }
            if !lazy {
                subset[first..].sort_unstable();
            }
        }
        subset
    }

    fn describe(&self, subset: &[NodeId], parent: Option<LexerStateId>) -> State {
        let owner = |node: &NodeId| self.nfa.owners[node.index()];
        let lexeme = |id: LexemeId| &self.definition.lexemes[id.index()];
        let accepting = |node: &&NodeId| matches!(self.nfa.nodes[node.index()], Node::Accept);
        let mut matches: Vec<LexemeId> = subset.iter().filter(accepting).gather_map(owner);
        matches.order_by_key(|&id| !lexeme(id).pattern.is_literal);
        let mut only_soft = Vec::new();
        if subset.iter().all(|node| lexeme(owner(node)).soft) {
            only_soft = subset.iter().gather_map(owner);
            only_soft.dedup();
        }
        State {
            matches,
            only_soft,
            parent,
            role: Role::Plain,
            results: Vec::new(),
        }
    }
}
