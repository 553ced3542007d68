//! The cheapest derivation from each nonterminal: of any string, of the empty string, and of a
//! string that begins with a given terminal.
//!
//! Follows Knuth, "A generalization of Dijkstra's algorithm" (1977). Only costs and rules are kept,
//! since a shortest sentence can be exponentially long.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::gather::Push;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::hash::Map;

/// A derivation costs this much for each token, and 1 for each rule.
pub(super) const TOKEN_COST: u64 = 256;
/// Keeps `error`, which no input spells, out of the examples that can do without it.
const ERROR_COST: u64 = 64 * TOKEN_COST;
/// Costs stop growing here, so that sums of them cannot overflow.
const MAX_COST: u64 = 1 << 36;

/// One thing that a parser does. A list of them is a derivation tree, children before parents.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DerivationStep {
    /// A token, or a nonterminal that stands for its cheapest derivation.
    Leaf(Symbol),
    /// A nonterminal that stands for its cheapest derivation of the empty string.
    Empty(NonterminalId),
    Reduce(RuleId),
}

/// A cost, and the rule that has it. There is none for a nonterminal with no such derivation.
type Cheapest = Option<(u64, RuleId)>;

pub(super) struct Yields<'a> {
    pub(super) grammar: &'a Grammar,
    shortest: Vec<Cheapest>,
    empty: Vec<Cheapest>,
    /// For each symbol, the rules that can begin with it: the cost of the rest, and its position.
    corners: Map<Symbol, Vec<(u64, RuleId, usize)>>,
    /// The same for the cheapest derivation of a symbol that begins with a terminal. Filled in for
    /// one terminal at a time.
    openings: Map<(TerminalId, Symbol), (u64, RuleId, usize)>,
}

impl<'a> Yields<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let mut yields = Self {
            grammar,
            shortest: cheapest(grammar, true),
            empty: cheapest(grammar, false),
            corners: Map::default(),
            openings: Map::default(),
        };
        for (index, rule) in grammar.rules().iter().enumerate() {
            let (mut before, mut after) = (1, yields.cost(&rule.rhs));
            for (position, &symbol) in rule.rhs.iter().enumerate() {
                after -= yields.cost(&[symbol]);
                let corner = (before + after, RuleId::new(index), position);
                yields.corners.entry(symbol).or_default().push(corner);
                match yields.empty_cost(&[symbol]) {
                    Some(cost) => before += cost,
                    None => break,
                }
            }
        }
        yields
    }

    /// The cost of the cheapest derivation of `symbols`.
    pub(super) fn cost(&self, symbols: &[Symbol]) -> u64 {
        let mut sum = 0;
        for &symbol in symbols {
            sum += match symbol {
                Symbol::Terminal(id) => terminal_cost(self.grammar, id),
                Symbol::Nonterminal(id) => self.shortest[id.index()].map_or(MAX_COST, |it| it.0),
            };
        }
        sum
    }

    /// The cost of deriving the empty string from `symbols`, if that can be done.
    pub(super) fn empty_cost(&self, symbols: &[Symbol]) -> Option<u64> {
        let mut sum = 0;
        for symbol in symbols {
            sum += self.empty[symbol.nonterminal()?.index()]?.0;
        }
        Some(sum)
    }

    /// The cheapest way for `symbols` to begin with `first`: its cost, and which symbol does it.
    pub(super) fn opening(
        &mut self,
        symbols: &[Symbol],
        first: TerminalId,
    ) -> Option<(u64, usize)> {
        if let Some(&Symbol::Terminal(id)) = symbols.first() {
            return (id == first).then(|| (self.cost(symbols), 0));
        }
        self.find_openings(first);
        let (mut best, mut before, mut after) = (None, 0, self.cost(symbols));
        for (position, &symbol) in symbols.iter().enumerate() {
            after -= self.cost(&[symbol]);
            if let Some(opening) = self.openings.get(&(first, symbol)) {
                let found = (before + opening.0 + after, position);
                best = Some(best.map_or(found, |best| found.min(best)));
            }
            match self.empty_cost(&[symbol]) {
                Some(cost) => before += cost,
                None => break,
            }
        }
        best
    }

    fn find_openings(&mut self, first: TerminalId) {
        let token = Symbol::Terminal(first);
        if self.openings.contains_key(&(first, token)) {
            return;
        }
        let mut queue = Queue::from([Reverse((self.cost(&[token]), usize::MAX, 0))]);
        while let Some(Reverse((cost, rule, position))) = queue.pop() {
            let user = self.grammar.rules().get(rule);
            let symbol = user.map_or(token, |it| Symbol::Nonterminal(it.lhs));
            if self.openings.contains_key(&(first, symbol)) {
                continue;
            }
            let opening = (cost, RuleId::new(rule), position);
            self.openings.insert((first, symbol), opening);
            for &(rest, rule, position) in self.corners.get(&symbol).map_or(&[][..], |it| it) {
                queue.push(Reverse((MAX_COST.min(cost + rest), rule.index(), position)));
            }
        }
    }

    /// Writes the derivation that [`opening`](Self::opening) costs, down to the token `first`.
    pub(super) fn write_opening(
        &mut self,
        symbols: &[Symbol],
        first: TerminalId,
        steps: &mut Vec<DerivationStep>,
    ) {
        let (_, mut position) = self.opening(symbols, first).expect("it was found before");
        let (mut symbols, mut closing) = (symbols, Vec::new());
        loop {
            write_empty(&symbols[..position], steps);
            let after = symbols[position + 1..].iter().rev();
            closing.push_all(after.map(|&symbol| DerivationStep::Leaf(symbol)));
            if let Symbol::Terminal(_) = symbols[position] {
                break;
            }
            let (_, rule, corner) = self.openings[&(first, symbols[position])];
            closing.push(DerivationStep::Reduce(rule));
            (symbols, position) = (&self.grammar.rule(rule).rhs, corner);
        }
        steps.push(DerivationStep::Leaf(Symbol::Terminal(first)));
        steps.extend(closing.iter().rev());
    }

    /// The rule that a step stands for, unless it is a token.
    pub(super) fn rule(&self, step: DerivationStep) -> Option<RuleId> {
        match step {
            DerivationStep::Leaf(symbol) => Some(self.shortest[symbol.nonterminal()?.index()]?.1),
            DerivationStep::Empty(id) => Some(self.empty[id.index()]?.1),
            DerivationStep::Reduce(rule) => Some(rule),
        }
    }

    /// The first token of a symbol's cheapest derivation, unless that is empty.
    pub(super) fn first_token(&self, mut symbol: Symbol) -> Option<TerminalId> {
        while let Some(rule) = self.rule(DerivationStep::Leaf(symbol)) {
            let mut symbols = self.grammar.rule(rule).rhs.iter().copied();
            symbol = symbols.find(|&it| self.empty_cost(&[it]) != Some(self.cost(&[it])))?;
        }
        symbol.terminal()
    }
}

