//! Tests of the Python parser.

mod against_python;
mod command;
mod support;
mod syntax;
mod trees;
