//! How states that are code read the tokens of `%indent`. Each state has a copy of what is inlined, so
//! that is only a look at what was foreseen.

use super::gap::Gap;
use super::id::ModeId;
use super::layout::Layout;
use super::lines::{Foreseen, Lines, OTHER_BYTE, Step};

/// The first byte of the token after the one that ended at `after`, and its start, where a line break
/// lies between.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first_byte<L: Layout>(
    lexer: L,
    lines: &mut Lines,
    bytes: &[u8],
    after: usize,
) -> (u8, usize) {
    if lines.foreseen.after != after {
        measure(lexer, lines, bytes, after);
    }
    lines.foreseen.next
}

/// Only its last step can be a call, so it need save no register.
#[inline(never)]
fn measure<L: Layout>(lexer: L, lines: &mut Lines, bytes: &[u8], after: usize) {
    let ends_line = lines.brackets.is_empty() && lines.ended_at != after;
    if let Some(gap) = Gap::of_one_break(lexer, ModeId::INITIAL, bytes, after) {
        lines.gap = Some(gap);
        if let Some(later) = lines.due_by_width().filter(|_| ends_line) {
            return foresee(lines, bytes, after, (Step::Newline, later));
        }
    } else {
        lines.gap = None;
    }
    measure_in_full(lexer, lines, bytes, after);
}

#[inline(never)]
fn measure_in_full<L: Layout>(lexer: L, lines: &mut Lines, bytes: &[u8], after: usize) {
    if lines.gap.is_none() {
        lines.gap = Gap::of_blanks(lexer, ModeId::INITIAL, bytes, after);
    }
    let steps = match lines.due(bytes) {
        Step::Newline => (Step::Newline, lines.due_after_newline(bytes)),
        step => (step, step),
    };
    foresee(lines, bytes, after, steps);
}

#[inline(always)]
fn foresee(lines: &mut Lines, bytes: &[u8], after: usize, (step, later): (Step, Step)) {
    lines.foreseen = Foreseen {
        after,
        next: first_of(step, lines, bytes, after),
        after_newline: first_of(later, lines, bytes, after),
    };
}

/// Notes that a `NEWLINE` has been shifted.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn take_newline(lines: &mut Lines, _: &[u8]) {
    (lines.ended_at, lines.foreseen.next) = (lines.foreseen.after, lines.foreseen.after_newline);
}

/// The same for an `INDENT`.
#[inline(never)]
pub fn take_indent(lines: &mut Lines, bytes: &[u8]) {
    lines.take(Step::Indent);
    lines.foreseen.next = first_of(Step::Token, lines, bytes, lines.foreseen.after);
}

/// The same for a `DEDENT`.
#[inline(never)]
pub fn take_dedent(lines: &mut Lines, bytes: &[u8]) {
    lines.take(Step::Dedent);
    let step = lines.due_after_newline(bytes);
    lines.foreseen.next = first_of(step, lines, bytes, lines.foreseen.after);
}

/// The first byte and the start of what a step in the last gap comes to.
#[inline(always)]
fn first_of(step: Step, lines: &Lines, bytes: &[u8], after: usize) -> (u8, usize) {
    match (&lines.gap, step) {
        (Some(gap), Step::Token) => (bytes[gap.end].min(OTHER_BYTE), gap.end),
        _ => (step.byte(), after),
    }
}
