//! Decides, for each byte that can start a token, whether code or the tables read the rest.
//!
//! Rust has no `goto`, so a part of the automaton becomes code as a tree: a state is copied for each
//! path to it, and an edge back to an ancestor continues a loop. That suits numbers, strings and
//! operators. Keywords would make many copies and unpredictable branches, so they are left to the
//! tables.

use lrgen_core::gather::{Gather, Push};
use lrgen_core::hash::Map;
use lrgen_core::order::Order;

use super::bytes::ByteSet;
use crate::machine::{ByteState, PackedLexer, Words};

const MAX_NODES_PER_TREE: usize = 40;
const MAX_NODES: usize = 400;
/// A loop that more first bytes than this lead to is that of the names among the keywords.
const MAX_TREES_PER_LOOP: usize = 3;

pub(super) struct Node {
    pub(super) state: ByteState,
    /// The bytes on which it stays.
    pub(super) run: ByteSet,
    pub(super) edges: Vec<(ByteSet, Edge)>,
    /// Whether an edge leads back here.
    pub(super) is_revisited: bool,
}

pub(super) enum Edge {
    On(Node),
    Back(ByteState),
    GiveUp,
}

/// How the tokens of one mode are read. Other first bytes are left to the slow path.
pub(super) struct Routes {
    pub(super) start: ByteState,
    /// Skipped text that is passed over before looking at the first byte.
    pub(super) blanks: ByteSet,
    /// Whether that text may go on with a character beyond ASCII.
    pub(super) blanks_may_go_on: bool,
    /// The bytes that are whole tokens, with their outcomes.
    pub(super) singles: Vec<(ByteSet, usize)>,
    pub(super) coded: Vec<(ByteSet, Node)>,
    /// The bytes whose tokens start with a look at the [`Words`].
    pub(super) hashed: ByteSet,
    pub(super) walked: ByteSet,
}

/// The routes of each mode, and the words of the one that leaves most to the tables.
pub(super) fn plan(lexer: &PackedLexer) -> (Vec<Routes>, Words) {
    let mut room = MAX_NODES;
    let starts = lexer.starts.iter();
    let mut modes: Vec<Routes> = starts.gather_map(|&it| plan_mode(lexer, it, &mut room));
    let mut words = Words::default();
    if let Some(routes) = modes.iter_mut().rev().max_by_key(|it| it.walked.0.len()) {
        words = Words::new(lexer, routes.start, &routes.walked.0);
        routes.walked.0.retain(|it| !words.first_bytes.contains(it));
        routes.hashed = ByteSet(words.first_bytes.clone());
    }
    (modes, words)
}

fn plan_mode(lexer: &PackedLexer, start: ByteState, room: &mut usize) -> Routes {
    let mut routes = Routes {
        start,
        blanks: ByteSet::default(),
        blanks_may_go_on: false,
        singles: Vec::new(),
        coded: Vec::new(),
        hashed: ByteSet::default(),
        walked: ByteSet::default(),
    };
    let mut trees_per_loop: Map<ByteState, usize> = Map::default();
    let mut trees: Vec<(ByteSet, ByteState, Option<Node>, Grower<'_>)> = Vec::new();
    for (first, bytes) in transitions(lexer, start)
        .into_iter()
        .filter(|it| it.0 != lexer.give_up())
    {
        let mut grower = Grower {
            lexer,
            path: Vec::new(),
            loops: Vec::new(),
            size: 0,
        };
        let tree = grower.grow(first);
        for &state in &grower.loops {
            *trees_per_loop.entry(state).or_default() += 1;
        }
        trees.push((bytes, first, tree, grower));
    }
    let are_letters = |bytes: &ByteSet| bytes.0.iter().all(u8::is_ascii_alphabetic);
    let has_many_words = trees.iter().any(|it| it.2.is_none() && are_letters(&it.0));
    for (bytes, first, tree, grower) in trees {
        let is_shared = |state: &ByteState| trees_per_loop[state] > MAX_TREES_PER_LOOP;
        let is_keyword =
            grower.loops.iter().any(is_shared) || (has_many_words && are_letters(&bytes));
        let is_plain: bool = !lexer.is_anchored(start, &bytes.0);
        match tree {
            Some(node)
                if is_plain && routes.blanks.0.is_empty() && is_blank(lexer, &bytes, &node) =>
            {
                (routes.blanks, routes.blanks_may_go_on) = (bytes, !node.edges.is_empty());
            }
            Some(node) if is_plain && is_single(lexer, &node) => {
                routes.singles.push((bytes, lexer.winners[first.0]));
            }
            Some(node) if !is_keyword && grower.size <= *room => {
                *room -= grower.size;
                routes.coded.push((bytes, node));
            }
            _ if lexer.may_run_softly[first.0] => {}
            _ => routes.walked.0.push_all(bytes.0),
        }
    }
    routes.walked.0.order();
    routes
}

fn is_single(lexer: &PackedLexer, node: &Node) -> bool {
    lexer.winners[node.state.0] < lexer.skip && node.run.0.is_empty() && node.edges.is_empty()
}

/// Whether `node` skips any run of `bytes`, and matches no other ASCII.
fn is_blank(lexer: &PackedLexer, bytes: &ByteSet, node: &Node) -> bool {
    let is_wide =
        |(bytes, edge): &(ByteSet, Edge)| matches!(edge, Edge::GiveUp) && !bytes.0[0].is_ascii();
    lexer.winners[node.state.0] == lexer.skip
        && node.run == *bytes
        && node.edges.iter().all(is_wide)
}

/// The live successors of a state, each with the bytes that lead there.
fn transitions(lexer: &PackedLexer, state: ByteState) -> Vec<(ByteState, ByteSet)> {
    let mut transitions: Vec<(ByteState, ByteSet)> = Vec::new();
    for byte in 0..=lexer.last_byte {
        let next = lexer.step(state, byte);
        let bytes = byte..=if byte == lexer.last_byte {
            u8::MAX
        } else {
            byte
        };
        match transitions.iter_mut().rfind(|it| it.0 == next) {
            Some((_, known)) => known.0.push_all(bytes),
            None if next != ByteState::DEAD => transitions.push((next, ByteSet(bytes.gather()))),
            None => {}
        }
    }
    transitions
}

struct Grower<'a> {
    lexer: &'a PackedLexer,
    /// The ancestors, and whether an edge leads back to each.
    path: Vec<(ByteState, bool)>,
    /// The states met that have a run.
    loops: Vec<ByteState>,
    size: usize,
}

impl Grower<'_> {
    /// The tree from `state`, unless it is too large.
    fn grow(&mut self, state: ByteState) -> Option<Node> {
        self.size += 1;
        if self.size > MAX_NODES_PER_TREE {
            return None;
        }
        self.path.push((state, false));
        let (mut run, mut edges) = (ByteSet::default(), Vec::new());
        for (next, bytes) in transitions(self.lexer, state) {
            if next == state {
                run = bytes;
                if !self.loops.contains(&state) {
                    self.loops.push(state);
                }
            } else if next == self.lexer.give_up() {
                edges.push((bytes, Edge::GiveUp));
            } else if let Some(ancestor) = self.path.iter_mut().find(|it| it.0 == next) {
                ancestor.1 = true;
                edges.push((bytes, Edge::Back(next)));
            } else {
                edges.push((bytes, Edge::On(self.grow(next)?)));
            }
        }
        let (_, is_revisited) = self.path.pop()?;
        Some(Node {
            state,
            run,
            edges,
            is_revisited,
        })
    }
}
