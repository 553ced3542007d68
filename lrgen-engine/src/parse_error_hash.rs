//! `%derive Hash`. An action's error counts only through its message.

use core::hash::{Hash, Hasher};

use super::parse_error::ParseError;
use super::parse_error_kind::ParseErrorKind;

impl Hash for ParseErrorKind {
    fn hash<H: Hasher>(&self, state: &mut H) {
        core::mem::discriminant(self).hash(state);
    }
}

impl Hash for ParseError {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind(), self.span(), self.message()).hash(state);
    }
}
