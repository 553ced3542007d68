//! Which symbols have their values stored, and on which stack.
//!
//! Each type has a stack of its own, so no value is tagged or padded. A text, or a list that lrgen
//! would have to build, is stored only if some action reads it.
//!
//! While a list of `+` or `sep1` grows, its value is only its length, and its items lie on the stack of
//! their type. The rule that uses the list takes them off, into a vector of just the right size.

use std::fmt;

use lrgen_core::gather::{Gather, Push};
use lrgen_core::grammar::{NonterminalId, RuleId, Symbol, TerminalId};
use lrgen_core::hash::Map;
use lrgen_core::specification::{Specification, Value, ValueType};

use super::needs::Needs;
use crate::verbatim::Types;

/// An index into [`Storage::types`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SlotId(pub(super) usize);

/// Its field of `__Values`.
impl fmt::Display for SlotId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "__slot{}", self.0)
    }
}

pub(super) struct Storage {
    /// The type on each stack.
    pub(super) types: Vec<String>,
    /// The terminals by id, then the nonterminals.
    slots: Vec<Option<SlotId>>,
    /// The same for the stack of a growing list's items.
    item_slots: Vec<Option<SlotId>>,
    terminal_count: usize,
}

impl Storage {
    pub(super) fn new(
        specification: &Specification,
        actions: &[Needs],
        types: &mut Types<'_>,
    ) -> Self {
        let Specification {
            grammar, semantics, ..
        } = specification;
        let mut storage = Self {
            types: Vec::new(),
            slots: vec![None; grammar.terminals().len() + grammar.nonterminals().len()],
            item_slots: vec![None; grammar.terminals().len() + grammar.nonterminals().len()],
            terminal_count: grammar.terminals().len(),
        };
        let terminals =
            (0..grammar.terminals().len()).map(|it| Symbol::Terminal(TerminalId::new(it)));
        let nonterminals =
            (0..grammar.nonterminals().len()).map(|it| Symbol::Nonterminal(NonterminalId::new(it)));
        let is_used = |symbol: Symbol| match symbol {
            Symbol::Terminal(id) => grammar.terminal(id).used,
            Symbol::Nonterminal(id) => grammar
                .rules_of(id)
                .iter()
                .any(|&it| !grammar.is_start_rule(it)),
        };
        // The user's own values live until the rule that holds them is reduced.
        let is_written =
            |symbol: Symbol| matches!(semantics.type_of(symbol), ValueType::Written(..));
        let mut wanted: Vec<Symbol> = terminals
            .chain(nonterminals)
            .gather_if(|&it| is_written(it) && is_used(it));
        wanted.push_all(
            grammar
                .starts()
                .iter()
                .map(|start| Symbol::Nonterminal(start.symbol)),
        );

        let add_reads = |rule: RuleId, is_wanted: bool, wanted: &mut Vec<Symbol>| {
            let value = &semantics.rules[rule.index()];
            let symbols = if value.context.is_empty() {
                &grammar.rule(rule).rhs
            } else {
                &value.context
            };
            each_read(&value.value, is_wanted, actions, &mut |position| {
                wanted.push(symbols[position])
            });
        };
        for rule in (0..grammar.rules().len())
            .map(RuleId::new)
            .filter(|&it| !grammar.is_start_rule(it))
        {
            add_reads(rule, false, &mut wanted);
        }
        let mut known: Map<String, SlotId> = Map::default();
        while let Some(symbol) = wanted.pop() {
            if storage.slot(symbol).is_some() {
                continue;
            }
            let spelled = types.name(semantics.type_of(symbol));
            if spelled == "()" {
                continue;
            }
            let index: usize = storage.index(symbol);
            let mut slot_of = |spelled: String| {
                Some(*known.entry(spelled).or_insert_with_key(|spelled| {
                    storage.types.push(spelled.clone());
                    SlotId(storage.types.len() - 1)
                }))
            };
            (storage.slots[index], storage.item_slots[index]) =
                match growing_items(specification, symbol) {
                    Some(item) => (slot_of("__rt::usize".into()), slot_of(types.name(item))),
                    None => (slot_of(spelled), None),
                };
            for &rule in symbol
                .nonterminal()
                .map_or(&[][..], |id| grammar.rules_of(id))
            {
                add_reads(rule, true, &mut wanted);
            }
        }
        storage
    }

    fn index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(id) => id.index(),
            Symbol::Nonterminal(id) => self.terminal_count + id.index(),
        }
    }

    /// If the symbol is a growing list, the stack that holds its items.
    pub(super) fn item_slot(&self, symbol: Symbol) -> Option<SlotId> {
        self.item_slots[self.index(symbol)]
    }

    /// The stack that holds a symbol's value, if any does.
    pub(super) fn slot(&self, symbol: Symbol) -> Option<SlotId> {
        self.slots[self.index(symbol)]
    }
}

/// The type of the items, if all the symbol's rules add one to a list.
fn growing_items(specification: &Specification, symbol: Symbol) -> Option<&ValueType> {
    let Specification {
        grammar, semantics, ..
    } = specification;
    let grows = |&rule: &RuleId| match &semantics.rules[rule.index()].value {
        Value::Append(list, _) => match **list {
            Value::Symbol(0) => grammar.rule(rule).rhs[0] == symbol,
            Value::EmptyList => true,
            _ => false,
        },
        _ => false,
    };
    match semantics.type_of(symbol) {
        ValueType::List(item) if grammar.rules_of(symbol.nonterminal()?).iter().all(grows) => {
            Some(item)
        }
        _ => None,
    }
}

/// Visits the positions that evaluating `value` reads. Actions run even if it is not wanted.
fn each_read(value: &Value, is_wanted: bool, actions: &[Needs], visit: &mut impl FnMut(usize)) {
    match value {
        Value::Symbol(position) if is_wanted => visit(*position),
        Value::Action {
            action, arguments, ..
        } => {
            for (index, argument) in arguments.iter().enumerate() {
                let is_read = actions[action.index()].values.binary_search(&index).is_ok();
                each_read(&argument.value, is_read, actions, visit);
            }
        }
        Value::Group { parts, kept } => {
            for (index, part) in parts.iter().enumerate() {
                each_read(
                    part,
                    is_wanted && kept.binary_search(&index).is_ok(),
                    actions,
                    visit,
                );
            }
        }
        Value::Present(inner) => each_read(inner, is_wanted, actions, visit),
        Value::Append(list, item) => {
            each_read(list, is_wanted, actions, visit);
            each_read(item, is_wanted, actions, visit);
        }
        _ => {}
    }
}
