//! Lines and columns.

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
    pub fn after(text: &str) -> Self {
        Self::START.advance(without_byte_order_mark(text))
    }

    /// The place of `offset` in `text`, given that this is the place after `text`.
    #[must_use]
    pub fn retreat(self, text: &str, offset: usize) -> Self {
        let (before, between) = text.split_at(offset);
        let breaks = between.bytes().filter(|&it| it == b'\n').count();
        let column = match breaks {
            0 => self.column - between.chars().count(),
            _ => match before.rfind('\n') {
                Some(last) => before[last..].chars().count(),
                None => Self::after(before).column,
            },
        };
        let line = self.line - breaks;
        Self { line, column }
    }

    /// The place that `text` leads to from here.
    #[must_use]
    pub fn advance(self, text: &str) -> Self {
        match text.rfind('\n') {
            Some(last) => Self {
                line: self.line + text.bytes().filter(|&it| it == b'\n').count(),
                column: text[last..].chars().count(),
            },
            None => Self {
                line: self.line,
                column: self.column + text.chars().count(),
            },
        }
    }
}

/// The start of an input as an editor shows it.
pub fn without_byte_order_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}
