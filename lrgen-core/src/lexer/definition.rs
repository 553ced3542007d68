//! What a grammar says about its tokens' text.

use super::Pattern;
use crate::diagnostic::Span;
use crate::grammar::TerminalId;

pub use lrgen_engine::encoding::Encoding;
pub use lrgen_engine::id::{LexemeId, ModeId};
pub use lrgen_engine::mode_change::ModeChange;

/// One literal or pattern, and what a match of it means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lexeme {
    /// The text that it matches.
    pub pattern: Pattern,
    /// The token that it yields, or `None` for `%skip`.
    pub terminal: Option<TerminalId>,
    /// The mode that it belongs to.
    pub mode: ModeId,
    /// The change of mode after a match.
    pub change: Option<ModeChange>,
    /// Whether `%soft` names its token.
    pub soft: bool,
    /// Whether a `more` block extends the match.
    pub has_more: bool,
    /// Whether a `%if` block may refuse the match.
    pub has_guard: bool,
    /// Whether it is a `%skip` with an action.
    pub has_skip_action: bool,
    /// Whether it is skipped with `-> join`, so that its line breaks do not count.
    pub is_join: bool,
    /// The literal or pattern as written.
    pub span: Span,
}

impl Lexeme {
    /// Whether a match stands, whatever the parser and the guards say.
    pub(super) fn is_sure(&self) -> bool {
        !self.soft && !self.has_guard
    }
}

/// The built-in lexer of a grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LexerDefinition {
    /// The names of the modes by id.
    pub modes: Vec<String>,
    /// The lexemes by id, in order of declaration.
    pub lexemes: Vec<Lexeme>,
    /// Whether it reads text, or bytes under `%bytes`.
    pub encoding: Encoding,
}
