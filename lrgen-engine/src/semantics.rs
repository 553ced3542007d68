//! What the engine tells whoever gives its moves a meaning.

use super::alloc::boxed::Box;
use super::error::Error;
use super::id::ReductionId;
use super::stack::{Outcome, Stack, Top};
use super::tables::Tables;
use super::tokens::Token;

/// Something that the parser does. Only recovery sends more than the first three.
#[derive(Debug)]
pub enum Event<P> {
    /// A token of the input has been pushed. Its value is made from the payload.
    Shift(Token, P),
    /// The symbols on top are to be reduced.
    Reduce(ReductionId),
    /// The states that are code are to parse on from the stack's `handover`, as far as they can.
    Run(P),
    /// A syntax error has been met.
    Refuse,
    /// The symbol on top is about to be dropped.
    Pop,
    /// A token of the input is passed over.
    Skip(Token),
    /// The token on top has no value from the input, since repair supplied it.
    Insert(Token),
    /// The token `error` has been pushed, and stands for this error.
    Error(Token, Box<Error>),
}

/// Gives the parser's moves a meaning, such as running actions or building a tree.
pub trait Semantics<T: Tables, P> {
    /// Responds to an event, and gives the top of the stack after it.
    ///
    /// That is `top`, except for a reduction, which this must also make on the stack. Generated code
    /// has just branched on the reduction, and so can make it with no lookup.
    fn handle(&mut self, event: Event<P>, stack: &mut Stack<T>, top: Top) -> Outcome;
}

/// The semantics that a closure gives. A closure can hold a grammar's `%param`s, whose types may leave
/// out lifetimes, and a struct cannot.
#[inline(always)]
pub fn from_fn<T: Tables, P, F: FnMut(Event<P>, &mut Stack<T>, Top) -> Outcome>(
    handle: F,
) -> FromFn<F> {
    FromFn(handle)
}

/// See [`from_fn`].
pub struct FromFn<F>(F);

impl<T: Tables, P, F: FnMut(Event<P>, &mut Stack<T>, Top) -> Outcome> Semantics<T, P>
    for FromFn<F>
{
    #[inline(always)]
    fn handle(&mut self, event: Event<P>, stack: &mut Stack<T>, top: Top) -> Outcome {
        (self.0)(event, stack, top)
    }
}
