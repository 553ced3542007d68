//! The Rust that a grammar holds: its syntax, its names, and what its actions need.

mod effects;
mod names;
mod nesting;
mod references;
mod signature;
mod stand_ins;
mod syntax;
mod types;

pub(crate) use effects::{may_fail, may_mutate};
pub use names::identifier;
pub(crate) use names::words;
pub(crate) use nesting::on_large_stack;
pub use references::whole_fields;
pub(crate) use references::{PatternUse, field_shorthands, pattern_uses};
pub(crate) use signature::{
    Generic, GenericKind, Generics, Parameter, ParameterForm, generics_in, parameters_in,
    references_in,
};
pub(crate) use syntax::check;
