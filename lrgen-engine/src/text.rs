//! The built-in lexer: the tokens of a text.

use super::alloc;
use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::error::Error;
use super::excerpt::quote;
use super::id::{LexemeId, ModeId, TerminalId};
use super::lexer::{Lexer, More, Unfinished};
use super::longest_match::LongestMatch;
use super::mode_change::ModeChange;
use super::modes::{ModeStackId, Modes};
use super::parse_error_kind::ParseErrorKind::{InvalidToken, UnexpectedEnd};
use super::position::Position;
use super::stack::{Failure, Span};
use super::tokens::{Token, Tokens};

/// Why a token is invalid.
#[derive(Clone, Copy)]
enum Fault {
    NoMatch,
    /// A `more` block asked for this many bytes.
    BadLength(usize),
    UnmatchedPop,
    TooDeep,
    EndInsideMode(ModeId),
}

/// The tokens of a text.
pub struct Text<'input, L> {
    lexer: L,
    text: &'input str,
    pub(super) modes: Modes,
    longest_match: LongestMatch,
    /// That of the last invalid token.
    fault: Fault,
    /// The last offset that was located. The next is counted on from there.
    located: (usize, Position),
}

impl<'input, L: Lexer> Text<'input, L> {
    /// The tokens that `lexer` finds in `text`.
    #[inline(always)]
    pub fn new(lexer: L, text: &'input str) -> Self {
        Self {
            lexer,
            text,
            modes: Modes::default(),
            longest_match: LongestMatch::default(),
            fault: Fault::NoMatch,
            located: (0, Position::START),
        }
    }

    #[inline(always)]
    fn mode(&self) -> ModeId {
        match L::HAS_MODES {
            true => self.modes.current().mode,
            false => ModeId::INITIAL,
        }
    }

    /// Finds the match that the shortcut did not, and carries out its effect. Gives the token, or
    /// else the end of the text that was skipped.
    #[inline(never)]
    fn finish(
        &mut self,
        mut lexeme: Option<LexemeId>,
        mut span: Span,
        accepts: &mut dyn FnMut(TerminalId) -> bool,
    ) -> Result<Token, usize> {
        if lexeme.is_none() {
            let (lexer, mode) = (self.lexer, self.mode());
            (lexeme, span.end) =
                (self.longest_match).find(lexer, self.text, span.start, mode, accepts);
        }
        let outcome = match lexeme {
            Some(lexeme) => self.carry_out(lexeme, &mut span),
            None => self.without_match(&mut span),
        };
        let terminal = outcome.unwrap_or_else(|fault| {
            self.fault = fault;
            Some(self.lexer.invalid())
        });
        let mut token = Token::unmatched(terminal.ok_or(span.end)?, span);
        if let Some(lexeme) = lexeme {
            token.lexeme = self.lexer.token_lexeme(lexeme);
        }
        Ok(token)
    }

    fn without_match(&mut self, span: &mut Span) -> Result<Option<TerminalId>, Fault> {
        let current = self.modes.current();
        match self.text[span.start..].chars().next() {
            None if current.by_skip => {
                self.modes.top = ModeStackId::default();
                Err(Fault::EndInsideMode(current.mode))
            }
            None => Ok(Some(TerminalId::END)),
            Some(mark @ '\u{feff}') if span.start == 0 => {
                span.end = mark.len_utf8();
                Ok(None)
            }
            Some(first) => {
                span.end = span.end.max(span.start + first.len_utf8());
                Err(Fault::NoMatch)
            }
        }
    }

    fn carry_out(
        &mut self,
        lexeme: LexemeId,
        span: &mut Span,
    ) -> Result<Option<TerminalId>, Fault> {
        let rest = &self.text[span.end..];
        match self.lexer.more(lexeme, &self.text[span.range()], rest) {
            More::Bytes(length) if rest.is_char_boundary(length) => span.end += length,
            More::Bytes(length) => return Err(Fault::BadLength(length)),
            More::Invalid => return Err(Fault::NoMatch),
            More::Unknown => return Ok(Some(TerminalId::UNKNOWN)),
        }
        let (terminal, change) = self.lexer.effect(lexeme);
        let limit = self.lexer.max_open_modes();
        match change {
            Some(ModeChange::Push(mode)) if !self.modes.push(mode, terminal.is_none(), limit) => {
                Err(Fault::TooDeep)
            }
            Some(ModeChange::Pop) if !self.modes.pop() => Err(Fault::UnmatchedPop),
            _ => Ok(terminal),
        }
    }

    /// The error for the invalid token that was read last.
    fn lexical_error(&self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        let found = self.describe(token);
        let (kind, message) = match self.fault {
            Fault::NoMatch => {
                let message = alloc::format!("invalid token {found}");
                return Error::new(InvalidToken, token.span, message)
                    .expecting(&self.lexer, expected);
            }
            Fault::TooDeep => {
                return Error::failed(Failure::TooDeep(self.lexer.max_open_modes()), token.span);
            }
            Fault::BadLength(length) => (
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

impl<'input, L: Lexer> Tokens for Text<'input, L> {
    /// The whole input, since most tokens never need their text cut out.
    type Payload = &'input str;
    type Vocabulary = L;

    fn vocabulary(&self) -> L {
        self.lexer
    }

    #[inline(always)]
    fn next(&mut self, mut after: usize, mut accepts: impl FnMut(TerminalId) -> bool) -> Token {
        loop {
            let horizon = &self.longest_match.horizon;
            let Unfinished { lexeme, span } =
                match self.lexer.scan(self.text, after, self.mode(), horizon) {
                    Ok(token) => return token,
                    Err(unfinished) => unfinished,
                };
            // Passing `accepts` on would keep what it refers to out of registers.
            let finished = match L::HAS_SOFT {
                true => self.finish(lexeme, span, &mut accepts),
                false => self.finish(lexeme, span, &mut |_| true),
            };
            match finished {
                Ok(token) => return token,
                Err(end) => after = end,
            }
        }
    }

    #[inline(always)]
    fn payload(&mut self) -> &'input str {
        self.text
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        let mut error = if token.terminal == self.lexer.invalid() {
            self.lexical_error(token, expected)
        } else {
            Error::unexpected(Some(token.terminal), token.span, &self.describe(token))
                .expecting(&self.lexer, expected)
        };
        error.position = self.locate(token.span.start);
        error
    }

    fn describe(&self, token: Token) -> String {
        match &self.text[token.span.range()] {
            "" => self.lexer.name(TerminalId::END).into(),
            text => quote(text),
        }
    }

    fn locate(&mut self, offset: usize) -> Option<Position> {
        let position = match self.located {
            (from @ 1.., position) if from <= offset => position.advance(&self.text[from..offset]),
            _ => Position::after(&self.text[..offset]),
        };
        self.located = (offset, position);
        Some(position)
    }
}
