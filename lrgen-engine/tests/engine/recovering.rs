//! `error` rules and repair.

use std::ops::Range;

use lrgen_engine::parse_error_repair::publish;
use lrgen_engine::recovery::{self, Strategy};
use lrgen_engine::recovery_by_repair::ByRepair;
use lrgen_engine::recovery_by_rule::ByRule;
use lrgen_engine::rewind_external::Buffered;

use crate::lists::{LISTS, Lists, START, Spelling, tokens};

type Recovered = (Option<(String, Range<usize>)>, Vec<String>);

fn recover(tables: Lists, strategy: impl Strategy, text: &str) -> Recovered {
    let (mut spelling, tokens) = (Spelling::default(), Buffered::new(tokens(text)));
    let (is_accepted, errors) = recovery::parse(tables, START, tokens, strategy, &mut spelling);
    let errors = errors.into_iter().map(|it| publish(it, &LISTS).to_string());
    (spelling.0.pop().filter(|_| is_accepted), errors.collect())
}

fn by_rule(text: &str) -> (String, usize) {
    let (value, errors) = recover(LISTS, ByRule, text);
    (value.map_or("stuck".into(), |it| it.0), errors.len())
}

fn by_repair(text: &str) -> Recovered {
    let tables = Lists {
        has_error_rule: false,
        ..LISTS
    };
    recover(tables, ByRepair::default(), text)
}

#[test]
fn error_stands_for_what_is_dropped() {
    assert_eq!(by_rule("a,)),a"), ("a,?,a".into(), 1));
    assert_eq!(by_rule("(a"), ("stuck".into(), 1));
}

#[test]
fn errors_are_quiet_until_three_tokens_have_been_shifted() {
    assert_eq!(by_rule(",,a"), ("?,?,a".into(), 1));
    assert_eq!(by_rule(",a,,a"), ("?,a,?,a".into(), 2));
}

#[test]
fn a_mistake_after_an_item_costs_only_that_item() {
    assert_eq!(by_rule("a,a,aa"), ("a,a,?".into(), 1));
}

#[test]
fn a_mistake_after_a_bracket_is_not_taken_for_one_inside() {
    assert_eq!(by_rule("(a)a,a").0, "?,a");
}

#[test]
fn a_repair_is_the_cheapest_that_goes_furthest() {
    let (value, errors) = by_repair("(a,a");
    assert_eq!(value, Some(("(a,a_".into(), 0..4)));
    assert_eq!(errors, ["4..4: expected ')' before end of input"]);
    let (value, errors) = by_repair("a,a),a,a");
    assert_eq!(value.unwrap().0, "a,a,a,a");
    assert_eq!(errors, ["3..4: unexpected ')', skipped"]);
}

#[test]
fn an_inserted_token_does_not_widen_a_span() {
    assert_eq!(by_repair("a,   !").0, Some(("a,_".into(), 0..2)));
}

#[test]
fn what_the_lexer_said_is_kept_whole() {
    let errors = by_repair("a!,a").1;
    assert_eq!(
        errors,
        [r#"1..2: invalid token ("a, expected b"), skipped"#]
    );
}
