//! What follows `%token` and `%skip`.

use super::parser::{Parser, Reported};
use crate::gather::Push;
use crate::read::lrgen::scan::Kind;
use crate::read::lrgen::tree::{Change, Declaration, Spelling, TokenLine, Type};
use crate::specification::FragmentKind;

pub(super) const TOKEN_FORM: &str = r#"a token is declared as `%token <Type> NAME "alias" r"pattern" { action }`, of which only the name is needed"#;
pub(super) const SKIP_FORM: &str = r#"write a pattern, as in `%skip r"\s+"`"#;

impl<'a> Parser<'a> {
    pub(super) fn token_lines(&mut self) -> Result<(), Reported> {
        let mut value_type = None;
        loop {
            value_type = self.value_type().or(value_type);
            let subject = self
                .next_symbol()
                .ok_or_else(|| self.expected("a token's name", TOKEN_FORM))?;
            let mut line = TokenLine {
                subject: Some(subject),
                value_type,
                ..TokenLine::default()
            };
            if subject.spelling == Spelling::Name {
                if let Some(written) = self.misplaced_type() {
                    line.value_type = Some(written);
                }
                line.alias = self.word(&[Spelling::DoubleQuoted, Spelling::SingleQuoted]);
            }
            line.patterns
                .push_all(std::iter::from_fn(|| self.word(&[Spelling::Pattern])));
            let ending = self.line_ending(&mut line);
            self.declare(Declaration::Token(Box::new(line)));
            let goes_on = match self.peek().kind {
                Kind::Quoted(spelling, _) => spelling != Spelling::Pattern,
                Kind::Name | Kind::Type(_) => true,
                _ => false,
            };
            if ending.is_ok() && self.at_declaration_end() {
                return Ok(());
            }
            if ending.is_err() || !goes_on {
                self.file.excused.insert(subject.text);
                return ending;
            }
        }
    }

    /// Takes the type of `%token NAME <T> r"…"`, which is where a rule has it.
    fn misplaced_type(&mut self) -> Option<&'a Type> {
        if matches!(
            self.ahead(1).kind,
            Kind::Name | Kind::Quoted(Spelling::SingleQuoted, _)
        ) {
            return None;
        }
        let written = self.value_type()?;
        if !written.text.is_empty() {
            self.problems.error(
                written.span,
                "a token's type comes before its name",
                TOKEN_FORM,
            );
        }
        Some(written)
    }

    pub(super) fn skip_line(&mut self) -> Result<(), Reported> {
        let spellings = [
            Spelling::Pattern,
            Spelling::SingleQuoted,
            Spelling::DoubleQuoted,
        ];
        let mut line = TokenLine::default();
        line.patterns
            .push_all(std::iter::from_fn(|| self.word(&spellings)));
        if line.patterns.is_empty() {
            return Err(self.expected("a pattern", SKIP_FORM));
        }
        let ending = self.line_ending(&mut line);
        self.declare(Declaration::Token(Box::new(line)));
        ending
    }

    /// Reads the blocks and the change of mode, in any order.
    fn line_ending(&mut self, line: &mut TokenLine<'a>) -> Result<(), Reported> {
        loop {
            let before_block = matches!(self.ahead(1).kind, Kind::Block(_));
            match self.text_of(self.peek()) {
                "more" if before_block && line.more.is_none() => {
                    self.advance();
                    line.more = self.block(FragmentKind::Block);
                }
                "%if" if line.guard.is_none() => {
                    self.advance();
                    let hint: &str = "a guard is written like `%if { $1.len() < 4 }`";
                    let guard = self.block(FragmentKind::Block);
                    line.guard = Some(guard.ok_or_else(|| self.expected("`{`", hint))?);
                }
                "match" if before_block && line.matcher.is_none() => {
                    self.advance();
                    line.matcher = self.block(FragmentKind::Pattern);
                }
                _ if self.is_mark(0, '→') && self.text_of(self.ahead(1)) == "join" => {
                    let span = self.advance().span.to(self.advance().span);
                    if line.subject.is_some() {
                        let hint = "the line breaks inside a token never count";
                        self.problems
                            .error(span, "`-> join` is for `%skip` lines", hint);
                    }
                    line.join = line.subject.is_none().then_some(span);
                }
                _ if line.change.is_none() && self.eat('→') => line.change = Some(self.change()?),
                _ if line.action.is_none() && matches!(self.peek().kind, Kind::Block(_)) => {
                    line.action = self.block(FragmentKind::Block);
                }
                _ => return Ok(()),
            }
        }
    }

    fn change(&mut self) -> Result<Change<'a>, Reported> {
        let hint = "a change of mode is `-> push(name)`, `-> pop` or `-> begin(name)`";
        match self.text_of(self.peek()) {
            "pop" => Ok(Change::Pop(self.advance().span)),
            word @ ("push" | "begin") => {
                let change = if word == "push" {
                    Change::Push
                } else {
                    Change::Begin
                };
                self.advance();
                let mode = self.eat('(').then(|| self.name()).flatten();
                let mode = mode.filter(|_| self.eat(')')).map(change);
                mode.ok_or_else(|| self.expected("a mode in parentheses", hint))
            }
            _ => Err(self.expected("`push`, `pop` or `begin`", hint)),
        }
    }
}
