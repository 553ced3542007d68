//! A position in the text, and the lexical forms that grammars share with Rust.

use crate::diagnostic::{Diagnostic, SourceFile, Span};

pub(super) struct Cursor<'a> {
    pub(super) file: &'a SourceFile,
    pub(super) text: &'a str,
    pub(super) bytes: &'a [u8],
    pub(super) offset: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(file: &'a SourceFile, offset: usize) -> Self {
        let text: &str = file.text();
        let bytes = text.as_bytes();
        Self {
            file,
            text,
            bytes,
            offset,
        }
    }

    /// The byte at this distance, or 0 past the end.
    #[inline(always)]
    pub(super) fn byte(&self, ahead: usize) -> u8 {
        if self.offset + ahead < self.bytes.len() {
            self.bytes[self.offset + ahead]
        } else {
            0
        }
    }

    #[inline(always)]
    pub(super) fn at_end(&self) -> bool {
        self.offset >= self.bytes.len()
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub(super) fn rest_of_line(&self) -> &'a str {
        let rest = self.rest();
        rest.split_once('\n').map_or(rest, |(line, _)| line)
    }

    /// The next character, or NUL past the end.
    #[inline(always)]
    pub(super) fn peek(&self) -> char {
        match self.byte(0) {
            byte @ 0..0x80 => byte as char,
            _ => self.rest().chars().next().unwrap_or_default(),
        }
    }

    pub(super) fn bump(&mut self) {
        if !self.at_end() {
            self.offset += self.peek().len_utf8();
        }
    }

    #[inline(always)]
    pub(super) fn since(&self, start: usize) -> Span {
        self.file.span(start..self.offset)
    }

    #[inline(always)]
    pub(super) fn skip_blanks(&mut self) {
        while matches!(self.byte(0), b' ' | b'\t' | b'\n' | 0x0b | 0x0c) {
            self.offset += 1;
        }
    }

    pub(super) fn skip_digits(&mut self) {
        while self.byte(0).is_ascii_digit() {
            self.offset += 1;
        }
    }

    /// Takes letters, digits, marks and `_`.
    pub(super) fn word(&mut self) -> &'a str {
        let start = self.offset;
        loop {
            match self.byte(0) {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => self.offset += 1,
                0x80.. if regex_syntax::is_word_character(self.peek()) => self.bump(),
                _ => return &self.text[start..self.offset],
            }
        }
    }

    #[inline(always)]
    pub(super) fn at_comment(&self) -> bool {
        self.byte(0) == b'/' && matches!(self.byte(1), b'/' | b'*')
    }

    /// Passes a comment, in which others nest as in Rust.
    pub(super) fn skip_comment(&mut self) -> Result<(), Diagnostic> {
        if self.byte(1) == b'/' {
            self.offset += self.rest_of_line().len();
            return Ok(());
        }
        let start = self.offset;
        let (mut depth, mut inner) = (0, None);
        while !self.at_end() {
            match (self.byte(0), self.byte(1)) {
                (b'/', b'*') => {
                    if depth > 0 {
                        inner.get_or_insert(self.offset);
                    }
                    depth += 1;
                }
                (b'*', b'/') => depth -= 1,
                _ => {
                    self.offset += 1;
                    continue;
                }
            }
            self.offset += 2;
            if depth == 0 {
                return Ok(());
            }
        }
        let error = Diagnostic::error("this comment is never closed")
            .at(self.file.span(start..start + 2), "")
            .hint("end it with `*/`");
        Err(match inner {
            Some(at) => error.at(
                self.file.span(at..at + 2),
                "comments nest, so this needs a `*/` of its own",
            ),
            None => error,
        })
    }

    /// How many `#` come before the quote, if a raw string goes on from here after its `r`.
    pub(super) fn raw_string_hashes(&self) -> Option<usize> {
        let mut hashes = 0;
        while self.byte(hashes) == b'#' {
            hashes += 1;
        }
        (self.byte(hashes) == b'"').then_some(hashes)
    }

    /// Passes a raw string from after its `r` and gives its inside, or stays if it has no end.
    pub(super) fn raw_string(&mut self, hashes: usize) -> Option<Span> {
        let start = self.offset + hashes + 1;
        let closer = format!("\"{}", "#".repeat(hashes));
        let end = start + self.text[start..].find(&closer)?;
        self.offset = end + closer.len();
        Some(self.file.span(start..end))
    }
}

#[inline(always)]
pub(super) fn starts_name(character: char) -> bool {
    matches!(character, 'a'..='z' | 'A'..='Z' | '_')
        || (character > '\x7f' && character.is_alphabetic())
}
