//! Layout is rewound with the text, and follows what recovery makes of the input.

use core::cmp::Ordering::Greater;

use super::gap::Gap;
use super::id::TerminalId;
use super::laid_out::{LaidOut, Near};
use super::layout::Layout;
use super::layout_errors::NEAR_TOKENS;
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

    /// The cursor after an edit, less its brackets if nothing ahead closes one. They would make the rest of
    /// the input one line, and each statement in it an error. `are_new` says that the edit opened them.
    fn without_stranded(&mut self, mut at: Cursor, are_new: bool) -> Cursor {
        let has_lines = self.text.lexer.declarations().indent.is_some();
        if has_lines && at.brackets != StackId::default() && !self.has_closer(at, are_new) {
            at.brackets = StackId::default();
        }
        at
    }

    fn has_closer(&mut self, at: Cursor, are_new: bool) -> bool {
        let known = self.near.get(&at.offset).copied();
        let near = known.unwrap_or_else(|| self.look_near(at));
        self.near.insert(at.offset, near);
        match near {
            Near::Closer => true,
            Near::End => false,
            // Each search tries to insert brackets, and should not read the whole text for that.
            Near::NewStatement if are_new => false,
            Near::NewStatement | Near::Nothing => {
                let all = &self.survey().closers;
                let next = all.partition_point(|it| it.0 < at.offset);
                all.get(next).is_some_and(|it| it.1)
            }
        }
    }

    fn look_near(&mut self, mut at: Cursor) -> Near {
        let (lexer, bytes) = (self.text.lexer, self.text.bytes());
        let level = self.lines.levels.split(at.levels).unwrap_or_default().0;
        let (mut depth, mut near) = (0_usize, Near::Nothing);
        for _ in 0..NEAR_TOKENS {
            let (token, next) = self.peek(at, &mut |_| false);
            let line = self.lines.gap_at(at.offset).and_then(|it| it.line);
            if line.is_some_and(|it| it.compare(level.indentation, bytes) != Some(Greater)) {
                near = Near::NewStatement;
            }
            match token.terminal {
                TerminalId::END => return Near::End,
                it if lexer.declarations().opens(it) => depth += 1,
                it if !lexer.declarations().closes(it) => {}
                _ if depth == 0 => return Near::Closer,
                _ => depth -= 1,
            }
            at = next;
        }
        near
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
        let (_, modes) = self.text.after_insertion((at.offset, at.modes), terminal);
        self.go_to(Cursor { modes, ..at }, true);
        self.note(Token::unmatched(terminal, Span::empty(at.offset)));
        self.last_bracket = None;
        let (level, origin) = (
            self.lines.levels.last().unwrap_or_default(),
            Origin::Inserted(at.offset),
        );
        let tokens = self.text.lexer.declarations().indent;
        if self.is_indent(terminal) {
            self.lines.levels.push(Level { origin, ..level });
        } else if tokens.is_some_and(|it| it.newline == terminal) {
            self.lines.ended_at = at.offset;
            if level.origin == origin {
                // The level's one line is inserted too, so it does not wait for one of the text.
                let origin = Origin::Inserted(usize::MAX);
                self.lines.levels.pop();
                self.lines.levels.push(Level { origin, ..level });
            }
        }
        self.without_stranded(self.cursor(at.offset), at.brackets == StackId::default())
    }

    fn nesting(&self, terminal: TerminalId) -> isize {
        if terminal.index() >= self.text.lexer.invalid().index() {
            return 0;
        }
        let declared = self.text.lexer.declarations();
        let text = self.text.lexer.text(terminal).unwrap_or_default();
        let opens = declared.opens(terminal) || text.ends_with(['(', '[', '{']);
        let closes = declared.closes(terminal) || text.starts_with([')', ']', '}']);
        isize::from(opens) - isize::from(closes)
    }

    fn is_leading_word(&self, token: Token) -> bool {
        let (before, rest) = self.text.bytes().split_at(token.span.start);
        let previous = before.iter().rfind(|it| !b" \t".contains(it));
        previous == Some(&b'\n') && rest.first().is_some_and(u8::is_ascii_alphabetic)
    }

    fn is_layout(&self, terminal: TerminalId) -> bool {
        self.text.lexer.declarations().declares(terminal)
    }

    /// Without its `DEDENT`, a block would take in all that follows.
    fn may_delete(&self, terminal: TerminalId) -> bool {
        let tokens = self.text.lexer.declarations().indent;
        tokens.is_none_or(|it| it.dedent != terminal)
    }

    fn after_deletion(&mut self, at: Cursor, token: Token, next: Cursor) -> Cursor {
        let (_, modes) =
            self.text
                .after_deletion((at.offset, at.modes), token, (next.offset, next.modes));
        let brackets = at.brackets;
        self.go_to(
            Cursor {
                brackets,
                modes,
                ..next
            },
            true,
        );
        if self.is_indent(token.terminal) {
            self.lines.levels.pop();
            self.lines.open_level(Origin::Skipped);
        }
        self.without_stranded(self.cursor(next.offset), false)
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
