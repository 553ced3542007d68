//! `%derive Eq`.

use super::parse_error::ParseError;
use super::parse_error_kind::ParseErrorKind;

impl Eq for ParseErrorKind {}

impl Eq for ParseError {}
