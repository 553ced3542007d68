//! Where `%max-depth` is met, case by case as docs/limits.md has it.

use crate::oracle::Oracle;
use crate::support::{Folder, Interpreter};

/// Under LALR the state after `'a' 'b'` reduces `e` on `'y'` too, which only fits after `'x' 'b'`.
const MERGED: &str = "s : 'a' t 'c' | 'x' t 'y' ; t : 'b' e ; e : 'z' | ;";

/// The limit, the rules, an input, and how `describe!` starts.
const CASES: &[(usize, &str, &str, &str)] = &[
    (3, "s : 'a' 'b' 'c' ;", "abc", "accepted"),
    (2, "s : 'a' 'b' 'c' ;", "abc", "TooDeep 2..3 []"),
    (
        2,
        "s : 'a' 'b' 'c' ;",
        "abb",
        r#"UnexpectedToken 2..3 ["'c'"]"#,
    ),
    (
        2,
        "s : 'a' 'b' 'c' ;",
        "ab",
        r#"UnexpectedEnd 2..2 ["'c'"]"#,
    ),
    (2, "s : s 'a' | ;", "aaaaaa", "accepted"),
    // An empty rule that needs no lookahead, and one that does.
    (2, "s : 'a' 'b' e 'c' ; e : ;", "abc", "TooDeep 1..2 []"),
    (2, "s : 'a' 'b' e 'c' ; e : ;", "ab?", "TooDeep 1..2 []"),
    (
        2,
        "s : 'a' 'b' e 'c' ; e : 'x' | ;",
        "abc",
        "TooDeep 2..3 []",
    ),
    (2, "s : 'a' 'b' e ; e : 'x' | ;", "ab ", "TooDeep 3..3 []"),
    (1, "s : e e 'a' ; e : ;", " a", "TooDeep 0..0 []"),
    // Reductions on a token that does not fit.
    (3, MERGED, "aby", r#"UnexpectedToken 2..3 ["'c'", "'z'"]"#),
    (2, MERGED, "aby", "TooDeep 2..3 []"),
    (2, MERGED, "aba", r#"UnexpectedToken 2..3 ["'z'"]"#),
    // Modes count apart from symbols.
    (2, "s : s OPEN | ;", "((", "accepted"),
    (2, "s : s OPEN | ;", "(((", "TooDeep 2..3 []"),
];

fn grammar(limit: usize, rules: &str) -> String {
    let open = match rules.contains("OPEN") {
        true => r#"%token OPEN r"\(" -> push(initial)"#,
        false => "",
    };
    format!("%max-depth {limit}\n%skip r\" \"\n{open}\n%%\n{rules}")
}

#[track_caller]
fn check(outcomes: impl Iterator<Item = String>) {
    let outcomes: Vec<_> = outcomes.collect();
    assert_eq!(outcomes.len(), CASES.len());
    for (case, outcome) in CASES.iter().zip(outcomes) {
        assert!(outcome.starts_with(case.3), "{case:?}: {outcome}");
    }
}

#[test]
fn in_generated_parsers() {
    let folder = Folder::new();
    let (mut source, mut calls) = (include_str!("support/macros.rs").to_owned(), String::new());
    for (index, &(limit, rules, input, _)) in CASES.iter().enumerate() {
        source += &folder.module(&format!("g{index}"), &grammar(limit, rules));
        calls += &format!(
            r#"println!("{{}}", g{index}::parse({input:?}).map_or_else(|it| describe!(it), |_| "accepted".into()));"#
        );
    }
    let output = folder.run(&format!("{source} fn main() {{ {calls} }}"));
    check(output.lines().map(String::from));
}

#[test]
fn in_the_interpreter() {
    check(CASES.iter().map(|&(limit, rules, input, _)| {
        let interpreter = Interpreter::new(&grammar(limit, rules)).unwrap();
        let error = interpreter.parser(0).parse(input).error;
        error.map_or("accepted".into(), |it| interpreter.describe(&it))
    }));
}

#[test]
fn in_the_textbook_parser() {
    check(CASES.iter().map(|&(limit, rules, input, _)| {
        let oracle = Oracle::new(&Interpreter::new(&grammar(limit, rules)).unwrap());
        let error = oracle.parse(0, input).0.err();
        error.map_or("accepted".into(), |it| it.describe())
    }));
}
