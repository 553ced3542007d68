//! Repeats of nothing, and `%inline` rules that use themselves.

use super::state::Expander;
use crate::diagnostic::Diagnostic;
use crate::gather::Gather;
use crate::grammar::{Rule, Symbol, derive};
use crate::read::lrgen::lower::terms::{Term, TermId};
use crate::read::lrgen::tree::Repeat;

impl Expander<'_, '_> {
    /// Reports and drops each rule by which a list would grow without a token.
    pub(super) fn drop_endless_lists(&mut self) {
        if self.lists.is_empty() {
            return;
        }
        let nullable = derive::nullable(&self.builder.rules, self.builder.nonterminals.len());
        let is_nullable =
            |symbol: &Symbol| symbol.nonterminal().is_some_and(|id| nullable[id.index()]);
        let mut rules = std::mem::take(&mut self.builder.rules);
        rules.retain(
            |Rule { lhs, rhs, .. }| match (self.lists.get(lhs), rhs.split_first()) {
                (Some(&(list, item)), Some((&first, rest)))
                    if first == Symbol::Nonterminal(*lhs) && rest.iter().all(is_nullable) =>
                {
                    self.report_empty_item(list, item);
                    false
                }
                _ => true,
            },
        );
        self.builder.rules = rules;
    }

    /// Reports that `item` can be empty, so that there are several ways to match `whole`.
    pub(super) fn report_empty_item(&self, whole: TermId, item: TermId) {
        if self.scope.problems.is_full() {
            return;
        }
        let (span, item) = (self.terms.entry(whole).span, self.spell(item));
        let (message, label) = match *self.terms.entry(whole).term {
            Term::Repeat(_, Repeat::Optional) => (
                "optional",
                "an empty one could not be told from a missing one",
            ),
            _ => (
                "repeated",
                "any number of empty ones would match the same input",
            ),
        };
        let hint =
            format!("make `{item}` match at least one token; `(a?)*` and `(a*)?` are just `a*`");
        let error = Diagnostic::error(format!("`{item}` can be empty, so it cannot be {message}"))
            .at(span, label);
        self.scope.problems.add(error.hint(hint));
    }

    /// Reports the `%inline` rules on the path from `start`, which lead back to the first.
    pub(super) fn report_recursion(&self, start: usize) {
        let family_of = |&term: &TermId| match *self.terms.entry(term).term {
            Term::Rule(family, _) => Some(self.scope.families.get(family).head.name),
            _ => None,
        };
        let rules: Vec<_> = self.path[start..].iter().filter_map(family_of).gather();
        let Some(first) = rules.first() else { return };
        let chain: Vec<_> = rules.iter().chain([first]).map(|name| name.text).gather();
        let error = Diagnostic::error(format!("the `%inline` rule `{}` uses itself", first.text))
            .at(first.span, "")
            .note(format!(
                "{} would be written out without end",
                chain.join(" → ")
            ));
        self.scope.problems.add(error.hint("take `%inline` off it"));
    }
}
