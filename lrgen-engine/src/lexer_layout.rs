//! Layout under `%lexer`. The tokens of `%indent` are among those that users see. That of `%implicit`
//! depends on the parser, and so is added by `lexer::parse`.

use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::error::Error;
use super::gap::Gap;
use super::host::Input;
use super::id::TerminalId;
use super::laid_out::{LaidOut, without_text};
use super::layout::Layout;
use super::lexer::Hooks;
use super::lexer_token::{self, Kind};
use super::linked::StackId;
use super::matches::{Matches, Refusing, without_parser};
use super::position::Position;
use super::stack::Span;
use super::supplied::Supplied;
use super::tokens::{Token, Tokens};

/// Every match, and the tokens of `%indent`. A second lexer runs ahead to find those, since they come
/// before the skipped text that they depend on.
pub struct Indented<'input, L> {
    matches: Matches<'input, L>,
    ahead: LaidOut<'input, L, Refusing>,
    /// The end of the last token, while tokens of layout may still follow it.
    after: Option<usize>,
}

impl<'input, L: Layout> Indented<'input, L> {
    /// Those of `text`.
    pub fn new(lexer: L, text: &'input Input) -> Self {
        Self {
            matches: Matches::new(lexer, text),
            ahead: LaidOut::new(without_parser(lexer, text)),
            after: Some(0),
        }
    }
}

impl<L: Layout> Iterator for Indented<'_, L> {
    type Item = lexer_token::Token;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(after) = self.after {
            let token = self.ahead.read(after, |_| false);
            if self.ahead.is_of_layout(token, after) {
                let (kind, span) = (Kind::plain(token.terminal.index()), after..after);
                return Some(lexer_token::Token { kind, span });
            }
        }
        let token = self.matches.next();
        let end = token.as_ref().filter(|it| !it.kind.is_skipped());
        self.after = end.map(|it| it.span.end);
        token
    }
}

/// The user's tokens, and that of `%implicit` where it is due.
pub struct Implied<S>(pub S);

impl<'input, L: Layout, H: Hooks, E: Tokens, I> Tokens for Implied<Supplied<'input, L, H, E, I>>
where
    I: Iterator<Item = lexer_token::Token>,
{
    type Payload = &'input Input;
    type Vocabulary = L;

    fn vocabulary(&self) -> L {
        self.0.vocabulary()
    }

    fn next(&mut self, after: usize, mut accepts: impl FnMut(TerminalId) -> bool) -> Token {
        let (was_implied, lexer) = (self.0.is_held, self.vocabulary());
        let (declared, token) = (lexer.declarations(), self.0.next(after, &mut accepts));
        let Some(end) = declared.implicit.filter(|_| !was_implied) else {
            return token;
        };
        if accepts(token.terminal) || !accepts(end) {
            return token;
        }
        let text = &mut self.0.alone;
        text.joins.clear();
        text.modes.top = StackId::default();
        let gap = Span {
            start: after,
            end: token.span.start.max(after),
        };
        // The user may have dropped the skipped text, so its joins are found again.
        text.read(after, |_| false);
        text.joins.retain(|it| it.end <= gap.end);
        let is_first = Gap::of_skipped(text.bytes(), gap, &text.joins)
            .line
            .is_some();
        self.0.is_held = is_first
            || declared.declares(token.terminal)
            || declared.implied_before.contains(&token.terminal);
        if self.0.is_held {
            without_text(end, after)
        } else {
            token
        }
    }

    fn payload(&mut self) -> &'input Input {
        self.0.payload()
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        self.0.syntax_error(token, expected)
    }

    fn describe(&self, token: Token) -> String {
        self.0.describe(token)
    }

    fn locate(&mut self, offset: usize) -> Option<Position> {
        self.0.locate(offset)
    }
}
