//! `recovering::parse` against the interpreter's `recover`: the order of actions, the value with its
//! spans, and every error with its message and its edits.

use lrgen_core::grammar::Symbol;
use lrgen_core::interpret::{Edit, NodeId, Tree};

use super::{Case, Tally, require};
use crate::oracle::Node;

/// The value that each `%placeholder` gives.
pub const PLACEHOLDER: &str = "?";

impl Case {
    /// Holds what `recovering::parse` made of an input against the interpreter.
    pub(super) fn judge_recovery(
        &self,
        start: usize,
        input: &str,
        line: &str,
        tally: &mut Tally,
    ) -> Result<(), String> {
        let grammar = &self.interpreter.specification.grammar;
        let parse = self.interpreter.parser(start).recover(input);
        let value = parse.is_finished().then(|| {
            let root = self.node(&parse.tree, parse.tree.roots()[0], input);
            self.model.value(grammar, &root)
        });
        let mut expected = format!("{}\t{value:?}", self.log(parse.reductions()));
        for error in parse.errors() {
            let edits: Vec<_> = error.repair.iter().map(|it| self.edit(it)).collect();
            expected += &format!(
                "\t{} [{}]",
                self.interpreter.describe(error),
                edits.join(", ")
            );
            tally.edits += edits.len();
        }
        tally.recovered += usize::from(value.is_some() && parse.errors().next().is_some());
        tally.stuck += usize::from(value.is_none());
        require(line == expected, "interpreted", &expected)
    }

    fn node(&self, tree: &Tree, id: NodeId, input: &str) -> Node {
        let (grammar, node) = (&self.interpreter.specification.grammar, tree.node(id));
        let text = match node.symbol {
            Symbol::Terminal(inserted) if node.span.is_empty() => grammar
                .terminal(inserted)
                .text
                .as_deref()
                .unwrap_or(PLACEHOLDER),
            _ => &input[node.span.clone()],
        };
        let children = node.children.iter().map(|&it| self.node(tree, it, input));
        Node {
            rule: node.rule,
            children: children.collect(),
            span: node.span.clone(),
            text: text.to_owned(),
        }
    }

    /// As a generated `Edit` prints itself.
    fn edit(&self, edit: &Edit) -> String {
        match edit {
            Edit::Insert(terminal, at) => {
                let terminal = self.interpreter.specification.grammar.terminal(*terminal);
                let (token, text) = (&terminal.display, &terminal.text);
                format!("Insert {{ span: {at}..{at}, token: {token:?}, text: {text:?} }}")
            }
            Edit::Delete(span) => format!("Delete {{ span: {span:?} }}"),
        }
    }
}
