//! Problems in a grammar as data, and the one place that renders them.

mod decode;
#[cfg(feature = "study")]
mod fix;
mod render;
mod source;
mod span;
mod suggest;

pub(crate) use decode::MAX_FILE_SIZE;
pub use decode::SourceError;
#[cfg(feature = "study")]
pub use fix::{Fix, Rank, Step};
pub(crate) use source::Inclusion;
pub use source::{Location, Source, SourceFile};
pub use span::{FileId, Span};
pub(crate) use suggest::nearest;

/// Whether a problem stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// No parser is generated.
    Error,
    /// A parser is generated all the same.
    Warning,
}

/// A marked stretch of the grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// What is marked.
    pub span: Span,
    /// The text beside the mark, which may be empty.
    pub text: String,
}

/// One problem, with its places and what would mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// The headline.
    pub message: String,
    /// The places involved. The first is the main one.
    pub labels: Vec<Label>,
    /// Explanations, each of one or more lines.
    pub notes: Vec<String>,
    /// Things to try.
    pub hints: Vec<String>,
    /// Those of the hints that an editor can carry out, the best first.
    #[cfg(feature = "study")]
    pub fixes: Box<[Fix]>,
}

impl Diagnostic {
    /// An error with no place yet.
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            hints: Vec::new(),
            #[cfg(feature = "study")]
            fixes: Box::default(),
        }
    }

    /// A warning with no place yet.
    pub fn warning(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(message)
        }
    }

    /// Adds a place. The first one added is the main one.
    #[must_use]
    pub fn at(mut self, span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        self.labels.push(Label { span, text });
        self
    }

    /// Adds an explanation.
    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    /// Adds something to try.
    #[must_use]
    pub fn hint(mut self, text: impl Into<String>) -> Self {
        self.hints.push(text.into());
        self
    }

    /// Adds a hint that `meant` is to stand at `span`, or else the hint `otherwise`.
    #[must_use]
    #[cfg_attr(not(feature = "study"), expect(unused_variables))]
    pub(crate) fn suggest(mut self, span: Span, meant: Option<&str>, otherwise: &str) -> Self {
        #[cfg(feature = "study")]
        self.offer(meant.map(|it| Fix::replace(span, it.into())));
        self.hints.push(match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => otherwise.to_owned(),
        });
        self
    }

    /// Adds fixes after those that it has.
    #[cfg(feature = "study")]
    pub(crate) fn offer(&mut self, fixes: impl IntoIterator<Item = Fix>) {
        let earlier: Vec<Fix> = std::mem::take(&mut self.fixes).into();
        self.fixes = earlier.into_iter().chain(fixes).collect();
    }

    /// The main place, if there is one.
    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Whether any of these stops the build.
pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}
