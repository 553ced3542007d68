//! Stacks that lead to a conflict, and ways to finish a sentence from a stack.
//!
//! The search for a stack is the "shortest lookahead-sensitive path" of Isradisaikul and Myers,
//! "Finding counterexamples from parsing conflicts" (PLDI 2015). It runs backwards from the
//! conflict, and for both sides at once.

use std::cmp::Reverse;

use super::frontier::{Frontier, Move};
use super::graph::Graph;
use super::yields::{DerivationStep, Queue, Yields, write_empty};
use crate::automaton::{Item, StateId};
use crate::gather::{Gather, Push};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::table::Action;

/// Stands in a key where there is no nonterminal, rule or state.
pub(super) const NONE: u32 = u32::MAX;

/// How a state is reached.
pub(super) struct Approach {
    pub(super) kernel: Vec<Item>,
    pub(super) predecessors: Vec<StateId>,
    /// The cost of the cheapest stack with this state on top.
    pub(super) distance: u64,
    /// The state under it on that stack, unless it is a start state.
    below: Option<StateId>,
}

/// A graph that can be walked both ways.
pub(super) struct Paths<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) graph: Graph<'a>,
    pub(super) yields: Yields<'a>,
    pub(super) states: Vec<Approach>,
}

/// Which item may take the lookahead after a reduction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Taker {
    Any,
    /// One that could also take it without the reduction.
    Same,
}

/// Why a search has no result.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    Impossible,
    OutOfSteps,
}

impl<'a> Paths<'a> {
    pub(super) fn new(grammar: &'a Grammar, graph: Graph<'a>) -> Self {
        let approach = |state| Approach {
            kernel: graph.kernel(StateId::new(state)),
            predecessors: Vec::new(),
            distance: 0,
            below: None,
        };
        let mut states: Vec<_> = (0..graph.state_count()).gather_map(approach);
        let yields = Yields::new(grammar);
        let starts = 0..grammar.starts().len();
        let mut queue: Queue = starts.map(|it| Reverse((0, it, 0))).collect();
        while let Some(Reverse((distance, state, _))) = queue.pop() {
            let state = StateId::new(state);
            let mut reach = |symbol: Symbol, target: StateId| {
                let approach = &mut states[target.index()];
                // Every way into a state costs the same, so the first is the best.
                if approach.below.is_none() {
                    approach.distance = distance + yields.cost(&[symbol]);
                    approach.below = Some(state);
                    queue.push(Reverse((approach.distance, target.index(), 0)));
                }
                approach.predecessors.push(state);
            };
            for &(terminal, target) in graph.shifts(state) {
                reach(Symbol::Terminal(terminal), target);
            }
            for &(nonterminal, target) in graph.gotos(state) {
                reach(Symbol::Nonterminal(nonterminal), target);
            }
        }
        Self {
            grammar,
            graph,
            yields,
            states,
        }
    }

    /// The symbol that leads to a state, which must not be a start state.
    pub(super) fn symbol(&self, state: StateId) -> Symbol {
        let item = self.states[state.index()].kernel[0];
        self.grammar.rule(item.rule).rhs[item.dot - 1]
    }

    pub(super) fn goto(&self, state: StateId, nonterminal: NonterminalId) -> StateId {
        let target = self
            .graph
            .successor(state, Symbol::Nonterminal(nonterminal));
        target.expect("a rule begins only where its left-hand side may come")
    }

    /// The stack that has `top` on top, then the states that `trail` goes back to, and then the
    /// cheapest rest.
    pub(super) fn stack(&self, top: StateId, trail: &[Move]) -> Vec<StateId> {
        let mut stack = vec![top];
        for &how in trail {
            if let Move::Back(state) = how {
                stack.push(state);
            }
        }
        while let Some(below) = self.states[stack[stack.len() - 1].index()].below {
            stack.push(below);
        }
        stack.reverse();
        stack
    }

    /// A stack with `top` on top, on which each of `actions` leads to a sentence that goes on with
    /// `lookahead`. The work is taken from `budget`.
    pub(super) fn find_stack(
        &mut self,
        top: StateId,
        lookahead: TerminalId,
        actions: &[Action],
        taker: Taker,
        budget: &mut usize,
    ) -> Result<Vec<StateId>, Failure> {
        // A state, then for each side the nonterminal that the lookahead has yet to follow, and how
        // far below that state it begins. A shift suits every stack.
        let mut key = vec![top.index() as u32, NONE, 0, NONE, 0];
        for (side, &action) in actions.iter().enumerate() {
            if let Action::Reduce(rule) = action {
                let rule = self.grammar.rule(rule);
                key[1 + 2 * side] = rule.lhs.index() as u32;
                key[2 + 2 * side] = rule.rhs.len() as u32;
            }
        }
        let mut frontier = Frontier::new(&key);
        let result = loop {
            if !frontier.advance(&mut key) {
                break Err(Failure::Impossible);
            } else if key[1] == NONE && key[3] == NONE {
                break Ok(self.stack(top, &frontier.trail()));
            } else if frontier.steps > *budget {
                break Err(Failure::OutOfSteps);
            }
            let state = StateId::new(key[0] as usize);
            let begins_here = |&at: &usize| key[at] != NONE && key[at + 1] == 0;
            if let Some(at) = [1, 3].into_iter().find(begins_here) {
                let target = self.goto(state, NonterminalId::new(key[at] as usize));
                let distance = self.states[state.index()].distance;
                for (item, waits, cost) in self.endings(target, Some(lookahead)) {
                    if !waits
                        && taker == Taker::Same
                        && !self.states[top.index()].kernel.contains(&item)
                    {
                        continue;
                    }
                    let lhs = self.grammar.rule(item.rule).lhs.index();
                    (key[at], key[at + 1]) = match waits {
                        true => (lhs as u32, item.dot as u32 - 1),
                        false => (NONE, 0),
                    };
                    frontier.offer(&key, Move::Silent, cost, distance);
                }
                continue;
            }
            (key[2], key[4]) = (key[2].saturating_sub(1), key[4].saturating_sub(1));
            let cost = self.yields.cost(&[self.symbol(state)]);
            for &below in &self.states[state.index()].predecessors {
                key[0] = below.index() as u32;
                let distance = self.states[below.index()].distance;
                frontier.offer(&key, Move::Back(below), cost, distance);
            }
        };
        *budget = budget.saturating_sub(frontier.steps);
        result
    }

