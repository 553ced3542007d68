//! Parsers that no generator made, to show how much room is left.

mod calculator;

use serde::de::IgnoredAny;
use serde_json::Value;

/// What the other JSON parsers' actions add up. It relies on the input spelling each string and
/// number as serde_json would.
fn weight(value: &Value) -> u64 {
    let spelled = |value: &Value| value.to_string().len() as u64;
    match value {
        Value::Null | Value::Bool(_) => 1,
        Value::Number(_) | Value::String(_) => spelled(value),
        Value::Array(elements) => 1 + elements.iter().map(weight).sum::<u64>(),
        Value::Object(members) => members.iter().fold(1, |sum, (key, value)| {
            sum + spelled(&key.as_str().into()) + weight(value)
        }),
    }
}

fn check(input: &str) -> Option<IgnoredAny> {
    serde_json::from_str(input).ok()
}

fn main() {
    let job = contestant::Job::from_arguments();
    match job.parser.as_str() {
        "calculator" => job.time(calculator::parse),
        // serde_json is fastest when it keeps nothing, so its result comes from a second parse.
        "json" => job.time_then(check, |input, _| {
            weight(&serde_json::from_str(input).expect("it was just accepted"))
        }),
        "json-check" => job.time(|input| check(input).map(|_| 1)),
        "json-value" => json_values::time_serde_json(&job),
        other => panic!("no parser named {other}"),
    }
}
