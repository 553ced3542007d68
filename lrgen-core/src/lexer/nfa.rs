//! Patterns as a nondeterministic automaton.
//!
//! Thompson, "Regular Expression Search Algorithm" (1968). Each split is ordered by preference, as
//! lazy repeats need, and each expression is built knowing what follows it, so nothing is patched.

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use super::assertions::{AHEAD, NOT_AHEAD};
use super::definition::{LexemeId, LexerDefinition};
use super::limits::{Exceeded, Limit};
use crate::gather::Gather;
use crate::hash::Map;
use crate::id::define_id;

define_id!(pub(super) NodeId);
define_id!(pub(super) SetId);

/// Inclusive ranges of characters, ascending.
pub(super) type CharacterSet = Vec<(char, char)>;

#[derive(Clone, Copy)]
pub(super) enum Node {
    Consume(SetId, NodeId),
    /// The first way is preferred.
    Split(NodeId, NodeId),
    Accept,
    /// `^`.
    LineStart(NodeId),
    /// Goes on to the second node if the text ahead leads from the first to an `Accept`.
    Ahead(NodeId, NodeId),
    /// The same if it does not.
    NotAhead(NodeId, NodeId),
    /// In a look-ahead, accepts at the end of the input.
    End,
    /// In a look-ahead, accepts at a boundary of the set at this position in [`Nfa::word_sets`].
    Boundary(usize),
}

impl Node {
    pub(super) fn is_test(&self) -> bool {
        matches!(self, Self::Ahead(..) | Self::NotAhead(..))
    }
}

#[derive(Default)]
pub(super) struct Nfa {
    /// The nodes of each lexeme stand together, in the order of the lexemes.
    pub(super) nodes: Vec<Node>,
    /// The lexeme of each node.
    pub(super) owners: Vec<LexemeId>,
    /// The first node of each lexeme.
    pub(super) entries: Vec<NodeId>,
    /// The node in which each lexeme has matched.
    pub(super) exits: Vec<NodeId>,
    /// The characters of words, for each kind of `\b` in use: ASCII's and Unicode's.
    pub(super) word_sets: Vec<SetId>,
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
            builder.nfa.exits.push(accept);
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
    /// The kind of `\b` that each of the sets of word characters is for.
    boundaries: Vec<Look>,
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
        let set = self.intern(characters(class));
        self.set_ids_by_address.insert(class, set);
        set
    }

    /// The entry of `hir` followed by `next`. The pattern's nesting limit bounds the recursion.
    fn expression(&mut self, hir: &Hir, mut next: NodeId) -> Result<NodeId, Exceeded> {
        self.grow(1)?;
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Look(look) => self.assertion(*look, next),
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
            HirKind::Capture(capture) if capture.index >= NOT_AHEAD => {
                let accept: NodeId = self.add(Node::Accept);
                let test: NodeId = self.expression(&capture.sub, accept)?;
                Ok(self.add(match capture.index {
                    AHEAD => Node::Ahead(test, next),
                    _ => Node::NotAhead(test, next),
                }))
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

    /// Reading has let through only `^`, `$` and `\b`, in the forms that the flags give them.
    fn assertion(&mut self, look: Look, next: NodeId) -> Result<NodeId, Exceeded> {
        let test: NodeId = match look {
            Look::Start | Look::StartLF | Look::StartCRLF => {
                return Ok(self.add(Node::LineStart(next)));
            }
            Look::WordAscii | Look::WordUnicode => {
                let words: usize = self.words(look);
                self.add(Node::Boundary(words))
            }
            _ => {
                let (accept, mut test) = (self.add(Node::Accept), self.add(Node::End));
                for line_break in ["\n", "\r\n"] {
                    let entry: NodeId =
                        self.expression(&Hir::literal(line_break.as_bytes()), accept)?;
                    test = self.add(Node::Split(entry, test));
                }
                test
            }
        };
        Ok(self.add(Node::Ahead(test, next)))
    }

    fn words(&mut self, boundary: Look) -> usize {
        if let Some(known) = self.boundaries.iter().position(|&it| it == boundary) {
            return known;
        }
        let word = regex_syntax::parse(match boundary {
            Look::WordAscii => r"(?-u:\w)",
            _ => r"\w",
        });
        let set: SetId = self.intern(match word.as_ref().map(Hir::kind) {
            Ok(HirKind::Class(class)) => characters(class),
            _ => Vec::new(),
        });
        self.nfa.word_sets.push(set);
        self.boundaries.push(boundary);
        self.boundaries.len() - 1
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

fn characters(class: &Class) -> CharacterSet {
    match class {
        Class::Unicode(class) => class.iter().gather_map(|it| (it.start(), it.end())),
        // The parser lets through only ASCII here.
        Class::Bytes(class) => class
            .iter()
            .gather_map(|it| (it.start().into(), it.end().into())),
    }
}
