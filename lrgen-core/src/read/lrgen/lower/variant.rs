//! One way to write a term out as plain symbols, with the value that it then has.

use std::num::NonZeroU32;

use crate::diagnostic::Span;
use crate::gather::Gather;
use crate::grammar::{Symbol, TerminalId};
use crate::specification::{Argument, Mark, Value};

#[derive(Clone, Debug, Default)]
pub(super) struct Variant<V = Value> {
    pub(super) symbols: Vec<Symbol>,
    /// Its positions count in `symbols`.
    pub(super) value: V,
    /// What the last `%prec` in it names.
    pub(super) precedence: Option<TerminalId>,
    /// The last `%dprec` in it.
    pub(super) dynamic_precedence: Option<NonZeroU32>,
    /// Under `%tree`. Their positions count in `symbols` too.
    pub(super) marks: Vec<Mark>,
    /// The written alternatives in it.
    pub(super) written: Vec<Span>,
    /// About what a copy costs.
    pub(super) weight: usize,
    /// How deep the value nests.
    pub(super) depth: usize,
}

/// The start of a sequence, with a value for each of its parts so far.
pub(super) type Prefix = Variant<Vec<Argument>>;

impl Variant {
    pub(super) fn of(symbol: Symbol) -> Self {
        Self {
            symbols: vec![symbol],
            ..Self::empty(Value::Symbol(0))
        }
    }

    pub(super) fn empty(value: Value) -> Self {
        Self {
            symbols: Vec::new(),
            value,
            precedence: None,
            dynamic_precedence: None,
            marks: Vec::new(),
            written: Vec::new(),
            weight: 1,
            depth: 0,
        }
    }
}

impl Prefix {
    pub(super) fn push(&mut self, part: &Variant) {
        let start = self.symbols.len();
        self.symbols.extend_from_slice(&part.symbols);
        let mut value = part.value.clone();
        shift(&mut value, start);
        let symbols = start..self.symbols.len();
        self.value.push(Argument { value, symbols });
        self.precedence = part.precedence.or(self.precedence);
        self.dynamic_precedence = part.dynamic_precedence.or(self.dynamic_precedence);
        // A part with no symbols has no place of its own among the others' nodes.
        for mark in part.marks.iter().filter(|it| it.from < it.to) {
            let (from, to) = (mark.from + start, mark.to + start);
            self.marks.push(Mark { from, to, ..*mark });
        }
        self.written.extend_from_slice(&part.written);
        self.weight += part.weight;
        self.depth = self.depth.max(part.depth);
    }

    /// Ends the sequence with the value that `combine` makes of its parts.
    pub(super) fn finish(self, combine: impl FnOnce(Vec<Argument>) -> Value) -> Variant {
        Variant {
            symbols: self.symbols,
            value: combine(self.value),
            precedence: self.precedence,
            dynamic_precedence: self.dynamic_precedence,
            marks: self.marks,
            written: self.written,
            weight: self.weight + 1,
            depth: self.depth + 1,
        }
    }
}

/// Whether the value needs no computing, so that a mid-rule action can borrow it.
pub(super) fn is_on_stack(value: &Value) -> bool {
    match value {
        Value::Present(inner) => matches!(**inner, Value::Symbol(_)),
        _ => matches!(value, Value::Symbol(_) | Value::Absent | Value::EmptyList),
    }
}

/// `()`, the one kept part, or a tuple of them.
pub(super) fn group(parts: Vec<Argument>, kept: &[usize]) -> Value {
    let parts = parts.into_iter().map(|part| part.value).gather();
    let kept = kept.to_vec();
    Value::Group { parts, kept }
}

/// Like [`group`], but just the kept part if no other has an action to run.
pub(super) fn select(mut parts: Vec<Argument>, kept: &[usize]) -> Value {
    if let &[only] = kept
        && parts
            .iter()
            .enumerate()
            .all(|(index, part)| index == only || is_on_stack(&part.value))
    {
        return parts.swap_remove(only).value;
    }
    group(parts, kept)
}

/// The list among `parts`, or else a new one, with the last part added.
pub(super) fn append(mut parts: Vec<Argument>) -> Value {
    let item = parts.pop().map_or(Value::UNIT, |part| part.value);
    let list = if parts.is_empty() {
        Value::EmptyList
    } else {
        select(parts, &[0])
    };
    Value::Append(Box::new(list), Box::new(item))
}

fn shift(value: &mut Value, by: usize) {
    match value {
        Value::Symbol(position) => *position += by,
        Value::Action {
            arguments, symbols, ..
        } => {
            *symbols = symbols.start + by..symbols.end + by;
            for Argument { value, symbols } in arguments {
                *symbols = symbols.start + by..symbols.end + by;
                shift(value, by);
            }
        }
        Value::Group { parts, .. } => parts.iter_mut().for_each(|part| shift(part, by)),
        Value::Present(inner) => shift(inner, by),
        Value::Append(list, item) => {
            shift(list, by);
            shift(item, by);
        }
        Value::Absent | Value::EmptyList => {}
    }
}
