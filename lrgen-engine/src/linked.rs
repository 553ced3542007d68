//! A stack as a linked list in an arena, so that one number stands for the whole stack, and recovery
//! can return to it.

use super::alloc::vec::Vec;

/// A stack in the arena: the number of its top entry, counted from 1. The default is the empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackId(usize);

/// The arena, and the stack that is current.
pub struct Linked<T> {
    /// Each with the stack beneath it.
    entries: Vec<(T, StackId)>,
    /// The current stack.
    pub top: StackId,
    /// Whether popped entries must stay, because the lexer may be rewound to them.
    pub keeps_popped: bool,
}

impl<T> Default for Linked<T> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            top: StackId(0),
            keeps_popped: false,
        }
    }
}

impl<T: Copy> Linked<T> {
    /// Whether the current stack has no entry.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.top == StackId(0)
    }

    /// The top entry of a stack, and the stack beneath it.
    #[inline(always)]
    pub fn split(&self, stack: StackId) -> Option<(T, StackId)> {
        self.entries.get(stack.0.wrapping_sub(1)).copied()
    }

    /// The top entry.
    #[inline(always)]
    pub fn last(&self) -> Option<T> {
        self.split(self.top).map(|it| it.0)
    }

    /// The entries, from the top down.
    pub fn iter(&self) -> impl Iterator<Item = T> + '_ {
        core::iter::successors(self.split(self.top), |it| self.split(it.1)).map(|it| it.0)
    }

    /// Adds an entry.
    #[inline]
    pub fn push(&mut self, entry: T) {
        if !self.keeps_popped {
            self.forget_popped();
        }
        self.entries.push((entry, self.top));
        self.top = StackId(self.entries.len());
    }

    /// Removes the top entry, and says whether there was one.
    #[inline]
    pub fn pop(&mut self) -> bool {
        let below = self.split(self.top).map(|it| it.1);
        self.top = below.unwrap_or_default();
        below.is_some()
    }

    /// Drops the entries above the top.
    #[inline]
    pub fn forget_popped(&mut self) {
        self.entries.truncate(self.top.0);
    }
}
