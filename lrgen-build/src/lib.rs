//! Turns a Yacc-style grammar into a fast, typed LR parser, from a build script.
//!
//! The parser is one Rust file with static tables. It needs no runtime crate, only `core` and `alloc`.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), lrgen_build::Error> {
//!     lrgen_build::compile("expr.g")
//! }
//! ```
//!
//! The crate then includes it with `mod expr { include!(concat!(env!("OUT_DIR"), "/expr.rs")); }`,
//! and calls `expr::parse`.
//!
//! [`Config`] has the options, and can give the source without Cargo:
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("sum.g");
//! let grammar = r#"
//!     %token <u32> NUM r"[0-9]+"
//!     %%
//!     sum <u32> : sum '+' NUM { $$ = $1 + $3; } | NUM ;
//! "#;
//! std::fs::write(&path, grammar)?;
//! let source = lrgen_build::Config::new().method(lrgen_build::Method::Lr1).generate(&path)?;
//! assert!(source.contains("pub fn parse<'input>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![allow(
    clippy::needless_doctest_main,
    reason = "a build script is shown whole"
)]

mod backend;
mod cargo;
mod code;
mod config;
mod denied;
mod emit;
mod error;
mod features;
mod inline;
#[doc(hidden)]
pub mod internal;
mod lints;
mod machine;
mod notation;
mod output;
mod pipeline;
mod rust;
mod semantics;
mod verbatim;

use std::path::Path;

pub use config::Config;
pub use error::Error;
pub use lrgen_core::Method;
pub use notation::Notation;

/// Writes the parser for the grammar at `path` to `$OUT_DIR/<stem>.rs`.
///
/// The path is relative to the package root. [`Config`] has the options.
///
/// # Errors
///
/// If the grammar cannot be read, has a mistake or an unexpected conflict, or if the parser cannot
/// be written.
pub fn compile(path: impl AsRef<Path>) -> Result<(), Error> {
    Config::new().compile(path)
}
