//! Guesses about Rust code that has no end.

use super::cursor::starts_name;
use crate::diagnostic::{Diagnostic, Span};

/// Where the grammar seems to go on after code that has no end.
pub(super) fn likely_end(text: &str, from: usize, in_rules: bool) -> usize {
    let mut line_ends = text[from..].match_indices('\n').map(|(at, _)| from + at);
    let resumes = |&end: &usize| {
        let line = text[end + 1..].trim_start_matches([' ', '\t']);
        line.starts_with('%')
            || (in_rules
                && (line.starts_with(['|', ';']) || text[end + 1..].starts_with(starts_name)))
    };
    line_ends.find(resumes).unwrap_or(text.len())
}

/// The first brace whose closer starts a line with less indentation than its own line has, which
/// suggests that the closer was meant for an outer one. `pairs` are in the order of their closers.
pub(super) fn misaligned(text: &str, pairs: &[Span]) -> Option<usize> {
    let line_before = |at: usize| text[..at].rsplit('\n').next().unwrap_or_default();
    let is_blank = |it: char| it == ' ' || it == '\t';
    let closes_outer = |pair: &&Span| {
        let indented = &text[..pair.end() - 1];
        let above = indented.trim_end_matches(is_blank);
        above.ends_with('\n') && {
            let opening = line_before(pair.start());
            indented.len() - above.len()
                < opening.len() - opening.trim_start_matches(is_blank).len()
        }
    };
    pairs.iter().find(closes_outer).map(|pair| pair.start())
}

pub(super) fn unclosed(text: &str, span: Span) -> Diagnostic {
    let opener = &text[span.range()];
    let closer = match opener {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        _ => "%}",
    };
    Diagnostic::error(format!("this `{opener}` is never closed"))
        .at(span, "")
        .hint(format!("add a `{closer}` where it should end"))
}
