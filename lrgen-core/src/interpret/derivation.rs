//! Random derivations of about a given length.

use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, Symbol, TerminalId};

/// Gives a number below its argument.
pub(super) type Random<'a> = &'a mut dyn FnMut(usize) -> usize;

/// The most tokens by which a derivation may exceed the shortest.
pub(super) const MAX_SLACK: usize = 48;

/// A nonterminal whose shortest sentence has this many tokens counts as having none.
const TOO_LONG: usize = 100_000;

/// How much likelier a rule is when it can grow to the wanted length.
const GROWTH_WEIGHT: usize = 4;

#[derive(Debug)]
pub(super) struct Deriver<'a> {
    grammar: &'a Grammar,
    /// The tokens that each terminal adds: 1, none for the end marker, or [`TOO_LONG`] to avoid it.
    costs: Vec<usize>,
    /// By nonterminal, the length of its shortest sentence.
    shortest: Vec<usize>,
    /// By nonterminal, the rule that first gave that length. These rules form no cycle.
    exits: Vec<Option<RuleId>>,
    /// By nonterminal, how much longer a sentence can be, up to [`MAX_SLACK`].
    growth: Vec<usize>,
    /// By nonterminal, the fewest tokens that a sentence has around it.
    around: Vec<usize>,
    /// By nonterminal, the rule and the position in it that first gave that number.
    parents: Vec<Option<(RuleId, usize)>>,
}

