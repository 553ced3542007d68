//! Where the grammar's actions put the tree.

use std::ops::Range;

use bumpalo::Bump;

use crate::tree::Node;

/// The memory of syntax trees. Dropping it frees them at once, however deep they are.
#[derive(Debug, Default)]
pub struct Arena(pub(crate) Bump);

#[derive(Clone, Copy)]
pub struct Builder<'a> {
    pub arena: &'a Bump,
    /// The source as it was given, from which strings take their bytes.
    pub source: &'a [u8],
}

impl<'a> Builder<'a> {
    #[inline]
    pub fn node<T>(self, value: T, span: Range<usize>) -> &'a Node<T> {
        self.arena.alloc(Node { value, span })
    }

    #[inline]
    pub fn list<T>(
        self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    ) -> &'a [T] {
        self.arena.alloc_slice_fill_iter(items)
    }
}
