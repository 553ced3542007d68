//! The kinds of error, as users see them.

/// What kind of mistake a `ParseError` is.
#[derive(Debug)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The lexer cannot read a token here.
    InvalidToken,
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input is incomplete rather than wrong.
    UnexpectedEnd,
    /// The input is nested deeper than the grammar's `%max-depth`.
    TooDeep,
    /// An action, or a token's conversion, failed.
    Action(super::host::ActionError),
}
