//! Passes over a keyword or a name in one step.
//!
//! A *word* is a run of ASCII letters, digits and underscores, cut after 16 bytes. Reading one through
//! the automaton takes a lookup and an unpredictable branch for each byte. Instead the word is loaded
//! as one integer, and a hash table gives the state that the automaton would be in after it. The table
//! lists the keywords. Any other word leads to a state that depends on its first byte alone, that of
//! the names. The automaton goes on from there, so the shortcut changes no result.

use super::id::LexerStateId;
use super::runs::{self, ONES, TOPS};

/// The entry of a slot that several words hash to. Entry 0 is that of an empty slot.
pub const COLLISION: usize = 1;

/// The hash table of one lexer.
pub trait Words {
    /// What is or-ed into each byte of a word: 0x20 if case makes no difference, else 0.
    const FOLD: u8;
    /// What a word is multiplied by to hash it.
    const MULTIPLIER: u64;
    /// There are two to the power of this many slots.
    const SLOT_BITS: u32;

    /// The entry in a slot.
    fn entry(slot: usize) -> usize;

    /// An entry's word, padded with zeros, and the state after it.
    fn word(entry: usize) -> (u128, LexerStateId);

    /// The state after a word that has no entry. If it is dead, the word must be read byte by byte.
    fn unlisted(first: u8) -> LexerStateId;
}

/// The slot of a word, by multiplicative hashing.
#[inline(always)]
pub fn slot(word: u128, multiplier: u64, slot_bits: u32) -> usize {
    let mixed = (word as u64).wrapping_add(((word >> 64) as u64).rotate_left(3));
    (mixed.wrapping_mul(multiplier) >> (64 - slot_bits)) as usize
}

/// The state and the offset after the word at `at`. If the table cannot tell, they are `start` and `at`.
#[inline(always)]
pub fn pass<W: Words>(bytes: &[u8], start: LexerStateId, at: usize) -> (LexerStateId, usize) {
    if let Some(chunk) = runs::chunk(bytes, at) {
        let ends = !in_word(chunk) & TOPS;
        let before_first_end = (ends >> 7).wrapping_sub(1) & !(ends >> 7);
        let word = (chunk | (ONES * W::FOLD as u128)) & before_first_end;
        let entry = W::entry(slot(word, W::MULTIPLIER, W::SLOT_BITS));
        let ((listed, after_listed), unlisted) = (W::word(entry), W::unlisted(chunk as u8));
        let state = if listed == word {
            after_listed
        } else {
            unlisted
        };
        if entry != COLLISION && state != LexerStateId::DEAD {
            return (state, at + ends.trailing_zeros() as usize / 8);
        }
    }
    (start, at)
}

/// Sets the top bit of each byte that is an ASCII letter, digit or underscore.
#[inline(always)]
fn in_word(chunk: u128) -> u128 {
    in_half(chunk as u64) as u128 | (in_half((chunk >> 64) as u64) as u128) << 64
}

#[inline(always)]
fn in_half(half: u64) -> u64 {
    let low = half & !(TOPS as u64);
    let letters = within(low | (ONES as u64 * 0x20), b'a', b'z');
    (letters | within(low, b'0', b'9') | within(low, b'_', b'_')) & !half
}

/// Sets the top bit of each byte from `first` to `last`.
#[inline(always)]
fn within(ascii: u64, first: u8, last: u8) -> u64 {
    (ascii + ONES as u64 * (0x80 - first) as u64) & !(ascii + ONES as u64 * (0x7f - last) as u64)
}
