//! The tokens that the user hands to `lexer::parse`.

use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::error::Error;
use super::host::Input;
use super::id::{ModeId, TerminalId};
use super::lexer::{Hooks, Lexer};
use super::lexer_token;
use super::linked::StackId;
use super::matches::{Refusing, without_parser};
use super::parse_error_kind::ParseErrorKind;
use super::position::Position;
use super::stack::Span;
use super::text::Text;
use super::tokens::{Token, Tokens};

const OUTSIDE: &str = "invalid token: its span is not a piece of the input";
const UNSURE: &str = "invalid token: only the parser can tell how this is read, and the tokens \
                      that it was given read it differently";

/// The user's tokens, with the lexers that read some of them again.
pub struct Supplied<'input, L, H, E, I> {
    /// It reads with the parser, which decides on soft tokens and guards.
    text: Text<'input, L, H>,
    /// It reads as `lexer::tokens` did.
    pub(super) alone: Text<'input, L, Refusing>,
    /// It reads the whole input after an error, so that the error says what that of `parse` would.
    explainer: E,
    items: I,
    item: Option<lexer_token::Token>,
    /// Whether that item is to be read again.
    pub(super) is_held: bool,
    /// Why the last token is invalid, if that is no fault of the text.
    flaw: Option<&'static str>,
}

impl<'input, L: Lexer, H: Hooks, E, I> Supplied<'input, L, H, E, I>
where
    I: Iterator<Item = lexer_token::Token>,
{
    /// `items`, which are pieces of `text`. `explainer` has the tokens of the same text.
    #[inline(always)]
    pub fn new(
        text: Text<'input, L, H>,
        explainer: E,
        items: impl IntoIterator<IntoIter = I>,
    ) -> Self {
        Self {
            alone: without_parser(text.lexer, text.text),
            text,
            explainer,
            items: items.into_iter(),
            item: None,
            is_held: false,
            flaw: None,
        }
    }

    /// What the parser makes of a token that was read without it. That may take in the tokens after it.
    #[inline(never)]
    fn decide(
        &mut self,
        given: Token,
        mode: ModeId,
        accepts: &mut dyn FnMut(TerminalId) -> bool,
    ) -> Token {
        let (token, modes) = read_in(&mut self.text, mode, given.span.start, accepts);
        if (token.terminal, token.span) == (given.terminal, given.span) {
            return given;
        }
        let (alone, modes_alone) = read_in(&mut self.alone, mode, given.span.start, &mut |_| false);
        // Then the user has changed it.
        if (alone.terminal, alone.span) != (given.terminal, given.span) {
            return given;
        }
        let mut end = Some(given.span.end);
        while end.is_some_and(|it| it < token.span.end) {
            end = self.items.next().map(|it| it.span.end);
        }
        match end.is_none_or(|it| it == token.span.end) && modes == modes_alone {
            true => token,
            false => self.refuse(token.span, UNSURE),
        }
    }

    fn refuse(&mut self, span: Span, flaw: &'static str) -> Token {
        self.flaw = Some(flaw);
        Token::unmatched(self.text.lexer.invalid(), span)
    }
}

/// The token at `start` in a mode, and the modes that it leaves open.
fn read_in<L: Lexer, H: Hooks>(
    text: &mut Text<'_, L, H>,
    mode: ModeId,
    start: usize,
    accepts: &mut dyn FnMut(TerminalId) -> bool,
) -> (Token, (ModeId, usize)) {
    text.modes.top = StackId::default();
    text.modes.enter(mode, false, 1);
    let token = text.read(start, accepts);
    (token, (text.mode(), text.modes.iter().count()))
}

impl<'input, L: Lexer, H: Hooks, E: Tokens, I> Tokens for Supplied<'input, L, H, E, I>
where
    I: Iterator<Item = lexer_token::Token>,
{
    type Payload = &'input Input;
    type Vocabulary = L;

    fn vocabulary(&self) -> L {
        self.text.lexer
    }

    #[inline(always)]
    fn next(&mut self, after: usize, mut accepts: impl FnMut(TerminalId) -> bool) -> Token {
        if !core::mem::take(&mut self.is_held) {
            self.item = self.items.find(|it| !it.kind.is_skipped());
        }
        let Some(lexer_token::Token { kind, span }) = self.item.clone() else {
            return Token::unmatched(TerminalId::END, Span::empty(self.text.text.len()));
        };
        let (start, end) = (span.start, span.end);
        if self.text.text.get(span).is_none() {
            return self.refuse(Span::empty(after), OUTSIDE);
        }
        let token = Token {
            terminal: kind.terminal,
            lexeme: kind.lexeme,
            span: Span { start, end },
        };
        match kind.doubted_in {
            Some(mode) if L::HAS_SOFT => self.decide(token, mode, &mut accepts),
            _ => token,
        }
    }

    #[inline(always)]
    fn payload(&mut self) -> &'input Input {
        self.text.text
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        if let Some(flaw) = self.flaw {
            let mut error = Error::new(ParseErrorKind::InvalidToken, token.span, flaw.into());
            (error.position, error.expected) = (self.locate(token.span.start), expected.to_vec());
            return error;
        }
        let mut after = 0;
        while after <= token.span.start {
            let read = self.explainer.next(after, |_| false);
            let is_there = read.span == token.span || token.span == Span::empty(after);
            if read.terminal == token.terminal && is_there {
                return self.explainer.syntax_error(read, expected);
            } else if read.terminal == TerminalId::END {
                break;
            }
            after = read.span.end;
        }
        let found = Some(token.terminal).filter(|&it| it != self.text.lexer.invalid());
        let mut error = Error::unexpected(found, token.span, &self.describe(token));
        error.position = self.locate(token.span.start);
        error.expecting(&self.text.lexer, expected)
    }

    fn describe(&self, token: Token) -> String {
        match token.span.is_empty() && token.terminal != self.text.lexer.invalid() {
            true => self.text.lexer.name(token.terminal).into(),
            false => self.text.describe(token),
        }
    }

    fn locate(&mut self, offset: usize) -> Option<Position> {
        self.text.locate(offset)
    }
}
