//! Reads the declarations and rules of a Bison file.

use std::num::NonZeroU32;

use super::scan::{self, Kind, Token};
use super::syntax::{Alternative, File, Key, Mention, Part, TokenDeclaration};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::gather::Push;
use crate::grammar::{Associativity, Method};
use crate::read::problems::Problems;
use crate::read::recogniser;
use crate::read::typography::is_invisible;
use crate::specification::Expectation;

const RULE_FORM: &str = "a rule is written `name : alternative | alternative ;`";

/// The usual directives that affect the grammar.
const HEEDED: &str = "%token %left %right %nonassoc %precedence %start %expect %expect-rr %define \
    %glr-parser %skeleton";

/// The directives of Bison, Berkeley Yacc and goyacc that do not affect the grammar.
const PASSED_OVER: &str = "%code %debug %defines %destructor %error %error-verbose \
    %file-prefix %fixed-output-files %header %ident %initial-action %language %lex-param \
    %locations %name-prefix %no-lines %nondeterministic-parser %output %param %parse-param \
    %printer %pure-parser %require %struct %token-table %type %union %verbose %yacc";

/// The directives that stand inside an alternative.
const IN_RULES: [&str; 6] = [
    "%prec",
    "%empty",
    "%dprec",
    "%merge",
    "%expect",
    "%expect-rr",
];

pub(super) fn parse(source: &Source, problems: &Problems) -> File {
    let (tokens, comments) = match scan::scan(source.root(), problems) {
        Ok(scanned) => scanned,
        Err(problem) => {
            problems.add(problem);
            return File::default();
        }
    };
    let mut parser = Parser {
        source,
        tokens,
        position: 0,
        level: 0,
        file: File::default(),
        problems,
    };
    parser.file.comments = comments;
    parser.sections();
    parser.file
}

struct Parser<'a> {
    source: &'a Source,
    tokens: Vec<Token>,
    position: usize,
    level: u32,
    file: File,
    problems: &'a Problems,
}

