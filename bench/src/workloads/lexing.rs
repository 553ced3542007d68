//! What the built-in lexer can do beyond plain tokens: layout, tokens alone, and bytes in records.

use anyhow::{Context, Result};
use fastrand::Rng;

use crate::contest::{Contest, Contestant};
use crate::harness::{Harness, Profile};
use crate::report::{Comparison, Role, Unit};

const MAX_DEPTH: usize = 5;
pub const NAMES: [&str; 6] = ["x", "count", "total", "i", "width", "next_item"];

fn contest<'a>(harness: &'a Harness, name: &'a str) -> Result<Contest<'a>> {
    let program = harness.member("lexing-with-lrgen", Profile::Release)?;
    Ok(Contest::new(
        harness,
        name,
        Contestant::lrgen(program, name),
    ))
}

fn race(contest: &Contest<'_>, title: &str, input: &str) -> Result<Vec<Comparison>> {
    let result: u64 = contest.agree(input)?.context("the input is rejected")?;
    Ok(Vec::from_iter(contest.race(title, input, result)?))
}

/// The input is the length of the indented program, that program, and the one with braces.
pub fn indent(harness: &Harness) -> Result<Vec<Comparison>> {
    let (rng, mut texts) = (&mut Rng::with_seed(0), [String::new(), String::new()]);
    while texts[0].len() < harness.input_size(3_000_000) {
        statement(rng, 0, &mut texts);
    }
    let input: String = format!("{}\n{}", texts[0].len(), texts.concat());
    let mut comparisons: Vec<Comparison> = Vec::new();
    for (name, with_braces, result) in [
        ("indent-tree", "braces-tree", "tree"),
        ("indent", "braces", "checksum"),
    ] {
        let mut contest: Contest<'_> = contest(harness, name)?;
        let program = || harness.member("lexing-with-lrgen", Profile::Release);
        contest.enter("lrgen, with braces", Role::Lrgen, with_braces, program)?;
        for mut comparison in race(&contest, "", &input)? {
            comparison.title = format!("An indented program to a {result}");
            comparison.unit = Unit::Seconds;
            comparisons.push(comparison);
        }
    }
    Ok(comparisons)
}

fn statement(rng: &mut Rng, depth: usize, texts: &mut [String; 2]) {
    let (margin, value) = ("    ".repeat(depth), expression(rng, 2));
    let is_block: bool = depth < MAX_DEPTH && rng.u8(..4) == 0;
    let (head, ends): (String, [&str; 2]) = match is_block {
        true => (["if", "while"][rng.usize(..2)].into(), [":", " {"]),
        false => (format!("{} =", NAMES[rng.usize(..NAMES.len())]), ["", ";"]),
    };
    for (text, end) in texts.iter_mut().zip(ends) {
        *text += &format!("{margin}{head} {value}{end}\n");
    }
    if is_block {
        (0..rng.u8(1..6)).for_each(|_| statement(rng, depth + 1, texts));
        texts[1] += &format!("{margin}}}\n");
    }
}

pub fn expression(rng: &mut Rng, depth: usize) -> String {
    let name: &str = NAMES[rng.usize(..NAMES.len())];
    match rng.u8(..if depth == 0 { 2 } else { 6 }) {
        0 => name.into(),
        1 => rng.u32(..1000).to_string(),
        2 => format!("{name}({})", expression(rng, depth - 1)),
        choice => {
            let (left, right) = (expression(rng, depth - 1), expression(rng, depth - 1));
            format!("{left} {} {right}", if choice == 3 { '*' } else { '+' })
        }
    }
}

pub fn tokens(harness: &Harness) -> Result<Vec<Comparison>> {
    let Some(sources) = super::lua::sources("tokens") else {
        return Ok(Vec::new());
    };
    let mut contest: Contest<'_> = contest(harness, "tokens")?;
    let peers = || harness.member("lexing-peers", Profile::Tuned);
    contest.enter("Logos", Role::Peer, "tokens", peers)?;
    contest.enter(
        "Logos, dropping skipped text",
        Role::Reference,
        "tokens-skipping",
        peers,
    )?;
    let text: String = sources.iter().map(|it| format!("{}\n", it.1)).collect();
    race(
        &contest,
        "Lua's tokens",
        &text.repeat(if harness.check { 1 } else { 4 }),
    )
}

pub fn http(harness: &Harness) -> Result<Vec<Comparison>> {
    const HEADERS: [&str; 8] = [
        "Host: www.example.org",
        "User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
        "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
        "Accept-Language: en-GB,en;q=0.5",
        "Accept-Encoding: gzip, deflate, br",
        "Connection: keep-alive",
        "Cookie: theme=dark; visit=4f1c9a7e0b3d48c2a6e5f7091d2b8c34; consent=essential",
        "Cache-Control: max-age=0",
    ];
    let mut contest: Contest<'_> = contest(harness, "http")?;
    let peers = || harness.member("lexing-peers", Profile::Tuned);
    contest.enter("httparse, no SIMD", Role::Peer, "http", peers)?;
    contest.reject(&["GET / HTTP/1.2\r\n\r\n", "GET / HTTP/1.1\r\na b: c\r\n\r\n"])?;
    let (rng, mut text) = (&mut Rng::with_seed(0), String::new());
    while text.len() < harness.input_size(2_000_000) {
        text += &format!(
            "GET /items/{}?page={} HTTP/1.1\r\n",
            rng.u32(..),
            rng.u8(..)
        );
        for header in HEADERS.iter().filter(|_| rng.u8(..4) > 0) {
            text += &format!("{header}\r\n");
        }
        text += "\r\n";
    }
    race(&contest, "HTTP request heads", &text)
}
