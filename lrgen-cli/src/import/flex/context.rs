//! Trailing context as look-ahead.
//!
//! flex counts the context towards the longest match, and a `.g` does not. So a rule with context is moved to
//! the front, where it wins a tie, and a rule that would read into the context gets a look-ahead that forbids it.

use std::cmp::Reverse;

use super::automaton::{Automaton, Subset, Undecided, find_match};
use super::regex::{Class, Regex};
use super::rules::{Alternative, Lexeme};

/// How many characters a look-ahead may read.
const MAX_LOOK_AHEAD: usize = 255;
/// How many classes a context that is no plain row of them may have, and how many endings a rival.
const MAX_PARTS: usize = 48;

/// A look-ahead that holds where `context` follows, and whether it does so however long that is.
pub fn look_ahead(context: &Regex) -> Option<(Regex, bool)> {
    let exact: Regex = context.as_prefix();
    let fits = |it: &Regex| it.most_length().is_some_and(|it| it <= MAX_LOOK_AHEAD);
    let bounded: Regex = [64, 16, 4]
        .into_iter()
        .map(|it| exact.bounded(it))
        .find(fits)?;
    Some((bounded, fits(&exact)))
}

/// A text on which a rule with context loses to another that it beats in flex.
pub struct Difference {
    /// The places of the two among the file's rules.
    pub rules: (usize, usize),
    pub text: Vec<u8>,
}

/// Orders the lexemes and adds look-aheads. Gives what could not be mended.
pub fn settle(lexemes: &mut [Lexeme]) -> Vec<Difference> {
    let context_length = |it: &Lexeme| it.pattern.context.as_ref().map_or(0, Regex::least_length);
    lexemes.sort_by_key(|it| Reverse(context_length(it)));
    let mut differences: Vec<Difference> = Vec::new();
    for index in 0..lexemes.len() {
        let own: Lexeme = lexemes[index].clone();
        let Some(context) = &own.pattern.context else {
            continue;
        };
        for rival in lexemes
            .iter_mut()
            .filter(|it| it.rule != own.rule && it.meets(&own))
        {
            if let Some(text) = give_way(rival, &own, context) {
                differences.push(Difference {
                    rules: (own.rule, rival.rule),
                    text,
                });
            }
        }
    }
    differences
}

/// Keeps `rival` from matching the head of `own` and a part of its context. Gives a text if it cannot.
fn give_way(rival: &mut Lexeme, own: &Lexeme, context: &Regex) -> Option<Vec<u8>> {
    let starts_alike = |byte: u8| [own, rival].iter().all(|it| it.automaton.starts_with(byte));
    if !(0..=u8::MAX).any(starts_alike) {
        return None;
    }
    let after_head =
        |rest: Regex| Automaton::new(&Regex::sequence([own.pattern.head.clone(), rest]));
    let (whole, theirs): (Automaton, Automaton) = (
        after_head(context.clone()),
        Automaton::new(&rival.pattern.head),
    );
    let wins_tie: bool = own.rule < rival.rule && rival.pattern.context.is_none();
    let Some(row) = context.row() else {
        if context.size() > MAX_PARTS {
            return Some(Vec::new());
        }
        let started: Automaton = after_head(prefixes(context).without_empty());
        let is_wanted = |it: &[Subset]| it[0].matches() && (wins_tie || !it[1].matches());
        return find_match(&theirs, &[&started, &whole], is_wanted).unwrap_or(Some(Vec::new()));
    };
    let as_regex = |row: &[Class]| Regex::sequence(row.iter().copied().map(Regex::Class));
    for length in 1..row.len() + usize::from(wins_tie) {
        let started: Automaton = after_head(as_regex(&row[..length]));
        let example = |regex: &Automaton, matches: bool| {
            find_match(regex, &[&started], |it| it[0].matches() == matches)
        };
        let text: Vec<u8> = match example(&theirs, true) {
            Ok(None) => continue,
            found => found.ok().flatten().unwrap_or_default(),
        };
        let mut mended: Vec<Alternative> = Vec::new();
        for Alternative { regex, not_before } in &rival.alternatives {
            for regex in regex.endings() {
                if mended.len() == MAX_PARTS {
                    return Some(text);
                }
                let (ending, mut not_before) = (Automaton::new(&regex), not_before.clone());
                let can_refuse: bool =
                    length < row.len() && (rival.pattern.starts_line || !own.pattern.starts_line);
                let examples: [Result<Option<Vec<u8>>, Undecided>; 2] =
                    [true, false].map(|it| example(&ending, it));
                match examples {
                    [Ok(None), _] => {}
                    [_, Ok(None)] if can_refuse && rival.is_within(own) => {
                        not_before.push(as_regex(&row[length..]))
                    }
                    _ => return Some(text),
                }
                mended.push(Alternative { regex, not_before });
            }
        }
        rival.alternatives = mended;
    }
    None
}

/// All that a match can start with.
fn prefixes(regex: &Regex) -> Regex {
    match regex {
        Regex::Class(_) => Regex::Repeat(Box::new(regex.clone()), 0, Some(1)),
        Regex::Sequence(parts) => Regex::choice(
            (0..parts.len())
                .map(|last| {
                    Regex::sequence(
                        parts[..last]
                            .iter()
                            .cloned()
                            .chain([prefixes(&parts[last])]),
                    )
                })
                .chain([Regex::EMPTY]),
        ),
        Regex::Choice(parts) => Regex::choice(parts.iter().map(prefixes)),
        Regex::Repeat(inner, _, most) => {
            let before: Regex =
                Regex::Repeat(inner.clone(), 0, most.map(|it| it.saturating_sub(1)));
            Regex::sequence([before, prefixes(inner)])
        }
        Regex::Named(_, inner) => prefixes(inner),
    }
}
