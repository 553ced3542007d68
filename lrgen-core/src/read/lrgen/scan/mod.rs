//! From text to tokens.

mod cursor;
mod ending;
mod quoted;
mod rust;
mod types;
mod unclosed;

use cursor::{Cursor, starts_name};
use rust::Delimiters;
#[cfg(feature = "study")]
pub use rust::rust_pieces;

use super::tree::{Code, Spelling, Type};
use crate::diagnostic::{Diagnostic, SourceFile, Span};
use crate::read::problems::{Problems, too_many_words};
use crate::read::typography::{is_odd_space, straight_quote};

/// Each search for an end that is missing may read the whole file, so only a few are made.
const MAX_UNCLOSED: usize = 5;

/// The words that tell Rust from rules, where one stands in the place of the other.
pub(super) const RUST_ITEM_KEYWORDS: &[&str] = &[
    "const", "enum", "fn", "impl", "mod", "pub", "static", "struct", "trait", "type", "use",
];

pub enum Kind {
    Name,
    Number,
    /// A literal or pattern, and its text.
    Quoted(Spelling, String),
    /// `%` and a word.
    Directive,
    Type(Type),
    Block(Code),
    /// `%{ … %}`, or the second `%%` and all that follows it.
    Items(Code),
    /// The first `%%`.
    Separator,
    /// Any other character. `->` is `→`.
    Mark(char),
    /// Something faulty that has been reported.
    Invalid,
    End,
}

pub struct Token {
    pub kind: Kind,
    pub span: Span,
    pub starts_line: bool,
}

pub(super) struct Tokens {
    /// The last is [`Kind::End`].
    pub(super) list: Vec<Token>,
    /// The places of no-break spaces and the like, outside literals, patterns and comments.
    pub(super) odd_spaces: Vec<usize>,
    /// Whether a fault hid the rest of the file.
    pub(super) cut_short: bool,
}

struct Scanner<'a> {
    cursor: Cursor<'a>,
    problems: &'a Problems,
    tokens: Tokens,
    in_rules: bool,
    /// Whether the last directive is `%message`, whose examples may be empty.
    in_message: bool,
    unclosed: usize,
    max_words: usize,
}

/// `max_words` is what the grammar's other files have left of the limit.
pub(super) fn scan(file: &SourceFile, max_words: usize, problems: &Problems) -> Tokens {
    let mut scanner = Scanner {
        cursor: Cursor::new(file, 0),
        problems,
        tokens: Tokens {
            list: Vec::new(),
            odd_spaces: Vec::new(),
            cut_short: false,
        },
        in_rules: false,
        in_message: false,
        unclosed: 0,
        max_words,
    };
    loop {
        let starts_line = scanner.skip_space();
        let start = scanner.cursor.offset;
        let kind = scanner.token();
        if matches!(kind, Kind::Quoted(..)) {
            problems.extend(quoted::odd_space(file.text(), scanner.cursor.since(start)));
        }
        let is_end = matches!(kind, Kind::End);
        scanner.tokens.list.push(Token {
            kind,
            span: scanner.cursor.since(start),
            starts_line,
        });
        if is_end {
            return scanner.tokens;
        }
    }
}

/// The comments in `gap`, which lies between two tokens.
#[cfg(feature = "study")]
pub(super) fn comments(file: &SourceFile, gap: std::ops::Range<usize>, found: &mut Vec<Span>) {
    let mut cursor: Cursor<'_> = Cursor::new(file, gap.start);
    while cursor.offset < gap.end {
        let start: usize = cursor.offset;
        if cursor.at_comment() {
            // One that has no end has been reported, and runs to the end of the file.
            _ = cursor.skip_comment();
            found.push(cursor.since(start));
        } else {
            cursor.bump();
        }
    }
}

