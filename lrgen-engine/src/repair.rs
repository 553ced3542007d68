//! The search for a repair.
//!
//! CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020), with
//! these departures:
//!
//! - The budget is in steps rather than time. They are counted so that packing the tables does not
//!   change their number.
//! - Of the repair sequences that lead to one configuration, only the first is kept.
//! - Deleting an invalid token is free, as every repair must do it.
//! - The cheapest repairs are ranked by parsing on until one is left, not over a fixed 250 tokens.

use super::alloc::collections::{BTreeMap, BTreeSet};
use super::alloc::vec::Vec;
use super::id::TerminalId;
use super::probe::{Probe, Verdict};
use super::rewind::Rewind;
use super::stack::Stack;
use super::tables::Tables;
use super::tokens::Token;
use super::vocabulary::Vocabulary;

/// An amount of work. A `usize` would be too small on a 16-bit target.
type Steps = u64;

/// How many tokens must follow a repair without error.
const SHIFTS: usize = 3;
/// The steps of one search. Each failure halves them and each success doubles them, within these.
const MOST_STEPS: Steps = 1_000_000;
const FEWEST_STEPS: Steps = 1_000;
/// The steps that a new node counts for, which also bounds the memory.
const NODE_STEPS: Steps = 16;
/// The steps for ranking the cheapest repairs.
const RANKING_STEPS: Steps = 200_000;
/// A tree gets this many times fewer of both: it is repaired at each keystroke, and has another way to go on.
const THRIFT_OF_TREES: Steps = 20;

/// One member of a repair sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    /// Supplies a token.
    Insert(TerminalId),
    /// Passes over the next token.
    Delete(Token),
    /// Takes the next token.
    Shift(Token),
}

/// Whether the repairs insert an opening bracket, and none to close it.
pub fn leaves_bracket_open(repairs: &[Repair], tokens: &impl Rewind) -> bool {
    let after = |open: usize, repair: &Repair| match *repair {
        Repair::Insert(terminal) => open.saturating_add_signed(tokens.nesting(terminal)),
        _ => open,
    };
    repairs.iter().fold(0, after) > 0
}

/// The repairs that let parsing go on. They end with a shift, or else at the end of the input.
#[derive(Debug)]
pub struct RepairSequence {
    /// In order.
    pub repairs: Vec<Repair>,
    /// Whether only one token is known to follow, which makes it a last resort.
    pub is_doubtful: bool,
}

/// Finds the repairs of one input.
#[derive(Debug)]
pub struct Repairer {
    budget: Steps,
    /// For a tree, the only terminals that are never inserted.
    excepted: Option<[Option<TerminalId>; 2]>,
}

impl Default for Repairer {
    fn default() -> Self {
        Self {
            budget: MOST_STEPS,
            excepted: None,
        }
    }
}

impl Repairer {
    /// One that needs no values, and so may insert any terminal but these.
    pub fn for_trees(excepted: [Option<TerminalId>; 2]) -> Self {
        Self {
            budget: MOST_STEPS / THRIFT_OF_TREES,
            excepted: Some(excepted),
        }
    }

    /// The terminals that it may insert.
    pub fn insertable(&self, tables: impl Tables, vocabulary: impl Vocabulary) -> Vec<TerminalId> {
        let terminals = (1..tables.terminal_count()).map(TerminalId::new);
        let is_insertable = |&it: &TerminalId| match self.excepted {
            Some(excepted) => !excepted.contains(&Some(it)),
            None => vocabulary.is_insertable(it),
        };
        terminals.filter(is_insertable).collect()
    }

    /// The best way to go on from an error at `cursor`, if the budget finds one.
    pub fn find<T: Tables, R: Rewind>(
        &mut self,
        stack: &Stack<T>,
        mut probe: Probe,
        tokens: &mut R,
        cursor: R::Cursor,
    ) -> Option<RepairSequence> {
        let insertable = self.insertable(stack.tables, tokens.vocabulary());
        let mut search = Search {
            stack,
            tokens,
            insertable: &insertable,
            nodes: Vec::new(),
            seen: BTreeSet::new(),
            lexed: BTreeMap::new(),
            steps: 0,
        };
        probe.settle(stack);
        let start = Configuration {
            cursor,
            shifts: 0,
            after_deletion: false,
            shifted: TerminalId::END,
            probe,
        };
        search.add(start, None);
        let found = search.cheapest(self.budget);
        let is_doubtful = found.is_empty();
        let thrift = self.excepted.map_or(1, |_| THRIFT_OF_TREES);
        let (last, budget) = if is_doubtful {
            (search.last_resort(), self.budget / 2)
        } else {
            (
                Some(search.rank(found, RANKING_STEPS / thrift)),
                self.budget * 2,
            )
        };
        self.budget = budget.clamp(FEWEST_STEPS, MOST_STEPS / thrift);
        Some(RepairSequence {
            repairs: search.repairs_to(last?),
            is_doubtful,
        })
    }
}

