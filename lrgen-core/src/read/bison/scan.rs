//! Cuts a Bison file into tokens, up to its second `%%`.

use regex_syntax::is_word_character;

use super::foreign;
use crate::diagnostic::{Diagnostic, SourceFile, Span};
use crate::read::problems::{MAX_WORDS, Problems, too_many_words};
use crate::read::typography::{curly_quote_error, is_odd_space, straight_quote};

/// How far the end of a literal in curly quotes is looked for, in characters.
const MAX_CURLY_LENGTH: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Identifier,
    /// `'+'`.
    Character,
    /// `"<="`.
    String,
    Number,
    /// `%token`.
    Directive,
    /// `%%`.
    Separator,
    /// `{ … }`, or the predicate `%?{ … }`.
    Code,
    /// `%{ … %}`.
    Prologue,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Label,
    Colon,
    Bar,
    Semicolon,
    /// Any other character.
    Other,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

/// The tokens, which end with [`Kind::End`], and the comments.
pub(super) fn scan(
    file: &SourceFile,
    problems: &Problems,
) -> Result<(Vec<Token>, Vec<Span>), Diagnostic> {
    let text: &str = file.text();
    let mut tokens = Vec::new();
    let mut comments = Vec::new();
    let mut separators = 0;
    let mut position = 0;
    while let Some(first) = text[position..].chars().next() {
        let start = position;
        let rest = &text[start..];
        let line_end = || start + rest.find('\n').unwrap_or(rest.len());
        // Bison takes a comma for white space.
        if first.is_whitespace() || is_odd_space(first) || first == ',' {
            position += first.len_utf8();
        } else if problems.is_full() {
            break;
        } else if rest.starts_with("#line ") {
            position = line_end();
        } else if let Some(name) = placeholder(rest).filter(|_| separators == 0) {
            position += name.len();
            problems.warning(
                file.span(start..position),
                format!("the placeholder `{name}` is passed over"),
                "if it stands for tokens or precedence, read the file that the build makes of this one",
            );
        } else if rest.starts_with("//") {
            position = line_end();
            comments.push(file.span(start..position));
        } else if let Some(inside) = rest.strip_prefix("/*") {
            let length = inside.find("*/");
            position += length.ok_or_else(|| unclosed(file, start, "/*", "*/"))? + 4;
            comments.push(file.span(start..position));
        } else if let Some(straight) = straight_quote(first) {
            let closes =
                |&(_, it): &(usize, char)| it == straight || straight_quote(it) == Some(straight);
            let mut nearby = rest
                .char_indices()
                .skip(1)
                .take(MAX_CURLY_LENGTH)
                .take_while(|&(_, it)| it != '\n');
            let (offset, last) = nearby.find(closes).unwrap_or((0, first));
            position += offset + last.len_utf8();
            problems.add(curly_quote_error(file.span(start..position), straight));
        } else if tokens.len() == MAX_WORDS {
            return Err(too_many_words(file.span(start..start + first.len_utf8())));
        } else {
            let (kind, end) = token(file, start, first)?;
            separators += usize::from(kind == Kind::Separator);
            if separators == 2 {
                break;
            }
            position = end;
            let span = file.span(start..end);
            tokens.push(Token { kind, span });
        }
    }
    let end = text[..position].trim_end().len();
    tokens.push(Token {
        kind: Kind::End,
        span: file.span(end..end),
    });
    Ok((tokens, comments))
}

/// The `@NAME@` that starts `rest`, which Autoconf or CMake would replace.
fn placeholder(rest: &str) -> Option<&str> {
    let is_edge = |it: char| !it.is_ascii_alphanumeric() && it != '_';
    let length = rest.strip_prefix('@')?.find(is_edge)?;
    (length > 0 && rest[length + 1..].starts_with('@')).then(|| &rest[..length + 2])
}

fn unclosed(file: &SourceFile, start: usize, opener: &str, closer: &str) -> Diagnostic {
    let span = file.span(start..start + opener.len());
    Diagnostic::error(format!("this `{opener}` is never closed"))
        .at(span, "")
        .hint(format!("add a `{closer}` where it should end"))
}

