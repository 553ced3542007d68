//! Code with stand-ins for its `$` and `@`, so that it can be read as Rust.

use std::ops::Range;

use lrgen_core::diagnostic::{Source, Span};
use proc_macro2::TokenTree;

/// Each reference has the form that it has in the parser: a value is a name and a span is a method
/// call, and neither joins the token beside it.
pub(super) struct PlainRust {
    span: Span,
    references: Vec<Span>,
    pub(super) text: String,
    /// Where each reference's stand-in is in `text`.
    stand_ins: Vec<Range<usize>>,
}

impl PlainRust {
    pub(super) fn new(source: &Source, span: Span, references: Vec<Span>) -> Self {
        let mut text: String = String::new();
        let mut stand_ins: Vec<Range<usize>> = Vec::new();
        let mut copied: Span = span.before();
        for &reference in &references {
            text += source.slice(copied.gap_to(reference));
            let start: usize = text.len();
            let is_span: bool = source.slice(reference).starts_with('@');
            text += if is_span { " a.a() " } else { " a " };
            stand_ins.push(start..text.len());
            copied = reference;
        }
        text += source.slice(copied.gap_to(span.after()));
        Self {
            span,
            references,
            text,
            stand_ins,
        }
    }

    /// The index of the reference that a token stands for.
    pub(super) fn reference_at(&self, token: &TokenTree) -> Option<usize> {
        let start: usize = token.span().byte_range().start;
        self.stand_ins
            .binary_search_by_key(&start, |it| it.start + 1)
            .ok()
    }

    /// Where an offset in `text` is in the grammar: a point, or the reference that it falls in.
    pub(super) fn in_grammar(&self, offset: usize) -> Span {
        let begun = self.stand_ins.partition_point(|it| it.start < offset);
        let point = match begun.checked_sub(1) {
            None => self.span.start() + offset,
            Some(last) => {
                let reference = self.references[last];
                match offset.checked_sub(self.stand_ins[last].end) {
                    Some(beyond) => reference.end() + beyond,
                    None => return reference,
                }
            }
        };
        let point = point.min(self.span.end());
        self.span.with_range(point..point)
    }

    /// Where a token is in the grammar. syn has no place for the end of its input.
    pub(super) fn place(&self, span: proc_macro2::Span) -> Span {
        match span.byte_range() {
            range if range.is_empty() || range.end > self.text.len() => {
                self.in_grammar(self.text.trim_end().len()).after()
            }
            range => self.in_grammar(range.start).to(self.in_grammar(range.end)),
        }
    }
}
