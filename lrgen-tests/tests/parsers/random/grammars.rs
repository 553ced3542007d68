//! Random rules over a plain lexer, under every method.

use fastrand::Rng;
use lrgen_core::grammar::Method;

use super::model::{Model, Rule, Symbol};
use super::recovery::PLACEHOLDER;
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
    /// Whether tokens have several patterns, placeholders, modes and `%soft`, or are all literals.
    has_patterns: bool,
    /// Whether a nonterminal derives itself.
    has_cycle: bool,
}

const SMALL: Shape = Shape {
    terminals: 6,
    nonterminals: 5,
    guarded: 4,
    recovers: false,
    is_shallow: false,
    has_patterns: false,
    has_cycle: false,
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

const RECOVERING_WITH_PATTERNS: Shape = Shape {
    has_patterns: true,
    ..RECOVERING
};
const RECOVERING_SHALLOW: Shape = Shape {
    is_shallow: true,
    ..RECOVERING
};

const CYCLIC: Shape = Shape {
    has_cycle: true,
    ..RECOVERING
};

/// A terminal as the grammar spells it. Each matches at least the text `t{index}`.
fn terminal(shape: Shape, index: usize) -> String {
    match shape.has_patterns && index % 2 == 1 {
        true => format!("T{index}"),
        false => format!("'t{index}'"),
    }
}

/// What `patterns` gives a meaning to, beside the terminals' own texts.
const FURTHER_WORDS: [&str; 8] = ["u1", "u3", "u5", "t9", "<", ">", "{", "}"];

/// Declares the terminals that are no literals. Some stand for a soft literal where that is refused.
fn patterns(rng: &mut Rng, shape: Shape, repairs: bool) -> String {
    let mut text = String::new();
    for index in (1..shape.terminals).step_by(2) {
        let kind = if rng.bool() { "<String> " } else { "" };
        text += &format!("%token {kind}T{index} r\"t{index}\"\n");
        let second = match rng.u8(..4) {
            0 => format!("r\"u{index}\""),
            1 => r#"r"\{" -> push(initial)"#.to_owned(),
            2 => r#"r"\}" -> pop"#.to_owned(),
            _ => format!("r\"[tu][{}9]\"", index - 1),
        };
        if !text.contains(&second) {
            text += &format!("%token T{index} {second}\n");
        }
        // Without one, many inputs have no repair, and each search takes seconds to spend its budget.
        if repairs {
            text += &format!("%placeholder T{index} {{ {PLACEHOLDER:?}.into() }}\n");
        }
    }
    for index in (0..shape.terminals).filter(|_| rng.u8(..3) == 0) {
        text += &format!("%soft {}\n", terminal(shape, index));
    }
    text + r#"%skip r"<" -> push(comment)
%mode comment
%skip r"<" -> push(comment)
%skip r">" -> pop
%skip r"[^<>é]+"
"#
}

fn rule(rng: &mut Rng, shape: Shape, lhs: usize, is_first: bool) -> Rule {
    let token = |rng: &mut Rng| Symbol::Token(terminal(shape, rng.usize(..shape.terminals)));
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
    let precedence = (rng.u8(..10) == 0).then(|| terminal(shape, rng.usize(..shape.terminals)));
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
            text += &format!("{kind} {}\n", terminal(shape, index));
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
        if shape.has_patterns {
            declarations += &patterns(rng, shape, repairs);
        }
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
    if grammar.useless_rules().len() > grammar.rules().len() / 2
        || grammar.has_cycle() != shape.has_cycle
    {
        return None;
    }

    let words = (0..shape.terminals).map(|index| format!("t{index}"));
    let further = FURTHER_WORDS.into_iter().filter(|_| shape.has_patterns);
    let alphabet: Vec<_> = words
        .chain(further.map(String::from))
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
    let recoveries = tally.recovered.min(tally.stuck).min(tally.edits);
    assert!(!shape.recovers || recoveries > count, "{tally:?}");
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
fn grammars_that_recover_with_patterns_modes_and_soft_tokens() {
    check(4000, 6, RECOVERING_WITH_PATTERNS);
}

#[test]
fn grammars_that_recover_with_a_low_depth_limit() {
    check(5000, 5, RECOVERING_SHALLOW);
}

#[test]
fn grammars_with_a_cycle() {
    check(6000, 6, CYCLIC);
}

#[test]
#[ignore = "slow"]
fn many_more_grammars() {
    check(10_000, 80, SMALL);
    check(15_000, 40, SHALLOW);
    check(20_000, 4, LARGE);
    check(30_000, 20, RECOVERING);
    check(33_000, 15, RECOVERING_WITH_PATTERNS);
    check(36_000, 10, RECOVERING_SHALLOW);
    check(
        40_000,
        2,
        Shape {
            recovers: true,
            ..LARGE
        },
    );
}
