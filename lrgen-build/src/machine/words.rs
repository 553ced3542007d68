//! Builds the hash table that takes the scanner over a whole keyword or name in one step.
//!
//! The engine's module `words` says how it is used. The keywords are not taken from the grammar, but
//! found by following the automaton, so the table is right whatever the patterns are.

use lrgen_core::gather::Push;
use lrgen_core::hash::Map;
use lrgen_core::order::Order;
use lrgen_engine::words::{COLLISION, slot};

use super::{ByteState, PackedLexer};

const WORD_BYTES: usize = 16;
/// How many beginnings of words are looked at.
const MAX_VISITS: usize = 30_000;
/// A state that more words than this lead to is a pattern's, not a keyword's.
const MAX_WORDS_PER_STATE: usize = 8;
const SLOTS_PER_WORD: usize = 16;
const TRIED_MULTIPLIERS: u64 = 16;

#[derive(Default)]
pub(crate) struct Words {
    /// The bytes, ascending, whose words are looked up.
    pub(crate) first_bytes: Vec<u8>,
    /// What is or-ed into each byte of a word: 0x20 if case makes no difference.
    pub(crate) fold: u8,
    pub(crate) multiplier: u64,
    /// By hash, an entry. Their number is a power of two.
    pub(crate) slots: Vec<usize>,
    /// By entry, its word, padded with zeros.
    pub(crate) keys: Vec<[u8; WORD_BYTES]>,
    /// By entry, the state after its word.
    pub(crate) states: Vec<usize>,
    /// By first byte, the state after any other word, or 0 if that must be read byte by byte.
    pub(crate) unlisted: Vec<usize>,
}

impl Words {
    /// The table for the tokens that begin in `start` with one of `bytes`.
    pub(crate) fn new(lexer: &PackedLexer, start: ByteState, bytes: &[u8]) -> Self {
        let collect = |fold| Self::collect(Search::new(lexer, fold), start, bytes);
        let words = collect(0x20).or_else(|| collect(0));
        let words = words.filter(|it| !it.first_bytes.is_empty());
        words.map(Self::hashed).unwrap_or_default()
    }

    /// `None` if the search ignores case and the automaton does not.
    fn collect(mut search: Search<'_>, start: ByteState, bytes: &[u8]) -> Option<Self> {
        let mut words = Self {
            fold: search.fold,
            keys: vec![[0; WORD_BYTES]; COLLISION + 1],
            states: vec![0; COLLISION + 1],
            unlisted: vec![0; 256],
            ..Self::default()
        };
        for &first in bytes.iter().filter(|&&it| is_in_word(it)) {
            let Some((found, other)) = search.words_from(start, first) else {
                continue;
            };
            words.first_bytes.push(first);
            words.unlisted[usize::from(first)] = other.0;
            // Both cases of a letter find the same words.
            if !words.keys.iter().any(|it| it[0] == first | words.fold) {
                words.keys.push_all(found.iter().map(|it| it.0));
                words.states.push_all(found.iter().map(|it| it.1.0));
            }
        }
        (!search.met_case).then_some(words)
    }

    fn hashed(mut self) -> Self {
        let count = (self.keys.len() * SLOTS_PER_WORD).next_power_of_two();
        let mut fewest = usize::MAX;
        for attempt in 1..=TRIED_MULTIPLIERS {
            let multiplier = attempt.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
            let (mut slots, mut collisions) = (vec![0; count], 0);
            for (entry, key) in self.keys.iter().enumerate().skip(COLLISION + 1) {
                let slot = &mut slots[slot(u128::from_le_bytes(*key), multiplier, count.ilog2())];
                collisions += usize::from(*slot != 0);
                *slot = if *slot == 0 { entry } else { COLLISION };
            }
            if collisions < fewest {
                (self.multiplier, self.slots, fewest) = (multiplier, slots, collisions);
            }
        }
        self
    }
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// A word, and the state after it.
type Found = ([u8; WORD_BYTES], ByteState);

/// Lists words by following the automaton.
struct Search<'a> {
    lexer: &'a PackedLexer,
    fold: u8,
    /// The bytes of words, and one of each class of the others.
    inside: Vec<u8>,
    outside: Vec<u8>,
    visits: usize,
    /// Whether the case of a letter mattered although it is folded.
    met_case: bool,
}

impl<'a> Search<'a> {
    fn new(lexer: &'a PackedLexer, fold: u8) -> Self {
        let (inside, mut outside): (Vec<u8>, Vec<u8>) =
            (0..=lexer.last_byte).partition(|&it| is_in_word(it));
        outside.order_by_key(|&it| lexer.byte_columns[usize::from(it)]);
        outside.dedup_by_key(|it| lexer.byte_columns[usize::from(*it)]);
        Self {
            lexer,
            fold,
            inside,
            outside,
            visits: 0,
            met_case: false,
        }
    }

    /// The words that need an entry, and the state for all others, if the search ends.
    fn words_from(&mut self, start: ByteState, first: u8) -> Option<(Vec<Found>, ByteState)> {
        let mut key = [0; WORD_BYTES];
        key[0] = first | self.fold;
        let mut pending = vec![(key, 1, self.next(start, first))];
        let (mut found, mut other) = (Vec::new(), None);
        let mut counts: Map<ByteState, usize> = Map::default();
        while let Some((mut key, length, state)) = pending.pop() {
            if self.met_case || self.visits == MAX_VISITS {
                return None;
            }
            self.visits += 1;
            let stays = |&byte: &u8| self.lexer.follow(state, byte) == state;
            if self.inside.iter().all(stays) {
                if *other.get_or_insert(state) != state {
                    return None;
                }
                continue;
            }
            let count = counts.entry(state).or_default();
            *count += 1;
            if *count > MAX_WORDS_PER_STATE {
                return None;
            }
            found.push((key, state));
            for index in (0..self.inside.len()).filter(|_| length < WORD_BYTES) {
                let byte = self.inside[index];
                let next = self.next(state, byte);
                if Some(next) != other && !(self.fold != 0 && byte.is_ascii_uppercase()) {
                    key[length] = byte | self.fold;
                    pending.push((key, length + 1, next));
                }
            }
        }
        let other = other.unwrap_or(ByteState::DEAD);
        found.retain(|&(key, state)| key[WORD_BYTES - 1] != 0 || !self.ends_alike(state, other));
        Some((found, other))
    }

    fn next(&mut self, state: ByteState, byte: u8) -> ByteState {
        let next = self.lexer.follow(state, byte);
        if self.fold != 0 && byte.is_ascii_alphabetic() {
            self.met_case |= next != self.lexer.follow(state, byte ^ 0x20);
        }
        next
    }

    /// Whether two states behave the same where a word ends.
    fn ends_alike(&self, one: ByteState, other: ByteState) -> bool {
        let lexer = self.lexer;
        let agree = |&byte: &u8| lexer.follow(one, byte) == lexer.follow(other, byte);
        lexer.winners[one.0] == lexer.winners[other.0] && self.outside.iter().all(agree)
    }
}
