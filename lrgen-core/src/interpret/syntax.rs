//! The tree of a grammar with `%tree`, as `tree::parse` makes it.

use std::ops::Range;

use lrgen_engine::id::ReductionId;
use lrgen_engine::records::RecordId;
use lrgen_engine::shape::Shapes;
use lrgen_engine::syntax::{Edit, Syntax};

use super::error::ParseError;
use super::parser::Parser;
use crate::specification::{KindId, Mark, Specification, TreeNames};

impl Shapes for &Specification {
    fn marks(self, reduction: ReductionId) -> impl ExactSizeIterator<Item = Mark> {
        self.semantics.rules[reduction.rule().index()]
            .marks
            .iter()
            .copied()
    }
}

/// A text with its tree.
#[derive(Clone, Debug)]
pub struct SyntaxTree<'a> {
    parser: Parser<'a>,
    names: &'a TreeNames,
    syntax: Syntax,
    text: Vec<u8>,
    /// The mistakes in the text, in order.
    pub errors: Vec<ParseError>,
}

/// A node or a token of a [`SyntaxTree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxNode<'a> {
    /// The name of its kind.
    pub name: &'a str,
    /// The name that its parent gives it.
    pub field: Option<&'a str>,
    /// Its bytes.
    pub span: Range<usize>,
    /// How many ancestors it has.
    pub depth: usize,
    /// How many children it has, or `None` for a token.
    pub children: Option<usize>,
    /// Whether it is a token that repair supplied.
    pub is_missing: bool,
}

impl<'a> Parser<'a> {
    /// The tree of any text, if the grammar has `%tree`.
    pub fn syntax_tree(&self, text: &[u8]) -> Option<SyntaxTree<'a>> {
        let root: KindId = KindId::node(self.tables.grammar.terminals().len(), self.start);
        let mut tree: SyntaxTree<'a> = SyntaxTree {
            parser: *self,
            names: self.language.specification.semantics.tree.as_ref()?,
            syntax: Syntax::new(self.start_state(), root),
            text: text.into(),
            errors: Vec::new(),
        };
        tree.parse(None);
        Some(tree)
    }
}

impl<'a> SyntaxTree<'a> {
    fn parse(&mut self, edit: Option<Edit>) {
        let Parser {
            tables, language, ..
        } = self.parser;
        let errors =
            (self.syntax).parse((tables, language, language.specification), &self.text, edit);
        let publish = |error| ParseError::new(error, &self.text, language.specification);
        self.errors = errors.into_iter().map(publish).collect();
    }

    /// Replaces some bytes of the text, as `Tree::edit` does.
    pub fn edit(&mut self, range: Range<usize>, text: &[u8]) {
        self.text.splice(range.clone(), text.iter().copied());
        self.parse(Some(Edit {
            start: range.start,
            old_end: range.end,
            new_end: range.start + text.len(),
        }));
    }

    fn name(&self, kind: KindId) -> &'a str {
        let terminals = self.parser.tables.grammar.terminals();
        kind.name(
            terminals.len(),
            |it| &terminals[it].display,
            |it| &self.names.kinds[it].0,
        )
    }

    /// Every node but skipped text, each parent before its children.
    pub fn nodes(&self) -> impl Iterator<Item = SyntaxNode<'a>> {
        let records = &self.syntax.records;
        records
            .preorder(self.syntax.root)
            .map(|(id, depth)| SyntaxNode {
                name: self.name(records[id].kind),
                field: Some(&*self.names.fields[usize::from(records[id].field.0)])
                    .filter(|it| !it.is_empty()),
                span: records.span(id),
                depth,
                children: (!records[id].is_leaf()).then(|| records.children(id).count()),
                is_missing: records[id].child == RecordId::MISSING,
            })
    }
}

/// As a generated tree is shown.
impl std::fmt::Display for SyntaxTree<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (root, indents) = ((self.syntax.root, &self.text[..]), formatter.alternate());
        (self.syntax.records).write(root, |kind| self.name(kind), indents, formatter)
    }
}
