//! `%pattern`, and writing out the names in a pattern.

use std::ops::Range;

use super::lexer_budget::{Budget, MAX_TEXT};
use super::scope::Scope;
use crate::diagnostic::{Diagnostic, Span};
use crate::hash::Map;
use crate::lexer::{Encoding, Extension, MAX_NESTING, Pattern, extensions};
use crate::read::lrgen::tree::{Declaration, Word};

enum Progress {
    Unread,
    Open,
    /// What stands for the name, unless it is faulty.
    Done(Option<String>),
}

pub(super) struct Patterns<'s, 'a> {
    scope: &'s Scope<'a>,
    /// The name and the pattern of each declaration.
    list: Vec<(Word<'a>, Word<'a>, Progress)>,
    by_name: Map<&'a str, usize>,
    depth: u32,
}

/// A pattern with its names written out.
struct Expanded {
    text: String,
    /// The pattern as written, without its quotes.
    place: Span,
    /// For each name, its bytes in `text` and in the pattern as written.
    names: Vec<(Range<usize>, Range<usize>)>,
}

impl Expanded {
    /// Where some bytes of the text were written. Those that a name stands for were written as that.
    fn locate(&self, range: Range<usize>) -> Span {
        let (mut start, mut end) = (range.start, range.end);
        for (long, short) in &self.names {
            let moved = |offset: usize, inside: usize| match offset.checked_sub(long.end) {
                Some(beyond) => short.end + beyond,
                None => inside,
            };
            if range.start >= long.start {
                start = moved(range.start, short.start);
            }
            if range.end > long.start {
                end = moved(range.end, short.end);
            }
        }
        let offset: usize = self.place.start();
        self.place.with_range(offset + start..offset + end)
    }

    /// With its quotes, so that an empty pattern has something to point at.
    fn whole(&self) -> Span {
        (self.place).with_range(self.place.start() - 1..self.place.end() + 1)
    }
}

impl<'s, 'a> Patterns<'s, 'a> {
    /// Reads and checks each `%pattern`, whether or not it is used.
    pub(super) fn declare(scope: &'s Scope<'a>, budget: &mut Budget) -> Self {
        let mut patterns: Self = Self {
            scope,
            list: Vec::new(),
            by_name: Map::default(),
            depth: 0,
        };
        for declaration in &scope.file.declarations {
            if let Declaration::Pattern(name, pattern) = *declaration {
                let index: usize = patterns.list.len();
                let first: usize = *patterns.by_name.entry(name.text).or_insert(index);
                if first != index {
                    let message: String = format!("the pattern `{}` is declared twice", name.text);
                    (scope.problems).repeated(name.span, patterns.list[first].0.span, message);
                }
                patterns.list.push((name, pattern, Progress::Unread));
            }
        }
        for index in 0..patterns.list.len() {
            patterns.read(index, budget);
        }
        patterns
    }

    /// The pattern of a token or a `%skip`, or `None` after an error.
    pub(super) fn pattern(&mut self, word: Word<'a>, budget: &mut Budget) -> Option<Pattern> {
        let expanded: Expanded = self.expand(word, budget)?;
        let encoding: Encoding = self.scope.file.encoding();
        let pattern = Pattern::read(&expanded.text, &|it| expanded.locate(it), encoding);
        self.reported(pattern.and_then(|it| it.for_lexeme(expanded.whole(), encoding)))
    }

    fn reported(&self, pattern: Result<Pattern, Diagnostic>) -> Option<Pattern> {
        pattern.map_err(|it| self.scope.problems.add(it)).ok()
    }

    fn read(&mut self, index: usize, budget: &mut Budget) {
        let (_, word, Progress::Unread) = self.list[index] else {
            return;
        };
        self.list[index].2 = Progress::Open;
        self.depth += 1;
        let expanded: Option<Expanded> = self.expand(word, budget);
        self.depth -= 1;
        let group: Option<String> = expanded.and_then(|it| {
            self.reported(Pattern::read(
                &it.text,
                &|range| it.locate(range),
                self.scope.file.encoding(),
            ))?;
            // Its spaces mean what they did, and a comment at its end must not hide the bracket.
            let end: &str = if extensions(&it.text).1 { "\n" } else { "" };
            Some(format!("(?-x:{}{end})", it.text))
        });
        self.list[index].2 = Progress::Done(group);
    }

    fn expand(&mut self, word: Word<'a>, budget: &mut Budget) -> Option<Expanded> {
        let hashes: usize = (word.span.range().len() - word.text.len() - 3) / 2;
        let start: usize = word.span.start() + 2 + hashes;
        let place: Span = word.span.with_range(start..start + word.text.len());
        let (mut text, mut names) = (String::new(), Vec::new());
        let (mut copied, mut is_sound): (usize, bool) = (0, true);
        for extension in extensions(word.text).0 {
            let Extension::Reference(range) = extension else {
                continue;
            };
            text += &word.text[copied..range.start];
            copied = range.end;
            let (from, span) = (
                text.len(),
                place.with_range(start + range.start..start + range.end),
            );
            match self.group(&word.text[range.clone()], span, budget) {
                // The budget refuses it anyway.
                Some(_) if from > MAX_TEXT => {}
                Some(group) => text += group,
                None => is_sound = false,
            }
            names.push((from..text.len(), range));
        }
        text += &word.text[copied..];
        let is_admitted: bool = budget.admits(
            self.scope.problems,
            Word {
                text: &text,
                ..word
            },
        );
        (is_admitted && is_sound).then_some(Expanded { text, place, names })
    }

    /// What `reference`, which stands at `span`, is to be replaced with.
    fn group(&mut self, reference: &str, span: Span, budget: &mut Budget) -> Option<&str> {
        let problems = self.scope.problems;
        let Some(name) = reference[3..].strip_suffix(')').filter(|it| !it.is_empty()) else {
            let message: &str = "invalid pattern: expected a name and `)` after `(?&`";
            problems.error(span, message, "a `%pattern` is used as `(?&NAME)`");
            return None;
        };
        let Some(&index) = self.by_name.get(name) else {
            if !self.scope.file.excuses(name) && !problems.is_full() {
                let otherwise: String = format!(r#"declare it, as in `%pattern {name} r"…"`"#);
                let names = self.list.iter().map(|it| it.0.text);
                let error: Diagnostic =
                    Diagnostic::error(format!("unknown pattern `{name}`")).at(span, "");
                let place: Span = span.with_range(span.start() + 3..span.end() - 1);
                problems.add(error.suggest(place, problems.nearest(name, names), &otherwise));
            }
            return None;
        };
        if self.depth > MAX_NESTING {
            let message: String = format!("patterns nest more than {MAX_NESTING} deep, the limit");
            problems.error(span, message, "write some of them out");
            return None;
        }
        self.read(index, budget);
        let (declared, _, progress) = &self.list[index];
        let Progress::Done(group) = progress else {
            let error: Diagnostic = Diagnostic::error(format!("the pattern `{name}` uses itself"))
                .at(span, "")
                .at(declared.span, "while this is being written out");
            problems.add(error.hint("a pattern cannot nest; use a repeat, a rule or a `%mode`"));
            return None;
        };
        group.as_deref().filter(|_| !budget.is_exceeded())
    }
}
