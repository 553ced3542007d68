//! The error type that users see. Its siblings add the methods that only some parsers have.
//!
//! Users may add methods to it too, so what is not public is a free function.

use core::fmt;
use core::ops::Range;

use super::alloc::boxed::Box;
use super::alloc::string::{String, ToString};
use super::alloc::vec::Vec;
use super::encoding::bytes_of;
use super::error::Error;
use super::excerpt::{self, Colours};
use super::host::{ENCODING, Edits, Input};
use super::id::TerminalId;
use super::parse_error_kind::ParseErrorKind;
use super::position::Position;
use super::stack::Span;
use super::vocabulary::Vocabulary;

/// Why the input was refused, and where.
pub struct ParseError(pub(super) Box<Details>);

pub(super) struct Details {
    pub(super) error: Error,
    pub(super) found: Option<&'static str>,
    pub(super) expected: Vec<&'static str>,
    pub(super) edits: Edits,
}

/// An error with names in place of its ids.
#[cold]
pub fn publish(error: Error, vocabulary: &'static impl Vocabulary) -> ParseError {
    let expected = error.expected.iter().map(|&it| vocabulary.name(it));
    let found = match error.kind {
        ParseErrorKind::UnexpectedEnd => Some(TerminalId::END),
        _ => error.found,
    };
    ParseError(Box::new(Details {
        found: found.map(|it| vocabulary.name(it)),
        expected: expected.collect(),
        error,
        edits: Edits::default(),
    }))
}

impl ParseError {
    /// What kind of mistake it is.
    pub fn kind(&self) -> &ParseErrorKind {
        &self.0.error.kind
    }

    /// The kind by value, which gives an action's error back.
    pub fn into_kind(self) -> ParseErrorKind {
        self.0.error.kind
    }

    /// The bytes of the input that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.0.error.span.range()
    }

    /// The message without its place.
    pub fn message(&self) -> &str {
        &self.0.error.message
    }

    /// Exactly the tokens that could have come here. Empty unless it is a syntax error.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// The token that cannot come here, named as in [`expected`](Self::expected). There is none if
    /// the text is no token of the grammar, or if it is not a syntax error.
    pub fn found(&self) -> Option<&'static str> {
        self.0.found
    }

    /// Whether more input could mend the error: the input ends too early, or inside a token.
    pub fn is_incomplete(&self) -> bool {
        self.0.error.is_incomplete
    }

    /// The message, the line of `source` that it is about, and a caret under the mistake.
    /// `name` is the name to show for the source.
    pub fn render(&self, name: &str, source: &Input) -> String {
        let Error { span, position, .. } = self.0.error;
        // An external lexer's spans can be anything.
        let source = bytes_of(source);
        let (start, end) = (
            ENCODING.floor(source, span.start),
            ENCODING.floor(source, span.end),
        );
        let position = position.unwrap_or_else(|| Position::after(&source[..start], ENCODING));
        let place = (Span { start, end }, position);
        excerpt::render(self.message(), (name, source), place, Colours::default())
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = self.message();
        match self.0.error.position {
            Some(Position { line, column }) => {
                core::write!(formatter, "{line}:{column}: {message}")
            }
            None => core::write!(formatter, "{:?}: {message}", self.span()),
        }
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("ParseError")
            .field("kind", self.kind())
            .field("span", &self.span())
            .field("message", &self.to_string())
            .finish()
    }
}

impl core::error::Error for ParseError {}
