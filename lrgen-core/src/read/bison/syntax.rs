//! What a Bison file says about its grammar.

use std::num::NonZeroU32;

use crate::diagnostic::Span;
use crate::grammar::Associativity;
use crate::specification::Settings;

/// What tells one symbol from another, before aliases are known.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Identifier(String),
    Character(String),
    /// Bison tells strings apart by their spelling, so `"A"` and `"\x41"` are two tokens.
    String {
        spelling: String,
        text: String,
    },
}

impl Key {
    /// What a literal holds.
    pub(super) fn text(&self) -> Option<&str> {
        match self {
            Self::Identifier(_) => None,
            Self::Character(text) | Self::String { text, .. } => Some(text),
        }
    }
}

/// One mention of a symbol.
#[derive(Clone)]
pub(super) struct Mention {
    pub(super) key: Key,
    pub(super) span: Span,
}

/// One token of a `%token` or precedence declaration.
pub(super) struct TokenDeclaration {
    pub(super) name: Mention,
    /// Whether it is given the number 0.
    pub(super) is_end: bool,
    pub(super) alias: Option<Mention>,
    pub(super) precedence: Option<(u32, Associativity)>,
}

pub(super) enum Part {
    Symbol(Mention),
    /// A mid-rule action.
    Action(Span),
}

pub(super) struct Alternative {
    pub(super) lhs: Mention,
    pub(super) parts: Vec<Part>,
    pub(super) precedence: Option<Mention>,
    pub(super) dynamic_precedence: Option<NonZeroU32>,
    /// The final action.
    pub(super) action: Option<Span>,
    /// Without the final action. For an empty alternative, the `:` or `|` before it.
    pub(super) span: Span,
}

#[derive(Default)]
pub(super) struct File {
    pub(super) settings: Settings,
    pub(super) tokens: Vec<TokenDeclaration>,
    /// What `%nterm` names.
    pub(super) nonterminals: Vec<Mention>,
    pub(super) starts: Vec<Mention>,
    /// `%no-default-prec`.
    pub(super) no_default_precedence: bool,
    /// What asks for a GLR parser.
    pub(super) glr: Option<Span>,
    /// Each `%merge`.
    pub(super) merges: Vec<Span>,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) comments: Vec<Span>,
}
