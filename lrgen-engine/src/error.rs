//! An error as data, and the wording of its message.

use super::alloc;
use super::alloc::boxed::Box;
use super::alloc::string::{String, ToString};
use super::alloc::vec::Vec;
use super::host::LexerError;
use super::id::TerminalId;
use super::parse_error_kind::ParseErrorKind;
use super::position::Position;
use super::reportable::as_display;
use super::stack::{Failure, Span};
use super::vocabulary::Vocabulary;

/// One change that repair made to the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// A token was supplied at this offset, the end of the token before.
    Insert(TerminalId, usize),
    /// These bytes were passed over.
    Delete(Span),
}

/// Why the input was refused, and where. Users see it through a `ParseError`.
#[derive(Debug)]
pub struct Error {
    /// What kind of mistake it is.
    pub kind: ParseErrorKind,
    /// The bytes at fault.
    pub span: Span,
    /// Where they start, if the parser has the text.
    pub position: Option<Position>,
    /// Such as `unexpected '*', expected number or '('`.
    pub message: String,
    /// The end of the message, if that gives a likely cause. It outlasts a repair.
    pub hint: String,
    /// Whether the message is the grammar's own, from `%message`. Then it all outlasts a repair.
    pub has_own_message: bool,
    /// Whether more input could mend it.
    pub is_incomplete: bool,
    /// The token that cannot come here, unless it is invalid.
    pub found: Option<TerminalId>,
    /// The terminals that could have come.
    pub expected: Vec<TerminalId>,
    /// How repair changed the input here, in order.
    pub changes: Vec<Change>,
    /// What an external lexer said.
    pub lexer_error: Option<LexerError>,
}

impl Error {
    /// An error that has no more than these.
    pub fn new(kind: ParseErrorKind, span: Span, message: String) -> Box<Self> {
        Box::new(Self {
            is_incomplete: core::matches!(kind, ParseErrorKind::UnexpectedEnd),
            kind,
            span,
            position: None,
            message,
            hint: String::new(),
            has_own_message: false,
            found: None,
            expected: Vec::new(),
            changes: Vec::new(),
            lexer_error: None,
        })
    }

    /// The error for a failure. `token` is the last that was read.
    pub fn failed(failure: Failure, token: Span) -> Box<Self> {
        match failure {
            Failure::Action(error, span) => {
                let message = as_display(&error).to_string();
                Self::new(ParseErrorKind::Action(error), span, message)
            }
            Failure::NotUtf8(span) => {
                let message = "invalid token: it is not UTF-8, so it cannot be converted";
                Self::new(ParseErrorKind::InvalidToken, span, message.into())
            }
            Failure::TooDeep(limit) => {
                let message =
                    alloc::format!("the input is nested deeper than the limit of {limit}");
                Self::new(ParseErrorKind::TooDeep, token, message)
            }
        }
    }

    /// The error for a token that cannot come here, which messages call `description`.
    pub fn unexpected(found: Option<TerminalId>, span: Span, description: &str) -> Box<Self> {
        let kind = match found {
            Some(TerminalId::END) => ParseErrorKind::UnexpectedEnd,
            _ => ParseErrorKind::UnexpectedToken,
        };
        let mut error = Self::new(kind, span, alloc::format!("unexpected {description}"));
        error.found = found;
        error
    }

    /// Records the terminals that could have come, and names them in the message.
    pub fn expecting(
        mut self: Box<Self>,
        vocabulary: &impl Vocabulary,
        expected: &[TerminalId],
    ) -> Box<Self> {
        let mut names: Vec<&str> = Vec::new();
        for &terminal in expected {
            let group = vocabulary.group_of(terminal, expected);
            let name = group.unwrap_or(vocabulary.name(terminal));
            if !names.contains(&name) {
                names.push(name);
            }
        }
        for (index, name) in names.iter().enumerate() {
            self.message += match index {
                0 => ", expected ",
                _ if index + 1 == names.len() => " or ",
                _ => ", ",
            };
            self.message += name;
        }
        self.expected = expected.to_vec();
        self
    }
}
