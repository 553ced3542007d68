//! What recovery asks of a source of tokens: to read ahead, and to come back.

use super::id::TerminalId;
use super::tokens::{Token, Tokens};
use super::vocabulary::Vocabulary;

/// Tokens that can be read more than once.
///
/// The methods of [`Tokens`] that speak of the token just read mean the first that has not been
/// passed, and are called right after it has been peeked.
pub trait Rewind: Tokens {
    /// A place between two tokens. The default is the start, and later places are greater.
    type Cursor: Copy + Ord + Default;

    /// The token at a cursor that has not been passed, and the cursor after it.
    fn peek(
        &mut self,
        at: Self::Cursor,
        accepts: &mut dyn FnMut(TerminalId) -> bool,
    ) -> (Token, Self::Cursor);

    /// Gives up all that lies before `to`. Cursors beyond it become void.
    fn pass(&mut self, to: Self::Cursor);

    /// Moves a cursor on to `offset`, over tokens that were read from the input that was lent.
    fn advance(&self, _cursor: &mut Self::Cursor, _offset: usize) {}

    /// The cursor once repair has supplied a token.
    fn after_insertion(&mut self, at: Self::Cursor, _terminal: TerminalId) -> Self::Cursor {
        at
    }

    /// 1 for an opening bracket and -1 for a closing one: those of `%brackets`, and literals that look so.
    fn nesting(&self, _terminal: TerminalId) -> isize {
        0
    }

    /// Whether a token is a word at the start of a line, and so may well start a phrase. Only trees ask.
    fn is_leading_word(&self, _token: Token) -> bool {
        false
    }

    /// Whether a terminal is one that layout makes.
    fn is_layout(&self, _terminal: TerminalId) -> bool {
        false
    }

    /// Whether repair may delete a token.
    fn may_delete(&self, _terminal: TerminalId) -> bool {
        true
    }

    /// The cursor once repair has deleted the token from `at` to `next`.
    fn after_deletion(&mut self, _at: Self::Cursor, _: Token, next: Self::Cursor) -> Self::Cursor {
        next
    }

    /// The cursor from which an `error` rule looks for its end, having discarded a token or none yet.
    fn after_discarding(&mut self, _token: Option<Token>, at: Self::Cursor) -> Self::Cursor {
        at
    }

    /// As `peek`, but invalid tokens in a row count as one.
    fn peek_merged(
        &mut self,
        at: Self::Cursor,
        accepts: &mut dyn FnMut(TerminalId) -> bool,
    ) -> (Token, Self::Cursor) {
        let invalid = self.vocabulary().invalid();
        let (mut token, mut next) = self.peek(at, accepts);
        while token.terminal == invalid {
            match self.peek(next, accepts) {
                (more, after) if more.terminal == invalid => {
                    (token.span.end, next) = (more.span.end, after);
                }
                _ => break,
            }
        }
        (token, next)
    }
}
