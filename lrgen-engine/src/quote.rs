//! A token's text in quotes.

use super::alloc::string::String;

/// How many characters of a token a message quotes.
const QUOTE_LENGTH: usize = 32;

/// A token's text in single quotes, escaped and cut short.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(QUOTE_LENGTH) {
        Some((end, _)) => quote_whole(&(String::from(&text[..end]) + "…"), '\''),
        None => quote_whole(text, '\''),
    }
}

/// A text between two of `mark`, with escapes for what could not be seen. Accents, vowel signs and
/// joiners stay as they are typed, unless there is nothing for them to combine with.
pub fn quote_whole(text: &str, mark: char) -> String {
    let mut quoted = String::from(mark);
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
    quoted.push(mark);
    quoted
}
