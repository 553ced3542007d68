//! `%glr`.

mod chart;
mod random;

use std::rc::Rc;

use self::glr_external::Token;
use crate::support::{Folder, assert_mentions, on_small_stack, scramble};

parser!(glr_c);
parser!(glr_sums);
parser!(glr_external);
parser!(glr_layout);

#[test]
fn only_the_actions_of_the_surviving_reading_run() {
    let log = &mut Vec::new();
    let parsed = glr_c::parse("t (x); f (x) = y; a * b; a * b * c;", log).unwrap();
    assert_eq!(parsed, ["x: t", "f(x)=y", "b: a", "a*b*c"]);
    assert_eq!(*log, ["type t", "run f(x)=y", "type a", "run a*b*c"]);
    assert_error!(glr_c::parse("t (bad); ?", log).unwrap_err(), Action, 2..7);
    assert_eq!(
        glr_c::prefix::parse_statement("t (x); t", log).unwrap(),
        ("x: t".into(), 6)
    );
}

#[test]
fn the_expected_tokens_are_those_of_all_readings() {
    let error = glr_c::parse("t (x ;", &mut Vec::new()).unwrap_err();
    assert_eq!(error.expected(), ["'='", "'*'", "'('", "')'"]);
    let error = glr_c::parse("t * ;", &mut Vec::new()).unwrap_err();
    assert_eq!(error.expected(), ["NAME", "'*'", "'('"]);
}

#[test]
fn an_ambiguity_is_an_error_that_shows_both_readings() {
    let error = glr_sums::parse("n + [n + n+n]").unwrap_err();
    assert_error!(error, Ambiguous, 5..12);
    let readings = ["sum['n'] '+' sum['n+n']", "sum['n + n'] '+' sum['n']"];
    assert_mentions(
        &error.to_string(),
        &["1:6: ambiguous sum: ", readings[0], readings[1]],
    );
    assert_error!(
        glr_sums::parse("[n+n+n]+").unwrap_err(),
        UnexpectedEnd,
        8..8
    );

    let mut all = glr_sums::glr::parse_all("n+n+n", 9).unwrap();
    all.sort();
    assert_eq!(all, ["((n+n)+n)", "(n+(n+n))"]);
    assert_eq!(glr_sums::glr::parse_all("n+n+n+n+n", 99).unwrap().len(), 14);
    assert!(glr_sums::glr::parse_all("n", 0).unwrap().is_empty());
    assert!(glr_sums::glr::parse_all("n+", 0).is_err());

    let (value, errors) = glr_sums::recovering::parse("[n+n+n] n");
    assert!(value.is_some());
    assert_error!(errors[0], Ambiguous, 1..6);
    assert_error!(errors[1], UnexpectedToken, 8..9);
}

#[test]
fn many_operands_take_polynomial_time() {
    let input = ["n"; 200].join("+");
    assert_error!(glr_sums::parse(&input).unwrap_err(), Ambiguous, 0..399);
    assert_eq!(glr_sums::glr::parse_all(&input, 3).unwrap().len(), 3);
}

#[test]
#[ignore = "slow"]
fn a_split_has_a_limit() {
    let error = glr_sums::parse(&["n"; 1000].join("+")).unwrap_err();
    assert!(matches!(error.kind(), glr_sums::ParseErrorKind::TooDeep));
    assert_mentions(error.message(), &["too many possible readings", "30000000"]);
}

#[test]
fn long_splits_and_hidden_left_recursion_take_no_recursion() {
    on_small_stack(|| {
        let nested = format!("{}n{}2", "(".repeat(100_000), ")".repeat(100_000));
        assert_eq!(glr_sums::parse_late(&nested).unwrap(), ('2', 100_000));
        assert_eq!(
            glr_sums::glr::parse_all_late(&nested, 2).unwrap(),
            [('2', 100_000)]
        );
        assert_eq!(
            glr_sums::parse_hidden(&format!("y{}", "x".repeat(50_000))).unwrap(),
            50_000
        );
        let calls = format!("{}x{} = y;", "f(".repeat(3000), ")".repeat(3000));
        assert!(glr_c::parse(&calls, &mut Vec::new()).is_ok());
    });
}

#[test]
fn repair_may_mend_any_reading() {
    assert_eq!(glr_sums::recovering::parse_late("((n)2").0, Some(('2', 2)));
    assert_eq!(glr_sums::recovering::parse_late("((n)1").0, Some(('1', 2)));
    for (input, expected) in [
        ("t (x; a;", "x: t"),
        ("t (x = y; a;", "t(x=y)"),
        ("t (x ?); a;", "x: t"),
    ] {
        let (value, errors) = glr_c::recovering::parse(input, &mut Vec::new());
        assert_eq!(
            (&*value.unwrap()[0], errors.len()),
            (expected, 1),
            "{input}"
        );
    }
}

