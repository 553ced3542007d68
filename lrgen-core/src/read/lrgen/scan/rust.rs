//! Finds where embedded Rust ends, and the `$` and `@` in it.

use super::cursor::{Cursor, starts_name};
use super::ending::LastStatement;
use super::unclosed::{likely_end, misaligned, unclosed};
use crate::diagnostic::{Diagnostic, SourceFile, Span};
use crate::read::lrgen::tree::{Code, Ending};
use crate::read::typography::{curly_quote_error, is_odd_space, straight_quote};

/// How deep brackets may nest in Rust code and types.
pub(super) const MAX_NESTING: usize = 64;

/// The keywords after which an expression, and so an `@1`, can stand.
const KEYWORDS: &[&str] = &[
    "break", "const", "else", "for", "if", "in", "let", "match", "move", "mut", "return", "while",
    "yield",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Delimiters {
    Braces,
    /// `%{ … %}`.
    Percent,
    /// `%%` and the end of the file.
    Epilogue,
}

pub(super) struct Scanned {
    pub(super) code: Code,
    pub(super) fault: Option<Diagnostic>,
    pub(super) odd_spaces: Vec<usize>,
    /// If not, the end of the code is a guess.
    pub(super) closed: bool,
}

struct Scanner<'a> {
    cursor: Cursor<'a>,
    /// The places of the open brackets.
    open: Vec<usize>,
    /// Each pair of braces that has been closed.
    braces: Vec<Span>,
    references: Vec<Span>,
    odd_spaces: Vec<usize>,
    fault: Option<Diagnostic>,
    /// The first string that runs past its line, which is the suspect if the code has no end.
    long_string: Option<usize>,
    /// Whether an `@` here would bind a pattern.
    after_identifier: bool,
    /// The depth of the `macro_rules!` being passed, whose `$` are its own.
    macro_depth: Option<usize>,
}

/// Scans the code whose opening delimiter is at `start`.
pub(super) fn scan(
    file: &SourceFile,
    start: usize,
    delimiters: Delimiters,
    in_rules: bool,
) -> Scanned {
    let text: &str = file.text();
    let width = if delimiters == Delimiters::Braces {
        1
    } else {
        2
    };
    let opener = file.span(start..start + width);
    let mut scanner: Scanner<'_> = Scanner::new(file, opener.end());
    let ending = scanner.run(delimiters);
    let mut inside = scanner.cursor.since(opener.end());
    let mut end = text.len().min(inside.end() + width);
    if ending.is_none() {
        end = likely_end(text, opener.end(), in_rules);
        inside = file.span(inside.start()..end);
        scanner.blame_missing_end(opener, end);
    } else if let Some(&bracket) = scanner.open.last() {
        scanner.unclosed(bracket);
    }
    Scanned {
        code: Code {
            span: file.span(start..end),
            inside,
            references: scanner.references,
            ending: ending.unwrap_or(Ending::Statement),
            sound: scanner.fault.is_none(),
        },
        fault: scanner.fault,
        odd_spaces: scanner.odd_spaces,
        closed: ending.is_some(),
    }
}

/// The words, marks, strings and comments of sound Rust. Only blanks lie between them.
#[cfg(feature = "study")]
pub fn rust_pieces(file: &SourceFile, code: Span) -> Vec<Span> {
    let mut scanner: Scanner<'_> = Scanner::new(file, code.start());
    let mut pieces: Vec<Span> = Vec::new();
    while scanner.cursor.offset < code.end() {
        let (start, character) = (scanner.cursor.offset, scanner.cursor.peek());
        if character.is_whitespace() {
            scanner.cursor.bump();
            continue;
        }
        match scanner.cursor.at_comment() {
            true => _ = scanner.cursor.skip_comment(),
            false => scanner.token(character),
        }
        let piece: &str = file.text()[start..scanner.cursor.offset].trim_end();
        pieces.push(file.span(start..start + piece.len()));
    }
    pieces
}

impl<'a> Scanner<'a> {
    fn new(file: &'a SourceFile, offset: usize) -> Self {
        Self {
            cursor: Cursor::new(file, offset),
            open: Vec::new(),
            braces: Vec::new(),
            references: Vec::new(),
            odd_spaces: Vec::new(),
            fault: None,
            long_string: None,
            after_identifier: false,
            macro_depth: None,
        }
    }

