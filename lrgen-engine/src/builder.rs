//! The semantics that build a tree.
//!
//! The input is parsed in segments. A segment builds by itself whatever lies within it. A reduction that
//! reaches back before it is only written in a log, and made when the log is replayed. So a segment can be
//! used again after other text, or be given up halfway.

use super::alloc::vec::Vec;
use super::id::ReductionId;
use super::records::{RecordId, Records};
use super::semantics::{Event, Semantics};
use super::shape::{Effect, FieldId, KindId, Shapes};
use super::stack::{Outcome, Span, Stack, Top};
use super::tables::Tables;
use super::tokens::Token;

/// The nodes that have no parent yet, by the symbol on the stack that they belong to.
#[derive(Debug)]
pub struct Orphans {
    /// In order.
    pub nodes: Vec<RecordId>,
    /// Where those of each symbol start.
    firsts: Vec<u32>,
    error: KindId,
}

impl Orphans {
    /// Those of an empty stack.
    pub fn new(error: KindId) -> Self {
        Self {
            nodes: Vec::new(),
            firsts: Vec::new(),
            error,
        }
    }

    #[inline(always)]
    fn start_symbol(&mut self) {
        self.firsts.push(self.nodes.len() as u32);
    }

    #[inline(always)]
    fn first(&self, symbol: usize) -> usize {
        (self.firsts.get(symbol)).map_or(self.nodes.len(), |&it| it as usize)
    }

    /// The bytes of the symbol at a depth, if it has any.
    pub fn span(&self, records: &Records, symbol: usize) -> Option<Span> {
        let nodes = self.nodes[self.first(symbol)..self.first(symbol + 1)].iter();
        let mut solid = nodes.map(|&it| records[it]).filter(|it| it.start != it.end);
        let first = solid.next()?;
        let (start, end) = (
            first.start as usize,
            solid.next_back().unwrap_or(first).end as usize,
        );
        Some(Span { start, end })
    }

    /// Makes one symbol of the top `length`. `make` gives the record for each new node.
    #[inline(always)]
    fn reduce(
        &mut self,
        (shapes, reduction, length): (impl Shapes, ReductionId, usize),
        records: &mut Records,
        mut make: impl FnMut(&mut Records, KindId) -> RecordId,
    ) {
        let lowest = self.firsts.len() - length;
        if length == 0 {
            self.start_symbol();
        }
        for mark in shapes.marks(reduction) {
            let (mut from, to) = (self.first(lowest + mark.from), self.first(lowest + mark.to));
            let (field, spares): (FieldId, fn(FieldId) -> bool) = match mark.effect {
                Effect::Field(field) => (field, |it| it == FieldId::PUNCTUATION),
                Effect::DefaultField(field) => (field, |it| it != FieldId::NONE),
                Effect::Node(kind) => {
                    // What recovery passed over before the first token is no part of the node.
                    while from < to && records[self.nodes[from]].kind == self.error {
                        from += 1;
                    }
                    let node = make(records, kind);
                    records.link(node, &self.nodes[from..to]);
                    if mark.to == length {
                        self.nodes.truncate(from);
                        self.nodes.push(node);
                        self.firsts.truncate(lowest + mark.from + 1);
                    } else {
                        self.replace(lowest + mark.to, from..to, node);
                    }
                    continue;
                }
            };
            for &id in &self.nodes[from..to] {
                let record = &mut records[id];
                if !spares(record.field) && record.kind != self.error {
                    record.field = field;
                }
            }
        }
        self.firsts.truncate(lowest + 1);
    }

    /// Puts a node in the place of its children, which end before the symbol `next`.
    #[inline(never)]
    fn replace(&mut self, next: usize, children: core::ops::Range<usize>, node: RecordId) {
        for first in self.firsts.iter_mut().skip(next) {
            *first = *first + 1 - children.len() as u32;
        }
        self.nodes.splice(children, [node]);
    }

    /// Does what a segment left undone. Its records start at `base`.
    pub fn replay<T: Tables>(
        &mut self,
        (tables, shapes): (T, impl Shapes),
        records: &mut Records,
        (log, base): (&[Step], u32),
    ) {
        for &step in log {
            match step {
                Step::Symbol => self.start_symbol(),
                Step::Node(offset, field) => {
                    records[RecordId(base + offset)].field = field;
                    self.nodes.push(RecordId(base + offset));
                }
                Step::Reduce(reduction, offset) => {
                    let mut next = base + offset;
                    self.reduce(
                        (shapes, reduction, tables.shape(reduction).0),
                        records,
                        |_, _| {
                            next += 1;
                            RecordId(next - 1)
                        },
                    );
                }
            }
        }
    }
}

/// One entry of a segment's log. Records are counted from the segment's first.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Pushes a symbol with no nodes.
    Symbol,
    /// Adds a node to that symbol, with the field that it had then.
    Node(u32, FieldId),
    /// Makes a reduction, whose nodes have the records from this one on.
    Reduce(ReductionId, u32),
}

