//! `%derive Clone`.

use super::alloc::boxed::Box;
use super::error::Error;
use super::host::CLONE_ERROR;
use super::parse_error::{Details, ParseError};
use super::parse_error_kind::ParseErrorKind;

impl Clone for ParseErrorKind {
    fn clone(&self) -> Self {
        match self {
            Self::InvalidToken => Self::InvalidToken,
            Self::UnexpectedToken => Self::UnexpectedToken,
            Self::UnexpectedEnd => Self::UnexpectedEnd,
            Self::TooDeep => Self::TooDeep,
            #[cfg(feature = "glr")]
            Self::Ambiguous => Self::Ambiguous,
            Self::Action(error) => Self::Action(CLONE_ERROR(error)),
        }
    }
}

impl Clone for ParseError {
    fn clone(&self) -> Self {
        let error = &self.0.error;
        Self(Box::new(Details {
            error: Error {
                kind: error.kind.clone(),
                message: error.message.clone(),
                hint: error.hint.clone(),
                expected: error.expected.clone(),
                changes: error.changes.clone(),
                lexer_error: Clone::clone(&error.lexer_error),
                ..*error
            },
            expected: self.0.expected.clone(),
            edits: Clone::clone(&self.0.edits),
            found: self.0.found,
        }))
    }
}
