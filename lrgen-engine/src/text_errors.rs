//! The built-in lexer as the driver's source of tokens, with the errors that it words.
//!
//! This is apart from the reading, which is all that a build needs for the examples of `%message`.

use super::alloc;
use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::encoding::Encoding;
use super::error::Error;
use super::hint;
use super::host::Input;
use super::id::{ModeId, TerminalId};
use super::lexer::{Hooks, Lexer};
use super::open_token;
use super::parse_error_kind::ParseErrorKind::{InvalidToken, UnexpectedEnd};
use super::position::Position;
use super::quote::quote;
use super::stack::{Failure, Span};
use super::text::{Fault, Text};
use super::tokens::{Token, Tokens};

impl<'input, L: Lexer, H: Hooks> Tokens for Text<'input, L, H> {
    /// The whole input, since most tokens never need their text cut out.
    type Payload = &'input Input;
    type Vocabulary = L;

    fn vocabulary(&self) -> L {
        self.lexer
    }

    #[inline(always)]
    fn next(&mut self, after: usize, accepts: impl FnMut(TerminalId) -> bool) -> Token {
        self.read(after, accepts)
    }

    #[inline(always)]
    fn payload(&mut self) -> &'input Input {
        self.text
    }

    #[inline(always)]
    fn lend(&self, _: usize) -> Option<(&'input Input, usize)> {
        (self.mode() == ModeId::INITIAL).then_some((self.text, self.longest_match.horizon))
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        let mut error = if token.terminal == self.lexer.invalid() {
            self.lexical_error(token, expected)
        } else {
            Error::unexpected(Some(token.terminal), token.span, &self.describe(token))
                .expecting(&self.lexer, expected)
        };
        error.is_incomplete |= self.ends_inside_token(token, expected);
        error.position = self.locate(token.span.start);
        error
    }

    fn describe(&self, token: Token) -> String {
        match &self.bytes()[token.span.range()] {
            [] => self.lexer.name(TerminalId::END).into(),
            text => quote(text),
        }
    }

    fn locate(&mut self, offset: usize) -> Option<Position> {
        // `$fail` and `$report` may give any span.
        let (text, encoding) = (self.bytes(), self.lexer.encoding());
        let offset = encoding.floor(text, offset);
        let position = match self.located {
            (from @ 1.., position) if from <= offset => {
                position.advance(&text[from..offset], encoding)
            }
            (from, position) if from > offset && offset > 0 => {
                position.retreat(&text[..from], offset, encoding)
            }
            _ => Position::after(&text[..offset], encoding),
        };
        self.located = (offset, position);
        Some(position)
    }
}

impl<L: Lexer, H: Hooks> Text<'_, L, H> {
    /// Whether the input ends inside a token, so that the error at `token` might go away with more.
    fn ends_inside_token(&self, token: Token, expected: &[TerminalId]) -> bool {
        let Span { start, end } = token.span;
        let cut_short = self.longest_match.cut_short;
        let fault = (token.terminal == self.lexer.invalid()).then_some(self.fault);
        match fault {
            Some(Fault::TooDeep) => false,
            // The longer token would take in the one at fault.
            _ if cut_short.is_some_and(|it| it < start) => true,
            Some(Fault::BadLength(lexeme, length)) => {
                length > self.text.len() - end && open_token::fits(self.lexer, lexeme, expected)
            }
            _ if end == self.text.len() || cut_short == Some(start) => {
                let (before, rest) = self.bytes().split_at(start);
                let state = self.lexer.start_after(self.mode_of(token), before);
                open_token::can_grow_to_fit(self.lexer, state, rest, expected)
            }
            _ => false,
        }
    }

    /// The error for the invalid token that was read last.
    fn lexical_error(&self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        let found = self.describe(token);
        let (kind, message) = match self.fault {
            Fault::NoMatch => {
                let message = alloc::format!("invalid token {found}");
                let mut error =
                    Error::new(InvalidToken, token.span, message).expecting(&self.lexer, expected);
                let texts = (
                    &self.bytes()[token.span.range()],
                    &self.bytes()[token.span.start..],
                );
                let hint =
                    hint::for_invalid_token(self.lexer, self.mode_of(token), texts, expected);
                error.hint = hint.unwrap_or_default();
                error.message += &error.hint;
                return error;
            }
            Fault::TooDeep => {
                return Error::failed(Failure::TooDeep(self.lexer.max_open_modes()), token.span);
            }
            Fault::BadLength(_, length) if self.lexer.encoding() == Encoding::Bytes => (
                InvalidToken,
                alloc::format!("invalid token {found}: the input ends before {length} more bytes"),
            ),
            Fault::BadLength(_, length) => (
                InvalidToken,
                alloc::format!(
                    "invalid token {found}: {length} more bytes do not end on a character of the input"
                ),
            ),
            Fault::UnmatchedPop => (
                InvalidToken,
                alloc::format!("unexpected {found}, which closes nothing"),
            ),
            Fault::EndInsideMode(mode) => (
                UnexpectedEnd,
                alloc::format!("unexpected {found} inside {}", self.lexer.mode_name(mode)),
            ),
        };
        let mut error = Error::new(kind, token.span, message);
        error.expected = expected.to_vec();
        error
    }
}
