//! `lrgen test`.

use std::fs;
use std::path::Path;

use crate::support::{EXPRESSION, Folder, assert_has};

const SUMS: &str = r#"%token NUM "number" r"[0-9]"
%skip r"\s+"
%left '+' '-'
%start sum list
%%
sum : sum op sum
    | NUM
    | parens(sum)
    ;
%inline op : '+'
           | '-' ;
parens(X) : '(' X ')' ;
list : '[' sep0(sum, ',') ']' ;
"#;

const PASSING: &str = "\
# Numbers.

=== one [1]
1
---
sum
└─ NUM \"1\"

# Errors.
=== cut short
1 +

---
error at 2:1: unexpected end of input, expected number or '('
";

#[test]
fn a_failure_shows_a_diff_and_update_mends_only_that() {
    let stale = PASSING.replace("NUM \"1\"", "NUM \"2\"");
    let folder = Folder::with("s.g", SUMS)
        .and("good.test", PASSING)
        .and("stale.test", &stale);
    assert_eq!(
        folder.out("test s.g good.test"),
        "2 tests: 2 passed, 0 failed\n"
    );
    let run = folder.run("test s.g .");
    assert_eq!((run.status, folder.read("stale.test")), (1, stale));
    assert_has(&run.out, "stale.test:3: one [1]\n");
    assert_has(&run.out, " sum\n-└─ NUM \"2\"\n+└─ NUM \"1\"\n");
    assert_has(&run.out, "4 tests: 3 passed, 1 failed\n");
    assert_has(&folder.out("test s.g . --update"), "0 failed, 1 updated");
    assert_eq!(folder.read("stale.test"), PASSING);
}

#[test]
fn update_keeps_line_endings_and_the_mark() {
    let save = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let bare = &PASSING[..PASSING.find("\nerror").unwrap()];
    let folder = Folder::with("s.g", SUMS).and("a.test", save(bare));
    folder.out("test s.g a.test --update");
    assert_eq!(folder.read("a.test"), save(PASSING));
}

#[test]
fn the_tree_is_the_one_that_parse_prints() {
    let tree = format!("%tree\n{SUMS}");
    let repaired = format!("%repair\n{SUMS}");
    for (name, grammar, option, flag, input) in [
        ("g.g", SUMS, "", "", "(1 + 2)"),
        ("g.g", SUMS, "[start list]", "--start list", "[1, 2]"),
        ("g.g", &repaired, "[recover]", "--recover", "(1"),
        ("g.g", &tree, "", "", "1 - 2"),
        ("g.g", &tree, "", "", "(1"),
        ("g.bnf", EXPRESSION, "", "", "id*id"),
    ] {
        let head = format!("=== a {option}\n{input}\n---\n");
        let folder = Folder::with(name, grammar).and("a.test", &head);
        folder.out(&format!("test {name} a.test --update"));
        let parse = folder.run(&format!("parse {name} {flag} --text '{input}'"));
        let errors =
            ["", "error at 1:3: expected ')' before end of input\n"][parse.status as usize];
        assert!(!parse.out.is_empty());
        assert_eq!(folder.read("a.test"), head + &parse.out + errors);
        folder.out(&format!("test {name} a.test"));
    }
}

#[test]
fn any_input_can_be_written() {
    let grammar = "%bytes\n%token ALL r\"(?s).+\"\n%%\ns : ALL? ;";
    let tests = r#"=== empty
---
s → ε
=== blanks
 a \n

---
s
└─ ALL " a \\n\n"
=== escapes [escaped]
\x2d--
\x3d== \r\n\t\0\\\"\xff\u{e9}\x20
---
s
└─ ALL "---\n=== \r\n\t\0\\\"\xffé "
"#;
    let folder = Folder::with("g.g", grammar).and("a.test", tests);
    assert_has(&folder.out("test g.g a.test"), "3 passed");
}