pub(super) fn write_empty(symbols: &[Symbol], steps: &mut Vec<DerivationStep>) {
    let nonterminals = symbols.iter().filter_map(|symbol| symbol.nonterminal());
    steps.push_all(nonterminals.map(DerivationStep::Empty));
}

/// Gives the least cost first. The searches share one type so that it is compiled once.
pub(super) type Queue = BinaryHeap<Reverse<(u64, usize, usize)>>;

fn terminal_cost(grammar: &Grammar, terminal: TerminalId) -> u64 {
    match grammar.error_terminal() == Some(terminal) {
        true => ERROR_COST,
        false => TOKEN_COST,
    }
}

fn cheapest(grammar: &Grammar, allows_tokens: bool) -> Vec<Cheapest> {
    let mut users = vec![Vec::new(); grammar.nonterminals().len()];
    let mut queue = Queue::new();
    // For each rule: the cost so far, and how many symbols have none yet.
    let mut sums = Vec::new();
    for (index, rule) in grammar.rules().iter().enumerate() {
        let (mut cost, mut missing) = (1, rule.rhs.len());
        for &symbol in &rule.rhs {
            match symbol {
                Symbol::Nonterminal(id) => users[id.index()].push(index),
                Symbol::Terminal(id) if allows_tokens => {
                    cost += terminal_cost(grammar, id);
                    missing -= 1;
                }
                Symbol::Terminal(_) => {}
            }
        }
        sums.push((cost, missing));
        if missing == 0 {
            queue.push(Reverse((cost, index, 0)));
        }
    }
    let mut choices = vec![None; users.len()];
    while let Some(Reverse((cost, rule, _))) = queue.pop() {
        let lhs = grammar.rules()[rule].lhs.index();
        if choices[lhs].is_some() {
            continue;
        }
        choices[lhs] = Some((cost, RuleId::new(rule)));
        for &user in &users[lhs] {
            let (sum, missing) = &mut sums[user];
            *sum = MAX_COST.min(*sum + cost);
            *missing -= 1;
            if *missing == 0 {
                queue.push(Reverse((*sum, user, 0)));
            }
        }
    }
    choices
}
