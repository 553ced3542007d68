//! The nodes of a tree, as records in one vector that link to each other. Skipped text has no record: it
//! is whatever lies between two tokens.

use core::fmt::{self, Write};
use core::iter::successors;
use core::ops::{Index, IndexMut, Range};

use super::alloc::vec::Vec;
use super::shape::{FieldId, KindId};
use super::stack::Span;

/// How many levels an indented tree goes to the right before it starts again at the margin.
const MAX_INDENT: usize = 40;

/// The place of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RecordId(pub u32);

impl RecordId {
    /// Links to nothing.
    pub const NONE: Self = Self(u32::MAX);
    /// The first child of a token of the input.
    pub const TOKEN: Self = Self(u32::MAX - 1);
    /// The first child of a token that repair supplied.
    pub const MISSING: Self = Self(u32::MAX - 2);

    /// The id, if it is that of a record.
    #[inline]
    pub fn get(self) -> Option<Self> {
        (self.0 < Self::MISSING.0).then_some(self)
    }
}

/// A node or a token.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    /// What it is.
    pub kind: KindId,
    /// What it is to its parent.
    pub field: FieldId,
    /// Its first byte. That of an empty record counts only if its parent is not empty.
    pub start: u32,
    /// The byte after its last.
    pub end: u32,
    /// Its parent.
    pub parent: RecordId,
    /// Its next sibling.
    pub next: RecordId,
    /// Its first child.
    pub child: RecordId,
}

impl Record {
    /// Whether it is a token.
    #[inline]
    pub fn is_leaf(&self) -> bool {
        self.child == RecordId::TOKEN || self.child == RecordId::MISSING
    }
}

/// All the records of a tree, and some that an edit has left behind.
#[derive(Clone, Debug, Default)]
pub struct Records(pub Vec<Record>);

impl Index<RecordId> for Records {
    type Output = Record;

    #[inline(always)]
    fn index(&self, id: RecordId) -> &Record {
        &self.0[id.0 as usize]
    }
}

impl IndexMut<RecordId> for Records {
    #[inline(always)]
    fn index_mut(&mut self, id: RecordId) -> &mut Record {
        &mut self.0[id.0 as usize]
    }
}

impl Records {
    /// Adds a record that nothing links to.
    #[inline(always)]
    pub fn add(&mut self, kind: KindId, span: Span, child: RecordId) -> RecordId {
        self.0.push(Record {
            kind,
            field: FieldId::NONE,
            start: span.start as u32,
            end: span.end as u32,
            parent: RecordId::NONE,
            next: RecordId::NONE,
            child,
        });
        RecordId(self.0.len() as u32 - 1)
    }

    /// Adds a node that is still to be linked.
    #[inline(always)]
    pub fn reserve(&mut self, kind: KindId) -> RecordId {
        self.add(kind, Span::default(), RecordId::NONE)
    }

    /// Gives a node its children, and the span from the first that is not empty to the last. An empty
    /// child stands at the end of the one before, or else at the start.
    #[inline(always)]
    pub fn link(&mut self, node: RecordId, children: &[RecordId]) {
        let first = children
            .iter()
            .map(|&it| &self[it])
            .find(|it| it.start != it.end);
        let start = first.map_or(0, |it| it.start);
        let mut end = start;
        for (index, &id) in children.iter().enumerate() {
            let child = &mut self[id];
            (child.parent, child.next) =
                (node, *children.get(index + 1).unwrap_or(&RecordId::NONE));
            if child.start == child.end {
                (child.start, child.end) = (end, end);
            }
            end = child.end;
        }
        let record = &mut self[node];
        (record.start, record.end, record.field) = (start, end, FieldId::NONE);
        record.child = *children.first().unwrap_or(&RecordId::NONE);
    }

    /// The bytes of a record.
    pub fn span(&self, mut id: RecordId) -> Range<usize> {
        let is_empty = |id: &RecordId| self[*id].start == self[*id].end;
        while let Some(parent) = self[id].parent.get().filter(is_empty) {
            id = parent;
        }
        self[id].start as usize..self[id].end as usize
    }

    /// The children of a record.
    pub fn children(&self, id: RecordId) -> impl Iterator<Item = RecordId> + '_ {
        successors(self[id].child.get(), |&it| self[it].next.get())
    }

    /// `root` and all beneath it with their depths, each parent before its children.
    pub fn preorder(&self, root: RecordId) -> impl Iterator<Item = (RecordId, usize)> + '_ {
        successors(Some((root, 0)), |&(mut id, mut depth)| {
            if let Some(child) = self[id].child.get() {
                return Some((child, depth + 1));
            }
            while depth > 0 && self[id].next == RecordId::NONE {
                (id, depth) = (self[id].parent, depth - 1);
            }
            (depth > 0).then(|| (self[id].next, depth))
        })
    }

    /// Writes a subtree in parentheses, on one line or indented.
    pub fn write<'a>(
        &self,
        (root, text): (RecordId, &[u8]),
        name: impl Fn(KindId) -> &'a str,
        indents: bool,
        out: &mut dyn Write,
    ) -> fmt::Result {
        let mut open = 0;
        for (id, depth) in self.preorder(root) {
            (depth..open).try_for_each(|_| out.write_char(')'))?;
            match depth {
                0 => {}
                _ if indents => {
                    core::write!(out, "\n{:1$}", "", ((depth - 1) % MAX_INDENT + 1) * 2)?
                }
                _ => out.write_char(' ')?,
            }
            let record = &self[id];
            match record.child {
                RecordId::TOKEN => write_quoted(&text[self.span(id)], out)?,
                RecordId::MISSING => core::write!(out, "(MISSING {})", name(record.kind))?,
                _ => core::write!(out, "({}", name(record.kind))?,
            }
            open = depth + usize::from(!record.is_leaf());
        }
        (0..open).try_for_each(|_| out.write_char(')'))
    }
}

/// Writes a token's text as `{:?}` does.
pub fn write_quoted(text: &[u8], out: &mut dyn Write) -> fmt::Result {
    match core::str::from_utf8(text) {
        Ok(text) => core::write!(out, "{text:?}"),
        Err(_) => core::write!(out, "\"{}\"", text.escape_ascii()),
    }
}