/// All that decides what can follow a repair sequence.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Configuration<C> {
    cursor: C,
    /// Shifts since the last insertion or deletion.
    shifts: usize,
    /// An insertion after a deletion would only repeat the two in the other order.
    after_deletion: bool,
    /// The last token inserted or shifted. It keeps a literal in the ranking beside a token that
    /// needs a placeholder, although both may reduce to the same.
    shifted: TerminalId,
    /// Settled, so that it is the same however the tables are packed.
    probe: Probe,
}

#[derive(Clone, Copy)]
struct NodeId(usize);

struct Node<C> {
    configuration: Configuration<C>,
    /// The node before, and the repair from there.
    from: Option<(NodeId, Repair)>,
}

struct Search<'a, T: Tables, R: Rewind> {
    stack: &'a Stack<T>,
    tokens: &'a mut R,
    insertable: &'a [TerminalId],
    /// In order of cost.
    nodes: Vec<Node<R::Cursor>>,
    /// The hash comes first, which spares most comparisons of whole stacks.
    seen: BTreeSet<(u64, Configuration<R::Cursor>)>,
    /// The tokens that did not depend on the stack.
    lexed: BTreeMap<R::Cursor, (Token, R::Cursor)>,
    steps: Steps,
}

impl<T: Tables, R: Rewind> Search<'_, T, R> {
    /// The nodes of least cost that let parsing go on.
    fn cheapest(&mut self, budget: Steps) -> Vec<NodeId> {
        let mut found: Vec<NodeId> = Vec::new();
        let (mut level, mut cost) = (0, 0_usize);
        loop {
            // Single edits are always tried in full, however many terminals there are.
            let mut index = level;
            while index < self.nodes.len() && (cost <= 1 || self.steps <= budget) {
                if self.add_free_repair(NodeId(index)) {
                    found.push(NodeId(index));
                }
                index += 1;
            }
            let next_level = self.nodes.len();
            if !found.is_empty() || level == next_level {
                return found;
            }
            for index in level..next_level {
                if cost > 0 && self.steps > budget {
                    return found;
                }
                self.add_edits(NodeId(index));
            }
            (level, cost) = (next_level, cost + 1);
        }
    }

    /// The cheapest node after which one token fits, if possible with no new bracket to cause more errors.
    fn last_resort(&self) -> Option<NodeId> {
        let nodes = (0..self.nodes.len()).map(NodeId);
        let mut shifting = nodes.filter(|it| self.nodes[it.0].configuration.shifts > 0);
        let first = shifting.clone().next();
        (shifting.find(|&it| !leaves_bracket_open(&self.repairs_to(it), self.tokens))).or(first)
    }

    /// Adds the repair of no cost from a node, or says that the node is a success.
    fn add_free_repair(&mut self, node: NodeId) -> bool {
        let mut next = self.nodes[node.0].configuration.clone();
        if next.shifts == SHIFTS {
            return true;
        }
        let (token, after) = self.peek(&next.probe, next.cursor);
        next.cursor = after;
        if token.terminal == self.tokens.vocabulary().invalid() {
            next.shifts = 0;
            self.add(next, Some((node, Repair::Delete(token))));
            return false;
        }
        let verdict = self.feed(&mut next.probe, token.terminal);
        if let Verdict::Shift(_) = verdict {
            (next.shifts, next.after_deletion) = (next.shifts + 1, false);
            next.shifted = token.terminal;
            self.add(next, Some((node, Repair::Shift(token))));
        }
        verdict == Verdict::Accept
    }

    /// Adds the insertions and the deletion from a node.
    fn add_edits(&mut self, node: NodeId) {
        let mut from = self.nodes[node.0].configuration.clone();
        let (token, after) = self.peek(&from.probe, from.cursor);
        if token.terminal == self.tokens.vocabulary().invalid() {
            return;
        }
        from.shifts = 0;
        for &terminal in self.insertable.iter().filter(|_| !from.after_deletion) {
            self.steps += 1;
            if !from.probe.may_accept(self.stack.tables, terminal) {
                continue;
            }
            let mut next = from.clone();
            if let Verdict::Shift(_) = self.feed(&mut next.probe, terminal) {
                next.shifted = terminal;
                next.cursor = self.tokens.after_insertion(next.cursor, terminal);
                self.add(next, Some((node, Repair::Insert(terminal))));
            }
        }
        if token.terminal != TerminalId::END && self.tokens.may_delete(token.terminal) {
            from.cursor = self.tokens.after_deletion(from.cursor, token, after);
            from.after_deletion = true;
            self.add(from, Some((node, Repair::Delete(token))));
        }
    }

    fn add(&mut self, configuration: Configuration<R::Cursor>, from: Option<(NodeId, Repair)>) {
        self.steps += NODE_STEPS + weight(&configuration.probe);
        let key = (configuration.probe.hash(), configuration.clone());
        if self.seen.insert(key) {
            self.nodes.push(Node {
                configuration,
                from,
            });
        }
    }

    /// Gives a token to a probe, and settles it.
    fn feed(&mut self, probe: &mut Probe, terminal: TerminalId) -> Verdict {
        // Nothing can be read beyond it, so to reach it is as good as a repair can be.
        if terminal == TerminalId::UNKNOWN {
            return Verdict::Accept;
        }
        let depth = probe.depth();
        let verdict = match probe.feed(self.stack, terminal) {
            Verdict::Shift(_) if !probe.settle(self.stack) => Verdict::TooDeep,
            verdict => verdict,
        };
        // Packed tables may make more reductions on a bad token, so only long runs of those count.
        let popped = depth.saturating_sub(probe.depth()) as Steps;
        self.steps += if verdict.fits() {
            2 + popped
        } else {
            popped / 32 * 32
        };
        verdict
    }

    /// The next token. Invalid tokens in a row count as one.
    fn peek(&mut self, probe: &Probe, at: R::Cursor) -> (Token, R::Cursor) {
        if let Some(&known) = self.lexed.get(&at) {
            return known;
        }
        let mut asked: Steps = 0;
        let mut accepts = |terminal: TerminalId| {
            asked += 1;
            probe.accepts(self.stack, terminal)
        };
        let (token, next) = self.tokens.peek_merged(at, &mut accepts);
        if asked > 0 {
            self.steps += asked + token.span.range().len() as Steps / 8;
        } else {
            self.lexed.insert(at, (token, next));
        }
        (token, next)
    }

    /// The success that lets parsing go furthest. Ties go to one that leaves no bracket open, then to
    /// the one that invents the fewest values, then to the one that was found first.
    fn rank(&mut self, mut found: Vec<NodeId>, budget: Steps) -> NodeId {
        let vocabulary = self.tokens.vocabulary();
        let invents = |repair: &&Repair| match **repair {
            Repair::Insert(terminal) => vocabulary.text(terminal).is_none(),
            _ => false,
        };
        found.sort_by_cached_key(|&node| {
            let repairs = self.repairs_to(node);
            (
                leaves_bracket_open(&repairs, self.tokens),
                repairs.iter().filter(invents).count(),
            )
        });
        let candidate = |node: NodeId| {
            let configuration = &self.nodes[node.0].configuration;
            (configuration.cursor, configuration.probe.clone(), node)
        };
        let mut candidates: Vec<(R::Cursor, Probe, NodeId)> =
            found.into_iter().map(candidate).collect();
        self.steps = 0;
        while candidates.len() > 1 && self.steps < budget {
            let rearmost = candidates.iter().map(|it| it.0).min();
            let first = candidates[0].2;
            let mut seen: BTreeSet<(R::Cursor, Probe)> = BTreeSet::new();
            for (mut cursor, mut probe, node) in core::mem::take(&mut candidates) {
                self.steps += 1 + weight(&probe);
                if Some(cursor) == rearmost {
                    let (token, next) = self.peek(&probe, cursor);
                    match self.feed(&mut probe, token.terminal) {
                        Verdict::Accept => return node,
                        Verdict::Shift(_) => cursor = next,
                        _ => continue,
                    }
                }
                if seen.insert((cursor, probe.clone())) {
                    candidates.push((cursor, probe, node));
                }
            }
            if candidates.is_empty() {
                return first;
            }
        }
        candidates[0].2
    }

    fn repairs_to(&self, node: NodeId) -> Vec<Repair> {
        let from = |node: NodeId| self.nodes[node.0].from;
        let path = core::iter::successors(from(node), |it| from(it.0));
        let mut repairs: Vec<Repair> = path.map(|it| it.1).collect();
        repairs.reverse();
        repairs
    }
}

/// The steps that it takes to copy or compare a probe.
fn weight(probe: &Probe) -> Steps {
    (probe.depth() - probe.shared()) as Steps / 16
}
