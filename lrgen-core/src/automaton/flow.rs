//! How the lookaheads in a state depend on those of its kernel.
//!
//! Some lookaheads of a slot arise within the state, and the rest are copied from kernel items. A
//! *flow* holds both parts, under the names that Denny and Malloy (2010) give them. With it, the
//! slot's lookaheads can be worked out for any lookaheads of the kernel.

use super::item::ItemId;
use super::limit::{Budget, TooManyStates};
use super::marks::Marks;
use super::rows::{RowId, Rows};
use super::slots::Slots;
use super::states::{Automaton, StateId};
use crate::gather::{Gather, Push};
use crate::grammar::digraph::Relation;
use crate::grammar::set_pool::{SetId, SetPool};

/// The lookaheads of a slot, as a function of those of the kernel.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flow {
    /// The terminals that it has in any case.
    pub(super) always_follows: SetId,
    /// The positions of the kernel items whose lookaheads it has too.
    pub(super) follow_kernel_items: RowId,
}

/// Works out flows, and holds their lists of kernel positions.
pub(super) struct Flows {
    pub(super) slots: Slots,
    pub(super) positions: Rows<u32>,
    marks: Marks,
    by_core: Vec<Option<Box<[Flow]>>>,
}

impl Flows {
    pub(super) fn new(automaton: &Automaton) -> Self {
        Self {
            slots: Slots::new(automaton),
            positions: Rows::new(),
            marks: Marks::new(automaton.items.facts.len()),
            by_core: vec![None; automaton.states.len()],
        }
    }

    /// The flow of each slot of `state`. Afterwards `self.slots` answers for that state.
    pub(super) fn of(
        &mut self,
        automaton: &mut Automaton,
        state: StateId,
        budget: &mut Budget<'_>,
    ) -> Result<Box<[Flow]>, TooManyStates> {
        self.slots.load(automaton, state);
        let kernel_len = automaton.kernel_ids(state).len();
        let includes = Relation::new(automaton.slot_count(state), |pairs| {
            let add = |goto, source| pairs.add(goto, source);
            self.slots.visit_includes(automaton, state, add);
        });
        let mut always = vec![SetId::EMPTY; kernel_len];
        let targets = automaton.gotos(state).iter();
        always.push_all(targets.map(|&(_, it)| automaton.read_sets[automaton.core(it).index()]));
        let mut inherited = vec![RowId::EMPTY; always.len()];
        includes.try_components(&mut |members| {
            if (members[0] as usize) < kernel_len {
                inherited[members[0] as usize] = self.positions.intern(members);
                return Ok(());
            }
            includes.close_component(members, &mut always, &mut automaton.sets);
            for &member in members {
                for &source in includes.of(member as usize) {
                    let positions = self.positions.get(inherited[source as usize]);
                    budget.spend(positions.len())?;
                    for &position in positions {
                        self.marks.insert(position as usize);
                    }
                }
            }
            let row = self.positions.intern(self.marks.take());
            for &member in members {
                inherited[member as usize] = row;
            }
            budget.check(automaton.sets.cost())
        })?;
        let pairs = always.into_iter().zip(inherited);
        Ok(pairs
            .gather_map(|(always_follows, follow_kernel_items)| Flow {
                always_follows,
                follow_kernel_items,
            })
            .into())
    }

    /// The flow of an item in an LR(0) state. The state's flows are kept for the next call.
    pub(super) fn of_item(
        &mut self,
        automaton: &mut Automaton,
        state: StateId,
        item: ItemId,
        budget: &mut Budget<'_>,
    ) -> Result<Flow, TooManyStates> {
        let slot = automaton.slot(state, item);
        if let Some(flows) = &self.by_core[state.index()] {
            return Ok(flows[slot]);
        }
        let flows = self.of(automaton, state, budget)?;
        Ok(self.by_core[state.index()].insert(flows)[slot])
    }

    /// The lookaheads of a slot, given those of the kernel.
    #[inline(always)]
    pub(super) fn evaluate(&self, flow: Flow, kernel: &[SetId], pool: &mut SetPool) -> SetId {
        let positions = self.positions.get(flow.follow_kernel_items);
        pool.add(flow.always_follows);
        let mut index = 0;
        while index < positions.len() {
            pool.add(kernel[positions[index] as usize]);
            index += 1;
        }
        pool.finish()
    }
}
