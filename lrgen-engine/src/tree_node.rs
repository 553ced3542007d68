//! The nodes that users see.

use core::fmt::{self, Debug, Display, Formatter};
use core::hash::{Hash, Hasher};
use core::iter::successors;
use core::ops::Range;

use super::encoding::bytes_of;
use super::host::{FIELD_NAMES, Input, NAMES, NODE_NAMES};
use super::records::{Record, RecordId, Records, write_quoted};
use super::shape::KindId;
use super::tree::Tree;

/// What a node is: one that a rule made, a token, `ERROR`, or skipped or invalid text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kind(pub(crate) KindId);

impl Kind {
    /// The label or the name of a rule, or the name that `ParseError::expected` has for a token.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.0
            .name(NAMES.len(), |it| NAMES[it], |it| NODE_NAMES[it])
    }
}

impl Debug for Kind {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// A node of a tree. Tokens and skipped text are nodes too.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree,
    /// For skipped text, the token after it or else the root.
    id: RecordId,
    /// The bytes of skipped text. They are empty for any other node.
    skipped: (usize, usize),
}

impl Tree {
    /// The node that spans the text, and is named after the start symbol.
    #[must_use]
    pub fn root(&self) -> Node<'_> {
        Node {
            tree: self,
            id: self.syntax.root,
            skipped: (0, 0),
        }
    }
}

