//! What a `ParseError` knows under `%repair`.

use core::ops::Range;

use super::error::{Change, Error};
use super::parse_error::{self, ParseError};
use super::vocabulary::Vocabulary;

/// One change to the input that lets parsing go on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// A token was supplied.
    #[non_exhaustive]
    Insert {
        /// An empty range at the end of the token before.
        span: Range<usize>,
        /// The token's name, as in [`ParseError::expected`].
        token: &'static str,
        /// The text to insert, if the token is a literal.
        text: Option<&'static str>,
    },
    /// Input was passed over.
    #[non_exhaustive]
    Delete {
        /// The bytes to remove.
        span: Range<usize>,
    },
}

impl Edit {
    /// The bytes that the edit replaces, which are none for an insertion.
    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Insert { span, .. } | Self::Delete { span } => span.clone(),
        }
    }
}

impl ParseError {
    /// How `recovering::parse` repaired the input here, in order. Empty if it did not.
    pub fn repair(&self) -> &[Edit] {
        &self.0.edits
    }
}

/// An error with names in place of its ids, in its edits too.
pub fn publish(error: Error, vocabulary: &'static impl Vocabulary) -> ParseError {
    let edit = |change: &Change| match *change {
        Change::Insert(terminal, at) => Edit::Insert {
            span: at..at,
            token: vocabulary.name(terminal),
            text: vocabulary.text(terminal),
        },
        Change::Delete(span) => Edit::Delete { span: span.range() },
    };
    let mut published = parse_error::publish(error, vocabulary);
    published.0.edits = published.0.error.changes.iter().map(edit).collect();
    published
}
