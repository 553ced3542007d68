//! The tokens that users see under `%lexer`.

use core::fmt::{self, Debug, Formatter};
use core::hash::{Hash, Hasher};
use core::ops::Range;

use super::host::NAMES;
use super::id::{LexemeId, ModeId, TerminalId};

/// A piece of the input.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    /// What it is.
    pub kind: Kind,
    /// Its bytes.
    pub span: Range<usize>,
}

/// One of the grammar's tokens, or skipped text, or invalid text.
#[derive(Clone, Copy, Eq)]
pub struct Kind {
    /// After the grammar's own come those of invalid text and of skipped text.
    pub(super) terminal: TerminalId,
    pub(super) lexeme: LexemeId,
    /// The mode that it was read in, if a parser might have read it differently.
    pub(super) doubted_in: Option<ModeId>,
}

impl Kind {
    #[inline(always)]
    pub(super) fn plain(index: usize) -> Self {
        Self {
            terminal: TerminalId::new(index),
            lexeme: LexemeId::new(index),
            doubted_in: None,
        }
    }

    #[inline(always)]
    pub(super) fn skipped() -> Self {
        Self::plain(NAMES.len() + 1)
    }

    /// The kind of token that has this [`name`](Self::name).
    #[must_use]
    pub fn named(name: &str) -> Option<Self> {
        let index = NAMES.iter().skip(1).position(|it| *it == name)?;
        (name != "error").then(|| Self::plain(index + 1))
    }

    /// The name that `ParseError::expected` has for it, or `skipped text` or `invalid text`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match NAMES.get(self.terminal.index()) {
            Some(name) => name,
            None if self.is_invalid() => "invalid text",
            None => "skipped text",
        }
    }

    /// Whether it is the match of a `%skip`, or a byte-order mark.
    #[must_use]
    #[inline]
    pub fn is_skipped(self) -> bool {
        self == Self::skipped()
    }

    /// Whether it is text that is no token.
    #[must_use]
    #[inline]
    pub fn is_invalid(self) -> bool {
        self.terminal.index() == NAMES.len()
    }
}

impl PartialEq for Kind {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.terminal == other.terminal
    }
}

impl Hash for Kind {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.terminal.hash(hasher);
    }
}

impl Debug for Kind {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