impl<'t> Node<'t> {
    fn records(self) -> &'t Records {
        &self.tree.syntax.records
    }

    fn record(self) -> Option<&'t Record> {
        (!self.is_skipped()).then(|| &self.records()[self.id])
    }

    fn at(self, id: RecordId) -> Self {
        let skipped = (0, 0);
        Self {
            id,
            skipped,
            ..self
        }
    }

    /// What it is.
    #[must_use]
    pub fn kind(self) -> Kind {
        Kind(
            self.record()
                .map_or(KindId::skipped(NAMES.len()), |it| it.kind),
        )
    }

    /// Its bytes, from its first token to its last. The root's are the whole text.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        match self.record() {
            None => self.skipped.0..self.skipped.1,
            Some(_) if self.id == self.tree.syntax.root => 0..self.tree.source.len(),
            Some(_) => self.records().span(self.id),
        }
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'t Input {
        &self.tree.source()[self.span()]
    }

    /// Whether it holds text that could not be parsed.
    #[must_use]
    pub fn is_error(self) -> bool {
        self.kind().0 == KindId::error(NAMES.len())
    }

    /// Whether it is a token that the text lacks, and that repair has supplied.
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.record()
            .is_some_and(|it| it.child == RecordId::MISSING)
    }

    /// Whether it is text that a `%skip` matched.
    #[must_use]
    pub fn is_skipped(self) -> bool {
        self.skipped.0 != self.skipped.1
    }

    /// Whether it is a token. Skipped text is none.
    #[must_use]
    pub fn is_token(self) -> bool {
        self.record().is_some_and(Record::is_leaf)
    }

    /// The node that holds it. Skipped text belongs to the lowest that holds both of its neighbours.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        let mut upwards =
            successors(Some(self.id), |&it| self.records()[it].parent.get()).map(|it| self.at(it));
        match self.record() {
            Some(_) => upwards.nth(1),
            None => upwards.find(|it| it.span().start <= self.skipped.0),
        }
    }

    /// Its parent, that one's parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        successors(self.parent(), |it| it.parent())
    }

    /// Its children in order, without skipped text.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let first = self.record().and_then(|it| it.child.get());
        successors(first.map(|it| self.at(it)), |it| it.next_sibling())
    }

    /// The next of its parent's children.
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        match self.record() {
            Some(record) => record.next.get().map(|it| self.at(it)),
            None => (self.parent()?.children()).find(|it| it.span().start >= self.skipped.1),
        }
    }

    /// The child of its parent before it. It is found by going through those from the first.
    #[must_use]
    pub fn previous_sibling(self) -> Option<Self> {
        let is_before =
            |it: &Self| *it != self && (!self.is_skipped() || it.span().end <= self.skipped.0);
        self.parent()?.children().take_while(is_before).last()
    }

    /// Itself and all beneath it without skipped text, each parent before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let others = self
            .record()
            .map(|_| self.records().preorder(self.id).skip(1));
        core::iter::once(self).chain(others.into_iter().flatten().map(move |it| self.at(it.0)))
    }

    /// Its tokens and the skipped text between them, in order. Their texts add up to its own.
    pub fn leaves(self) -> impl Iterator<Item = Self> {
        let Range { start: mut at, end } = self.span();
        let mut tokens = (self
            .descendants()
            .filter(|it| it.is_token() || it.is_skipped()))
        .peekable();
        core::iter::from_fn(move || {
            let (id, start) = tokens
                .peek()
                .map_or((self.id, end), |it| (it.id, it.span().start));
            let leaf = match at < start {
                true => self.skipped_from(id, at..start),
                false => tokens.next()?,
            };
            at = leaf.span().end;
            Some(leaf)
        })
    }

    /// The first piece of the skipped text before the record `id`.
    fn skipped_from(self, id: RecordId, Range { start, end }: Range<usize>) -> Self {
        let skipped = (
            start,
            (self.tree.grower.skipped_piece)(&self.tree.source()[..end], start),
        );
        Self {
            id,
            skipped,
            ..self
        }
    }

    /// The token or the skipped text beneath it that holds the byte at `offset`.
    #[must_use]
    pub fn leaf_at(self, offset: usize) -> Option<Self> {
        let mut node = Some(self).filter(|it| it.span().contains(&offset))?;
        while !node.is_token() && !node.is_skipped() {
            let (mut gap, mut id) = (node.span(), node.id);
            for child in node.children().filter(|it| !it.span().is_empty()) {
                if child.span().end > offset {
                    (gap.end, id) = (child.span().start, child.id);
                    break;
                }
                gap.start = child.span().end;
            }
            node = self.at(id);
            while gap.contains(&offset) {
                node = self.skipped_from(id, gap.clone());
                gap.start = node.skipped.1;
            }
        }
        Some(node)
    }

    /// The name that its parent's rule gives it.
    #[must_use]
    pub fn field_name(self) -> Option<&'static str> {
        Some(FIELD_NAMES[usize::from(self.record()?.field.0)]).filter(|it| !it.is_empty())
    }

    /// The first child of this name.
    #[must_use]
    pub fn field(self, name: &str) -> Option<Self> {
        self.children().find(|it| it.field_name() == Some(name))
    }

    #[allow(dead_code, reason = "only the typed views call it")]
    pub(crate) fn with_field(self, field: u16) -> impl Iterator<Item = Self> {
        (self.children()).filter(move |it| it.records()[it.id].field.0 == field)
    }

    /// The children of this name.
    pub fn fields(self, name: &'t str) -> impl Iterator<Item = Self> {
        (self.children()).filter(move |it| it.field_name() == Some(name))
    }
}

/// Two nodes are equal if they are the same place in the same tree.
impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        let is_same = self.skipped == other.skipped && (self.is_skipped() || self.id == other.id);
        core::ptr::eq(self.tree, other.tree) && is_same
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.kind(), self.span()).hash(hasher);
    }
}

/// One line without skipped text, such as `(Sum (Number "1") "+" (MISSING NUM))`. `{:#}` indents.
impl Display for Node<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        if self.is_skipped() {
            return write_quoted(bytes_of(self.text()), formatter);
        }
        let (subtree, indents) = (
            (self.id, bytes_of(self.tree.source())),
            formatter.alternate(),
        );
        (self.records()).write(subtree, |kind| Kind(kind).name(), indents, formatter)
    }
}

impl Debug for Node<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        core::write!(formatter, "{:?}@{:?}", self.kind(), self.span())
    }
}

/// As that of its root.
impl Display for Tree {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), formatter)
    }
}

impl Debug for Tree {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}
