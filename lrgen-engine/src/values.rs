//! What the code that runs a grammar's actions is made of.
//!
//! That code stands among the user's names, any of which may hide one of the prelude's. So it takes
//! every name that it needs from here.

pub use core::cell::RefCell;
#[cfg(feature = "glr")]
pub use core::clone::Clone;
pub use core::default::Default;
pub use core::fmt::{self, Debug};
pub use core::iter::IntoIterator;
pub use core::marker::{PhantomData, Send, Sync};
#[cfg(feature = "glr")]
pub use core::ops::FnMut;
pub use core::ops::Range;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, usize};
pub use core::result::Result::{self, Err, Ok};

pub use super::alloc::boxed::Box;
use super::alloc::string::{String, ToString};
pub use super::alloc::vec::Vec;
pub use super::encoding::bytes_of;
pub use super::error::Error;
use super::host::ActionError;
pub use super::host::Input;
pub use super::id::{NonterminalId, ReductionId, StateId, TerminalId};
pub use super::reportable::Reportable;
pub use super::semantics::Event;
use super::stack::Failure;
pub use super::stack::{Faults, Outcome, Span, Top};
pub use super::tokens::Token;

/// What `?` in an action converts into unless `%error` says otherwise.
pub type AnyError = Box<dyn core::error::Error + Send + Sync>;

/// What `%derive` copies and compares of an [`AnyError`].
pub fn text_of(error: &impl ToString) -> String {
    error.to_string()
}

/// Whether the code for one shift or reduction succeeded.
pub type Done = Result<(), Box<Failure>>;

/// The values of one type.
pub struct ValueStack<T>(Vec<T>);

impl<T> Default for ValueStack<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> ValueStack<T> {
    /// Adds a value.
    #[inline]
    pub fn push(&mut self, value: T) {
        self.push_inline(value);
    }

    /// The same for states that are code. In so large a function, rustc would take any call for a rare one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_inline(&mut self, value: T) {
        // If `Vec::push` could grow the vector in place, its length could not stay in a register.
        if self.0.len() == self.0.capacity() {
            self.0 = with_room(core::mem::take(&mut self.0));
        }
        if self.0.len() == self.0.capacity() {
            absent();
        }
        self.0.push(value);
    }

    /// Takes the last value, which the tables guarantee.
    #[inline]
    pub fn pop(&mut self) -> T {
        present(self.0.pop())
    }

    /// Takes the last `length` values, as a list with no spare room.
    #[inline]
    pub fn take(&mut self, length: usize) -> Vec<T> {
        self.0.split_off(self.0.len() - length)
    }

    /// Undoes [`take`](Self::take), and gives the length.
    pub fn put_back(&mut self, mut list: Vec<T>) -> usize {
        let length = list.len();
        self.0.append(&mut list);
        length
    }
}

#[cold]
#[inline(never)]
fn with_room<T>(mut values: Vec<T>) -> Vec<T> {
    values.reserve(8);
    values
}

/// A value that the tables guarantee.
#[inline]
pub fn present<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => absent(),
    }
}

/// Marks a case that the tables rule out.
#[cold]
#[inline(never)]
pub fn absent() -> ! {
    core::unreachable!("the parse tables and the values disagree")
}

/// The text of a token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn text(input: &Input, Span { start, end }: Span) -> &Input {
    // Slicing would be a call wherever rustc takes it for a rare one.
    let head = present(input.split_at_checked(end)).0;
    present(head.split_at_checked(start)).1
}

/// The bytes of the token at `span` as text, for `FromStr` under `%bytes`.
#[inline]
pub fn utf8(bytes: &[u8], span: Span) -> Result<&str, Box<Failure>> {
    core::str::from_utf8(bytes).map_err(|_| Box::new(Failure::NotUtf8(span)))
}

/// A list with one more item.
#[inline]
pub fn append<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// A list with each item converted.
pub fn map<A, B>(list: Vec<A>, convert: fn(A) -> B) -> Vec<B> {
    list.into_iter().map(convert).collect()
}

/// The failure of the action for `span`.
#[cold]
#[inline(never)]
pub fn failure(error: ActionError, span: Span) -> Box<Failure> {
    Box::new(Failure::Action(error, span))
}

/// The arguments of `$fail` or `$report`.
pub fn fault(span: Range<usize>, error: impl Into<ActionError>) -> (Span, ActionError) {
    let Range { start, end } = span;
    (Span { start, end }, error.into())
}

/// Notes the span of `$fail`, and gives the error for its action to return.
pub fn fail((span, error): (Span, ActionError), faults: &mut Faults) -> ActionError {
    faults.blamed = Some(span);
    error
}

/// Records the error of `$report` if the parser goes on after errors. Else it is as [`fail`].
pub fn report(fault: (Span, ActionError), faults: &mut Faults) -> Option<ActionError> {
    let Some(reported) = &mut faults.reported else {
        return Some(fail(fault, faults));
    };
    reported.push(Failure::Action(fault.1, fault.0));
    None
}

/// Records a failure if the parser goes on after errors, and otherwise gives it back.
pub fn survive(failure: Box<Failure>, faults: &mut Faults) -> Done {
    match &mut faults.reported {
        Some(reported) => reported.push(*failure),
        None => return Err(failure),
    }
    Ok(())
}

/// What an untyped token's action may yield: nothing, or a text to stand for the token's.
#[diagnostic::on_unimplemented(
    message = "this token has no type, so its action cannot give a `{Self}`",
    label = "declare the type, as in `%token <{Self}> NAME`"
)]
pub trait OrText<'input> {
    /// The token's value, given its text.
    fn or_text(self, text: &'input Input) -> &'input Input;
}

impl<'input> OrText<'input> for () {
    #[inline(always)]
    fn or_text(self, text: &'input Input) -> &'input Input {
        text
    }
}

impl<'input, 'text: 'input> OrText<'input> for &'text Input {
    #[inline(always)]
    fn or_text(self, _: &'input Input) -> &'input Input {
        self
    }
}

/// Names the type `!`, that of an action which always fails.
pub trait Returns {
    /// What the function returns.
    type Output;
}

impl<T> Returns for fn() -> T {
    type Output = T;
}

impl<'input> OrText<'input> for <fn() -> ! as Returns>::Output {
    fn or_text(self, text: &'input Input) -> &'input Input {
        text
    }
}

/// Gives an expression a type.
pub struct Is<T> {
    /// The value.
    pub it: T,
}

/// Compiles only for a `%param` that can be passed to one action after another.
pub struct Reusable<T: Parameter<Way>, Way> {
    /// The parameter.
    pub value: T,
    /// Which implementation applies.
    pub way: PhantomData<Way>,
}

/// A type that a `%param` can have.
#[diagnostic::on_unimplemented(
    message = "a `%param` must be a reference or `Copy`, and `{Self}` is neither",
    label = "write its type as `&{Self}` or `&mut {Self}`"
)]
pub trait Parameter<Way> {}

#[diagnostic::do_not_recommend]
impl<T: Copy> Parameter<()> for T {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Parameter<bool> for &mut T {}
