//! Parse trees in an arena, so that no depth can overflow the call stack.

use std::ops::Range;

use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::id::define_id;

define_id! {
    /// A node of a [`Tree`].
    pub NodeId
}

/// A token, or a nonterminal with what it was reduced from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    /// What it stands for.
    pub symbol: Symbol,
    /// The rule that made it, or `None` for a token.
    pub rule: Option<RuleId>,
    /// One for each symbol of the rule.
    pub children: Vec<NodeId>,
    /// Its bytes. Empty children at its edges do not widen it.
    pub span: Range<usize>,
    /// Whether it is a token that recovery supplied, and stands for no text.
    pub is_inserted: bool,
}

/// The nodes of a parse in the order in which they were made, children before their parents.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub(crate) nodes: Vec<Node>,
    /// The nodes that have no parent yet: the symbols on the parser's stack.
    pub(crate) roots: Vec<NodeId>,
}

impl Tree {
    /// The node with this id.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// The symbols that were left on the stack. After a successful parse, that is the one root.
    pub fn roots(&self) -> &[NodeId] {
        &self.roots
    }

    /// `root` and all below it with their depths, each parent before its children.
    pub fn preorder(&self, root: NodeId) -> impl Iterator<Item = (&Node, usize)> {
        let mut pending = vec![(root, 0)];
        std::iter::from_fn(move || {
            let (id, depth) = pending.pop()?;
            let node = self.node(id);
            pending.extend(node.children.iter().rev().map(|&child| (child, depth + 1)));
            Some((node, depth))
        })
    }

    pub(crate) fn shift(&mut self, terminal: TerminalId, span: Range<usize>) {
        self.push(Node {
            symbol: Symbol::Terminal(terminal),
            rule: None,
            children: Vec::new(),
            span,
            is_inserted: false,
        });
    }

    /// Shifts a token that the input lacks.
    pub(crate) fn supply(&mut self, terminal: TerminalId, span: Range<usize>) {
        let index: usize = self.nodes.len();
        self.shift(terminal, span);
        self.nodes[index].is_inserted = self.nodes[index].span.is_empty();
    }

    pub(crate) fn reduce(&mut self, grammar: &Grammar, id: RuleId, span: Range<usize>) {
        let rule = grammar.rule(id);
        let depth = self.roots.len() - rule.rhs.len();
        let children = self.roots.split_off(depth);
        self.push(Node {
            symbol: Symbol::Nonterminal(rule.lhs),
            rule: Some(id),
            children,
            span,
            is_inserted: false,
        });
    }

    fn push(&mut self, node: Node) {
        self.roots.push(NodeId::new(self.nodes.len()));
        self.nodes.push(node);
    }
}
