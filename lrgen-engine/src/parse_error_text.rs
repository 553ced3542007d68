//! What a `ParseError` knows when the built-in lexer has read the text.

use super::parse_error::ParseError;
use super::position::Position;

impl ParseError {
    /// The line on which the error starts, from 1.
    pub fn line(&self) -> usize {
        self.0.error.position.unwrap_or(Position::START).line
    }

    /// The column at which the error starts, from 1 and in characters, or in bytes under `%bytes`.
    pub fn column(&self) -> usize {
        self.0.error.position.unwrap_or(Position::START).column
    }
}
