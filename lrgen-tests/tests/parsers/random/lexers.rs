//! Random patterns, modes and soft tokens under rules that take almost any order of tokens.

use fastrand::Rng;

use super::model::{Model, Rule, Symbol};
use super::{Case, cases, compare};
use crate::support::damage;

/// Characters of every length in UTF-8, and some that stand next to others in a class.
const ALPHABET: [char; 14] = [
    'a', 'a', 'b', 'b', 'c', 'A', '0', ' ', '\n', '\u{7f}', 'é', 'É', '→', '😀',
];

const ATOMS: [&str; 16] = [
    "a", "a", "b", "b", "c", "é", "😀", " ", "[ab]", "[a-c0]", "[^a]", r"[^b\n]", "[^é]", ".",
    "[é-→]", "(?i:a)",
];

#[derive(Clone, Copy, Default)]
struct Shape {
    has_modes_and_soft_tokens: bool,
    /// Enough of them turn the lexer from code into a table.
    keywords: usize,
    repairs: bool,
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    match if depth == 0 { 0 } else { rng.u8(..8) } {
        0 => rng.choice(ATOMS).unwrap().to_owned(),
        1 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        2..=4 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        _ => {
            let repeat = rng
                .choice(["*", "*", "+", "+", "?", "{2,3}", "*?"])
                .unwrap();
            format!("({}){repeat}", pattern(rng, depth - 1))
        }
    }
}

/// A pattern that does not match the empty string.
fn filled_pattern(rng: &mut Rng) -> String {
    let (atom, depth) = (pattern(rng, 0), rng.usize(..=3));
    match rng.u8(..3) {
        0 => format!("r\"{atom}{}\"", pattern(rng, depth)),
        1 => format!("r\"{}{atom}\"", pattern(rng, depth)),
        _ => format!("r\"{atom}{}*{}\"", pattern(rng, 0), pattern(rng, 0)),
    }
}

fn word(rng: &mut Rng, letters: &[char], length: usize) -> String {
    (0..length).map(|_| rng.choice(letters).unwrap()).collect()
}

/// The declarations, and the tokens as rules spell them.
fn lexer(rng: &mut Rng, shape: Shape) -> (String, Vec<String>) {
    let (mut text, mut tokens) = (String::new(), Vec::new());
    let modes = if shape.has_modes_and_soft_tokens {
        rng.usize(1..=3)
    } else {
        1
    };
    let names = &["initial", "second", "third"][..modes];
    for (mode, name) in names.iter().enumerate() {
        text += &if mode > 0 {
            format!("%mode {name}\n")
        } else {
            String::new()
        };
        let change = |rng: &mut Rng| match rng.u8(..5) {
            0 if modes > 1 => format!(" -> push({})", rng.choice(names).unwrap()),
            1 if mode > 0 => " -> pop".to_owned(),
            2 if modes > 2 => format!(" -> begin({})", names[(mode + 1) % modes]),
            _ => String::new(),
        };
        let mut patterns: Vec<_> = (0..rng.usize(2..=5)).map(|_| filled_pattern(rng)).collect();
        // Without a token for every character, few inputs are read to their end.
        patterns.extend((rng.u8(..3) > 0).then(|| "r\"(?s).\"".to_owned()));
        for pattern in patterns {
            let kind = if rng.u8(..4) == 0 { "<String> " } else { "" };
            text += &format!("%token {kind}T{} {pattern}{}\n", tokens.len(), change(rng));
            tokens.push(format!("T{}", tokens.len()));
        }
        for _ in 0..rng.usize(..=2) {
            let skipped = if rng.bool() {
                filled_pattern(rng)
            } else {
                r#"r"[ \n]+""#.to_owned()
            };
            text += &format!("%skip {skipped}{}\n", change(rng));
        }
    }
    let is_caseless = rng.u8(..4) == 0;
    text += if is_caseless {
        "%case-insensitive\n"
    } else {
        ""
    };
    text += if shape.repairs { "%repair\n" } else { "" };
    for count in 0..3 + shape.keywords {
        let length = if count < 3 {
            rng.usize(1..=3)
        } else {
            rng.usize(4..=9)
        };
        let literal = format!("'{}'", word(rng, &['a', 'b', 'c', '0', 'é'], length));
        if !tokens.contains(&literal) {
            tokens.push(literal);
        }
    }
    (text, tokens)
}

fn case(rng: &mut Rng, shape: Shape) -> Option<Case> {
    use Symbol::{Nonterminal, Token};
    let (mut declarations, tokens) = lexer(rng, shape);
    let mut rules = vec![
        Rule::new(0, vec![]),
        Rule::new(0, vec![Nonterminal(0), Nonterminal(1)]),
    ];
    for token in &tokens {
        let mut rhs = vec![Token(token.clone())];
        if shape.has_modes_and_soft_tokens && rng.u8(..3) == 0 {
            declarations += &format!("%soft {token}\n");
            rhs.insert(0, Token(tokens[rng.usize(..4)].clone()));
        }
        rules.push(Rule::new(1, rhs));
    }
    let mut case = Case::new(Model::new(rng, declarations, 1, rules).reading_everything())?;

    for sentence in case.sentences(rng, 15) {
        let characters: Vec<_> = sentence.chars().filter(|&it| it != '\u{1}').collect();
        let copies =
            [0, 1, 3].map(|edits| String::from_iter(damage(rng, &characters, &ALPHABET, edits)));
        case.inputs.extend(copies);
    }
    for count in 0..100 {
        // Long runs reach the loops that take several bytes at once, and the memory of failed scans.
        let run = |rng: &mut Rng| {
            let (length, times) = (rng.usize(1..=2), rng.choice([1, 1, 1, 2, 8, 21]).unwrap());
            word(rng, &ALPHABET, length).repeat(times)
        };
        let mark = if count % 25 == 0 { "\u{feff}" } else { "" };
        let runs: String = (0..count % 9).map(|_| run(rng)).collect();
        case.inputs.push(format!("{mark}{runs}"));
    }
    Some(case)
}

fn check(seed: u64, count: usize, shape: Shape) {
    let tally = compare(&cases(seed, count, |rng| case(rng, shape)));
    assert!(tally.accepted > 15 * count, "{tally:?}");
}

const PLAIN: Shape = Shape {
    has_modes_and_soft_tokens: false,
    keywords: 0,
    repairs: false,
};
const CONTEXTUAL: Shape = Shape {
    has_modes_and_soft_tokens: true,
    ..PLAIN
};
const KEYWORDS: Shape = Shape {
    keywords: 400,
    ..CONTEXTUAL
};

#[test]
fn plain_lexers() {
    check(0, 8, PLAIN);
}

#[test]
fn lexers_with_modes_and_soft_tokens() {
    check(1000, 8, CONTEXTUAL);
}

#[test]
fn a_lexer_with_hundreds_of_keywords() {
    check(2000, 1, KEYWORDS);
}

#[test]
#[ignore = "slow"]
fn many_more_lexers() {
    check(10_000, 50, PLAIN);
    check(20_000, 50, CONTEXTUAL);
    check(30_000, 3, KEYWORDS);
    check(
        40_000,
        3,
        Shape {
            keywords: 400,
            ..PLAIN
        },
    );
    check(
        50_000,
        12,
        Shape {
            repairs: true,
            ..CONTEXTUAL
        },
    );
}
