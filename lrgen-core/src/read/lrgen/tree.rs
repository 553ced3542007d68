//! A `.g` file as it is written.

use std::num::NonZeroU32;

use crate::diagnostic::Span;
use crate::grammar::Associativity;
use crate::hash::Set;
use crate::lexer::Encoding;
use crate::specification::{Fragment, Settings};

/// Rust in braces, in `%{ … %}` or after the second `%%`.
#[derive(Debug)]
pub(super) struct Code {
    /// With its delimiters.
    pub(super) span: Span,
    /// Without them.
    pub(super) inside: Span,
    /// Each `$…` and `@…`.
    pub(super) references: Vec<Span>,
    pub(super) ending: Ending,
    /// Whether its brackets, strings and comments are closed, so that its extent is known.
    pub(super) sound: bool,
}

/// How a block ends, which tells whether it has a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// It has none.
    Statement,
    /// It may have one.
    Call,
    /// It has one.
    Value,
}

/// A Rust type in angle brackets.
#[derive(Debug)]
pub(super) struct Type {
    /// With its brackets.
    pub(super) span: Span,
    /// On one line, without comments. It is empty if the type is faulty.
    pub(super) text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    Name,
    SingleQuoted,
    DoubleQuoted,
    Pattern,
}

/// A name, a literal with its escapes resolved, or a pattern.
#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub(super) spelling: Spelling,
    pub(super) text: &'a str,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Change<'a> {
    Push(Word<'a>),
    Pop(Span),
}

impl Change<'_> {
    pub(super) fn span(self) -> Span {
        match self {
            Self::Push(mode) => mode.span,
            Self::Pop(span) => span,
        }
    }
}

/// One token of a `%token` line, or a `%skip` line.
#[derive(Debug, Default)]
pub(super) struct TokenLine<'a> {
    /// `None` for `%skip`.
    pub(super) subject: Option<Word<'a>>,
    pub(super) value_type: Option<&'a Type>,
    pub(super) alias: Option<Word<'a>>,
    /// Those of `%skip` may be literals.
    pub(super) patterns: Vec<Word<'a>>,
    pub(super) more: Option<&'a Code>,
    pub(super) guard: Option<&'a Code>,
    pub(super) action: Option<&'a Code>,
    pub(super) matcher: Option<&'a Code>,
    pub(super) change: Option<Change<'a>>,
    /// `-> join`.
    pub(super) join: Option<Span>,
}

/// A declaration whose place among the others matters.
#[derive(Debug)]
pub(super) enum Declaration<'a> {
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
    pub(super) fn layout_tokens(&self) -> &[Word<'a>] {
        match self {
            Self::Indent(names) => names,
            Self::Implicit(words) => &words[..1],
            _ => &[],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Repeat {
    Optional,
    Star,
    Plus,
}

#[derive(Debug)]
pub(super) enum Form<'a> {
    Symbol(Word<'a>),
    Call(Word<'a>, Vec<Part<'a>>),
    Repeat(Box<Part<'a>>, Repeat),
    Group(Vec<Alternative<'a>>),
    Action(Option<&'a Type>, &'a Code),
}

/// What takes one position in an alternative.
#[derive(Debug)]
pub(super) struct Part<'a> {
    pub(super) form: Form<'a>,
    /// The name in `[…]`.
    pub(super) label: Option<Word<'a>>,
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) struct Alternative<'a> {
    pub(super) parts: Vec<Part<'a>>,
    /// The final action.
    pub(super) action: Option<&'a Code>,
    pub(super) precedence: Option<Word<'a>>,
    /// `%dprec`, and its place.
    pub(super) dynamic_precedence: Option<(NonZeroU32, Span)>,
    /// Without the final action. That of an empty alternative is the `:` or `|` before it.
    pub(super) span: Span,
    /// Whether a syntax error may have cost it a part.
    pub(super) damaged: bool,
}

impl Alternative<'_> {
    /// One with no parts yet, which follows the mark at `span`.
    pub(super) fn empty(span: Span) -> Self {
        Self {
            parts: Vec::new(),
            action: None,
            precedence: None,
            dynamic_precedence: None,
            span,
            damaged: false,
        }
    }
}

/// `name(parameters) <type> : alternatives ;`
#[derive(Debug)]
pub(super) struct Definition<'a> {
    pub(super) name: Word<'a>,
    pub(super) inline: bool,
    pub(super) parameters: Vec<Word<'a>>,
    pub(super) value_type: Option<&'a Type>,
    pub(super) alternatives: Vec<Alternative<'a>>,
}

#[derive(Debug, Default)]
pub(super) struct File<'a> {
    pub(super) declarations: Vec<Declaration<'a>>,
    pub(super) definitions: Vec<Definition<'a>>,
    pub(super) starts: Vec<Word<'a>>,
    /// All but the groups.
    pub(super) settings: Settings,
    pub(super) items: Vec<Span>,
    pub(super) parameters: Vec<Span>,
    pub(super) generics: Vec<Span>,
    pub(super) error_type: Option<&'a Type>,
    pub(super) external: Option<&'a Type>,
    pub(super) derives: Vec<Word<'a>>,
    pub(super) push: Option<Span>,
    pub(super) case_insensitive: Option<Span>,
    pub(super) bytes: Option<Span>,
    pub(super) lexer: Option<Span>,
    pub(super) glr: Option<Span>,
    /// The literals that hold a character which may stand for a byte beyond ASCII.
    pub(super) raw_literals: Vec<Word<'a>>,
    pub(super) fragments: Vec<Fragment>,
    /// Whether a fault hid the rest of the file.
    pub(super) cut_short: bool,
    /// The names in what an error made the parser pass over.
    pub(super) excused: Set<&'a str>,
}

impl File<'_> {
    pub(super) fn encoding(&self) -> Encoding {
        self.bytes.map_or(Encoding::Utf8, |_| Encoding::Bytes)
    }

    /// Whether a definition or a use of `name` may have been lost to an error.
    pub(super) fn excuses(&self, name: &str) -> bool {
        self.cut_short || self.excused.contains(name)
    }
}
