//! A LALRPOP file as it is written, less what `#[cfg]` turns off.

use std::fmt::{self, Display};
use std::hash::{Hash, Hasher};

use lrgen_core::diagnostic::{Diagnostic, Span};

pub type Outcome<T> = Result<T, Box<Diagnostic>>;

/// How deep symbols may nest, which is as deep as a `.g` allows.
pub const MAX_NESTING: usize = 64;

pub fn fault<T>(span: Span, message: impl Into<String>, hint: &str) -> Outcome<T> {
    Err(Box::new(Diagnostic::error(message).at(span, "").hint(hint)))
}

#[derive(Default)]
pub struct File {
    /// The comments before the first item.
    pub heading: Vec<String>,
    pub uses: Vec<Noted<Span>>,
    /// The comments of the `grammar` line and of the blocks that declare tokens.
    pub remarks: Vec<String>,
    pub generics: Option<Type>,
    pub bounds: Option<Type>,
    pub parameters: Vec<(Span, Type)>,
    pub location_type: Option<Type>,
    pub error_type: Option<Type>,
    /// The `enum` of `extern`.
    pub token_type: Option<Type>,
    pub conversions: Vec<Noted<Conversion>>,
    /// The `match` block, and each `else`.
    pub tiers: Vec<Vec<Noted<Entry>>>,
    pub rules: Vec<Rule>,
    /// The arguments of macros that are written `<X>`, in order.
    pub chosen_arguments: Vec<Span>,
    /// The comments after the last item.
    pub ending: Vec<String>,
}

impl File {
    /// The terminals that are not written in quotes.
    pub fn named_terminals(&self) -> impl Iterator<Item = &String> {
        let matched = self
            .tiers
            .iter()
            .flatten()
            .filter_map(|entry| match &entry.it {
                Entry::Lexeme(_, terminal) => terminal.as_ref(),
                Entry::Others => None,
            });
        let all = matched.chain(self.conversions.iter().map(|it| &it.it.terminal));
        all.filter_map(|terminal| match terminal {
            Terminal::Name(name) => Some(name),
            _ => None,
        })
    }
}

/// Something with its comments, each with its delimiters.
#[derive(Clone)]
pub struct Noted<T> {
    pub it: T,
    pub span: Span,
    pub above: Vec<String>,
    /// The first stands on its last line, unless it is empty.
    pub beside: Vec<String>,
}

/// One line of `extern`'s `enum`.
pub struct Conversion {
    pub terminal: Terminal,
    /// The Rust pattern's text around its values.
    pub around: Vec<String>,
    pub values: Vec<Type>,
}

/// One line of a `match` block.
pub enum Entry {
    /// `_`.
    Others,
    /// A literal or a regex, and the terminal that it gives unless it is skipped.
    Lexeme(Terminal, Option<Terminal>),
}

#[derive(Clone)]
pub struct Rule {
    pub name: String,
    /// Its name.
    pub span: Span,
    pub whole: Span,
    pub comments: Vec<String>,
    pub is_public: bool,
    pub is_inline: bool,
    pub parameters: Vec<String>,
    pub value_type: Option<Type>,
    pub alternatives: Vec<Noted<Alternative>>,
}

impl Rule {
    /// Its call, with its own parameters for arguments.
    pub fn own_call(&self) -> Symbol {
        let placed = |form: Form| Symbol {
            form,
            span: self.span,
        };
        let parameters = self.parameters.iter().cloned().map(Form::Parameter);
        placed(Form::Call(
            self.name.clone(),
            parameters.map(placed).collect(),
        ))
    }
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub parts: Vec<Part>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    pub level: Option<u32>,
    pub side: Option<Side>,
}

/// What `#[assoc]` says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    None,
    All,
}

