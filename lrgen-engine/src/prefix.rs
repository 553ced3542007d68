//! The tokens of an input up to the place where a sentence ends, for `%prefix`.

use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::error::Error;
use super::host::Lines;
use super::id::TerminalId;
use super::position::Position;
use super::stack::Span;
use super::tokens::{Token, Tokens};
use super::vocabulary::Vocabulary;

/// Gives the end of the input in place of a token that does not fit, if the end does.
pub struct Prefix<'a, I> {
    tokens: I,
    /// The end of the last token taken.
    end: &'a mut usize,
    /// The terminal that last showed that more than the end can follow. It is likely to do so again.
    witness: TerminalId,
}

impl<'a, I: Tokens> Prefix<'a, I> {
    /// A prefix of `tokens`, whose length is left in `end`.
    #[inline(always)]
    pub fn new(tokens: I, end: &'a mut usize) -> Self {
        let witness = tokens.vocabulary().invalid();
        Self {
            tokens,
            end,
            witness,
        }
    }

    /// Whether some token of the input could come next.
    #[inline(never)]
    fn can_go_on(&mut self, accepts: &mut dyn FnMut(TerminalId) -> bool) -> bool {
        let terminals = (1..self.vocabulary().invalid().index()).map(TerminalId::new);
        let witness = (core::iter::once(self.witness).chain(terminals)).find(|&it| accepts(it));
        self.witness = witness.unwrap_or(self.witness);
        witness.is_some()
    }
}

impl<I: Tokens> Tokens for Prefix<'_, I> {
    type Payload = I::Payload;
    type Vocabulary = I::Vocabulary;

    const IS_PREFIX: bool = true;

    fn vocabulary(&self) -> I::Vocabulary {
        self.tokens.vocabulary()
    }

    #[inline(always)]
    fn next(&mut self, after: usize, mut accepts: impl FnMut(TerminalId) -> bool) -> Token {
        let end = Token::unmatched(TerminalId::END, Span::empty(after));
        let may_end = accepts(TerminalId::END);
        *self.end = after;
        if may_end && !self.can_go_on(&mut accepts) {
            return end;
        }
        match self.tokens.next(after, &mut accepts) {
            token if may_end && !accepts(token.terminal) => end,
            token => token,
        }
    }

    #[inline(always)]
    fn payload(&mut self) -> I::Payload {
        self.tokens.payload()
    }

    #[inline(always)]
    fn lend(&self, after: usize) -> Option<(I::Payload, usize)> {
        self.tokens.lend(after)
    }

    #[inline(always)]
    fn trade(&mut self, lines: &mut Lines) {
        self.tokens.trade(lines);
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        self.tokens.syntax_error(token, expected)
    }

    fn describe(&self, token: Token) -> String {
        self.tokens.describe(token)
    }

    fn locate(&mut self, offset: usize) -> Option<Position> {
        self.tokens.locate(offset)
    }
}
