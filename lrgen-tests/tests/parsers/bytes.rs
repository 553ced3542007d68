//! `%bytes`.

use fastrand::Rng;
use regex::bytes::Regex;

use crate::support::{Folder, Interpreter, assert_mentions};

parser!(bytes);

#[test]
fn every_kind_of_value_is_made_from_bytes() {
    let input = b"12 <\xc3\xa9> (a) [\xff] \xce\xb1\xce\xb2 \x01\x02\xfe\n \xff\0\xc3\xa9 gO";
    let expected = [
        "12",
        "<é>",
        "(a)",
        "[91, 255, 93]",
        "4 bytes",
        r"\xfe\n",
        r"\xc3\xa9",
        "go",
    ];
    assert_eq!(bytes::parse(input).unwrap(), expected);
}

#[test]
fn bytes_that_are_no_text_cannot_be_converted() {
    for input in [b"1 #\xff1", b"1 <\xff>", b"1 (\xff)"] {
        let error = bytes::parse(input).unwrap_err();
        assert_error!(error, InvalidToken, 2..5);
        assert_mentions(&error.to_string(), &["1:3: ", "not UTF-8"]);
    }
    assert_error!(bytes::parse(b"#1").unwrap_err(), Action, 0..2);
}

#[test]
fn errors_count_and_show_bytes() {
    let input = b"\n<\xc3\xa9> \xfe 1";
    let error = bytes::parse(input).unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 6));
    assert_mentions(error.message(), &[r"invalid token '\xfe'", r"'\xff\0'"]);
    assert_mentions(
        &error.render("in", input),
        &["in:2:6", "2 | <é> \u{fffd} 1\n  |     ^"],
    );
    assert_error!(
        bytes::parse(b"\xef\xbb\xbf1").unwrap_err(),
        InvalidToken,
        0..1
    );
    assert!(bytes::parse(b"\x01\x05abc").unwrap_err().is_incomplete());
    assert!(bytes::parse(b"\xce").unwrap_err().is_incomplete());
}

#[test]
fn repair_inserts_the_bytes_of_a_literal() {
    let (value, errors) = bytes::recovering::parse(b"\xff\0 1 2 3");
    assert_eq!(value.unwrap(), [r"\xc3\xa9", "1", "2", "3"]);
    assert_eq!(errors[0].message(), "expected 'é' before '1'");
}

#[test]
fn a_raw_byte_needs_the_declaration() {
    let refusal = |grammar| Folder::new().try_generate("raw", grammar).unwrap_err();
    assert_mentions(
        &refusal("%%\ns : 'a\\\\xff\\xfe' ;"),
        &[r"`\xfe` is a byte", "raw.g:2:12", "%bytes"],
    );
    assert_mentions(&refusal(r"%bytes %% s : '\u{10ffff}' ;"), &["U+10FF80"]);
    assert_mentions(&refusal(r#"%bytes %token A r"\pL" %% s : A ;"#), &["(?u)"]);
    assert_mentions(
        &refusal("%bytes %external <u8> %token A match { 0 } %% s : A ;"),
        &["`%bytes` needs the built-in lexer"],
    );
}

const ATOMS: [&str; 14] = [
    "a",
    "b",
    r"\xff",
    r"\x80",
    "é",
    ".",
    "(?s:.)",
    r"[^a]",
    r"[\x80-\xc3]",
    r"\w",
    "(?i:a)",
    r"(?u:[é-→])",
    "(?u:[^a])",
    r"(?u:.)",
];
const PIECES: [&[u8]; 12] = [
    b"a",
    b"a",
    b"b",
    b"A",
    b"\n",
    b"\xff",
    b"\x80",
    b"\xc3",
    b"\xc3\xa9",
    b"\xe2\x86\x92",
    b"\0",
    b"aaaaaaaaaaaaaaaaa",
];

fn pattern(rng: &mut Rng, depth: usize) -> String {
    match if depth == 0 { 0 } else { rng.u8(..6) } {
        0 => rng.choice(ATOMS).unwrap().into(),
        1 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        2 | 3 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        4 => format!("({})+", pattern(rng, depth - 1)),
        _ => format!("{}({})*", pattern(rng, 0), pattern(rng, depth - 1)),
    }
}

/// Each token's number and end, or where no pattern matches.
type Outcome = Result<Vec<(usize, usize)>, usize>;

fn by_regex(patterns: &[Regex], input: &[u8]) -> Outcome {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < input.len() {
        let winner = |end| {
            Some((
                patterns
                    .iter()
                    .position(|it| it.is_match(&input[start..end]))?,
                end,
            ))
        };
        tokens.push(
            (start + 1..=input.len())
                .rev()
                .find_map(winner)
                .ok_or(start)?,
        );
        start = tokens[tokens.len() - 1].1;
    }
    Ok(tokens)
}

#[test]
fn random_patterns_agree_with_the_regex_crate() {
    let (mut rng, folder) = (Rng::with_seed(14), Folder::new());
    let (mut modules, mut calls, mut printed, mut accepted) =
        (String::new(), String::new(), String::new(), 0);
    for case in 0..60 {
        let patterns: Vec<_> = (0..4).map(|_| pattern(&mut rng, 3)).collect();
        let lines = patterns.iter().enumerate();
        let grammar = lines.fold("%bytes\n".to_owned(), |text, (index, it)| text + &format!("%token T{index} r\"{it}\"\n"))
            + "%%\ns <Vec<(usize, usize)>> : t* ;
            t <(usize, usize)> : T0 { (0, @1.end) } | T1 { (1, @1.end) } | T2 { (2, @1.end) } | T3 { (3, @1.end) } ;";
        let whole = |it| Regex::new(&format!("(?-u)^(?:{it})$")).unwrap();
        let patterns: Vec<_> = patterns.iter().map(whole).collect();
        let interpreter = Interpreter::new(&grammar).unwrap();
        let is_compiled = case < 8;
        if is_compiled {
            modules += &folder.module(&format!("g{case}"), &grammar);
        }
        for _ in 0..30 {
            let input: Vec<u8> = (0..rng.usize(..6))
                .flat_map(|_| rng.choice(PIECES).unwrap())
                .copied()
                .collect();
            let expected = by_regex(&patterns, &input);
            let parse = interpreter.parser(0).parse_bytes(&input);
            let tokens = parse.tokens.iter().filter(|it| !it.span.is_empty());
            let tokens = tokens
                .map(|it| (it.terminal.index() - 1, it.span.end))
                .collect();
            let found = parse.error.map_or(Ok(tokens), |it| Err(it.span.start));
            assert_eq!(found, expected, "{grammar}\n{}", input.escape_ascii());
            accepted += usize::from(found.is_ok());
            if is_compiled {
                let input = input.escape_ascii();
                calls += &format!(
                    "println!(\"{{:?}}\", g{case}::parse(b\"{input}\").map_err(|it| it.span().start));\n"
                );
                printed += &format!("{expected:?}\n");
            }
        }
    }
    assert!((400..1600).contains(&accepted), "{accepted}");
    assert_eq!(
        folder.run(&format!("{modules}fn main() {{ {calls} }}")),
        printed
    );
}
