//! A parse tree, drawn or as JSON. Neither form grows faster than the tree, however deep it is.

use std::collections::VecDeque;
use std::io::{self, Write};

use lrgen_core::grammar::{Grammar, Symbol, TerminalId};
use lrgen_core::interpret::{Node, Tree};
use lrgen_engine::quote::quote_whole;
use serde_json::json;

use crate::output::Output;
use crate::wording::{self, visible};

/// After this many levels the drawing returns to the margin, and says how many it leaves out.
const MAX_LEVELS: usize = 40;

/// Draws the tree of an accepted `text`.
pub fn draw(out: &mut impl Write, grammar: &Grammar, tree: &Tree, text: &[u8]) -> io::Result<()> {
    let nodes = tree.preorder(tree.roots()[0]);
    draw_lines(
        out,
        nodes.map(|(node, depth)| (label(grammar, node, text), depth, node.children.len())),
    )
}

/// Draws nodes in preorder, given the label, the depth and the number of children of each.
pub fn draw_lines(
    out: &mut impl Write,
    nodes: impl Iterator<Item = (String, usize, usize)>,
) -> io::Result<()> {
    // For each ancestor of the node, how many of its children are still to come.
    let mut remaining: Vec<usize> = Vec::new();
    for (label, depth, children) in nodes {
        remaining.truncate(depth);
        let hidden = depth.saturating_sub(1) / MAX_LEVELS * MAX_LEVELS;
        if hidden > 0 {
            write!(out, "(+{hidden}) ")?;
        }
        if let Some((siblings, ancestors)) = remaining[hidden..].split_last_mut() {
            *siblings -= 1;
            for &mut later in ancestors {
                out.write_all(if later > 0 { "│  " } else { "   " }.as_bytes())?;
            }
            out.write_all(if *siblings > 0 { "├─ " } else { "└─ " }.as_bytes())?;
        }
        writeln!(out, "{}", visible(&label))?;
        remaining.push(children);
    }
    Ok(())
}

/// A symbol's name, with a token's text where that says more.
fn label(grammar: &Grammar, node: &Node, text: &[u8]) -> String {
    let name = grammar.name(node.symbol);
    let text = &text[node.span.clone()];
    match node.symbol {
        Symbol::Nonterminal(_) if node.children.is_empty() => format!("{name} → ε"),
        Symbol::Terminal(TerminalId::END) => name.to_owned(),
        Symbol::Terminal(_) if node.is_inserted => format!("{name} (inserted)"),
        Symbol::Terminal(id)
            if !text.is_empty()
                && text != name.as_bytes()
                && grammar
                    .terminal(id)
                    .text
                    .as_ref()
                    .is_none_or(|it| it.as_bytes() != text) =>
        {
            format!("{name} {}", quote_whole(text, '"'))
        }
        _ => name.to_owned(),
    }
}

/// A flat list of nodes, level by level from the root, since JSON readers limit nesting.
pub fn write_json(out: &mut Output, grammar: &Grammar, tree: &Tree, text: &[u8]) -> io::Result<()> {
    let mut queue = VecDeque::from([tree.roots()[0]]);
    let mut listed = 1;
    out.json_array(std::iter::from_fn(|| {
        let node = tree.node(queue.pop_front()?);
        let span = [node.span.start, node.span.end];
        let symbol = grammar.name(node.symbol);
        let Some(rule) = node.rule else {
            let text = String::from_utf8_lossy(&text[node.span.clone()]);
            return Some(json!({"symbol": symbol, "span": span, "text": text}));
        };
        let children: Vec<_> = (listed..).take(node.children.len()).collect();
        listed += children.len();
        queue.extend(&node.children);
        let rule = wording::rule_number(grammar, rule);
        Some(json!({"symbol": symbol, "span": span, "rule": rule, "children": children}))
    }))
}
