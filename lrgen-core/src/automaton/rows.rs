//! Lists stored once each. Many states have the same shifts, and more the same lookaheads.

use crate::hash_index::{HashIndex, mix};
use crate::id::define_id;

define_id! {
    /// A list in a [`Rows`]. Equal lists have equal ids, counted from 0 in order of arrival.
    pub(crate) RowId
}

impl RowId {
    /// The empty list, which every [`Rows`] starts with.
    pub(crate) const EMPTY: Self = Self::new(0);
}

/// What a row is made of.
pub(crate) trait Entry: Copy {
    /// A number that no unequal entry has.
    fn key(self) -> u64;
}

impl Entry for u32 {
    #[inline(always)]
    fn key(self) -> u64 {
        self as u64
    }
}

/// Makes entries of ids, and of pairs of ids.
macro_rules! id_entry {
    (($left:ty, $right:ty)) => {
        impl Entry for ($left, $right) {
            #[inline(always)]
            fn key(self) -> u64 {
                (self.0.index() as u64) << 32 | self.1.index() as u64
            }
        }
    };
    ($id:ty) => {
        impl Entry for $id {
            #[inline(always)]
            fn key(self) -> u64 {
                self.index() as u64
            }
        }
    };
}

pub(super) use id_entry;

/// Distinct lists, end to end.
#[derive(Clone, Debug)]
pub(crate) struct Rows<T> {
    entries: Vec<T>,
    /// Row `i` is `bounds[i]..bounds[i + 1]`.
    bounds: Vec<usize>,
    index: HashIndex,
}

impl<T: Entry> Rows<T> {
    pub(crate) fn new() -> Self {
        let mut index = HashIndex::new();
        index.number(0, |_| false);
        Self {
            entries: Vec::new(),
            bounds: vec![0, 0],
            index,
        }
    }

    /// The number of rows, the empty one included.
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The memory in use, in the units of the limit on table size.
    pub(crate) fn cost(&self) -> usize {
        self.entries.len() + 2 * self.bounds.len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, id: RowId) -> &[T] {
        let bounds = self.bounds.as_slice();
        &self.entries.as_slice()[bounds[id.index()]..bounds[id.index() + 1]]
    }

    pub(crate) fn intern(&mut self, row: &[T]) -> RowId {
        if row.is_empty() {
            return RowId::EMPTY;
        }
        let (mut hash, mut position) = (0, 0);
        while position < row.len() {
            hash = mix(hash, row[position].key());
            position += 1;
        }
        let (entries, bounds) = (self.entries.as_slice(), self.bounds.as_slice());
        let id = self.index.number(hash, |id| {
            let start = bounds[id];
            if bounds[id + 1] - start != row.len() {
                return false;
            }
            let mut same = 0;
            while same < row.len() && entries[start + same].key() == row[same].key() {
                same += 1;
            }
            same == row.len()
        });
        if id == bounds.len() - 1 {
            self.entries.extend_from_slice(row);
            self.bounds.push(self.entries.len());
        }
        RowId::new(id)
    }
}
