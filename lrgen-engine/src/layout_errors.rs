//! A text with layout as the driver's source of tokens, with the errors that it words.

use super::alloc;
use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::error::Error;
use super::host::Input;
use super::id::TerminalId;
use super::laid_out::{LaidOut, Survey};
use super::layout::{Declarations, Layout};
use super::lexer::Hooks;
use super::lines::{Foreseen, Lines, Origin};
use super::parse_error_kind::ParseErrorKind::{InvalidToken, UnexpectedEnd};
use super::position::Position;
use super::stack::Span;
use super::text::Text;
use super::tokens::{Token, Tokens};

/// How many open brackets a closing one may pass over on the way to its partner.
const MISMATCHED_BRACKETS: usize = 8;
/// How far a closing bracket is looked for before the whole text is read.
pub(super) const NEAR_TOKENS: usize = 256;

impl<'input, L: Layout, H: Hooks> Tokens for LaidOut<'input, L, H> {
    type Payload = &'input Input;
    type Vocabulary = L;

    fn vocabulary(&self) -> L {
        self.text.lexer
    }

    #[inline(always)]
    fn next(&mut self, after: usize, accepts: impl FnMut(TerminalId) -> bool) -> Token {
        self.read(after, accepts)
    }

    #[inline(always)]
    fn payload(&mut self) -> &'input Input {
        self.text.payload()
    }

    #[inline(always)]
    fn lend(&self, after: usize) -> Option<(&'input Input, usize)> {
        let is_skipped = (self.lines.gap).is_some_and(|gap| !gap.is_blank && after <= gap.end);
        self.text.lend(after).filter(|_| after > 0 && !is_skipped)
    }

    #[inline(always)]
    fn trade(&mut self, lines: &mut Lines) {
        core::mem::swap(&mut self.lines, lines);
        lines.foreseen = Foreseen::default();
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        let mut error = if self.is_misfit(token) {
            let mut error = Error::new(InvalidToken, token.span, self.misfit_message());
            error.expected = expected.to_vec();
            error
        } else if self.text.lexer.declarations().declares(token.terminal) {
            self.layout_error(token, expected)
        } else {
            let mut error = self.text.syntax_error(token, expected);
            let hint = self.unclosed_hint(token).unwrap_or_default();
            error.message += &hint;
            error.hint += &hint;
            return error;
        };
        error.position = self.locate(error.span.start);
        error
    }

    fn describe(&self, token: Token) -> String {
        match self.text.lexer.declarations().declares(token.terminal) {
            true => self.text.lexer.name(token.terminal).into(),
            false => self.text.describe(token),
        }
    }

    fn locate(&mut self, offset: usize) -> Option<Position> {
        self.text.locate(offset)
    }
}

