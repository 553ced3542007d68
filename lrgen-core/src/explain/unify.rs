//! The search for one sentence with two derivations.
//!
//! Follows Isradisaikul and Myers, "Finding counterexamples from parsing conflicts" (PLDI 2015):
//! two parsers start at the conflict, take one side each, and then read the same symbols until
//! their stacks agree. What lies under the conflict is chosen only when a reduction needs it.
//!
//! Unlike the paper's, these parsers hold states rather than items. So they never guess which rule
//! they are entering, and they can keep to the moves that precedence left in the table.

use std::rc::Rc;

use super::frontier::{Frontier, Move};
use super::pair::Pair;
use super::paths::{Failure, NONE, Paths};
use super::yields::TOKEN_COST;
use crate::automaton::StateId;
use crate::gather::Gather;
use crate::grammar::{RuleId, Sets, Symbol, TerminalId};
use crate::hash::Map;
use crate::table::Action;

// What the search goes by. The weights were tuned on grammars of real languages.
/// The cost of a symbol, before or after the conflict.
const SYMBOL_COST: u64 = 16;
/// The cost of each token that a symbol stands for.
const LENGTH_COST: u64 = 4;
const REDUCTION_COST: u64 = 1;
/// The estimate for each state in which the stacks differ.
const APART_COST: u64 = 8;

/// A set of terminals, in words that can be part of a key.
type Bits = Vec<u32>;

/// What a state allows, with both sides of each conflict.
struct Choices {
    shifts: Bits,
    reductions: Vec<(RuleId, Bits)>,
    /// The fewest tokens that finish one of its kernel items.
    remaining: u64,
}

/// The state of the two parsers, which is a node of the search. Between shifts, first one makes
/// its reductions and then the other.
#[derive(Clone)]
struct Configuration {
    /// Whether the conflict's own token is still to be shifted.
    is_at_conflict: bool,
    /// Whether the first parser has made its reductions.
    is_second_turn: bool,
    /// The rule that each has chosen to reduce, which may wait for more of the stack.
    chosen: [u32; 2],
    /// The known parts of the stacks, which begin with the same state.
    stacks: [Vec<u32>; 2],
    /// The tokens that may come next, given the reductions since the last shift.
    allowed: Bits,
}

impl Configuration {
    fn write(&self, key: &mut Vec<u32>) {
        let (flag, turn) = (self.is_at_conflict as u32, self.is_second_turn as u32);
        let height = self.stacks[0].len() as u32;
        key.clear();
        key.extend_from_slice(&[flag, turn, self.chosen[0], self.chosen[1], height]);
        key.extend_from_slice(&self.allowed);
        key.extend_from_slice(&self.stacks[0]);
        key.extend_from_slice(&self.stacks[1]);
    }

    fn read(&mut self, key: &[u32]) {
        (self.is_at_conflict, self.is_second_turn) = (key[0] == 1, key[1] == 1);
        self.chosen = [key[2], key[3]];
        let (allowed, stacks) = key[5..].split_at(self.allowed.len());
        let (first, second) = stacks.split_at(key[4] as usize);
        self.allowed.copy_from_slice(allowed);
        first.clone_into(&mut self.stacks[0]);
        second.clone_into(&mut self.stacks[1]);
    }

    fn top(&self, side: usize) -> StateId {
        StateId::new(self.stacks[side][self.stacks[side].len() - 1] as usize)
    }

    /// Allows only `tokens`, and says whether any is left.
    fn restrict(&mut self, tokens: &[u32]) -> bool {
        let (allowed, mut any, mut word) = (&mut *self.allowed, 0, 0);
        while word < tokens.len() {
            allowed[word] &= tokens[word];
            any |= allowed[word];
            word += 1;
        }
        any != 0
    }

    fn allows(&self, terminal: TerminalId) -> bool {
        self.allowed[terminal.index() / 32] >> (terminal.index() % 32) & 1 == 1
    }
}

