//! Finds the part of a derivation that a conflict is about.

use super::pair::Pair;
use super::sketch::Sketch;
use super::yields::DerivationStep;
use crate::grammar::{Grammar, NonterminalId};

/// A sketch as a tree, whose nodes are its steps.
pub(super) struct Tree<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) sketch: &'a Sketch,
    pub(super) children: Vec<Vec<usize>>,
    /// The first step of each node's subtree. The node itself is the last.
    firsts: Vec<usize>,
}

/// The nodes of two derivations of one sentence outside which they agree.
pub(super) fn difference(trees: [&Tree<'_>; 2]) -> [usize; 2] {
    let mut nodes = trees.map_both(|tree| tree.firsts.len() - 1);
    loop {
        let children = [0, 1].map_both(|side| &trees[side].children[nodes[side]]);
        let pairs = children[0]
            .iter()
            .zip(children[1])
            .map(|(&left, &right)| [left, right]);
        let mut different = pairs.filter(|it| trees[0].steps(it[0]) != trees[1].steps(it[1]));
        let is_same_rule = trees[0].sketch.steps[nodes[0]] == trees[1].sketch.steps[nodes[1]];
        let is_rule = |side: usize, node: usize| {
            matches!(trees[side].sketch.steps[node], DerivationStep::Reduce(_))
        };
        match (is_same_rule, different.next(), different.next()) {
            (true, Some(only), None) if is_rule(0, only[0]) && is_rule(1, only[1]) => nodes = only,
            _ => return nodes,
        }
    }
}

impl<'a> Tree<'a> {
    pub(super) fn new(grammar: &'a Grammar, sketch: &'a Sketch) -> Self {
        let (mut roots, mut children, mut firsts) = (Vec::new(), Vec::new(), Vec::new());
        for (node, &step) in sketch.steps.iter().enumerate() {
            let own = match step {
                DerivationStep::Reduce(rule) => {
                    roots.split_off(roots.len() - grammar.rule(rule).rhs.len())
                }
                _ => Vec::new(),
            };
            firsts.push(own.first().map_or(node, |&first: &usize| firsts[first]));
            children.push(own);
            roots.push(node);
        }
        Self {
            grammar,
            sketch,
            children,
            firsts,
        }
    }

    fn steps(&self, node: usize) -> &[DerivationStep] {
        &self.sketch.steps[self.firsts[node]..=node]
    }

    /// The first step under `node`.
    pub(super) fn first(&self, node: usize) -> usize {
        self.firsts[node]
    }

    /// The nonterminal that `node` reduces to.
    pub(super) fn nonterminal(&self, node: usize) -> Option<NonterminalId> {
        match self.sketch.steps[node] {
            DerivationStep::Reduce(rule) => Some(self.grammar.rule(rule).lhs),
            _ => None,
        }
    }

    /// The least node that has both what is done at the conflict and the conflict's token.
    pub(super) fn around_conflict(&self) -> usize {
        let (decision, root) = (self.sketch.decision, self.firsts.len() - 1);
        let lookahead = self.sketch.lookahead_step();
        // A shift is shown with something that comes before it.
        let first = if lookahead == decision {
            decision.saturating_sub(1)
        } else {
            decision
        };
        let mut later = lookahead + 1..root;
        later
            .find(|&node| self.firsts[node] <= first && self.nonterminal(node).is_some())
            .unwrap_or(root)
    }
}
