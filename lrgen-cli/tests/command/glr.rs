//! `%glr` in the commands and their diagnostics.

use std::process::Command;

use serde_json::{Value, json};

use crate::import::assert_imports_faithfully;
use crate::support::{EXPRESSION, Folder, assert_has, each};

pub const SUMS: &str = "%glr\nE -> E + E | n\n";

/// Only the last token tells whether the first was an `A` or a `B`.
pub const LATE: &str = "%glr\nS -> A L x | B L y\nA -> a\nB -> a\nL -> L l | l\n";

/// A declaration beats an expression.
pub const STATEMENTS: &str = "%glr-parser
%%
all : %empty | all statement ;
statement : expression ';' %dprec 1 | 't' declarator ';' %dprec 2 ;
expression : 'x' | 't' '(' expression ')' | expression '+' 'x' ;
declarator : 'x' | '(' declarator ')' ;
";

pub const STATEMENT_TEXTS: [&str; 7] = [
    "t ( x ) ;",
    "t ( x ) + x ;",
    "t ( ( x ) ) ; x ;",
    "t ( t ( x ) ) ; t ( x ) ;",
    "t ( x ) ; t ( x ) x",
    "t ( x",
    "",
];

pub fn sum(operands: usize) -> String {
    vec!["n"; operands].join(" + ")
}

#[test]
fn all_counts_the_readings_and_draws_the_first_few() {
    let folder = Folder::with("s.bnf", SUMS);
    insta::assert_snapshot!(folder.out("parse s.bnf --all --text n+n+n"));
    let out: String = folder.out("parse s.bnf --all --text n+n+n+n+n");
    assert_has(&out, "14 readings, with 10 drawn");
    assert_eq!(out.matches("Reading ").count(), 10);
    assert_eq!(
        folder.out("parse s.bnf --all --limit 0 --text n+n+n"),
        "2 readings\n"
    );
    assert_has(
        &folder.pipe("parse s.bnf --all --limit 0", sum(80)).out,
        "At least 3402",
    );

    let all: Value = folder.parse("s.bnf --all", "n + n + n");
    assert_eq!(all["count"], 2);
    let mut reductions = each(&all["readings"], "reductions")
        .as_array()
        .unwrap()
        .clone();
    reductions.sort_by_key(Value::to_string);
    assert_eq!(json!(reductions), json!([[2, 2, 1, 2, 1], [2, 2, 2, 1, 1]]));
    assert_eq!(all["tree"], all["readings"][0]["tree"]);
    let none: Value = folder.parse("s.bnf --all", "n + n + n +");
    assert_eq!([&none["count"], &none["readings"]], [&json!(0), &json!([])]);
    assert_eq!(none["error"]["kind"], "unexpected_end");
    assert_eq!(
        folder.parse("s.bnf", "n + n + n")["error"]["kind"],
        "ambiguous"
    );
}

#[test]
fn all_works_without_glr_but_not_with_every_flag() {
    let folder = Folder::with("e.bnf", EXPRESSION).and("s.bnf", "E -> E + E | n");
    let run = folder.run("parse e.bnf --all --text id");
    assert!(run.out.starts_with("1 reading\n") && run.err.is_empty());
    assert_has(
        &folder.run("parse s.bnf --all --text n+n+n").err,
        "at most one reading",
    );
    for flags in [
        "--all --trace",
        "--all --recover",
        "--all -m operator",
        "--limit 2",
    ] {
        let run = folder.run(&format!("parse e.bnf --text id {flags}"));
        assert_eq!(run.status, 2, "{flags}");
        assert_has(&run.err, "--all");
    }
}

#[test]
fn a_trace_shows_splits_and_the_tokens_that_wait_in_one() {
    let folder = Folder::with("l.bnf", LATE).and("s.bnf", SUMS);
    let trace = |call: &str| {
        let run = folder.run(&format!("parse --trace {call}"));
        format!("$ {call}\n{}{}\n", run.out, run.err)
    };
    let calls = [
        "l.bnf --text 'a l y'",
        "l.bnf --text 'a l l a x'",
        "l.bnf --text 'a l ? x'",
        "s.bnf --text 'n + n + n'",
        "l.bnf --recover --text 'a l l a x'",
        "s.bnf --recover --text 'n + n + n'",
    ];
    insta::assert_snapshot!(calls.map(trace).concat());
}

