//! What a match does to the lexer's modes.

use super::id::ModeId;

/// What `->` does after a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// Enters a mode.
    Push(ModeId),
    /// Returns to the mode before.
    Pop,
    /// Replaces the current mode.
    Begin(ModeId),
}
