//! The way back from a translated grammar to the file that the user wrote.

use lrgen_core::diagnostic::{Diagnostic, Source, Span};

/// By default there is no translation, and every place is the user's own.
#[derive(Clone, Default)]
pub struct Origin {
    original: Option<Source>,
    /// From each offset on, the translation comes from that place in the original.
    links: Vec<(usize, Span)>,
    /// How the translation's language may differ.
    pub warnings: Vec<Diagnostic>,
    /// What needs a hand before its Rust does what the original's did.
    pub chores: Vec<Diagnostic>,
}

impl Origin {
    pub fn new(
        original: Source,
        links: Vec<(usize, Span)>,
        warnings: Vec<Diagnostic>,
        chores: Vec<Diagnostic>,
    ) -> Self {
        Self {
            original: Some(original),
            links,
            warnings,
            chores,
        }
    }

    pub fn is_translated(&self) -> bool {
        self.original.is_some()
    }

    /// What the user wrote, if `read` is what lrgen has read.
    pub fn source<'a>(&'a self, read: &'a Source) -> &'a Source {
        self.original.as_ref().unwrap_or(read)
    }

    pub fn span(&self, span: Span) -> Span {
        let Some(original) = &self.original else {
            return span;
        };
        let place = |offset: usize| {
            let earlier: &[(usize, Span)] =
                &self.links[..self.links.partition_point(|it| it.0 <= offset)];
            earlier.last().map_or(original.start(), |it| it.1)
        };
        let (first, last) = (
            place(span.start()),
            place(span.end().saturating_sub(1).max(span.start())),
        );
        match span.end() {
            0 => original.start(),
            _ if first.start() <= last.start() => first.to(last),
            _ => first,
        }
    }

    /// A diagnostic about `read`, at the places that the user wrote.
    pub fn place(&self, mut diagnostic: Diagnostic, read: &Source) -> Diagnostic {
        let Some(original) = &self.original else {
            return diagnostic;
        };
        diagnostic.fixes = Box::default();
        for label in &mut diagnostic.labels {
            label.span = self.span(label.span);
        }
        for hint in &mut diagnostic.hints {
            let mut pieces = hint.split("line ");
            let mut placed: String = pieces.next().unwrap_or_default().to_owned();
            for piece in pieces {
                let rest: &str = piece.trim_start_matches(|it: char| it.is_ascii_digit());
                let line: Option<usize> = piece[..piece.len() - rest.len()].parse().ok();
                placed += &match line.and_then(|it| last_of_line(read, it)) {
                    Some(span) => format!("{}{rest}", original.spell_line(self.span(span))),
                    None => format!("line {piece}"),
                };
            }
            *hint = placed;
        }
        match diagnostic.hints.iter().any(|it| it.contains("`%")) {
            true => diagnostic
                .note("directives that start with `%` are for the .g that `lrgen import` writes"),
            false => diagnostic,
        }
    }

    pub fn place_all(&self, diagnostics: Vec<Diagnostic>, read: &Source) -> Vec<Diagnostic> {
        diagnostics
            .into_iter()
            .map(|it| self.place(it, read))
            .collect()
    }
}

/// The last byte of a line.
fn last_of_line(source: &Source, line: usize) -> Option<Span> {
    let (end, _) = source
        .root()
        .text()
        .match_indices('\n')
        .nth(line.checked_sub(1)?)?;
    Some(source.root().span(end.checked_sub(1)?..end))
}
