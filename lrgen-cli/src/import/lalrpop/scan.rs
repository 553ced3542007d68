//! Cuts LALRPOP's notation, and the Rust in it, into tokens.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Word,
    Lifetime,
    Character,
    Quoted,
    /// `r"…"`.
    Raw,
    /// A name in backticks.
    Escaped,
    Comment,
    /// One character of any other kind.
    Mark,
    /// A string, name or comment that runs to the end of the text.
    Unclosed,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub fn is_string(&self) -> bool {
        matches!(self.class, Class::Quoted | Class::Raw)
    }

    /// What it adds to the number of open brackets.
    pub fn nesting(&self) -> isize {
        match self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut offset: usize = 0;
    std::iter::from_fn(move || {
        let rest: &str = text[offset..].trim_start();
        let (class, length) = measure(rest, rest.chars().next()?);
        let token: Token<'_> = Token {
            class: length.map_or(Class::Unclosed, |_| class),
            text: &rest[..length.unwrap_or(rest.len())],
            start: text.len() - rest.len(),
        };
        offset = token.end();
        Some(token)
    })
}

/// The words of some Rust that are neither fields nor later parts of a path.
pub fn names(code: &str) -> impl Iterator<Item = Token<'_>> {
    tokens(code).filter(|token| {
        let before: &str = code[..token.start].trim_end();
        let is_field: bool = before.ends_with('.') && !before.ends_with("..");
        token.class == Class::Word && !is_field && !before.ends_with("::")
    })
}

/// `text` with each range replaced. Of edits that overlap, the first counts.
pub fn edited(text: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let (mut result, mut offset) = (String::new(), 0);
    for (range, replacement) in edits {
        if range.start >= offset {
            result.extend([&text[offset..range.start], &replacement]);
            offset = range.end;
        }
    }
    result + &text[offset..]
}

fn measure(rest: &str, first: char) -> (Class, Option<usize>) {
    let word: usize = word_length(rest);
    let after: &str = &rest[word..];
    let hashes: usize = after.bytes().take_while(|&it| it == b'#').count();
    match first {
        _ if matches!(&rest[..word], "r" | "br" | "cr") && after[hashes..].starts_with('"') => {
            let (opener, closer) = (word + hashes + 1, format!("\"{}", &after[..hashes]));
            let inside: Option<usize> = rest[opener..].find(&closer);
            (Class::Raw, inside.map(|it| opener + it + closer.len()))
        }
        _ if rest.starts_with("r#") => (Class::Word, Some(2 + word_length(&rest[2..]))),
        _ if word > 0 => (Class::Word, Some(word)),
        '/' if rest.starts_with("//") => (Class::Comment, rest.find('\n').or(Some(rest.len()))),
        '/' if rest.starts_with("/*") => (Class::Comment, comment_length(rest)),
        '"' => (Class::Quoted, quoted_length(rest, b'"')),
        '`' => (Class::Escaped, rest[1..].find('`').map(|it| it + 2)),
        '\'' if rest[1..].starts_with('\\') || rest.chars().nth(2) == Some('\'') => {
            (Class::Character, quoted_length(rest, b'\''))
        }
        '\'' => (Class::Lifetime, Some(1 + word_length(&rest[1..]))),
        _ => (Class::Mark, Some(first.len_utf8())),
    }
}

fn word_length(text: &str) -> usize {
    let end: Option<usize> = text.find(|it: char| !it.is_alphanumeric() && it != '_');
    end.unwrap_or(text.len())
}

fn quoted_length(text: &str, quote: u8) -> Option<usize> {
    let mut offset: usize = 1;
    loop {
        match *text.as_bytes().get(offset)? {
            b'\\' => offset += 2,
            byte if byte == quote => return Some(offset + 1),
            _ => offset += 1,
        }
    }
}

fn comment_length(text: &str) -> Option<usize> {
    let (mut offset, mut depth) = (2_usize, 1_usize);
    while depth > 0 {
        (offset, depth) = match text.as_bytes().get(offset..offset + 2)? {
            b"/*" => (offset + 2, depth + 1),
            b"*/" => (offset + 2, depth - 1),
            _ => (offset + 1, depth),
        };
    }
    Some(offset)
}
