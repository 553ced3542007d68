//! Which children each kind of node can have. It is the least solution of one equation for each rule, found
//! by iteration as FIRST sets are.

use lrgen_core::grammar::{Grammar, NonterminalId, Symbol};
use lrgen_core::specification::{Effect, FieldId, KindId, Mark, Specification};

/// The nodes of one field.
#[derive(Clone, PartialEq)]
pub(super) struct Slot {
    pub(super) field: FieldId,
    /// Ascending.
    pub(super) kinds: Vec<u16>,
    pub(super) is_list: bool,
    /// The written rule that they all come from, if there is one.
    pub(super) rule: Option<NonterminalId>,
}

/// What a symbol hands up, or what a node holds.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Content(pub(super) Vec<Slot>);

impl Content {
    fn one(kind: u16) -> Self {
        Self(vec![Slot {
            field: FieldId::NONE,
            kinds: vec![kind],
            is_list: false,
            rule: None,
        }])
    }

    /// Adds nodes that come beside these if `is_more`, and else in their place.
    fn add(&mut self, slot: Slot, is_more: bool) {
        let Some(known) = self.0.iter_mut().find(|it| it.field == slot.field) else {
            return self.0.push(slot);
        };
        known.is_list |= is_more || slot.is_list;
        known.rule = known.rule.filter(|_| known.rule == slot.rule);
        for kind in slot.kinds {
            if let Err(place) = known.kinds.binary_search(&kind) {
                known.kinds.insert(place, kind);
            }
        }
    }

    fn of_all(parts: &mut [Self]) -> Self {
        let mut all: Self = Self::default();
        for part in parts {
            part.0.drain(..).for_each(|slot| all.add(slot, true));
        }
        all
    }

    /// Adds one more way to be, and says whether that was news.
    fn admit(&mut self, other: Self) -> bool {
        let before: Self = self.clone();
        other.0.into_iter().for_each(|slot| self.add(slot, false));
        *self != before
    }
}

pub(super) struct Contents {
    /// By nonterminal.
    pub(super) symbols: Vec<Content>,
    /// By the number of a kind among those that rules make.
    pub(super) nodes: Vec<Content>,
    /// The id of the first of those.
    pub(super) first: u16,
}

impl Contents {
    pub(super) fn new(specification: &Specification, kind_count: usize) -> Self {
        let grammar: &Grammar = &specification.grammar;
        let mut contents: Self = Self {
            symbols: vec![Content::default(); grammar.nonterminals().len()],
            nodes: vec![Content::default(); kind_count],
            first: KindId::node(grammar.terminals().len(), 0).0,
        };
        let mut is_changing: bool = true;
        while std::mem::take(&mut is_changing) {
            for (rule, value) in grammar
                .rules()
                .iter()
                .zip(&specification.semantics.rules)
                .rev()
            {
                let content: Content = contents.evaluate(grammar, &rule.rhs, &value.marks);
                is_changing |= contents.symbols[rule.lhs.index()].admit(content);
            }
        }
        for (index, start) in grammar.starts().iter().enumerate() {
            let mut content: Content =
                contents.handed_up(grammar, Symbol::Nonterminal(start.symbol));
            content
                .0
                .retain(|it| it.kinds != [contents.first + index as u16]);
            contents.nodes[index].admit(content);
        }
        contents
    }

    fn handed_up(&self, grammar: &Grammar, symbol: Symbol) -> Content {
        let id: NonterminalId = match symbol {
            Symbol::Terminal(id) => return Content::one(id.index() as u16),
            Symbol::Nonterminal(id) => id,
        };
        let mut content: Content = self.symbols[id.index()].clone();
        if !grammar.nonterminal(id).generated {
            let unnamed = content.0.iter_mut().filter(|it| it.field == FieldId::NONE);
            unnamed.for_each(|it| it.rule = Some(id));
        }
        content
    }

    fn evaluate(&mut self, grammar: &Grammar, rhs: &[Symbol], marks: &[Mark]) -> Content {
        let mut parts: Vec<Content> = vec![Content::default(); rhs.len().max(1)];
        for (part, &symbol) in parts.iter_mut().zip(rhs) {
            *part = self.handed_up(grammar, symbol);
        }
        for mark in marks {
            let inside: Content = Content::of_all(&mut parts[mark.from..mark.to]);
            if let Effect::Node(kind) = mark.effect {
                self.nodes[usize::from(kind.0 - self.first)].admit(inside);
                parts[mark.from] = Content::one(kind.0);
                continue;
            }
            for mut slot in inside.0 {
                slot.field = match (mark.effect, slot.field) {
                    (Effect::Field(field), old) if old != FieldId::PUNCTUATION => field,
                    (Effect::DefaultField(field), FieldId::NONE) => field,
                    (_, old) => old,
                };
                parts[mark.from].add(slot, true);
            }
        }
        Content::of_all(&mut parts)
    }
}
