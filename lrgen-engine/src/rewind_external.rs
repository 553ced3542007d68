//! An external lexer is rewound by keeping the tokens that were read ahead.

use super::alloc::boxed::Box;
use super::alloc::collections::VecDeque;
use super::alloc::string::String;
use super::error::Error;
use super::external::{Content, External};
use super::id::TerminalId;
use super::rewind::Rewind;
use super::tokens::{Token, Tokens};
use super::vocabulary::Vocabulary;

/// The tokens of an external lexer, with those that have been read but not passed.
pub struct Buffered<V, I, P> {
    tokens: External<V, I, P>,
    pub(super) ahead: VecDeque<(Token, Content<P>)>,
    /// How many tokens have been passed.
    pub(super) passed: usize,
    /// Where the last token read ended.
    end: usize,
}

impl<V, I, P> Buffered<V, I, P> {
    /// The same tokens, none of which has been read.
    pub fn new(tokens: External<V, I, P>) -> Self {
        Self {
            tokens,
            ahead: VecDeque::new(),
            passed: 0,
            end: 0,
        }
    }
}

impl<V: Vocabulary, I: Iterator<Item = (Token, Content<P>)>, P> Tokens for Buffered<V, I, P> {
    type Payload = P;
    type Vocabulary = V;

    fn vocabulary(&self) -> V {
        self.tokens.vocabulary()
    }

    fn next(&mut self, _: usize, mut accepts: impl FnMut(TerminalId) -> bool) -> Token {
        self.pass(self.passed + self.ahead.len().min(1));
        self.peek(self.passed, &mut accepts).0
    }

    fn payload(&mut self) -> P {
        self.ahead[0].1.take_payload()
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        let vocabulary = self.vocabulary();
        self.ahead[0].1.syntax_error(&vocabulary, token, expected)
    }

    fn describe(&self, token: Token) -> String {
        self.tokens.describe(token)
    }
}

impl<V: Vocabulary, I: Iterator<Item = (Token, Content<P>)>, P> Rewind for Buffered<V, I, P> {
    /// The number of tokens before.
    type Cursor = usize;

    fn peek(&mut self, at: usize, accepts: &mut dyn FnMut(TerminalId) -> bool) -> (Token, usize) {
        if at - self.passed == self.ahead.len() {
            let token = self.tokens.next(self.end, accepts);
            let content = core::mem::replace(&mut self.tokens.content, Content::Nothing);
            self.ahead.push_back((token, content));
            self.end = token.span.end;
        }
        let token = self.ahead[at - self.passed].0;
        (token, at + usize::from(token.terminal != TerminalId::END))
    }

    fn pass(&mut self, to: usize) {
        for _ in self.passed..to {
            self.ahead.pop_front();
        }
        self.passed = to;
    }
}
