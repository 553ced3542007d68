//! Each limit is named when it is passed, and what lies just within it fits on a test's stack.

use insta::assert_snapshot;
use lrgen_core::diagnostic::Source;
use lrgen_core::specification::Notation;

use crate::support::{attempt, read, render};

/// The last error without its excerpt, which would be huge.
fn refusal(notation: Notation, text: &str) -> String {
    let source = Source::new("test", text);
    let (_, mut errors) = attempt(&source, notation);
    errors.retain(|it| it.is_error());
    assert!(render(&source, &errors).len() < 50_000);
    let error = errors.last().unwrap();
    let place = error.span().map(|span| source.locate(span));
    let place = place.map_or(String::new(), |it| format!("{}:{}: ", it.line, it.column));
    format!(
        "{place}{:.200}\n  help: {:.200}\n",
        error.message,
        error.hints.join("; ")
    )
}

/// The refusal of one more than `within`, which itself must be read.
fn bounded(within: usize, grammar: impl Fn(usize) -> String) -> String {
    read(&grammar(within));
    refusal(Notation::Lrgen, &grammar(within + 1))
}

fn nested(depth: usize, open: &str, inside: &str, close: &str) -> String {
    open.repeat(depth) + inside + &close.repeat(depth)
}

fn numbered(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

#[test]
fn file_size() {
    let mut bytes = vec![b' '; 16 << 20];
    assert!(Source::decode("big.g", &bytes, false).is_ok());
    bytes.push(b' ');
    let error = Source::decode("big.g", &bytes, false).unwrap_err();
    assert_snapshot!(error.render(false));
}

#[test]
fn words() {
    let text = format!("%%\ns -> {}", "a\n| ".repeat(500_001));
    for notation in [Notation::Lrgen, Notation::Bison, Notation::Textbook] {
        let (_, diagnostics) = attempt(&Source::new("test", &text), notation);
        assert!(
            diagnostics
                .iter()
                .any(|it| it.message.contains("more than 1000000 words"))
        );
    }
    assert_snapshot!(refusal(Notation::Bison, &text));
}

#[test]
fn nesting() {
    type Grammar = fn(usize) -> String;
    let kinds: [(usize, Grammar); 5] = [
        (64, |depth| {
            format!("%% s : {} ;", nested(depth, "('a' ", "'b'", ")+"))
        }),
        (64, |depth| {
            format!("%% s : {} ; f(X) : X ;", nested(depth, "f(", "'b'", ")"))
        }),
        (64, |depth| {
            format!("%% s : {{ {} }} ;", nested(depth, "(", "", ")"))
        }),
        (63, |depth| {
            format!("%% s <{}> : {{f()}} ;", nested(depth, "Box<", "u8", ">"))
        }),
        (100, |depth| {
            format!("%token A r\"{}\" %% s : A ;", nested(depth, "(", "a", ")"))
        }),
    ];
    for (_, grammar) in kinds {
        let (_, diagnostics) = attempt(&Source::new("test", &grammar(100_000)), Notation::Lrgen);
        assert!(
            diagnostics
                .iter()
                .any(|it| format!("{it:?}").contains("the limit"))
        );
    }
    assert_snapshot!(
        kinds
            .map(|(within, grammar)| bounded(within, grammar))
            .concat()
    );
}

#[test]
fn chains_of_inline_rules() {
    assert_snapshot!(bounded(253, |count| {
        let rules = numbered(count, |it| format!("%inline r{it} : r{} ;\n", it + 1));
        format!("%% s : r0 ; {rules} %inline r{count} : 'a' ;")
    }));
}

#[test]
fn chains_of_plain_rules_have_no_limit() {
    let rules = numbered(20_000, |it| format!("r{it} : r{} ;\n", it + 1));
    assert_eq!(
        read(&format!("%% {rules} r20000 : 'a' ;"))
            .grammar
            .rules()
            .len(),
        20_002
    );
}

#[test]
fn expansion() {
    let inlined = format!("%% s : {} ; %inline t : 'a' | 'b' ;", "t ".repeat(40));
    let doubled = numbered(40, |it| format!("r{it}(X) : r{}((X X)) ;\n", it + 1));
    let doubled = format!("%% s : r0('a') ; {doubled} r40(X) : X ;");
    assert_snapshot!(
        [inlined, doubled]
            .map(|text| refusal(Notation::Lrgen, &text))
            .concat()
    );
}

#[test]
fn parameters_groups_and_types() {
    let parameters = bounded(64, |count| {
        let parameters = numbered(count, |it| format!("P{it},"));
        format!(
            "%% s : f({}) ; f({parameters}) : P0 ;",
            "'a',".repeat(count)
        )
    });
    let groups = bounded(1000, |count| {
        numbered(count, |it| format!("%group \"g{it}\" s\n")) + "%% s : 'a' ;"
    });
    let types = bounded(2000, |length| {
        format!("%% s <{}> : {{f()}} ;", "T".repeat(length))
    });
    assert_snapshot!([parameters, groups, types].concat());
}

#[test]
fn the_lexer() {
    let patterns = [
        "a".repeat(1_000_001),
        r"\w".repeat(10_001),
        "(?i)".to_owned() + &r"[\s\S]".repeat(101),
        "((a{1000}){1000}){1000}".into(),
        "a{200001}".into(),
        ('一'..).take(5000).collect(),
        "(a?){30000}b".into(),
    ];
    let grammars = patterns.map(|pattern| format!("%token A r\"{pattern}\" %% s : A ;"));
    assert_snapshot!(
        grammars
            .map(|text| refusal(Notation::Lrgen, &text))
            .concat()
    );
}

#[test]
fn copies_of_a_tokens_action() {
    let (patterns, code) = ("r\"a\" ".repeat(1001), "$1;".repeat(1000));
    let text = format!("%token A {patterns} {{{code}}} %% s : A ;");
    assert_snapshot!(refusal(Notation::Lrgen, &text));
}

#[test]
fn errors() {
    let text = format!("%%\ns :\n{};", numbered(5000, |it| format!("x{it}\n")));
    assert_snapshot!(
        [Notation::Lrgen, Notation::Bison]
            .map(|it| refusal(it, &text))
            .concat()
    );
}

#[test]
fn warnings() {
    let hidden = "%token A r\"a\"\n".repeat(5000) + "%% s : A ;";
    let unused = numbered(5000, |it| format!("%token 'a{it}'\n")) + "%% s : ;";
    let reports = [(hidden, 100), (unused, 1000)].map(|(text, count)| {
        let source = Source::new("test", &text);
        render(&source, &attempt(&source, Notation::Lrgen).1[count..])
    });
    assert_snapshot!(reports.concat());
}

#[test]
fn a_huge_name_is_not_quoted_in_full() {
    let text = format!("%% s : {} ;", "a".repeat(100_000));
    assert!(refusal(Notation::Lrgen, &text).starts_with("1:8: unknown symbol `aaa"));
}
