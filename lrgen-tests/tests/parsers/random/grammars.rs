//! Random rules over a plain lexer, under every method.

use fastrand::Rng;
use lrgen_core::grammar::Method;

use super::model::{Model, Rule, Symbol};
use super::{Case, cases, compare};
use crate::support::damage;

#[derive(Clone, Copy)]
struct Shape {
    terminals: usize,
    nonterminals: usize,
    /// Out of ten rules, how many start with a terminal, which keeps conflicts few.
    guarded: u8,
    recovers: bool,
    /// Whether `%max-depth` is low enough for the inputs to meet it.
    is_shallow: bool,
}

const SMALL: Shape = Shape {
    terminals: 6,
    nonterminals: 5,
    guarded: 4,
    recovers: false,
    is_shallow: false,
};
const LARGE: Shape = Shape {
    terminals: 220,
    nonterminals: 150,
    guarded: 9,
    ..SMALL
};
const SHALLOW: Shape = Shape {
    is_shallow: true,
    ..SMALL
};
const RECOVERING: Shape = Shape {
    recovers: true,
    ..SMALL
};

fn literal(index: usize) -> String {
    format!("'t{index}'")
}

fn rule(rng: &mut Rng, shape: Shape, lhs: usize, is_first: bool) -> Rule {
    let token = |rng: &mut Rng| Symbol::Token(literal(rng.usize(..shape.terminals)));
    let mut rhs = Vec::new();
    for position in 0..*rng.choice(&[0, 1, 1, 2, 2, 3, 3, 4]).unwrap() {
        // A first rule names only later nonterminals, so that each derives something.
        let choices = if is_first { lhs + 1 } else { 0 }..shape.nonterminals;
        let is_guard = position == 0 && rng.u8(..10) < shape.guarded;
        rhs.push(match is_guard || choices.is_empty() || rng.u8(..3) == 0 {
            true => token(rng),
            false => Symbol::Nonterminal(rng.usize(choices)),
        });
    }
    let precedence = (rng.u8(..10) == 0).then(|| literal(rng.usize(..shape.terminals)));
    Rule {
        precedence,
        ..Rule::new(lhs, rhs)
    }
}

fn declarations(rng: &mut Rng, shape: Shape) -> String {
    // Canonical LR(1) of a large tangle has too many states.
    let methods = Method::ALL
        .iter()
        .filter(|&&it| it != Method::Lr1 || shape.terminals < 50);
    let method = rng.choice(methods.collect::<Vec<_>>()).unwrap().name();
    let mut text = format!("%method {method}\n%skip r\" +\"\n");
    for index in 0..shape.terminals {
        let kind = rng
            .choice(["%left", "%right", "%nonassoc", "%precedence"])
            .unwrap();
        if rng.bool() {
            text += &format!("{kind} {}\n", literal(index));
        }
    }
    text
}

fn case(rng: &mut Rng, shape: Shape) -> Option<Case> {
    let mut rules = Vec::new();
    for lhs in 0..shape.nonterminals {
        for count in 0..rng.usize(2..=4) {
            rules.push(rule(rng, shape, lhs, count == 0));
        }
    }
    let mut declarations = declarations(rng, shape);
    if shape.recovers {
        let (repairs, error_rules) = rng.choice([(true, 0), (false, 2), (true, 2)]).unwrap();
        declarations += if repairs { "%repair\n" } else { "" };
        for _ in 0..error_rules {
            let mut rule = rng.choice(&rules).unwrap().clone();
            rule.rhs
                .insert(rng.usize(..=rule.rhs.len()), Symbol::Token("error".into()));
            rules.push(rule);
        }
    }
    let starts = rng.usize(1..=2);
    let mut case = Case::new(Model::new(rng, declarations, starts, rules))?;
    let grammar = &case.interpreter.specification.grammar;
    if grammar.useless_rules().len() > grammar.rules().len() / 2 {
        return None;
    }

    let words = (0..shape.terminals).map(|index| format!("t{index}"));
    let alphabet: Vec<_> = words
        .chain(["t".into(), "é".into(), String::new()])
        .collect();
    let mut inputs = Vec::new();
    for sentence in case.sentences(rng, 10 + shape.nonterminals / 2) {
        let words: Vec<_> = sentence.split(' ').map(String::from).collect();
        let copies = [0, 1, 1, 3].map(|edits| damage(rng, &words, &alphabet, edits).join(" "));
        inputs.extend(copies);
    }
    // The limit comes last, since the sampler gives only sentences that keep within it.
    if shape.is_shallow {
        case.model.declarations += &format!("%max-depth {}\n", rng.usize(1..8));
        case = Case::new(case.model)?;
    }
    (!inputs.is_empty()).then_some(Case { inputs, ..case })
}

fn check(seed: u64, count: usize, shape: Shape) {
    let tally = compare(&cases(seed, count, |rng| case(rng, shape)));
    assert!(tally.accepted.min(tally.rejected) > 5 * count, "{tally:?}");
    assert!(tally.failed_actions > 0, "{tally:?}");
    assert!(!shape.is_shallow || tally.too_deep > 5 * count, "{tally:?}");
}

#[test]
fn small_grammars() {
    check(0, 12, SMALL);
}

#[test]
fn grammars_with_a_low_depth_limit() {
    check(3000, 10, SHALLOW);
}

#[test]
fn a_large_grammar() {
    check(1000, 1, LARGE);
}

#[test]
fn grammars_that_recover() {
    check(2000, 6, RECOVERING);
}

#[test]
#[ignore = "slow"]
fn many_more_grammars() {
    check(10_000, 80, SMALL);
    check(15_000, 40, SHALLOW);
    check(20_000, 4, LARGE);
    check(30_000, 40, RECOVERING);
    check(
        40_000,
        2,
        Shape {
            recovers: true,
            ..LARGE
        },
    );
}
