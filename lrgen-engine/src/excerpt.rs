//! An error as a terminal shows it: the message, the line of the input, and a caret.

use super::alloc;
use super::alloc::string::{String, ToString};
use super::alloc::vec::Vec;
use super::encoding::Encoding;
use super::position::Position;
use super::stack::Span;
use super::width::width;

/// How many characters of a line are shown on each side of an error's start.
const CONTEXT_LENGTH: usize = 80;

/// The codes that colour a rendered error. The default has none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Colours<'a> {
    /// Comes before the word `error`, and before the caret.
    pub fault: &'a str,
    /// Comes before the line's number, the arrow and each bar.
    pub frame: &'a str,
    /// Comes after any of them.
    pub reset: &'a str,
}

/// Shows `message` about a span of `source`, which is called `name`. The span starts at `position`,
/// on a character of `source` or at its end.
pub fn render(
    message: &str,
    (name, source): (&str, &[u8]),
    (span, position): (Span, Position),
    colours: Colours<'_>,
) -> String {
    let Colours {
        fault,
        frame,
        reset,
    } = colours;
    let Position { line, column } = position;
    let excerpt = Excerpt::new(source, span);
    let [before, marked, after] =
        [excerpt.before, excerpt.marked, excerpt.after].map(|it| printable(&it));
    let (indent, carets) = (
        " ".repeat(width(&before)),
        "^".repeat(width(&marked).max(1)),
    );
    let pad = " ".repeat(line.to_string().len());
    alloc::format!(
        "{fault}error{reset}: {message}\n\
         {pad}{frame}-->{reset} {name}:{line}:{column}\n\
         {pad} {frame}|{reset}\n\
         {frame}{line} |{reset} {before}{marked}{after}\n\
         {pad} {frame}|{reset} {indent}{fault}{carets}{reset}"
    )
}

/// The line on which a span starts, cut short on both sides.
#[derive(Default)]
struct Excerpt {
    /// The text before the span.
    before: String,
    /// The text in it.
    marked: String,
    /// The text after it.
    after: String,
}

impl Excerpt {
    /// The work is bounded, however long the line is.
    fn new(source: &[u8], span: Span) -> Self {
        let (before, rest) = source.split_at(span.start);
        let near = before.len().saturating_sub(4 * (CONTEXT_LENGTH + 1));
        let before = &before[near.max(Encoding::Utf8.byte_order_mark(before))..];
        let mut before: Vec<char> = String::from_utf8_lossy(before)
            .chars()
            .rev()
            .take_while(|&it| it != '\n')
            .take(CONTEXT_LENGTH + 1)
            .collect();
        if let Some(farthest) = before.get_mut(CONTEXT_LENGTH) {
            *farthest = '…';
        }
        let mut excerpt = Self {
            before: before.iter().rev().collect(),
            ..Self::default()
        };
        let mut offset = 0;
        for (count, (character, length)) in Encoding::Utf8.characters(rest).enumerate() {
            if character == '\n' || rest[offset..].starts_with(b"\r\n") {
                break;
            } else if count == CONTEXT_LENGTH {
                excerpt.after.push('…');
                break;
            } else if span.start + offset < span.end {
                excerpt.marked.push(character);
            } else {
                excerpt.after.push(character);
            }
            offset += length;
        }
        excerpt
    }
}

/// A text as a terminal can safely show it.
fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\t' => shown.push_str("    "),
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => shown.push('\u{fffd}'),
            _ if character.is_control() => shown.push('\u{fffd}'),
            _ => shown.push(character),
        }
    }
    shown
}
