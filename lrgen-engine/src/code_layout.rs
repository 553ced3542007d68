//! How states that are code read the tokens of `%indent`.

use super::gap::Gap;
use super::id::ModeId;
use super::layout::Layout;
use super::lines::{Lines, OTHER_BYTE, Step};

/// The first byte of the token after the one that ended at `after`, and its start, where a line break
/// lies between.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first_byte<L: Layout>(
    lexer: L,
    lines: &mut Lines,
    bytes: &[u8],
    after: usize,
) -> (u8, usize) {
    if lines.gap_at(after).is_none() {
        measure(lexer, lines, bytes, after);
    }
    match lines.gap {
        Some(gap) => match lines.due(gap, bytes) {
            Step::Token => (bytes[gap.end].min(OTHER_BYTE), gap.end),
            step => (step.byte(), after),
        },
        None => (OTHER_BYTE, after),
    }
}

#[inline(never)]
fn measure<L: Layout>(lexer: L, lines: &mut Lines, bytes: &[u8], after: usize) {
    lines.gap = Gap::of_blanks(lexer, ModeId::INITIAL, bytes, after);
}
