//! Random EBNF must match what the same expression matches in the `regex` crate.

use std::collections::BTreeSet;

use fastrand::Rng;
use lrgen_core::diagnostic::Source;
use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::specification::Notation;

use crate::support::attempt;

const MAX_LENGTH: usize = 5;
const HELPERS: &str = "twice(X) : X X ; %inline either(X, Y) : X | Y ; more(X) : X | X more(X) ;";

/// A part of a rule, and the same as a regular expression.
fn random_part(random: &mut Rng, depth: usize) -> (String, String) {
    if depth == 0 {
        let letter = random.choice(['a', 'b']).unwrap();
        return (format!("'{letter}'"), letter.to_string());
    }
    let (x, p) = random_part(random, depth - 1);
    let shallower = random.usize(..depth);
    let (y, q) = random_part(random, shallower);
    let (part, pattern) = match random.usize(..12) {
        0 => (format!("({x})?"), format!("{p}?")),
        1 => (format!("({x})*"), format!("{p}*")),
        2 => (format!("({x})+"), format!("{p}+")),
        3 => (format!("({x} | {y})"), format!("{p}|{q}")),
        4 => (format!("sep0({x}, {y})"), format!("(?:{p}(?:{q}{p})*)?")),
        5 => (format!("sep1({x}, {y})"), format!("{p}(?:{q}{p})*")),
        6 => (
            format!("sep_trailing({x}, {y})"),
            format!("(?:{p}(?:{q}{p})*{q}?)?"),
        ),
        7 => (format!("twice({x})"), format!("{p}{p}")),
        8 => (format!("either({x}, {y})"), format!("{p}|{q}")),
        9 => (format!("more({x})"), format!("{p}+")),
        _ => (format!("({x} {y})"), format!("{p}{q}")),
    };
    (part, format!("(?:{pattern})"))
}

/// The short sentences of a grammar, by iterating its rules to a fixed point.
fn sentences(grammar: &Grammar) -> BTreeSet<String> {
    let mut known = vec![BTreeSet::new(); grammar.nonterminals().len()];
    loop {
        let before = known.clone();
        for rule in grammar.rules() {
            let mut heads = BTreeSet::from([String::new()]);
            for &symbol in &rule.rhs {
                let tails = match symbol {
                    Symbol::Terminal(id) => &grammar.terminal(id).text.iter().cloned().collect(),
                    Symbol::Nonterminal(id) => &known[id.index()],
                };
                let pairs = heads
                    .iter()
                    .flat_map(|head| tails.iter().map(move |it| (head, it)));
                let short = pairs.filter(|(head, tail)| head.len() + tail.len() <= MAX_LENGTH);
                heads = short.map(|(head, tail)| format!("{head}{tail}")).collect();
            }
            known[rule.lhs.index()].append(&mut heads);
        }
        if known == before {
            return known.swap_remove(grammar.starts()[0].symbol.index());
        }
    }
}

#[test]
fn expansion_keeps_the_language() {
    let mut texts = vec![String::new()];
    for index in 0..(1 << MAX_LENGTH) - 1 {
        texts.extend(["a", "b"].map(|letter| texts[index].clone() + letter));
    }
    let mut random = Rng::with_seed(1);
    let mut compared = 0;
    for _ in 0..300 {
        let (part, pattern) = random_part(&mut random, 3);
        let source = Source::new("test.g", &format!("%% s : {part} ; {HELPERS}"));
        let (specification, diagnostics) = attempt(&source, Notation::Lrgen);
        let Some(specification) = specification else {
            // A repeat of what can be empty is the one mistake that these grammars can make.
            for error in diagnostics.iter().filter(|it| it.is_error()) {
                assert!(error.message.contains("can be empty"), "{part}");
            }
            continue;
        };
        let regex = regex::Regex::new(&format!("^{pattern}$")).unwrap();
        let expected = texts.iter().filter(|text| regex.is_match(text)).cloned();
        assert_eq!(
            sentences(&specification.grammar),
            expected.collect(),
            "{part}"
        );
        compared += 1;
    }
    assert!(compared > 150, "{compared}");
}
