//! The kinds of error, as users see them.

use core::fmt;

use super::reportable::as_debug;

/// What kind of mistake a `ParseError` is.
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
    #[cfg(feature = "glr")]
    /// The text has several readings, and no `%dprec` chooses among them.
    Ambiguous,
}

impl fmt::Debug for ParseErrorKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::InvalidToken => "InvalidToken",
            Self::UnexpectedToken => "UnexpectedToken",
            Self::UnexpectedEnd => "UnexpectedEnd",
            Self::TooDeep => "TooDeep",
            #[cfg(feature = "glr")]
            Self::Ambiguous => "Ambiguous",
            Self::Action(error) => {
                let error = as_debug(error);
                return formatter.debug_tuple("Action").field(error).finish();
            }
        })
    }
}
