//! The skipped text between two tokens, as layout sees it.

use core::cmp::Ordering;

use super::id::ModeId;
use super::layout::{Layout, Lead};
use super::runs;
use super::stack::Span;

const FORM_FEED: u8 = 0x0c;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// The spaces and tabs that start a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Indentation {
    /// The offset of the first.
    pub start: usize,
    width: usize,
    /// Without tabs, the width says all.
    has_tabs: bool,
}

impl Indentation {
    /// That of the line from `start`, whose first token is at `end`. As in Python, a form feed starts
    /// it anew.
    fn of(bytes: &[u8], mut start: usize, end: usize) -> Self {
        let (mut at, mut has_tabs) = (start, false);
        while at < end {
            match bytes[at] {
                b' ' => {}
                b'\t' => has_tabs = true,
                FORM_FEED => (start, has_tabs) = (at + 1, false),
                _ => break,
            }
            at += 1;
        }
        Self {
            start,
            width: at - start,
            has_tabs,
        }
    }

    /// Its width, if it is all spaces.
    #[inline(always)]
    pub fn spaces(self) -> Option<usize> {
        (!self.has_tabs).then_some(self.width)
    }

    /// Its bytes.
    #[inline]
    pub fn span(self) -> Span {
        let (start, end) = (self.start, self.start + self.width);
        Span { start, end }
    }

    /// Which is the deeper, if one extends the other.
    #[inline(always)]
    pub fn compare(self, other: Self, bytes: &[u8]) -> Option<Ordering> {
        let shared = |it: Self| &bytes[it.start..][..self.width.min(other.width)];
        let agree = !(self.has_tabs || other.has_tabs) || shared(self) == shared(other);
        agree.then(|| self.width.cmp(&other.width))
    }
}

/// The skipped text between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Gap {
    /// The end of the token before.
    pub start: usize,
    /// The start of the next.
    pub end: usize,
    /// If that is first on its line, the line's indentation. The end of the input has that of no line.
    pub line: Option<Indentation>,
    /// Whether it is all blanks, so that skipping it again does no harm.
    pub is_blank: bool,
}

impl Gap {
    /// The end of the blanks from `at`, if a token follows them on the same line.
    #[inline(always)]
    pub fn within_line<L: Layout>(
        lexer: L,
        mode: ModeId,
        bytes: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        loop {
            let byte = *bytes.get(at)?;
            match lexer.lead(mode, byte) {
                Lead::Token => return Some(at),
                Lead::Blank if byte != b'\n' => at += 1,
                _ => return None,
            }
        }
    }

    /// The gap from `start`, if it is one line break and spaces, as most are, and a token follows.
    #[inline(always)]
    pub fn of_one_break<L: Layout>(
        lexer: L,
        mode: ModeId,
        bytes: &[u8],
        start: usize,
    ) -> Option<Self> {
        let is_blank = |byte: u8| lexer.lead(mode, byte) == Lead::Blank;
        let line = match bytes.get(start..)? {
            [b'\n', ..] => start + 1,
            [b'\r', b'\n', ..] if is_blank(b'\r') => start + 2,
            _ => return None,
        };
        let mut end = runs::spaces(bytes, line);
        if end == line + 16 {
            end = runs::spaces(bytes, end);
        }
        let is_skipped = is_blank(b'\n') && is_blank(b' ');
        (is_skipped && lexer.lead(mode, *bytes.get(end)?) == Lead::Token).then_some(Self {
            start,
            end,
            line: Some(Indentation {
                start: line,
                width: end - line,
                has_tabs: false,
            }),
            is_blank: true,
        })
    }

    /// The gap from `start`, if it is all blanks and a token follows.
    #[inline(never)]
    pub fn of_blanks<L: Layout>(
        lexer: L,
        mode: ModeId,
        bytes: &[u8],
        start: usize,
    ) -> Option<Self> {
        let is_blank = |&byte: &u8| lexer.lead(mode, byte) == Lead::Blank;
        let end = start + bytes[start..].iter().position(|it| !is_blank(it))?;
        (lexer.lead(mode, bytes[end]) == Lead::Token).then(|| Self {
            is_blank: true,
            ..Self::of_skipped(bytes, Span { start, end }, &[])
        })
    }

    /// The gap that the lexer has skipped. Line breaks within `joins` do not count.
    pub fn of_skipped(bytes: &[u8], Span { start, end }: Span, joins: &[Span]) -> Self {
        let last_break = |from: usize, to: usize| {
            let offset = bytes[from..to].iter().rposition(|&it| it == b'\n')?;
            Some(from + offset + 1)
        };
        let (mut from, mut line) = (start, None);
        if start == 0 {
            let has_mark = bytes[..end].starts_with(BYTE_ORDER_MARK);
            line = Some(if has_mark { BYTE_ORDER_MARK.len() } else { 0 });
        }
        for join in joins {
            (line, from) = (last_break(from, join.start).or(line), join.end);
        }
        let line = last_break(from, end).or(line);
        Self {
            start,
            end,
            line: match end == bytes.len() {
                true => Some(Indentation::default()),
                false => line.map(|it| Indentation::of(bytes, it, end)),
            },
            is_blank: false,
        }
    }
}