impl<'a> Deriver<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        start: NonterminalId,
        is_usable: impl Fn(TerminalId) -> bool,
    ) -> Self {
        let cost = |index| match TerminalId::new(index) {
            TerminalId::END => 0,
            id if is_usable(id) => 1,
            _ => TOO_LONG,
        };
        let count = grammar.nonterminals().len();
        let mut deriver = Self {
            grammar,
            costs: (0..grammar.terminals().len()).map(cost).collect(),
            shortest: vec![TOO_LONG; count],
            exits: vec![None; count],
            growth: vec![0; count],
            around: vec![TOO_LONG; count],
            parents: vec![None; count],
        };
        deriver.settle(|this, id, rule| {
            let (length, lhs) = (this.shortest_length(rule), rule.lhs.index());
            let is_shorter: bool = length < this.shortest[lhs];
            if is_shorter {
                (this.shortest[lhs], this.exits[lhs]) = (length, Some(id));
            }
            is_shorter
        });
        deriver.settle(|this, _, rule| {
            let growth = this.growth_by(rule).unwrap_or(0);
            let known = &mut this.growth[rule.lhs.index()];
            growth > std::mem::replace(known, growth.max(*known))
        });
        deriver.around[start.index()] = 0;
        deriver.settle(Self::surround);
        deriver
    }

    fn surround(&mut self, id: RuleId, rule: &Rule) -> bool {
        let (length, mut is_shorter) = (self.length_through(rule), false);
        for (position, symbol) in rule.rhs.iter().enumerate() {
            if let Some(part) = symbol.nonterminal().map(NonterminalId::index)
                && length < TOO_LONG
                && length - self.shortest[part] < self.around[part]
            {
                self.around[part] = length - self.shortest[part];
                (self.parents[part], is_shorter) = (Some((id, position)), true);
            }
        }
        is_shorter
    }

    /// The length of the shortest sentence that uses `rule`.
    fn length_through(&self, rule: &Rule) -> usize {
        self.around[rule.lhs.index()] + self.shortest_length(rule)
    }

    /// Those of `rules` that some sentence uses, in the order of their shortest sentences.
    pub(super) fn reachable(&self, rules: &[RuleId]) -> Vec<RuleId> {
        let length = |&id: &RuleId| self.length_through(self.grammar.rule(id));
        let mut found: Vec<RuleId> = rules.to_vec();
        found.retain(|id| length(id) < TOO_LONG);
        found.sort_by_key(length);
        found
    }

    /// A sentence that uses a [reachable](Self::reachable) rule. With no `slack` it is a shortest
    /// one. Otherwise its parts may be longer, and the way up to the start may make detours.
    pub(super) fn derive_through(
        &self,
        id: RuleId,
        slack: usize,
        random: Random<'_>,
    ) -> Vec<TerminalId> {
        let mut rule: &Rule = self.grammar.rule(id);
        let mut form: Vec<Symbol> = rule.rhs.clone();
        let mut detours: usize = random(slack + 1);
        loop {
            let mut parent: Option<(RuleId, usize)> = self.parents[rule.lhs.index()];
            if detours > 0 {
                detours -= 1;
                let uses: Vec<(RuleId, usize)> = self.uses(rule.lhs);
                parent = uses.get(random(uses.len().max(1))).copied();
            }
            let Some((id, position)) = parent else { break };
            rule = self.grammar.rule(id);
            form = [&rule.rhs[..position], &form, &rule.rhs[position + 1..]].concat();
        }
        let derive = |symbol: Symbol| match symbol {
            Symbol::Terminal(TerminalId::END) => Vec::new(),
            Symbol::Terminal(id) => vec![id],
            Symbol::Nonterminal(id) => self.derive(id, random(slack + 1), random),
        };
        form.into_iter().flat_map(derive).collect()
    }

    /// Each reachable rule that has `symbol`, with its position there.
    fn uses(&self, symbol: NonterminalId) -> Vec<(RuleId, usize)> {
        let mut uses: Vec<(RuleId, usize)> = Vec::new();
        for (index, rule) in self.grammar.rules().iter().enumerate() {
            for (position, &part) in rule.rhs.iter().enumerate() {
                if part == Symbol::Nonterminal(symbol) && self.length_through(rule) < TOO_LONG {
                    uses.push((RuleId::new(index), position));
                }
            }
        }
        uses
    }

    /// Applies `improve` to every rule until it changes nothing. Passes go up and down in turn,
    /// so a long chain of rules is quick in either order.
    fn settle(&mut self, improve: impl Fn(&mut Self, RuleId, &Rule) -> bool) {
        let rules = self.grammar.rules().iter().enumerate();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (index, rule) in rules.clone().rev().chain(rules.clone()) {
                changed |= improve(self, RuleId::new(index), rule);
            }
        }
    }

    fn shortest_length(&self, rule: &Rule) -> usize {
        rule.rhs.iter().fold(0, |sum, symbol| {
            TOO_LONG.min(match *symbol {
                Symbol::Terminal(id) => sum + self.costs[id.index()],
                Symbol::Nonterminal(id) => sum + self.shortest[id.index()],
            })
        })
    }

    /// How much longer the rule's shortest sentence is than its left-hand side's, if it has one.
    fn excess(&self, rule: &Rule) -> Option<usize> {
        let length = self.shortest_length(rule);
        (length < TOO_LONG).then(|| length - self.shortest[rule.lhs.index()])
    }

    fn growth_by(&self, rule: &Rule) -> Option<usize> {
        let parts = rule.rhs.iter().filter_map(|symbol| symbol.nonterminal());
        let growth: usize = parts.map(|id| self.growth[id.index()]).sum();
        Some(MAX_SLACK.min(self.excess(rule)? + growth))
    }

    /// Whether `symbol` has a sentence of usable terminals.
    pub(super) fn derives(&self, symbol: NonterminalId) -> bool {
        self.shortest[symbol.index()] < TOO_LONG
    }

    /// A sentence of `start`, which must [have one](Self::derives), at most `slack` tokens longer
    /// than its shortest.
    pub(super) fn derive(
        &self,
        start: NonterminalId,
        slack: usize,
        random: Random<'_>,
    ) -> Vec<TerminalId> {
        let mut sentence = Vec::new();
        let mut pending = vec![(Symbol::Nonterminal(start), slack)];
        // What one symbol leaves of its slack goes to the next.
        let mut slack = 0;
        while let Some((symbol, share)) = pending.pop() {
            slack += share;
            match symbol {
                Symbol::Terminal(TerminalId::END) => {}
                Symbol::Terminal(id) => sentence.push(id),
                // The tree of an empty sentence can be exponentially large.
                Symbol::Nonterminal(id)
                    if self.shortest[id.index()] + slack.min(self.growth[id.index()]) == 0 => {}
                Symbol::Nonterminal(id) if slack > 0 && random(MAX_SLACK) == 0 => {
                    // Likewise where slack is passed on and on, so some is lost on the way.
                    slack -= 1;
                    pending.push((Symbol::Nonterminal(id), 0));
                }
                Symbol::Nonterminal(id) => {
                    let (rule, excess) = self.choose(id, slack, random);
                    slack -= excess;
                    let first = pending.len();
                    pending.extend(rule.rhs.iter().rev().map(|&symbol| (symbol, 0)));
                    self.share_out(&mut slack, &mut pending[first..], random);
                }
            }
        }
        sentence
    }

    /// A rule that `slack` can pay for, and its excess.
    fn choose(&self, lhs: NonterminalId, slack: usize, random: Random<'_>) -> (&'a Rule, usize) {
        let mut tickets = Vec::new();
        for &id in self.grammar.rules_of(lhs) {
            // A random walk among cycles can take exponentially long to find its way out.
            if slack == 0 && self.grammar.is_on_cycle(id) && self.exits[lhs.index()] != Some(id) {
                continue;
            }
            let rule = self.grammar.rule(id);
            if let Some(excess) = self.excess(rule).filter(|&excess| excess <= slack) {
                let grows = self.growth_by(rule) >= Some(slack.div_ceil(2));
                let weight = if grows { GROWTH_WEIGHT } else { 1 };
                tickets.extend(std::iter::repeat_n((rule, excess), weight));
            }
        }
        tickets[random(tickets.len())]
    }

    fn share_out(&self, slack: &mut usize, parts: &mut [(Symbol, usize)], random: Random<'_>) {
        let can_grow = |part: &&mut (Symbol, usize)| {
            let id = part.0.nonterminal();
            id.is_some_and(|id| self.growth[id.index()] > 0)
        };
        let mut growing: Vec<_> = parts.iter_mut().filter(can_grow).collect();
        while *slack > 0 && !growing.is_empty() {
            let chosen = random(growing.len());
            growing[chosen].1 += 1;
            *slack -= 1;
        }
    }
}
