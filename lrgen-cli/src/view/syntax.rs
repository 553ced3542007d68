//! The tree of a grammar with `%tree`, drawn or as JSON.

use std::io::{self, Write};

use lrgen_core::interpret::{SyntaxNode, SyntaxTree};
use lrgen_engine::quote::quote_whole;
use serde_json::{Value, json};

use super::tree::draw_lines;
use crate::output::Output;
use crate::wording::visible;

/// The tree on one line, as `Display` has it, and then drawn with its fields.
pub fn write_text(out: &mut impl Write, tree: &SyntaxTree<'_>, text: &[u8]) -> io::Result<()> {
    writeln!(out, "{}\n", visible(&tree.to_string()))?;
    draw_lines(
        out,
        tree.nodes()
            .map(|it| (label(&it, text), it.depth, it.children.unwrap_or(0))),
    )
}

fn label(node: &SyntaxNode<'_>, text: &[u8]) -> String {
    let field: String = node.field.map_or(String::new(), |it| format!("{it}: "));
    let (name, text): (&str, &[u8]) = (node.name, &text[node.span.clone()]);
    match node.children {
        None if node.is_missing => format!("{field}{name} (missing)"),
        None if !text.is_empty() && quote_whole(text, '\'') != name => {
            format!("{field}{name} {}", quote_whole(text, '"'))
        }
        _ => format!("{field}{name}"),
    }
}

/// A flat list of nodes, each parent before its children.
pub fn write_json(out: &mut Output, tree: &SyntaxTree<'_>, text: &[u8]) -> io::Result<()> {
    let nodes: Vec<SyntaxNode<'_>> = tree.nodes().collect();
    let (mut children, mut path): (Vec<Vec<usize>>, Vec<usize>) =
        (vec![Vec::new(); nodes.len()], Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        path.truncate(node.depth);
        if let Some(&parent) = path.last() {
            children[parent].push(index);
        }
        path.push(index);
    }
    out.json_array(nodes.iter().zip(children).map(|(node, children)| {
        let span: [usize; 2] = [node.span.start, node.span.end];
        let mut value: Value = json!({"symbol": node.name, "span": span, "field": node.field});
        match node.children {
            Some(_) => value["children"] = json!(children),
            None => {
                value["text"] = json!(String::from_utf8_lossy(&text[node.span.clone()]));
                value["missing"] = json!(node.is_missing);
            }
        }
        value
    }))
}
