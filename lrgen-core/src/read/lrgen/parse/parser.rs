//! A position in the tokens, and the steps that declarations and rules share.

use crate::diagnostic::{Diagnostic, Source, Span};
use crate::hash::Set;
use crate::lexer::bytes::as_raw_byte;
use crate::read::lrgen::scan::{Kind, Token};
use crate::read::lrgen::tree::{Code, File, Spelling, Type, Word};
use crate::read::problems::Problems;
use crate::read::typography::is_invisible;
use crate::specification::{Fragment, FragmentKind};

pub(super) const NAME_FORM: &str = "a name holds only letters, digits and `_`";

/// A syntax error that has been reported.
pub(super) struct Reported;

pub(super) struct Parser<'a> {
    pub(super) source: &'a Source,
    pub(super) tokens: &'a [Token],
    pub(super) position: usize,
    pub(super) problems: &'a Problems,
    pub(super) file: File<'a>,
    /// The places of the names that follow an `%extend`.
    pub(super) extensions: Set<Span>,
    pub(super) has_separator: bool,
    pub(super) is_alone: bool,
}

impl<'a> Parser<'a> {
    #[inline(always)]
    pub(super) fn ahead(&self, distance: usize) -> &'a Token {
        let tokens = self.tokens;
        if self.position + distance < tokens.len() {
            &tokens[self.position + distance]
        } else {
            &tokens[tokens.len() - 1]
        }
    }

    #[inline(always)]
    pub(super) fn peek(&self) -> &'a Token {
        self.ahead(0)
    }

    #[inline(always)]
    pub(super) fn previous(&self) -> &'a Token {
        &self.tokens[self.position.saturating_sub(1)]
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) -> &'a Token {
        let token = self.peek();
        if self.position + 1 < self.tokens.len() {
            self.position += 1;
        }
        token
    }

    pub(super) fn text_of(&self, token: &Token) -> &'a str {
        self.source.slice(token.span)
    }

    #[inline(always)]
    pub(super) fn is_mark(&self, distance: usize, mark: char) -> bool {
        matches!(self.ahead(distance).kind, Kind::Mark(found) if found == mark)
    }

    #[inline(always)]
    pub(super) fn eat(&mut self, mark: char) -> bool {
        let found = self.is_mark(0, mark);
        self.position += found as usize;
        found
    }

    pub(super) fn at_directive(&self, name: &str) -> bool {
        matches!(self.peek().kind, Kind::Directive) && self.text_of(self.peek()) == name
    }

    /// Takes a word that is spelled in one of these ways.
    pub(super) fn word(&mut self, spellings: &[Spelling]) -> Option<Word<'a>> {
        let token = self.peek();
        let (spelling, text) = match &token.kind {
            Kind::Name => (Spelling::Name, self.text_of(token)),
            Kind::Quoted(spelling, text) => (*spelling, text.as_str()),
            _ => return None,
        };
        let word: Word<'a> = spellings.contains(&spelling).then(|| Word {
            spelling,
            text,
            span: self.advance().span,
        })?;
        if spelling != Spelling::Pattern
            && !text.is_ascii()
            && text.contains(|it| as_raw_byte(it).is_some())
        {
            self.file.raw_literals.push(word);
        }
        Some(word)
    }

    pub(super) fn name(&mut self) -> Option<Word<'a>> {
        self.word(&[Spelling::Name])
    }

    /// Takes a name or a literal.
    pub(super) fn symbol(&mut self) -> Option<Word<'a>> {
        self.word(&[
            Spelling::Name,
            Spelling::SingleQuoted,
            Spelling::DoubleQuoted,
        ])
    }

    pub(super) fn value_type(&mut self) -> Option<&'a Type> {
        let Kind::Type(written) = &self.peek().kind else {
            return None;
        };
        if written.text.is_empty() {
            self.skip();
        } else {
            self.advance();
            self.file.fragments.push(Fragment {
                kind: FragmentKind::Type,
                span: written
                    .span
                    .with_range(written.span.start() + 1..written.span.end() - 1),
                references: Vec::new(),
            });
        }
        Some(written)
    }

    pub(super) fn block(&mut self, kind: FragmentKind) -> Option<&'a Code> {
        let Kind::Block(code) = &self.peek().kind else {
            return None;
        };
        self.code(code, kind);
        Some(code)
    }

    /// Takes the next token, which is `code`.
    pub(super) fn code(&mut self, code: &Code, kind: FragmentKind) {
        if !code.sound {
            return self.skip();
        }
        self.advance();
        let (span, references) = match kind {
            FragmentKind::Block | FragmentKind::Pattern => (code.span, code.references.clone()),
            _ => (code.inside, Vec::new()),
        };
        self.file.fragments.push(Fragment {
            kind,
            span,
            references,
        });
    }

    /// Whether `name(parameters) <type> :` comes next.
    pub(super) fn at_rule(&self) -> bool {
        if !matches!(self.peek().kind, Kind::Name) {
            return false;
        }
        let mut distance = 1;
        if self.is_mark(distance, '(') {
            distance += 1;
            while matches!(self.ahead(distance).kind, Kind::Name | Kind::Mark(',')) {
                distance += 1;
            }
            if !self.is_mark(distance, ')') {
                return false;
            }
            distance += 1;
        }
        distance += matches!(self.ahead(distance).kind, Kind::Type(_)) as usize;
        matches!(self.ahead(distance).kind, Kind::Mark(':' | '→')) && !self.is_path(distance)
    }

    /// Takes a word that something half typed needs, unless the next rule starts with it.
    pub(super) fn operand(&mut self, take: fn(&mut Self) -> Option<Word<'a>>) -> Option<Word<'a>> {
        match self.peek().starts_line && self.at_rule() {
            true => None,
            false => take(self),
        }
    }

    /// Whether the `::` of a Rust path is at this distance.
    pub(super) fn is_path(&self, distance: usize) -> bool {
        self.is_mark(distance, ':')
            && self.is_mark(distance + 1, ':')
            && !self.is_mark(distance + 2, '=')
    }

    /// Passes over a token that makes no sense, and excuses the names in it.
    pub(super) fn skip(&mut self) {
        let token = self.advance();
        self.excuse(token);
    }

    /// Excuses the names from the token `start` on, which an error may have robbed of their meaning.
    pub(super) fn excuse_since(&mut self, start: usize) {
        for token in &self.tokens[start..self.position] {
            self.excuse(token);
        }
    }

    fn excuse(&mut self, token: &'a Token) {
        match &token.kind {
            Kind::Block(code) | Kind::Items(code) if code.sound => {}
            Kind::Quoted(_, text) => _ = self.file.excused.insert(text),
            _ => {
                let words = self
                    .text_of(token)
                    .split(|it: char| !it.is_alphanumeric() && it != '_');
                self.file.excused.extend(words);
            }
        }
    }

    /// Whether a fault has been reported at or just before the next token.
    pub(super) fn near_fault(&self) -> bool {
        let is_faulty = |token: &Token| match &token.kind {
            Kind::Invalid => true,
            Kind::Type(written) => written.text.is_empty(),
            Kind::Block(code) | Kind::Items(code) => !code.sound,
            Kind::End => self.file.cut_short,
            _ => false,
        };
        is_faulty(self.peek()) || is_faulty(self.previous())
    }

    /// Whether the next token is the `-` or `.` in a name such as Bison allows.
    pub(super) fn in_foreign_name(&self) -> bool {
        let (before, mark, after) = (self.previous(), self.peek(), self.ahead(1));
        matches!(
            (&before.kind, &mark.kind, &after.kind),
            (Kind::Name, Kind::Mark('-' | '.'), Kind::Name)
        ) && after.span.start() - before.span.end() == 1
    }

    /// Reports that the next token is not `wanted`.
    pub(super) fn expected(&mut self, wanted: &str, hint: &str) -> Reported {
        if self.near_fault() {
            return Reported;
        }
        let (token, before) = (self.peek(), self.previous());
        let ends_line = token.starts_line || matches!(token.kind, Kind::End);
        let error = if ends_line && self.position > 0 {
            let message = format!("expected {wanted} after {}", self.describe(before));
            Diagnostic::error(message).at(before.span.after(), "")
        } else {
            let message = format!("expected {wanted}, found {}", self.describe(token));
            Diagnostic::error(message).at(token.span, "")
        };
        self.problems.add(error.hint(hint));
        Reported
    }

    /// Reports that the next token has no place here.
    pub(super) fn unexpected(&mut self, hint: &str) -> Reported {
        let token = self.peek();
        let hint = match token.kind {
            Kind::Mark('#') => "a comment starts with `//`",
            Kind::Mark('}') => "no `{` is open here; remove it, or write `'}'` for the character",
            Kind::Mark('\0') => "check that this is a text file, saved as UTF-8",
            Kind::Mark(mark) if is_invisible(mark) => "delete it; it may not show in an editor",
            _ if self.in_foreign_name() => NAME_FORM,
            _ => hint,
        };
        if !self.near_fault() {
            let message = format!("{} does not belong here", self.describe(token));
            self.problems.error(token.span, message, hint);
        }
        Reported
    }

    fn describe(&self, token: &Token) -> String {
        match token.kind {
            Kind::Quoted(Spelling::Pattern, _) => "a pattern".to_owned(),
            Kind::Type(_) => "a type".to_owned(),
            Kind::Block(_) | Kind::Items(_) => "Rust code".to_owned(),
            Kind::End => "the end of the file".to_owned(),
            Kind::Mark(mark) if is_invisible(mark) => {
                format!("the character U+{:04X}", u32::from(mark))
            }
            _ => format!("`{}`", self.text_of(token)),
        }
    }
}
