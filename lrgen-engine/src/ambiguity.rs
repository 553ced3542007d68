//! The error for text that has two readings.

use super::alloc;
use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::error::Error;
use super::forest::{CellId, EdgeId, NodeId};
use super::graph::Graph;
use super::id::ReductionId;
use super::parse_error_kind::ParseErrorKind;
use super::stack::{Span, Stack, Top};
use super::tables::Tables;
use super::tokens::{Token, Tokens};
use super::vocabulary::Vocabulary;

/// A graph that was started on the real stack, and what it has taken since.
pub struct Scene<'a, T: Tables> {
    /// The graph.
    pub graph: &'a Graph,
    /// The real stack.
    pub stack: &'a Stack<T>,
    /// The span of each token.
    pub spans: &'a [Span],
}

impl<T: Tables> Scene<'_, T> {
    /// The error for an edge that has several readings. It shows the first two.
    #[cold]
    pub fn error(&self, edge: EdgeId, tokens: &mut impl Tokens) -> Box<Error> {
        let forest = &self.graph.forest;
        let mut readings: Vec<(ReductionId, Vec<EdgeId>)> = Vec::new();
        for derivation in forest.winners(self.stack.tables, edge).take(2) {
            readings.push((
                derivation.reduction,
                self.children(derivation.children, false),
            ));
            if forest.winners(self.stack.tables, edge).count() == 1 {
                readings.push((
                    derivation.reduction,
                    self.children(derivation.children, true),
                ));
            }
        }
        let span = self.span(forest[edge].below, forest[edge].above);
        let mut message =
            alloc::format!("ambiguous {}", tokens.vocabulary().symbol(readings[0].0, 0));
        let [first, second] = [0, 1].map(|it| self.describe(edge, &readings[it], tokens));
        message += &match first == second {
            true => alloc::format!(
                ": it can be read as{first} by two alternatives, or by two choices of optional parts"
            ),
            false => alloc::format!(": it can be read as{first} or as{second}"),
        };
        let mut error = Error::new(ParseErrorKind::Ambiguous, span, message);
        error.position = tokens.locate(span.start);
        error
    }

    /// The edges of a list. With `differs`, it takes the first chance to be another list.
    fn children(&self, mut list: CellId, mut differs: bool) -> Vec<EdgeId> {
        let (forest, mut edges) = (&self.graph.forest, Vec::new());
        while list != CellId::NONE {
            if let Some(other) = forest[list].other.get().filter(|_| differs) {
                (list, differs) = (other, false);
            }
            edges.push(forest[list].edge);
            list = forest[list].rest;
        }
        edges
    }

    /// Each symbol of a reading after a space, with its text in brackets where that says more.
    fn describe(
        &self,
        edge: EdgeId,
        (reduction, children): &(ReductionId, Vec<EdgeId>),
        tokens: &mut impl Tokens,
    ) -> String {
        let (forest, vocabulary) = (&self.graph.forest, tokens.vocabulary());
        let lowest = forest[edge].below.real_offset().unwrap_or(0);
        let real = 0..self.stack.tables.shape(*reduction).0 - children.len();
        let real = real.map(|it| (NodeId::real(lowest - it), NodeId::real(lowest - it - 1)));
        let bounds = real.chain(
            children
                .iter()
                .map(|&it| (forest[it].below, forest[it].above)),
        );
        let mut message = String::new();
        for (index, (below, above)) in bounds.enumerate() {
            let (name, span) = (
                vocabulary.symbol(*reduction, index + 1),
                self.span(below, above),
            );
            let text = match tokens.locate(span.start) {
                _ if span.is_empty() => String::new(),
                Some(_) => tokens.describe(Token::unmatched(vocabulary.invalid(), span)),
                None => alloc::format!("{:?}", span.range()),
            };
            message += &match text == name {
                true => alloc::format!(" {name}"),
                false => alloc::format!(" {name}[{text}]"),
            };
        }
        if message.is_empty() {
            message += " nothing";
        }
        message
    }

    /// How many real symbols and how many of the graph's tokens lie before a node.
    pub fn place(&self, node: NodeId) -> (usize, usize) {
        match node.real_offset() {
            Some(offset) => (self.graph.base - 1 - offset, 0),
            None => (self.graph.base, self.graph.forest[node].level as usize),
        }
    }

    /// The text between two nodes of one stack.
    fn span(&self, below: NodeId, above: NodeId) -> Span {
        let ((first_real, first), (last_real, last)) = (self.place(below), self.place(above));
        let top = Top {
            state: self.graph.state(self.stack, above),
            depth: last_real,
        };
        let real = self.stack.span(top, last_real - first_real, 0);
        let before = self.spans[..first].last().map_or(real.end, |it| it.end);
        let mut spans = [real]
            .into_iter()
            .chain(self.spans[first..last].iter().copied());
        let start = spans.clone().find(|it| !it.is_empty()).map(|it| it.start);
        Span {
            start: start.unwrap_or(before),
            end: spans.rfind(|it| !it.is_empty()).map_or(before, |it| it.end),
        }
    }
}