#[derive(Clone)]
pub struct Condition {
    pub parameter: String,
    pub is_negated: bool,
    pub is_regex: bool,
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Action {
    Code { span: Span, is_fallible: bool },
    Location(Edge),
}

/// `@L` and `@R`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Edge {
    NextStart,
    LastEnd,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Part {
    pub binding: Binding,
    pub symbol: Symbol,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Binding {
    None,
    /// `<X>`.
    Chosen,
    Name {
        name: String,
        is_mut: bool,
    },
    /// The Rust pattern of `<(a, b):X>`.
    Tuple(String),
}

/// The positions of the parts whose values an alternative or a group keeps.
pub fn selected(parts: &[Part]) -> Vec<usize> {
    let rank = |part: &Part| match part.binding {
        Binding::None => 0,
        Binding::Chosen => 1,
        Binding::Name { .. } | Binding::Tuple(_) => 2,
    };
    let best: Option<u8> = parts.iter().map(rank).max();
    let positions = 0..parts.len();
    positions
        .filter(|&it| Some(rank(&parts[it])) == best)
        .collect()
}

/// Symbols that are spelled alike are equal, wherever they stand.
#[derive(Clone)]
pub struct Symbol {
    pub form: Form,
    pub span: Span,
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        self.form == other.form
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.form.hash(state);
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Form {
    Terminal(Terminal),
    /// A rule, with arguments if it is a macro.
    Call(String, Vec<Symbol>),
    Parameter(String),
    Group(Vec<Part>),
    /// With `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    Location(Edge),
    /// `!`.
    Error,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Terminal {
    Literal(String),
    Regex(String),
    Name(String),
}

/// What the parameters of a macro stand for.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    pub parameters: &'a [String],
    pub arguments: &'a [Symbol],
}

impl<'a> Scope<'a> {
    pub fn argument(&self, name: &str) -> Option<&'a Symbol> {
        (self.arguments).get(self.parameters.iter().position(|it| it == name)?)
    }

    /// The symbol with the arguments put in.
    pub fn apply(&self, symbol: &Symbol) -> Symbol {
        if let Form::Parameter(name) = &symbol.form {
            return self.argument(name).unwrap_or(symbol).clone();
        }
        let mut result: Symbol = symbol.clone();
        for child in result.children_mut() {
            *child = self.apply(child);
        }
        result
    }
}

impl Symbol {
    pub fn children(&self) -> Vec<&Symbol> {
        match &self.form {
            Form::Call(_, arguments) => arguments.iter().collect(),
            Form::Group(parts) => parts.iter().map(|it| &it.symbol).collect(),
            Form::Repeat(item, _) => vec![item],
            _ => Vec::new(),
        }
    }

    pub fn children_mut(&mut self) -> Vec<&mut Symbol> {
        match &mut self.form {
            Form::Call(_, arguments) => arguments.iter_mut().collect(),
            Form::Group(parts) => parts.iter_mut().map(|it| &mut it.symbol).collect(),
            Form::Repeat(item, _) => vec![item],
            _ => Vec::new(),
        }
    }

    /// How many symbols it is made of, and how deep they nest.
    pub fn measure(&self) -> (usize, usize) {
        let children = self.children().into_iter().map(Self::measure);
        children.fold((1, 1), |all, it| (all.0 + it.0, all.1.max(it.1 + 1)))
    }

    /// Whether it is `@L`, `@R` or `()`, which have a value but no place in a `.g`'s alternative.
    pub fn is_phantom(&self) -> bool {
        matches!(&self.form, Form::Location(_)) || self.form == Form::Group(Vec::new())
    }
}

impl Display for Terminal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => write!(out, "{text:?}"),
            Self::Regex(text) => write!(out, "r\"{text}\""),
            Self::Name(name) => write!(out, "{name}"),
        }
    }
}

impl Display for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inner: Vec<String> = self.children().iter().map(|it| it.to_string()).collect();
        match &self.form {
            Form::Terminal(terminal) => write!(out, "{terminal}"),
            Form::Call(name, _) if !inner.is_empty() => write!(out, "{name}<{}>", inner.join(", ")),
            Form::Call(name, _) | Form::Parameter(name) => write!(out, "{name}"),
            Form::Group(_) => write!(out, "({})", inner.join(" ")),
            Form::Repeat(item, mark) => write!(out, "{item}{mark}"),
            Form::Location(Edge::NextStart) => write!(out, "@L"),
            Form::Location(Edge::LastEnd) => write!(out, "@R"),
            Form::Error => write!(out, "!"),
        }
    }
}

/// A Rust type, or a list of generic parameters or of bounds.
#[derive(Clone)]
pub struct Type {
    pub pieces: Vec<Piece>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Piece {
    Text(String),
    /// The type of a macro's parameter, or `#X#`.
    Of(Symbol),
}
