//! Runs the engine over a table, with no Rust compiled, and keeps a record of all that it does.

mod derivation;
mod error;
mod language;
mod names;
mod parse;
mod parser;
mod recorder;
mod sample;
mod spelling;
#[cfg(test)]
pub(crate) mod tests;
mod tokenizer;
mod tree;

pub use error::{Edit, ErrorKind, ParseError};
pub use language::Language;
pub use parse::{Move, Parse, Step, Token};
pub use parser::Parser;
pub use sample::{LineBreaks, Sampler};
pub use tokenizer::Tokenizer;
pub use tree::{Node, NodeId, Tree};