impl<L: Layout, H: Hooks> LaidOut<'_, L, H> {
    fn is_misfit(&self, token: Token) -> bool {
        let level = self.lines.levels.last().unwrap_or_default();
        token.terminal == self.text.lexer.invalid()
            && level.origin == Origin::Misfit
            && level.indentation.span() == token.span
    }

    fn misfit_message(&self) -> String {
        let mut levels = self.lines.levels.iter().map(|it| it.indentation);
        let (line, bytes) = (levels.next().unwrap_or_default(), self.text.bytes());
        let cause = match levels.any(|it| line.compare(it, bytes).is_none()) {
            true => "it mixes tabs and spaces differently from the lines before",
            false => "it matches no outer level",
        };
        alloc::format!("inconsistent indentation: {cause}")
    }

    /// The error at a token that has no text.
    fn layout_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        let (lexer, bytes) = (self.text.lexer, self.text.bytes());
        let gap = self.lines.gap_at(token.span.start);
        let end = gap.map_or(token.span.start, |it| it.end);
        let tokens = lexer.declarations().indent;
        let is_newline = tokens.is_some_and(|it| it.newline == token.terminal);
        // More input could go on with the line, or with the level.
        if end == bytes.len() && !(is_newline && self.breaks_line(token.span.start)) {
            let name = lexer.name(TerminalId::END);
            let mut error = Error::unexpected(Some(token.terminal), Span::empty(end), name);
            (error.kind, error.is_incomplete) = (UnexpectedEnd, true);
            return error.expecting(&lexer, expected);
        }
        let span = if is_newline {
            token.span
        } else {
            Span::empty(end)
        };
        let mut error = Error::unexpected(Some(token.terminal), span, lexer.name(token.terminal))
            .expecting(&lexer, expected);
        if tokens.is_some_and(|it| it.indent == token.terminal) {
            error.hint = "; this line has more indentation than its place allows".into();
            error.message += &error.hint;
        }
        error.is_incomplete = self
            .text
            .longest_match
            .cut_short
            .is_some_and(|it| it < span.start);
        error
    }

    /// Whether the skipped text from `start` to the end of the input holds a line break.
    fn breaks_line(&self, start: usize) -> bool {
        let count = |text: &[u8]| text.iter().filter(|&&it| it == b'\n').count();
        let bytes = self.text.bytes();
        let joined = self.text.joins.iter().map(|it| count(&bytes[it.range()]));
        count(&bytes[start..]) > joined.sum()
    }

    /// Names the innermost bracket before a token, if it is never closed.
    fn unclosed_hint(&mut self, token: Token) -> Option<String> {
        let open = match self.last_bracket {
            Some((start, before)) if start == token.span.start => before,
            _ => self.lines.brackets.top,
        };
        let index = self.find_unclosed(self.lines.brackets.split(open)?.0)?;
        let (bracket, position) = &mut self.survey.as_mut()?.unclosed[index];
        // To locate it for each of many errors would take quadratic time.
        *position = position.or_else(|| self.text.locate(bracket.span.start));
        let (name, Position { line, column }) = (self.text.describe(*bracket), (*position)?);
        Some(alloc::format!(
            "; the {name} at {line}:{column} is never closed"
        ))
    }

    /// The place among the brackets that are never closed of the one at `offset`.
    pub(super) fn find_unclosed(&mut self, offset: usize) -> Option<usize> {
        let (lexer, input) = (self.text.lexer, self.text.text);
        if self.text.modes.is_empty() && closes_soon(Text::new(lexer, input), offset) {
            return None;
        }
        let unclosed = &self.survey().unclosed;
        (unclosed.binary_search_by_key(&offset, |it| it.0.span.start)).ok()
    }

    /// Reads the whole text, the first time.
    pub(super) fn survey(&mut self) -> &Survey {
        let (lexer, input) = (self.text.lexer, self.text.text);
        self.survey.get_or_insert_with(|| {
            let brackets = brackets(Text::new(lexer, input));
            Survey {
                unclosed: unclosed(&brackets, &lexer.declarations()),
                closers: closers(&brackets, &lexer.declarations()),
            }
        })
    }
}

/// Whether the bracket at `offset` is closed within a few tokens, which spares reading the whole text.
fn closes_soon<L: Layout>(mut text: Text<'_, L>, mut offset: usize) -> bool {
    let lexer = text.lexer;
    let (declared, mut open) = (lexer.declarations(), Vec::new());
    for _ in 0..NEAR_TOKENS {
        let token = text.read(offset, |_| false);
        offset = token.span.end;
        if declared.opens(token.terminal) {
            open.push(token.terminal);
        } else if declared.closes(token.terminal) {
            let pairs =
                (open.pop()).is_some_and(|it| declared.brackets.contains(&(it, token.terminal)));
            if !pairs || open.is_empty() {
                return pairs;
            }
        }
    }
    false
}

fn brackets<L: Layout>(mut text: Text<'_, L>) -> Vec<Token> {
    let lexer = text.lexer;
    let (declared, mut brackets) = (lexer.declarations(), Vec::new());
    let mut token = text.read(0, |_| false);
    while token.terminal != TerminalId::END {
        if declared.opens(token.terminal) || declared.closes(token.terminal) {
            brackets.push(token);
        }
        token = text.read(token.span.end, |_| false);
    }
    brackets
}

fn unclosed(brackets: &[Token], declared: &Declarations<'_>) -> Vec<(Token, Option<Position>)> {
    let (mut open, mut unclosed): (Vec<Token>, Vec<Token>) = (Vec::new(), Vec::new());
    for &token in brackets {
        let pairs = |it: &Token| declared.brackets.contains(&(it.terminal, token.terminal));
        if declared.opens(token.terminal) {
            open.push(token);
        } else if let Some(depth) = open.iter().rev().take(MISMATCHED_BRACKETS).position(pairs) {
            unclosed.extend(open.drain(open.len() - depth - 1..).skip(1));
        }
    }
    unclosed.append(&mut open);
    unclosed.sort_unstable_by_key(|it| it.span.start);
    unclosed.into_iter().map(|it| (it, None)).collect()
}

fn closers(brackets: &[Token], declared: &Declarations<'_>) -> Vec<(usize, bool)> {
    let (mut closers, mut unmatched) = (Vec::new(), 0_usize);
    for token in brackets.iter().rev() {
        unmatched = match declared.opens(token.terminal) {
            true => unmatched.saturating_sub(1),
            false => unmatched + 1,
        };
        closers.push((token.span.start, unmatched > 0));
    }
    closers.reverse();
    closers
}