    /// A stack on which `action` leads to a sentence, if there is one. The search needs no budget:
    /// it looks at each item of each state at most once.
    pub(super) fn find_any_stack(
        &mut self,
        top: StateId,
        lookahead: TerminalId,
        action: Action,
    ) -> Option<Vec<StateId>> {
        let mut unlimited = usize::MAX;
        self.find_stack(top, lookahead, &[action], Taker::Any, &mut unlimited)
            .ok()
    }

    /// The ways to derive the rest of a kernel item when `lookahead` must come next: the item,
    /// whether the lookahead is then still to come, and the cost.
    fn endings(&mut self, state: StateId, lookahead: Option<TerminalId>) -> Vec<(Item, bool, u64)> {
        let mut endings = Vec::new();
        for &item in &self.states[state.index()].kernel {
            let rest = &self.grammar.rule(item.rule).rhs[item.dot..];
            match lookahead {
                None => endings.push((item, false, self.yields.cost(rest) + 1)),
                Some(lookahead) if self.grammar.is_start_rule(item.rule) => {
                    endings.push_some((lookahead == TerminalId::END).then_some((item, false, 0)));
                }
                Some(lookahead) => {
                    endings.push_some(self.yields.empty_cost(rest).map(|it| (item, true, it + 1)));
                    let opening = self.yields.opening(rest, lookahead);
                    endings.push_some(opening.map(|it| (item, false, it.0 + 1)));
                }
            }
        }
        endings
    }

    /// Writes the cheapest way from `stack` to the end of a sentence. If there is a `lookahead` it
    /// comes next, which the stack must allow.
    pub(super) fn finish(
        &mut self,
        stack: &[StateId],
        mut lookahead: Option<TerminalId>,
        steps: &mut Vec<DerivationStep>,
    ) {
        // How many states of `stack` are left, the state on top of them, and whether the lookahead
        // is still to come.
        let height = stack.len() - 1;
        let waits = u32::from(lookahead.is_some());
        let mut key = vec![height as u32, stack[height].index() as u32, waits];
        let mut frontier = Frontier::new(&key);
        while frontier.advance(&mut key) && key[0] != NONE {
            let top = StateId::new(key[1] as usize);
            for (item, waits, cost) in self.endings(top, lookahead.filter(|_| key[2] == 1)) {
                if self.grammar.is_start_rule(item.rule) {
                    frontier.offer(&[NONE], Move::Silent, 0, 0);
                    continue;
                }
                let height = key[0] as usize + 1 - item.dot;
                let top = self.goto(stack[height - 1], self.grammar.rule(item.rule).lhs);
                let next = [height as u32, top.index() as u32, u32::from(waits)];
                frontier.offer(&next, Move::Finish { item, waits }, cost, 0);
            }
        }
        for how in frontier.trail() {
            let Move::Finish { item, waits } = how else {
                continue;
            };
            let rest = &self.grammar.rule(item.rule).rhs[item.dot..];
            match lookahead.take_if(|_| !waits) {
                Some(first) => self.yields.write_opening(rest, first, steps),
                None if waits => write_empty(rest, steps),
                None => steps.push_all(rest.iter().map(|&symbol| DerivationStep::Leaf(symbol))),
            }
            steps.push(DerivationStep::Reduce(item.rule));
        }
    }

    /// Does to `stack` what `step` does.
    pub(super) fn apply(&self, step: DerivationStep, stack: &mut Vec<StateId>) {
        let symbol = match step {
            DerivationStep::Leaf(symbol) => symbol,
            DerivationStep::Empty(id) => Symbol::Nonterminal(id),
            DerivationStep::Reduce(rule) => {
                let rule = self.grammar.rule(rule);
                stack.truncate(stack.len() - rule.rhs.len());
                Symbol::Nonterminal(rule.lhs)
            }
        };
        let target = self.graph.successor(stack[stack.len() - 1], symbol);
        stack.push(target.expect("the step was found in this graph"));
    }
}
