//! Literals and patterns.

use super::cursor::Cursor;
use crate::diagnostic::{Diagnostic, Span};
use crate::lexer::bytes::raw_byte;
use crate::read::typography::{curly_quote_error, is_odd_space, straight_quote};

/// How many characters after a literal are looked at to tell whether it ends where it was meant to.
const LOOKAHEAD: usize = 200;

/// Passes the literal at the cursor's quote, and gives its text.
pub(super) fn literal(cursor: &mut Cursor) -> Result<String, Diagnostic> {
    let (start, quote) = (cursor.offset, cursor.peek());
    let mut text = String::new();
    let mut fault = None;
    cursor.bump();
    while cursor.peek() != quote {
        let (at, character) = (cursor.offset, cursor.peek());
        if cursor.at_end() || character == '\n' {
            return Err(unclosed_literal(cursor, start, quote));
        }
        cursor.bump();
        if character != '\\' {
            text.push(character);
        } else if cursor.byte(0) == b'\n' {
            cursor.skip_blanks();
        } else if let Some(character) = escape(cursor) {
            text.push(character);
        } else {
            fault.get_or_insert(cursor.since(at));
        }
    }
    cursor.bump();
    if has_run_on(&text, cursor, quote) {
        return Err(unclosed_literal(cursor, start, quote));
    }
    if let Some(span) = fault {
        let escape = &cursor.text[span.range()];
        return Err(Diagnostic::error(format!("unknown escape `{escape}`"))
            .at(span, "")
            .note(r#"the escapes are Rust's: \n \r \t \0 \\ \' \" \x7F \u{10FFFF}"#)
            .hint(r#"write `\\` for a backslash, or `r"…"` for a pattern"#));
    }
    if !text.is_empty() {
        return Ok(text);
    }
    let hint = if cursor.peek() == quote {
        cursor.bump();
        format!(r"write `'\{quote}'` for the quote itself")
    } else {
        "write `%empty` for an alternative that matches nothing".to_owned()
    };
    let error = Diagnostic::error("a literal cannot be empty").at(cursor.since(start), "");
    Err(error.hint(hint))
}

/// Whether the quote before the cursor opens the next literal, as the second one of `'a | 'b'` does.
fn has_run_on(text: &str, cursor: &Cursor, quote: char) -> bool {
    let nearby = || cursor.rest().chars().take(LOOKAHEAD);
    let quotes_before = |is_end: fn(char) -> bool| {
        let stretch = nearby().take_while(|&it| !is_end(it));
        stretch.filter(|&it| it == quote).count()
    };
    text.ends_with(' ')
        && !text.starts_with(' ')
        && quotes_before(char::is_whitespace) == 1
        && quotes_before(|it| it == '\n') % 2 == 1
}

/// Takes the literal to end at the first space, so that the rest of the line is still read.
fn unclosed_literal(cursor: &mut Cursor, start: usize, quote: char) -> Diagnostic {
    let line = &cursor.text[start..cursor.offset];
    let word = line.split([' ', '\t']).next().unwrap_or(line);
    cursor.offset = start + word.len();
    if word.chars().any(|it| straight_quote(it) == Some(quote)) {
        return curly_quote_error(cursor.since(start), quote);
    }
    let hint = if word[1..].starts_with('\\') && word.ends_with(quote) {
        r"write `\\` for a backslash".to_owned()
    } else {
        format!("end it with `{quote}` on the same line")
    };
    let error = Diagnostic::error("this literal is never closed").at(cursor.since(start), "");
    error.hint(hint)
}

/// Passes what follows a backslash.
fn escape(cursor: &mut Cursor) -> Option<char> {
    let character = cursor.peek();
    cursor.bump();
    let number = |digits: &str| {
        u32::from_str_radix(digits, 16)
            .ok()
            .and_then(char::from_u32)
    };
    match character {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        '\\' | '\'' | '"' => Some(character),
        'x' if cursor.byte(0).is_ascii_hexdigit() && cursor.byte(1).is_ascii_hexdigit() => {
            let digits = &cursor.rest()[..2];
            cursor.offset += 2;
            number(digits).and_then(|it| {
                if it.is_ascii() {
                    Some(it)
                } else {
                    raw_byte(it as u8)
                }
            })
        }
        'u' if cursor.byte(0) == b'{' => {
            cursor.bump();
            let digits = cursor.word().replace('_', "");
            (cursor.byte(0) == b'}').then(|| cursor.bump())?;
            number(&digits)
        }
        _ => None,
    }
}

/// Passes what stands in curly quotes, and gives its text along with the error.
pub(super) fn curly(cursor: &mut Cursor, straight: char) -> (String, Diagnostic) {
    let start = cursor.offset;
    cursor.bump();
    let line = cursor.rest_of_line();
    let inside = line
        .split(|it| it == straight || straight_quote(it) == Some(straight))
        .next();
    let inside = inside.filter(|inside| inside.len() < line.len());
    if let Some(inside) = inside {
        cursor.offset += inside.len();
        cursor.bump();
    }
    let error = curly_quote_error(cursor.since(start), straight);
    (inside.unwrap_or_default().to_owned(), error)
}

/// Passes a pattern from after its `r`, and gives its inside.
pub(super) fn pattern(cursor: &mut Cursor, hashes: usize) -> Result<Span, Diagnostic> {
    let (after_r, text) = (cursor.offset, cursor.text);
    let line_end = || after_r + Cursor::new(cursor.file, after_r).rest_of_line().len();
    // A directive inside it shows that it has run on to the quote of another.
    let inside = cursor.raw_string(hashes);
    let Some(inside) = inside.filter(|inside| !text[inside.range()].contains("\n%")) else {
        cursor.offset = line_end();
        let span = cursor.since(after_r - 1);
        if text[span.range()].trim_end().ends_with(['“', '”']) {
            return Err(curly_quote_error(span, '"'));
        }
        let hint = format!("end it with `\"{}`", "#".repeat(hashes));
        return Err(Diagnostic::error("this pattern is never closed")
            .at(span, "")
            .hint(hint));
    };
    let backslashes = text[inside.range()]
        .bytes()
        .rev()
        .take_while(|&it| it == b'\\');
    let runs_on = backslashes.count() % 2 == 1 || b"\"[(\\.^*+?)]|".contains(&cursor.byte(0));
    if hashes == 0
        && runs_on
        && let Some(last) = cursor.rest_of_line().rfind('"')
    {
        cursor.offset += last + 1;
        return Err(Diagnostic::error("this quote ends the pattern early")
            .at(cursor.file.span(inside.end()..inside.end() + 1), "")
            .hint(r##"write a pattern that holds `"` as `r#"…"#`, with no backslash before the quote"##));
    }
    Ok(inside)
}

/// A warning of the first no-break space or the like in the literal or pattern at `span`.
pub(super) fn odd_space(text: &str, span: Span) -> Option<Diagnostic> {
    let quoted = Some(&text[span.range()]).filter(|it| !it.is_ascii())?;
    let (offset, space) = quoted.char_indices().find(|&(_, it)| is_odd_space(it))?;
    let (start, code) = (span.start() + offset, u32::from(space));
    let warning = Diagnostic::warning(format!("this is U+{code:04X}, not a plain space"))
        .at(span.with_range(start..start + space.len_utf8()), "")
        .hint(format!(
            r"retype it, or write `\u{{{code:x}}}` if you mean it"
        ));
    Some(warning)
}
