//! The errors in an input, placed as a generated parser places them. The work for each is bounded,
//! however long its line and however many come before it.

use std::ops::Range;

use clap::builder::styling::{AnsiColor, Style};
use lrgen_core::grammar::Grammar;
use lrgen_core::interpret::{Edit, ErrorKind, ParseError};
use lrgen_engine::encoding::Encoding;
use lrgen_engine::excerpt::{self, Colours};
use lrgen_engine::position::Position;
use lrgen_engine::stack::Span;
use serde_json::{Value, json};

use crate::wording::visible;

const FAULT: Style = AnsiColor::BrightRed.on_default().bold();
const FRAME: Style = AnsiColor::BrightBlue.on_default().bold();

pub struct Rejection<'a> {
    message: &'a str,
    span: Range<usize>,
    line: usize,
    column: usize,
    /// `None` where the input is not text.
    error: Option<&'a ParseError>,
}

impl<'a> Rejection<'a> {
    pub fn all(errors: impl Iterator<Item = &'a ParseError>) -> Vec<Self> {
        let place = |error: &'a ParseError| {
            let Position { line, column } = error.position;
            Self {
                message: &error.message,
                span: error.span.clone(),
                line,
                column,
                error: Some(error),
            }
        };
        errors.map(place).collect()
    }

    /// For the `length` bytes of the input that follow `text`.
    pub fn not_text(input: &[u8], text: &[u8], length: usize) -> Self {
        let Position { line, column } = Position::after(text, Encoding::Utf8);
        Self {
            message: match input {
                [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => "the input is UTF-16; save it as UTF-8",
                _ => "the input is not UTF-8",
            },
            span: text.len()..text.len() + length,
            line,
            column,
            error: None,
        }
    }

    pub fn json(&self, grammar: &Grammar) -> Value {
        let name = |id| grammar.terminal(id).name.as_str();
        let expected = self.error.into_iter().flat_map(|it| &it.expected);
        let repair = self.error.into_iter().flat_map(|it| &it.repair);
        let edit = |edit: &Edit| match *edit {
            Edit::Insert(id, at) => json!({"insert": name(id), "span": [at, at]}),
            Edit::Delete(Range { start, end }) => json!({"delete": true, "span": [start, end]}),
        };
        json!({
            "message": self.message,
            "span": [self.span.start, self.span.end],
            "expected": expected.map(|&id| name(id)).collect::<Value>(),
            "kind": match self.error.map(|it| it.kind) {
                Some(ErrorKind::UnexpectedToken) => "unexpected_token",
                Some(ErrorKind::UnexpectedEnd) => "unexpected_end",
                Some(ErrorKind::Ambiguous) => "ambiguous",
                Some(ErrorKind::TooDeep) => "too_deep",
                Some(ErrorKind::NeedsRust) => "needs_rust",
                _ => "invalid_token",
            },
            "line": self.line,
            "column": self.column,
            "repair": repair.map(edit).collect::<Value>(),
        })
    }

    /// The message, the line and a caret, in colour.
    pub fn render(&self, name: &str, text: &[u8]) -> String {
        let Self { line, column, .. } = *self;
        let Range { start, end } = self.span;
        let (fault, frame, reset) = (FAULT.to_string(), FRAME.to_string(), format!("{FAULT:#}"));
        let colours = Colours {
            fault: &fault,
            frame: &frame,
            reset: &reset,
        };
        let place = (Span { start, end }, Position { line, column });
        excerpt::render(
            &visible(self.message),
            (&visible(name), text),
            place,
            colours,
        )
    }
}
