//! Parsers as the public modules of a strict library of edition 2021, with no `std`.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs)]

/// With the built-in lexer.
pub mod text { include!(concat!(env!("OUT_DIR"), "/text_parser.rs")); }

/// With tokens from outside.
pub mod external { include!(concat!(env!("OUT_DIR"), "/external.rs")); }

#[rustfmt::skip]
mod checked_in;

/// Uses only a part of a private parser.
pub fn is_valid(input: &str) -> bool {
    checked_in::parse(input).is_ok()
}
