//! Best-first search over nodes that are short lists of numbers.

use std::cmp::Reverse;

use super::yields::Queue;
use crate::automaton::{Item, StateId};
use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::hash_index::{HashIndex, mix};

/// What leads from one node to the next.
#[derive(Clone, Copy)]
pub(super) enum Move {
    /// Nothing that a derivation shows.
    Silent,
    /// This state goes under the known part of the stack.
    Back(StateId),
    /// The parsers that are marked reduce a rule.
    Reduce([bool; 2], RuleId),
    /// Both parsers take a symbol, which must begin with the terminal if there is one.
    Shift(Symbol, Option<TerminalId>),
    /// The rest of an item is derived, and then the lookahead is still to come or not.
    Finish { item: Item, waits: bool },
}

struct SearchNode {
    key: (usize, usize),
    cost: u64,
    parent: usize,
    how: Move,
    is_visited: bool,
}

pub(super) struct Frontier {
    keys: Vec<u32>,
    nodes: Vec<SearchNode>,
    index: HashIndex,
    queue: Queue,
    current: usize,
    /// The work done so far, which is what budgets count.
    pub(super) steps: usize,
}

impl Frontier {
    pub(super) fn new(start: &[u32]) -> Self {
        let mut frontier = Self {
            keys: Vec::new(),
            nodes: Vec::new(),
            index: HashIndex::new(),
            queue: Queue::new(),
            current: 0,
            steps: 0,
        };
        frontier.offer(start, Move::Silent, 0, 0);
        frontier
    }

    /// Adds a successor of the current node. `estimate` guesses the cost from there to the goal.
    pub(super) fn offer(&mut self, key: &[u32], how: Move, cost: u64, estimate: u64) {
        self.steps += 1 + key.len() / 16;
        let cost = cost + self.nodes.get(self.current).map_or(0, |it| it.cost);
        let (mut hash, mut position) = (0, 0);
        while position < key.len() {
            hash = mix(hash, key[position] as u64);
            position += 1;
        }
        let (keys, nodes) = (&self.keys, &self.nodes);
        let is_equal = |it: usize| keys[nodes[it].key.0..nodes[it].key.1] == *key;
        let (number, parent) = (self.index.number(hash, is_equal), self.current);
        if let Some(known) = self.nodes.get_mut(number) {
            if known.is_visited || known.cost <= cost {
                return;
            }
            (known.cost, known.parent, known.how) = (cost, parent, how);
        } else {
            self.nodes.push(SearchNode {
                key: (self.keys.len(), self.keys.len() + key.len()),
                cost,
                parent,
                how,
                is_visited: false,
            });
            self.keys.extend_from_slice(key);
        }
        self.queue.push(Reverse((cost + estimate, number, 0)));
    }

    /// Moves to the most promising node and copies it to `key`, unless none is left.
    pub(super) fn advance(&mut self, key: &mut Vec<u32>) -> bool {
        while let Some(Reverse((_, number, _))) = self.queue.pop() {
            let node = &mut self.nodes[number];
            if !node.is_visited {
                node.is_visited = true;
                self.current = number;
                key.clear();
                key.extend_from_slice(&self.keys[node.key.0..node.key.1]);
                return true;
            }
        }
        false
    }

    /// The moves from the start to the current node.
    pub(super) fn trail(&self) -> Vec<Move> {
        let (mut trail, mut number) = (Vec::new(), self.current);
        while number != 0 {
            trail.push(self.nodes[number].how);
            number = self.nodes[number].parent;
        }
        trail.reverse();
        trail
    }
}
