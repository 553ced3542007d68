//! `lrgen import` of LALRPOP grammars, and the other commands on them.

use serde_json::json;

use crate::support::{Folder, assert_has, each};

const OWN: [(&str, &str); 4] = [
    (
        "expressions",
        include_str!("../lalrpop/expressions.lalrpop"),
    ),
    ("external", include_str!("../lalrpop/external.lalrpop")),
    ("places", include_str!("../lalrpop/places.lalrpop")),
    ("words", include_str!("../lalrpop/words.lalrpop")),
];

fn grammar(text: &str) -> Folder {
    Folder::with("g.lalrpop", text)
}

#[test]
fn the_result_is_readable_formatted_and_builds() {
    for (name, text) in OWN {
        let folder = grammar(text);
        folder.out("import g.lalrpop --features extra -o g.g");
        insta::assert_snapshot!(name, folder.read("g.g"));
        folder.out("fmt --check g.g");
        folder.out("generate g.g");
    }
}

#[test]
fn a_comment_between_any_two_words_is_kept_and_changes_nothing() {
    let text = r#"use a::B ; grammar < 'a > ( x : &'a B ) ; extern { type Error = B ; } match { "a" => A , r"b" => { } } else { _ }
        pub S : u8 = { #[precedence(level="1")] <n: L< A > > => n , #[cfg(feature="no")] "z" , #[precedence(level="2")] S "+" => { 1 } } ;
        L<T> : u8 = ( T "," )* T => 2 ; M<T> = T ; C<T> : () = { "x" if T == "x" , "y" if T == "y" } pub D = C< "x" > ;"#;
    let words: Vec<&str> = text.split_whitespace().collect();
    let figures = grammar(text).figures("g.lalrpop");
    for form in ["/* cN. */", "// cN.\n", "\n// cN.\n"] {
        let commented = words
            .iter()
            .enumerate()
            .map(|(at, it)| format!("{it} {} ", form.replace('N', &at.to_string())));
        let folder = grammar(&commented.collect::<String>());
        folder.out("import g.lalrpop -o g.g");
        assert_eq!(folder.figures("g.g"), figures);
        (0..words.len()).for_each(|at| assert_has(&folder.read("g.g"), &format!(" c{at}.")));
    }
}

#[test]
fn the_method_is_set_only_where_lalr_is_not_enough() {
    for (name, text) in OWN {
        let imported = grammar(text).out("import g.lalrpop --features extra");
        assert_eq!(imported.contains("%method ielr"), name == "places");
    }
}

#[test]
fn the_views_read_the_file_directly() {
    let text = "grammar;\n\npub Sum: u8 = { <l:Sum> \"+\" <r:Num> => l + r, Num };\n\n\n\n\nNum: u8 = r\"[0-9]\" => 1;\n";
    let folder = grammar(text).and("grammar.txt", text);
    assert!(folder.accepts("g.lalrpop", "1 + 2") && !folder.accepts("g.lalrpop", "1 2"));
    assert!(folder.accepts("grammar.txt --notation lalrpop", "1+2"));
    for command in [
        "check", "classify", "sets", "states", "table", "sample", "generate",
    ] {
        let run = folder.run(&format!("{command} g.lalrpop"));
        assert_eq!((run.status, run.err.as_str()), (0, ""), "{command}");
    }
    assert_has(&folder.out("report g.lalrpop"), r#""place":"line 8""#);
    assert!(
        !folder
            .out("report g.lalrpop")
            .contains(r#""place":"line 1"#)
    );
    assert_has(&folder.run("fmt g.lalrpop").err, "not a .g");
}

#[test]
fn several_lines_of_a_match_block_can_give_one_terminal() {
    let folder =
        grammar(r#"grammar; match { "if" => "IF", "si" => "IF", r"[a-z]+" => N } pub S = "IF" N;"#);
    assert!(folder.accepts("g.lalrpop", "if sin") && folder.accepts("g.lalrpop", "si iffy"));
    assert!(!folder.accepts("g.lalrpop", "si if"));
}

#[test]
fn a_conflict_is_shown_in_the_users_own_lines() {
    let folder = grammar(
        "grammar;\n\n\n\n\n\n\n\npub E: () = {\n  \"n\",\n  <a:E> \"+\" <b:E> => drop(a),\n};",
    );
    let diagnostics = &folder.json("check g.lalrpop")["diagnostics"];
    assert_eq!(each(diagnostics, "line"), json!([11]));
    assert_eq!(each(diagnostics, "file"), json!(["g.lalrpop"]));
    assert_has(
        &folder.run("check g.lalrpop").err,
        "<a:E> \"+\" <b:E> => drop(a)",
    );
    assert_has(&folder.out("report g.lalrpop"), "g.lalrpop:11:");
}

#[test]
fn a_fault_has_its_place_and_nothing_is_overwritten() {
    let deep = format!("pub S = {}\"a\"{};", "(".repeat(9000), ")".repeat(9000));
    let wide = format!("pub S: () = {};", "\"a\"? ".repeat(40));
    let repeats = format!("pub S = \"a\"{};", "?".repeat(9000));
    let calls = format!("pub S = {}\"a\"{};", "M<".repeat(9000), ">".repeat(9000));
    for (rules, column, message) in [
        ("pub S = T;", 9, "`T` is not defined"),
        ("S = \"a\";", 1, "no `pub` rule"),
        ("pub S = \"a\"; S = \"b\";", 14, "defined twice"),
        ("pub S = \"a\" => 1;", 5, "cannot infer the type of `S`"),
        ("pub S = \"a\" S;", 5, "cannot infer"),
        ("pub S = \"a", 9, "never closed"),
        ("pub S = \"\\q\";", 9, "unknown escape"),
        ("pub S = r\"(\";", 9, "invalid pattern"),
        ("pub S: u8 = \"a\" => f(1];", 21, "`(` is never closed"),
        ("pub S: u8 = \"a\" => 1 +;", 20, "Rust"),
        (
            "pub S: u8 = \"a\" \"b\" \"c\" => f(<>, <>);",
            28,
            "2 `<>` for 3 values",
        ),
        ("pub S = { \"a\" \"b\" ", 15, "expected `,` or `}`"),
        ("pub S = (<x:\"a\">)*;", 10, "cannot have a name"),
        ("pub S = M<S, S>; M<T> = T;", 9, "takes 1 argument"),
        (
            "pub S = M<<\"a\">>; M<T> = T \"b\";",
            12,
            "change which values",
        ),
        (
            "pub S = M<S>; M<T>: () = T if T == \"a\";",
            31,
            "does not stand for a string",
        ),
        (
            "pub S = M<\"a\">; M<T>: () = M<(T T)>;",
            28,
            "grow past the limit",
        ),
        (
            "pub S = I; #[inline] I: () = \"a\" I?;",
            34,
            "inlined into itself",
        ),
        ("#[inlined] pub S = \"a\";", 1, "attribute is not known"),
        (
            "pub S = { \"a\", #[precedence(level=\"1\")] \"b\" };",
            11,
            "needs a level",
        ),
        ("match { \"a\" } pub S = \"b\";", 23, "not declared"),
        ("extern { enum T { } } pub S = \"b\";", 31, "not declared"),
        ("pub S: () = { \"a\", S S };", 20, "conflict"),
        (&deep, 73, "nests more than 64"),
        (&wide, 13, "grow past the limit"),
        (&repeats, 9, "nests more than 64"),
        (&calls, 137, "nests more than 64"),
    ] {
        let folder = grammar(&format!("grammar;\n\n{rules}")).and("g.g", "mine");
        let run = folder.run("import g.lalrpop -o g.g");
        assert_has(&run.err, message);
        assert_has(&run.err, &format!("g.lalrpop:3:{column}\n"));
        assert_eq!((run.status, folder.read("g.g").as_str()), (1, "mine"));
    }
}

#[test]
fn what_needs_a_hand_is_listed_with_its_line() {
    for (before, rules, message) in [
        (
            "use lalrpop_util::ParseError;",
            "pub S: u8 = \"a\" =>? Err(ParseError::InvalidToken { location: 0 });",
            "`lalrpop_util`",
        ),
        (
            "",
            "pub S: Option<lalrpop_util::ErrorRecovery<A, B, C>> = \"a\" => None;",
            "`lalrpop_util`",
        ),
        (
            "use crate::*;",
            "pub S: u8 = \"a\" => ParseError::code();",
            "item of the generated parser",
        ),
        (
            "",
            "extern { type Error = E<'input>; } pub S: u8 = \"a\" =>? f();",
            "cannot borrow",
        ),
        ("", "pub S: () = { \"a\", ! };", "`recovering::parse`"),
        (
            "",
            "pub S: () = { \"a\", ! => f(<>) };",
            "was an `ErrorRecovery`",
        ),
        (
            "",
            "pub S: usize = \"a\" => input.len();",
            "becomes a `%param`",
        ),
        (
            "",
            "extern { type Location = P; enum T { A => T::A } } pub S = A <@R>;",
            "`to_location`",
        ),
        ("", "pub S = <@L> \"a\"*;", "can differ"),
        ("", "pub S: &'static str = \"a\" => \"<>\";", "in a string"),
        (
            "",
            "#[cfg(feature = \"x\")] pub T = \"b\"; pub S = \"a\";",
            "--features",
        ),
    ] {
        let run = grammar(&format!("{before}\ngrammar;\n{rules}")).run("import g.lalrpop");
        assert_eq!(run.status, 0, "{}", run.err);
        assert_has(&run.err, message);
        assert_has(&run.err, "g.lalrpop:3:");
    }
}

#[test]
fn a_damaged_grammar_is_imported_or_refused_at_a_place() {
    let mut rng = fastrand::Rng::with_seed(7);
    for round in 0..120 {
        let mut words: Vec<&str> = OWN[round % OWN.len()]
            .1
            .split_inclusive([' ', '<', '>', '('])
            .collect();
        let (at, other) = (rng.usize(..words.len()), *rng.choice(&words).unwrap());
        match round % 3 {
            0 => drop(words.remove(at)),
            1 => words.insert(at, other),
            _ => words.truncate(at),
        }
        let run = grammar(&words.concat()).run("import g.lalrpop --features extra");
        let is_placed =
            run.status == 1 && run.err.contains("g.lalrpop:") && !run.err.contains("same grammar");
        assert!(
            run.status == 0 || is_placed,
            "{}\n{}",
            words.concat(),
            run.err
        );
    }
}
