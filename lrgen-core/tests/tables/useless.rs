//! Useless rules and cycles.

use lrgen_core::diagnostic::Source;
use lrgen_core::grammar::Method;
use lrgen_core::specification::Notation;

use crate::support::{build, read, try_read};

fn rendered(rules: &str) -> String {
    let text = format!("%%\n{rules}\n");
    let (grammar, diagnostics) = try_read(&text, Notation::Bison);
    assert_eq!(
        grammar.is_none(),
        diagnostics.iter().any(|it| it.is_error())
    );
    let source = Source::new("test.y", &text);
    let rendered: Vec<_> = diagnostics
        .iter()
        .map(|it| it.render(&source, false))
        .collect();
    rendered.join("\n")
}

#[test]
fn an_unreachable_rule_causes_no_conflict() {
    let rules = "s : 'a' 'b' ;\njunk : junk junk | 'a' ;";
    insta::assert_snapshot!(rendered(rules));
    let grammar = read(&format!("%%\n{rules}"), Notation::Bison);
    assert_eq!(grammar.useless_rules().len(), 2);
    assert_eq!(build(&grammar, Method::Lalr).conflicts(), []);
}

#[test]
fn an_endless_recursion_is_blamed_for_what_follows() {
    insta::assert_snapshot!(rendered(
        "s : 'a' | block ;\nblock : '{' list '}' ;\nlist : list { f(); } item ;\nitem : 'i' ;"
    ));
}

#[test]
fn a_start_symbol_must_derive_something() {
    insta::assert_snapshot!(rendered("s : list ';' ;\nlist : list 'i' ;"));
}

#[test]
fn a_cycle_is_shown() {
    insta::assert_snapshot!(rendered("s : 'k' | t ;\nt : s ;"));
}

#[test]
fn a_cycle_through_an_empty_rule_is_shown() {
    insta::assert_snapshot!(rendered(
        "list : %empty | list item ;\nitem : %empty | 'i' ;"
    ));
}

#[test]
fn a_useless_cycle_is_only_dropped() {
    let grammar = read("S -> a | B\nB -> B\nC -> C | a", Notation::Textbook);
    assert_eq!(grammar.useless_rules().len(), 4);
}

#[test]
fn long_reports_are_cut() {
    let chain: String = (0..20_000)
        .map(|it| format!("A{it} -> A{}\n", it + 1))
        .collect();
    let (_, warnings) = try_read(&format!("S -> a\n{chain}"), Notation::Textbook);
    assert_eq!(
        warnings.last().unwrap().message,
        "19950 more nonterminals are useless"
    );
    let (_, warnings) = try_read(&format!("{chain}A20000 -> A0 | a"), Notation::Textbook);
    assert_eq!(warnings.len(), 1);
    assert!(
        warnings[0].notes[0].ends_with("A8 ⇒ … ⇒ A0 (20001 steps)"),
        "{warnings:?}"
    );
}
