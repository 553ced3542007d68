//! Terminals, nonterminals and precedence.

use crate::diagnostic::Span;

pub use lrgen_engine::id::{NonterminalId, TerminalId};

/// What a right-hand side is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(TerminalId),
    /// A symbol that has rules.
    Nonterminal(NonterminalId),
}

impl Symbol {
    /// The id, if this is a terminal.
    #[inline(always)]
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(id) => Some(id),
            Self::Nonterminal(_) => None,
        }
    }

    /// The id, if this is a nonterminal.
    #[inline(always)]
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(id) => Some(id),
        }
    }
}

/// What happens when a rule and a token of one level meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    NonAssociative,
    /// `%precedence`: the conflict stays.
    Unspecified,
}

/// A terminal's place in the precedence declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Precedence {
    /// Later lines have higher levels, and bind tighter.
    pub level: u32,
    /// How ties are settled.
    pub associativity: Associativity,
    /// The terminal's name in the declaration.
    pub span: Span,
}

/// A kind of token, or a name that only carries a precedence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terminal {
    /// As the grammar spells it: `NUM`, `'+'`, or `$` for the end marker.
    pub name: String,
    /// As a syntax error names it: its text in single quotes, else its alias, else its name.
    pub display: String,
    /// The text, if it is a literal.
    pub text: Option<String>,
    /// Its precedence, if one is declared.
    pub precedence: Option<Precedence>,
    /// Whether a useful rule has it on its right-hand side. The end marker counts as used.
    pub used: bool,
    /// Its declaration or first use.
    pub span: Span,
}

/// A symbol that has rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nonterminal {
    /// In the user's spelling: `expr`, `stmt+` or `sep1(expr, ',')`.
    pub name: String,
    /// Whether lrgen made it, rather than the user writing its rules under this name.
    pub generated: bool,
    /// Its definition, or the first use of a generated one.
    pub span: Span,
}
