//! What each name in a grammar stands for, and where everything is. It comes from the tokens and the
//! syntax tree alone, so a mistake costs no more than the names that it hides.

mod items;
mod mentions;

use lrgen_core::diagnostic::{FileId, Source, Span};
use lrgen_core::read::written::{Naming, Scans, Written};

/// The lists that need no definition.
pub const LISTS: [&str; 3] = ["sep0", "sep1", "sep_trailing"];

/// Something that can be named.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Entity {
    /// A rule or a token.
    Symbol(String),
    /// A token with no name, by its text.
    Literal(String),
    /// A parameter or a label, by the place of its definition.
    Local(Span),
    /// What `$2` names, by its place.
    Operand(Span),
    Mode(String),
    Pattern(String),
    File(FileId),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Definition,
    Use,
    /// A use that does not spell the name, as `"<="` does not spell `LE`.
    Alias,
}

pub struct Mention {
    /// Without the `$` or `@` of a reference.
    pub span: Span,
    pub entity: Entity,
    pub role: Role,
    /// In an action, the position of the part that is meant, from 0.
    pub position: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ItemKind {
    Rule,
    Extension,
    Token,
    /// A name that only a precedence line declares.
    Level,
    Mode,
    Pattern,
}

/// A definition of a name. A name may have several.
pub struct Item {
    pub kind: ItemKind,
    pub entity: Entity,
    pub name: Span,
    /// The whole rule or declaration.
    pub extent: Span,
    /// As in `%inline pair(A, B) <(A, B)>`, or `%token <i64> NUM r"[0-9]+"`.
    pub head: String,
    pub value_type: Option<String>,
    pub parameters: Vec<Span>,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    /// Without the final action.
    pub span: Span,
    pub operands: Vec<Operand>,
    pub action: Option<Span>,
    pub is_damaged: bool,
}

/// What takes one position in an alternative.
pub struct Operand {
    /// Without its label.
    pub span: Span,
    pub label: Option<Span>,
    pub names: Vec<(String, Naming)>,
    /// If it is a mid-rule action, its block.
    pub action: Option<Span>,
}

/// Rust in braces.
pub struct Block {
    pub span: Span,
    /// Each `$…` and `@…`.
    pub references: Vec<Span>,
    pub is_sound: bool,
}

#[derive(Default)]
pub struct Index {
    // Each list is in the order of its spans.
    pub mentions: Vec<Mention>,
    pub items: Vec<Item>,
    pub blocks: Vec<Block>,
    pub comments: Vec<Span>,
    /// The directive of each, and its extent.
    pub declarations: Vec<(String, Span)>,
    /// The first `%%` of each file that has one.
    pub separators: Vec<Span>,
    /// The tokens that hold text of their own: literals, patterns, types and Rust items.
    pub quotations: Vec<Span>,
    /// The first token on each precedence line, loosest first.
    pub levels: Vec<Span>,
}

/// Whether `inner` lies in `outer`. An empty span at its end does.
pub fn holds(outer: Span, inner: Span) -> bool {
    outer.file() == inner.file() && outer.start() <= inner.start() && inner.end() <= outer.end()
}

/// The last of some things in order that starts no later than `place`, if it holds it.
pub fn at<T>(list: &[T], place: Span, span: impl Fn(&T) -> Span) -> Option<&T> {
    let count: usize = list.partition_point(|it| span(it).before() <= place.before());
    list[..count].last().filter(|it| holds(span(it), place))
}

impl Index {
    pub fn new(source: &Source) -> Self {
        let mut scans: Scans = Scans::default();
        let written: Written<'_> = Written::grammar(source, &mut scans);
        let mut index: Self = Self::default();
        items::add(&mut index, source, &written);
        mentions::add(&mut index, source, &written);
        index
    }

    /// One with no mentions, which is quicker to make.
    pub fn outline(source: &Source) -> Self {
        let mut index: Self = Self::default();
        items::add(
            &mut index,
            source,
            &Written::grammar(source, &mut Scans::default()),
        );
        index
    }

    /// The mention that the cursor is in or beside.
    pub fn mention(&self, place: Span) -> Option<&Mention> {
        let in_reference: Option<Span> = self.reference(place).map(|it| it.1.after());
        at(&self.mentions, in_reference.unwrap_or(place), |it| it.span)
    }

    pub fn mentions_of(&self, entity: &Entity) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().filter(move |it| it.entity == *entity)
    }

    pub fn items_of(&self, entity: &Entity) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(move |it| it.entity == *entity)
    }

    /// The definition that says most about a name.
    pub fn item(&self, entity: &Entity) -> Option<&Item> {
        self.items_of(entity)
            .min_by_key(|it| it.kind == ItemKind::Extension)
    }

    pub fn block(&self, place: Span) -> Option<&Block> {
        at(&self.blocks, place, |it| it.span)
    }

    /// The `$…` or `@…` at a place, and its block.
    pub fn reference(&self, place: Span) -> Option<(&Block, Span)> {
        let block: &Block = self.block(place)?;
        Some((block, *at(&block.references, place, |&it| it)?))
    }

    pub fn declaration(&self, place: Span) -> Option<&(String, Span)> {
        at(&self.declarations, place, |it| it.1)
    }

    /// The last rule that starts before a place. If it is being typed, it may have ended there.
    pub fn rule_before(&self, place: Span) -> Option<&Item> {
        let count: usize = self
            .items
            .partition_point(|it| it.extent.before() <= place.before());
        let item: &Item = self.items[..count].last()?;
        (!item.alternatives.is_empty() && item.extent.file() == place.file()).then_some(item)
    }

    /// The rule and the alternative that a block is in, and how many positions come before it.
    pub fn action(&self, block: Span) -> Option<(&Item, &Alternative, usize)> {
        let rule: &Item = self
            .rule_before(block)
            .filter(|it| holds(it.extent, block))?;
        let count: usize = rule
            .alternatives
            .partition_point(|it| it.span.start() <= block.start());
        let alternative: &Alternative = rule.alternatives[..count].last()?;
        let before: usize = alternative
            .operands
            .partition_point(|it| it.span.end() <= block.start());
        Some((rule, alternative, before))
    }
}

impl Alternative {
    /// The positions among the first `before` that `$name` or `$2` may mean, and by what right.
    pub fn resolve(&self, name: &str, before: usize) -> (Vec<usize>, Option<Naming>) {
        if let Ok(number) = name.parse::<usize>() {
            return (
                Vec::from_iter(number.checked_sub(1).filter(|&it| it < before)),
                None,
            );
        }
        let mut found: Vec<(usize, Naming)> = Vec::new();
        for (position, operand) in self.operands[..before].iter().enumerate() {
            found.extend(
                operand
                    .names
                    .iter()
                    .filter(|it| it.0 == name)
                    .map(|it| (position, it.1)),
            );
        }
        let best: Option<Naming> = found.iter().map(|it| it.1).min_by_key(|&it| it as u8);
        let positions = found.iter().filter(|it| Some(it.1) == best);
        (positions.map(|it| it.0).collect(), best)
    }
}