#[test]
fn no_side_of_a_split_loses() {
    let folder = Folder::with("l.bnf", LATE).and("s.bnf", SUMS);
    let check = folder.run("check l.bnf");
    assert_eq!((check.status, check.err.as_str()), (0, ""));
    assert_has(&check.out, "1 reduce/reduce conflict under %glr");
    assert_has(&folder.out("table l.bnf"), "conflict under %glr");
    assert_has(
        &folder.out("states l.bnf"),
        "r3/r4, and the parser tries each",
    );
    assert_has(
        &folder.run("check l.bnf --all").err,
        "the parser splits here",
    );
    assert_eq!(folder.run("parse l.bnf --text 'a l y'").err, "");
    let samples: String = folder.out("sample l.bnf -n 30 --seed 1");
    assert!(samples.contains('x') && samples.contains('y'));
    for sample in folder.out("sample s.bnf --seed 1").lines() {
        assert!(folder.accepts("s.bnf", sample));
    }

    let expecting = Folder::with("l.bnf", "%glr\n%expect-rr 0\nS -> A | B\nA -> a\nB -> a\n");
    let check = expecting.run("check l.bnf");
    assert_eq!(check.status, 1);
    assert_has(
        &check.err,
        "`%expect-rr 1`: the parser will try every side\n",
    );
}

#[test]
fn glr_is_offered_where_later_tokens_decide() {
    let late: String = LATE.replace("%glr\n", "");
    let rules = "%%\ns : a l 'x' | b l 'y' ; a : 'a' ; b : 'a' ; l : l 'l' | 'l' ;";
    let cyclic: String = format!("{late}S -> c C\nC -> C | c\n");
    for (name, text, offer) in [
        ("g.bnf", late.as_str(), Some("%glr")),
        ("g.g", rules, Some("%glr")),
        ("g.y", rules, Some("%glr-parser")),
        ("g.bnf", "S -> A | B\nA -> a\nB -> a\n", None),
        ("g.bnf", &cyclic, None),
    ] {
        let check = Folder::with(name, text).run(&format!("check {name}"));
        assert_eq!(check.status, 1);
        let Some(offer) = offer else {
            assert!(!check.err.contains("%glr"), "{}", check.err);
            continue;
        };
        assert_has(&check.err, &format!("declare `{offer}`:"));
        let cured = Folder::with(name, format!("{offer}\n{text}")).run(&format!("check {name}"));
        assert_eq!((cured.status, cured.err.as_str()), (0, ""));
    }
}

#[test]
fn readings_that_look_alike_are_explained() {
    let run = Folder::with("g.g", "%glr\n%%\ns : 'a'? 'a'? 'b' ;").run("parse g.g -t ab");
    assert_has(
        &run.err,
        "as 'a' 'b' by two alternatives, or by two choices",
    );
}

#[test]
fn check_warns_of_an_ambiguity_that_no_dprec_settles() {
    let warnings = |text: &str, flags: &str| {
        let run = Folder::with("g.y", text).run(&format!("check g.y {flags}"));
        assert_eq!(run.status, 0, "{}", run.err);
        run.err
    };
    assert_eq!(warnings(STATEMENTS, ""), "");
    assert_has(
        &warnings(STATEMENTS, "--all"),
        "`%dprec` chooses `statement → 't' declarator ';'`",
    );
    let tied: String = STATEMENTS.replace("%dprec 2", "%dprec 1");
    insta::assert_snapshot!(warnings(&tied, ""));
    assert_eq!(warnings(&tied, "--no-examples"), "");
    let one_sided: String = STATEMENTS.replace("%dprec 1", "");
    for flags in ["", "--all"] {
        let text: String = warnings(&one_sided, flags);
        assert_eq!(
            text.matches("and no `%dprec` settles it").count(),
            1,
            "{text}"
        );
    }
    // A build does not search.
    assert_eq!(
        Folder::with("g.y", tied).run("generate g.y -o g.rs").err,
        ""
    );

    // Of one cause's conflicts, only those between an operator and itself are left.
    let operators = "%glr-parser\n%%\ne : e '+' e %dprec 2 | e '*' e %dprec 1 | 'n' ;";
    assert_has(
        &warnings(operators, ""),
        "warning: 2 shift/reduce conflicts on",
    );
}

