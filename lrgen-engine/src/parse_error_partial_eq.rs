//! `%derive PartialEq`.

use core::mem::discriminant;

use super::host::ERRORS_ARE_EQUAL;
use super::parse_error::ParseError;
use super::parse_error_kind::ParseErrorKind;

impl PartialEq for ParseErrorKind {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Action(one), Self::Action(other)) => ERRORS_ARE_EQUAL(one, other),
            _ => discriminant(self) == discriminant(other),
        }
    }
}

/// An external lexer's error need have no `PartialEq`, so it counts only through the message.
impl PartialEq for ParseError {
    fn eq(&self, other: &Self) -> bool {
        let (one, other) = (&self.0.error, &other.0.error);
        one.kind == other.kind
            && one.span == other.span
            && one.position == other.position
            && one.message == other.message
            && one.found == other.found
            && one.expected == other.expected
            && one.changes == other.changes
            && one.is_incomplete == other.is_incomplete
    }
}
