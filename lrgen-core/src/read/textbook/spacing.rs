//! Parts the rules into alternatives, and those into symbols, with or without spaces between them.
//!
//! Spaces are trusted unless some word runs a nonterminal or a `|` together with other text, as
//! `aSb` does. Only then are words parted, and each guess gets a warning.

use super::cut::{Cutter, Kind, Part, is_usual};
use super::doubt::{self, runs_together};
use super::line::{Layout, numbered};
use super::piece::Piece;
use super::{Alternative, Names};
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::{Gather, Push};
use crate::hash::Set;
use crate::read::problems::{MAX_WORDS, Problems, too_many_words};
use crate::read::typography::straight_quote;

/// More letters than this are more likely a word than as many terminals.
const MAX_LETTERS: usize = 3;

struct Spacer<'a, 'n> {
    cutter: Cutter<'a, 'n>,
    /// The terminals that stand alone, or between nonterminals and marks.
    known: Set<&'a str>,
    /// Whether nonterminals touch letters, as in `aSb`, so that terminals are single letters.
    is_lettered: bool,
    /// The words that have had their warning.
    doubted: Set<&'a str>,
    problems: &'n Problems,
}

/// The alternatives, with a word for each symbol.
pub(super) fn alternatives<'a>(
    layout: &Layout<'a>,
    nonterminals: &Names<'a>,
    problems: &Problems,
) -> Result<Vec<Alternative<'a>>, Diagnostic> {
    let mut spacer: Spacer<'a, '_> = Spacer {
        cutter: Cutter {
            nonterminals,
            whole: Set::default(),
        },
        known: Set::default(),
        is_lettered: false,
        doubted: Set::default(),
        problems,
    };
    for line in &layout.declarations {
        for word in line.words().skip(1) {
            spacer.keep_whole(word);
        }
    }
    let mut all: Vec<Alternative<'a>> = Vec::new();
    for line in &layout.rules {
        let first: Alternative<'a> = Alternative {
            number: line.number,
            head: line.head,
            opener: line.opener,
            words: Vec::new(),
        };
        let is_name = |name: &str| nonterminals.contains(name);
        first.part_at_bars(&line.body.words_and_names(&is_name), &mut all);
    }
    let is_tight: bool = spacer.is_tight(&all);
    if is_tight {
        all = spacer.part_at_inner_bars(all)?;
        spacer.survey(&all);
        spacer.part_words(&mut all)?;
    } else {
        all.iter().for_each(|it| spacer.doubt_kept_words(it));
    }
    doubt::about_layout(&all, is_tight, spacer.is_lettered, problems);
    Ok(all)
}

impl<'a> Alternative<'a> {
    /// Adds an alternative for each stretch of `words` between bars, starting with this one.
    fn part_at_bars(mut self, words: &[Piece<'a>], all: &mut Vec<Self>) {
        for &word in words {
            if word.text == "|" {
                let next: Self = Self {
                    number: None,
                    head: self.head,
                    opener: word.span,
                    words: Vec::new(),
                };
                all.push(std::mem::replace(&mut self, next));
            } else {
                self.words.push(word);
            }
        }
        all.push(self);
    }
}

impl<'a> Spacer<'a, '_> {
    fn keep_whole(&mut self, word: Piece<'a>) {
        let text: &str = word.unquoted().unwrap_or(word.text);
        self.cutter.whole.insert(text);
        self.known.insert(text);
    }

    fn runs_together(&self, word: Piece<'a>) -> bool {
        let has_rules = |name: &str| self.cutter.nonterminals.contains(name);
        word.unquoted().is_none() && !has_rules(word.text) && runs_together(word.text, &has_rules)
    }

