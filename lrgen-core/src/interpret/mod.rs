//! Runs the engine over a table, with no Rust compiled, and keeps a record of all that it does.

mod derivation;
mod error;
mod logged;
mod parse;
mod parser;
mod readings;
mod recorder;
mod sample;
mod spelling;
mod syntax;
#[cfg(test)]
pub(crate) mod tests;
mod tree;

pub use crate::language::{Language, Tokenizer};
pub use error::{Edit, ErrorKind, ParseError};
pub use parse::{Move, Parse, Step, Token};
pub use parser::Parser;
pub use readings::Readings;
pub use sample::{LineBreaks, Sampler};
pub use syntax::{SyntaxNode, SyntaxTree};
pub use tree::{Node, NodeId, Tree};