#[test]
fn recovery_and_the_lexers_tokens_keep_their_laws() {
    let program = "t ( ( x ) ) ; { f ( x ) = a * b ; show a ! } a * b ;";
    for input in scramble(program, "t show ( ) * = ; ! { } ?", 1500) {
        let strict = glr_c::parse(&input, &mut Vec::new());
        let filtered = glr_c::lexer::parse(&input, glr_c::lexer::tokens(&input), &mut Vec::new());
        assert_eq!(filtered, strict);
        assert_recovery_laws!(
            input,
            strict,
            glr_c::recovering::parse(&input, &mut Vec::new())
        );
    }
}

#[test]
fn layout_soft_tokens_and_error_rules_work_in_a_split() {
    let input = "match (a):\n  (a,\nmatch) = b\n  match (a)\nmatch = match";
    assert_eq!(
        glr_layout::parse(input).unwrap(),
        "match[assign value] assign"
    );
    let (value, errors) = glr_layout::recovering::parse("(a, (b, =) c)\n(a) = b\n(a, b\nc");
    assert_eq!(
        (value.unwrap().as_str(), errors.len()),
        ("? assign ? value", 2)
    );
}

fn tokens(
    text: &str,
    owner: &Rc<str>,
) -> impl Iterator<Item = (Result<Token, ()>, std::ops::Range<usize>)> + Clone {
    text.char_indices().map(|(at, letter)| match letter {
        'a' => (Ok(Token::Name(owner.clone())), at..at + 1),
        _ => (Ok(Token::Mark(letter)), at..at + 1),
    })
}

#[test]
fn external_tokens_wait_in_a_split_and_are_dropped_once() {
    let owner = Rc::from("a");
    assert_eq!(
        glr_external::parse(tokens("a:aa:a+a", &owner)).unwrap(),
        ["a=a", "a=(aa)"]
    );
    let error = glr_external::parse(tokens("a:a+a+a", &owner)).unwrap_err();
    assert_mentions(error.message(), &["item[2..5] '+'[5..6] item[6..7]"]);
    assert_eq!(
        glr_external::glr::parse_all(tokens("a:a+a+a", &owner), 5)
            .unwrap()
            .len(),
        2
    );
    assert!(glr_external::parse(tokens("a:a?", &owner)).is_err());

    let mut parser = glr_external::push::Parser::new();
    for (token, span) in tokens("a:a", &owner) {
        parser.push(token.unwrap(), span).unwrap();
    }
    assert_eq!(parser.expected(), ["NAME", "':'", "'+'", "end of input"]);
    assert!(parser.is_complete() && parser.push(Token::Mark('?'), 3..4).is_err());
    parser.push(Token::Mark(':'), 3..4).unwrap();
    assert_eq!(parser.finish().unwrap(), ["a=", "a="]);
    assert_eq!(Rc::strong_count(&owner), 1);
}

#[test]
fn declarations_are_checked() {
    let generate = |grammar| Folder::new().try_generate("g", grammar);
    let refusal = generate("%glr\n%%\ns : s | 'a' ;").unwrap_err();
    assert_mentions(
        &refusal,
        &["`%glr` needs a grammar without a cycle", "g.g:3:5"],
    );
    let refusal = generate("%glr %expect 0\n%%\ns : s s | 'a' ;").unwrap_err();
    assert_mentions(
        &refusal,
        &["expected 0 shift/reduce conflicts, but found 1"],
    );
    assert!(generate("%glr %expect 1\n%%\ns : s s | 'a' ;").is_ok());
    assert_mentions(
        &generate("%glr\n%%\ns : ('a' %dprec 1) ;").unwrap_err(),
        &["in a group"],
    );
    assert_mentions(
        &generate("%glr\n%%\ns : 'a' %dprec 0 ;").unwrap_err(),
        &["a number from 1"],
    );
}

#[test]
fn only_a_grammar_that_asks_gets_any_of_it() {
    let folder = Folder::new();
    let modules = folder.module("plain", "%repair\n%%\ns : 'a' ;")
        + &folder.module("asks", "%glr\n%%\ns : 'a' ;");
    assert!(
        !["Ambiguous", "Split", "Graph"]
            .iter()
            .any(|it| folder.read("plain.rs").contains(it))
    );
    let main = r#"fn main() { print!("{:?} {:?}", asks::glr::parse_all("a", 2), asks::ParseErrorKind::Ambiguous); }"#;
    assert_eq!(folder.run(&(modules + main)), "Ok([()]) Ambiguous");
}