    /// Whether some word runs together, or holds a nonterminal that would otherwise be unused.
    fn is_tight(&self, all: &[Alternative<'a>]) -> bool {
        let mut used: Set<&str> = self.cutter.whole.clone();
        used.extend(all.first().map(|it| it.head.text));
        for alternative in all {
            for word in &alternative.words {
                used.insert(word.text);
            }
        }
        let is_hidden =
            |it: &Part<'_>| it.kind == Kind::Nonterminal && !used.contains(it.piece.text);
        for alternative in all {
            for &word in &alternative.words {
                let parts: Vec<Part<'a>> = self.parts(word, alternative);
                if parts.len() > 1 && (self.runs_together(word) || parts.iter().any(is_hidden)) {
                    return true;
                }
            }
        }
        false
    }

    /// The parts of a word, or none if the word must stay as it is.
    fn parts(&self, word: Piece<'a>, alternative: &Alternative<'a>) -> Vec<Part<'a>> {
        let parts: Vec<Part<'a>> = self.cutter.cut(word);
        let has = |kind: Kind| parts.iter().any(|it| it.kind == kind);
        let is_spaced: bool = alternative.words.len() > 1
            && !has(Kind::Quoted)
            && (!(has(Kind::Nonterminal) && has(Kind::Mark)) || word.text.contains('-'))
            && !(self.runs_together(word) && (has(Kind::Mark) || !has(Kind::Letters)));
        // Each of these gets a message of its own, as a whole word.
        let is_odd = |it: &Part<'_>| {
            let is_stray = |it: char| it.is_control() || straight_quote(it).is_some();
            it.kind == Kind::Mark && it.piece.text.starts_with(is_stray)
        };
        let is_number: bool = numbered(word).is_some_and(|it| it.1.text.is_empty());
        let is_quoted: bool =
            word.unquoted().is_some() && parts.last().is_some_and(|it| it.kind != Kind::Quoted);
        match is_spaced || is_number || is_quoted || parts.iter().any(is_odd) {
            true => Vec::new(),
            false => parts,
        }
    }

    fn part_at_inner_bars(
        &self,
        old: Vec<Alternative<'a>>,
    ) -> Result<Vec<Alternative<'a>>, Diagnostic> {
        let mut all: Vec<Alternative<'a>> = Vec::new();
        for mut alternative in old {
            let written: Vec<Piece<'a>> = std::mem::take(&mut alternative.words);
            let mut words: Vec<Piece<'a>> = Vec::new();
            for &word in &written {
                // Between spaces, `|>` is an operator.
                let is_operand = |it: char| it.is_alphanumeric() || "()[]{}'\"".contains(it);
                let may_part: bool = written.len() == 1 || word.text.contains(is_operand);
                let mut start: usize = 0;
                for Part { piece, .. } in self.cutter.cut(word) {
                    if may_part && piece.text == "|" {
                        let bar: usize = piece.span.start() - word.span.start();
                        words.push_all([word.part(start, bar), piece]);
                        start = bar + 1;
                    }
                }
                words.push(word.after(start));
                check_count(all.len() + words.len() / 2, word.span)?;
            }
            words.retain(|it| !it.text.is_empty());
            alternative.part_at_bars(&words, &mut all);
        }
        Ok(all)
    }

    /// Gathers what the file shows for certain, to judge its other words by.
    fn survey(&mut self, all: &[Alternative<'a>]) {
        for alternative in all {
            for &word in &alternative.words {
                if let []
                | [
                    Part {
                        kind: Kind::Quoted, ..
                    },
                ] = self.parts(word, alternative)[..]
                {
                    self.keep_whole(word);
                }
            }
        }
        for alternative in all {
            for &word in &alternative.words {
                let parts: Vec<Part<'a>> = self.parts(word, alternative);
                if parts.len() == 1 || is_plainly_several(word, &parts) {
                    for part in &parts {
                        self.known.insert(part.piece.text);
                    }
                }
                let is_letter = |it: &Part<'_>| {
                    it.kind == Kind::Nonterminal
                        || (it.kind == Kind::Letters && !is_usual(it.piece.text))
                };
                self.is_lettered |= parts.windows(2).any(|it| it.iter().all(is_letter));
            }
        }
    }

    fn part_words(&mut self, all: &mut [Alternative<'a>]) -> Result<(), Diagnostic> {
        let mut count: usize = 0;
        for alternative in all {
            let mut symbols: Vec<Piece<'a>> = Vec::new();
            for &word in &alternative.words {
                match self.parts(word, alternative)[..] {
                    [] => symbols.push(word),
                    ref parts => self.part_word(word, parts, &mut symbols),
                }
                check_count(count + symbols.len(), word.span)?;
            }
            count += symbols.len();
            alternative.words = symbols;
        }
        Ok(())
    }

    fn part_word(&mut self, word: Piece<'a>, parts: &[Part<'a>], symbols: &mut Vec<Piece<'a>>) {
        self.problems.extend(doubt::about_repeat(parts));
        let first: usize = symbols.len();
        for &Part { piece, kind } in parts {
            let letters: Vec<Piece<'a>> = piece.characters();
            let is_open: bool = matches!(kind, Kind::Letters | Kind::Mark)
                && letters.len() > 1
                && piece.text != "%empty"
                && !self.cutter.whole.contains(piece.text);
            if !is_open {
                symbols.push(piece);
                continue;
            }
            let are_known: bool = letters.iter().all(|it| self.known.contains(it.text));
            let is_short: bool = letters.len() <= MAX_LETTERS;
            let (is_parted, is_sure) = if kind == Kind::Mark || is_usual(piece.text) {
                (false, !are_known && piece.text != "||")
            } else if self.is_lettered {
                (are_known || is_short, are_known)
            } else {
                (false, !are_known && !is_short)
            };
            if !is_sure {
                self.doubt(piece, &letters, is_parted);
            }
            match is_parted {
                true => symbols.extend_from_slice(&letters),
                false => symbols.push(piece),
            }
        }
        let are_known: bool = parts.iter().all(|it| self.known.contains(it.piece.text));
        if parts.len() > 1 && !are_known {
            self.doubt(word, &symbols[first..], true);
        }
    }

    /// With no other sign of missing spaces, `<a>+<b>` and `'a'|'b'` are each one terminal.
    fn doubt_kept_words(&mut self, alternative: &Alternative<'a>) {
        for &word in &alternative.words {
            if word.text.contains(['<', '\'', '"']) {
                let parts: Vec<Part<'a>> = self.parts(word, alternative);
                if parts.len() > 1 && is_plainly_several(word, &parts) {
                    let pieces: Vec<Piece<'a>> = parts.iter().gather_map(|it| it.piece);
                    self.doubt(word, &pieces, false);
                }
            }
        }
    }

    fn doubt(&mut self, word: Piece<'a>, symbols: &[Piece<'a>], is_parted: bool) {
        if self.doubted.insert(word.text) {
            self.problems
                .add(doubt::about_spaces(word, symbols, is_parted));
        }
    }
}

/// Whether it holds a nonterminal or an evident terminal, and is no name such as `if-stmt`.
fn is_plainly_several(word: Piece<'_>, parts: &[Part<'_>]) -> bool {
    let is_hyphenated: bool = parts.windows(3).any(|it| {
        let is_word = |it: &Part<'_>| it.kind == Kind::Letters && it.piece.text.len() > 1;
        it[1].piece.text == "-" && it.iter().any(is_word) && !word.text.contains(char::is_uppercase)
    });
    let is_symbol = |it: &Part<'_>| {
        matches!(it.kind, Kind::Nonterminal | Kind::Quoted) || is_usual(it.piece.text)
    };
    !is_hyphenated && parts.iter().any(is_symbol)
}

fn check_count(count: usize, span: Span) -> Result<(), Diagnostic> {
    match count > MAX_WORDS {
        true => Err(too_many_words(span)),
        false => Ok(()),
    }
}
