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
    start: usize,
    width: usize,
    /// Without tabs, the width says all.
    pub has_tabs: bool,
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

    /// The gap from `start`, if it is all blanks and a token follows.
    #[inline(always)]
    pub fn of_blanks<L: Layout>(
        lexer: L,
        mode: ModeId,
        bytes: &[u8],
        start: usize,
    ) -> Option<Self> {
        let (mut end, mut line, mut spaces_end) = (start, None, start);
        loop {
            let byte = *bytes.get(end)?;
            match lexer.lead(mode, byte) {
                Lead::Token => break,
                Lead::Blank => end += 1,
                Lead::Unknown => return None,
            }
            if byte == b'\n' {
                line = Some(end);
                if lexer.lead(mode, b' ') == Lead::Blank {
                    end = runs::spaces(bytes, end);
                }
                spaces_end = end;
            }
        }
        let indentation = |start: usize| match end == spaces_end {
            true => Indentation {
                start,
                width: end - start,
                has_tabs: false,
            },
            false => Indentation::of(bytes, start, end),
        };
        Some(Self {
            start,
            end,
            line: line.map(indentation),
            is_blank: true,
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
