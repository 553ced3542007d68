//! The diagnostics of one reading.

use std::cell::RefCell;

use crate::diagnostic::{Diagnostic, Span, nearest};
use crate::hash::Set;
use crate::order::Order;

/// How many names, literals, blocks and marks a grammar may have, in all its files.
pub(super) const MAX_WORDS: usize = 1_000_000;

const MAX_ERRORS: usize = 100;
const MAX_WARNINGS: usize = 1000;

/// How many names are compared in search of those that were meant, over the whole file.
const MAX_COMPARISONS: usize = 500_000;

/// A bounded list without repeats, which every stage adds to.
#[derive(Default)]
pub(super) struct Problems(RefCell<State>);

#[derive(Default)]
struct State {
    list: Vec<Diagnostic>,
    seen: Set<(Option<Span>, String)>,
    errors: usize,
    warnings: usize,
    comparisons: usize,
}

impl Problems {
    pub(super) fn add(&self, diagnostic: Diagnostic) {
        let state = &mut *self.0.borrow_mut();
        let (count, limit) = if diagnostic.is_error() {
            (&mut state.errors, MAX_ERRORS)
        } else {
            (&mut state.warnings, MAX_WARNINGS)
        };
        if *count <= limit
            && state
                .seen
                .insert((diagnostic.span(), diagnostic.message.clone()))
        {
            *count += 1;
            if *count <= limit {
                state.list.push(diagnostic);
            }
        }
    }

    pub(super) fn extend(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        diagnostics.into_iter().for_each(|it| self.add(it));
    }

    /// Adds an error with one place and one hint.
    pub(super) fn error(&self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.add(Diagnostic::error(message).at(span, "").hint(hint));
    }

    /// Adds an error about the name at `span`, which may be a slip for `meant`.
    pub(super) fn unknown(
        &self,
        span: Span,
        message: String,
        meant: Option<&str>,
        otherwise: &str,
    ) {
        let error: Diagnostic = Diagnostic::error(message).at(span, "");
        self.add(error.suggest(span, meant, otherwise));
    }

    /// Adds a warning with one place and one hint.
    pub(super) fn warning(&self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.add(Diagnostic::warning(message).at(span, "").hint(hint));
    }

    /// Adds an error about something that `first` has settled already.
    pub(super) fn repeated(&self, span: Span, first: Span, message: impl Into<String>) {
        let error = Diagnostic::error(message).at(span, "");
        self.add(error.at(first, "first here").hint("keep one of them"));
    }

    /// The candidate that `name` is probably a slip for.
    pub(super) fn nearest<'a>(
        &self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        let comparisons = &mut self.0.borrow_mut().comparisons;
        let affordable = candidates.into_iter().take_while(|_| {
            *comparisons += 1;
            *comparisons < MAX_COMPARISONS
        });
        nearest(name, affordable)
    }

    /// A hint that names the nearest candidate, or else `otherwise`.
    pub(super) fn suggest<'a>(
        &self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        otherwise: &str,
    ) -> String {
        match self.nearest(name, candidates) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => otherwise.to_owned(),
        }
    }

    pub(super) fn has_errors(&self) -> bool {
        self.0.borrow().errors > 0
    }

    /// Whether further errors would be dropped, so that there is no point in reading on.
    pub(super) fn is_full(&self) -> bool {
        self.0.borrow().errors > MAX_ERRORS
    }

    /// Leaves this empty.
    #[cfg(feature = "study")]
    pub(super) fn take(&self) -> Self {
        Self(RefCell::new(self.0.take()))
    }

    /// The diagnostics in the order of their places.
    pub(super) fn into_sorted(self) -> Vec<Diagnostic> {
        let mut state = self.0.into_inner();
        state.list.order_by_key(|it| it.span().map(Span::before));
        if state.warnings > MAX_WARNINGS {
            let message = format!("only the first {MAX_WARNINGS} warnings are reported");
            state.list.push(Diagnostic::warning(message));
        }
        if state.errors > MAX_ERRORS {
            let message = format!("stopped after {MAX_ERRORS} errors");
            let hint =
                "check that this is a grammar, in the notation that its extension stands for";
            state.list.push(Diagnostic::error(message).hint(hint));
        }
        state.list
    }
}

/// `1 symbol` or `3 symbols`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The refusal of the word at `span`, which is the first past [`MAX_WORDS`].
pub(super) fn too_many_words(span: Span) -> Diagnostic {
    let message = format!("the grammar has more than {MAX_WORDS} words and marks, the limit");
    Diagnostic::error(message)
        .at(span, "")
        .hint("split it into several grammars")
}
