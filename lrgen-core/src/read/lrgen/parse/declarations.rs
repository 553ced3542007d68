//! What comes before the first `%%`.

use super::parser::{Parser, Reported};
use super::token_lines::{SKIP_FORM, TOKEN_FORM};
use crate::diagnostic::Span;
use crate::gather::{Gather, Push};
use crate::grammar::{Associativity, Method};
use crate::read::lrgen::scan::Kind;
use crate::read::lrgen::tree::{Code, Declaration, Spelling, Type, Word};
use crate::specification::{Expectation, FragmentKind, Message, Optimize};

impl<'a> Parser<'a> {
    /// Reads what follows `directive`, which stands at `span`.
    pub(super) fn declaration(&mut self, directive: &str, span: Span) -> Result<(), Reported> {
        match directive {
            "%token" => self.token_lines()?,
            "%skip" => self.skip_line()?,
            "%left" => self.precedence(Associativity::Left)?,
            "%right" => self.precedence(Associativity::Right)?,
            "%nonassoc" => self.precedence(Associativity::NonAssociative)?,
            "%precedence" => self.precedence(Associativity::Unspecified)?,
            "%type" => loop {
                let written = self.required_type("%type <Expr> expr")?;
                let names = self.symbols("%type <Expr> expr")?;
                self.declare(Declaration::Type(written, names));
                if !matches!(self.peek().kind, Kind::Type(_)) {
                    break;
                }
            },
            "%start" => {
                let names = self.symbols("%start program")?;
                self.file.starts.push_all(names);
            }
            "%soft" => {
                let tokens = self.symbols("%soft 'match'")?;
                self.declare(Declaration::Soft(tokens));
            }
            "%mode" => {
                let name = self
                    .name()
                    .ok_or_else(|| self.lacks("a name", "%mode string"))?;
                let others =
                    std::iter::from_fn(|| (!self.at_declaration_end()).then(|| self.name())?);
                let names: Vec<Word> = std::iter::once(name).chain(others).gather();
                self.declare(Declaration::Mode(names));
            }
            "%pattern" => {
                let example: &str = r#"%pattern DIGIT r"[0-9]""#;
                let name: Word = self.name().ok_or_else(|| self.lacks("a name", example))?;
                let Some(pattern) = self.word(&[Spelling::Pattern]) else {
                    self.file.excused.insert(name.text);
                    return Err(self.lacks("a pattern", example));
                };
                self.declare(Declaration::Pattern(name, pattern));
            }
            "%placeholder" => {
                let example = "%placeholder NUM { 0.0 }";
                let token = self
                    .symbol()
                    .ok_or_else(|| self.lacks("a token", example))?;
                let code = self.required_block(FragmentKind::Block, example)?;
                self.declare(Declaration::Placeholder(token, code));
            }
            "%group" => {
                let example = r#"%group "an operator" '+' '-'"#;
                let name = self.word(&[Spelling::DoubleQuoted]);
                let name = name.ok_or_else(|| self.lacks("a name in double quotes", example))?;
                let members = self.symbols(example)?;
                self.declare(Declaration::Group(name, members));
            }
            "%indent" => {
                let mut names: Vec<Word> = Vec::new();
                while names.len() < 3 {
                    names.push(self.new_token("%indent NEWLINE INDENT DEDENT")?);
                }
                self.declare(Declaration::Indent(names));
            }
            "%brackets" => {
                let tokens = self.symbols("%brackets '(' ')' '[' ']'")?;
                self.declare(Declaration::Brackets(tokens));
            }
            "%implicit" => {
                let mut words: Vec<Word> = vec![self.new_token("%implicit END '}'")?];
                words.push_all(std::iter::from_fn(|| self.next_symbol()));
                self.declare(Declaration::Implicit(words));
            }
            "%message" => self.message()?,
            "%derive" => {
                let names = self.symbols("%derive Clone PartialEq")?;
                self.file.derives.push_all(names);
            }
            _ => self.setting(directive, span)?,
        }
        if self.at_declaration_end() {
            return Ok(());
        }
        Err(self.unexpected(match (directive, &self.peek().kind) {
            ("%message", Kind::Mark(',')) => "separate examples with spaces alone",
            (_, Kind::Mark(',')) => "separate names with spaces alone",
            ("%token", Kind::Number) => "lrgen numbers the tokens itself; leave the number out",
            ("%token", Kind::Mark('/' | '[')) => r#"a pattern is written `r"…"`"#,
            ("%token", _) => TOKEN_FORM,
            ("%skip", _) => SKIP_FORM,
            ("%indent", _) => "it takes three names, as in `%indent NEWLINE INDENT DEDENT`",
            ("%message", _) => "put each example in quotes",
            ("%derive", _) => "name each trait without its path, as in `%derive Clone Hash`",
            _ => "each declaration starts with a directive, and `%%` comes before the rules",
        }))
    }

