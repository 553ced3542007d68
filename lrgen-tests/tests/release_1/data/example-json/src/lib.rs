//! Parses JSON (RFC 8259) into a tree that borrows from the input.
//!
//! ```
//! use example_json::{Value, parse};
//!
//! let tree = parse(r#"[1.5, "a\tb"]"#).unwrap();
//! assert_eq!(tree, Value::Array(vec![Value::Number("1.5"), Value::String("a\tb".into())]));
//! ```
//!
//! Where the RFC leaves a choice: a byte-order mark at the start is skipped, half a surrogate pair
//! is an error, and nesting is limited to about 2,000 arrays or 400 objects.

mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}
mod string;

use std::borrow::Cow;

pub use json::{ParseError, ParseErrorKind, parse};

/// A JSON value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<'input> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number as it was written, so that no digit is lost. `str::parse::<f64>` accepts it.
    Number(&'input str),
    /// A string with its escapes decoded.
    String(Cow<'input, str>),
    /// An array.
    Array(Vec<Value<'input>>),
    /// An object's members in their order, repeated names included.
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}