#[test]
fn a_faulty_file_is_reported_and_never_rewritten() {
    for (text, message) in [
        (&b""[..], "has no tests"),
        (b"== a\n1\n---\n", "belongs to no test\n --> a.test:1:1"),
        (b"=== a\n1\n=== b\n2\n---\n", "has no line `---`"),
        (b"=== a\n1\n---\n\n===b\n2\n---\n", "two lines `---`"),
        (b"=== a [escape]\n1\n---\n", "unknown option `[escape]`"),
        (b"=== a [start op]\n1\n---\n", "start symbols: sum, list"),
        (b"=== a [escaped]\n1\\u{d800}\n---\n", "a.test:2:2"),
        (b"=== a [escaped]\n1\\\n---\n", "starts no escape"),
        (b"=== a [escaped]\n\\xff\n---\n", "input is not UTF-8"),
        (b"=== a\n\xff\n---\n", "file is not UTF-8"),
    ] {
        let folder = Folder::with("s.g", SUMS)
            .and("a.test", text)
            .and("b.test", PASSING);
        let run = folder.run("test s.g a.test b.test --update");
        assert_eq!(run.status, 1, "{message}");
        assert_has(&run.err, message);
        assert_has(&run.out, "2 passed");
        assert_eq!(fs::read(folder.path().join("a.test")).unwrap(), text);
    }
    for path in [".", "missing.test"] {
        assert_eq!(
            Folder::with("s.g", SUMS)
                .run(&format!("test s.g {path}"))
                .status,
            2
        );
    }
}

#[test]
fn input_that_needs_rust_is_no_expected_error() {
    let grammar = "%token A r\"a\" %if { true }\n%%\ns : A ;";
    for prefix in ["", "%tree\n"] {
        let folder =
            Folder::with("g.g", prefix.to_owned() + grammar).and("a.test", "=== a\na\n---\n");
        let run = folder.run("test g.g a.test --update");
        assert_eq!(
            (run.status, &*folder.read("a.test")),
            (1, "=== a\na\n---\n")
        );
        assert_has(&run.out, "only a compiled parser");
    }
}

/// A test for each sentence that `--coverage` suggests.
fn suggested(report: &str) -> String {
    let tries = report
        .lines()
        .filter_map(|it| it.strip_prefix("    try ")?.split_once('"'));
    let test = |(option, text): (&str, &str)| {
        format!(
            "=== a [escaped] {option}\n{}\n---\n",
            &text[..text.len() - 1]
        )
    };
    tries.map(test).collect()
}

#[test]
fn coverage_lists_written_alternatives_with_sentences_that_use_them() {
    let folder =
        Folder::with("s.g", SUMS).and("a.test", "=== a\n1+2\n---\n=== rejected\n(1-2)+\n---\n");
    let report = folder.out("test s.g a.test --update --coverage");
    let unused: Vec<&str> = report
        .lines()
        .filter_map(|it| it.strip_prefix("unused "))
        .collect();
    let expected = [
        "s.g:8: sum → parens(sum)",
        "s.g:11: op → '-'",
        "s.g:12: parens → '(' X ')'",
        "s.g:13: list → '[' sep0(sum, ',') ']'",
    ];
    assert_eq!(unused, expected);
    assert_has(&report, "3 of 7 alternatives used");
    let folder = folder.and("b.test", suggested(&report));
    assert_has(&folder.out("test s.g . --update --coverage"), "7 of 7");
    assert!(!folder.read("b.test").contains("error"));
}

#[test]
fn coverage_finds_a_way_around_precedence_or_says_that_it_has_none() {
    // The shortest place for `b` loses to `a`, and `c` always does.
    let grammar =
        "%expect-rr 2\n%%\ns : a | b | c\n| '(' '(' b ;\na : 'x' ;\nb : 'x' ;\nc : 'x' ;\n";
    let folder = Folder::with("g.y", grammar).and("a.test", "=== a\nx\n---\n");
    let report = folder.out("test g.y a.test --update --coverage");
    assert_has(&report, "g.y:6: b → 'x'\n    try \"( ( x\"\n");
    assert_has(&report, "g.y:7: c → 'x'\n    no sentence found\n");
}

#[test]
fn the_examples_pass_their_tests_which_use_every_alternative() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for name in ["lua", "python"] {
        let line = format!("test src/{name}.g tests/grammar --coverage");
        let mut command = Folder::with("empty", "").command(&line);
        let output = command
            .current_dir(root.join(format!("example-{name}")))
            .output()
            .unwrap();
        let report = String::from_utf8(output.stdout).unwrap();
        assert!(
            output.status.success() && !report.contains("unused "),
            "{report}"
        );
    }
}