/// The kind and the end of the token at `start`.
fn token(file: &SourceFile, start: usize, first: char) -> Result<(Kind, usize), Diagnostic> {
    let text: &str = file.text();
    let rest = &text[start..];
    let word_end = |from: usize| {
        let ends_word = |it: char| !is_word_character(it) && !matches!(it, '.' | '-');
        let length = text[from..].find(ends_word);
        length.map_or(text.len(), |length| from + length)
    };
    let closed = |kind, end: Option<usize>, opener, closer| match end {
        Some(end) => Ok((kind, end)),
        None => Err(unclosed(file, start, opener, closer)),
    };
    let block = |open| match foreign::block_end(text, open) {
        Some(end) => Ok((Kind::Code, end)),
        None => Err(unclosed(file, open, "{", "}")),
    };
    let one = start + first.len_utf8();
    match first {
        '%' if rest.starts_with("%%") => Ok((Kind::Separator, start + 2)),
        '%' if rest.starts_with("%{") => {
            let end = foreign::prologue_end(text, start);
            closed(Kind::Prologue, end, "%{", "%}")
        }
        '%' if rest.starts_with("%?") && rest[2..].trim_start().starts_with('{') => {
            block(text.len() - rest[2..].trim_start().len())
        }
        '%' if word_end(one) > one => Ok((Kind::Directive, word_end(one))),
        '{' => block(start),
        '\'' => closed(Kind::Character, quoted_end(text, start), "'", "'"),
        '"' => closed(Kind::String, quoted_end(text, start), "\"", "\""),
        '<' => closed(Kind::Tag, tag_end(text, start), "<", ">"),
        '[' => {
            let end = rest.find(']').map(|length| start + length + 1);
            closed(Kind::Label, end, "[", "]")
        }
        ':' => Ok((Kind::Colon, one)),
        '|' => Ok((Kind::Bar, one)),
        ';' => Ok((Kind::Semicolon, one)),
        '0'..='9' => Ok((Kind::Number, word_end(start))),
        '_' | '.' => Ok((Kind::Identifier, word_end(start))),
        _ if first.is_alphabetic() => Ok((Kind::Identifier, word_end(start))),
        _ => Ok((Kind::Other, one)),
    }
}

fn quoted_end(text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut position = start + 1;
    loop {
        match *bytes.get(position)? {
            b'\n' => return None,
            b'\\' => position += 2,
            byte if byte == bytes[start] => return Some(position + 1),
            _ => position += 1,
        }
    }
}

/// Tags nest, as in `<std::vector<int>>`, and may hold `->`.
fn tag_end(text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut depth = 0;
    for position in start..bytes.len() {
        match bytes[position] {
            b'<' => depth += 1,
            b'>' if bytes[position - 1] != b'-' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(position + 1);
        }
    }
    None
}

/// The text of a quoted literal with C's escapes, or `None` if an escape is faulty.
pub(super) fn unescape(literal: &str) -> Option<String> {
    let mut rest = &literal[1..literal.len() - 1];
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let number = |skip: usize, radix: u32, most: usize| {
            let digits = escape[skip..].chars().take(most);
            let end = skip + digits.take_while(|digit| digit.is_digit(radix)).count();
            let code = u32::from_str_radix(&escape[skip..end], radix).ok()?;
            Some((char::from_u32(code)?, end))
        };
        let (character, length) = match escape.chars().next()? {
            '0'..='7' => number(0, 8, 3)?,
            'x' => number(1, 16, 8)?,
            'u' => number(1, 16, 4)?,
            'U' => number(1, 16, 8)?,
            same @ ('\\' | '\'' | '"' | '?') => (same, 1),
            letter => (
                char::from(b"\x07\x08\t\n\x0b\x0c\r"["abtnvfr".find(letter)?]),
                1,
            ),
        };
        text.push(character);
        rest = &escape[length..];
    }
    text.push_str(rest);
    Some(text)
}
