//! What a token that the end of the input cuts off could still become.

use super::alloc::vec::Vec;
use super::id::{LexemeId, LexerStateId, TerminalId};
use super::lexer::{Lexer, Role};

/// Whether a match of `lexeme` would be skipped, or be one of the `expected` tokens.
pub fn fits(lexer: impl Lexer, lexeme: LexemeId, expected: &[TerminalId]) -> bool {
    let (terminal, _) = lexer.effect(lexeme);
    terminal.is_none_or(|it| expected.contains(&it))
}

/// Whether more characters after `text`, which is read from `state`, could make it a match that [`fits`].
pub fn can_grow_to_fit(
    lexer: impl Lexer,
    mut state: LexerStateId,
    mut text: &[u8],
    expected: &[TerminalId],
) -> bool {
    let has_fit = |state: LexerStateId| lexer.winners(state).any(|it| fits(lexer, it, expected));
    let mut pending: Vec<LexerStateId> = Vec::new();
    let mut shorter: LexerStateId = LexerStateId::DEAD;
    while let Some((character, length)) = lexer.encoding().first(text) {
        text = &text[length..];
        let open: Option<LexerStateId>;
        (state, open) = lexer.resolve(lexer.step(state, character), text);
        // If the look-ahead turns out to fail, the last match before it wins.
        if open.is_some() && shorter != LexerStateId::DEAD && has_fit(shorter) {
            return true;
        }
        pending.extend(open);
        if state == LexerStateId::DEAD {
            break;
        } else if text.is_empty() {
            pending.push(state);
        } else if lexer.winners(state).next().is_some() {
            shorter = state;
        }
    }
    let mut is_seen: Vec<bool> = Vec::new();
    while let Some(state) = pending.pop() {
        for mut next in lexer.successors(state) {
            if let Role::Fork(first) = lexer.role(next) {
                next = first;
            }
            is_seen.resize(is_seen.len().max(next.index() + 1), false);
            if next == LexerStateId::DEAD || core::mem::replace(&mut is_seen[next.index()], true) {
                continue;
            }
            let is_fit: bool = match lexer.role(next) {
                Role::Ahead(at_end) => has_fit(at_end),
                _ => has_fit(next),
            };
            if is_fit {
                return true;
            }
            pending.push(next);
        }
    }
    false
}
