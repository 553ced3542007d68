//! Literals and regular expressions, checked.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, parse::ParserBuilder};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::assertions::{self, NOT_AHEAD};
use super::extensions::{self, Extension};
use super::{Encoding, bytes};
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Gather;

/// How deep groups, classes and repeats may nest in one pattern.
pub(crate) const MAX_NESTING: u32 = 100;

const SYNTAX: &str = "patterns use the `regex` crate's syntax";

/// The set of texts that a lexeme matches. It never holds the empty text.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(super) hir: Hir,
    /// A literal beats a pattern on a tie.
    pub(super) is_literal: bool,
    /// Whether it has `(?=…)` or `(?!…)`.
    pub(super) looks_ahead: bool,
}

impl Pattern {
    /// Matches `text`, which must not be empty.
    pub(crate) fn literal(text: &str, case_insensitive: bool, encoding: Encoding) -> Self {
        let any_case = |character: char| {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            Hir::class(Class::Unicode(class))
        };
        let hir = if encoding == Encoding::Bytes {
            bytes::literal(&bytes::literal_bytes(text), case_insensitive)
        } else if case_insensitive {
            Hir::concat(text.chars().gather_map(any_case))
        } else {
            Hir::literal(text.as_bytes())
        };
        Self {
            hir,
            is_literal: true,
            looks_ahead: false,
        }
    }

    /// Reads a lexeme's regular expression, which has no names in it and starts where `place` does.
    pub(crate) fn regex(text: &str, place: Span, encoding: Encoding) -> Result<Self, Diagnostic> {
        let offset: usize = place.start();
        let locate = |it: Range<usize>| place.with_range(offset + it.start..offset + it.end);
        Self::read(text, &locate, encoding)?.for_lexeme(locate(0..text.len()), encoding)
    }

    /// Reads a regular expression that may be only part of a lexeme's. `locate` says where some bytes of
    /// it were written.
    pub(crate) fn read(
        text: &str,
        locate: &dyn Fn(Range<usize>) -> Span,
        encoding: Encoding,
    ) -> Result<Self, Diagnostic> {
        let invalid = |problem: String, span: &ast::Span, hint: &'static str| {
            Diagnostic::error(format!("invalid pattern: {problem}"))
                .at(locate(span.start.offset..span.end.offset), "")
                .hint(hint)
        };
        let mut plain: String = text.into();
        let mut looks_ahead: bool = false;
        for extension in extensions::find(text).0 {
            if let Extension::LookAhead(at) = extension {
                plain.replace_range(at + 2..at + 3, ":");
                looks_ahead = true;
            }
        }
        let mut parser = ParserBuilder::new().nest_limit(MAX_NESTING).build();
        let mut ast: Ast = parser.parse(&plain).map_err(|it| {
            let problem: String = match it.kind() {
                ast::ErrorKind::UnsupportedLookAround => "look-behind is not supported".into(),
                other => other.to_string(),
            };
            invalid(problem, it.span(), cure(it.kind()))
        })?;
        assertions::mark(&mut ast, text).map_err(|(range, message, hint)| {
            Diagnostic::error(message).at(locate(range), "").hint(hint)
        })?;
        let is_text: bool = encoding == Encoding::Utf8;
        let mut translator = TranslatorBuilder::new()
            .unicode(is_text)
            .utf8(is_text)
            .build();
        let hir: Hir = (translator.translate(&plain, &ast))
            .map_err(|it| invalid(it.kind().to_string(), it.span(), class_cure(it.kind())))?;
        Ok(Self {
            hir,
            is_literal: false,
            looks_ahead,
        })
    }

    /// Makes what was [`read`](Self::read) at `whole` the pattern of a lexeme.
    pub(crate) fn for_lexeme(
        mut self,
        whole: Span,
        encoding: Encoding,
    ) -> Result<Self, Diagnostic> {
        if matches_empty(&self.hir) {
            return Err(Diagnostic::error("this pattern matches the empty string")
                .at(whole, "the lexer would never get past it")
                .hint("make it match at least one character, as with `+` in place of `*`"));
        }
        if encoding == Encoding::Bytes {
            if self.hir.properties().look_set().contains_word_unicode() {
                return Err(
                    Diagnostic::error(r"under `%bytes`, `\b` cannot be Unicode's")
                        .at(
                            whole,
                            "the lexer knows only the last byte before a boundary",
                        )
                        .hint(r"write `(?-u:\b)` for ASCII's, or `(?u:(?!\w))` after a word"),
                );
            }
            self.hir = bytes::over_bytes(&self.hir);
        }
        Ok(self)
    }

    /// Whether it has a lazy repeat, and so ends where the `regex` crate's match would.
    pub(super) fn is_lazy(&self) -> bool {
        fn has_lazy_repeat(hir: &Hir) -> bool {
            match hir.kind() {
                HirKind::Repetition(repeat) if !repeat.greedy => true,
                HirKind::Capture(group) if group.index >= NOT_AHEAD => false,
                other => other.subs().iter().any(has_lazy_repeat),
            }
        }
        has_lazy_repeat(&self.hir)
    }
}

/// `minimum_len` cannot tell, since it has no answer once any part of a pattern matches nothing.
fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repeat) => repeat.min == 0 || matches_empty(&repeat.sub),
        HirKind::Capture(group) => group.index >= NOT_AHEAD || matches_empty(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}

fn class_cure(kind: &hir::ErrorKind) -> &'static str {
    match kind {
        hir::ErrorKind::UnicodeNotAllowed => {
            "Unicode is off here, as it is under `%bytes`; `(?u)` turns it on"
        }
        _ => r"a pattern matches characters, and its classes are Unicode's: `\p{L}`, `\p{Greek}`",
    }
}

fn cure(kind: &ast::ErrorKind) -> &'static str {
    use ast::ErrorKind::*;
    match kind {
        GroupUnclosed => r"add its `)`, or write `\(` for the character",
        GroupUnopened => r"add its `(`, or write `\)` for the character",
        ClassUnclosed => r"add its `]`, or write `\[` for the character",
        ClassRangeInvalid | ClassRangeLiteral => r"write `\-` for the character `-`",
        RepetitionMissing | RepetitionCountUnclosed | RepetitionCountDecimalEmpty => {
            r"write `\*`, `\+`, `\?` or `\{` for the character"
        }
        EscapeUnrecognized => r"remove the backslash, or write `\\` to match one",
        UnsupportedLookAround => "only `^` looks at the text before; use a `%mode` or `%soft`",
        UnsupportedBackreference => {
            "match the token's start, and let a `more { … }` block find its end"
        }
        NestLimitExceeded(_) => "this is the limit for a pattern; split it into several",
        _ => SYNTAX,
    }
}