    /// Stops before the closing delimiter, or gives `None` if there is none.
    fn run(&mut self, delimiters: Delimiters) -> Option<Ending> {
        let mut last = LastStatement::default();
        loop {
            self.cursor.skip_blanks();
            if self.cursor.at_end() {
                return (delimiters == Delimiters::Epilogue).then_some(Ending::Statement);
            }
            if self.cursor.at_comment() {
                if let Err(fault) = self.cursor.skip_comment() {
                    self.fail(fault);
                }
                continue;
            }
            let character = self.cursor.peek();
            if character > '\x7f' && is_odd_space(character) {
                self.odd_spaces.push(self.cursor.offset);
                self.cursor.bump();
                continue;
            }
            match (character, self.cursor.byte(1), delimiters) {
                ('%', b'}', Delimiters::Percent) => return Some(Ending::Statement),
                ('%', b'%', Delimiters::Braces | Delimiters::Percent) => return None,
                ('}', _, Delimiters::Braces) if self.innermost(b'{').is_none() => {
                    return Some(last.ending(self.cursor.file));
                }
                _ if self.open.is_empty() => last.note(&self.cursor),
                _ => {}
            }
            self.token(character);
        }
    }

    fn token(&mut self, character: char) {
        let start = self.cursor.offset;
        let after_identifier = std::mem::take(&mut self.after_identifier);
        if starts_name(character) {
            return self.word();
        }
        self.cursor.bump();
        match character {
            '(' | '[' | '{' => self.open(start),
            ')' => self.close(b'(', start),
            ']' => self.close(b'[', start),
            '}' => self.close(b'{', start),
            '"' => self.string(start),
            '\'' => self.character_or_lifetime(),
            '$' | '@' if self.macro_depth.is_some() => {}
            '$' => self.reference(start),
            '@' if !after_identifier => {
                let next = self.cursor.peek();
                if next == '$' || next.is_ascii_digit() || starts_name(next) {
                    self.reference(start);
                }
            }
            '\0'..='\x7f' => {}
            _ => {
                if let Some(straight) = straight_quote(character) {
                    self.fail(curly_quote_error(self.cursor.since(start), straight));
                }
            }
        }
    }

    fn word(&mut self) {
        let start = self.cursor.offset;
        self.cursor.bump();
        self.cursor.word();
        let word = &self.cursor.text[start..self.cursor.offset];
        if matches!(self.cursor.byte(0), b'"' | b'#') && matches!(word, "r" | "br" | "cr") {
            let Some(hashes) = self.cursor.raw_string_hashes() else {
                self.cursor.bump();
                self.after_identifier = !self.cursor.word().is_empty();
                return;
            };
            if self.cursor.raw_string(hashes).is_none() {
                self.unclosed_string(start);
                self.cursor.offset = self.cursor.text.len();
            }
            return;
        }
        if self.cursor.byte(0) == b'!' && word == "macro_rules" {
            self.macro_depth.get_or_insert(self.open.len());
        }
        self.cursor.skip_blanks();
        self.after_identifier =
            matches!(self.cursor.byte(0), b'@' | b'/' | 0x80..) && !KEYWORDS.contains(&word);
    }

    /// Takes what follows a `$` or `@`, Bison's forms included so that they can be explained.
    fn reference(&mut self, start: usize) {
        let cursor = &mut self.cursor;
        if let opener @ (b'<' | b'[') = cursor.byte(0) {
            let closer = if opener == b'<' { b'>' } else { b']' };
            let mut tag = Cursor::new(cursor.file, cursor.offset + 1);
            tag.word();
            if tag.byte(0) == closer {
                cursor.offset = tag.offset + 1;
            }
        }
        match (cursor.byte(0), cursor.byte(1)) {
            (b'$', _) => cursor.offset += 1,
            (b'0'..=b'9', _) | (b'-', b'0'..=b'9') => {
                cursor.offset += 1;
                cursor.skip_digits();
            }
            _ => drop(cursor.word()),
        }
        self.references.push(cursor.since(start));
    }

