//! One module for each thing that the command shows.

pub mod check;
pub mod classify;
mod dot;
mod input;
mod item_sets;
pub mod parse;
mod readings;
mod rejection;
mod relations;
pub mod sample;
pub mod sets;
pub mod states;
pub mod syntax;
pub mod table;
mod trace;
pub mod tree;
