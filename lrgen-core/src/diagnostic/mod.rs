//! Problems in a grammar as data, and the one place that renders them.

mod decode;
mod render;
mod source;
mod span;
mod suggest;

pub(crate) use decode::MAX_FILE_SIZE;
pub use decode::SourceError;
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
