//! Which observers share a method.
//!
//! Most of a large grammar's operations differ only in the action that they call. Those of one *shape*
//! share a method, which takes the action from a table. That costs an indirect call, so a small grammar
//! keeps a method for each.

use std::ops::Range;

use lrgen_core::gather::Gather;
use lrgen_core::hash::Map;
use lrgen_core::specification::{ActionId, ActionInstance, ValueType};

use super::needs::Needs;
use super::operation::{Operand, Operation};
use crate::machine::ObserverId;

/// With more operations than this, rustc's time matters more than an indirect call.
const MAX_UNSHARED: usize = 400;

/// The most actions in one table, which keeps the borrow checker's work linear.
const MAX_MEMBERS: usize = 256;

pub(super) struct Shapes {
    /// Whether the grammar is large enough to share.
    pub(super) are_shared: bool,
    /// The observers of each method, which is named after the first.
    pub(super) methods: Vec<Vec<ObserverId>>,
    /// By observer id, its index in `methods` and its place among that method's members.
    places: Vec<(usize, usize)>,
}

/// All that tells two operations apart, but for the action.
#[derive(PartialEq, Eq, Hash)]
struct Shape<'a> {
    /// Its values are numbered from 0, and its spans count from the top.
    operation: Operation,
    /// The types of the action's result and of the values that it reads.
    types: Vec<&'a ValueType>,
    /// Whether the action is mid-rule, reads `@$`, may fail, and reports.
    flags: [bool; 4],
}

impl Shapes {
    pub(super) fn new(
        operations: &[Operation],
        actions: &[ActionInstance],
        needs: &[Needs],
    ) -> Self {
        let mut shapes: Self = Self {
            are_shared: operations.len() > MAX_UNSHARED,
            methods: Vec::new(),
            places: Vec::new(),
        };
        let mut known: Map<Shape<'_>, usize> = Map::default();
        for (index, operation) in operations.iter().enumerate() {
            let fresh: usize = shapes.methods.len();
            let mut method: usize = fresh;
            if shapes.are_shared && operation.calls.len() == 1 {
                let open: &mut usize = known
                    .entry(Shape::of(operation, actions, needs))
                    .or_insert(fresh);
                if *open < fresh && shapes.methods[*open].len() == MAX_MEMBERS {
                    *open = fresh;
                }
                method = *open;
            }
            if method == fresh {
                shapes.methods.push(Vec::new());
            }
            shapes.places.push((method, shapes.methods[method].len()));
            shapes.methods[method].push(ObserverId(index));
        }
        shapes
    }

    /// The observer that names the method of this one, and if that is shared, this one's place in it.
    pub(super) fn place(&self, ObserverId(index): ObserverId) -> (ObserverId, Option<usize>) {
        let (method, member) = self.places[index];
        let members: &[ObserverId] = &self.methods[method];
        (members[0], (members.len() > 1).then_some(member))
    }
}

impl<'a> Shape<'a> {
    /// That of an operation with one call.
    fn of(original: &Operation, actions: &'a [ActionInstance], needs: &[Needs]) -> Self {
        let index: usize = original.calls[0].action.index();
        let (action, needs): (&ActionInstance, &Needs) = (&actions[index], &needs[index]);
        let rank = |position: usize| original.taken.partition_point(|it| it.0 < position);
        let from_top =
            |it: &Range<usize>| original.symbol_count - it.start..original.symbol_count - it.end;
        let mut operation: Operation = original.clone();
        operation.symbol_count = 0;
        for values in [&mut operation.taken, &mut operation.lists] {
            for (position, _) in values {
                *position = rank(*position);
            }
        }
        if let Some((_, result)) = &mut operation.result {
            renumber(result, &rank);
        }
        let call = &mut operation.calls[0];
        call.action = ActionId::new(0);
        for value in &mut call.values {
            renumber(value, &rank);
        }
        for span in &mut call.spans {
            *span = from_top(span);
        }
        call.own_span = match needs.needs_spans() {
            true => from_top(&call.own_span),
            false => 0..0,
        };
        let mut types: Vec<&ValueType> =
            needs.values.iter().gather_map(|&it| &action.parameters[it]);
        types.push(&action.result);
        Self {
            operation,
            types,
            flags: [
                action.mid_rule,
                needs.own_span,
                needs.may_fail,
                needs.reports,
            ],
        }
    }
}

fn renumber(operand: &mut Operand, rank: &dyn Fn(usize) -> usize) {
    match operand {
        Operand::Symbol(position) => *position = rank(*position),
        Operand::Present(inner) => renumber(inner, rank),
        Operand::Append(list, item) => {
            renumber(list, rank);
            renumber(item, rank);
        }
        Operand::Tuple(parts) => {
            for part in parts {
                renumber(part, rank);
            }
        }
        Operand::Result(_) | Operand::Absent | Operand::EmptyList => {}
    }
}
