//! What takes one position in an alternative: a symbol, a call, a group, a repeat or an action.

use super::parser::{Parser, Reported};
use crate::diagnostic::Span;
use crate::read::lrgen::scan::Kind;
use crate::read::lrgen::tree::{Alternative, Form, Part, Repeat, Spelling, Word};
use crate::specification::FragmentKind;

/// How deep groups, calls and repeats may nest in a rule.
const MAX_NESTING: usize = 64;

impl<'a> Parser<'a> {
    pub(super) fn label(&mut self, depth: usize) -> Result<Option<Word<'a>>, Reported> {
        if !self.eat('[') {
            return Ok(None);
        }
        let hint = "`expr[lhs]` names a symbol; an optional part is written `(a b)?`";
        let label = self
            .operand(Self::name)
            .ok_or_else(|| self.expected("a name", hint))?;
        if !self.eat(']') {
            return Err(self.expected("`]`", hint));
        }
        if depth > 0 {
            let hint = "name the whole group, as in `(a b)[pair]`, or make it a rule of its own";
            self.problems.error(
                label.span,
                "an action cannot reach a name inside parentheses",
                hint,
            );
            self.file.excused.insert(label.text);
        }
        if matches!(self.peek().kind, Kind::Mark('?' | '*' | '+')) {
            return Err(self.unexpected("the name comes last, as in `item*[items]`"));
        }
        Ok(Some(label))
    }

    pub(super) fn part(&mut self, depth: usize) -> Result<Part<'a>, Reported> {
        let first = self.peek().span;
        let mut form = self.primary(depth)?;
        let mut repeats = 0;
        loop {
            let part = Part {
                form,
                label: None,
                span: first.to(self.previous().span),
            };
            let repeat = match self.peek().kind {
                _ if matches!(part.form, Form::Action(..)) => return Ok(part),
                Kind::Mark('?') => Repeat::Optional,
                Kind::Mark('*') => Repeat::Star,
                Kind::Mark('+') => Repeat::Plus,
                _ => return Ok(part),
            };
            repeats += 1;
            if repeats > 2 {
                return Err(self.unexpected("one `?`, `*` or `+` is enough"));
            }
            self.warn_of_bare_operator();
            self.advance();
            form = Form::Repeat(Box::new(part), repeat);
        }
    }

    /// `expr + expr` is a legal way to write `expr+ expr`, but is seldom meant so.
    fn warn_of_bare_operator(&self) {
        let (mark, next) = (self.peek(), self.ahead(1));
        let spaced =
            self.previous().span.end() < mark.span.start() && mark.span.end() < next.span.start();
        if spaced && matches!(next.kind, Kind::Name) && !next.starts_line {
            let text = self.text_of(mark);
            let message =
                format!("this `{text}` applies to the symbol before it, and is not a token");
            let hint = format!("write `'{text}'` for the token, or remove the space before it");
            self.problems.warning(mark.span, message, hint);
        }
    }

    fn primary(&mut self, depth: usize) -> Result<Form<'a>, Reported> {
        if let Some(word) = self.symbol() {
            let adjacent = self.peek().span.start() == word.span.end();
            if adjacent && word.spelling == Spelling::Name && self.is_mark(0, '(') {
                return Ok(Form::Call(word, self.arguments(depth)?));
            }
            return Ok(Form::Symbol(word));
        }
        let token = self.peek();
        let hint = match &token.kind {
            Kind::Mark('(') => return self.group(depth),
            Kind::Block(_) | Kind::Type(_) if depth > 0 => {
                "parentheses cannot hold an action; close them first, or make them a rule of \
                 their own, with `%inline` if need be"
            }
            Kind::Type(_) if !matches!(self.ahead(1).kind, Kind::Block(_)) => {
                "a type follows a rule's name or starts an action; symbols have no `<…>`"
            }
            Kind::Block(_) | Kind::Type(_) => {
                let written = self.value_type();
                let code = self.block(FragmentKind::Block).filter(|code| code.sound);
                return Ok(Form::Action(written, code.ok_or(Reported)?));
            }
            Kind::Quoted(..) => r#"declare it as `%token NAME r"…"`, and use the name here"#,
            Kind::Mark(',') if depth > 0 => {
                "write `','` for the token; a call has no space before its `(`"
            }
            _ if self.is_path(0) || self.is_mark(0, '$') => {
                "an action goes in braces, `{ … }`, and a token in quotes"
            }
            Kind::Mark(')') => "no `(` is open here; remove it, or write `')'` for the token",
            Kind::Mark('[') => "write `'['` for the token, or `(a b)?` for an optional part",
            _ => &format!(
                "if it is a token, write it in quotes: `'{}'`",
                self.text_of(token)
            ),
        };
        Err(self.unexpected(hint))
    }

    fn group(&mut self, depth: usize) -> Result<Form<'a>, Reported> {
        let opener = self.open(depth)?;
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.eat('|') {
            let mut alternative = Alternative::empty(self.previous().span);
            self.sequence(&mut alternative, depth + 1)?;
            alternatives.push(alternative);
        }
        self.close(opener)?;
        Ok(Form::Group(alternatives))
    }

    fn arguments(&mut self, depth: usize) -> Result<Vec<Part<'a>>, Reported> {
        let opener = self.open(depth)?;
        let mut arguments = Vec::new();
        while !self.is_mark(0, ')') && !self.at_rule_end() {
            arguments.push(self.part(depth + 1)?);
            if !self.eat(',') && !self.is_mark(0, ')') && !self.at_rule_end() {
                let hint = "an argument is one symbol or one group, as in `sep1((a b), ',')`; a group that is no call needs a space before its `(`";
                return Err(self.expected("`,` or `)`", hint));
            }
        }
        self.close(opener)?;
        Ok(arguments)
    }

    fn open(&mut self, depth: usize) -> Result<Span, Reported> {
        let span = self.advance().span;
        if depth < MAX_NESTING {
            return Ok(span);
        }
        let message =
            format!("parentheses nest more than {MAX_NESTING} deep, the limit for a rule");
        self.problems
            .error(span, message, "make the inner part a rule of its own");
        Err(Reported)
    }

    fn close(&mut self, opener: Span) -> Result<(), Reported> {
        if self.eat(')') {
            return Ok(());
        }
        if !self.near_fault() {
            let hint = "add its `)`, or write `'('` if you mean the token";
            self.problems
                .error(opener, "this `(` is never closed", hint);
        }
        Err(Reported)
    }
}
