//! A token's text in quotes.

use super::alloc::string::String;
use super::encoding::Encoding;

/// How many characters of a token a message quotes.
const QUOTE_LENGTH: usize = 32;

/// A token's text in single quotes, escaped and cut short.
pub fn quote(text: &[u8]) -> String {
    let shown = Encoding::Utf8.characters(text).take(QUOTE_LENGTH);
    match shown.map(|it| it.1).sum() {
        end if end < text.len() => quote_whole(&[&text[..end], "…".as_bytes()].concat(), '\''),
        _ => quote_whole(text, '\''),
    }
}

/// A text between two of `mark`, with escapes for what could not be seen. Accents, vowel signs and
/// joiners stay as they are typed, unless there is nothing for them to combine with.
pub fn quote_whole(text: &[u8], mark: char) -> String {
    let mut quoted = String::from(mark);
    for chunk in text.utf8_chunks() {
        escape(chunk.valid(), mark, &mut quoted);
        quoted.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    quoted.push(mark);
    quoted
}

fn escape(text: &str, mark: char, quoted: &mut String) {
    // The character before, if it is shown as itself.
    let mut base: Option<char> = None;
    for character in text.chars() {
        let is_plain = match (base, character) {
            (_, '\'' | '"') => character != mark,
            (Some(base), '\u{200c}' | '\u{200d}') => !base.is_ascii(),
            // A string escapes a combining mark only at its start.
            (Some(_), _) => String::from_iter([' ', character]).escape_debug().count() == 2,
            (None, _) => character.escape_debug().len() == 1,
        };
        if is_plain {
            quoted.push(character);
        } else {
            quoted.extend(character.escape_debug());
        }
        base = is_plain.then_some(character);
    }
}
