//! `lrgen import`.

use serde_json::Value;

use crate::support::{EXPRESSION, Folder, assert_has};

/// Each state's entries, without the symbols' names, which may have to change.
pub fn entries(folder: &Folder, grammar: &str) -> Vec<Vec<String>> {
    let table = folder.json(&format!("table {grammar}"));
    let row = |state: &Value| {
        let parts = state.as_object().unwrap().values();
        let cells = parts.flat_map(|part| part.as_object().unwrap().values());
        let mut cells: Vec<_> = cells.map(Value::to_string).collect();
        cells.sort();
        cells
    };
    table.as_array().unwrap().iter().map(row).collect()
}

/// Writes `imported.g`, which must pass `check` and have the original's table.
#[track_caller]
pub fn assert_imports_faithfully(folder: &Folder, original: &str) {
    assert_eq!(folder.out(&format!("import {original} -o imported.g")), "");
    let check = folder.run("check imported.g --no-examples");
    assert_eq!(check.status, 0, "{}", check.err);
    let is_same = entries(folder, original) == entries(folder, "imported.g");
    assert!(is_same, "{}", folder.read("imported.g"));
}

pub const CALCULATOR: &str = r#"/* A calculator. */
%{
#include <stdio.h>
%}
%define lr.type ielr
%union { int number; }
%token <number> NUM /* an integer */
%token LE "<=" UNUSED
%nonassoc LE
%left '+'
%precedence NEG
%%
line: { begin("}"); } sum ';' { printf("%d\n", $2); }
    | error ';'
sum : sum '+' sum | sum "<=" sum
    | '-' sum %prec NEG { if ($2) {
                            $$ = -$2; /* negate */
                          } }
    | sum '!'
    | NUM
%%
int main(void) { return yyparse(); }
"#;

#[test]
fn actions_and_comments_become_comments() {
    let folder = Folder::with("g.y", CALCULATOR);
    assert_imports_faithfully(&folder, "g.y");
    let run = folder.run("import g.y");
    assert_eq!(run.out, folder.read("imported.g"));
    assert_has(&run.err, "note: the .g expects 3 shift/reduce conflicts");
    insta::assert_snapshot!(run.out);
}

#[test]
fn the_import_reads_the_originals_samples_by_the_same_rules() {
    let folder = Folder::with("g.y", CALCULATOR);
    assert_imports_faithfully(&folder, "g.y");
    for sentence in folder.out("sample g.y --count 20 --seed 1").lines() {
        let damaged = sentence.replacen("NUM", "+", 1);
        for (input, is_sound) in [(sentence, true), (&damaged, false)] {
            let [original, import] = ["g.y", "imported.g"].map(|it| folder.parse(it, input));
            assert_eq!(import["accepted"], is_sound, "{input}");
            assert_eq!(original["reductions"], import["reductions"], "{input}");
            assert_eq!(original["error"]["span"], import["error"]["span"]);
        }
    }
}

#[test]
fn names_and_texts_that_mean_something_in_a_g_are_respelled() {
    let grammar = r#"%token match more a.b a-b a_b _ r Self QUOTE "\"" NOTE "*/" SAME "+" BLANK "a b"
%start type
%%
sep0: match more | a.b a-b a_b _ r "two words" | Self QUOTE NOTE BLANK
type: sep0 '\'' '\\' '\n' ' ' '\177' '+' SAME | x.y {a} {b} x-y {c} %prec r {d}
x.y: 'r' '"' ; x-y: %empty ; lost: lost 'z' ;
"#;
    assert_imports_faithfully(&Folder::with("g.y", grammar), "g.y");
}

/// A Bison grammar with precedence, mid-rule actions and, often, useless rules.
fn random_grammar(random: &mut fastrand::Rng) -> String {
    let tokens = ["A", "B", "'c'", "\"d\"", "\"ee\"", "P", "'p'", "error"];
    let mut text = String::from("%token A B D \"d\" P\n");
    text += ["", "", "%no-default-prec\n", "%define lr.type ielr\n"][random.usize(..4)];
    for token in tokens {
        if let Some(kind) = ["left", "right", "nonassoc", "precedence"].get(random.usize(..8)) {
            text += &format!("%{kind} {token}\n");
        }
    }
    text += "%%\n";
    for lhs in ["s", "t", "s", "u", "t", "u", "s"] {
        text += &format!("{lhs} :");
        for _ in 0..random.usize(..5) {
            let others = [
                "s", "t", "u", "{ f(); }", "A", "B", "'c'", "\"d\"", "\"ee\"",
            ];
            text += &format!(" {}", random.choice(others).unwrap());
        }
        if let Some(token) = tokens.get(random.usize(..24)) {
            text += &format!(" %prec {token}");
        }
        text += " ;\n";
    }
    text
}

#[test]
fn random_grammars_keep_their_tables() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut imported = 0;
    for _ in 0..80 {
        let folder = Folder::with("g.y", random_grammar(&mut random));
        if folder.run("sets g.y").status == 0 {
            assert_imports_faithfully(&folder, "g.y");
            imported += 1;
        }
    }
    assert!(imported > 30, "{imported}");
}

#[test]
fn a_nonterminal_without_rules_stays_useless() {
    let folder = Folder::with("g.y", "%nterm never\n%%\ns : 'a' | never 'b' ;");
    assert_imports_faithfully(&folder, "g.y");
}

#[test]
fn textbook_grammars_are_imported_too() {
    let folder = Folder::with("g.bnf", EXPRESSION);
    assert_imports_faithfully(&folder, "g.bnf");
    assert!(folder.accepts("imported.g", "(id + id)*id"));
    let primed = "%left '|'\n<e> ::= E' 1st | <e> '|' <e>\nE' -> ε | error\n1st -> '→' x | é";
    let folder = Folder::with("g.bnf", primed);
    assert_imports_faithfully(&folder, "g.bnf");
}

#[test]
fn a_rule_with_the_end_marker_gets_a_warning_and_still_builds() {
    let folder = Folder::with("g.y", "%token END 0\n%%\ns: 'a' END | 'a' 'b';");
    let run = folder.run("import g.y -o imported.g");
    assert_has(&run.err, "cannot name the end of the input");
    folder.out("check imported.g");
}

#[test]
fn nothing_is_overwritten_by_mistake() {
    let folder = Folder::with("g.y", CALCULATOR).and("bad.y", "%%\ns: t;");
    assert_eq!(folder.run("import g.y -o ./g.y").status, 2);
    assert_eq!(folder.run("import bad.y -o g.y").status, 1);
    assert_eq!(folder.read("g.y"), CALCULATOR);
}
