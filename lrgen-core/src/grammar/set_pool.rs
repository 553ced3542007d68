//! Terminal sets stored once each. An automaton has many lookahead sets, but few distinct ones.

use super::{TerminalId, TerminalSet};
use crate::hash_index::{HashIndex, mix};
use crate::id::define_id;

define_id! {
    /// A set in a [`SetPool`]. Equal sets have equal ids.
    pub(crate) SetId
}

impl SetId {
    pub(crate) const EMPTY: Self = Self::new(0);
}

/// Stores each distinct set once. A new set is built in a draft: `add` and `insert` put terminals
/// into it, and `finish` gives its id.
#[derive(Clone, Debug)]
pub(crate) struct SetPool {
    sets: Vec<TerminalSet>,
    index: HashIndex,
    draft: Box<[u64]>,
    /// `draft` is zero outside `low..high`.
    low: usize,
    high: usize,
    /// The last set added, which is not yet in `draft`. Most unions have only one operand, and then
    /// nothing has to be copied.
    pending: SetId,
    stored_words: usize,
    visited_words: usize,
}

impl SetPool {
    pub(crate) fn new(terminal_count: usize) -> Self {
        let mut pool = Self {
            sets: Vec::new(),
            index: HashIndex::new(),
            draft: vec![0; terminal_count.div_ceil(64)].into(),
            low: 0,
            high: 0,
            pending: SetId::EMPTY,
            stored_words: 0,
            visited_words: 0,
        };
        pool.store_draft();
        pool
    }

    #[inline(always)]
    pub(crate) fn get(&self, id: SetId) -> &TerminalSet {
        &self.sets[id.index()]
    }

    /// What the pool has cost in memory and time, in the units of the limit on table size.
    pub(crate) fn cost(&self) -> usize {
        self.sets.len() * 4 + self.stored_words / 2 + self.visited_words / 32
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, id: SetId) {
        if id.index() != self.pending.index() && id.index() != SetId::EMPTY.index() {
            if self.pending.index() != SetId::EMPTY.index() {
                self.copy_pending();
            }
            self.pending = id;
        }
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, terminal: TerminalId) {
        let word = terminal.index() / 64;
        self.draft[word] |= 1 << (terminal.index() % 64);
        self.widen(word, word + 1);
    }

    /// The id of the draft, which starts again as the empty set.
    #[inline(always)]
    pub(crate) fn finish(&mut self) -> SetId {
        if self.high == 0 {
            let only = self.pending;
            self.pending = SetId::EMPTY;
            return only;
        }
        self.copy_pending();
        self.store_draft()
    }

    pub(crate) fn singleton(&mut self, terminal: TerminalId) -> SetId {
        self.insert(terminal);
        self.finish()
    }

    pub(crate) fn union(&mut self, left: SetId, right: SetId) -> SetId {
        self.add(left);
        self.add(right);
        self.finish()
    }

    pub(crate) fn intersection(&mut self, left: SetId, right: SetId) -> SetId {
        self.pending = left;
        self.copy_pending();
        let (skipped, words) = self.sets[right.index()].words();
        let mut word = self.low;
        while word < self.high {
            let is_inside = word >= skipped && word - skipped < words.len();
            self.draft[word] &= if is_inside { words[word - skipped] } else { 0 };
            word += 1;
        }
        self.store_draft()
    }

    pub(crate) fn without(&mut self, id: SetId, terminals: &[TerminalId]) -> SetId {
        self.pending = id;
        self.copy_pending();
        for terminal in terminals {
            self.draft[terminal.index() / 64] &= !(1 << (terminal.index() % 64));
        }
        self.store_draft()
    }

    /// The id here of a set from another pool.
    #[cfg(feature = "study")]
    pub(crate) fn import(&mut self, set: &TerminalSet) -> SetId {
        self.low = set.skipped;
        self.high = set.skipped + set.words.len();
        self.draft[self.low..self.high].copy_from_slice(&set.words);
        self.store_draft()
    }

    /// An empty pool for the same terminals.
    #[cfg(feature = "study")]
    pub(crate) fn sibling(&self) -> Self {
        Self::new(self.draft.len() * 64)
    }

    #[inline(always)]
    fn widen(&mut self, low: usize, high: usize) {
        if self.high == 0 || low < self.low {
            self.low = low;
        }
        if high > self.high {
            self.high = high;
        }
    }

    fn copy_pending(&mut self) {
        let (skipped, words) = self.sets[self.pending.index()].words();
        let count = words.len();
        let mut word = 0;
        while word < count {
            self.draft[skipped + word] |= words[word];
            word += 1;
        }
        if count > 0 {
            self.widen(skipped, skipped + count);
        }
        self.visited_words += count;
        self.pending = SetId::EMPTY;
    }

    fn store_draft(&mut self) -> SetId {
        let (mut low, mut high) = (self.low, self.high);
        self.visited_words += 2 * (high - low);
        while low < high && self.draft[low] == 0 {
            low += 1;
        }
        while low < high && self.draft[high - 1] == 0 {
            high -= 1;
        }
        let skipped = if low == high { 0 } else { low };
        let words = &mut self.draft[low..high];
        let mut hash = mix(0, skipped as u64);
        let mut word = 0;
        while word < words.len() {
            hash = mix(hash, words[word]);
            word += 1;
        }
        let sets = &self.sets;
        let is_equal = |id: usize| sets[id].skipped == skipped && *sets[id].words == *words;
        let id = self.index.number(hash, is_equal);
        if id == self.sets.len() {
            self.stored_words += words.len();
            let words = Box::from(&*words);
            self.sets.push(TerminalSet { skipped, words });
        }
        while word > 0 {
            word -= 1;
            words[word] = 0;
        }
        (self.low, self.high) = (0, 0);
        SetId::new(id)
    }
}
