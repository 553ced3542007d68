//! What the driver asks of a source of tokens.

use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::error::Error;
use super::host::Lines;
use super::id::{LexemeId, TerminalId};
use super::position::Position;
use super::stack::{Failure, Span};
use super::vocabulary::Vocabulary;

/// A token without its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What the tables see.
    pub terminal: TerminalId,
    /// The pattern that matched, which decides how the value is made.
    pub lexeme: LexemeId,
    /// Its bytes.
    pub span: Span,
}

impl Token {
    /// A token that no pattern of the built-in lexer matched. Its lexeme means nothing.
    #[inline(always)]
    pub fn unmatched(terminal: TerminalId, span: Span) -> Self {
        Self {
            terminal,
            lexeme: LexemeId::new(0),
            span,
        }
    }
}

/// The tokens of one input.
pub trait Tokens {
    /// What a token's value is made from.
    type Payload;
    /// The terminals that the tokens belong to.
    type Vocabulary: Vocabulary;

    /// Whether the input may end wherever a sentence does.
    const IS_PREFIX: bool = false;

    /// The terminals that the tokens belong to.
    fn vocabulary(&self) -> Self::Vocabulary;

    /// Reads the token that follows the one that ended at `after`. `accepts` says whether the parser
    /// could take a terminal now.
    fn next(&mut self, after: usize, accepts: impl FnMut(TerminalId) -> bool) -> Token;

    /// Takes the payload of the token just read.
    fn payload(&mut self) -> Self::Payload;

    /// The input and the lexer's horizon, if states that are code can read on from `after`.
    #[inline(always)]
    fn lend(&self, _after: usize) -> Option<(Self::Payload, usize)> {
        None
    }

    /// Swaps the state of layout with that code, before it runs and after.
    #[inline(always)]
    fn trade(&mut self, _lines: &mut Lines) {}

    /// The error of meeting the token just read where only `expected` could come.
    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error>;

    /// A token as a message names it.
    fn describe(&self, token: Token) -> String;

    /// The line and column of an offset, if the text is known.
    fn locate(&mut self, _offset: usize) -> Option<Position> {
        None
    }

    /// The error for a failure. `token` is the last that was read.
    #[cold]
    fn failed(&mut self, failure: Failure, token: Span) -> Box<Error> {
        let mut error = Error::failed(failure, token);
        error.position = self.locate(error.span.start);
        error
    }
}
