//! Escapes from `\x80` to `\xff` in literals, which need `%bytes`.

use super::scope::Scope;
use crate::diagnostic::Span;
use crate::lexer::bytes::as_raw_byte;

pub(super) fn check(scope: &Scope) {
    for word in &scope.file.raw_literals {
        let escapes: Vec<Span> = escapes(scope.source.slice(word.span), word.span);
        let stand_ins: usize = word.text.matches(|it| as_raw_byte(it).is_some()).count();
        match (scope.file.bytes, escapes.first()) {
            (None, Some(&escape)) => scope.problems.error(
                escape,
                format!(
                    "`{}` is a byte, and no character",
                    scope.source.slice(escape)
                ),
                r"write `\u{…}` for a character, or declare `%bytes`",
            ),
            (Some(_), _) if escapes.len() < stand_ins => scope.problems.error(
                word.span,
                "under `%bytes`, a literal cannot hold a character from U+10FF80 on",
                r"write its bytes, as in `\xf4\x8f\xbf\xbf`",
            ),
            _ => {}
        }
    }
}

/// Those in the literal that is `written` at `span`.
fn escapes(written: &str, span: Span) -> Vec<Span> {
    let (mut escapes, mut offset): (Vec<Span>, usize) = (Vec::new(), 0);
    while offset < written.len() {
        let start: usize = span.start() + offset;
        offset += match written.as_bytes()[offset..] {
            [b'\\', b'x', b'8'..=b'f', _, ..] => {
                escapes.push(span.with_range(start..start + 4));
                4
            }
            [b'\\', ..] => 2,
            _ => 1,
        };
    }
    escapes
}
