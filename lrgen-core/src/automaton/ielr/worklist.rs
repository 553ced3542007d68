//! The states that have yet to be visited.

use crate::automaton::StateId;

/// A set of states as bits. It is far less to compile than a `BTreeSet`.
#[derive(Default)]
pub(super) struct Worklist {
    words: Vec<u64>,
    /// The words before this one are empty.
    first: usize,
}

impl Worklist {
    pub(super) fn insert(&mut self, state: StateId) {
        let word: usize = state.index() / 64;
        while self.words.len() <= word {
            self.words.push(0);
        }
        self.words[word] |= 1 << (state.index() % 64);
        self.first = self.first.min(word);
    }

    /// Takes the lowest state.
    pub(super) fn pop_first(&mut self) -> Option<StateId> {
        while *self.words.get(self.first)? == 0 {
            self.first += 1;
        }
        let bits: u64 = self.words[self.first];
        self.words[self.first] = bits & (bits - 1);
        Some(StateId::new(
            64 * self.first + bits.trailing_zeros() as usize,
        ))
    }
}
