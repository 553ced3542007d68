//! What a token that the end of the input cuts off could still become.

use super::alloc::vec::Vec;
use super::id::{LexemeId, LexerStateId, ModeId, TerminalId};
use super::lexer::Lexer;

/// Whether a match of `lexeme` would be skipped, or be one of the `expected` tokens.
pub fn fits(lexer: impl Lexer, lexeme: LexemeId, expected: &[TerminalId]) -> bool {
    let (terminal, _) = lexer.effect(lexeme);
    terminal.is_none_or(|it| expected.contains(&it))
}

/// Whether more characters after `text` could make it a match that [`fits`].
pub fn can_grow_to_fit(
    lexer: impl Lexer,
    mode: ModeId,
    text: &[u8],
    expected: &[TerminalId],
) -> bool {
    let reached = lexer.states_along(mode, text).enumerate().last();
    let whole = reached.filter(|it| it.0 + 1 == lexer.encoding().count(text));
    let mut pending: Vec<LexerStateId> = whole.map(|it| it.1).into_iter().collect();
    let mut is_seen: Vec<bool> = Vec::new();
    while let Some(state) = pending.pop() {
        for next in lexer.successors(state) {
            is_seen.resize(is_seen.len().max(next.index() + 1), false);
            if next == LexerStateId::DEAD || core::mem::replace(&mut is_seen[next.index()], true) {
                continue;
            }
            if lexer.winners(next).any(|it| fits(lexer, it, expected)) {
                return true;
            }
            pending.push(next);
        }
    }
    false
}
