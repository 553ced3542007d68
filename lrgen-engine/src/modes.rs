//! The stack of lexer modes. It is a linked list in an arena, so that one number stands for a whole
//! stack, and recovery can return to it.

use super::alloc::vec::Vec;
use super::id::ModeId;

/// A stack of modes in the arena. The default is the empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModeStackId(usize);

/// A mode that has been entered.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The mode.
    pub mode: ModeId,
    /// Whether a `%skip` entered it, so that the rules cannot tell that it is still open.
    pub by_skip: bool,
    depth: usize,
    below: ModeStackId,
}

/// The modes that are open.
#[derive(Default)]
pub struct Modes {
    entries: Vec<Entry>,
    /// The current stack: the number of its top entry, counted from 1.
    pub top: ModeStackId,
    /// Whether popped entries must stay, because the lexer may be rewound to them.
    pub keeps_popped: bool,
}

impl Modes {
    /// The innermost mode.
    #[inline(always)]
    pub fn current(&self) -> Entry {
        let entry = self.entries.get(self.top.0.wrapping_sub(1));
        entry.copied().unwrap_or(Entry {
            mode: ModeId::INITIAL,
            by_skip: false,
            depth: 0,
            below: ModeStackId(0),
        })
    }

    /// Enters a mode, unless `limit` are open already.
    pub fn push(&mut self, mode: ModeId, by_skip: bool, limit: usize) -> bool {
        let depth = self.current().depth + 1;
        if depth > limit {
            return false;
        }
        if !self.keeps_popped {
            self.forget_popped();
        }
        self.entries.push(Entry {
            mode,
            by_skip,
            depth,
            below: self.top,
        });
        self.top = ModeStackId(self.entries.len());
        true
    }

    /// Leaves a mode, if one was entered.
    pub fn pop(&mut self) -> bool {
        let entered = self.top != ModeStackId(0);
        self.top = self.current().below;
        entered
    }

    /// Drops the entries above the top.
    pub fn forget_popped(&mut self) {
        self.entries.truncate(self.top.0);
    }
}
