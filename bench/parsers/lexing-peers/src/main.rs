//! Logos on Lua's tokens, and httparse on request heads.

mod lua;

use std::hint::black_box;

use contestant::{Job, mix};
use logos::Logos;

fn main() {
    let job: Job = Job::from_arguments();
    match job.parser.as_str() {
        "tokens" => job.time(|input| tokens(input, lua::Every::Skipped)),
        "tokens-skipping" => job.time(|input| tokens(input, lua::Skipping::Skipped)),
        "http" => job.time(|input| requests(input.as_bytes())),
        other => panic!("no parser named {other}"),
    }
}

fn tokens<'a, T>(input: &'a str, skipped: T) -> Option<u64>
where
    T: Logos<'a, Source = str, Extras = ()> + PartialEq,
{
    let mut checksum: u64 = 0;
    for (kind, span) in T::lexer(input).spanned() {
        let kind: T = kind.ok()?;
        if kind != skipped {
            black_box(kind);
            checksum = mix(checksum, span.end as u64);
        }
    }
    Some(checksum)
}

fn requests(mut input: &[u8]) -> Option<u64> {
    let (mut checksum, mut headers) = (0, [httparse::EMPTY_HEADER; 16]);
    while !input.is_empty() {
        let mut request = httparse::Request::new(&mut headers);
        let httparse::Status::Complete(length) = request.parse(input).ok()? else {
            return None;
        };
        checksum = mix(checksum, request.path?.len() as u64);
        for header in request.headers.iter() {
            checksum = mix(checksum, (header.name.len() + header.value.len()) as u64);
        }
        input = &input[length..];
    }
    Some(checksum)
}
