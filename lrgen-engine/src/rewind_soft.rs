//! A soft token that was read ahead is chosen anew for each stack that meets it.

use super::external::{Content, External};
use super::id::TerminalId;
use super::rewind::Rewind;
use super::rewind_external::Buffered;
use super::sieve::{Classify, Sifted};
use super::soft::{Keeping, Soft, resolved};
use super::tokens::Token;
use super::vocabulary::Vocabulary;

/// The same tokens, which can then be rewound.
pub fn buffered<V, I, P, C>(soft: Soft<External<V, I, P>, C>) -> Soft<Buffered<V, I, P>, C> {
    Soft {
        tokens: Buffered::new(soft.tokens),
        classify: soft.classify,
    }
}

impl<V: Vocabulary, I: Iterator<Item = (Token, Content<P>)>, P> Keeping for Buffered<V, I, P> {
    fn content(&mut self) -> &mut Content<P> {
        &mut self.ahead[0].1
    }
}

impl<V, I, C, T, P> Rewind for Soft<Buffered<V, I, Sifted<T, P>>, C>
where
    V: Vocabulary,
    I: Iterator<Item = (Token, Content<Sifted<T, P>>)>,
    C: Classify<T, P>,
{
    type Cursor = usize;

    fn peek(&mut self, at: usize, accepts: &mut dyn FnMut(TerminalId) -> bool) -> (Token, usize) {
        let (token, next) = self.tokens.peek(at, accepts);
        let content = &mut self.tokens.ahead[at - self.tokens.passed].1;
        (resolved(token, content, accepts), next)
    }

    fn pass(&mut self, to: usize) {
        self.tokens.pass(to);
    }
}
