//! The built-in lexer is rewound by reading the text again.

use super::id::TerminalId;
use super::lexer::{Hooks, Lexer};
use super::linked::StackId;
use super::mode_change::ModeChange;
use super::rewind::Rewind;
use super::text::Text;
use super::tokens::{Token, Tokens};

impl<L: Lexer, H: Hooks> Rewind for Text<'_, L, H> {
    /// An offset, and the modes that are open there.
    type Cursor = (usize, StackId);

    fn peek(
        &mut self,
        (offset, modes): Self::Cursor,
        accepts: &mut dyn FnMut(TerminalId) -> bool,
    ) -> (Token, Self::Cursor) {
        (self.modes.top, self.modes.keeps_popped) = (modes, true);
        self.hooks.peek(offset);
        let token = self.next(offset, accepts);
        (token, (token.span.end, self.modes.top))
    }

    fn pass(&mut self, (offset, modes): Self::Cursor) {
        self.hooks.pass(offset);
        self.modes.top = modes;
        self.modes.forget_popped();
    }

    fn advance(&self, cursor: &mut Self::Cursor, offset: usize) {
        cursor.0 = offset;
    }

    fn after_insertion(&mut self, at: Self::Cursor, terminal: TerminalId) -> Self::Cursor {
        let lexer = self.lexer;
        let Some(text) = lexer.text(terminal).filter(|_| L::HAS_MODES) else {
            return at;
        };
        (self.modes.top, self.modes.keeps_popped) = (at.1, true);
        let state = lexer.states_along(self.mode(), text.as_bytes()).last();
        let lexemes = state.into_iter().flat_map(|it| lexer.winners(it));
        let effect = (lexemes.map(|it| lexer.effect(it))).find(|it| it.0 == Some(terminal));
        let is_changed = match effect.and_then(|it| it.1) {
            Some(ModeChange::Push(mode)) => self.modes.enter(mode, false, lexer.max_open_modes()),
            Some(ModeChange::Pop) => self.modes.leave(),
            _ => false,
        };
        match is_changed && self.only_nests(at.1, self.modes.top) {
            true => (at.0, self.modes.top),
            false => at,
        }
    }

    fn after_deletion(&mut self, at: Self::Cursor, _: Token, next: Self::Cursor) -> Self::Cursor {
        match self.only_nests(at.1, next.1) {
            true => (next.0, at.1),
            false => next,
        }
    }
}

impl<L: Lexer, H: Hooks> Text<'_, L, H> {
    /// Whether a change of modes leaves the lexer in the same one, as when it counts braces. Such a change
    /// follows repair's edits. Any other stays as in the text, since that decides what the next tokens are.
    fn only_nests(&self, before: StackId, after: StackId) -> bool {
        self.modes.innermost(before) == self.modes.innermost(after)
    }
}
