//! `%pattern`, `^`, look-ahead, and lines that belong to several modes.

use fastrand::Rng;

use crate::support::{Folder, Interpreter, scramble};

parser!(assertions);

const GRAMMAR: &str = include_str!("../../grammars/assertions.g");

#[track_caller]
fn items(input: &str) -> String {
    assertions::parse(input).unwrap().join(", ")
}

#[test]
fn a_range_stands_beside_a_float() {
    assert_eq!(
        items("1..2 1. 1.5e+3 1.x"),
        "range 1 2, float 1., float 1.5e+3, int 1, field x"
    );
}

#[test]
fn look_ahead_works_at_the_end_of_the_input() {
    assert_eq!(items("1."), "float 1.");
    assert_eq!(items("1px"), "length 1px");
    assert_eq!(items("!!"), "last !!");
}

#[test]
fn a_line_ends_before_either_line_break() {
    assert_eq!(items("!!\n!!\r\n!!\r!! "), "last !!, last !!, !, !, !, !");
}

#[test]
fn a_line_starts_after_a_break_or_a_byte_order_mark() {
    assert_eq!(
        items("a: b:\nc:\n d:"),
        "label a:, name b, :, label c:, name d, :"
    );
    assert_eq!(items("\u{feff}a:"), "label a:");
    assert_eq!(items("\u{feff}# a\n# b\r\n #"), "#");
}

#[test]
fn a_soft_token_may_look_ahead() {
    assert_eq!(
        items("1 em em 2 em3"),
        "length 1em, name em, int 2, name em, int 3"
    );
}

#[test]
fn a_lazy_repeat_ends_where_its_look_ahead_first_holds() {
    assert_eq!(items("<a\né> <b>"), "upto <a\né, upto <b");
}

#[test]
fn more_starts_before_the_text_that_was_looked_at() {
    assert_eq!(items("%2:ab END"), "counted %2:ab, END");
    assert_error!(assertions::parse("%2ab").unwrap_err(), InvalidToken, 0..2);
}

#[test]
fn each_mode_has_its_own_assertions_and_the_lines_that_it_shares() {
    assert_eq!(items("[] [ A= !\n#\nb ]"), "[], A=!#b");
    assert_error!(assertions::parse("[ b ]").unwrap_err(), InvalidToken, 2..3);
}

#[test]
fn an_undecided_look_ahead_makes_the_input_incomplete() {
    for input in ["(1.", "(1..", "%2", "<a", "[A"] {
        assert!(
            assertions::parse(input).unwrap_err().is_incomplete(),
            "{input}"
        );
    }
    for input in ["(1. ", "%2a", "[A "] {
        assert!(
            !assertions::parse(input).unwrap_err().is_incomplete(),
            "{input}"
        );
    }
}

#[test]
fn the_interpreter_recovers_alike() {
    let interpreter = Interpreter::new(GRAMMAR).unwrap();
    let sentence = "( 1..2 ) 1. \na: [ A= \nb ] <x> 1 px !\n";
    for input in scramble(sentence, "( ) 1. .. \n# [ ] A= < > \n b: em", 300) {
        let (value, errors) = assertions::recovering::parse(&input);
        let found = errors
            .iter()
            .map(|it| (it.span(), it.message(), it.is_incomplete()));
        let parse = interpreter.parser(0).recover(&input);
        let expected = parse
            .errors()
            .map(|it| (it.span.clone(), it.message.as_str(), it.is_incomplete));
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{input:?}");
        assert_recovery_laws!(input, assertions::parse(&input), (value, errors));
    }
}

#[test]
fn samples_parse() {
    let sentences = Interpreter::new(GRAMMAR)
        .unwrap()
        .sentences(0, &mut Rng::with_seed(0), 200);
    let all: String = sentences.iter().map(|it| items(it)).collect();
    crate::support::assert_mentions(&all, &["float", "label", "last", "upto", "length"]);
}

#[test]
fn a_name_stands_for_a_group_with_its_own_flags() {
    let grammar = r##"%token T r"(?x) (?&EITHER) (?&SPACED){2} (?&CASED) c [(?&X)]"
        %pattern EITHER r"a|b" %pattern SPACED r"x y" %pattern CASED r"(?ix) k # the end"
        %% s : T ;"##;
    let interpreter = Interpreter::new(grammar).unwrap();
    let accepts = |input| interpreter.parser(0).parse(input).error.is_none();
    assert!(accepts("ax yx yKc&") && accepts("bx yx ykcX"));
    assert!(!accepts("a") && !accepts("axyxykc&") && !accepts("ax yx ykC&"));
}

#[test]
fn bytes_have_assertions_too() {
    let folder = Folder::new();
    let grammar = r#"%bytes %pattern HIGH r"[\x80-\xff]"
        %token A r"^(?&HIGH)|x\b|y(?=(?u:é))" %token B r"(?s)."
        %% s <String> : one* { $1.into_iter().collect() } ;
        one <char> : A { 'A' } | B { 'B' } ;"#;
    let main = r#"fn main() {
        print!("{}", g::parse(b"\xef\xbb\xbf\xff\n\xffxx\xe9y\xc3y\xc3\xa9").unwrap());
    }"#;
    assert_eq!(
        folder.run(&(folder.module("g", grammar) + main)),
        "ABBBBABABBBABB"
    );
}