    /// Reads a declaration that names no symbol.
    fn setting(&mut self, directive: &str, span: Span) -> Result<(), Reported> {
        match directive {
            "%code" => {
                let code =
                    self.required_block(FragmentKind::Items, "%code { use super::Expr; }")?;
                self.file.items.push(code.inside);
            }
            "%param" => {
                let code =
                    self.required_block(FragmentKind::Parameters, "%param { env: &mut Env }")?;
                self.file.parameters.push(code.inside);
            }
            "%generics" => {
                let code =
                    self.required_block(FragmentKind::Generics, "%generics { 'a, B: Builder }")?;
                self.file.generics.push(code.inside);
            }
            "%error" => self.file.error_type = Some(self.required_type("%error <MyError>")?),
            "%external" => {
                self.file.external = Some(self.required_type("%external <Token<'input>>")?)
            }
            "%method" => self.method()?,
            "%expect" => self.file.settings.shift_reduce = Some(self.expectation(span)?),
            "%expect-rr" => self.file.settings.reduce_reduce = Some(self.expectation(span)?),
            "%optimize" => self.optimize()?,
            "%max-depth" => self.file.settings.max_depth = self.number(1, "%max-depth 10000")?,
            "%case-insensitive" => self.file.case_insensitive = Some(span),
            "%bytes" => self.file.bytes = Some(span),
            "%push" => self.file.push = Some(span),
            "%lexer" => self.file.lexer = Some(span),
            "%glr" => self.file.glr = Some(span),
            "%tree" => self.file.tree = Some(span),
            "%prefix" => self.file.settings.prefix = true,
            "%repair" => self.file.settings.repair = true,
            _ => {
                let hint = match directive {
                    "%prec" => {
                        "`%precedence` declares a level, and `%prec` gives it to an alternative"
                    }
                    _ => "move it into a rule, after the `%%`",
                };
                self.problems
                    .error(span, format!("`{directive}` belongs in a rule"), hint);
                return Err(Reported);
            }
        }
        Ok(())
    }

    pub(super) fn at_declaration_end(&self) -> bool {
        match self.peek().kind {
            Kind::Directive | Kind::Separator | Kind::Items(_) | Kind::End | Kind::Mark(';') => {
                true
            }
            _ => {
                (self.peek().starts_line || !self.has_separator)
                    && self.at_rule()
                    && !self.at_mode_change()
            }
        }
    }

    fn at_mode_change(&self) -> bool {
        self.is_mark(1, '→')
            && matches!(
                self.text_of(self.ahead(2)),
                "push" | "pop" | "begin" | "join"
            )
    }

    pub(super) fn declare(&mut self, declaration: Declaration<'a>) {
        self.file.declarations.push(declaration);
    }

    fn lacks(&mut self, wanted: &str, example: &str) -> Reported {
        self.expected(wanted, &format!("write it like `{example}`"))
    }

