//! JSON parsers made with libraries. Each finds the tokens itself, and converts them as lrgen's does.

mod with_chumsky;
mod with_peg;
mod with_pest;
mod with_winnow;

use chumsky::Parser;
use contestant::Job;
use json_values::{Tree, tree_checksum};

fn main() {
    let job: Job = Job::from_arguments();
    match job.parser.as_str() {
        "winnow" => time(&job, with_winnow::parse),
        "peg" => time(&job, |input| with_peg::json::document(input).ok()),
        "chumsky" => {
            let parser = with_chumsky::parser();
            time(&job, |input| parser.parse(input).into_output());
        }
        "pest" => time(&job, with_pest::parse),
        // Here because `limits` has serde_json without `float_roundtrip`.
        "json-value" => json_values::time_serde_json(&job),
        other => panic!("no parser named {other}"),
    }
}

fn time<'job>(job: &'job Job, parse: impl Fn(&'job str) -> Option<Tree<'job>>) {
    job.time_then(parse, |_, tree| tree_checksum(&tree));
}