impl Scanner<'_> {
    /// Says whether a line starts in the space.
    fn skip_space(&mut self) -> bool {
        let mut starts_line = self.cursor.offset == 0;
        loop {
            match self.cursor.byte(0) {
                b'\n' => starts_line = true,
                b' ' | b'\t' | 0x0b | 0x0c => {}
                b'/' if self.cursor.at_comment() => {
                    if let Err(error) = self.cursor.skip_comment() {
                        self.problems.add(error);
                        self.tokens.cut_short = true;
                    }
                    continue;
                }
                0x80.. if is_odd_space(self.cursor.peek()) => {
                    self.tokens.odd_spaces.push(self.cursor.offset);
                    self.cursor.bump();
                    continue;
                }
                _ => return starts_line,
            }
            self.cursor.offset += 1;
        }
    }

    fn token(&mut self) -> Kind {
        let (start, character) = (self.cursor.offset, self.cursor.peek());
        if self.cursor.at_end() {
            return Kind::End;
        }
        if self.tokens.list.len() == self.max_words {
            let span = self.cursor.file.span(start..start + character.len_utf8());
            self.problems.add(too_many_words(span));
            self.tokens.cut_short = true;
        }
        if self.tokens.cut_short {
            return Kind::End;
        }
        match (character, self.cursor.byte(1)) {
            ('"', b'"') if self.in_message && !self.in_rules => {
                self.cursor.offset += 2;
                Kind::Quoted(Spelling::DoubleQuoted, String::new())
            }
            ('\'' | '"', _) => match quoted::literal(&mut self.cursor) {
                Ok(text) => Kind::Quoted(spelling_of(character), text),
                Err(error) => self.invalid(error),
            },
            ('{', _) => Kind::Block(self.code(Delimiters::Braces)),
            ('<', _) => self.value_type(),
            ('%', b'{') => Kind::Items(self.code(Delimiters::Percent)),
            ('%', b'%') => self.separator(),
            ('%', b'a'..=b'z' | b'A'..=b'Z') => {
                while matches!(self.cursor.byte(0), b'%' | b'-')
                    && self.cursor.byte(1).is_ascii_alphabetic()
                    && (self.cursor.offset == start || self.cursor.byte(0) == b'-')
                {
                    self.cursor.bump();
                    self.cursor.word();
                }
                self.in_message = &self.cursor.text[start..self.cursor.offset] == "%message";
                Kind::Directive
            }
            ('-', b'>') => {
                self.cursor.offset += 2;
                Kind::Mark('→')
            }
            ('0'..='9', _) => {
                self.cursor.word();
                Kind::Number
            }
            _ if starts_name(character) => self.name_or_pattern(),
            _ => match straight_quote(character) {
                Some(straight) => {
                    let (text, error) = quoted::curly(&mut self.cursor, straight);
                    self.report(error);
                    if text.is_empty() {
                        return Kind::Invalid;
                    }
                    Kind::Quoted(spelling_of(straight), text)
                }
                None => {
                    self.cursor.bump();
                    Kind::Mark(character)
                }
            },
        }
    }

    fn name_or_pattern(&mut self) -> Kind {
        let is_r = self.cursor.byte(0) == b'r';
        self.cursor.bump();
        if is_r && let Some(hashes) = self.cursor.raw_string_hashes() {
            return match quoted::pattern(&mut self.cursor, hashes) {
                Ok(inside) => Kind::Quoted(
                    Spelling::Pattern,
                    self.cursor.text[inside.range()].to_owned(),
                ),
                Err(error) => self.invalid(error),
            };
        }
        if is_r && straight_quote(self.cursor.peek()) == Some('"') {
            let (_, error) = quoted::curly(&mut self.cursor, '"');
            return self.invalid(error);
        }
        self.cursor.word();
        Kind::Name
    }

    fn value_type(&mut self) -> Kind {
        let start = self.cursor.offset;
        let text =
            types::scan(&mut self.cursor, &mut self.tokens.odd_spaces).unwrap_or_else(|error| {
                self.report(error);
                self.note_unclosed();
                String::new()
            });
        let span = self.cursor.since(start);
        Kind::Type(Type { span, text })
    }

    fn code(&mut self, delimiters: Delimiters) -> Code {
        let mut scanned = rust::scan(
            self.cursor.file,
            self.cursor.offset,
            delimiters,
            self.in_rules,
        );
        self.cursor.offset = scanned.code.span.end();
        self.tokens.odd_spaces.append(&mut scanned.odd_spaces);
        if let Some(fault) = scanned.fault {
            self.report(fault);
        }
        if !scanned.closed {
            self.note_unclosed();
        }
        scanned.code
    }

    fn separator(&mut self) -> Kind {
        if std::mem::replace(&mut self.in_rules, true) || self.first_separator_is_missing() {
            return Kind::Items(self.code(Delimiters::Epilogue));
        }
        self.cursor.offset += 2;
        Kind::Separator
    }

    /// Whether the `%%` at the cursor has rules before it and Rust after it.
    fn first_separator_is_missing(&self) -> bool {
        let mut after = Cursor::new(self.cursor.file, self.cursor.offset + 2);
        after.skip_blanks();
        while after.at_comment() && after.skip_comment().is_ok() {
            after.skip_blanks();
        }
        let word = after.word();
        let is_colon = |token: &Token| matches!(token.kind, Kind::Mark(':'));
        (word.is_empty() || RUST_ITEM_KEYWORDS.contains(&word))
            && self.tokens.list.iter().any(is_colon)
    }

    fn note_unclosed(&mut self) {
        self.unclosed += 1;
        self.tokens.cut_short |= self.unclosed == MAX_UNCLOSED || self.cursor.at_end();
    }

    fn invalid(&mut self, error: Diagnostic) -> Kind {
        self.report(error);
        Kind::Invalid
    }

    fn report(&mut self, error: Diagnostic) {
        self.problems.add(error);
        self.tokens.cut_short |= self.problems.is_full();
    }
}

fn spelling_of(quote: char) -> Spelling {
    match quote {
        '"' => Spelling::DoubleQuoted,
        _ => Spelling::SingleQuoted,
    }
}
