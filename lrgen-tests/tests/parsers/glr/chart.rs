//! A naive chart parser, straight from the definitions. It knows nothing of LR.

use std::collections::HashMap;

use lrgen_core::grammar::{Grammar, NonterminalId, Symbol, TerminalId};

pub struct Chart<'a> {
    grammar: &'a Grammar,
    input: &'a [TerminalId],
    nullable: Vec<bool>,
    counts: HashMap<(NonterminalId, usize, usize), u128>,
}

impl<'a> Chart<'a> {
    pub fn new(grammar: &'a Grammar, input: &'a [TerminalId]) -> Self {
        let mut nullable = vec![false; grammar.nonterminals().len()];
        for rule in grammar
            .rules()
            .iter()
            .cycle()
            .take(grammar.rules().len().pow(2))
        {
            let vanishes = |it: &Symbol| it.nonterminal().is_some_and(|id| nullable[id.index()]);
            nullable[rule.lhs.index()] |= rule.rhs.iter().all(vanishes);
        }
        Self {
            grammar,
            input,
            nullable,
            counts: HashMap::new(),
        }
    }

    /// The number of parse trees of the whole input.
    pub fn readings(&mut self) -> u128 {
        self.count(
            Symbol::Nonterminal(self.grammar.starts()[0].symbol),
            0,
            self.input.len(),
        )
    }

    fn count(&mut self, symbol: Symbol, from: usize, to: usize) -> u128 {
        let Symbol::Nonterminal(id) = symbol else {
            return u128::from(to == from + 1 && symbol == Symbol::Terminal(self.input[from]));
        };
        if let Some(&known) = self.counts.get(&(id, from, to)) {
            return known;
        }
        let rules = self
            .grammar
            .rules_of(id)
            .iter()
            .map(|&it| self.grammar.rule(it));
        let each: Vec<_> = rules
            .map(|it| (it.dynamic_precedence, self.count_all(&it.rhs, from, to)))
            .filter(|it| it.1 > 0)
            .collect();
        let best = each.iter().filter_map(|it| it.0).max();
        let winners = each.iter().filter(|it| it.0.is_none() || it.0 == best);
        let count = winners.fold(0_u128, |sum, it| sum.saturating_add(it.1));
        self.counts.insert((id, from, to), count);
        count
    }

    fn count_all(&mut self, symbols: &[Symbol], from: usize, to: usize) -> u128 {
        let Some((&first, rest)) = symbols.split_first() else {
            return u128::from(from == to);
        };
        let mut sum = 0_u128;
        for middle in from..=to {
            // With no cycle in the grammar, these tests make the recursion end.
            if (middle > from || self.vanishes(&[first])) && (middle < to || self.vanishes(rest)) {
                let product = self
                    .count(first, from, middle)
                    .saturating_mul(self.count_all(rest, middle, to));
                sum = sum.saturating_add(product);
            }
        }
        sum
    }

    fn vanishes(&self, symbols: &[Symbol]) -> bool {
        symbols
            .iter()
            .all(|it| it.nonterminal().is_some_and(|id| self.nullable[id.index()]))
    }

    /// Whether some sentence starts with the input.
    pub fn is_prefix(&mut self) -> bool {
        let (grammar, end) = (self.grammar, self.input.len());
        // By offset and nonterminal, whether it derives a string that starts with the rest of the input.
        let mut covers = vec![vec![false; self.nullable.len()]; end];
        for from in (0..end).rev() {
            for rule in grammar
                .rules()
                .iter()
                .cycle()
                .take(grammar.rules().len() * self.nullable.len())
            {
                for (index, &symbol) in rule.rhs.iter().enumerate() {
                    for middle in from..end {
                        let reaches_end = match symbol {
                            Symbol::Terminal(id) => self.input[middle..] == [id],
                            Symbol::Nonterminal(id) => covers[middle][id.index()],
                        };
                        if reaches_end && !covers[from][rule.lhs.index()] {
                            covers[from][rule.lhs.index()] =
                                self.count_all(&rule.rhs[..index], from, middle) > 0;
                        }
                    }
                }
            }
        }
        end == 0 || covers[0][grammar.starts()[0].symbol.index()]
    }
}
