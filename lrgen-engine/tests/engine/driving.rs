//! The driver, the probe, the push parser and the errors.

use lrgen_engine::id::TerminalId;
use lrgen_engine::parse_error::{ParseError, publish};
use lrgen_engine::parse_error_kind::ParseErrorKind;
use lrgen_engine::probe::{Probe, Verdict};
use lrgen_engine::push::PushParser;
use lrgen_engine::stack::{Stack, Top};
use lrgen_engine::{driver, external};

use crate::lists::{LISTS, Lists, START, Spelling, classify, tokens};

fn parse(tables: Lists, text: &str) -> Result<Spelling, ParseError> {
    let mut spelling = Spelling::default();
    match driver::parse(tables, START, tokens(text), &mut spelling) {
        Ok(()) => Ok(spelling),
        Err(error) => Err(publish(*error, &LISTS)),
    }
}

fn error(text: &str) -> ParseError {
    parse(LISTS, text).err().unwrap()
}

#[test]
fn a_sentence_is_reduced_to_one_symbol_with_its_span() {
    let spelling = parse(LISTS, " a, (a ,a) ").unwrap();
    assert_eq!(spelling.0, [("a,(a,a)".to_owned(), 1..10)]);
}

#[test]
fn an_error_lists_what_could_have_come_and_names_its_groups() {
    assert_eq!(error("a,)").expected(), ["'a'", "'('"]);
    for (text, message) in [
        ("a,)", "2..3: unexpected ')', expected an item"),
        ("a)", "1..2: unexpected ')', expected ',' or end of input"),
        ("(a ", "2..2: unexpected end of input, expected ',' or ')'"),
        ("x", "0..1: unexpected token, expected an item"),
    ] {
        assert_eq!(error(text).to_string(), message);
    }
}

#[test]
fn a_lexer_s_error_is_kept() {
    let error = error("a,!");
    assert!(matches!(error.kind(), ParseErrorKind::InvalidToken));
    assert_eq!(error.lexer_error(), Some(&"a, expected b"));
}

#[test]
fn an_error_is_rendered_under_its_line() {
    let source = "a,\n";
    let rendered = error(source).render("x", b"a,\t)\nmore");
    assert!(
        rendered.ends_with("--> x:1:3\n  |\n1 | a,    )\n  |   ^^^^"),
        "{rendered}"
    );
}

#[test]
fn the_stack_holds_exactly_its_limit() {
    let nested = |depth: usize| "(".repeat(depth) + "a" + &")".repeat(depth);
    assert!(parse(LISTS, &nested(98)).is_ok());
    let error = error(&nested(99));
    assert!(matches!(error.kind(), ParseErrorKind::TooDeep));
    assert_eq!(error.span(), 100..101);
}

#[test]
fn probes_of_equal_stacks_are_equal() {
    let stack = Stack::new(LISTS);
    let after = |text: &str| {
        let mut probe = Probe::new(Top::start(START));
        assert!(
            text.chars()
                .all(|it| probe.feed(&stack, classify(it).0).fits())
        );
        assert!(probe.settle(&stack));
        probe
    };
    assert_eq!(after("(a"), after("((a),a"));
    assert_ne!(after("(a"), after("((a"));
    assert_eq!(after("a").verdict(&stack, TerminalId::END), Verdict::Accept);
    assert_eq!(
        after("(a").verdict(&stack, TerminalId::END),
        Verdict::Reject
    );
}

#[test]
fn a_push_parser_is_unchanged_by_a_token_that_it_refuses() {
    let (mut parser, mut spelling) = (PushParser::new(LISTS, START), Spelling::default());
    let mut taken = String::new();
    for (at, character) in "(a(,)a)".char_indices() {
        let item = external::item(classify(character), at..at + 1);
        taken.extend(
            parser
                .feed(Some(item), &mut spelling)
                .ok()
                .map(|()| character),
        );
    }
    assert_eq!(taken, "(a,a)");
    assert!(parser.is_complete());
    assert_eq!(parser.expected_names(&LISTS), ["','", "end of input"]);
    parser.feed(None, &mut spelling).unwrap();
    assert_eq!(spelling.0, [(taken, 0..7)]);
}