impl Parser<'_> {
    fn peek(&self, ahead: usize) -> Token {
        self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    fn advance(&mut self) -> Token {
        let token = self.peek(0);
        self.position += 1;
        token
    }

    fn take(&mut self, kind: Kind) -> Option<Span> {
        (self.peek(0).kind == kind).then(|| self.advance().span)
    }

    fn is_at(&self, text: &str) -> bool {
        self.source.slice(self.peek(0).span) == text
    }

    /// Old grammars write `%expect_rr` and the like.
    fn directive(&self) -> String {
        self.source.slice(self.peek(0).span).replace('_', "-")
    }

    fn expected(&self, what: &str, hint: &str) -> Diagnostic {
        let Token { kind, span } = self.peek(0);
        let text = self.source.slice(span);
        let found = match kind {
            Kind::Other if text.starts_with(is_invisible) => {
                format!("the character `{}`", text.escape_unicode())
            }
            Kind::End => "the end of the grammar".to_owned(),
            Kind::Code | Kind::Prologue => "a block of code".to_owned(),
            _ => format!("`{text}`"),
        };
        let error = Diagnostic::error(format!("expected {what}, found {found}")).at(span, "");
        match kind {
            Kind::Other if text.starts_with(is_invisible) => {
                error.hint("delete it, and check that this is a text file")
            }
            Kind::Other if text == "}" => error.hint("no `{` is open here; remove it"),
            Kind::Other if matches!(text, "?" | "*" | "+" | "(") => error.hint(format!(
                "if it is a token, write `'{text}'`; only `.g` files have groups and repeats"
            )),
            Kind::Other => error.hint(format!("if it is a token, write it in quotes: `'{text}'`")),
            _ => error.hint(hint),
        }
    }

    /// Whether `name :` or `name[label] :` is next. It ends a rule that has no `;`.
    fn is_at_rule(&self) -> bool {
        let colon = 1 + usize::from(self.peek(1).kind == Kind::Label);
        self.peek(0).kind == Kind::Identifier && self.peek(colon).kind == Kind::Colon
    }

    fn is_at_boundary(&self) -> bool {
        use Kind::{Directive, End, Prologue, Semicolon, Separator};
        let kind = self.peek(0).kind;
        matches!(kind, Directive | Semicolon | Separator | Prologue | End) || self.is_at_rule()
    }

    fn pass_over(&mut self) {
        while !self.is_at_boundary() {
            self.advance();
        }
    }

    fn sections(&mut self) {
        let mut in_rules = false;
        while !self.problems.is_full() {
            let result = match self.peek(0).kind {
                Kind::End => return,
                Kind::Separator | Kind::Semicolon | Kind::Prologue => {
                    in_rules |= self.advance().kind == Kind::Separator;
                    Ok(())
                }
                Kind::Directive => self.declaration(),
                _ if self.is_at_rule() => {
                    if !std::mem::replace(&mut in_rules, true) {
                        self.problems.error(
                            self.peek(0).span,
                            "missing `%%` before the first rule",
                            "put `%%` on a line between the declarations and the rules",
                        );
                    }
                    self.rule()
                }
                _ if in_rules => Err(self.expected("a rule", RULE_FORM)),
                _ => Err(self.expected(
                    "a declaration or `%%`",
                    "a declaration starts with a directive, as in `%token NUM`",
                )),
            };
            if let Err(problem) = result {
                self.problems.add(problem);
                self.pass_over();
                while in_rules && self.peek(0).kind != Kind::End && !self.is_at_rule() {
                    self.advance();
                }
            }
        }
    }

    fn declaration(&mut self) -> Result<(), Diagnostic> {
        let directive = self.directive();
        let span = self.advance().span;
        if let Some(associativity) = recogniser::associativity(&directive) {
            self.level += 1;
            return self.token_list(Some((self.level, associativity)));
        }
        match directive.as_str() {
            "%token" | "%term" => return self.token_list(None),
            "%nterm" | "%start" => {
                while !self.is_at_boundary() {
                    if self.take(Kind::Tag).is_none() {
                        let name = self.mention()?;
                        match directive.as_str() {
                            "%start" => self.file.starts.push(name),
                            _ => self.file.nonterminals.push(name),
                        }
                    }
                }
            }
            "%expect" => self.file.settings.shift_reduce = Some(self.expectation(span)?),
            "%expect-rr" => self.file.settings.reduce_reduce = Some(self.expectation(span)?),
            "%default-prec" => self.file.no_default_precedence = false,
            "%no-default-prec" => self.file.no_default_precedence = true,
            "%define" => self.definition()?,
            "%glr-parser" => self.file.glr = Some(span),
            "%skeleton" => {
                if matches!(self.value(), "glr.c" | "glr.cc" | "glr2.cc") {
                    self.file.glr = Some(span.to(self.peek(0).span));
                }
                self.pass_over();
            }
            other => {
                if !PASSED_OVER.split(' ').any(|known| known == other) {
                    let known = HEEDED.split(' ').chain(PASSED_OVER.split(' '));
                    let hint =
                        self.problems
                            .suggest(other, known, "remove it to silence this warning");
                    let problem = Diagnostic::warning(format!("unknown directive `{other}`"));
                    self.problems
                        .add(problem.at(span, "passed over").hint(hint));
                }
                self.pass_over();
            }
        }
        Ok(())
    }

    /// What follows `%define`.
    fn definition(&mut self) -> Result<(), Diagnostic> {
        match self.directive().as_str() {
            "lr.type" => return self.method(),
            "lr.keep-unreachable-state" | "lr.keep-unreachable-states" => {
                let span: Span = self.advance().span;
                if self.value() != "false" {
                    self.problems.add(
                        Diagnostic::warning("lrgen does not keep unreachable states")
                            .at(span, "passed over")
                            .note("the parser is the same, but Bison also counts the states that precedence cuts off, and their conflicts")
                            .hint("remove this `%define`, and Bison gives the figures that lrgen does"),
                    );
                }
            }
            _ => {}
        }
        self.pass_over();
        Ok(())
    }

    /// The next token as the value of a `%define`, which may be in quotes or braces.
    fn value(&self) -> &str {
        let text: &str = self.source.slice(self.peek(0).span);
        text.trim_matches(['"', '{', '}']).trim()
    }

    fn method(&mut self) -> Result<(), Diagnostic> {
        self.advance();
        self.file.settings.method = match self.value() {
            "lalr" => Method::Lalr,
            "ielr" => Method::Ielr,
            "canonical-lr" => Method::Lr1,
            _ => {
                return Err(self.expected(
                    "`lalr`, `ielr` or `canonical-lr`",
                    "Bison has only these; `--method` gives the others",
                ));
            }
        };
        self.advance();
        Ok(())
    }

    fn number(&mut self) -> Result<usize, Diagnostic> {
        let text = self.source.slice(self.peek(0).span).to_ascii_lowercase();
        let number = match text.strip_prefix("0x") {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => text.parse(),
        };
        let number = number.map_err(|_| self.expected("a number", "write it in digits"))?;
        self.advance();
        Ok(number)
    }

    fn expectation(&mut self, directive: Span) -> Result<Expectation, Diagnostic> {
        let span = directive.to(self.peek(0).span);
        let count = self.number()?;
        Ok(Expectation { count, span })
    }

    fn token_list(&mut self, precedence: Option<(u32, Associativity)>) -> Result<(), Diagnostic> {
        while !self.is_at_boundary() {
            if self.take(Kind::Tag).is_some() {
                continue;
            }
            let name = self.mention()?;
            let is_end = self.peek(0).kind == Kind::Number && self.number()? == 0;
            // In a precedence declaration a string is another token.
            let takes_alias = precedence.is_none() && !matches!(name.key, Key::String { .. });
            let alias = if takes_alias { self.alias()? } else { None };
            self.file.tokens.push(TokenDeclaration {
                name,
                is_end,
                alias,
                precedence,
            });
        }
        Ok(())
    }

    /// `"alias"`, or `_("alias")` for one that is translated.
    fn alias(&mut self) -> Result<Option<Mention>, Diagnostic> {
        let translated = self.is_at("_") && self.source.slice(self.peek(1).span) == "(";
        if translated {
            self.position += 2;
        }
        if self.peek(0).kind != Kind::String {
            return Ok(None);
        }
        let alias = self.mention()?;
        if translated && self.is_at(")") {
            self.advance();
        }
        Ok(Some(alias))
    }

    fn literal(&mut self) -> Result<String, Diagnostic> {
        let span = self.advance().span;
        scan::unescape(self.source.slice(span)).ok_or_else(|| {
            Diagnostic::error("invalid escape in a literal")
                .at(span, "")
                .hint(r"the escapes are C's; write `\\` for a backslash")
        })
    }

    fn mention(&mut self) -> Result<Mention, Diagnostic> {
        let Token { kind, span } = self.peek(0);
        let key = match kind {
            Kind::Character => Key::Character(self.literal()?),
            Kind::String => Key::String {
                spelling: self.source.slice(span).to_owned(),
                text: self.literal()?,
            },
            Kind::Identifier => {
                self.advance();
                Key::Identifier(self.source.slice(span).to_owned())
            }
            _ => return Err(self.expected("a symbol", "write a name, or a literal such as `'+'`")),
        };
        Ok(Mention { key, span })
    }

    fn rule(&mut self) -> Result<(), Diagnostic> {
        let lhs = self.mention()?;
        self.take(Kind::Label);
        let mut opener = self.take(Kind::Colon);
        while let Some(span) = opener {
            let mut alternative = Alternative {
                lhs: lhs.clone(),
                parts: Vec::new(),
                precedence: None,
                dynamic_precedence: None,
                action: None,
                span,
            };
            // Even a faulty alternative defines its nonterminal.
            let result = self.alternative(&mut alternative);
            self.file.alternatives.push(alternative);
            result?;
            while self.take(Kind::Semicolon).is_some() {}
            opener = self.take(Kind::Bar);
        }
        Ok(())
    }

    fn alternative(&mut self, alternative: &mut Alternative) -> Result<(), Diagnostic> {
        let first: Span = self.peek(0).span;
        loop {
            match self.peek(0).kind {
                Kind::Directive if IN_RULES.contains(&self.directive().as_str()) => {
                    self.rule_directive(alternative)?;
                }
                Kind::Bar => return Ok(()),
                _ if self.is_at_boundary() => return Ok(()),
                // A mid-rule action's type, a name for `$name`, and old Yacc's `= { … }`.
                Kind::Tag | Kind::Label | Kind::Other
                    if self.peek(0).kind != Kind::Other || self.is_at("=") =>
                {
                    self.advance();
                    continue;
                }
                Kind::Code => {
                    let earlier = alternative.action.replace(self.advance().span);
                    alternative.parts.push_some(earlier.map(Part::Action));
                    continue;
                }
                _ => {
                    let symbol = self.mention()?;
                    let earlier = alternative.action.take();
                    alternative.parts.push_some(earlier.map(Part::Action));
                    alternative.parts.push(Part::Symbol(symbol));
                }
            }
            alternative.span = first.to(self.tokens[self.position - 1].span);
        }
    }

    fn rule_directive(&mut self, alternative: &mut Alternative) -> Result<(), Diagnostic> {
        let directive = self.directive();
        let span = self.advance().span;
        match directive.as_str() {
            "%empty" => {}
            "%prec" if alternative.precedence.is_some() => {
                return Err(Diagnostic::error("a rule can have only one `%prec`")
                    .at(span, "")
                    .hint("keep one of them"));
            }
            "%prec" => alternative.precedence = Some(self.mention()?),
            "%merge" => {
                let function = self.take(Kind::Tag);
                let function: Span = function.ok_or_else(|| {
                    self.expected("`<function>`", "write it like `%merge <choose>`")
                })?;
                self.file.merges.push(span.to(function));
            }
            "%dprec" => {
                let span: Span = span.to(self.peek(0).span);
                match NonZeroU32::new(u32::try_from(self.number()?).unwrap_or(0)) {
                    rank @ Some(_) if alternative.dynamic_precedence.is_none() => {
                        alternative.dynamic_precedence = rank;
                    }
                    _ => self.problems.warning(
                        span,
                        "this `%dprec` is passed over",
                        "a rule can have one, with a number from 1 to 4294967295",
                    ),
                }
            }
            // A rule's own `%expect` adds nothing to the grammar's, which counts every conflict.
            _ => {
                self.number()?;
            }
        }
        Ok(())
    }
}
