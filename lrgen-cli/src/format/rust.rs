//! Moves a block of Rust. Its lines keep their places among each other, and a line that starts in a
//! string or a comment stays as it is.

use lrgen_core::diagnostic::Span;
use lrgen_core::read::written::rust_pieces;

use super::lines::{INDENT, width};
use super::rows::Atom;

/// The block as it is written with its `{` in `column`, on a line that is indented by `indent`.
pub fn place(block: &Atom<'_>, indent: usize, column: usize) -> String {
    let (text, whole) = (block.file.text(), block.text());
    if !block.is_tall_block() {
        return match whole[1..whole.len() - 1].trim() {
            "" => "{}".to_owned(),
            inside => format!("{{ {inside} }}"),
        };
    }
    let pieces: Vec<Span> = rust_pieces(block.file, block.span);
    let gap = |index: usize| &text[pieces[index - 1].end()..pieces[index].start()];
    let depth = |index: usize| gap(index).rsplit_once('\n').map(|it| width(it.1));
    let last: usize = pieces.len() - 1;
    let least = |end: usize| (1..end).filter_map(depth).min().unwrap_or(0);
    let closes_least: bool = (1..=last)
        .rev()
        .find(|&it| depth(it).is_some())
        .is_some_and(|it| {
            text[pieces[it].start()..].starts_with([')', ']', '}'])
                && depth(it) == Some(least(last + 1))
        });
    let before: &str = text[..block.span.start()].rsplit('\n').next().unwrap_or("");
    // A `}` that starts its line goes under the start of the first line, whatever the others do.
    let from: usize = least(last);
    let to: usize = match from.checked_sub(width(before)) {
        _ if closes_least && depth(last).is_none() => indent,
        _ if depth(1).is_some() || depth(last).is_some() => indent + INDENT,
        Some(offset @ 1..) => column + offset,
        _ => column + "{ ".len(),
    };
    let mut placed: String = String::from("{");
    for (index, piece) in pieces.iter().enumerate().skip(1) {
        match depth(index) {
            None => placed += gap(index),
            Some(old) => {
                let new: usize = if index == last {
                    indent
                } else {
                    old - from + to
                };
                placed += &"\n".repeat(gap(index).matches('\n').count());
                placed += &" ".repeat(new);
            }
        }
        placed += &text[piece.range()];
    }
    placed
}
