//! Layout is rewound with the text, and follows what recovery makes of the input.

use super::gap::Gap;
use super::id::TerminalId;
use super::laid_out::LaidOut;
use super::layout::Layout;
use super::lexer::Hooks;
use super::lines::{Level, Origin};
use super::linked::StackId;
use super::rewind::Rewind;
use super::stack::Span;
use super::tokens::Token;

/// A place between two tokens, and the state of layout there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    offset: usize,
    ended_at: usize,
    is_implied: bool,
    gap: Option<Gap>,
    modes: StackId,
    levels: StackId,
    brackets: StackId,
}

impl<L: Layout, H: Hooks> LaidOut<'_, L, H> {
    fn go_to(&mut self, at: Cursor, keeps_popped: bool) {
        let (modes, lines) = (&mut self.text.modes, &mut self.lines);
        (modes.top, modes.keeps_popped) = (at.modes, keeps_popped);
        (lines.levels.top, lines.levels.keeps_popped) = (at.levels, keeps_popped);
        (lines.brackets.top, lines.brackets.keeps_popped) = (at.brackets, keeps_popped);
        (lines.gap, lines.ended_at) = (at.gap, at.ended_at);
        self.implied_at = at.is_implied.then_some(at.offset);
    }

    fn cursor(&self, offset: usize) -> Cursor {
        Cursor {
            offset,
            ended_at: self.lines.ended_at,
            is_implied: self.implied_at == Some(offset),
            gap: self.lines.gap_at(offset),
            modes: self.text.modes.top,
            levels: self.lines.levels.top,
            brackets: self.lines.brackets.top,
        }
    }

    fn is_indent(&self, terminal: TerminalId) -> bool {
        let tokens = self.text.lexer.declarations().indent;
        tokens.is_some_and(|it| it.indent == terminal)
    }
}

impl<L: Layout, H: Hooks> Rewind for LaidOut<'_, L, H> {
    type Cursor = Cursor;

    fn peek(&mut self, at: Cursor, accepts: &mut dyn FnMut(TerminalId) -> bool) -> (Token, Cursor) {
        self.go_to(at, true);
        self.text.hooks.peek(at.offset);
        let token = self.read(at.offset, accepts);
        if self.is_of_layout(token, at.offset) {
            return (token, self.cursor(at.offset));
        }
        let mut next = self.cursor(token.span.end);
        // The end of the input may have no width, and then ends the gap without leaving it.
        next.gap = None;
        (
            token,
            if token.terminal == TerminalId::END {
                at
            } else {
                next
            },
        )
    }

    fn pass(&mut self, to: Cursor) {
        self.go_to(to, false);
        self.text.pass((to.offset, to.modes));
        self.lines.levels.forget_popped();
        self.lines.brackets.forget_popped();
    }

    fn advance(&self, cursor: &mut Cursor, offset: usize) {
        *cursor = self.cursor(offset);
    }

    fn after_insertion(&mut self, at: Cursor, terminal: TerminalId) -> Cursor {
        self.go_to(at, true);
        self.note(Token::unmatched(terminal, Span::empty(at.offset)));
        self.last_bracket = None;
        if self.is_indent(terminal) {
            let outer = self.lines.levels.last().unwrap_or_default();
            let origin = Origin::Inserted(at.offset);
            self.lines.levels.push(Level { origin, ..outer });
        }
        self.cursor(at.offset)
    }

    /// Without its `DEDENT`, a block would take in all that follows.
    fn may_delete(&self, terminal: TerminalId) -> bool {
        let tokens = self.text.lexer.declarations().indent;
        tokens.is_none_or(|it| it.dedent != terminal)
    }

    fn after_deletion(&mut self, at: Cursor, token: Token, next: Cursor) -> Cursor {
        let brackets = at.brackets;
        self.go_to(Cursor { brackets, ..next }, true);
        if self.is_indent(token.terminal) {
            self.lines.levels.pop();
            self.lines.open_level(Origin::Skipped);
        }
        self.cursor(next.offset)
    }

    fn after_discarding(&mut self, token: Option<Token>, mut at: Cursor) -> Cursor {
        if let Some(token) = token {
            at = self.after_deletion(at, token, at);
        }
        // Else the rest of the input would be one line, and an `error` rule would find no end to it.
        while let Some((offset, outer)) = self.lines.brackets.split(at.brackets) {
            if self.find_unclosed(offset).is_none() {
                break;
            }
            at.brackets = outer;
        }
        at
    }
}
