//! lrgen's and tree-sitter's trees of Python, behind one trait.

use std::ops::Range;

use example_python::tree;
use tree_sitter::{InputEdit, Point};

/// Enough of a statement to tell whether it has changed.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Statement {
    pub span: Range<usize>,
    pub kind: &'static str,
    /// The number of its nodes.
    pub size: usize,
}

pub trait Parser: Default {
    /// A tree with its text.
    type Tree;

    fn parse(&mut self, text: &str) -> Self::Tree;

    /// Replaces some bytes, and gives the seconds that it took to have the new tree.
    fn edit(&mut self, tree: &mut Self::Tree, range: Range<usize>, text: &str) -> f64;

    fn statements(tree: &Self::Tree) -> Vec<Statement>;
}

fn seconds_for(work: impl FnOnce()) -> f64 {
    let start: std::time::Duration = contestant::cpu_time();
    work();
    (contestant::cpu_time() - start).as_secs_f64()
}

#[derive(Default)]
pub struct Lrgen;

impl Parser for Lrgen {
    type Tree = tree::Tree;

    fn parse(&mut self, text: &str) -> Self::Tree {
        tree::parse(text)
    }

    fn edit(&mut self, tree: &mut Self::Tree, range: Range<usize>, text: &str) -> f64 {
        seconds_for(|| tree.edit(range, text))
    }

    fn statements(tree: &Self::Tree) -> Vec<Statement> {
        let is_statement = |node: &tree::Node<'_>| {
            tree::nodes::SimpleStatement::cast(*node).is_some()
                || tree::nodes::CompoundStatement::cast(*node).is_some()
        };
        let statement = |node: tree::Node<'_>| Statement {
            span: node.span(),
            kind: node.kind().name(),
            size: node.descendants().count(),
        };
        let nodes = tree.root().descendants();
        nodes.filter(is_statement).map(statement).collect()
    }
}

pub struct TreeSitter(tree_sitter::Parser);

impl Default for TreeSitter {
    fn default() -> Self {
        let mut parser: tree_sitter::Parser = tree_sitter::Parser::new();
        let python: tree_sitter::Language = tree_sitter_python::LANGUAGE.into();
        parser.set_language(&python).expect("matching versions");
        Self(parser)
    }
}

impl Parser for TreeSitter {
    type Tree = (tree_sitter::Tree, String);

    fn parse(&mut self, text: &str) -> Self::Tree {
        (self.0.parse(text, None).expect("a tree"), text.to_owned())
    }

    /// An editor knows the rows and columns, and has the new text, so neither is timed.
    fn edit(&mut self, (tree, source): &mut Self::Tree, range: Range<usize>, text: &str) -> f64 {
        let point = |before: &str| {
            let line: usize = before.rfind('\n').map_or(0, |it| it + 1);
            Point::new(before.matches('\n').count(), before.len() - line)
        };
        let old_end_position: Point = point(&source[..range.end]);
        source.replace_range(range.clone(), text);
        let edit: InputEdit = InputEdit {
            start_byte: range.start,
            old_end_byte: range.end,
            new_end_byte: range.start + text.len(),
            start_position: point(&source[..range.start]),
            old_end_position,
            new_end_position: point(&source[..range.start + text.len()]),
        };
        seconds_for(|| {
            tree.edit(&edit);
            *tree = self.0.parse(&*source, Some(tree)).expect("a tree");
        })
    }

    fn statements((tree, _): &Self::Tree) -> Vec<Statement> {
        let mut statements: Vec<Statement> = Vec::new();
        let mut due: Vec<tree_sitter::Node<'_>> = vec![tree.root_node()];
        while let Some(node) = due.pop() {
            due.extend(node.children(&mut node.walk()));
            if node.kind().ends_with("_statement") || node.kind().ends_with("_definition") {
                statements.push(Statement {
                    span: node.byte_range(),
                    kind: node.kind(),
                    size: node.descendant_count(),
                });
            }
        }
        statements
    }
}
