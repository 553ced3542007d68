//! Patterns as a nondeterministic automaton.
//!
//! Thompson, "Regular Expression Search Algorithm" (1968). Each split is ordered by preference, as
//! lazy repeats need, and each expression is built knowing what follows it, so nothing is patched.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use super::definition::{LexemeId, LexerDefinition};
use super::limits::{Exceeded, Limit};
use crate::gather::Gather;
use crate::hash::Map;
use crate::id::define_id;

define_id!(pub(super) NodeId);
define_id!(pub(super) SetId);

/// Inclusive ranges of characters, ascending.
pub(super) type CharacterSet = Vec<(char, char)>;

#[derive(Clone, Copy, Debug)]
pub(super) enum Node {
    Consume(SetId, NodeId),
    /// The first way is preferred.
    Split(NodeId, NodeId),
    Accept,
}

#[derive(Debug, Default)]
pub(super) struct Nfa {
    /// The nodes of each lexeme stand together, in the order of the lexemes.
    pub(super) nodes: Vec<Node>,
    /// The lexeme of each node.
    pub(super) owners: Vec<LexemeId>,
    /// The first node of each lexeme.
    pub(super) entries: Vec<NodeId>,
    /// The distinct sets, each with the first lexeme that uses it.
    pub(super) sets: Vec<(CharacterSet, LexemeId)>,
}

impl Nfa {
    pub(super) fn new(definition: &LexerDefinition) -> Result<Self, Exceeded> {
        let mut builder = Builder::default();
        for lexeme in &definition.lexemes {
            let accept = builder.add(Node::Accept);
            let entry = builder.expression(&lexeme.pattern.hir, accept)?;
            builder.nfa.entries.push(entry);
        }
        Ok(builder.nfa)
    }
}

#[derive(Default)]
struct Builder {
    nfa: Nfa,
    set_ids: Map<CharacterSet, SetId>,
    /// A cache, so that the ranges of a repeated class are hashed once and not for every copy.
    set_ids_by_address: Map<*const Class, SetId>,
    size: usize,
}

impl Builder {
    fn lexeme(&self) -> LexemeId {
        LexemeId::new(self.nfa.entries.len())
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nfa.owners.push(self.lexeme());
        self.nfa.nodes.push(node);
        NodeId::new(self.nfa.nodes.len() - 1)
    }

    fn grow(&mut self, elements: usize) -> Result<(), Exceeded> {
        self.size += elements;
        let (limit, lexeme) = (Limit::PatternSize, self.lexeme());
        match limit.allows(self.size) {
            true => Ok(()),
            false => Err(Exceeded { limit, lexeme }),
        }
    }

    fn intern(&mut self, set: CharacterSet) -> SetId {
        let lexeme = self.lexeme();
        *self.set_ids.entry(set).or_insert_with_key(|set| {
            self.nfa.sets.push((set.clone(), lexeme));
            SetId::new(self.nfa.sets.len() - 1)
        })
    }

    fn class(&mut self, class: &Class) -> SetId {
        if let Some(&set) = self.set_ids_by_address.get(&std::ptr::from_ref(class)) {
            return set;
        }
        let set = self.intern(match class {
            Class::Unicode(class) => class.iter().map(|it| (it.start(), it.end())).gather(),
            // The parser lets through only ASCII here.
            Class::Bytes(class) => class
                .iter()
                .map(|it| (it.start().into(), it.end().into()))
                .gather(),
        });
        self.set_ids_by_address.insert(class, set);
        set
    }

    /// The entry of `hir` followed by `next`. The pattern's nesting limit bounds the recursion.
    fn expression(&mut self, hir: &Hir, mut next: NodeId) -> Result<NodeId, Exceeded> {
        self.grow(1)?;
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Ok(next),
            HirKind::Literal(literal) => {
                self.grow(literal.0.len())?;
                for character in String::from_utf8_lossy(&literal.0).chars().rev() {
                    let set = self.intern(vec![(character, character)]);
                    next = self.add(Node::Consume(set, next));
                }
                Ok(next)
            }
            HirKind::Class(class) => {
                let set = self.class(class);
                Ok(self.add(Node::Consume(set, next)))
            }
            HirKind::Capture(capture) => self.expression(&capture.sub, next),
            HirKind::Concat(parts) => parts
                .iter()
                .try_rfold(next, |next, part| self.expression(part, next)),
            HirKind::Alternation(choices) => {
                let mut later = None;
                for choice in choices.iter().rev() {
                    let entry = self.expression(choice, next)?;
                    later = Some(later.map_or(entry, |later| self.add(Node::Split(entry, later))));
                }
                Ok(later.unwrap_or(next))
            }
            HirKind::Repetition(repeat) => self.repetition(repeat, next),
        }
    }

    fn repetition(&mut self, repeat: &Repetition, exit: NodeId) -> Result<NodeId, Exceeded> {
        let again_or_exit = |again| match repeat.greedy {
            true => Node::Split(again, exit),
            false => Node::Split(exit, again),
        };
        let mut entry = exit;
        let mut required = repeat.min;
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let again = self.expression(&repeat.sub, entry)?;
                entry = self.add(again_or_exit(again));
            }
        } else {
            let split = self.add(Node::Accept);
            let body = self.expression(&repeat.sub, split)?;
            self.nfa.nodes[split.index()] = again_or_exit(body);
            entry = match required {
                0 if repeat.sub.properties().minimum_len() != Some(0) => split,
                // `(x+)?` keeps the `regex` crate's order of preference where `x` can be empty.
                0 => self.add(again_or_exit(body)),
                _ => body,
            };
            required = required.saturating_sub(1);
        }
        (0..required).try_fold(entry, |next, _| self.expression(&repeat.sub, next))
    }
}
