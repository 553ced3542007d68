//! Lines and columns.

use super::encoding::Encoding;

/// A place as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
}

impl Position {
    /// The place before any text.
    pub const START: Self = Self { line: 1, column: 1 };

    /// The place after `text`, which starts the input.
    pub fn after(text: &[u8], encoding: Encoding) -> Self {
        Self::START.advance(&text[encoding.byte_order_mark(text)..], encoding)
    }

    /// The place of `offset` in `text`, given that this is the place after `text`.
    #[must_use]
    pub fn retreat(self, text: &[u8], offset: usize, encoding: Encoding) -> Self {
        let (before, between) = text.split_at(offset);
        let breaks = line_breaks(between);
        let column = match breaks {
            0 => self.column - encoding.count(between),
            _ => match last_line_break(before) {
                Some(last) => encoding.count(&before[last..]),
                None => Self::after(before, encoding).column,
            },
        };
        let line = self.line - breaks;
        Self { line, column }
    }

    /// The place that `text` leads to from here.
    #[must_use]
    pub fn advance(self, text: &[u8], encoding: Encoding) -> Self {
        match last_line_break(text) {
            Some(last) => Self {
                line: self.line + line_breaks(text),
                column: encoding.count(&text[last..]),
            },
            None => Self {
                line: self.line,
                column: self.column + encoding.count(text),
            },
        }
    }
}

fn line_breaks(text: &[u8]) -> usize {
    text.iter().filter(|&&it| it == b'\n').count()
}

fn last_line_break(text: &[u8]) -> Option<usize> {
    text.iter().rposition(|&it| it == b'\n')
}
