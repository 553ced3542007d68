//! What the JSON parsers build, the conversions that they share, and checksums to compare results.

#[path = "../../../../example-json/src/string.rs"]
mod string;

use std::borrow::Cow;

use contestant::mix;
use serde_json::{Number, Value};

pub use string::decode;

/// A plain tree, so that building it times the parser rather than a map.
#[derive(Clone, Debug)]
pub enum Tree<'input> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'input, str>),
    Array(Vec<Tree<'input>>),
    Object(Vec<(Cow<'input, str>, Tree<'input>)>),
}

/// Converts a number token as serde_json does: to an integer if it is one that fits.
#[inline]
pub fn number(token: &str) -> Option<Number> {
    if let Ok(natural) = token.parse::<u64>() {
        Some(natural.into())
    } else if let Ok(negative @ ..0) = token.parse::<i64>() {
        Some(negative.into())
    } else {
        Number::from_f64(token.parse().ok()?)
    }
}

pub fn tree_checksum(tree: &Tree) -> u64 {
    text_checksum(&format!("{tree:?}"))
}

/// Floats count only as `f32`, since by default serde_json may get their last bits wrong.
pub fn value_checksum(value: &Value) -> u64 {
    match value {
        Value::Array(elements) => elements.iter().map(value_checksum).fold(1, mix),
        Value::Object(members) => members
            .iter()
            .flat_map(|(key, value)| [text_checksum(key), value_checksum(value)])
            .fold(2, mix),
        _ => match value.as_f64() {
            Some(float) if value.is_f64() => (float as f32).to_bits().into(),
            _ => text_checksum(&value.to_string()),
        },
    }
}

/// Times serde_json building a `Value`, with the features that the calling program gave it.
pub fn time_serde_json(job: &contestant::Job) {
    job.time_then(
        |input| serde_json::from_str(input).ok(),
        |_, value| value_checksum(&value),
    );
}

fn text_checksum(text: &str) -> u64 {
    text.bytes().map(u64::from).fold(0, mix)
}
