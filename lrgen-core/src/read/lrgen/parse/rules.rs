//! What comes after the first `%%`.

use super::directives::{self, DECLARATIONS};
use super::parser::{NAME_FORM, Parser, Reported};
use crate::diagnostic::Diagnostic;
use crate::read::lrgen::scan::Kind;
use crate::read::lrgen::tree::{Alternative, Definition, Form, Part, Word};
use crate::specification::FragmentKind;

pub(super) const RULE_FORM: &str = "a rule is written `name <Type> : alternative | alternative ;`";
const IN_ALTERNATIVE: &str =
    "an alternative can have `%prec` and `%empty`; declarations go before the first `%%`";

/// The directives that can stand before a rule's name.
pub(super) const PREFIXES: &[&str] = &["%inline", "%extend"];

impl<'a> Parser<'a> {
    pub(super) fn at_definition(&self) -> bool {
        self.at_rule() || PREFIXES.iter().any(|it| self.at_directive(it))
    }

    fn eat_directive(&mut self, name: &str) -> bool {
        let found: bool = self.at_directive(name);
        self.position += usize::from(found);
        found
    }

    pub(super) fn definition(&mut self) -> Result<(), Reported> {
        let mut inline: bool = self.eat_directive("%inline");
        let extends: bool = self.eat_directive("%extend");
        inline = inline || self.eat_directive("%inline");
        let name = self
            .name()
            .ok_or_else(|| self.expected("a rule's name", RULE_FORM))?;
        let Ok(mut definition) = self.head(name, inline) else {
            self.file.excused.insert(name.text);
            return Err(Reported);
        };
        loop {
            definition.alternatives.push(self.alternative());
            // Bison lets a `|` go on after the `;`.
            self.position += usize::from(self.is_mark(0, ';') && self.is_mark(1, '|'));
            if !self.eat('|') {
                break;
            }
        }
        if !self.eat(';') && !self.near_fault() {
            self.missing_semicolon(name);
        }
        if extends {
            self.extensions.insert(name.span);
        }
        self.file.definitions.push(definition);
        Ok(())
    }

    fn head(&mut self, name: Word<'a>, inline: bool) -> Result<Definition<'a>, Reported> {
        let mut parameters = Vec::new();
        if self.eat('(') {
            let hint = "a rule with parameters starts like `pair(A, B) :`";
            while parameters.is_empty() || (self.eat(',') && !self.is_mark(0, ')')) {
                parameters.push(
                    self.operand(Self::name)
                        .ok_or_else(|| self.expected("a parameter", hint))?,
                );
            }
            if !self.eat(')') {
                return Err(self.expected("`,` or `)`", hint));
            }
        }
        let value_type = self.value_type();
        if self.is_mark(0, ':') && self.is_mark(1, ':') && self.is_mark(2, '=') {
            let span = self.peek().span.to(self.ahead(2).span);
            self.problems
                .error(span, "expected `:`, found `::=`", RULE_FORM);
            self.position += 3;
        } else if !self.eat(':') && !self.eat('→') {
            let hint = if self.in_foreign_name() {
                NAME_FORM
            } else {
                RULE_FORM
            };
            return Err(self.expected("`:`", hint));
        }
        Ok(Definition {
            name,
            inline,
            parameters,
            value_type,
            alternatives: Vec::new(),
        })
    }

    /// After the last rule nothing can be misread for want of it, so there it is only a warning.
    fn missing_semicolon(&self, name: Word) {
        let message = format!("missing `;` after the rule `{}`", name.text);
        let (here, next) = (self.previous().span.after(), self.peek());
        let diagnostic = match next.kind {
            Kind::End | Kind::Items(_) => Diagnostic::warning(message).at(here, ""),
            Kind::Name => Diagnostic::error(message)
                .at(here, "")
                .at(next.span, "the next rule starts here"),
            _ => Diagnostic::error(message).at(here, ""),
        };
        self.problems.add(diagnostic.hint("end each rule with `;`"));
    }

    pub(super) fn at_rule_end(&self) -> bool {
        match self.peek().kind {
            Kind::Mark(';') | Kind::Separator | Kind::Items(_) | Kind::End => true,
            Kind::Directive => {
                let directive = self.text_of(self.peek());
                PREFIXES.contains(&directive)
                    || (self.peek().starts_line && DECLARATIONS.contains(&directive))
            }
            // In the middle of a line, `a : b` is more likely a `:` that lacks its quotes.
            Kind::Name => {
                self.at_rule() && (self.peek().starts_line || !self.follows_head_closely())
            }
            _ => false,
        }
    }

    /// Whether the next token is the first of its alternative.
    fn follows_head_closely(&self) -> bool {
        matches!(self.previous().kind, Kind::Mark(':' | '→' | '|' | '('))
    }

    fn alternative(&mut self) -> Alternative<'a> {
        let mut alternative = Alternative::empty(self.previous().span);
        let start = self.position;
        if self.sequence(&mut alternative, 0).is_err() {
            alternative.damaged = true;
            self.skip_alternative(start);
        }
        if let Some(Part {
            form: Form::Action(written, code),
            label,
            ..
        }) = alternative.parts.last()
        {
            if let Some(span) = written.map(|it| it.span).or(label.map(|it| it.span))
                && !alternative.damaged
            {
                let message = "only an action in the middle of a rule has a type or a name";
                self.problems.error(
                    span,
                    message,
                    "the last action gives the rule's value, whose type follows the rule's name",
                );
            }
            alternative.action = Some(code);
            alternative.parts.pop();
        }
        if let (Some(first), Some(last)) = (alternative.parts.first(), alternative.parts.last()) {
            alternative.span = first.span.to(last.span);
        }
        alternative
    }

