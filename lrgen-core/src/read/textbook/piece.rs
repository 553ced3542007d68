//! Lines, and the words in them.

use crate::diagnostic::{Diagnostic, SourceFile, Span};
use crate::gather::{Gather, Push};
use crate::read::problems::{MAX_WORDS, too_many_words};
use crate::read::typography::is_odd_space;

/// The longest name, in bytes, that is found with no spaces around it, or with spaces in it.
pub(super) const MAX_NAME: usize = 64;

/// A piece of the source with no white space at its ends.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub(super) text: &'a str,
    pub(super) span: Span,
}

impl<'a> Piece<'a> {
    /// The trimmed bytes `start..end` of this piece.
    pub(super) fn part(self, start: usize, end: usize) -> Self {
        let rest = self.text[start..end].trim_start_matches(is_space);
        let start = self.span.start() + end - rest.len();
        let text = rest.trim_end_matches(is_space);
        let span = self.span.with_range(start..start + text.len());
        Self { text, span }
    }

    pub(super) fn after(self, start: usize) -> Self {
        self.part(start, self.text.len())
    }

    pub(super) fn words(mut self) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let end = self.text.find(is_space).unwrap_or(self.text.len());
            let word = self.part(0, end);
            self = self.after(end);
            (end > 0).then_some(word)
        })
    }

    /// The words, where a name such as `<digit sequence>` is not parted at its spaces.
    pub(super) fn words_and_names(self, is_name: &dyn Fn(&str) -> bool) -> Vec<Self> {
        let mut words: Vec<Self> = Vec::new();
        let (mut start, mut name_end) = (0, 0);
        for (index, character) in self.text.char_indices() {
            if let Some(name) = Self::bracketed_name(&self.text[index..]).filter(|it| is_name(it)) {
                name_end = index + name.len();
            } else if index >= name_end && is_space(character) {
                words.push_some((start < index).then(|| self.part(start, index)));
                start = index + character.len_utf8();
            }
        }
        words.push_some((start < self.text.len()).then(|| self.after(start)));
        words
    }

    pub(super) fn characters(self) -> Vec<Self> {
        let part = |(index, it): (usize, char)| self.part(index, index + it.len_utf8());
        self.text.char_indices().gather_map(part)
    }

    /// The name in angle brackets that `text` starts with, brackets included.
    pub(super) fn bracketed_name(text: &str) -> Option<&str> {
        let inside: &str = text.strip_prefix('<')?;
        let length: usize = inside
            .bytes()
            .take(MAX_NAME - 1)
            .position(|it| it == b'>')?;
        let is_plain = |it: char| it.is_alphanumeric() || "-_ ".contains(it);
        let is_name: bool =
            inside.starts_with(char::is_alphabetic) && inside[..length].chars().all(is_plain);
        is_name.then(|| &text[..length + 2])
    }

    pub(super) fn unquoted(self) -> Option<&'a str> {
        let inside = |quote| self.text.strip_prefix(quote)?.strip_suffix(quote);
        let text = inside('\'').or_else(|| inside('"'));
        text.filter(|text| !text.is_empty())
    }

    pub(super) fn error(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.span, "")
    }
}

/// The lines that are neither blank nor comments.
pub(super) fn lines(file: &SourceFile) -> Result<Vec<Piece<'_>>, Diagnostic> {
    let (mut start, mut word_count) = (0, 0);
    let mut lines = Vec::new();
    for text in file.text().split('\n') {
        let span = file.span(start..start + text.len());
        start = span.end() + 1;
        if text.is_empty() {
            continue;
        }
        let line = Piece { text, span }.after(0);
        if !line.text.is_empty() && !line.text.starts_with('#') {
            word_count += line.words().take(MAX_WORDS + 1).count();
            if word_count > MAX_WORDS {
                return Err(too_many_words(line.span));
            }
            lines.push(line);
        }
    }
    Ok(lines)
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || (character > '\x7f' && is_odd_space(character))
}
