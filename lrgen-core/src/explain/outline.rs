//! Writes a derivation that is too large to draw, with a line for each rule.
//!
//! ```text
//! expr → expr '+' expr
//!   expr → expr • '*' expr
//! ```

use super::tree::Tree;
use super::words;
use super::yields::DerivationStep;
use crate::gather::Push;
use crate::grammar::Symbol;
use crate::order::Order;

/// Of a longer outline, the lines far from the conflict are left out.
const MAX_LINES: usize = 24;
/// A line shows this many symbols at each end.
const SYMBOLS_KEPT: usize = 6;

pub(super) fn outline(tree: &Tree<'_>, top: usize) -> Vec<String> {
    let (mut rows, mut to_do) = (Vec::new(), vec![(top, 0)]);
    while let Some((node, depth)) = to_do.pop() {
        if !matches!(tree.sketch.steps[node], DerivationStep::Leaf(_)) || node == top {
            rows.push((node, depth));
            to_do.push_all(tree.children[node].iter().rev().map(|&it| (it, depth + 1)));
        }
    }
    let decision = tree.sketch.decision;
    let is_central =
        |it: &(usize, usize)| it.0 == decision || tree.children[it.0].contains(&decision);
    let centre = rows.iter().rposition(is_central).unwrap_or(0);
    let first = centre
        .saturating_sub(MAX_LINES / 2)
        .min(rows.len().saturating_sub(MAX_LINES));
    let shown = &rows[first..rows.len().min(first + MAX_LINES)];
    // Only the depths that are shown count, so that a deep tree does not drift to the right.
    let mut depths = words::distinct(shown.iter().map(|it| it.1));
    depths.order();
    let indent = |depth: usize| "  ".repeat(depths.partition_point(|&it| it < depth));
    let mut lines = Vec::from_iter((first > 0).then(|| "…".to_owned()));
    lines.push_all(
        shown
            .iter()
            .map(|&(node, depth)| indent(depth) + &line(tree, node)),
    );
    lines.push_some((first + shown.len() < rows.len()).then(|| "…".to_owned()));
    lines
}

fn line(tree: &Tree<'_>, node: usize) -> String {
    let name = |node: usize| {
        tree.grammar.name(match tree.sketch.steps[node] {
            DerivationStep::Leaf(symbol) => symbol,
            DerivationStep::Empty(id) => Symbol::Nonterminal(id),
            DerivationStep::Reduce(rule) => Symbol::Nonterminal(tree.grammar.rule(rule).lhs),
        })
    };
    if let DerivationStep::Leaf(_) = tree.sketch.steps[node] {
        return name(node).to_owned();
    }
    let (children, decision) = (&tree.children[node], tree.sketch.decision);
    let is_shift = decision == tree.sketch.lookahead_step();
    let mut parts = Vec::from_iter(children.is_empty().then_some("ε"));
    for (index, &child) in children.iter().enumerate() {
        if is_shift && child == decision {
            parts.push_all(["•", name(child)]);
        } else if index < SYMBOLS_KEPT || index + SYMBOLS_KEPT >= children.len() {
            parts.push(name(child));
        } else if parts.last() != Some(&"…") {
            parts.push("…");
        }
    }
    parts.push_some((node == decision).then_some("•"));
    format!("{} → {}", name(node), parts.join(" "))
}
