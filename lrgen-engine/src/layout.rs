//! What the engine asks about a grammar's layout.

use super::id::{ModeId, TerminalId};
use super::lexer::Lexer;

/// The tokens of `%indent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IndentTokens {
    /// Ends a line.
    pub newline: TerminalId,
    /// Opens a level.
    pub indent: TerminalId,
    /// Closes a level.
    pub dedent: TerminalId,
}

/// What `%indent`, `%brackets` and `%implicit` say.
#[derive(Clone, Copy, Debug, Default)]
pub struct Declarations<'a> {
    /// `%indent`.
    pub indent: Option<IndentTokens>,
    /// Each opening bracket with a closing one.
    pub brackets: &'a [(TerminalId, TerminalId)],
    /// The token of `%implicit`.
    pub implicit: Option<TerminalId>,
    /// The tokens before which it is taken even within a line.
    pub implied_before: &'a [TerminalId],
}

impl Declarations<'_> {
    /// Whether layout makes tokens of this terminal.
    pub fn declares(&self, terminal: TerminalId) -> bool {
        let is_among = |it: IndentTokens| [it.newline, it.indent, it.dedent].contains(&terminal);
        self.implicit == Some(terminal) || self.indent.is_some_and(is_among)
    }

    /// Whether the terminal is an opening bracket.
    #[inline(always)]
    pub fn opens(&self, terminal: TerminalId) -> bool {
        self.brackets.iter().any(|pair| pair.0 == terminal)
    }

    /// Whether it is a closing one.
    #[inline(always)]
    pub fn closes(&self, terminal: TerminalId) -> bool {
        self.brackets.iter().any(|pair| pair.1 == terminal)
    }
}

/// What a byte says of the match that starts with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lead {
    /// A run of such bytes is skipped with no effect, if the byte of a token follows it.
    Blank,
    /// It is not skipped.
    Token,
    /// Only the lexer can tell.
    Unknown,
}

/// A lexer whose line breaks and indentation may mean something.
pub trait Layout: Lexer {
    /// What they mean.
    fn declarations(&self) -> Declarations<'_>;

    /// A shortcut past the text between tokens.
    fn lead(self, _mode: ModeId, _byte: u8) -> Lead {
        Lead::Unknown
    }
}
