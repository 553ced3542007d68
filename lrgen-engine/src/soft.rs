//! Tokens from the user's own lexer, some of which exist only where the parser could take them.

use core::fmt::Debug;
use core::ops::Range;

use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::error::Error;
use super::external::{self, Content, External};
use super::id::TerminalId;
use super::sieve::{Classify, Sifted};
use super::tokens::{Token, Tokens};
use super::values::absent;
use super::vocabulary::Vocabulary;

/// Tokens that keep the content of the one just read.
pub trait Keeping: Tokens {
    /// That content.
    fn content(&mut self) -> &mut Content<Self::Payload>;
}

impl<V: Vocabulary, I: Iterator<Item = (Token, Content<P>)>, P> Keeping for External<V, I, P> {
    #[inline(always)]
    fn content(&mut self) -> &mut Content<P> {
        &mut self.content
    }
}

/// Chooses the terminal of each sifted token.
pub struct Soft<I, C> {
    pub(super) tokens: I,
    pub(super) classify: C,
}

/// As [`external::tokens`], for a grammar with soft tokens.
#[inline(always)]
#[allow(clippy::type_complexity)]
pub fn tokens<V: Vocabulary, T, L: Debug + Send + Sync + 'static, P, C: Classify<T, P>>(
    vocabulary: V,
    items: impl IntoIterator<Item = (Result<T, L>, Range<usize>)>,
    classify: C,
) -> Soft<External<V, impl Iterator<Item = (Token, Content<Sifted<T, P>>)>, Sifted<T, P>>, C> {
    let sift = move |token: T| Sifted::new(token, classify, vocabulary.invalid());
    let tokens = external::tokens(vocabulary, items, sift);
    Soft { tokens, classify }
}

/// As [`external::item`], for a token that is taken at once by a parser that `accepts` some terminals.
pub fn item<T, P>(
    vocabulary: impl Vocabulary,
    (token, span): (T, Range<usize>),
    classify: impl Classify<T, P>,
    accepts: impl FnMut(TerminalId) -> bool,
) -> (Token, Content<P>) {
    let (terminal, mut sifted) = Sifted::new(token, classify, vocabulary.invalid());
    let (token, _) = external::item((sifted.choose(accepts).unwrap_or(terminal), ()), span);
    let payload: Option<P> = sifted.into_payload(classify);
    (token, payload.map_or(Content::Nothing, Content::Payload))
}

/// `token`, with the terminal that it is for a parser that `accepts` some.
#[inline(always)]
pub fn resolved<T, P>(
    mut token: Token,
    content: &mut Content<Sifted<T, P>>,
    accepts: impl FnMut(TerminalId) -> bool,
) -> Token {
    if let Content::Payload(sifted) = content {
        token.terminal = sifted.choose(accepts).unwrap_or(token.terminal);
    }
    token
}

impl<I: Keeping<Payload = Sifted<T, P>>, C: Classify<T, P>, T, P> Tokens for Soft<I, C> {
    type Payload = P;
    type Vocabulary = I::Vocabulary;

    fn vocabulary(&self) -> I::Vocabulary {
        self.tokens.vocabulary()
    }

    #[inline(always)]
    fn next(&mut self, after: usize, accepts: impl FnMut(TerminalId) -> bool) -> Token {
        let token: Token = self.tokens.next(after, |_| true);
        resolved(token, self.tokens.content(), accepts)
    }

    #[inline(always)]
    fn payload(&mut self) -> P {
        let payload: Option<P> = self.tokens.payload().into_payload(self.classify);
        payload.unwrap_or_else(|| absent())
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        self.tokens.syntax_error(token, expected)
    }

    fn describe(&self, token: Token) -> String {
        self.tokens.describe(token)
    }
}
