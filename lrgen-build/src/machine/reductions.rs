//! Which rules come to the same reduction.

use lrgen_core::grammar::{Grammar, NonterminalId, Rule, RuleId, Symbol};
use lrgen_core::hash::Map;

/// Something that happens at a reduction. The semantics chooses the numbers, and gives rules the same
/// one if it does the same for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ObserverId(pub(crate) usize);

/// All that a parser needs to know of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Reduction {
    pub(crate) lhs: NonterminalId,
    pub(crate) length: usize,
    pub(crate) observer: Option<ObserverId>,
    /// The rule's last symbol, if the grammar has `error` rules. Recovery may pop it before the
    /// reduction is made.
    pub(crate) last: Option<Symbol>,
    /// Whether the grammar has `error` rules, and this rule is open-ended.
    pub(crate) is_open_ended: bool,
    /// The rule itself, if it must be told from all others: it is a reading of its own, or makes nodes.
    pub(crate) rule: Option<RuleId>,
}

/// The distinct reductions, and by rule the index of its own. A start rule is never reduced.
pub(super) fn distinct(
    grammar: &Grammar,
    observers: &[Option<ObserverId>],
    is_distinct: &dyn Fn(RuleId) -> bool,
) -> (Vec<Reduction>, Vec<usize>) {
    let mut reductions: Vec<Reduction> = Vec::new();
    let mut known: Map<Reduction, usize> = Map::default();
    let mut by_rule: Vec<usize> = vec![0; grammar.starts().len()];
    let rules: &[Rule] = &grammar.rules()[by_rule.len()..];
    for (rule, &observer) in rules.iter().zip(&observers[by_rule.len()..]) {
        let reduction: Reduction = Reduction {
            lhs: rule.lhs,
            length: rule.rhs.len(),
            observer,
            last: grammar.error_terminal().and(rule.rhs.last().copied()),
            is_open_ended: grammar.error_terminal().is_some() && rule.is_open_ended(),
            rule: Some(RuleId::new(by_rule.len())).filter(|&it| is_distinct(it)),
        };
        by_rule.push(*known.entry(reduction).or_insert_with(|| {
            reductions.push(reduction);
            reductions.len() - 1
        }));
    }
    (reductions, by_rule)
}
