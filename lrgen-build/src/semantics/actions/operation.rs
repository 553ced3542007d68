//! What one reduction does to the values.

use std::ops::Range;

use lrgen_core::gather::{Gather, Push};
use lrgen_core::grammar::{Rule, Symbol};
use lrgen_core::specification::{ActionId, RuleValue, Value};

use super::needs::Needs;
use super::storage::{SlotId, Storage};

/// A value that is put together without running any of the user's code.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Operand {
    /// The value taken from this position.
    Symbol(usize),
    /// The result of the call with this index.
    Result(usize),
    Present(Box<Operand>),
    Absent,
    EmptyList,
    Append(Box<Operand>, Box<Operand>),
    Tuple(Vec<Operand>),
}

const UNIT: Operand = Operand::Tuple(Vec::new());

/// A call of an action, with what its [`Needs`] ask for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Call {
    pub(super) action: ActionId,
    pub(super) values: Vec<Operand>,
    /// The positions that each span covers.
    pub(super) spans: Vec<Range<usize>>,
    /// The positions that `@$` covers.
    pub(super) own_span: Range<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Operation {
    /// How many symbols the positions count in.
    pub(super) symbol_count: usize,
    /// The positions whose values are popped, ascending.
    pub(super) taken: Vec<(usize, SlotId)>,
    /// The positions among those that are growing lists, each with the stack of its items.
    pub(super) lists: Vec<(usize, SlotId)>,
    /// If the result is a growing list, the stack of its items.
    pub(super) grows: Option<SlotId>,
    /// Whether the values are only lent to a mid-rule action, and pushed back.
    pub(super) is_loan: bool,
    pub(super) calls: Vec<Call>,
    pub(super) result: Option<(SlotId, Operand)>,
}

impl Operation {
    /// `None` if there is nothing to do.
    pub(super) fn of(
        rule: &Rule,
        value: &RuleValue,
        storage: &Storage,
        actions: &[Needs],
    ) -> Option<Self> {
        let is_loan = !value.context.is_empty();
        let symbols = if is_loan { &value.context } else { &rule.rhs };
        let slots: Vec<Option<SlotId>> = symbols.iter().gather_map(|&it| storage.slot(it));
        let result_slot = storage.slot(Symbol::Nonterminal(rule.lhs));

        let mut builder = Builder {
            slots: &slots,
            actions,
            calls: Vec::new(),
            read: Vec::new(),
        };
        let operand = builder.operand(&value.value, result_slot.is_some());
        let mut result = result_slot.map(|slot| (slot, operand));
        let mut taken: Vec<(usize, SlotId)> = slots
            .iter()
            .enumerate()
            .gather_some(|(position, slot)| Some((position, (*slot)?)));
        let grows: Option<SlotId> = storage.item_slot(Symbol::Nonterminal(rule.lhs));
        let is_growing = |position: usize| {
            position == 0 && grows.is_some() && symbols[0] == Symbol::Nonterminal(rule.lhs)
        };
        let items = |&(position, _): &(usize, SlotId)| {
            Some((position, storage.item_slot(symbols[position])?))
        };
        let lists: Vec<(usize, SlotId)> = taken
            .iter()
            .filter(|it| !is_growing(it.0))
            .gather_some(items);
        let lends_nothing: bool = is_loan && builder.read.is_empty();
        if !lists.is_empty() && !lends_nothing {
            // A list's items may lie among the other values, so all are taken.
        } else if is_loan {
            let covers = |&(position, slot): &(usize, SlotId)| {
                builder
                    .read
                    .iter()
                    .any(|&it| it <= position && slots[it] == Some(slot))
            };
            taken.retain(covers);
        } else if let Some((slot, Operand::Symbol(position))) = result
            && let Some(lowest) = taken.iter().position(|it| it.1 == slot)
            && taken[lowest].0 == position
        {
            // The result already lies where it belongs.
            taken.remove(lowest);
            result = None;
        }
        let calls = builder.calls;
        let is_idle = taken.is_empty() && calls.is_empty() && result.is_none();
        (!is_idle).then_some(Self {
            symbol_count: symbols.len(),
            taken,
            lists,
            grows,
            is_loan,
            calls,
            result,
        })
    }
}

struct Builder<'a> {
    slots: &'a [Option<SlotId>],
    actions: &'a [Needs],
    calls: Vec<Call>,
    read: Vec<usize>,
}

impl Builder<'_> {
    /// Adds the calls that `value` holds, from left to right. An unwanted value is `()`.
    fn operand(&mut self, value: &Value, is_wanted: bool) -> Operand {
        let operand = match value {
            Value::Symbol(position) if is_wanted && self.slots[*position].is_some() => {
                self.read.push(*position);
                Operand::Symbol(*position)
            }
            Value::Action {
                action,
                arguments,
                symbols,
            } => {
                let needs = &self.actions[action.index()];
                let mut values = Vec::new();
                for (index, argument) in arguments.iter().enumerate() {
                    let is_read = needs.values.binary_search(&index).is_ok();
                    let operand = self.operand(&argument.value, is_read);
                    values.push_some(is_read.then_some(operand));
                }
                self.calls.push(Call {
                    action: *action,
                    values,
                    spans: needs
                        .spans
                        .iter()
                        .gather_map(|&it| arguments[it].symbols.clone()),
                    own_span: symbols.clone(),
                });
                Operand::Result(self.calls.len() - 1)
            }
            Value::Group { parts, kept } => {
                let mut operands = Vec::new();
                for (index, part) in parts.iter().enumerate() {
                    let is_kept = kept.binary_search(&index).is_ok();
                    let operand = self.operand(part, is_wanted && is_kept);
                    operands.push_some(is_kept.then_some(operand));
                }
                match operands.len() {
                    1 => operands.remove(0),
                    _ => Operand::Tuple(operands),
                }
            }
            Value::Present(inner) => Operand::Present(self.operand(inner, is_wanted).into()),
            Value::Absent => Operand::Absent,
            Value::EmptyList => Operand::EmptyList,
            Value::Append(list, item) => Operand::Append(
                self.operand(list, is_wanted).into(),
                self.operand(item, is_wanted).into(),
            ),
            _ => UNIT,
        };
        if is_wanted { operand } else { UNIT }
    }
}
