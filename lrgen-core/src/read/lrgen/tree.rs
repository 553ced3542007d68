//! A `.g` file as it is written.

use std::num::NonZeroU32;

use crate::diagnostic::Span;
use crate::grammar::Associativity;
use crate::hash::Set;
use crate::lexer::Encoding;
use crate::specification::{Fragment, Settings};

/// Rust in braces, in `%{ … %}` or after the second `%%`.
#[derive(Debug)]
pub struct Code {
    /// With its delimiters.
    pub span: Span,
    /// Without them.
    pub inside: Span,
    /// Each `$…` and `@…`.
    pub references: Vec<Span>,
    pub ending: Ending,
    /// Whether its brackets, strings and comments are closed, so that its extent is known.
    pub sound: bool,
}

/// How a block ends, which tells whether it has a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It has none.
    Statement,
    /// It may have one.
    Call,
    /// It has one.
    Value,
}

/// A Rust type in angle brackets.
#[derive(Debug)]
pub struct Type {
    /// With its brackets.
    pub span: Span,
    /// On one line, without comments. It is empty if the type is faulty.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Name,
    SingleQuoted,
    DoubleQuoted,
    Pattern,
}

/// A name, a literal with its escapes resolved, or a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub spelling: Spelling,
    pub text: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum Change<'a> {
    Push(Word<'a>),
    Begin(Word<'a>),
    Pop(Span),
}

impl Change<'_> {
    pub fn span(self) -> Span {
        match self {
            Self::Push(mode) | Self::Begin(mode) => mode.span,
            Self::Pop(span) => span,
        }
    }
}

/// One token of a `%token` line, or a `%skip` line.
#[derive(Debug, Default)]
pub struct TokenLine<'a> {
    /// `None` for `%skip`.
    pub subject: Option<Word<'a>>,
    pub value_type: Option<&'a Type>,
    pub alias: Option<Word<'a>>,
    /// Those of `%skip` may be literals.
    pub patterns: Vec<Word<'a>>,
    pub more: Option<&'a Code>,
    pub guard: Option<&'a Code>,
    pub action: Option<&'a Code>,
    pub matcher: Option<&'a Code>,
    pub change: Option<Change<'a>>,
    /// `-> join`.
    pub join: Option<Span>,
}

/// A declaration whose place among the others matters.
#[derive(Debug)]
pub enum Declaration<'a> {
    Token(Box<TokenLine<'a>>),
    /// The modes that the following lines belong to, never none.
    Mode(Vec<Word<'a>>),
    /// The name and the pattern of `%pattern`.
    Pattern(Word<'a>, Word<'a>),
    Precedence(Associativity, Vec<Word<'a>>),
    Type(&'a Type, Vec<Word<'a>>),
    Soft(Vec<Word<'a>>),
    Placeholder(Word<'a>, &'a Code),
    Group(Word<'a>, Vec<Word<'a>>),
    /// Three names.
    Indent(Vec<Word<'a>>),
    Brackets(Vec<Word<'a>>),
    /// A name, and the tokens that are listed.
    Implicit(Vec<Word<'a>>),
}

impl<'a> Declaration<'a> {
    /// The tokens with no text that it declares.
    pub fn layout_tokens(&self) -> &[Word<'a>] {
        match self {
            Self::Indent(names) => names,
            Self::Implicit(words) => &words[..1],
            _ => &[],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repeat {
    Optional,
    Star,
    Plus,
}

#[derive(Debug)]
pub enum Form<'a> {
    Symbol(Word<'a>),
    Call(Word<'a>, Vec<Part<'a>>),
    Repeat(Box<Part<'a>>, Repeat),
    Group(Vec<Alternative<'a>>),
    Action(Option<&'a Type>, &'a Code),
}

/// What takes one position in an alternative.
#[derive(Debug)]
pub struct Part<'a> {
    pub form: Form<'a>,
    /// The name in `[…]`.
    pub label: Option<Word<'a>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Alternative<'a> {
    pub parts: Vec<Part<'a>>,
    /// The final action.
    pub action: Option<&'a Code>,
    pub precedence: Option<Word<'a>>,
    /// The name after `#`.
    pub label: Option<Word<'a>>,
    /// `%dprec`, and its place.
    pub dynamic_precedence: Option<(NonZeroU32, Span)>,
    /// Without the final action. That of an empty alternative is the `:` or `|` before it.
    pub span: Span,
    /// Whether a syntax error may have cost it a part.
    pub damaged: bool,
}

impl Alternative<'_> {
    /// One with no parts yet, which follows the mark at `span`.
    pub fn empty(span: Span) -> Self {
        Self {
            parts: Vec::new(),
            action: None,
            precedence: None,
            label: None,
            dynamic_precedence: None,
            span,
            damaged: false,
        }
    }
}

/// `name(parameters) <type> : alternatives ;`
#[derive(Debug)]
pub struct Definition<'a> {
    pub name: Word<'a>,
    pub inline: bool,
    pub parameters: Vec<Word<'a>>,
    pub value_type: Option<&'a Type>,
    pub alternatives: Vec<Alternative<'a>>,
}

#[derive(Debug, Default)]
pub struct File<'a> {
    pub declarations: Vec<Declaration<'a>>,
    pub definitions: Vec<Definition<'a>>,
    pub starts: Vec<Word<'a>>,
    /// All but the groups.
    pub settings: Settings,
    pub items: Vec<Span>,
    pub parameters: Vec<Span>,
    pub generics: Vec<Span>,
    pub error_type: Option<&'a Type>,
    pub external: Option<&'a Type>,
    pub derives: Vec<Word<'a>>,
    pub push: Option<Span>,
    pub case_insensitive: Option<Span>,
    pub bytes: Option<Span>,
    pub lexer: Option<Span>,
    pub glr: Option<Span>,
    pub tree: Option<Span>,
    /// The place of the first `#Label`.
    pub first_label: Option<Span>,
    /// The literals that hold a character which may stand for a byte beyond ASCII.
    pub raw_literals: Vec<Word<'a>>,
    pub fragments: Vec<Fragment>,
    /// Whether a fault hid the rest of the file.
    pub cut_short: bool,
    /// The names in what an error made the parser pass over.
    pub excused: Set<&'a str>,
}

impl File<'_> {
    pub fn encoding(&self) -> Encoding {
        self.bytes.map_or(Encoding::Utf8, |_| Encoding::Bytes)
    }

    /// Whether a definition or a use of `name` may have been lost to an error.
    pub fn excuses(&self, name: &str) -> bool {
        self.cut_short || self.excused.contains(name)
    }
}
