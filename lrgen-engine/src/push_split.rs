//! The push parser under `%glr`. During a split it keeps the tokens, and runs no action.

use super::alloc::boxed::Box;
use super::alloc::vec::Vec;
use super::driver;
use super::error::Error;
use super::external::{Content, External};
use super::graph::Fate;
use super::id::{StateId, TerminalId};
use super::push::PushParser;
use super::semantics::{Event, Semantics};
use super::split::Split;
use super::tables::Tables;
use super::tokens::{Token, Tokens};
use super::vocabulary::Vocabulary;

/// All of such a parser but the values that have been made.
pub struct SplitPushParser<T: Tables, P> {
    parser: PushParser<T>,
    split: Split<P>,
}

impl<T: Tables + Vocabulary, P> SplitPushParser<T, P> {
    /// As [`PushParser::new`].
    pub fn new(tables: T, start: StateId) -> Self {
        Self {
            parser: PushParser::new(tables, start),
            split: Split::default(),
        }
    }

    /// As [`PushParser::expected_names`].
    pub fn expected_names(&self, vocabulary: &'static T) -> Vec<&'static str> {
        let expected = (self.parser.top).map(|top| self.split.expected(&self.parser.stack, top));
        let terminals = expected.into_iter().flatten();
        terminals.map(|it| vocabulary.name(it)).collect()
    }

    /// As [`PushParser::is_complete`].
    pub fn is_complete(&self) -> bool {
        self.accepts(TerminalId::END)
    }

    /// As [`PushParser::accepts`].
    pub fn accepts(&self, terminal: TerminalId) -> bool {
        (self.parser.top).is_some_and(|top| self.split.accepts(&self.parser.stack, top, terminal))
    }

    /// As [`PushParser::feed`].
    pub fn feed(
        &mut self,
        item: Option<(Token, Content<P>)>,
        semantics: &mut impl Semantics<T, P>,
    ) -> Result<(), Box<Error>> {
        let Self { parser, split } = self;
        let terminal = item.as_ref().map_or(TerminalId::END, |it| it.0.terminal);
        let fits = parser
            .top
            .is_some_and(|top| !split.refuses(&parser.stack, top, terminal));
        let Some(top) = parser.top.filter(|_| split.is_open()) else {
            return parser.feed(item, semantics);
        };
        let stack = &mut parser.stack;
        let mut tokens = External::new(stack.tables, item.into_iter());
        let token = tokens.next(parser.end, |_| true);
        let only = match split.fate(stack, terminal) {
            Fate::Shift(_) => split.shift(stack, token, Event::Shift(token, tokens.payload())),
            Fate::Accept(node) => Some(node),
            _ => {
                parser.top.take_if(|_| fits);
                return Err(split.error(stack, top, token, &mut tokens));
            }
        };
        parser.end = token.span.end;
        if let Some(node) = only {
            parser.top = None;
            split.decide(stack, node, &mut tokens).map_or(Ok(()), Err)?;
            let replayed = split.replay(stack, top, semantics).and_then(|top| {
                driver::settle(stack, top, semantics).map_err(|failure| (failure, token.span))
            });
            parser.top = Some(replayed.map_err(|(failure, span)| Error::failed(*failure, span))?);
        }
        Ok(())
    }
}
