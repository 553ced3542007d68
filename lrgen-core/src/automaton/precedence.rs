//! What a state does when several actions want one terminal, by the rules of Bison 3.8.

use std::cmp::Ordering;

use crate::gather::Gather;
use crate::grammar::{Associativity, Grammar, RuleId, TerminalId};

/// How precedence settles a shift against a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// The terminal binds tighter, or the level is `%right`.
    Shift,
    /// The rule binds tighter, or the level is `%left`.
    Reduce,
    /// The level is `%nonassoc`.
    Error,
}

/// The action that wins an inadequacy: Denny and Malloy's *dominant contribution*.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dominant {
    Shift,
    Reduce(RuleId),
    Error,
}

/// Resolves inadequacies by the precedence of one grammar.
pub(crate) struct Resolver<'a> {
    grammar: &'a Grammar,
    rule_levels: Box<[Option<u32>]>,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        let level = |rule| {
            let terminal = grammar.precedence_terminal(RuleId::new(rule))?;
            Some(grammar.terminal(terminal).precedence?.level)
        };
        Self {
            grammar,
            rule_levels: (0..grammar.rules().len()).gather_map(level).into(),
        }
    }

    /// The action that wins on `terminal`, or `None` if there is neither a shift nor a rule.
    ///
    /// `rules` must be in order. Each is compared with the shift, until one of them removes it.
    /// `record` is told of every rule, with the outcome if precedence decided one.
    pub(crate) fn dominant_contribution(
        &self,
        terminal: TerminalId,
        mut shifts: bool,
        rules: impl Iterator<Item = RuleId>,
        mut record: impl FnMut(RuleId, Option<Outcome>),
    ) -> Option<Dominant> {
        let (mut earliest, mut is_error) = (None, false);
        for rule in rules {
            let outcome = shifts.then(|| self.compare(terminal, rule)).flatten();
            record(rule, outcome);
            shifts &= matches!(outcome, None | Some(Outcome::Shift));
            is_error |= matches!(outcome, Some(Outcome::Error));
            if matches!(outcome, None | Some(Outcome::Reduce)) {
                earliest.get_or_insert(rule);
            }
        }
        match (is_error, shifts) {
            (true, _) => Some(Dominant::Error),
            (_, true) => Some(Dominant::Shift),
            _ => earliest.map(Dominant::Reduce),
        }
    }

    fn compare(&self, terminal: TerminalId, rule: RuleId) -> Option<Outcome> {
        let precedence = self.grammar.terminal(terminal).precedence?;
        match precedence.level.cmp(&self.rule_levels[rule.index()]?) {
            Ordering::Greater => Some(Outcome::Shift),
            Ordering::Less => Some(Outcome::Reduce),
            Ordering::Equal => match precedence.associativity {
                Associativity::Left => Some(Outcome::Reduce),
                Associativity::Right => Some(Outcome::Shift),
                Associativity::NonAssociative => Some(Outcome::Error),
                Associativity::Unspecified => None,
            },
        }
    }
}
