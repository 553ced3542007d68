//! Finds where a type in angle brackets ends, and puts it on one line.

use super::cursor::{Cursor, starts_name};
use super::rust::MAX_NESTING;
use crate::diagnostic::{Diagnostic, Span};
use crate::read::typography::is_odd_space;

/// How long a type may be, in bytes, since each symbol that has it gets a copy.
const MAX_LENGTH: usize = 2000;

/// Passes the type at the cursor's `<`, and gives its text.
pub(super) fn scan(cursor: &mut Cursor, odd_spaces: &mut Vec<usize>) -> Result<String, Diagnostic> {
    let start = cursor.offset;
    let mut text = String::new();
    let mut open = vec![b'<'];
    let (mut spaced, mut deepest) = (false, 0);
    let mut first_line_end = None;
    let mut macro_depth: Option<usize> = None;
    cursor.offset += 1;
    while !cursor.at_end() {
        let (at, character) = (cursor.offset, cursor.peek());
        if cursor.at_comment() {
            cursor.skip_comment()?;
            spaced = true;
            continue;
        }
        if character.is_whitespace() || is_odd_space(character) {
            if character == '\n' {
                first_line_end.get_or_insert(at);
            } else if !character.is_ascii() {
                odd_spaces.push(at);
            }
            cursor.bump();
            spaced = true;
            continue;
        }
        // In a constant or a macro's arguments, `<` and `>` are operators.
        macro_depth.take_if(|depth| *depth >= open.len());
        let in_constant = macro_depth.is_some()
            || open
                .iter()
                .rev()
                .take(MAX_NESTING)
                .any(|it| b"{;".contains(it));
        match (character, cursor.byte(1)) {
            ('-', b'>') | (':', b':') => cursor.offset += 1,
            ('\'', 0..0x80) if cursor.byte(2) == b'\'' => cursor.offset += 2,
            ('<' | '>', _) if in_constant => {}
            ('{', _) if !in_constant && !text.ends_with(['<', ',', '!', '=']) => break,
            ('<' | '(' | '[' | '{', _) => {
                if text.ends_with('!') && character != '<' {
                    macro_depth.get_or_insert(open.len());
                }
                open.push(character as u8);
            }
            ('"', _) if in_constant => {
                let rest: &[u8] = &cursor.bytes[at + 1..];
                let is_end = |&end: &usize| rest[end] == b'"' && !rest[..end].ends_with(b"\\");
                cursor.offset += (0..rest.len().min(MAX_LENGTH))
                    .find(is_end)
                    .map_or(0, |end| end + 1);
            }
            ('>' | ')' | ']' | '}', _) => {
                let pair = (open.pop(), character);
                if !matches!(
                    pair,
                    (Some(b'<'), '>')
                        | (Some(b'('), ')')
                        | (Some(b'[' | b';'), ']')
                        | (Some(b'{'), '}')
                ) {
                    return Err(mismatch(cursor, at, open.len()));
                }
            }
            (';', _) if open.last() == Some(&b'[') => {
                open.pop();
                open.push(b';');
            }
            (':', _) if open.len() == 1 => break,
            (';' | '|' | '%', _) if !in_constant => break,
            ('"', _)
                if !text
                    .rsplit(' ')
                    .take(2)
                    .any(|word| word.ends_with("extern")) =>
            {
                break;
            }
            _ => drop(cursor.word()),
        }
        if cursor.offset == at || !regex_syntax::is_word_character(character) {
            cursor.bump();
        }
        deepest = deepest.max(open.len());
        if open.is_empty() {
            return checked(text, deepest, cursor.since(start));
        }
        let is_joined = text.ends_with(['<', '(', '[', '&']) || ">)],".contains(character);
        let tight = text.is_empty() || (is_joined && !in_constant);
        if std::mem::take(&mut spaced) && !tight {
            text.push(' ');
        }
        text.push_str(&cursor.text[at..cursor.offset]);
        if text.len() > MAX_LENGTH {
            let message = format!("this type is longer than {MAX_LENGTH} bytes, the limit");
            let error = Diagnostic::error(message).at(cursor.file.span(start..start + 1), "");
            return Err(error.hint("name it with `type` in `%code`"));
        }
    }
    if cursor.byte(0) == b'"' {
        let before = cursor.text[..cursor.offset].trim_end_matches('#');
        cursor.offset = before.strip_suffix('r').map_or(cursor.offset, str::len);
    }
    // The `:` is that of the next rule if its line starts with a name.
    let line: &str = cursor.text[start..cursor.offset]
        .rsplit('\n')
        .next()
        .unwrap_or_default();
    if cursor.byte(0) != b':' || line.starts_with(starts_name) {
        cursor.offset = first_line_end.unwrap_or(cursor.offset);
    }
    Err(Diagnostic::error("this `<` is never closed")
        .at(cursor.file.span(start..start + 1), "a type starts here")
        .hint("end the type with `>`, or write `'<'` if you mean the character"))
}

/// Reports a wrong closing bracket, and passes the `>` that may still belong to the type.
fn mismatch(cursor: &mut Cursor, at: usize, still_open: usize) -> Diagnostic {
    let closer = cursor.peek();
    cursor.bump();
    let mut wanted = still_open + usize::from(closer != '>');
    while wanted > 0 && matches!(cursor.byte(0), b'>' | b')' | b']') {
        cursor.bump();
        wanted -= 1;
    }
    Diagnostic::error(format!(
        "this `{closer}` does not match the bracket before it"
    ))
    .at(cursor.file.span(at..at + 1), "")
    .hint("check that the type closes each bracket that it opens")
}

fn checked(text: String, deepest: usize, span: Span) -> Result<String, Diagnostic> {
    if text.is_empty() {
        let error = Diagnostic::error("this type is empty").at(span, "");
        return Err(error.hint("write a Rust type between the brackets, or leave them out"));
    }
    if deepest > MAX_NESTING {
        let message = format!("brackets nest more than {MAX_NESTING} deep, the limit for a type");
        let error = Diagnostic::error(message).at(span, "");
        return Err(error.hint("name the inner types with `type` in `%code`"));
    }
    Ok(text)
}
