//! `^` and look-ahead, for the lexers that have them.

use super::encoding::Encoding;
use super::id::LexerStateId;
use super::lexer::{Lexer, Role};

/// Whether a line starts after the text `before`.
#[inline]
pub fn starts_line(encoding: Encoding, before: &[u8]) -> bool {
    before.last() == Some(&b'\n') || before.len() == encoding.byte_order_mark(before)
}

/// See [`Lexer::resolve`]. The states that read ahead have no cycle, so this takes bounded time.
#[inline]
pub fn resolve(
    lexer: impl Lexer,
    state: LexerStateId,
    mut rest: &[u8],
) -> (LexerStateId, Option<LexerStateId>) {
    let Role::Fork(mut state) = lexer.role(state) else {
        return (state, None);
    };
    while let Role::Ahead(at_end) = lexer.role(state) {
        let Some((character, length)) = lexer.encoding().first(rest) else {
            return (at_end, Some(state));
        };
        (state, rest) = (lexer.step(state, character), &rest[length..]);
    }
    (state, None)
}