#[test]
fn bisons_glr_is_read_and_imported() {
    for directive in ["%glr-parser", "%skeleton \"glr.c\"", "%skeleton \"glr.cc\""] {
        let folder = Folder::with("g.y", STATEMENTS.replace("%glr-parser", directive));
        assert_imports_faithfully(&folder, "g.y");
        assert_has(&folder.read("imported.g"), "\n%glr\n");
        assert_has(&folder.read("imported.g"), "';' %dprec 2");
        for name in ["g.y", "imported.g"] {
            assert_eq!(
                folder.parse(name, "t ( x ) ;")["reductions"],
                json!([1, 8, 9, 4, 2])
            );
            assert!(folder.accepts(name, "t ( x ) + x ;"));
        }
    }
    let plain = Folder::with(
        "g.y",
        STATEMENTS.replace("%glr-parser", "%skeleton \"lalr1.cc\""),
    );
    assert_eq!(plain.run("check g.y").status, 1);
}

#[test]
fn what_bisons_glr_has_besides_is_a_warning() {
    for (rules, warning, place, is_glr) in [
        ("s : 'a' %merge <f> ;", "does not merge", "g.y:3:9", true),
        ("s : 'a' %dprec 0 ;", "is passed over", "g.y:3:9", true),
        (
            "s : 'a' %dprec 4294967297 ;",
            "is passed over",
            "g.y:3:9",
            true,
        ),
        (
            "s : 'a' %dprec 1 %dprec 2 ;",
            "is passed over",
            "g.y:3:18",
            true,
        ),
        (
            "s : 'a' | s ;",
            "no GLR parser for a grammar with a cycle",
            "g.y:1:1",
            false,
        ),
    ] {
        let folder = Folder::with("g.y", format!("%glr-parser\n%%\n{rules}"));
        let run = folder.run("parse g.y --text a");
        assert_eq!(run.status, 0, "{}", run.err);
        assert_has(&run.err, warning);
        assert_has(&run.err, place);
        assert_imports_faithfully(&folder, "g.y");
        assert_eq!(folder.read("imported.g").contains("%glr"), is_glr);
    }
}

#[test]
#[ignore = "needs Bison and a C compiler"]
fn dprec_chooses_as_in_bisons_glr_parser() {
    // Each rule prints its number.
    let (mut text, mut number) = (String::new(), 0);
    for word in STATEMENTS.split_inclusive([' ', '\n']) {
        if matches!(word.trim(), "|" | ";") {
            number += 1;
            text += &format!("{{ printf(\"{number} \"); }} ");
        }
        text += word;
    }
    let prologue = "%{\n#include <stdio.h>\nchar *at;\nvoid yyerror(const char *s) {}
        int yylex(void) { while (*at == ' ') at++; return *at ? *at++ : 0; }\n%}\n";
    let epilogue = "%%\nint main(int n, char **a) { at = a[1]; return yyparse(); }\n";
    let folder = Folder::with("g.y", format!("{prologue}{text}{epilogue}"));
    let run = |program: &std::path::Path, arguments: &[&str]| {
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(folder.path())
            .output()
            .unwrap()
    };
    assert!(
        run("bison".as_ref(), &["g.y", "-o", "g.c"])
            .status
            .success()
    );
    assert!(run("cc".as_ref(), &["g.c", "-o", "g"]).status.success());
    for text in STATEMENT_TEXTS {
        let (theirs, ours) = (
            run(&folder.path().join("g"), &[text]),
            folder.parse("g.y", text),
        );
        assert_eq!(ours["accepted"], theirs.status.success(), "{text}");
        if theirs.status.success() {
            let printed: String = String::from_utf8(theirs.stdout).unwrap();
            let numbers = printed
                .split_whitespace()
                .map(|it| it.parse::<u64>().unwrap());
            assert_eq!(ours["reductions"], numbers.collect::<Value>(), "{text}");
        }
    }
}