    fn required_type(&mut self, example: &str) -> Result<&'a Type, Reported> {
        self.value_type()
            .ok_or_else(|| self.lacks("a type in `<…>`", example))
    }

    fn required_block(&mut self, kind: FragmentKind, example: &str) -> Result<&'a Code, Reported> {
        self.block(kind).ok_or_else(|| self.lacks("`{`", example))
    }

    pub(super) fn next_symbol(&mut self) -> Option<Word<'a>> {
        if self.at_declaration_end() {
            return None;
        }
        self.symbol()
    }

    fn new_token(&mut self, example: &str) -> Result<Word<'a>, Reported> {
        let name: Option<Word> = (!self.at_declaration_end()).then(|| self.name()).flatten();
        name.ok_or_else(|| self.lacks("a name for a new token", example))
    }

    fn symbols(&mut self, example: &str) -> Result<Vec<Word<'a>>, Reported> {
        let symbols: Vec<_> = std::iter::from_fn(|| self.next_symbol()).gather();
        if symbols.is_empty() {
            return Err(self.lacks("a symbol", example));
        }
        Ok(symbols)
    }

    fn precedence(&mut self, associativity: Associativity) -> Result<(), Reported> {
        if let Some(written) = self.value_type().filter(|it| !it.text.is_empty()) {
            let message = "a precedence declaration takes no type";
            self.problems
                .error(written.span, message, "give the type on the `%token` line");
        }
        let tokens = self.symbols("%left '+' '-'")?;
        self.declare(Declaration::Precedence(associativity, tokens));
        Ok(())
    }

    fn message(&mut self) -> Result<(), Reported> {
        let form: &str = r#"%message "a list has no final comma" "[1,]""#;
        let quoted = [
            Spelling::DoubleQuoted,
            Spelling::SingleQuoted,
            Spelling::Pattern,
        ];
        let text: Word =
            (self.word(&quoted)).ok_or_else(|| self.lacks("a message in quotes", form))?;
        if text.text.trim().is_empty() {
            let hint: &str = "say what is wrong with the examples";
            self.problems
                .error(text.span, "this message is empty", hint);
        }
        let mut examples: Vec<(String, Span)> = Vec::new();
        while let Some(example) = self.word(&quoted) {
            examples.push((example.text.to_owned(), example.span));
        }
        if examples.is_empty() {
            return Err(self.lacks("an example in quotes", form));
        }
        let text: String = text.text.to_owned();
        self.file.settings.messages.push(Message { text, examples });
        Ok(())
    }

    fn method(&mut self) -> Result<(), Reported> {
        let name = self
            .name()
            .ok_or_else(|| self.lacks("a method", "%method ielr"))?;
        let Some(method) = Method::from_name(name.text) else {
            let names: Vec<_> = Method::ALL.iter().gather_map(|method| method.name());
            let otherwise = format!("the methods are {}", names.join(", "));
            let meant: Option<&str> = self.problems.nearest(name.text, names);
            let message: String = format!("unknown method `{}`", name.text);
            self.problems.unknown(name.span, message, meant, &otherwise);
            return Err(Reported);
        };
        self.file.settings.method = method;
        Ok(())
    }

    fn optimize(&mut self) -> Result<(), Reported> {
        let name = self
            .name()
            .ok_or_else(|| self.lacks("`size` or `speed`", "%optimize size"))?;
        self.file.settings.optimize = Some(match name.text {
            "size" => Optimize::Size,
            "speed" => Optimize::Speed,
            other => {
                let meant: Option<&str> = self.problems.nearest(other, ["size", "speed"]);
                let message: String = format!("cannot optimize for `{other}`");
                self.problems
                    .unknown(name.span, message, meant, "write `size` or `speed`");
                return Err(Reported);
            }
        });
        Ok(())
    }

    fn expectation(&mut self, directive: Span) -> Result<Expectation, Reported> {
        let count = self.number(0, "%expect 1")?;
        let span = directive.to(self.previous().span);
        Ok(Expectation { count, span })
    }

    pub(super) fn number(&mut self, least: u32, example: &str) -> Result<usize, Reported> {
        match self.text_of(self.peek()).replace('_', "").parse::<u32>() {
            Ok(number) if number >= least => {
                self.advance();
                Ok(number as usize)
            }
            _ => Err(self.lacks(&format!("a number from {least} to {}", u32::MAX), example)),
        }
    }
}
