//! Every match in a text, read with no parser, for `lexer::tokens`.

use core::cell::Cell;

use super::host::Input;
use super::id::TerminalId;
use super::lexer::{Hooks, Lexer, Unfinished};
use super::lexer_token::{Kind, Token};
use super::stack::Span;
use super::text::Text;

/// Refuses the matches whose guards need the `%param`s, and notes that it did.
#[derive(Default)]
pub struct Refusing(Cell<bool>);

impl Hooks for Refusing {
    fn guard(&self, _: usize, _: Span) -> Option<bool> {
        self.0.set(true);
        Some(false)
    }
}

/// The tokens of a text in which no soft token exists, and no guard that needs the `%param`s holds.
#[inline(always)]
pub fn without_parser<L: Lexer>(lexer: L, text: &Input) -> Text<'_, L, Refusing> {
    Text::with_hooks(lexer, text, Refusing::default())
}

/// The tokens, the skipped text and the invalid text.
pub struct Matches<'input, L> {
    text: Text<'input, L, Refusing>,
    at: usize,
}

impl<'input, L: Lexer> Matches<'input, L> {
    /// Those of `text`.
    #[inline(always)]
    pub fn new(lexer: L, text: &'input Input) -> Self {
        let text = without_parser(lexer, text);
        Self { text, at: 0 }
    }

    /// The kind and the end of a match that the shortcut left.
    #[inline(never)]
    fn finish(&mut self, Unfinished { lexeme, span }: Unfinished) -> (Kind, usize) {
        let (mode, mut is_asked) = (self.text.mode(), false);
        let refuses = &mut |_| {
            is_asked = true;
            false
        };
        match self.text.finish(lexeme, span, refuses) {
            Ok(token) => {
                let kind = Kind {
                    terminal: token.terminal,
                    lexeme: token.lexeme,
                    doubted_in: (self.text.hooks.0.take() || is_asked).then_some(mode),
                };
                (kind, token.span.end)
            }
            Err(end) => (Kind::skipped(), end),
        }
    }
}

impl<L: Lexer> Iterator for Matches<'_, L> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        let (text, start) = (&self.text, self.at);
        let horizon = &text.longest_match.horizon;
        let (kind, end) = match (text.lexer).scan_match(text.bytes(), start, text.mode(), horizon) {
            Ok((terminal, lexeme, end)) => {
                let kind = Kind {
                    terminal,
                    lexeme,
                    doubted_in: None,
                };
                (kind, end)
            }
            Err(unfinished) => self.finish(unfinished),
        };
        self.at = end;
        (kind.terminal != TerminalId::END).then_some(Token {
            kind,
            span: start..end,
        })
    }
}
