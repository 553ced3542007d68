//! The built-in lexer is rewound by reading the text again.

use super::id::TerminalId;
use super::lexer::{Hooks, Lexer};
use super::linked::StackId;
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
}