fn insert(bits: &mut Bits, terminal: TerminalId) {
    bits[terminal.index() / 32] |= 1 << (terminal.index() % 32);
}

/// A conflict to search from.
#[derive(Clone)]
pub(super) struct Attempt {
    pub(super) state: StateId,
    pub(super) lookahead: TerminalId,
    pub(super) actions: [Action; 2],
    /// A stack that allows both sides. Keeping to it, as the paper does, makes the search far
    /// narrower but can miss the ambiguity.
    pub(super) guide: Option<Vec<StateId>>,
}

/// Searches for unifying counterexamples, and caches what it learns of each state.
pub(super) struct Unifier {
    sets: Sets,
    choices: Vec<Option<Rc<Choices>>>,
    no_tokens: Bits,
}

impl Unifier {
    pub(super) fn new(paths: &Paths<'_>) -> Self {
        Self {
            sets: Sets::new(paths.grammar),
            choices: vec![None; paths.states.len()],
            no_tokens: vec![0; paths.grammar.terminals().len().div_ceil(32)],
        }
    }

    /// The moves that lead from the two actions to equal stacks, and past the lookahead. The work
    /// is taken from `budget`.
    pub(super) fn unify(
        &mut self,
        paths: &Paths<'_>,
        attempt: &Attempt,
        budget: &mut usize,
    ) -> Result<Vec<Move>, Failure> {
        let (state, lookahead) = (attempt.state, attempt.lookahead);
        let chosen = attempt.actions.map_both(|action| match action {
            Action::Reduce(rule) => rule.index() as u32,
            _ => NONE,
        });
        let mut configuration = Configuration {
            is_at_conflict: true,
            is_second_turn: chosen[0] == NONE,
            chosen,
            stacks: [vec![state.index() as u32], vec![state.index() as u32]],
            allowed: self.no_tokens.clone(),
        };
        insert(&mut configuration.allowed, lookahead);
        let mut key = Vec::new();
        configuration.write(&mut key);
        let mut search = Search {
            paths,
            unifier: self,
            guide: attempt.guide.as_deref(),
            frontier: Frontier::new(&key),
            next: configuration.clone(),
            key: Vec::new(),
        };
        let result = loop {
            if !search.frontier.advance(&mut key) {
                break Err(Failure::Impossible);
            }
            configuration.read(&key);
            let agree = configuration.chosen == [NONE; 2]
                && configuration.stacks[0] == configuration.stacks[1];
            let accepts = lookahead == TerminalId::END && paths.graph.accepts(configuration.top(0));
            if agree && (accepts || !configuration.is_at_conflict) {
                break Ok(search.frontier.trail());
            } else if search.frontier.steps > *budget {
                break Err(Failure::OutOfSteps);
            }
            search.expand(&mut configuration, &mut key, agree);
        };
        *budget = budget.saturating_sub(search.frontier.steps);
        result
    }

    fn choices(&mut self, paths: &Paths<'_>, state: StateId) -> Rc<Choices> {
        if let Some(known) = &self.choices[state.index()] {
            return Rc::clone(known);
        }
        let Paths { grammar, graph, .. } = paths;
        let mut choices = Choices {
            shifts: self.no_tokens.clone(),
            reductions: Vec::new(),
            remaining: u64::MAX,
        };
        for &(terminal, _) in graph.shifts(state) {
            insert(&mut choices.shifts, terminal);
        }
        if graph.accepts(state) {
            insert(&mut choices.shifts, TerminalId::END);
        }
        let reductions = &mut choices.reductions;
        let mut positions = Map::default();
        let mut latest = None;
        graph.visit_reductions(state, &mut |rule, terminal| {
            let position = match latest {
                Some((known, position)) if known == rule => position,
                _ => *positions.entry(rule).or_insert(reductions.len()),
            };
            if position == reductions.len() {
                reductions.push((rule, self.no_tokens.clone()));
            }
            latest = Some((rule, position));
            insert(&mut reductions[position].1, terminal);
        });
        for item in &paths.states[state.index()].kernel {
            let cost = paths.yields.cost(&grammar.rule(item.rule).rhs[item.dot..]);
            choices.remaining = choices.remaining.min(tokens(cost));
        }
        Rc::clone(self.choices[state.index()].insert(Rc::new(choices)))
    }
}

