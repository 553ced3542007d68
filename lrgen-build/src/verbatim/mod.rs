//! The user's Rust as it stands in the generated file.
//!
//! Rust has no `#line`, so the file starts with the user's code, each piece at the line and column that
//! it has in the grammar. Those lines hold nothing else, since rustc quotes them in its errors. They are
//! the argument of a macro, whose body is the code around them. There each piece goes by a
//! metavariable, and keeps its place however often it is used.

mod block;
mod files;
mod layout;
mod pieces;
mod signature;
mod spelling;
mod types;

pub(crate) use block::{Pattern, Placed};
pub(crate) use layout::Call;
pub use layout::{Segment, SourceMap};
pub(crate) use pieces::Pieces;
pub(crate) use signature::{Passing, Signature};
pub(crate) use spelling::spell_type;
pub(crate) use types::Types;
