//! What a `ParseError` knows under `%external`.

use super::parse_error::ParseError;

impl ParseError {
    /// The lexer's own error, if it caused this one and has the type `L`.
    pub fn lexer_error<L: 'static>(&self) -> Option<&L> {
        self.0.error.lexer_error.as_ref()?.downcast_ref()
    }
}