    fn node_label(&mut self, alternative: &mut Alternative<'a>) {
        let mark = self.advance().span;
        let Some(label) = self.name() else { return };
        self.file.first_label.get_or_insert(mark.to(label.span));
        if let Some(first) = alternative.label.replace(label) {
            (self.problems).repeated(label.span, first.span, "this alternative has two labels");
        }
    }

    fn dynamic_precedence(
        &mut self,
        alternative: &mut Alternative<'a>,
        depth: usize,
    ) -> Result<(), Reported> {
        let directive = self.advance().span;
        let rank = std::num::NonZeroU32::new(self.number(1, "%dprec 2")? as u32).ok_or(Reported)?;
        let span = directive.to(self.previous().span);
        if depth > 0 {
            let hint: &str =
                "it chooses among the alternatives of a rule, so make the group a rule";
            self.problems
                .error(span, "`%dprec` cannot stand in a group", hint);
        } else if let Some((_, first)) = alternative.dynamic_precedence.replace((rank, span)) {
            self.problems
                .repeated(span, first, "this alternative has two `%dprec`");
        }
        Ok(())
    }

    /// Keeps the actions as fragments, so that their Rust is checked all the same.
    fn skip_alternative(&mut self, start: usize) {
        self.excuse_since(start);
        while !(self.at_rule_end() || (self.is_mark(0, '|') && self.peek().starts_line)) {
            if self.block(FragmentKind::Block).is_none() {
                self.skip();
            }
        }
    }

    /// Reads up to the `|`, `;` or `)` that ends an alternative.
    pub(super) fn sequence(
        &mut self,
        alternative: &mut Alternative<'a>,
        depth: usize,
    ) -> Result<(), Reported> {
        let mut empty = None;
        while !(self.is_mark(0, '|') || (depth > 0 && self.is_mark(0, ')')) || self.at_rule_end()) {
            let token = self.peek();
            let directive = match token.kind {
                Kind::Directive => {
                    directives::recognise(self.text_of(token), token.span, self.problems)
                        .ok_or(Reported)?
                }
                Kind::Mark('#')
                    if self.ahead(1).span.start() == token.span.end()
                        && matches!(self.ahead(1).kind, Kind::Name) =>
                {
                    self.node_label(alternative);
                    continue;
                }
                Kind::Name if self.text_of(token) == "ε" => "%empty",
                _ => {
                    let mut part = self.part(depth)?;
                    part.label = self.label(depth)?;
                    alternative.parts.push(part);
                    continue;
                }
            };
            match directive {
                "%empty" => empty = Some(self.advance().span),
                "%prec" => {
                    self.advance();
                    let hint = "write it like `%prec NEG`";
                    let word = self
                        .operand(Self::symbol)
                        .ok_or_else(|| self.expected("a token", hint))?;
                    if let Some(first) = alternative.precedence.replace(word) {
                        self.problems.repeated(
                            word.span,
                            first.span,
                            "this alternative has two `%prec`",
                        );
                    }
                }
                "%dprec" => self.dynamic_precedence(alternative, depth)?,
                _ => return Err(self.unexpected(IN_ALTERNATIVE)),
            }
        }
        if let Some(span) = empty {
            alternative.span = span;
            if alternative
                .parts
                .iter()
                .any(|part| !matches!(part.form, Form::Action(..)))
            {
                let message = "this alternative is marked as empty, but has symbols";
                self.problems.error(
                    span,
                    message,
                    "remove the mark, or add the `|` that is missing",
                );
            }
        }
        Ok(())
    }
}
