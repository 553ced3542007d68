//! Reads symbols, with their bindings, and types.

use lrgen_core::diagnostic::Span;

use super::cursor::{Cursor, too_deep};
use super::scan::{Class, Token};
use super::syntax::{
    Binding, Edge, Form, MAX_NESTING, Outcome, Part, Piece, Symbol, Terminal, Type, fault,
};

/// Where a symbol stands.
#[derive(Clone, Copy, Default)]
pub struct Within<'a> {
    /// Those of the macro that is being read.
    pub parameters: &'a [String],
    pub depth: usize,
}

impl Cursor<'_> {
    pub fn parts(&mut self, within: Within<'_>) -> Outcome<Vec<Part>> {
        let mut parts: Vec<Part> = Vec::new();
        while !matches!(self.peek().text, "" | "," | ";" | ")" | "}" | "=" | "if") {
            parts.push(self.part(within)?);
        }
        Ok(parts)
    }

    fn part(&mut self, within: Within<'_>) -> Outcome<Part> {
        let start: usize = self.peek().start;
        let binding: Binding = match self.eat("<") {
            true => self.binding()?,
            false => Binding::None,
        };
        if within.depth > 0 && !matches!(binding, Binding::None | Binding::Chosen) {
            let message: &str = "a symbol in a group or a call cannot have a name";
            return fault(self.since(start), message, "give the name to the whole");
        }
        let symbol: Symbol = self.symbol(within)?;
        if binding != Binding::None {
            self.expect(">")?;
        }
        Ok(Part { binding, symbol })
    }

    fn binding(&mut self) -> Outcome<Binding> {
        let is_mut: bool = self.eat("mut");
        if is_mut || self.ahead(1) == ":" {
            let name: String = self.name()?;
            self.expect(":")?;
            return Ok(Binding::Name { name, is_mut });
        }
        // Only a tuple has a comma before its first quote, `<` or `>`.
        let is_in_tuple =
            |text: &&str| text.starts_with(|it: char| it.is_alphabetic() || "_(),".contains(it));
        let length: usize = (0..)
            .map(|it| self.ahead(it))
            .take_while(is_in_tuple)
            .count();
        if !self.at("(") || self.ahead(length) != ":" {
            return Ok(Binding::Chosen);
        }
        let words: Vec<&str> = (0..length).map(|_| self.advance().text).collect();
        let spaced = words.into_iter().map(|it| match it {
            "," => ", ",
            "mut" => "mut ",
            other => other,
        });
        self.expect(":")?;
        Ok(Binding::Tuple(spaced.collect()))
    }

    fn symbol(&mut self, within: Within<'_>) -> Outcome<Symbol> {
        let first: Token<'_> = self.peek();
        let mut inner: Within<'_> = within;
        inner.depth += 1;
        if inner.depth > MAX_NESTING {
            return too_deep(self.file.span(first.range()));
        }
        let mut form: Form = self.form(inner)?;
        while inner.depth <= MAX_NESTING {
            let span: Span = self.since(first.start);
            let symbol: Symbol = Symbol { form, span };
            let Some(mark) = "?*+".chars().find(|it| self.eat(&it.to_string())) else {
                return Ok(symbol);
            };
            form = Form::Repeat(Box::new(symbol), mark);
            inner.depth += 1;
        }
        too_deep(self.since(first.start))
    }

    fn form(&mut self, within: Within<'_>) -> Outcome<Form> {
        if self.peek().is_string() {
            return self.terminal().map(Form::Terminal);
        } else if self.eat("(") {
            let parts: Vec<Part> = self.parts(within)?;
            return self.expect(")").map(|()| Form::Group(parts));
        } else if let Some(edge) = self.edge() {
            return Ok(Form::Location(edge));
        } else if self.eat("!") {
            return Ok(Form::Error);
        }
        let name: String = self.name().or_else(|_| self.expected("a symbol"))?;
        let mut arguments: Vec<Symbol> = Vec::new();
        if self.is_joined() && self.eat("<") {
            arguments = self.list(">", |it| it.argument(within))?;
        } else if within.parameters.contains(&name) {
            return Ok(Form::Parameter(name));
        }
        Ok(Form::Call(name, arguments))
    }

    fn argument(&mut self, within: Within<'_>) -> Outcome<Symbol> {
        let part: Part = self.part(within)?;
        (self.chosen_arguments)
            .extend((part.binding == Binding::Chosen).then_some(part.symbol.span));
        Ok(part.symbol)
    }

    pub fn edge(&mut self) -> Option<Edge> {
        let edges = [("@L", Edge::NextStart), ("@R", Edge::LastEnd)];
        let found = edges
            .into_iter()
            .find(|it| self.ahead(1).len() == 1 && self.eat(it.0));
        found.map(|it| it.1)
    }

    /// Items with commas between, and the mark that ends them.
    pub fn list<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut items: Vec<T> = Vec::new();
        while !self.eat(closer) {
            items.push(item(self)?);
            self.separator(closer)?;
        }
        Ok(items)
    }

    pub fn separator(&mut self, closer: &str) -> Outcome<()> {
        match self.eat(",") || self.at(closer) {
            true => Ok(()),
            false => self.expected(&format!("`,` or `{closer}`")),
        }
    }

    pub fn terminal(&mut self) -> Outcome<Terminal> {
        match self.peek().class {
            Class::Quoted => self.string().map(Terminal::Literal),
            Class::Raw => {
                let quoted: &str = self.advance().text.trim_matches(|it| it != '"');
                Ok(Terminal::Regex(quoted[1..quoted.len() - 1].to_owned()))
            }
            _ => (self.name().map(Terminal::Name)).or_else(|_| self.expected("a terminal")),
        }
    }

    pub fn string(&mut self) -> Outcome<String> {
        let token: Token<'_> = self.peek();
        if token.class != Class::Quoted {
            return self.expected("a string");
        }
        self.advance();
        let hint: &str = r#"write `\\` for a backslash, or `r"…"` for a regex"#;
        match syn::parse_str::<syn::LitStr>(token.text) {
            Ok(literal) => Ok(literal.value()),
            Err(_) => fault(self.since(token.start), "this has an unknown escape", hint),
        }
    }

    /// Reads up to one of the `ends` that stands in no brackets.
    pub fn rust_type(&mut self, ends: &[&str], within: Within<'_>) -> Outcome<Type> {
        let start: usize = self.peek().start;
        let mut pieces: Vec<Piece> = Vec::new();
        let mut depth: isize = 0;
        while depth > 0 || !ends.contains(&self.peek().text) {
            let token: Token<'_> = self.peek();
            let is_tight: bool =
                matches!(self.last_text(), "<" | "(") || ">),".contains(token.text);
            if !pieces.is_empty() && !self.is_joined() && !is_tight {
                pieces.push(Piece::Text(" ".to_owned()));
            }
            let is_in_path: bool = self.last_text() == ":" && !pieces.is_empty();
            depth += token.nesting() + isize::from(token.text == "<");
            depth -= isize::from(token.text == ">");
            if depth < 0 || token.is_string() || matches!(token.text, "" | "{" | "}") {
                return self.expected(&format!("a type, and then `{}`", ends[0]));
            }
            pieces.push(if self.eat("->") {
                Piece::Text("->".to_owned())
            } else if self.eat("#") {
                let symbol: Symbol = self.symbol(within)?;
                self.expect("#").map(|()| Piece::Of(symbol))?
            } else if within.parameters.iter().any(|it| it == token.text)
                && !is_in_path
                && !matches!(self.ahead(1), ":" | "<")
            {
                let form: Form = Form::Parameter(self.name()?);
                let span: Span = self.since(token.start);
                Piece::Of(Symbol { form, span })
            } else {
                Piece::Text(self.advance().text.to_owned())
            });
        }
        match pieces.is_empty() {
            true => self.expected("a type"),
            false => Ok(Type {
                pieces,
                span: self.since(start),
            }),
        }
    }
}
