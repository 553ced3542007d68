//! The tokens of a text, with those that its layout stands for.
//!
//! Those have no text, and stand at the end of the token before.

use super::alloc::collections::BTreeMap;
use super::alloc::vec::Vec;
use super::gap::Gap;
use super::id::{LexemeId, TerminalId};
use super::layout::Layout;
use super::lexer::Hooks;
use super::lines::{Lines, Step};
use super::linked::StackId;
use super::position::Position;
use super::stack::Span;
use super::text::Text;
use super::tokens::Token;

/// The tokens of a text with layout.
pub struct LaidOut<'input, L, H = ()> {
    /// The tokens without it.
    pub text: Text<'input, L, H>,
    /// The open levels and brackets.
    pub lines: Lines,
    /// The start of the last gap in which the `%implicit` token was taken.
    pub implied_at: Option<usize>,
    /// The offset of the last bracket, and the brackets that were open before it.
    pub last_bracket: Option<(usize, StackId)>,
    /// The brackets of the whole text, once an error has asked for them.
    pub survey: Option<Survey>,
    /// For the offsets that repair asked about, whether a closing bracket for an earlier one is near.
    pub near: BTreeMap<usize, Near>,
}

/// The brackets of a whole text, as far as a lexer with no parser can tell. Both lists are in order.
pub struct Survey {
    /// Those that are never closed.
    pub unclosed: Vec<(Token, Option<Position>)>,
    /// The start of each, and whether one from there on closes an earlier one.
    pub closers: Vec<(usize, bool)>,
}

/// What the next few tokens hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Near {
    /// Such a closing bracket.
    Closer,
    /// None, and the input ends.
    End,
    /// None, and a line that is not indented as a continuation would be.
    NewStatement,
    /// None of these.
    Nothing,
}

impl<'input, L: Layout, H: Hooks> LaidOut<'input, L, H> {
    /// The tokens of `text`, none of which has been read.
    #[inline(always)]
    pub fn new(text: Text<'input, L, H>) -> Self {
        Self {
            text,
            lines: Lines::default(),
            implied_at: None,
            last_bracket: None,
            survey: None,
            near: BTreeMap::new(),
        }
    }

    /// As [`Text::read`].
    #[inline(always)]
    pub fn read(&mut self, after: usize, mut accepts: impl FnMut(TerminalId) -> bool) -> Token {
        let lexer = self.text.lexer;
        let declared = lexer.declarations();
        let (step, start) = match (declared.indent, declared.implicit) {
            (None, None) => (Step::Token, after),
            _ => match self.token_on_this_line(after) {
                Some(start) => (Step::Token, start),
                // Passing `accepts` on would keep what it refers to out of registers.
                None if L::HAS_SOFT => self.cross_gap(after, &mut accepts),
                None => self.cross_gap(after, &mut |_| true),
            },
        };
        let token = match (step, declared.indent.and_then(|it| step.terminal(it))) {
            (Step::Token, _) => self.text.read(start, &mut accepts),
            (_, Some(terminal)) => without_text(terminal, after),
            (_, None) => return self.misfit(),
        };
        match declared.implicit {
            Some(end)
                if self.may_imply(after, token) && !accepts(token.terminal) && accepts(end) =>
            {
                // What the token is may depend on the one that now comes before it.
                if step == Step::Token {
                    self.text.unread(token);
                }
                self.implied_at = Some(after);
                return without_text(end, after);
            }
            _ if step == Step::Token => self.note(token),
            _ => self.lines.take(step),
        }
        token
    }

    /// The start of the next token, if only blanks lie before it, and no line break.
    #[inline(always)]
    fn token_on_this_line(&self, after: usize) -> Option<usize> {
        // The skipped text of a gap that has been measured may have changed the mode.
        if after == 0 || (L::HAS_MODES && self.lines.gap_at(after).is_some()) {
            return None;
        }
        Gap::within_line(self.text.lexer, self.text.mode(), self.text.bytes(), after)
    }

    /// What comes next in the gap from `after`, and where the gap ends.
    #[inline(never)]
    fn cross_gap(
        &mut self,
        after: usize,
        accepts: &mut dyn FnMut(TerminalId) -> bool,
    ) -> (Step, usize) {
        let (lexer, bytes) = (self.text.lexer, self.text.bytes());
        let gap = match self.lines.gap_at(after) {
            Some(gap) => gap,
            None => {
                let mode = self.text.mode();
                let gap = Gap::of_one_break(lexer, mode, bytes, after)
                    .or_else(|| Gap::of_blanks(lexer, mode, bytes, after))
                    .unwrap_or_else(|| self.skip(after, accepts));
                *self.lines.gap.insert(gap)
            }
        };
        match lexer.declarations().indent {
            Some(_) => (self.lines.due(bytes), gap.end),
            None => (Step::Token, gap.end),
        }
    }

    /// Lets the lexer find the end of a gap. The token there is read again when its turn comes.
    #[inline(never)]
    fn skip(&mut self, after: usize, accepts: &mut dyn FnMut(TerminalId) -> bool) -> Gap {
        self.text.joins.clear();
        let token = self.text.read(after, accepts);
        self.text.unread(token);
        let (start, end) = (after, token.span.start);
        let mut gap = Gap::of_skipped(self.text.bytes(), Span { start, end }, &self.text.joins);
        // An unclosed comment, or text that only compiled Rust could read, is the first thing to report.
        let is_unclosed = token.span.is_empty() && token.terminal != TerminalId::END;
        if is_unclosed || token.terminal == TerminalId::UNKNOWN {
            gap.line = None;
        }
        gap
    }

    #[cold]
    fn misfit(&mut self) -> Token {
        self.lines.take(Step::Misfit);
        let level = self.lines.levels.last().unwrap_or_default();
        Token::unmatched(self.text.lexer.invalid(), level.indentation.span())
    }

    /// Whether the `%implicit` token may come before this one.
    #[inline(always)]
    fn may_imply(&self, after: usize, token: Token) -> bool {
        let is_first = self.lines.gap_at(after).is_some_and(|it| it.line.is_some());
        let listed = self.text.lexer.declarations().implied_before;
        (is_first || listed.contains(&token.terminal)) && self.implied_at != Some(after)
    }

    /// Whether the token that was read from `after` is one of layout, or stands for bad indentation.
    pub fn is_of_layout(&self, token: Token, after: usize) -> bool {
        let is_in_gap = (self.lines.gap_at(after)).is_some_and(|it| token.span.start < it.end);
        is_in_gap || self.text.lexer.declarations().declares(token.terminal)
    }

    /// Counts a token if it is a bracket.
    #[inline(always)]
    pub fn note(&mut self, token: Token) {
        let (lexer, brackets) = (self.text.lexer, &mut self.lines.brackets);
        if lexer.declarations().opens(token.terminal) {
            self.last_bracket = Some((token.span.start, brackets.top));
            brackets.push(token.span.start);
        } else if lexer.declarations().closes(token.terminal) {
            self.last_bracket = Some((token.span.start, brackets.top));
            brackets.pop();
        }
    }
}

/// A token of layout. Each terminal is also the lexeme of its plain tokens.
#[inline(always)]
pub fn without_text(terminal: TerminalId, at: usize) -> Token {
    Token {
        terminal,
        lexeme: LexemeId::new(terminal.index()),
        span: Span::empty(at),
    }
}