/// About how many tokens a derivation has. It is capped, so that the search still tries symbols
/// whose shortest derivation is huge.
fn tokens(cost: u64) -> u64 {
    (cost / TOKEN_COST).min(8)
}

struct Search<'a, 'b> {
    paths: &'a Paths<'b>,
    unifier: &'a mut Unifier,
    guide: Option<&'a [StateId]>,
    frontier: Frontier,
    /// The successor being made, and room for its key.
    next: Configuration,
    key: Vec<u32>,
}

impl Search<'_, '_> {
    /// Offers every successor of `configuration`, whose key is `key`.
    fn expand(&mut self, configuration: &mut Configuration, key: &mut Vec<u32>, agree: bool) {
        if configuration.chosen != [NONE; 2] {
            self.next.read(key);
            return self.reduce(usize::from(configuration.chosen[0] == NONE), false);
        }
        // Parsers that agree have only to get to the lookahead, which they do together.
        for side in usize::from(configuration.is_second_turn || agree)..2 {
            if side == 1 && !agree {
                if !configuration.is_at_conflict && !configuration.is_second_turn {
                    self.catch_up(configuration, key);
                }
                let waiting = self.unifier.choices(self.paths, configuration.top(0));
                if !configuration.restrict(&waiting.shifts) {
                    return;
                }
                configuration.is_second_turn = true;
                configuration.write(key);
            }
            let choices = self.unifier.choices(self.paths, configuration.top(side));
            for (rule, lookaheads) in &choices.reductions {
                self.frontier.steps += 1;
                self.next.read(key);
                if self.next.restrict(lookaheads) {
                    self.next.chosen[side] = rule.index() as u32;
                    self.reduce(side, agree);
                }
            }
            if side == 1 && configuration.restrict(&choices.shifts) {
                self.shift(configuration, key);
            }
        }
    }

    /// Offers each reduction that gives the second parser the first one's stack. The first need not
    /// be able to shift then, since the search is over.
    fn catch_up(&mut self, configuration: &Configuration, key: &[u32]) {
        let (paths, kept) = (self.paths, configuration.stacks[0].len() - 1);
        for (id, lookaheads) in &self.unifier.choices(paths, configuration.top(1)).reductions {
            let rule = paths.grammar.rule(*id);
            if configuration.stacks[1].len() == kept + rule.rhs.len()
                && paths.symbol(configuration.top(0)) == Symbol::Nonterminal(rule.lhs)
                && configuration.stacks[0][..kept] == configuration.stacks[1][..kept]
            {
                self.next.read(key);
                if self.next.restrict(lookaheads) {
                    self.next.chosen[1] = id.index() as u32;
                    self.reduce(1, false);
                }
            }
        }
    }

