//! The Rust in a grammar, as places in its source.

use std::hash::{Hash, Hasher};

use crate::diagnostic::Span;

/// What a `$` or `@` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Target {
    /// `$$`.
    Result,
    /// `@$`.
    ResultSpan,
    /// The value at this position, from 0: `$1` is `Value(0)`.
    Value(usize),
    /// The span at this position, from 0.
    Span(usize),
    /// `$rest` in a `more` block or a guard.
    Rest,
    /// `$fail`.
    Fail,
    /// `$report`.
    Report,
}

/// One `$` or `@` in a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The whole of `$1` or `@name`.
    pub span: Span,
    /// What it stands for.
    pub target: Target,
}

/// Rust between braces, with its references resolved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Block {
    /// The code with its braces.
    pub span: Span,
    /// In order of position.
    pub references: Vec<Reference>,
}

impl Block {
    /// Whether the code refers to `target`.
    pub fn mentions(&self, target: Target) -> bool {
        self.references.iter().any(|it| it.target == target)
    }
}

/// What a piece of Rust must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FragmentKind {
    /// The inside of `%code`, or what follows the second `%%`.
    Items,
    /// An action, a guard, a `more` or a `%placeholder`, with its braces.
    Block,
    /// The inside of `<…>`.
    Type,
    /// The inside of `%param`.
    Parameters,
    /// The inside of `%generics`.
    Generics,
    /// A token's `match`, with its braces.
    Pattern,
}

/// A piece of Rust whose syntax has yet to be checked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fragment {
    /// What it must be.
    pub kind: FragmentKind,
    /// Where it is.
    pub span: Span,
    /// Its `$` and `@` references in order, sound or not.
    pub references: Vec<Span>,
}

/// The type of a symbol's value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ValueType {
    /// `()`.
    Unit,
    /// A token's text, `&'input str`.
    Text,
    /// The `ParseError` that the `error` token stands for.
    Error,
    /// What the user wrote between `<` and `>`.
    Written(Vec<TypePiece>, Place),
    /// The value of `X?`.
    Option(Box<ValueType>),
    /// The value of `X*`, `X+` and the built-in lists.
    List(Box<ValueType>),
    /// The value of a group with two or more values.
    Tuple(Vec<ValueType>),
}

/// Part of a written type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypePiece {
    /// Rust on one line, without comments.
    Text(String),
    /// A rule's parameter, and the type of the argument that it stands for.
    Argument(String, ValueType),
}

/// Where a type is written, with its brackets. It has no part in comparing types.
#[derive(Clone, Copy, Debug)]
pub struct Place(pub Span);

impl PartialEq for Place {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Place {}

impl Hash for Place {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
