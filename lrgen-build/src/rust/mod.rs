//! The Rust that a grammar holds: its syntax, its names, and what its actions need.

mod failure;
mod names;
mod nesting;
mod signature;
mod syntax;

pub(crate) use failure::may_fail;
pub(crate) use nesting::on_large_stack;
pub(crate) use signature::Signature;
pub(crate) use syntax::check;
