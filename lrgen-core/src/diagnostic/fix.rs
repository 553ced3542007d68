//! What would mend a problem, as data that an editor turns into edits.

use super::Span;

/// One way to mend a problem in a `.g` file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What it does, as an item of a menu.
    pub title: String,
    /// All of them are needed.
    pub steps: Vec<Step>,
}

impl Fix {
    pub(crate) fn of(title: String, step: Step) -> Self {
        let steps: Vec<Step> = vec![step];
        Self { title, steps }
    }

    pub(crate) fn replace(span: Span, text: String) -> Self {
        Self::of(format!("Write `{text}`"), Step::Replace(span, text))
    }

    /// Gives a directive that a grammar has only once.
    pub(crate) fn set(directive: &'static str, value: impl std::fmt::Display) -> Self {
        let line: String = format!("{directive} {value}").trim_end().into();
        Self::of(format!("Declare `{line}`"), Step::Set(directive, line))
    }
}

/// A change to a grammar. Most say what is to be written, and leave the place to the editor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Puts text in place of a span, which may be empty.
    Replace(Span, String),
    /// Puts a line in place of the declaration with this directive, or else adds it.
    Set(&'static str, String),
    /// Removes the declaration with this directive, if there is one.
    Unset(&'static str),
    /// Gives a precedence to tokens. It holds the directive of their line, and their names.
    Rank(Rank, &'static str, String),
    /// Changes the directive of the precedence line that holds this span.
    Associate(Span, &'static str),
    /// Makes the rule of this name `%inline`.
    Inline(String),
    /// Moves the code of these mid-rule actions to the ends of their alternatives.
    MoveActions(Vec<Span>),
    /// Declares a token of this name.
    DeclareToken(String),
    /// Defines a rule of this name.
    DefineRule(String),
}

/// A place among the precedence lines. A span is that of a token on such a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    /// A new first line.
    Lowest,
    /// That line itself.
    Beside(Span),
    /// A new line after that one.
    Above(Span),
    /// A new last line.
    Highest,
}
