//! What the engine needs of the type of `%error`.

use core::fmt::{Debug, Display};

/// A generated file implements this on the line of `%error`, and the engine prints an action's error only
/// through it. So a type that lacks `Debug` or `Display` is one error, on that line.
pub trait Reportable: Debug + Display {}

/// An error, to print for a programmer.
pub fn as_debug(error: &impl Reportable) -> &dyn Debug {
    error
}

/// An error, to print for a user.
pub fn as_display(error: &impl Reportable) -> &dyn Display {
    error
}