    /// Makes the reduction that `side` has chosen, or else goes back one state for its sake.
    fn reduce(&mut self, side: usize, together: bool) {
        let (paths, next) = (self.paths, &mut self.next);
        let id = RuleId::new(next.chosen[side] as usize);
        let rule = paths.grammar.rule(id);
        if together {
            next.chosen = [next.chosen[side]; 2];
        }
        let Some(kept) = (next.stacks[side].len() - 1).checked_sub(rule.rhs.len()) else {
            let bottom = StateId::new(next.stacks[0][0] as usize);
            let length = tokens(paths.yields.cost(&[paths.symbol(bottom)]));
            next.stacks.iter_mut().for_each(|it| it.insert(0, NONE));
            let guided: Option<Vec<_>> = self.guide.map(|guide| {
                self.frontier.steps += guide.len() / 16;
                let pairs = guide.windows(2).filter(|it| it[1] == bottom);
                pairs.gather_map(|it| it[0])
            });
            for &below in guided
                .as_ref()
                .unwrap_or(&paths.states[bottom.index()].predecessors)
            {
                self.next.stacks[0][0] = below.index() as u32;
                self.next.stacks[1][0] = below.index() as u32;
                self.offer(Move::Back(below), SYMBOL_COST + LENGTH_COST * length);
            }
            return;
        };
        let target = paths.goto(StateId::new(next.stacks[side][kept] as usize), rule.lhs);
        let both = next.chosen[0] == next.chosen[1];
        let sides = [both || side == 0, both || side == 1];
        for side in (0..2).filter(|&it| sides[it]) {
            next.stacks[side].truncate(kept + 1);
            next.stacks[side].push(target.index() as u32);
            next.chosen[side] = NONE;
        }
        self.offer(Move::Reduce(sides, id), REDUCTION_COST);
    }

    fn shift(&mut self, configuration: &Configuration, key: &[u32]) {
        let paths = self.paths;
        for &(terminal, target) in paths.graph.shifts(configuration.top(0)) {
            if configuration.allows(terminal) {
                self.take(configuration, key, Symbol::Terminal(terminal), target);
            }
        }
        self.frontier.steps += paths.graph.shifts(configuration.top(0)).len() / 16;
        if !configuration.is_at_conflict {
            for &(nonterminal, target) in paths.graph.gotos(configuration.top(0)) {
                self.take(configuration, key, Symbol::Nonterminal(nonterminal), target);
            }
        }
    }

    /// Offers that both parsers take `symbol`, which leads the first to `target`.
    fn take(
        &mut self,
        configuration: &Configuration,
        key: &[u32],
        symbol: Symbol,
        target: StateId,
    ) {
        let paths = self.paths;
        self.frontier.steps += 1;
        let Some(other) = paths.graph.successor(configuration.top(1), symbol) else {
            return;
        };
        // If both would only begin the same phrase, they may as well take the whole of it.
        let mut kernel = paths.states[target.index()].kernel.iter();
        let is_alike = paths.graph.core(target) == paths.graph.core(other);
        if is_alike && !configuration.is_at_conflict && kernel.all(|item| item.dot == 1) {
            return;
        }
        let mut first = None;
        if let Symbol::Nonterminal(id) = symbol
            && !paths
                .yields
                .first_token(symbol)
                .is_some_and(|it| configuration.allows(it))
        {
            first = self
                .unifier
                .sets
                .first(id)
                .iter()
                .find(|&it| configuration.allows(it));
            if first.is_none() {
                return;
            }
        }
        self.next.read(key);
        (self.next.is_at_conflict, self.next.is_second_turn) = (false, false);
        self.next.allowed.fill(u32::MAX);
        self.next.stacks[0].push(target.index() as u32);
        self.next.stacks[1].push(other.index() as u32);
        let length = tokens(paths.yields.cost(&[symbol])).max(1);
        self.offer(
            Move::Shift(symbol, first),
            SYMBOL_COST + LENGTH_COST * length,
        );
    }

    fn offer(&mut self, how: Move, cost: u64) {
        let (paths, next) = (self.paths, &self.next);
        let [first, second] = &next.stacks;
        let mut shared = 1;
        while shared < first.len() && shared < second.len() && first[shared] == second[shared] {
            shared += 1;
        }
        let apart = (first.len() + second.len() - 2 * shared) as u64;
        let depth = (paths.states[first[0] as usize].distance / TOKEN_COST).min(32);
        let mut estimate = LENGTH_COST * depth + APART_COST * apart;
        if apart > 0 {
            let remaining = self.unifier.choices(paths, next.top(0)).remaining;
            let other = self.unifier.choices(paths, next.top(1)).remaining;
            estimate += SYMBOL_COST * remaining.max(other);
        }
        next.write(&mut self.key);
        self.frontier.offer(&self.key, how, cost, estimate);
    }
}