/// Builds a segment that has no error.
pub struct Logger<'a, S> {
    /// The shapes.
    pub shapes: S,
    /// The records.
    pub records: &'a mut Records,
    /// The first of the segment's own.
    pub base: u32,
    /// The nodes of the symbols that are not in the log.
    pub orphans: &'a mut Orphans,
    /// What is left undone.
    pub log: &'a mut Vec<Step>,
}

impl<S: Shapes> Logger<'_, S> {
    /// Moves the symbols into the log.
    pub fn flush(&mut self) {
        for symbol in 0..self.orphans.firsts.len() {
            let nodes =
                &self.orphans.nodes[self.orphans.first(symbol)..self.orphans.first(symbol + 1)];
            self.log.push(Step::Symbol);
            (self.log).extend(
                nodes
                    .iter()
                    .map(|&it| Step::Node(it.0 - self.base, self.records[it].field)),
            );
        }
        self.orphans.firsts.clear();
        self.orphans.nodes.clear();
    }

    #[inline(never)]
    fn put_off(&mut self, reduction: ReductionId) {
        self.flush();
        (self.log).push(Step::Reduce(
            reduction,
            self.records.0.len() as u32 - self.base,
        ));
        for mark in self.shapes.marks(reduction) {
            if let Effect::Node(kind) = mark.effect {
                self.records.reserve(kind);
            }
        }
    }

    #[inline(never)]
    fn reduce(&mut self, reduction: ReductionId, length: usize, depth: usize) {
        // The root takes over the children of a node at the bottom of the stack, so that is linked anew too.
        if length > self.orphans.firsts.len() || length == depth {
            return self.put_off(reduction);
        }
        (self.orphans).reduce(
            (self.shapes, reduction, length),
            self.records,
            Records::reserve,
        );
    }
}

impl<T: Tables, P, S: Shapes> Semantics<T, P> for Logger<'_, S> {
    #[inline(always)]
    fn handle(&mut self, event: Event<P>, stack: &mut Stack<T>, top: Top) -> Outcome {
        match event {
            Event::Shift(token, _) => {
                self.orphans.start_symbol();
                (self.orphans.nodes).push(leaf(self.records, token, RecordId::TOKEN));
            }
            Event::Reduce(reduction) => {
                let length = stack.tables.shape(reduction).0;
                if length != 1 || self.shapes.marks(reduction).len() > 0 {
                    self.reduce(reduction, length, top.depth);
                }
                return stack.reduce(top, reduction);
            }
            _ => {}
        }
        Ok(top)
    }
}

#[inline(always)]
fn leaf(records: &mut Records, token: Token, child: RecordId) -> RecordId {
    records.add(KindId(token.terminal.index() as u16), token.span, child)
}

/// Builds a segment that has an error, on the nodes of the whole stack and with no log.
pub struct Mender<'a, S> {
    /// The shapes.
    pub shapes: S,
    /// The records.
    pub records: &'a mut Records,
    /// The nodes of the stack.
    pub orphans: &'a mut Orphans,
    /// What has been popped or passed over since the last token, and will be an `ERROR`.
    pub dropped: Vec<RecordId>,
}

impl<S> Mender<'_, S> {
    /// Adds the `ERROR`, if one is due, and gives its span.
    pub fn flush(&mut self) -> Option<Span> {
        let records = &mut *self.records;
        self.dropped
            .retain(|&it| records[it].start != records[it].end);
        self.dropped.first()?;
        let error = records.reserve(self.orphans.error);
        records.link(error, &self.dropped);
        self.dropped.clear();
        self.orphans.nodes.push(error);
        let (start, end) = (records[error].start as usize, records[error].end as usize);
        Some(Span { start, end })
    }

    fn shift<T: Tables>(&mut self, token: Token, child: RecordId, stack: &mut Stack<T>, top: Top) {
        self.orphans.start_symbol();
        if let Some(mut span) = self.flush() {
            span.end = if token.span.is_empty() {
                span.end
            } else {
                token.span.end
            };
            stack.set_span(top, span);
        }
        self.orphans.nodes.push(leaf(self.records, token, child));
    }
}

impl<T: Tables, P, S: Shapes> Semantics<T, P> for Mender<'_, S> {
    fn handle(&mut self, event: Event<P>, stack: &mut Stack<T>, top: Top) -> Outcome {
        match event {
            Event::Shift(token, _) => self.shift(token, RecordId::TOKEN, stack, top),
            Event::Insert(token) => self.shift(token, RecordId::MISSING, stack, top),
            Event::Reduce(reduction) => {
                let shape = (self.shapes, reduction, stack.tables.shape(reduction).0);
                self.orphans.reduce(shape, self.records, Records::reserve);
                return stack.reduce(top, reduction);
            }
            Event::Skip(token) => self
                .dropped
                .push(leaf(self.records, token, RecordId::TOKEN)),
            Event::Pop => {
                let first = self.orphans.firsts.pop().unwrap_or(0) as usize;
                self.dropped.splice(..0, self.orphans.nodes.drain(first..));
            }
            _ => {}
        }
        Ok(top)
    }
}
