//! Where the seams are in a word such as `(E)|id`. `spacing` decides whether to part it there.

use super::piece::{MAX_NAME, Piece};
use super::{EMPTY, Names};
use crate::hash::Set;

/// A longer word is left whole, which bounds the work.
const MAX_WORD: usize = 1000;

const PRIMES: [char; 3] = ['\'', '’', '′'];

const OPERATORS: [&str; 20] = [
    "::=", "...", ":=", "==", "!=", "<=", ">=", "<>", "<<", ">>", "&&", "||", "++", "--", "**",
    "->", "=>", "+=", "::", "..",
];

/// The terminals of several letters that textbooks use.
const USUAL_WORDS: &str = "and array begin bool char const digit div do else end eof eps epsilon \
    false float for id ident if int lambda letter mod name nil not null num number of op or other \
    print read real return string then true var while write";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Nonterminal,
    Quoted,
    /// Letters that are known to be one terminal.
    Name,
    /// Letters and digits that may be one terminal or several.
    Letters,
    Mark,
}

#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub(super) piece: Piece<'a>,
    pub(super) kind: Kind,
}

pub(super) struct Cutter<'a, 'n> {
    pub(super) nonterminals: &'n Names<'a>,
    /// The terminals that the file quotes, declares or sets between spaces.
    pub(super) whole: Set<&'a str>,
}

impl<'a> Cutter<'a, '_> {
    pub(super) fn cut(&self, word: Piece<'a>) -> Vec<Part<'a>> {
        let kind: Option<Kind> = match word.text {
            text if self.nonterminals.contains(text) => Some(Kind::Nonterminal),
            text if self.whole.contains(text) || text.len() > MAX_WORD => Some(Kind::Name),
            _ => None,
        };
        if let Some(kind) = kind {
            return vec![Part { piece: word, kind }];
        }
        let mut parts: Vec<Part<'a>> = Vec::new();
        let mut end: usize = 0;
        while end < word.text.len() {
            let (length, kind) = self.next(&word.text[..end], &word.text[end..]);
            let mut start: usize = end;
            end += length;
            if let Some(last) = parts.pop_if(|it| kind == Kind::Letters && it.kind == kind) {
                start -= last.piece.text.len();
            }
            let piece: Piece<'a> = word.part(start, end);
            parts.push(Part { piece, kind });
        }
        parts
    }

    /// The length and kind of what `rest` starts with.
    fn next(&self, before: &str, rest: &str) -> (usize, Kind) {
        let starts_name: bool = !before.ends_with(is_in_name);
        let name: &str = &rest[..rest.len() - rest.trim_start_matches(is_in_name).len()];
        let nonterminal: usize = self.nonterminal(rest, starts_name);
        if starts_name && nonterminal < name.len() && self.is_name(name) {
            return (name.len(), Kind::Name);
        }
        if nonterminal > 0 {
            // `E'` with no rules is a slip, and not `E` before a terminal `'`.
            let after: &str = &rest[nonterminal..];
            let primes: usize = after.len() - after.trim_start_matches(PRIMES).len();
            let is_literal = |text: &&str| !text.contains(char::is_uppercase);
            return match primes == 0 || quoted(after).filter(is_literal).is_some() {
                true => (nonterminal, Kind::Nonterminal),
                false => (nonterminal + primes, Kind::Name),
            };
        }
        if let Some(text) = quoted(rest) {
            return (text.len(), Kind::Quoted);
        }
        if let Some(text) = Piece::bracketed_name(rest).filter(|it| it.len() > 3) {
            return (text.len(), Kind::Name);
        }
        if let Some(mark) = (EMPTY.iter().chain(&OPERATORS)).find(|it| rest.starts_with(**it)) {
            return (mark.len(), Kind::Mark);
        }
        let length: usize = rest.chars().next().map_or(1, char::len_utf8);
        let is_letter: bool = !name.is_empty();
        (length, if is_letter { Kind::Letters } else { Kind::Mark })
    }

    /// The length of the longest nonterminal at the start of `rest`, or 0. Only one such as `A`,
    /// `A'` or `A1` is looked for among other letters.
    fn nonterminal(&self, rest: &str, starts_name: bool) -> usize {
        for length in (1..=rest.len().min(MAX_NAME)).rev() {
            let Some((name, after)) = rest.split_at_checked(length) else {
                continue;
            };
            if self.nonterminals.contains(name) {
                let tail: Option<&str> = name.strip_prefix(char::is_uppercase);
                let is_letter: bool = tail.is_some_and(|it| !it.contains(char::is_alphabetic));
                let starts: bool = starts_name || !name.starts_with(is_in_name);
                let ends: bool = !after.starts_with(is_in_name) || !name.ends_with(is_in_name);
                if is_letter || (starts && ends) {
                    return length;
                }
            }
        }
        0
    }

    /// Whether it is a name such as `True`, `PLUS` or `a_b`, even if `T` or `S` has rules.
    fn is_name(&self, name: &str) -> bool {
        let capitals: usize = name.matches(char::is_uppercase).count();
        let lacks_rules = |it: &&str| !self.nonterminals.contains(it);
        let strangers: usize = name.matches(char::is_uppercase).filter(lacks_rules).count();
        let is_capitalised: bool = capitals == 1 && name.starts_with(char::is_uppercase);
        let has_digit: bool = name.contains(char::is_numeric);
        self.whole.contains(name)
            || (!has_digit && (strangers > 1 || name.contains('_')))
            || (!has_digit && is_capitalised && name.chars().count() > 3)
            || (strangers > 0 && is_usual(name))
    }
}

pub(super) fn is_usual(word: &str) -> bool {
    USUAL_WORDS
        .split(' ')
        .any(|it| it.eq_ignore_ascii_case(word))
}

fn is_in_name(character: char) -> bool {
    (character.is_alphanumeric() || character == '_') && !"εϵ".contains(character)
}

/// The quoted text at the start, with its quotes.
fn quoted(text: &str) -> Option<&str> {
    let quote: char = text.chars().next().filter(|it| "'\"".contains(*it))?;
    let first: usize = 1 + text[1..].chars().next()?.len_utf8();
    Some(&text[..=first + text[first..].find(quote)?])
}
