//! Literals and regular expressions, checked.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::{ParserBuilder, ast};

use super::{Encoding, bytes};
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Gather;

/// How deep groups, classes and repeats may nest in one pattern.
const MAX_NESTING: u32 = 100;

const SYNTAX: &str = "patterns use the `regex` crate's syntax";

/// The set of texts that a lexeme matches. It never holds the empty text.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(super) hir: Hir,
    /// A literal beats a pattern on a tie.
    pub(super) is_literal: bool,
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
            Hir::concat(text.chars().map(any_case).gather())
        } else {
            Hir::literal(text.as_bytes())
        };
        Self {
            hir,
            is_literal: true,
        }
    }

    /// Reads the regular expression `text`, which starts where `place` does.
    pub(crate) fn regex(text: &str, place: Span, encoding: Encoding) -> Result<Self, Diagnostic> {
        let offset: usize = place.start();
        // With its quotes, so that an empty pattern has something to point at.
        let whole = place.with_range(offset.saturating_sub(1)..offset + text.len() + 1);
        let is_text: bool = encoding == Encoding::Utf8;
        let mut parser = ParserBuilder::new()
            .nest_limit(MAX_NESTING)
            .unicode(is_text)
            .utf8(is_text)
            .build();
        let hir = parser
            .parse(text)
            .map_err(|error| syntax_error(&error, offset, whole))?;
        if !hir.properties().look_set().is_empty() {
            return Err(Diagnostic::error("a pattern cannot test what surrounds it")
                .at(whole, r"this has an anchor or a boundary: `^`, `$` or `\b`")
                .note("a pattern always matches from the token's start, and as far as it can")
                .hint(r"leave the assertion out, or write `\^` or `\$` for the character"));
        }
        if matches_empty(&hir) {
            return Err(Diagnostic::error("this pattern matches the empty string")
                .at(whole, "the lexer would never get past it")
                .hint("make it match at least one character, as with `+` in place of `*`"));
        }
        Ok(Self {
            hir: if is_text {
                hir
            } else {
                bytes::over_bytes(&hir)
            },
            is_literal: false,
        })
    }

    /// Whether it has a lazy repeat, and so ends where the `regex` crate's match would.
    pub(super) fn is_lazy(&self) -> bool {
        fn has_lazy_repeat(hir: &Hir) -> bool {
            matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy)
                || hir.kind().subs().iter().any(has_lazy_repeat)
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
        HirKind::Capture(group) => matches_empty(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}

fn syntax_error(error: &regex_syntax::Error, offset: usize, whole: Span) -> Diagnostic {
    let inside =
        |span: &ast::Span| whole.with_range(offset + span.start.offset..offset + span.end.offset);
    let (problem, span, hint) = match error {
        regex_syntax::Error::Parse(error) => {
            let kind = error.kind();
            (kind.to_string(), inside(error.span()), cure(kind))
        }
        regex_syntax::Error::Translate(error) => {
            let hint = match error.kind() {
                regex_syntax::hir::ErrorKind::UnicodeNotAllowed => {
                    "Unicode is off here, as it is under `%bytes`; `(?u)` turns it on"
                }
                _ => {
                    r"a pattern matches characters, and its classes are Unicode's: `\p{L}`, `\p{Greek}`"
                }
            };
            (error.kind().to_string(), inside(error.span()), hint)
        }
        other => (other.to_string(), whole, SYNTAX),
    };
    Diagnostic::error(format!("invalid pattern: {problem}"))
        .at(span, "")
        .hint(hint)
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
        UnsupportedLookAround | UnsupportedBackreference => {
            "match the token's start, and let a `more { … }` block find its end"
        }
        NestLimitExceeded(_) => "this is the limit for a pattern; split it into several",
        _ => SYNTAX,
    }
}
