//! Remembers how short splits came out.
//!
//! What a graph does depends only on the terminals that it is given and on the few real states that it
//! looks at, and programs repeat themselves. So the splits of one parse are kept in a trie, and a split that
//! is found there needs no graph. It is the lookahead cache of Parr, Harwell and Fisher ("Adaptive LL(*)
//! Parsing", 2014), with whole sequences of moves in place of predictions.

use core::ops::Range;

use super::alloc::vec::Vec;
use super::forest::Move;
use super::id::{StateId, TerminalId};
use super::stack::{Stack, Top};
use super::tables::Tables;

/// How many splits come before the first that is kept. A short input would not repay the table.
const WARM_UP: u32 = 16;
const SLOT_BITS: u32 = 13;
const MAX_PLACES: usize = 1 << 14;
/// A split is kept for this many tokens, and while it looks at no more real states than this.
const MAX_LENGTH: usize = 32;
const MAX_MOVES: usize = 512;

/// A state in which a split opened, and the terminals that it has taken since.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlaceId(u32);

impl PlaceId {
    /// The place before the first token.
    #[inline(always)]
    pub fn root(state: StateId) -> Self {
        Self((MAX_PLACES + state.index()) as u32)
    }
}

#[derive(Debug)]
struct Place {
    parent: PlaceId,
    terminal: TerminalId,
    /// The next place in the same slot.
    next: u32,
    /// The real states that it depends on, the topmost first.
    states: Range<u32>,
    /// The reading, if the split closes here. Else it is empty.
    moves: Range<u32>,
}

/// The trie, as a hash table from a place and a terminal to the next place.
#[derive(Debug, Default)]
pub struct Memo {
    opened: u32,
    slots: Vec<u32>,
    places: Vec<Place>,
    states: Vec<StateId>,
    moves: Vec<Move>,
}

impl Memo {
    /// The place after a terminal, if it is known to fit a split that opened at `top`.
    #[inline(always)]
    pub fn find<T: Tables>(
        &self,
        parent: PlaceId,
        terminal: TerminalId,
        stack: &Stack<T>,
        top: Top,
    ) -> Option<PlaceId> {
        let mut index = *self.slots.get(slot(parent, terminal))?;
        loop {
            let place = self.places.get(index as usize)?;
            let states = &self.states[widen(&place.states)];
            let is_there = |(offset, &state): (usize, &StateId)| {
                offset < top.depth && stack.state_at(top.depth - 1 - offset) == state
            };
            if (place.parent, place.terminal) == (parent, terminal)
                && states.iter().enumerate().all(is_there)
            {
                return Some(PlaceId(index));
            }
            index = place.next;
        }
    }

    /// The moves of the split that closes at a place, the last first. There are none if it goes on.
    #[inline(always)]
    pub fn moves(&self, place: PlaceId) -> &[Move] {
        &self.moves[widen(&self.places[place.0 as usize].moves)]
    }

    /// Adds the place after the token with this `number`, if there is room.
    pub fn add(
        &mut self,
        (parent, terminal): (PlaceId, TerminalId),
        number: usize,
        states: impl ExactSizeIterator<Item = StateId>,
        moves: &[Move],
    ) -> Option<PlaceId> {
        let is_short = number.max(states.len()) < MAX_LENGTH && moves.len() <= MAX_MOVES;
        if self.opened < WARM_UP || self.places.len() == MAX_PLACES || !is_short {
            return None;
        }
        self.slots.resize(1 << SLOT_BITS, u32::MAX);
        let (index, first_state, first_move) =
            (self.places.len(), self.states.len(), self.moves.len());
        self.states.extend(states);
        self.moves.extend(moves);
        self.places.push(Place {
            parent,
            terminal,
            next: core::mem::replace(&mut self.slots[slot(parent, terminal)], index as u32),
            states: first_state as u32..self.states.len() as u32,
            moves: first_move as u32..self.moves.len() as u32,
        });
        Some(PlaceId(index as u32))
    }

    /// Notes that a split has opened.
    #[inline(always)]
    pub fn count(&mut self) {
        self.opened = self.opened.saturating_add(1);
    }
}

/// Knuth's multiplicative hash.
#[inline(always)]
fn slot(parent: PlaceId, terminal: TerminalId) -> usize {
    let key = (parent.0 << 10).wrapping_add(terminal.index() as u32);
    (key.wrapping_mul(0x9e37_79b1) >> (32 - SLOT_BITS)) as usize
}

#[inline(always)]
fn widen(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}
