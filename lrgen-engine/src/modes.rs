//! The stack of lexer modes.

use super::id::ModeId;
use super::linked::{Linked, StackId};

/// A mode that has been entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The mode.
    pub mode: ModeId,
    /// Whether a `%skip` entered it, so that the rules cannot tell that it is still open.
    pub by_skip: bool,
    depth: usize,
}

/// The modes that are open.
pub type Modes = Linked<Entry>;

impl Modes {
    /// The innermost mode.
    #[inline(always)]
    pub fn current(&self) -> Entry {
        self.last().unwrap_or(Entry {
            mode: ModeId::INITIAL,
            by_skip: false,
            depth: 0,
        })
    }

    /// The innermost mode of any stack.
    pub fn innermost(&self, stack: StackId) -> ModeId {
        self.split(stack).map_or(ModeId::INITIAL, |it| it.0.mode)
    }

    /// Enters a mode, unless `limit` are open already.
    pub fn enter(&mut self, mode: ModeId, by_skip: bool, limit: usize) -> bool {
        let depth = self.current().depth + 1;
        if depth <= limit {
            self.push(Entry {
                mode,
                by_skip,
                depth,
            });
        }
        depth <= limit
    }

    /// Returns to the mode before, if there is one.
    pub fn leave(&mut self) -> bool {
        self.current().depth > 0 && self.pop()
    }

    /// Replaces the innermost mode.
    pub fn begin(&mut self, mode: ModeId) {
        let entry = Entry {
            mode,
            ..self.current()
        };
        self.pop();
        if entry.depth > 0 || mode != ModeId::INITIAL {
            self.push(entry);
        }
    }
}
