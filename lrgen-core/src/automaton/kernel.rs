//! A state's kernel items, and the order that they give to states.

use super::item::{Item, ItemId};
use super::states::{Automaton, StateId};
use crate::gather::Gather;

impl Automaton {
    /// The kernel items, in rule order.
    pub fn kernel(&self, state: StateId) -> Vec<Item> {
        let ids = self.kernel_ids(state).iter();
        ids.map(|&id| self.items.item(id)).gather()
    }

    /// Sorts the successors of any state into textbook order: by the first item that leads there,
    /// kernel items before added ones.
    pub(super) fn textbook_rank(&self, target: StateId) -> (bool, ItemId) {
        let kernel = self.kernel_ids(target);
        let was_in_kernel = |item: &&ItemId| {
            let before = item.index() - 1;
            self.items.facts[before].slot_key as usize == before
        };
        match kernel.iter().find(was_in_kernel) {
            Some(&item) => (false, item),
            None => (true, kernel[0]),
        }
    }
}
