//! What the engine asks about the nodes that rules make, under `%tree`.

use super::id::ReductionId;

/// What a node of a tree is. The terminals come first, with their own numbers. After them come invalid
/// text, `ERROR`, skipped text, and the kinds that rules make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KindId(pub u16);

impl KindId {
    /// That of text which is no token, given the number of terminals.
    pub const fn invalid(terminals: usize) -> Self {
        Self(terminals as u16)
    }

    /// That of the node around what recovery passed over.
    pub const fn error(terminals: usize) -> Self {
        Self(terminals as u16 + 1)
    }

    /// That of skipped text.
    pub const fn skipped(terminals: usize) -> Self {
        Self(terminals as u16 + 2)
    }

    /// The one with this number among those that rules make.
    pub const fn node(terminals: usize, index: usize) -> Self {
        Self((terminals + 3 + index) as u16)
    }

    /// Its name, given those of the terminals and of the kinds that rules make.
    pub fn name<'a>(
        self,
        terminals: usize,
        terminal: impl Fn(usize) -> &'a str,
        node: impl Fn(usize) -> &'a str,
    ) -> &'a str {
        match usize::from(self.0).checked_sub(terminals) {
            None => terminal(self.0.into()),
            Some(0) => "invalid text",
            Some(1) => "ERROR",
            Some(2) => "skipped text",
            Some(index) => node(index - 3),
        }
    }
}

/// What a node is to its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FieldId(pub u16);

impl FieldId {
    /// Nothing in particular.
    pub const NONE: Self = Self(0);
    /// A separator or the like, which a name for the list around it leaves out.
    pub const PUNCTUATION: Self = Self(1);
}

/// What a reduction does to the nodes of some of its symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    /// Makes them the children of a new node.
    Node(KindId),
    /// Gives them a field, unless they are punctuation.
    Field(FieldId),
    /// Gives them a field, unless they have one.
    DefaultField(FieldId),
}

/// An effect on the symbols `from..to` of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark {
    /// The first symbol.
    pub from: usize,
    /// The one after the last.
    pub to: usize,
    /// The effect.
    pub effect: Effect,
}

/// The shape of each rule.
pub trait Shapes: Copy {
    /// The marks of a reduction, the inner ones first.
    fn marks(self, reduction: ReductionId) -> impl ExactSizeIterator<Item = Mark>;
}
