//! Parses Python 3.11. The grammar is `src/python.g`.
//!
//! ```
//! assert!(example_python::parse("match = [x async for x in y]").is_ok());
//!
//! let errors = example_python::errors("f(a b)\nx = = 1\n");
//! assert_eq!(errors.len(), 2);
//!
//! let tree = example_python::tree::parse("f(a  # unfinished");
//! let call = tree.root().descendants().find_map(example_python::tree::nodes::Call::cast);
//! assert_eq!(call.unwrap().node().to_string(), r#"(Call (Name "f") "(" (Name "a") (MISSING ')'))"#);
//! ```
//!
//! Like `ast.parse`, this accepts what only Python's compiler refuses, such as a `return` outside
//! a function.

mod python {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

pub use python::recovering::Edit;
pub use python::{ParseError, ParseErrorKind, tree};

/// Checks a whole file, up to its first error.
pub fn parse(source: &str) -> Result<(), ParseError> {
    python::parse(source)
}

/// Checks a whole file, and gives all of its errors in order.
pub fn errors(source: &str) -> Vec<ParseError> {
    // Most files are right, and the parser that stops at an error is the faster one.
    match parse(source) {
        Ok(()) => Vec::new(),
        Err(_) => python::recovering::parse(source).1,
    }
}
