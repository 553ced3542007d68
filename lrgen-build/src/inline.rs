//! What states that are code need of a semantics, so that neither knows the other.

use lrgen_core::grammar::Symbol;

use crate::machine::{KindId, ObserverId};

/// Statements that keep their values in variables.
pub(crate) trait Inline {
    /// Which values are in variables.
    type Locals: Variables;

    /// The statements that take the value of the symbol on top into a variable.
    fn load(&self, symbol: Symbol, locals: &mut Self::Locals) -> String;

    /// The statements for `__token`, which has been shifted. `__payload` is the input.
    fn shift(&self, kind: KindId, locals: &mut Self::Locals) -> String;

    /// The statements for a reduction that is about to be made at `__top`.
    fn reduce(&self, observer: ObserverId, locals: &mut Self::Locals) -> String;
}

/// The variables that hold values at some place in the code.
pub(crate) trait Variables: Clone {
    /// None yet.
    fn none() -> Self;

    /// The statements that put all the values where the driver's semantics expects them.
    fn flush(&self) -> String;

    /// Whether code for the one can serve the other.
    fn is_like(&self, other: &Self) -> bool;

    /// The same values in new variables, for the place with this number, and their `let`s.
    fn renamed(&self, place: usize) -> (Self, String);

    /// The statement that moves the values into the variables of `target`, which is like this.
    fn move_to(&self, target: &Self) -> String;
}
