//! lrgen on an indented language, on Lua's tokens, and on request heads.

mod values;

use std::hint::black_box;

use contestant::{Job, mix};
use values::{Tree, Value};

macro_rules! parser_module {
    ($($name:ident),*) => {$(
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

parser_module!(indent, braces, lua_tokens, http);

fn main() {
    let job: Job = Job::from_arguments();
    match job.parser.as_str() {
        "indent" => job.time(|input| indent::parse(programs(input)?.0).ok()),
        "braces" => job.time(|input| braces::parse(programs(input)?.1).ok()),
        "indent-tree" => time_tree(&job, |input| indent::parse(programs(input)?.0).ok()),
        "braces-tree" => time_tree(&job, |input| braces::parse(programs(input)?.1).ok()),
        "tokens" => job.time(tokens),
        "http" => job.time(|input| requests(input.as_bytes())),
        other => panic!("no parser named {other}"),
    }
}

fn time_tree(job: &Job, parse: impl Fn(&str) -> Option<Tree>) {
    job.time_then(parse, |_, tree| tree.checksum());
}

/// The indented program, and the one with braces.
fn programs(input: &str) -> Option<(&str, &str)> {
    let (length, both) = input.split_once('\n')?;
    both.split_at_checked(length.parse().ok()?)
}

fn tokens(input: &str) -> Option<u64> {
    let mut checksum: u64 = 0;
    for token in lua_tokens::lexer::tokens(input) {
        if token.kind.is_invalid() {
            return None;
        } else if !token.kind.is_skipped() {
            black_box(token.kind);
            checksum = mix(checksum, token.span.end as u64);
        }
    }
    Some(checksum)
}

fn requests(mut input: &[u8]) -> Option<u64> {
    let mut checksum: u64 = 0;
    while !input.is_empty() {
        let (request, length) = http::prefix::parse(input).ok()?;
        checksum = mix(checksum, request.target.len() as u64);
        for (name, value) in request.headers {
            checksum = mix(checksum, (name.len() + value.len()) as u64);
        }
        input = &input[length..];
    }
    Some(checksum)
}
