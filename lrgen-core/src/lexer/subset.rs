//! The subset construction (Rabin and Scott, 1959).
//!
//! A subset lists the nodes of each lexeme together. Those of a lazy lexeme stand in order of
//! preference and end at its accepting node, which gives the `regex` crate's leftmost-first match.
//!
//! The *seeds* of a state are the nodes that one class of characters leads to, before the
//! ε-closure.

use std::rc::Rc;

use super::alphabet::{Alphabet, ClassId};
use super::definition::{LexemeId, LexerDefinition};
use super::dfa::{Lexer, LexerStateId, State};
use super::limits::{Exceeded, Limit};
use super::nfa::{Nfa, Node, NodeId};
use crate::gather::Gather;
use crate::hash::Map;
use crate::order::Order;

pub(super) fn determinise(nfa: &Nfa, definition: &LexerDefinition) -> Result<Lexer, Exceeded> {
    let (alphabet, members) = Alphabet::new(&nfa.sets)?;
    let lexemes = &definition.lexemes;
    let mut builder = Builder {
        nfa,
        definition,
        lazy: lexemes.iter().map(|it| it.pattern.is_lazy()).gather(),
        subsets: Vec::new(),
        ids: Map::default(),
        id_of_lone_seed: vec![None; nfa.nodes.len()],
        visited_in: vec![0; nfa.nodes.len()],
        states: Vec::new(),
        steps: 0,
    };
    builder.state_of(&[], None);

    let mut entries = vec![Vec::new(); definition.modes.len()];
    for (lexeme, &entry) in lexemes.iter().zip(&nfa.entries) {
        entries[lexeme.mode.index()].push(entry);
    }
    let starts = entries.iter().map(|it| builder.state_of(it, None));
    let starts = starts.gather();
    let transitions = builder.explore(&members, alphabet.class_count())?;
    Ok(Lexer {
        definition: definition.clone(),
        alphabet,
        starts,
        transitions,
        states: builder.states,
    })
}

struct Builder<'a> {
    nfa: &'a Nfa,
    definition: &'a LexerDefinition,
    /// By lexeme.
    lazy: Vec<bool>,
    subsets: Vec<Rc<[NodeId]>>,
    ids: Map<Rc<[NodeId]>, LexerStateId>,
    /// For each node, the state that is its ε-closure, if known. Most transitions out of a keyword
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
            for seeds in &mut seeds {
                transitions.push(match seeds[..] {
                    [] => LexerStateId::DEAD,
                    [seed] => self.state_of_lone_seed(seed, parent),
                    _ => {
                        self.check_limits(&subset, class_count)?;
                        self.state_of(seeds, parent)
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

    fn state_of_lone_seed(&mut self, seed: NodeId, parent: Option<LexerStateId>) -> LexerStateId {
        let id = match self.id_of_lone_seed[seed.index()] {
            Some(id) => id,
            None => self.state_of(&[seed], parent),
        };
        self.id_of_lone_seed[seed.index()] = Some(id);
        id
    }

    fn state_of(&mut self, seeds: &[NodeId], parent: Option<LexerStateId>) -> LexerStateId {
        let subset = self.epsilon_closure(seeds);
        if let Some(&id) = self.ids.get(&subset[..]) {
            return id;
        }
        let id = LexerStateId::new(self.states.len());
        self.states.push(self.describe(&subset, parent));
        let subset: Rc<[NodeId]> = subset.into();
        self.subsets.push(Rc::clone(&subset));
        self.ids.insert(subset, id);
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
                    Node::Accept | Node::Consume(..) => subset.push(node),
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
        let mut matches: Vec<LexemeId> = subset.iter().filter(accepting).map(owner).gather();
        matches.order_by_key(|&id| !lexeme(id).pattern.is_literal);
        let mut only_soft = Vec::new();
        if subset.iter().all(|node| lexeme(owner(node)).soft) {
            only_soft.extend(subset.iter().map(owner));
            only_soft.dedup();
        }
        State {
            matches,
            only_soft,
            parent,
        }
    }
}
