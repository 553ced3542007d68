//! `%lexer`.

use std::collections::HashSet;

use self::lexer_alone::lexer::{self, Kind, Token};
use crate::support::{Folder, assert_mentions, scramble};

parser!(lexer_alone);

fn parse(
    input: &str,
    tokens: impl IntoIterator<Item = Token>,
) -> Result<Vec<String>, lexer_alone::ParseError> {
    lexer::parse(input, tokens, &mut Vec::new(), &mut 0)
}

#[test]
fn each_match_is_a_token_and_together_they_are_the_input() {
    let input = "\u{feff}% a\ntype {b}1 #f é\u{a0} >>@1x {";
    let found: Vec<_> = lexer::tokens(input)
        .map(|it| (it.kind.name(), &input[it.span]))
        .collect();
    let skipped = |text| ("skipped text", text);
    let expected = [
        skipped("\u{feff}"),
        skipped("% a"),
        skipped("\n"),
        ("'type'", "type"),
        skipped(" "),
        skipped("{"),
        skipped("b"),
        skipped("}"),
        ("number", "1"),
        skipped(" "),
        ("number", "#f"),
        skipped(" "),
        ("invalid text", "é"),
        skipped("\u{a0} "),
        ("'>'", ">"),
        ("'>'", ">"),
        ("RAW", "@1x"),
        skipped(" "),
        skipped("{"),
        ("invalid text", ""),
    ];
    assert_eq!(found, expected);
}

#[test]
fn kinds_are_equal_if_their_tokens_are() {
    let kinds: HashSet<Kind> = lexer::tokens("1 #f ?").map(|it| it.kind).collect();
    assert_eq!(kinds.len(), 3);
    assert!(kinds.contains(&Kind::named("number").unwrap()));
    assert!(kinds.iter().any(|it| it.is_invalid()) && kinds.iter().any(|it| it.is_skipped()));
    assert_eq!(format!("{:?}", Kind::named("'>>'")), "Some('>>')");
    assert_eq!(
        (Kind::named("end of input"), Kind::named("nothing")),
        (None, None)
    );
}

#[test]
fn parsing_the_tokens_is_parsing_the_text() {
    let program = "type t ; t < t < a >> #10 >> 2 4 / 2 ~ /a+>/ { c } @2ab";
    let mut accepted = 0;
    for input in scramble(program, "t a 1 1.5 >> > ; ~ { } ? @9 #fffffffff \n%", 3000) {
        let expected = lexer_alone::parse(&input, &mut Vec::new(), &mut 0);
        accepted += usize::from(expected.is_ok());
        let found = parse(&input, lexer::tokens(&input));
        let outline = |it: lexer_alone::ParseError| (it.span().start, it.expected().to_vec());
        assert_eq!(
            found.map_err(outline),
            expected.map_err(outline),
            "{input:?}"
        );
    }
    assert!(accepted > 100);
}

#[test]
fn a_filter_may_drop_change_and_add_tokens() {
    let input = "8 ? x 2 type a";
    let tokens = lexer::tokens(input).filter(|it| !it.kind.is_invalid());
    let tokens = tokens.map(|Token { kind, span }| match &input[span.clone()] {
        "x" => Token {
            kind: Kind::named("'>>'").unwrap(),
            span,
        },
        _ => Token { kind, span },
    });
    let end = Token {
        kind: Kind::named("';'").unwrap(),
        span: 14..14,
    };
    assert_eq!(
        parse(input, tokens.chain([end.clone()])).unwrap(),
        ["2", "type"]
    );
    assert_mentions(
        parse(input, [end]).unwrap_err().message(),
        &["unexpected ';', expected"],
    );
    let item = lexer::parse_item("%a\n1/2", lexer::tokens("%a\n1/2"), &mut Vec::new(), &mut 0);
    assert_eq!(item.unwrap(), "ratio");
}

#[test]
fn tokens_that_cannot_be_right_are_errors() {
    let kind = Kind::named("RAW").unwrap();
    #[expect(clippy::reversed_empty_ranges, reason = "it is one of the mistakes")]
    for span in [0..1, 2..0, 2..9] {
        let error = parse("é", [Token { kind, span }]).unwrap_err();
        assert_mentions(error.message(), &["not a piece of the input"]);
    }
    // Without the parser, the `@2` starts a token that runs beyond the regular expression.
    let input = "~ /@2/ ";
    assert!(lexer_alone::parse(input, &mut Vec::new(), &mut 0).is_ok());
    let error = parse(input, lexer::tokens(input)).unwrap_err();
    assert_error!(error, InvalidToken, 2..6);
    assert_mentions(error.message(), &["only the parser can tell"]);
}

#[test]
fn a_prefix_runs_no_action_of_the_text_after_it() {
    let mut comments = 0;
    let parsed = lexer_alone::prefix::parse_item("%a\n1/2 \n%b", &mut Vec::new(), &mut comments);
    assert_eq!((parsed.unwrap().1, comments), (6, 1));
}

#[test]
fn the_modules_names_are_taken_only_where_they_are_declared() {
    for name in ["lexer", "prefix"] {
        let grammar = format!("%code {{ mod {name} {{}} }}\n%%\ns : 'a' ;");
        assert!(Folder::new().try_generate("free", &grammar).is_ok());
        let refusal = Folder::new().try_generate("taken", &format!("%{name}\n{grammar}"));
        assert_mentions(&refusal.unwrap_err(), &[name, "taken.g:2"]);
    }
}
