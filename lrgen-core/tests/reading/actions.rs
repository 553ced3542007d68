//! Where an action ends, and what its `$` and `@` stand for.

use lrgen_core::specification::ActionBody;

use crate::support::read;

/// The last action of `rule`, with each reference replaced by what it stands for.
fn resolved(rule: &str) -> String {
    let text = format!("%%\ns <u8> : {rule} | t '!' {{0}} ;\nt <u8> : 't' {{0}} ;");
    let actions = read(&text).semantics.actions;
    let ActionBody::Written(block) = &actions[actions.len() - 3].body else {
        panic!("{rule} has no action");
    };
    let mut code = text[..block.span.end()].to_owned();
    for reference in block.references.iter().rev() {
        code.replace_range(reference.span.range(), &format!("{:?}", reference.target));
    }
    code.split_off(block.span.start())
}

#[test]
fn rust_that_looks_like_the_end_or_a_reference_is_left_alone() {
    for code in [
        r"'}'; '\''; b'{'; '\u{7d}'; '\\'; '$'; 'é'; '@';",
        r#"'"'; "costs $1 @1 }"; "\"}"; "\\"; b"}"; c"}";"#,
        r###"r##"}"#"##; r"\"; br#"$1"#; cr"}"; r#type;"###,
        "'outer: loop { break 'outer; } fn f<'a>(x: &'a u8) {}",
        "match 1 { n @ 1..=9 => n, m @1 => m, ref é @ X => 0, r#x @ Y => 0, k /* */ @Z => 0 };",
        "/* } /* $1 } */ ' \" */ // } $1 \"\n",
        "macro_rules! twice { ($x:expr) => { $x + $x }; (@inner $($y:tt)*) => {}; }",
        "\"two\nlines\n%%\n\";",
    ] {
        assert_eq!(
            resolved(&format!("'a' {{ {code} $1 }}")),
            format!("{{ {code} Value(0) }}")
        );
    }
}

#[test]
fn a_span_may_follow_a_keyword() {
    assert_eq!(
        resolved("'a' { for i in @1 { if @$.is_empty() { return @1.end } } $$ = match @1 {}; }"),
        "{ for i in Span(0) { if ResultSpan.is_empty() { return Span(0).end } } Result = match Span(0) {}; }"
    );
}

#[test]
fn symbols_go_by_position_label_or_their_own_name() {
    for (rule, expected) in [
        ("t t { $1.0 + $2 }", "{ Value(0).0 + Value(1) }"),
        (
            "t[a] t[b] { f($b, @a, $1) }",
            "{ f(Value(1), Span(0), Value(0)) }",
        ),
        ("'(' t { f($t, @t) }", "{ f(Value(1), Span(1)) }"),
        ("t[first] t { $t }", "{ Value(1) }"),
        ("'(' t* { f($t) }", "{ f(Value(1)) }"),
        ("'(' (t t)?[größe] { f($größe) }", "{ f(Value(1)) }"),
        (
            "'(' <u8>{ 1 }[one] t { $one + $3 }",
            "{ Value(1) + Value(2) }",
        ),
        ("t t t t t t t t t t { $10 }", "{ Value(9) }"),
    ] {
        assert_eq!(resolved(rule), expected);
    }
}

#[test]
fn real_mid_rule_actions_are_not_taken_for_a_missing_bar() {
    for rule in [
        "'{' { enter(); }\n t '}' { leave(); $3 }",
        "'{' t { leave($2); }\n '}' { $2 }",
        "'{' { enter() } t { 1 }",
        "'a' <()>{ a(); }\n 'b' { f($1) }",
        "'a' { depth += 1 }\n t { 1 }",
    ] {
        let text = format!("%% s <u8> : {rule} | t {{0}} ; t <u8> : 't' {{0}} ;");
        assert!(read(&text).semantics.actions[0].mid_rule);
    }
}
