//! Look-aheads as tests on the text that follows a match.
//!
//! A look-ahead is bounded, so its test is a decision diagram that branches on the class of each
//! character in turn. Equal diagrams are shared, and they are combined as in Bryant, "Graph-Based
//! Algorithms for Boolean Function Manipulation" (1986).

use super::alphabet::ClassId;
use super::limits::{Exceeded, Limit};
use super::nfa::{Nfa, Node, NodeId};
use crate::gather::Gather;
use crate::hash::Map;
use crate::id::define_id;

define_id!(pub(super) TestId);

pub(super) const FAILS: TestId = TestId::new(0);
pub(super) const HOLDS: TestId = TestId::new(1);

pub(super) struct Tests {
    /// By test, what is left of it after each class of characters, and last at the end of the input.
    rows: Vec<Vec<TestId>>,
    ids: Map<Vec<TestId>, TestId>,
    choices: Map<[TestId; 3], TestId>,
    /// By class, a bit for each of the automaton's sets of word characters that holds it. That is all
    /// that `\b` needs to know of the character before it.
    pub(super) contexts: Vec<usize>,
    pub(super) context_count: usize,
    /// By node and context, the test of whether the node leads to a match.
    by_node: Vec<TestId>,
    cells: usize,
}

impl Tests {
    /// `members` has the classes of each set.
    pub(super) fn new(
        nfa: &Nfa,
        members: &[Vec<ClassId>],
        class_count: usize,
    ) -> Result<Self, Exceeded> {
        let mut tests: Self = Self {
            rows: Vec::new(),
            ids: Map::default(),
            choices: Map::default(),
            contexts: vec![0; class_count],
            context_count: 1 << nfa.word_sets.len(),
            by_node: Vec::new(),
            cells: 0,
        };
        tests.intern(vec![FAILS; class_count + 1]);
        tests.intern(vec![HOLDS; class_count + 1]);
        for (bit, set) in nfa.word_sets.iter().enumerate() {
            for class in &members[set.index()] {
                tests.contexts[class.index()] |= 1 << bit;
            }
        }
        // Tests have no loops, so each of their nodes comes after those that it leads to.
        for (index, is_needed) in needed(nfa).into_iter().enumerate() {
            for context in 0..tests.context_count {
                let test: TestId = match is_needed {
                    true => tests.build(nfa.nodes[index], context, members),
                    false => FAILS,
                };
                tests.by_node.push(test);
            }
            let (limit, lexeme) = (Limit::Cells, nfa.owners[index]);
            if !limit.allows(tests.cells) {
                return Err(Exceeded { limit, lexeme });
            }
        }
        Ok(tests)
    }

    /// The test of a node, after a character of this context.
    pub(super) fn of(&self, node: NodeId, context: usize) -> TestId {
        self.by_node[node.index() * self.context_count + context]
    }

    /// What is left of a test after a class. The column after the last class is the end of the input.
    pub(super) fn after(&self, test: TestId, column: usize) -> TestId {
        self.rows[test.index()][column]
    }

    fn build(&mut self, node: Node, context: usize, members: &[Vec<ClassId>]) -> TestId {
        let end: usize = self.contexts.len();
        let mut row: Vec<TestId> = vec![FAILS; end + 1];
        let of = |node: NodeId| self.of(node, context);
        match node {
            Node::Accept => return HOLDS,
            Node::LineStart(_) => return FAILS,
            Node::Split(one, other) => return self.choose([of(one), HOLDS, of(other)]),
            Node::Ahead(test, next) => return self.choose([of(test), of(next), FAILS]),
            Node::NotAhead(test, next) => return self.choose([of(test), FAILS, of(next)]),
            Node::End => row[end] = HOLDS,
            Node::Boundary(bit) => {
                for (cell, next) in row.iter_mut().zip(self.contexts.iter().chain(&[0])) {
                    if (next ^ context) >> bit & 1 == 1 {
                        *cell = HOLDS;
                    }
                }
            }
            Node::Consume(set, next) => {
                for class in &members[set.index()] {
                    row[class.index()] = self.of(next, self.contexts[class.index()]);
                }
            }
        }
        self.intern(row)
    }

    /// If the first test holds, the second, and else the third. The limit on a look-ahead's length
    /// bounds the recursion.
    fn choose(&mut self, tests @ [condition, then, otherwise]: [TestId; 3]) -> TestId {
        if condition == HOLDS || then == otherwise || !Limit::Cells.allows(self.cells) {
            return then;
        } else if condition == FAILS {
            return otherwise;
        } else if let Some(&known) = self.choices.get(&tests) {
            return known;
        }
        let row: Vec<TestId> = (0..=self.contexts.len())
            .gather_map(|column| self.choose(tests.map(|it| self.after(it, column))));
        let test: TestId = self.intern(row);
        self.choices.insert(tests, test);
        test
    }

    fn intern(&mut self, row: Vec<TestId>) -> TestId {
        // A narrow row costs more in hashing than in cells.
        self.cells += row.len() + 32;
        *self.ids.entry(row).or_insert_with_key(|row| {
            self.rows.push(row.clone());
            TestId::new(self.rows.len() - 1)
        })
    }
}

/// By node, up to the last look-ahead, whether it is part of one.
fn needed(nfa: &Nfa) -> Vec<bool> {
    let count: usize = nfa
        .nodes
        .iter()
        .rposition(Node::is_test)
        .map_or(0, |it| it + 1);
    let mut is_needed: Vec<bool> = vec![false; count];
    for (index, node) in nfa.nodes[..count].iter().enumerate().rev() {
        is_needed[index] |= node.is_test();
        match *node {
            _ if !is_needed[index] => {}
            Node::Split(one, other) | Node::Ahead(one, other) | Node::NotAhead(one, other) => {
                (is_needed[one.index()], is_needed[other.index()]) = (true, true);
            }
            Node::Consume(_, next) => is_needed[next.index()] = true,
            _ => {}
        }
    }
    is_needed
}
