//! Derivations whose uninteresting parts are left as nonterminals.

use super::example::{Example, Node};
use super::frontier::Move;
use super::paths::Paths;
use super::yields::{DerivationStep, Yields};
use crate::automaton::StateId;
use crate::gather::{Gather, Push};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::table::Action;

/// A derivation of a whole sentence that takes one side of a conflict.
#[derive(Clone)]
pub(super) struct Sketch {
    pub(super) steps: Vec<DerivationStep>,
    /// The step taken at the conflict. Those before it are the symbols on the stack.
    pub(super) decision: usize,
}

impl Sketch {
    /// The steps that build `stack`, and no more.
    fn begin(paths: &Paths<'_>, stack: &[StateId]) -> Self {
        let symbols = stack[1..]
            .iter()
            .map(|&it| DerivationStep::Leaf(paths.symbol(it)));
        Self {
            steps: symbols.gather(),
            decision: stack.len() - 1,
        }
    }

    /// What one of two parsers did from `state` to equal stacks, made into a whole sentence.
    pub(super) fn from_trail(
        paths: &mut Paths<'_>,
        state: StateId,
        trail: &[Move],
        side: usize,
    ) -> Self {
        let mut stack = paths.stack(state, trail);
        let mut sketch = Self::begin(paths, &stack);
        let steps = &mut sketch.steps;
        for &how in trail {
            match how {
                Move::Reduce(sides, rule) if sides[side] => {
                    steps.push(DerivationStep::Reduce(rule));
                    paths.apply(DerivationStep::Reduce(rule), &mut stack);
                }
                Move::Shift(symbol, first) => {
                    match first {
                        Some(first) => paths.yields.write_opening(&[symbol], first, steps),
                        None => steps.push(DerivationStep::Leaf(symbol)),
                    }
                    paths.apply(DerivationStep::Leaf(symbol), &mut stack);
                }
                _ => {}
            }
        }
        paths.finish(&stack, None, steps);
        sketch
    }

    /// The cheapest sentence in which `action` is taken on `stack`, which must allow `lookahead`.
    pub(super) fn new(
        paths: &mut Paths<'_>,
        stack: &[StateId],
        lookahead: TerminalId,
        action: Action,
    ) -> Self {
        let mut sketch = Self::begin(paths, stack);
        let (step, waiting) = match action {
            Action::Reduce(rule) => (DerivationStep::Reduce(rule), Some(lookahead)),
            Action::Shift(_) => (DerivationStep::Leaf(Symbol::Terminal(lookahead)), None),
            Action::Accept | Action::Error => return sketch,
        };
        let mut stack = stack.to_vec();
        sketch.steps.push(step);
        paths.apply(step, &mut stack);
        paths.finish(&stack, waiting, &mut sketch.steps);
        sketch
    }

    /// The step that shifts the conflict's token, or the number of steps if that is the end marker.
    pub(super) fn lookahead_step(&self) -> usize {
        let later = self.steps[self.decision..].iter();
        self.decision
            + later
                .take_while(|it| !matches!(it, DerivationStep::Leaf(_)))
                .count()
    }

    /// The rule that the conflict's token is a part of.
    pub(super) fn lookahead_rule(&self, grammar: &Grammar) -> Option<RuleId> {
        let mut above = 0;
        for &step in self.steps.get(self.lookahead_step() + 1..)? {
            if let DerivationStep::Reduce(rule) = step {
                match grammar.rule(rule).rhs.len() {
                    length if length > above => return Some(rule),
                    length => above -= length,
                }
            }
            above += 1;
        }
        None
    }

    /// The whole derivation, unless that takes more than `max_nodes` besides the sketch's own.
    pub(super) fn expand(&self, yields: &Yields<'_>, max_nodes: usize) -> Option<Example> {
        let grammar = yields.grammar;
        let mut example = Example {
            tokens: Vec::new(),
            reductions: Vec::new(),
            tree: Vec::new(),
            decision: 0,
            position: 0,
        };
        let (mut roots, mut to_do) = (Vec::new(), Vec::new());
        for (index, &step) in self.steps.iter().enumerate() {
            to_do.push(step);
            while let Some(step) = to_do.pop() {
                let (symbol, rule, children) = match (step, yields.rule(step)) {
                    (DerivationStep::Reduce(id), _) => {
                        let rule = grammar.rule(id);
                        example.reductions.push(rule.number);
                        let children = roots.split_off(roots.len() - rule.rhs.len());
                        (Symbol::Nonterminal(rule.lhs), Some(id), children)
                    }
                    (DerivationStep::Leaf(symbol), None) => {
                        example.tokens.push_some(symbol.terminal());
                        (symbol, None, Vec::new())
                    }
                    (_, rule) => {
                        to_do.push(DerivationStep::Reduce(rule?));
                        let symbols = grammar.rule(rule?).rhs.iter().rev();
                        to_do.push_all(symbols.map(|&symbol| match (step, symbol) {
                            (DerivationStep::Empty(_), Symbol::Nonterminal(id)) => {
                                DerivationStep::Empty(id)
                            }
                            _ => DerivationStep::Leaf(symbol),
                        }));
                        continue;
                    }
                };
                roots.push(example.tree.len());
                example.tree.push(Node {
                    symbol,
                    rule,
                    children,
                });
                if example.tree.len() > max_nodes + self.steps.len() {
                    return None;
                }
            }
            if index + 1 == self.decision {
                (example.decision, example.position) = (example.tree.len(), example.tokens.len());
            }
        }
        Some(example)
    }
}
