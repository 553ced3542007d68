//! `%if` and the actions of `%skip`.

use std::cell::Cell;

use crate::support::{Folder, assert_mentions, fail, scramble};

parser!(guards);
parser!(guards_repair);
parser!(refused);

#[track_caller]
fn log(input: &str) -> Vec<String> {
    let mut log = Vec::new();
    guards::parse(input, &mut Vec::new(), &mut log, 2).unwrap();
    assert_eq!(recovered(input), (log.clone(), 0));
    log
}

/// The log, and the number of errors.
fn recovered(input: &str) -> (Vec<String>, usize) {
    let mut log = Vec::new();
    let (_, errors) = guards::recovering::parse(input, &mut Vec::new(), &mut log, 2);
    (log, errors.len())
}

fn error(input: &str) -> guards::ParseError {
    guards::parse(input, &mut Vec::new(), &mut Vec::new(), 2).unwrap_err()
}

#[test]
fn a_guard_sees_what_the_last_statement_did() {
    assert_eq!(
        log("t; typedef t; t x;"),
        ["use t", "typedef t", "declare x"]
    );
    assert_error!(error("t x;"), UnexpectedToken, 2..3);
}

#[test]
fn recovery_puts_off_no_reduction_that_a_guard_could_see() {
    assert_eq!(log("alias t; t x;"), ["declare x"]);
}

#[test]
fn a_guard_sees_what_a_skip_just_did() {
    assert_eq!(log("@t t x;"), ["declare x"]);
}

#[test]
fn a_refused_pattern_does_not_try_a_shorter_match() {
    assert_eq!(log("255"), ["byte 255"]);
    assert_error!(error("256"), InvalidToken, 0..3);
    assert_error!(error("???"), InvalidToken, 0..3);
}

#[test]
fn a_literal_may_have_a_guard() {
    assert_eq!(
        log("loop; LOOP { loop; }"),
        ["use loop", "use loop", "loop"]
    );
}

#[test]
fn a_soft_token_needs_both_the_parser_and_its_guard() {
    assert_eq!(log("-ab! ab!"), ["short ab", "call ab"]);
    assert_error!(error("-abc!"), UnexpectedToken, 1..4);
}

#[test]
fn a_refused_match_has_no_more_and_changes_no_mode() {
    assert_eq!(log("%2ab <> < /**/ >"), ["%2ab", "/**/ at 10..14"]);
    assert_error!(error("%0"), InvalidToken, 0..2);
}

#[test]
fn skips_and_rules_act_in_order() {
    assert_eq!(
        log("/*a*/ x /*b*/ ; ~2cd ?? y; /*e*/"),
        [
            "/*a*/ at 0..5",
            "/*b*/ at 8..13",
            "use x",
            "~2cd",
            "doubt",
            "use y",
            "/*e*/ at 27..32"
        ]
    );
}

#[test]
fn a_skip_acts_once_under_error_rules() {
    let sentence = "typedef t ; /*1*/ t x ; loop { /*2*/ y ; } /*3*/ alias u ; /*4*/";
    for input in scramble(sentence, "typedef t x ; ! ( ) { } alias /*5*/ $", 500) {
        let input = input + " ; ; /*6*/";
        let (log, _) = recovered(&input);
        let found: Vec<_> = log.into_iter().filter(|it| it.starts_with('/')).collect();
        let comment = |(at, _)| format!("{} at {:?}", &input[at..at + 5], at..at + 5);
        let all: Vec<_> = input.match_indices("/*").map(comment).collect();
        assert_eq!(found, all, "{input}");
    }
}

