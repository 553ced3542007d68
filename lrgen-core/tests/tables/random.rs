//! Seeded random grammars in Bison's notation.

use fastrand::Rng;
use lrgen_core::grammar::{Grammar, TerminalId};
use lrgen_core::specification::Notation;

use crate::support::{terminal_ids, try_read};

const TERMINALS: [&str; 4] = ["'a'", "'b'", "'c'", "'d'"];
const NONTERMINALS: [&str; 6] = ["s", "t", "u", "v", "w", "x"];

/// The first `count` grammars with no cycle, and their texts; `LRGEN_RANDOM_SCALE` multiplies the count.
pub fn grammars(count: usize, has_precedence: bool) -> impl Iterator<Item = (String, Grammar)> {
    select(count, has_precedence, false)
}

/// Likewise those in which a nonterminal derives itself.
pub fn cyclic_grammars(
    count: usize,
    has_precedence: bool,
) -> impl Iterator<Item = (String, Grammar)> {
    select(count, has_precedence, true)
}

fn select(
    count: usize,
    has_precedence: bool,
    has_cycle: bool,
) -> impl Iterator<Item = (String, Grammar)> {
    let scale = std::env::var("LRGEN_RANDOM_SCALE").map_or(1, |it| it.parse().unwrap());
    let sound = move |seed| {
        let text = text(&mut Rng::with_seed(seed), has_precedence);
        let grammar = try_read(&text, Notation::Bison).0?;
        (grammar.rules().len() > 3 && grammar.has_cycle() == has_cycle).then_some((text, grammar))
    };
    (0..).filter_map(sound).take(count * scale)
}

fn text(rng: &mut Rng, has_precedence: bool) -> String {
    let terminals = &mut TERMINALS[..rng.usize(2..=4)].to_vec();
    let nonterminals = &NONTERMINALS[..rng.usize(2..=6)];
    let mut text = String::new();
    rng.shuffle(terminals);
    let ranked = &terminals[..if has_precedence {
        rng.usize(..=terminals.len())
    } else {
        0
    }];
    for level in ranked.chunks(rng.usize(1..=2)) {
        let directive = rng.choice(["%left", "%right", "%nonassoc", "%precedence"]);
        text += &format!("{} {}\n", directive.unwrap(), level.join(" "));
    }
    text += "%%\n";
    for lhs in nonterminals {
        for _ in 0..rng.usize(1..=3) {
            let length = rng.choice([0, 1, 1, 2, 2, 3, 3, 4]).unwrap();
            let mut symbol = |_| match rng.usize(..5) < 3 {
                true => *rng.choice(terminals.iter()).unwrap(),
                false => *rng.choice(nonterminals).unwrap(),
            };
            let rhs: Vec<_> = (0..length).map(&mut symbol).collect();
            text += &format!("{lhs} : {}", rhs.join(" "));
            if let Some(terminal) = rng.choice(ranked).filter(|_| rng.usize(..4) == 0) {
                text += &format!(" %prec {terminal}");
            }
            text += " ;\n";
        }
    }
    text
}

/// Every string of up to `max_length` of the grammar's terminals.
pub fn strings(grammar: &Grammar, max_length: usize) -> Vec<Vec<TerminalId>> {
    let alphabet = terminal_ids(grammar)
        .skip(1)
        .filter(|&id| grammar.terminal(id).used);
    let mut strings = vec![Vec::new()];
    let mut next = 0;
    while next < strings.len() && strings[next].len() < max_length {
        for terminal in alphabet.clone() {
            strings.push([&strings[next][..], &[terminal]].concat());
        }
        next += 1;
    }
    strings
}
