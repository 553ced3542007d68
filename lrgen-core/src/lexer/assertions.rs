//! Checks where a pattern's anchors and look-aheads stand, and marks the latter for translation.

use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast, GroupKind, RepetitionKind, RepetitionRange};

/// The numbers of the captures that stand for `(?=…)` and `(?!…)`, which `Hir` has no form for.
pub(super) const AHEAD: u32 = u32::MAX;
pub(super) const NOT_AHEAD: u32 = u32::MAX - 1;

/// How many characters a look-ahead may read.
const MAX_LENGTH: usize = 255;

const USE_CODE: &str = "to look further, test `$rest` in a guard, `%if { … }`";

/// The bytes at fault, the message and the hint.
pub(super) type Flaw = (Range<usize>, String, &'static str);

/// Where a part of a pattern stands.
#[derive(Clone, Copy)]
struct Place {
    /// Whether nothing is matched before it.
    is_first: bool,
    /// Whether nothing is matched after it.
    is_last: bool,
    is_ahead: bool,
}

/// `ast` was read from `text` with a plain group for each look-ahead.
pub(super) fn mark(ast: &mut Ast, text: &str) -> Result<(), Flaw> {
    let whole: Place = Place {
        is_first: true,
        is_last: true,
        is_ahead: false,
    };
    visit(ast, text, whole).map(drop)
}

fn flaw<T>(span: ast::Span, message: &str, hint: &'static str) -> Result<T, Flaw> {
    Err((span.start.offset..span.end.offset, message.into(), hint))
}

fn capture_of(group: &ast::Group, text: &str) -> Option<u32> {
    match text.as_bytes()[group.span.start.offset..] {
        [_, b'?', b'=', ..] => Some(AHEAD),
        [_, b'?', b'!', ..] => Some(NOT_AHEAD),
        _ => None,
    }
}

fn takes_text(ast: &Ast, text: &str) -> bool {
    let any = |parts: &[Ast]| parts.iter().any(|it| takes_text(it, text));
    match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => false,
        Ast::Group(group) => capture_of(group, text).is_none() && takes_text(&group.ast, text),
        Ast::Alternation(choices) => any(&choices.asts),
        Ast::Concat(parts) => any(&parts.asts),
        _ => true,
    }
}

/// Gives at least as many characters as `ast` reads. The nesting limit bounds the recursion.
fn visit(ast: &mut Ast, text: &str, place: Place) -> Result<usize, Flaw> {
    let span: ast::Span = *ast.span();
    let at_end = |what: &str, hint: &'static str| match place.is_last || place.is_ahead {
        true => Ok(0),
        false => flaw(span, &format!("{what} must end its pattern"), hint),
    };
    let move_it: &str =
        "move it to the end of the pattern or of an alternative, outside any repeat";
    match ast {
        Ast::Empty(_) | Ast::Flags(_) => Ok(0),
        Ast::Assertion(assertion) => match assertion.kind {
            AssertionKind::StartLine if place.is_first => Ok(0),
            AssertionKind::StartLine => flaw(
                span,
                "`^` must start its pattern",
                r"move it to the start of the pattern or of an alternative, or write `\^` for the character",
            ),
            AssertionKind::EndLine => at_end(
                "`$`",
                r"move it to the end of the pattern or of an alternative, or write `\$` for the character",
            ),
            AssertionKind::WordBoundary => at_end(r"`\b`", move_it),
            _ => flaw(
                span,
                "a pattern cannot have this assertion",
                r"it may start with `^`, and end with `$`, `\b`, `(?=…)` or `(?!…)`",
            ),
        },
        Ast::Group(group) => {
            let Some(capture) = capture_of(group, text) else {
                return visit(&mut group.ast, text, place);
            };
            at_end("a look-ahead", move_it)?;
            group.kind = GroupKind::CaptureIndex(capture);
            let inside: Place = Place {
                is_first: false,
                is_last: true,
                is_ahead: true,
            };
            match visit(&mut group.ast, text, inside)? {
                length @ ..=MAX_LENGTH => Ok(length),
                _ => flaw(
                    span,
                    &format!("this looks ahead by more than {MAX_LENGTH} characters, the limit"),
                    USE_CODE,
                ),
            }
        }
        Ast::Repetition(repeat) => {
            let most: usize = match repeat.op.kind {
                RepetitionKind::ZeroOrOne => 1,
                RepetitionKind::Range(
                    RepetitionRange::Exactly(most) | RepetitionRange::Bounded(_, most),
                ) => most as usize,
                _ if place.is_ahead => {
                    let hint: &str = "give the repeat a bound, as in `{0,8}`, or test `$rest` in a guard, `%if { … }`";
                    return flaw(span, "a look-ahead must have a bounded length", hint);
                }
                _ => usize::MAX,
            };
            let inside: Place = Place {
                is_first: place.is_first && most <= 1,
                is_last: place.is_last && most <= 1,
                ..place
            };
            Ok(visit(&mut repeat.ast, text, inside)?.saturating_mul(most))
        }
        Ast::Alternation(choices) => {
            let mut longest: usize = 0;
            for choice in &mut choices.asts {
                longest = longest.max(visit(choice, text, place)?);
            }
            Ok(longest)
        }
        Ast::Concat(parts) => {
            let first: Option<usize> = parts.asts.iter().position(|it| takes_text(it, text));
            let last: Option<usize> = parts.asts.iter().rposition(|it| takes_text(it, text));
            let mut length: usize = 0;
            for (index, part) in parts.asts.iter_mut().enumerate() {
                let inside: Place = Place {
                    is_first: place.is_first && first.is_none_or(|it| index <= it),
                    is_last: place.is_last && last.is_none_or(|it| index >= it),
                    ..place
                };
                length = length.saturating_add(visit(part, text, inside)?);
            }
            Ok(length)
        }
        _ => Ok(1),
    }
}
