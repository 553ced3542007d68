//! Pieces of the input as a message shows them.

use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::position::without_byte_order_mark;
use super::stack::Span;

/// How many characters of a token a message quotes.
const QUOTE_LENGTH: usize = 32;
/// How many characters of a line are shown on each side of an error's start.
const CONTEXT_LENGTH: usize = 80;

/// A token's text in single quotes, escaped and cut short.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from('\'');
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == QUOTE_LENGTH => {
                quoted.push('…');
                break;
            }
            '"' => quoted.push('"'),
            _ => quoted.extend(character.escape_debug()),
        }
    }
    quoted.push('\'');
    quoted
}

/// The line on which a span starts, cut short on both sides.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Excerpt {
    /// The text before the span.
    pub before: String,
    /// The text in it.
    pub marked: String,
    /// The text after it.
    pub after: String,
}

impl Excerpt {
    /// The span starts on a character of `source`, or at its end. The work is bounded, however long
    /// the line is.
    pub fn new(source: &str, span: Span) -> Self {
        let (before, rest) = source.split_at(span.start);
        let before = without_byte_order_mark(before).chars().rev();
        let mut before: Vec<char> = before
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
        for (count, (offset, character)) in rest.char_indices().enumerate() {
            if character == '\n' || rest[offset..].starts_with("\r\n") {
                break;
            } else if count == CONTEXT_LENGTH {
                excerpt.after.push('…');
                break;
            } else if span.start + offset < span.end {
                excerpt.marked.push(character);
            } else {
                excerpt.after.push(character);
            }
        }
        excerpt
    }
}

/// A text as a terminal can safely show it.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\t' => shown.push_str("    "),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => shown.push('\u{fffd}'),
            _ if character.is_control() => shown.push('\u{fffd}'),
            _ => shown.push(character),
        }
    }
    shown
}

/// How many columns a printable text takes in a terminal.
pub fn width(text: &str) -> usize {
    let width = |character: char| match character {
        '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' => 0,
        '\u{1100}'..='\u{115f}'
        | '\u{2e80}'..='\u{a4cf}'
        | '\u{ac00}'..='\u{d7a3}'
        | '\u{f900}'..='\u{faff}'
        | '\u{ff00}'..='\u{ff60}'
        | '\u{1f300}'..='\u{1faff}'
        | '\u{20000}'..='\u{3fffd}' => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
