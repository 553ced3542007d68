//! `ParseError`.

use crate::support::assert_mentions;

parser!(expr);
parser!(unfinished);

fn error(input: &str) -> expr::ParseError {
    expr::parse(input).unwrap_err()
}

under_methods!(expected: slr nqlalr lalr ielr lr1 => {
    #[test]
    fn expected_is_judged_before_any_reduction_on_the_bad_token() {
        for input in ["n", "n]", "n§"] {
            assert_eq!(expected::parse_s(input).unwrap_err().expected(), ["'!'", "'?'"]);
        }
        assert_eq!(expected::parse_s("[n!").unwrap_err().expected(), ["']'", "'?'"]);
    }

    #[test]
    fn expected_sees_through_empty_rules() {
        let after = |input| expected::parse_optional(input).unwrap_err().expected().to_vec();
        assert_eq!(after("(}"), ["')'", "'x'", "'y'"]);
        assert_eq!(after("{x)"), ["'}'", "'y'"]);
        assert_eq!(after("{xy)"), ["'}'"]);
    }

    #[test]
    fn a_token_is_named_by_its_text_or_else_its_alias_or_else_its_name() {
        let error = expected::parse_names("!").unwrap_err();
        assert_eq!(error.expected(), ["NAMED", "an alias", "'<='", "'text'", "end of input"]);
    }
});

#[test]
fn display_gives_the_place_the_token_and_what_was_expected() {
    let message = "1:5: unexpected '*', expected number, '-' or '('";
    assert_eq!(error("2 + * 3").to_string(), message);
    let message = "2:3: unexpected end of input, expected '+', '-', '*', '/' or ')'";
    assert_eq!(error("\n(2").to_string(), message);
    let message = "1:1: invalid token '§', expected number, '-' or '('";
    assert_eq!(error("§").to_string(), message);
}

#[test]
fn quoted_input_is_escaped_and_cut_short() {
    let escaped = error("\u{1b}[2J").to_string();
    assert_mentions(&escaped, &[r"'\u{1b}'"]);
    let long = error(&format!("1 {}", "7".repeat(10_000)));
    assert_eq!(long.span(), 2..10_002);
    assert!(long.to_string().len() < 200, "{long}");
}

#[test]
fn incomplete_input_is_told_from_wrong_input() {
    assert_error!(error(""), UnexpectedEnd, 0..0);
    assert_error!(error("(1 +"), UnexpectedEnd, 4..4);
    assert_error!(error("(1 +)"), UnexpectedToken, 4..5);
    assert_error!(error("(1 + $"), InvalidToken, 5..6);
}

#[test]
fn an_error_owns_its_data_and_fits_a_boxed_error() {
    let boxed: Box<dyn std::error::Error + Send + Sync> = error(&String::from("1 2")).into();
    assert!(boxed.to_string().starts_with("1:3: unexpected '2'"));
    assert_mentions(&format!("{boxed:?}"), &["UnexpectedToken"]);
}

/// The last two lines of a rendered error, from the bar on.
fn line_and_caret(input: &str) -> (String, String) {
    let rendered = error(input).render("sum.txt", input);
    let mut lines = rendered.lines().rev();
    let mut next = || lines.next().unwrap().split_once("| ").unwrap().1.to_owned();
    let caret = next();
    (next(), caret)
}

#[test]
fn render_shows_the_message_the_line_and_a_caret() {
    let input = "1 +\r\n2 345 + 6\r\n+ 7";
    let rendered = error(input).render("sum.txt", input);
    assert_mentions(&rendered, &["unexpected '345'", "sum.txt:2:3"]);
    assert_eq!(line_and_caret(input), ("2 345 + 6".into(), "  ^^^".into()));
    assert_eq!(line_and_caret("1 +"), ("1 +".into(), "   ^".into()));
}

#[test]
fn the_caret_stays_under_the_mistake_after_tabs_and_on_long_lines() {
    for input in [
        "\t1 +\t?".to_owned(),
        "1 + ".repeat(5000) + "?" + &" + 1".repeat(5000),
    ] {
        let (line, caret) = line_and_caret(&input);
        assert_eq!(line.chars().nth(caret.find('^').unwrap()), Some('?'));
        assert!(line.len() < 400);
    }
}

#[test]
fn the_caret_counts_columns_as_a_terminal_does() {
    for (before, columns) in [("नमस्ते", 4), ("✅", 2), ("❤️", 2), ("👩‍💻", 2), ("한글", 4)]
    {
        let input = format!("/*{before}*/)");
        let rendered = unfinished::parse(&input).unwrap_err().render("in", &input);
        let caret = format!("\n  | {}^", " ".repeat(columns + 4));
        assert!(rendered.ends_with(&caret), "{rendered}");
    }
}

#[test]
fn a_word_is_quoted_as_it_was_typed() {
    for word in ["नमस्ते", "e\u{301}", "می\u{200c}روم"] {
        let error = unfinished::parse(&format!("1 {word}")).unwrap_err();
        assert_mentions(error.message(), &[&format!("unexpected '{word}',")]);
    }
    assert_mentions(error("\u{301}").message(), &[r"'\u{301}'"]);
    assert_eq!(
        unfinished::parse("let ").unwrap_err().expected(),
        ["'नमस्कार'"]
    );
}

#[test]
fn found_names_the_token_as_expected_would() {
    assert_eq!(error("1 2").found(), Some("number"));
    assert_eq!(error("1 + *").found(), Some("'*'"));
    assert_eq!(error("1 +").found(), Some("end of input"));
    assert_eq!(error("1 + §").found(), None);
}

#[test]
fn render_passes_no_control_characters_on() {
    let input = "1 \u{1b}[2J \u{7}";
    let rendered = error(input).render("sum.txt", input);
    assert!(!rendered.contains(['\u{1b}', '\u{7}']), "{rendered:?}");
}

#[test]
fn render_survives_the_wrong_source() {
    for source in ["", "é", "aéééé", "\n\n\n\n\n\n"] {
        assert_mentions(
            &error("1 + 2 33").render("other", source),
            &["unexpected '33'"],
        );
    }
}
