//! The pieces of the user's code, and the macro pattern that takes each.

use lrgen_core::diagnostic::{Source, SourceFile, Span};
use lrgen_core::gather::Gather;

/// A stretch of a piece.
pub(super) struct Run {
    /// What it stands for in the grammar.
    pub(super) origin: Span,
    /// What is written in its place, unless it is copied.
    pub(super) replacement: Option<String>,
}

impl Run {
    pub(super) fn copy(origin: Span) -> Self {
        let replacement: Option<String> = None;
        Self {
            origin,
            replacement,
        }
    }

    pub(super) fn replace(origin: Span, text: impl Into<String>) -> Self {
        let replacement: Option<String> = Some(text.into());
        Self {
            origin,
            replacement,
        }
    }
}

pub(super) struct Piece {
    pub(super) span: Span,
    /// What goes to the left of the span, on its first line.
    pub(super) lead: Vec<Run>,
    pub(super) runs: Vec<Run>,
    /// The part of the macro's pattern that matches both.
    pub(super) matcher: String,
}

/// What an included file has of the generated code.
#[derive(Default)]
pub(super) struct Share {
    /// The code around its pieces.
    pub(super) body: String,
    /// The name of its companion, if it has one.
    pub(super) companion: Option<String>,
}

pub(crate) struct Pieces<'a> {
    pub(crate) source: &'a Source,
    pub(super) list: Vec<Piece>,
    /// The items that come before every piece and `%include` of their file, and so can stand outside the macro.
    pub(super) leading_items: Vec<Span>,
    metavariables: usize,
    /// What the names of the companions start with, or `None` if all goes into one file.
    pub(super) stem: Option<&'a str>,
    /// By file.
    pub(super) shares: Vec<Share>,
    /// The pieces that the entry points need, whichever file they are in.
    pub(super) shared: Vec<Span>,
}

impl<'a> Pieces<'a> {
    pub(crate) fn new(source: &'a Source, stem: Option<&'a str>) -> Self {
        Self {
            source,
            list: Vec::new(),
            leading_items: Vec::new(),
            metavariables: 0,
            stem,
            shares: source.files().iter().gather_map(|_| Share::default()),
            shared: Vec::new(),
        }
    }

    /// Adds a new metavariable of this kind to `matcher`, and gives what stands for it in the macro.
    ///
    /// The whole pattern is a repetition that matches once. rustc keeps the place of a token that is
    /// used twice only if it is written out as a repetition.
    pub(super) fn bind(&mut self, matcher: &mut String, kind: &str) -> String {
        self.metavariables += 1;
        let name: String = format!("$m{}", self.metavariables);
        matcher.extend([&name, ":", kind, " "]);
        format!("$({name})*")
    }

    /// Adds the code at `span` in braces. `matcher` matches what is inside them.
    pub(super) fn add_braced(&mut self, span: Span, matcher: &str) {
        self.list.push(Piece {
            span,
            lead: vec![Run::replace(span.before(), "{")],
            runs: vec![Run::copy(span), Run::replace(span.after(), "}")],
            matcher: format!("{{{matcher}}}"),
        });
    }

    /// Adds any tokens, and gives what stands for them in the macro.
    pub(super) fn add_tokens(&mut self, span: Span) -> String {
        let mut matcher: String = String::new();
        let name: String = self.bind(&mut matcher, "tt");
        self.add_braced(span, &format!("$({matcher})*"));
        format!("$({name})*")
    }

    /// Adds a type in its angle brackets, and gives what stands for it in the macro.
    pub(super) fn add_type(&mut self, span: Span) -> String {
        let mut matcher: String = "<".into();
        let name: String = self.bind(&mut matcher, "ty");
        let inside: Span = span.with_range(span.start() + 1..span.end());
        let opener: &str = if self.source.slice(inside).starts_with('<') {
            "< "
        } else {
            "<"
        };
        self.list.push(Piece {
            span,
            lead: Vec::new(),
            runs: vec![Run::replace(span.before(), opener), Run::copy(inside)],
            matcher: matcher + ">",
        });
        name
    }

    /// Adds a name of ours at `place`, so that what rustc says about it is said there.
    pub(crate) fn add_name(&mut self, place: Span, name: &str) -> String {
        let mut matcher: String = String::new();
        let metavariable: String = self.bind(&mut matcher, "tt");
        self.list.push(Piece {
            span: place.before(),
            lead: vec![Run::replace(place, name)],
            runs: Vec::new(),
            matcher,
        });
        metavariable
    }

    /// The same for any tokens.
    pub(super) fn add_aside(&mut self, place: Span, tokens: &str) -> String {
        let mut matcher: String = "{$(".into();
        let name: String = self.bind(&mut matcher, "tt");
        self.list.push(Piece {
            span: place.before(),
            lead: vec![Run::replace(place, format!("{{{tokens}}}"))],
            runs: Vec::new(),
            matcher: matcher + ")*}",
        });
        format!("$({name})*")
    }

    /// Adds the inside of a `%code`, once all other pieces are there. Gives what stands for it in the
    /// macro.
    pub(crate) fn add_items(&mut self, span: Span) -> String {
        let precedes = |other: Span| other.file() != span.file() || span < other;
        let mut includes = self
            .source
            .files()
            .iter()
            .filter_map(SourceFile::included_at);
        if (span.is_in_root() || self.stem.is_some())
            && self.list.iter().all(|it| precedes(it.span))
            && includes.all(precedes)
        {
            self.leading_items.push(span);
            return String::new();
        }
        self.add_tokens(span)
    }
}
