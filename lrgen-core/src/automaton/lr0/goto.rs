//! GOTO: the items with the dot before `X`, with the dot moved over it, are the next state's
//! kernel.
//!
//! Textbooks scan the items once for each symbol. Here one pass links the items that have the same
//! symbol after the dot into a list, and each goto walks only its own list.

use super::symbols::{NONE, Symbols};
use crate::automaton::item::ItemId;
use crate::automaton::rows::Rows;
use crate::automaton::states::StateId;

/// Finds the successors of one state at a time.
pub(super) struct Goto<'a> {
    after_dot: &'a [u32],
    /// The symbols after the state's dots, in the order of their first use.
    used: Box<[u32]>,
    /// For each symbol, the position of the last item with that symbol after the dot.
    last_uses: Box<[u32]>,
    /// For each position, that of the item before it with the same symbol after the dot.
    earlier_uses: Box<[u32]>,
    /// For each item, the state whose whole kernel it is, if known. Most kernels have one item, so
    /// this saves most of the hashing.
    lone_states: Box<[u32]>,
    kernel: Vec<ItemId>,
}

impl<'a> Goto<'a> {
    pub(super) fn new(symbols: &'a Symbols) -> Self {
        let item_count: usize = symbols.after_dot.len();
        Self {
            after_dot: &symbols.after_dot,
            used: vec![0; symbols.count].into(),
            last_uses: vec![NONE; symbols.count].into(),
            earlier_uses: vec![NONE; item_count].into(),
            lone_states: vec![NONE; item_count].into(),
            kernel: Vec::new(),
        }
    }

    /// Groups a state's items by the symbol after the dot, and counts those symbols. An item with
    /// no such symbol goes to `visit_complete`.
    pub(super) fn group(
        &mut self,
        items: &[ItemId],
        mut visit_complete: impl FnMut(ItemId),
    ) -> usize {
        let (mut position, mut symbol_count): (usize, usize) = (0, 0);
        while position < items.len() {
            let symbol: u32 = self.after_dot[items[position].index()];
            if symbol == NONE {
                visit_complete(items[position]);
            } else {
                let last_use: &mut u32 = &mut self.last_uses[symbol as usize];
                if *last_use == NONE {
                    self.used[symbol_count] = symbol;
                    symbol_count += 1;
                }
                self.earlier_uses[position] = *last_use;
                *last_use = position as u32;
            }
            position += 1;
        }
        symbol_count
    }

    /// One of the symbols that [`group`](Self::group) counted, in the order of first use.
    #[inline(always)]
    pub(super) fn symbol(&self, position: usize) -> usize {
        self.used[position] as usize
    }

    /// The state that the grouped `items` lead to on `symbol`. A new kernel is added to `kernels`.
    ///
    /// This empties the symbol's list, so it must be called once for each symbol that was counted.
    #[inline(always)]
    pub(super) fn goto(
        &mut self,
        items: &[ItemId],
        symbol: usize,
        kernels: &mut Rows<ItemId>,
    ) -> StateId {
        let mut position: u32 = self.last_uses[symbol];
        self.last_uses[symbol] = NONE;
        if self.earlier_uses[position as usize] == NONE {
            let item: usize = items[position as usize].index() + 1;
            if self.lone_states[item] == NONE {
                self.lone_states[item] = kernels.intern(&[ItemId::new(item)]).index() as u32 - 1;
            }
            return StateId::new(self.lone_states[item] as usize);
        }
        self.kernel.clear();
        while position != NONE {
            let item: usize = items[position as usize].index() + 1;
            self.kernel.push(ItemId::new(item));
            position = self.earlier_uses[position as usize];
        }
        // The list runs backwards, and the sort is quickest on items that are nearly in order.
        self.kernel.reverse();
        self.kernel.sort_unstable();
        StateId::new(kernels.intern(&self.kernel).index() - 1)
    }
}
