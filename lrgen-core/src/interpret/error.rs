//! The engine's errors, in a form that can be copied and compared.

use std::ops::Range;

use lrgen_engine::error::{Change, Error};
use lrgen_engine::parse_error_kind::ParseErrorKind;
use lrgen_engine::position::Position;
use lrgen_engine::quote::quote;

use crate::grammar::TerminalId;
use crate::specification::Specification;

/// Why an input was rejected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The lexer found no token.
    InvalidToken,
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input is incomplete.
    UnexpectedEnd,
    /// The stack or the lexer's modes would pass `%max-depth`.
    TooDeep,
    /// A token has a `more` block or a guard, which only a compiled parser can run.
    NeedsRust,
    /// Under `%glr`, the text has several readings.
    Ambiguous,
}

/// The place where an input was rejected, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    /// The kind of fault.
    pub kind: ErrorKind,
    /// The bytes at fault.
    pub span: Range<usize>,
    /// Where they start.
    pub position: Position,
    /// The terminals that could have come here, by id and with the end last.
    pub expected: Vec<TerminalId>,
    /// Such as `unexpected '*', expected number, '-' or '('`.
    pub message: String,
    /// Whether more input could mend it.
    pub is_incomplete: bool,
    /// How `%repair` mended the input here, in order. Empty if it did not.
    pub repair: Vec<Edit>,
}

/// One change to the input that lets parsing go on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// A token was supplied at this offset, the end of the token before.
    Insert(TerminalId, usize),
    /// These bytes were passed over.
    Delete(Range<usize>),
}

impl ParseError {
    /// The engine's error in the input `text`.
    pub(crate) fn new(error: Error, text: &[u8], specification: &Specification) -> Self {
        let edit = |change: &Change| match *change {
            Change::Insert(terminal, at) => Edit::Insert(terminal, at),
            Change::Delete(span) => Edit::Delete(span.range()),
        };
        let (kind, message) = match error.kind {
            _ if error.found == Some(TerminalId::UNKNOWN) => (
                ErrorKind::NeedsRust,
                format!(
                    "cannot go on: {} {}, \
                     which is Rust that only a compiled parser can run",
                    quote(&text[error.span.range()]),
                    needed_rust(specification)
                ),
            ),
            ParseErrorKind::UnexpectedToken => (ErrorKind::UnexpectedToken, error.message),
            ParseErrorKind::UnexpectedEnd => (ErrorKind::UnexpectedEnd, error.message),
            ParseErrorKind::Ambiguous => (ErrorKind::Ambiguous, error.message),
            ParseErrorKind::TooDeep => (ErrorKind::TooDeep, error.message),
            _ => (ErrorKind::InvalidToken, error.message),
        };
        Self {
            kind,
            span: error.span.range(),
            position: error.position.unwrap_or(Position::START),
            expected: error.expected,
            message,
            is_incomplete: error.is_incomplete,
            repair: error.changes.iter().map(edit).collect(),
        }
    }
}

/// Why the lexer may have stopped at some text.
fn needed_rust(specification: &Specification) -> &'static str {
    let lexemes = specification.lexemes();
    match (
        lexemes.iter().any(|it| it.has_guard),
        lexemes.iter().any(|it| it.has_more),
    ) {
        (false, _) => "starts a token with a `more` block",
        (true, false) => "matches a pattern with a guard",
        (true, true) => "matches a pattern with a guard or a `more` block",
    }
}
