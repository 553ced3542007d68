//! A sentence that shows one side of a conflict.

use crate::grammar::{RuleId, RuleNumber, Symbol, TerminalId};

/// A whole sentence, derived so that it takes one side of a conflict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The sentence, without the end marker.
    pub tokens: Vec<TerminalId>,
    /// Its rightmost derivation in reverse.
    pub reductions: Vec<RuleNumber>,
    /// The derivation's nodes in the order in which a parser makes them, so the root is last.
    pub tree: Vec<Node>,
    /// The node that this side makes at the conflict: the token shifted or the rule reduced.
    /// If this side accepts, it is the length of `tree`.
    pub decision: usize,
    /// How many tokens come before the conflict.
    pub position: usize,
}

/// A token or a use of a rule, in an [`Example`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    /// The token, or the rule's left-hand side.
    pub symbol: Symbol,
    /// The rule, unless this is a token.
    pub rule: Option<RuleId>,
    /// Positions in [`Example::tree`], from left to right.
    pub children: Vec<usize>,
}
