//! The driver turned inside out, for tokens that arrive over time.

use super::alloc::boxed::Box;
use super::alloc::vec::Vec;
use super::driver;
use super::error::Error;
use super::external::{Content, External};
use super::id::{StateId, TerminalId};
use super::message;
use super::probe::Probe;
use super::semantics::{Event, Semantics};
use super::stack::{Outcome, Stack, Top};
use super::tables::Tables;
use super::tokens::{Token, Tokens};
use super::vocabulary::Vocabulary;

/// All of a push parser but its values.
pub struct PushParser<T: Tables> {
    pub(super) stack: Stack<T>,
    /// `None` once a failure has left the values incomplete.
    pub(super) top: Option<Top>,
    /// Where the last token ended.
    pub(super) end: usize,
}

impl<T: Tables + Vocabulary> PushParser<T> {
    /// A parser in the state `start`.
    pub fn new(tables: T, start: StateId) -> Self {
        Self {
            stack: Stack::new(tables),
            top: Some(Top::start(start)),
            end: 0,
        }
    }

    /// The terminals that could come next.
    pub fn expected(&self) -> Vec<TerminalId> {
        let expected = self.top.map(|top| Probe::new(top).expected(&self.stack));
        expected.unwrap_or_default()
    }

    /// The names of the terminals that could come next.
    pub fn expected_names(&self, vocabulary: &'static T) -> Vec<&'static str> {
        let terminals = self.expected().into_iter();
        terminals.map(|it| vocabulary.name(it)).collect()
    }

    /// Whether the input could end here.
    pub fn is_complete(&self) -> bool {
        self.accepts(TerminalId::END)
    }

    /// Whether a terminal could come next.
    pub fn accepts(&self, terminal: TerminalId) -> bool {
        let accepts = |top: Top| Probe::new(top).accepts(&self.stack, terminal);
        self.top.is_some_and(accepts)
    }

    /// Takes a token, or the end of the input for `None`. One that does not fit changes nothing.
    pub fn feed<P>(
        &mut self,
        item: Option<(Token, Content<P>)>,
        semantics: &mut impl Semantics<T, P>,
    ) -> Result<(), Box<Error>> {
        let mut tokens = External::new(self.stack.tables, item.into_iter());
        let token = tokens.next(self.end, |_| true);
        let stack = &mut self.stack;
        let fits = |top: &mut Top| !Probe::new(*top).verdict(stack, token.terminal).is_error();
        let Some(top) = self.top.take_if(fits) else {
            let mut error = tokens.syntax_error(token, &self.expected());
            if let Some(top) = self.top {
                message::reword(&mut error, self.stack.tables, &self.stack, Probe::new(top));
            }
            return Err(error);
        };
        let mut take = || -> Outcome {
            let (top, state) = driver::make_way(stack, top, token.terminal, semantics)?;
            let Some(state) = state else { return Ok(top) };
            let top = stack.push(top, state, token.span)?;
            semantics.handle(Event::Shift(token, tokens.payload()), stack, top)?;
            driver::settle(stack, top, semantics)
        };
        self.top = Some(take().map_err(|failure| Error::failed(*failure, token.span))?);
        self.end = token.span.end;
        Ok(())
    }
}
