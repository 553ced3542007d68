//! `ParseError::is_incomplete`.

use fastrand::Rng;

use crate::support::Interpreter;

parser!(unfinished);

fn is_incomplete(input: &str) -> bool {
    unfinished::parse(input).unwrap_err().is_incomplete()
}

#[test]
fn the_input_ends_too_early_or_inside_a_token() {
    for input in [
        "",
        "(1",
        "<<",
        "<<>",
        "\"ab",
        "1 / \"",
        "1 =",
        "let नम",
        "#3:ab",
        "#",
    ] {
        assert!(is_incomplete(input), "{input}");
    }
    assert_error!(unfinished::parse("\"ab").unwrap_err(), InvalidToken, 0..3);
}

#[test]
fn a_shorter_token_may_have_matched_first() {
    for input in ["1.", "1 /* a b c", "/* a", "= /", "1 /*)\n", "[<<"] {
        assert!(is_incomplete(input), "{input}");
    }
}

#[test]
fn no_more_input_mends_a_real_mistake() {
    let inputs = [
        "1 2",
        "1 a",
        "1 \"ab",
        "1. ",
        "§",
        "1 = ",
        ") /* a",
        "1 /* */ )",
        "#1:é",
        "1 #3:a",
    ];
    for input in inputs {
        assert!(!is_incomplete(input), "{input}");
    }
}

#[test]
fn every_start_of_a_sentence_parses_or_is_incomplete() {
    let sentence: &str = "(1.25 / \"a b\" /* c ) */ / *#3:a)c) == <<>> / नमस्ते";
    unfinished::parse(sentence).unwrap();
    for (end, _) in sentence.char_indices() {
        let outcome = unfinished::parse(&sentence[..end]);
        assert!(outcome.err().is_none_or(|it| it.is_incomplete()), "{end}");
    }
}

#[test]
fn the_interpreter_agrees() {
    let interpreter = Interpreter::new(include_str!("../../grammars/unfinished.g")).unwrap();
    let pieces: Vec<&str> = "1|.|/|*|/*|*/|\"|=|<|>|[|(| |a|let".split('|').collect();
    let mut rng: Rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let input: String = (0..rng.usize(..6))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        let interpreted = interpreter.parser(0).parse(&input).error;
        let compiled = unfinished::parse(&input).err();
        assert_eq!(
            compiled.map(|it| (it.is_incomplete(), it.message().to_owned())),
            interpreted.map(|it| (it.is_incomplete, it.message)),
            "{input}"
        );
    }
}