#[test]
fn a_skip_acts_once_under_repair() {
    let sentence = "( #1# a , #2# ( b #3# , c ) #4# , d ) #5#";
    let mut mended = 0;
    for input in scramble(sentence, "( ) , e #6# #7# $ $", 500) {
        let mut comments = Vec::new();
        let (value, errors) =
            guards_repair::recovering::parse(input.as_bytes(), &mut comments, false, &0_u8);
        let all = input.split(' ').filter(|it| it.starts_with('#'));
        let all: Vec<_> = all.map(str::as_bytes).collect();
        assert!(all.starts_with(&comments), "{input}");
        assert!(value.is_none() || comments == all, "{input}");
        mended += usize::from(value.is_some() && !errors.is_empty());
    }
    assert!(mended > 200, "{mended}");
}

#[test]
fn a_guard_reads_bytes_and_generic_parameters() {
    let parse = |input| guards_repair::parse(input, &mut Vec::new(), false, &0xfe_u32);
    assert_eq!(parse(b"(a, \xfe)").unwrap(), 2);
    assert_error!(parse(b"(a, \xff)").unwrap_err(), InvalidToken, 4..5);
}

#[test]
fn a_repair_whose_actions_change_a_guard_still_ends() {
    for input in scramble("[ + * ] + * ! + [ + * ]", "[ ] + * * !", 1000) {
        let (input, comments) = (input.as_bytes(), &mut Vec::new());
        assert_recovery_laws!(
            input,
            guards_repair::parse_toggles(input, comments, false, &0_u8),
            guards_repair::recovering::parse_toggles(input, comments, false, &0_u8)
        );
    }
}

#[test]
fn error_rules_whose_actions_change_a_guard_still_end() {
    let folder = Folder::new();
    let grammar = r#"%param { mut is_odd: bool }
        %token ODD r"x" %if { *is_odd }
        %token EVEN r"x"
        %%
        s : '(' rounds ;
        rounds : first second rounds | first EVEN | first second ODD ;
        first : error { is_odd = true; } ;
        second : error { is_odd = false; } ;"#;
    let main = r#"fn main() { print!("{}", g::recovering::parse("(x", false).1.len()); }"#;
    assert_eq!(folder.run(&(folder.module("g", grammar) + main)), "1");
}

#[test]
fn a_long_match_that_is_refused_at_every_position_takes_linear_time() {
    const LENGTH: usize = 200_000;
    let calls = Cell::new(0);
    for letter in ["a", "b", "d"] {
        assert_eq!(
            refused::parse(&letter.repeat(LENGTH), &calls).unwrap(),
            LENGTH
        );
    }
    assert_eq!(calls.get(), LENGTH - 1);
    assert_eq!(
        refused::parse(&"c".repeat(LENGTH), &calls).unwrap(),
        LENGTH - 19
    );
}

#[test]
fn a_guard_cannot_change_a_parameter_and_a_skip_cannot_fail() {
    let folder = Folder::new();
    let grammar = "%param { seen: &mut Vec<u8> }\n%token A r\"a\" %if { seen.pop().is_some() }\n\
        %skip r\"[0-9]\" { $1.parse::<u8>()?; }\n%token B r\"b\" %if { 1 }\n%%\ns : A B ;";
    let said = fail(&mut folder.check(&folder.module("g", grammar)));
    assert_mentions(&said, &["g.rs:2:", "g.rs:3:", "g.rs:4:"]);
}

#[test]
fn an_included_file_may_hold_patterns_guards_and_skips() {
    let folder = Folder::new();
    let part = r##"%pattern WORD r"[a-z]+"
        %token KNOWN r"(?&WORD)" %if { known.contains(&$1) }
        %skip r"#(?&WORD) " { known.push($1[1..].trim()); }"##;
    folder.write("part.g", part);
    let grammar = r#"%param { known: &mut Vec<&'input str> } %include "part.g"
        %token NAME r"(?&WORD)" %% s <bool> : KNOWN { true } | NAME { false } ;"#;
    let main = r##"fn main() {
        print!("{:?}", ["#a a", "#a b"].map(|it| g::parse(it, &mut Vec::new()).unwrap()));
    }"##;
    assert_eq!(
        folder.run(&(folder.module("g", grammar) + main)),
        "[true, false]"
    );
}
