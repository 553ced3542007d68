//! What line breaks and indentation mean.

use lrgen_engine::layout::{Declarations, IndentTokens};

use crate::grammar::TerminalId;

/// `%indent`, `%brackets` and `%implicit`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Layout {
    /// The tokens of `%indent`.
    pub indent: Option<IndentTokens>,
    /// Each opening bracket with a closing one. There are none without `%indent`.
    pub brackets: Vec<(TerminalId, TerminalId)>,
    /// The token of `%implicit`.
    pub implicit: Option<TerminalId>,
    /// The tokens before which it is taken even within a line.
    pub implied_before: Vec<TerminalId>,
}

impl Layout {
    /// Whether the grammar has `%indent` or `%implicit`.
    pub fn is_declared(&self) -> bool {
        self.indent.is_some() || self.implicit.is_some()
    }

    /// Whether a terminal is one of theirs, and so has no text.
    pub fn declares(&self, terminal: TerminalId) -> bool {
        self.declarations().declares(terminal)
    }

    /// The same as the engine takes it.
    pub fn declarations(&self) -> Declarations<'_> {
        Declarations {
            indent: self.indent,
            brackets: &self.brackets,
            implicit: self.implicit,
            implied_before: &self.implied_before,
        }
    }
}