    fn string(&mut self, start: usize) {
        while !self.cursor.at_end() {
            let byte = self.cursor.byte(0);
            self.cursor.offset += 1;
            match byte {
                b'"' => return,
                b'\\' => self.cursor.bump(),
                b'\n' => drop(self.long_string.get_or_insert(start)),
                _ => {}
            }
        }
        self.unclosed_string(self.long_string.unwrap_or(start));
    }

    fn character_or_lifetime(&mut self) {
        let escaped = self.cursor.byte(0) == b'\\';
        let mut ahead = Cursor::new(self.cursor.file, self.cursor.offset + usize::from(escaped));
        ahead.bump();
        while escaped
            && matches!(ahead.byte(0), b'{' | b'}' | b'_' | b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F')
        {
            ahead.offset += 1;
        }
        if ahead.byte(0) == b'\'' {
            self.cursor.offset = ahead.offset + 1;
        } else {
            self.cursor.word();
        }
    }

    fn open(&mut self, at: usize) {
        self.open.push(at);
        if self.open.len() == MAX_NESTING + 1 {
            let message =
                format!("brackets nest more than {MAX_NESTING} deep, the limit for Rust code");
            let error = Diagnostic::error(message).at(self.cursor.file.span(at..at + 1), "");
            self.fail(error.hint("move the code to a module of its own"));
        }
    }

    /// The depth of the last open bracket of this kind.
    fn innermost(&self, opener: u8) -> Option<usize> {
        let mut nearby = self.open.iter().enumerate().rev().take(MAX_NESTING + 1);
        let found = nearby.find(|&(_, &at)| self.cursor.bytes[at] == opener);
        found.map(|(depth, _)| depth)
    }

    fn close(&mut self, opener: u8, at: usize) {
        // Only a brace closes what is open within it, since braces decide where the code ends.
        let depth = self.innermost(opener);
        match depth.filter(|depth| opener == b'{' || depth + 1 == self.open.len()) {
            Some(depth) => {
                if depth + 1 < self.open.len() {
                    self.unclosed(self.open[self.open.len() - 1]);
                }
                if opener == b'{' {
                    self.braces
                        .push(self.cursor.file.span(self.open[depth]..at + 1));
                }
                self.open.truncate(depth);
                self.macro_depth.take_if(|outer| *outer >= depth);
            }
            None if self.fault.is_some() => {}
            None => match self.open.last() {
                Some(&bracket) if depth.is_some() => self.unclosed(bracket),
                _ => {
                    let closer = &self.cursor.text[at..=at];
                    let error = Diagnostic::error(format!("this `{closer}` closes nothing"))
                        .at(self.cursor.file.span(at..at + 1), "")
                        .hint(format!("remove it, or add its `{}`", opener as char));
                    self.fail(error);
                }
            },
        }
    }

    fn unclosed(&mut self, at: usize) {
        if self.fault.is_none() {
            self.fault = Some(unclosed(
                self.cursor.text,
                self.cursor.file.span(at..at + 1),
            ));
        }
    }

    fn unclosed_string(&mut self, at: usize) {
        let error = Diagnostic::error("this string is never closed")
            .at(self.cursor.file.span(at..at + 1), "");
        self.fail(error.hint("add its closing quote"));
    }

    fn fail(&mut self, fault: Diagnostic) {
        self.fault.get_or_insert(fault);
    }

    /// What was found past `end` came of reading the grammar as Rust, and is forgotten.
    fn blame_missing_end(&mut self, opener: Span, end: usize) {
        self.references.clear();
        self.odd_spaces.retain(|&at| at < end);
        self.fault
            .take_if(|fault| fault.span().is_some_and(|span| span.start() >= end));
        if let Some(string) = self.long_string.filter(|&at| at < end) {
            self.unclosed_string(string);
        }
        self.braces.retain(|pair| pair.end() <= end);
        let mut error = unclosed(self.cursor.text, opener);
        if let Some(at) = misaligned(self.cursor.text, &self.braces) {
            error = error.at(
                self.cursor.file.span(at..at + 1),
                "by the indentation, it is this one that lacks its `}`",
            );
        }
        self.fail(error);
    }
}
