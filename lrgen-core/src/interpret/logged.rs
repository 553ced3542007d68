//! A source of tokens that keeps a list of them, since a split reads tokens that it may never shift.

use lrgen_engine::error::Error;
use lrgen_engine::position::Position;
use lrgen_engine::stack::{Failure, Span};
use lrgen_engine::tokens::{Token, Tokens};

use crate::grammar::TerminalId;

pub(super) struct Logged<'a, I> {
    pub(super) source: I,
    pub(super) log: &'a mut Vec<Token>,
}

impl<I: Tokens> Tokens for Logged<'_, I> {
    type Payload = I::Payload;
    type Vocabulary = I::Vocabulary;

    const IS_PREFIX: bool = I::IS_PREFIX;

    fn vocabulary(&self) -> Self::Vocabulary {
        self.source.vocabulary()
    }

    fn next(&mut self, after: usize, accepts: impl FnMut(TerminalId) -> bool) -> Token {
        let token: Token = self.source.next(after, accepts);
        self.log.push(token);
        token
    }

    fn payload(&mut self) -> Self::Payload {
        self.source.payload()
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        self.source.syntax_error(token, expected)
    }

    fn describe(&self, token: Token) -> String {
        self.source.describe(token)
    }

    fn locate(&mut self, offset: usize) -> Option<Position> {
        self.source.locate(offset)
    }

    fn failed(&mut self, failure: Failure, token: Span) -> Box<Error> {
        self.source.failed(failure, token)
    }
}
