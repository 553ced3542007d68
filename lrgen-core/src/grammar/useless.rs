//! Finds the rules that no sentence uses, and says why.

use super::digraph::Relation;
use super::{Nonterminal, NonterminalId, Rule, derive};
use crate::diagnostic::Diagnostic;
use crate::gather::{Gather, Push};
use crate::order::Order;

/// One mistake can make thousands of nonterminals useless.
const MAX_WARNINGS: usize = 50;

/// Which nonterminals take part in a sentence.
pub(super) struct Usefulness<'a> {
    nonterminals: &'a [Nonterminal],
    rules: &'a [Rule],
    starts: &'a [NonterminalId],
    rules_by_lhs: Relation,
    productive: Vec<bool>,
    /// Reachable from a start symbol through rules whose symbols are all productive.
    useful: Vec<bool>,
}

impl<'a> Usefulness<'a> {
    pub(super) fn new(
        nonterminals: &'a [Nonterminal],
        rules: &'a [Rule],
        starts: &'a [NonterminalId],
    ) -> Self {
        let mut usefulness = Self {
            nonterminals,
            rules,
            starts,
            rules_by_lhs: Relation::new(nonterminals.len(), |pairs| {
                for (index, rule) in rules.iter().enumerate() {
                    pairs.add(rule.lhs.index(), index);
                }
            }),
            productive: derive::productive(rules, nonterminals.len()),
            useful: Vec::new(),
        };
        usefulness.useful = usefulness.reachable(|rule| usefulness.obstacle(rule).is_none());
        usefulness
    }

    pub(super) fn is_useful(&self, rule: &Rule) -> bool {
        self.useful[rule.lhs.index()] && self.obstacle(rule).is_none()
    }

    /// Warns of each useless nonterminal. Says whether every start symbol derives a sentence.
    pub(super) fn report(&self, diagnostics: &mut Vec<Diagnostic>) -> bool {
        if !self.useful.contains(&false) && !self.productive.contains(&false) {
            return true;
        }
        let is_barren = |start: &&NonterminalId| !self.productive[start.index()];
        let mut barren_starts: Vec<_> = self.starts.iter().gather_if(is_barren);
        barren_starts.order();
        let causes = self.causes();
        for start in barren_starts.iter().take(MAX_WARNINGS) {
            let name = &self.nonterminals[start.index()].name;
            let error = Diagnostic::error(format!("the start symbol `{name}` derives nothing"));
            diagnostics.push(self.explain_barren(error, start.index(), &causes));
        }
        if !barren_starts.is_empty() {
            return false;
        }

        // Only the first few warnings are shown, so causes are put before their consequences.
        let is_written = |id: usize| !self.nonterminals[id].generated;
        // Other grammars may use the rest of an included file.
        let is_spare =
            |id: usize| self.productive[id] && !self.rules_of(id).any(|it| it.span.is_in_root());
        let mut useless: Vec<_> = (0..self.nonterminals.len()).gather_if(|&id| {
            !self.useful[id] && (is_written(id) || causes[id] == Some(id)) && !is_spare(id)
        });
        useless.order_by_key(|&id| causes[id] != Some(id));
        let mentioned = self.reachable(|_| true);
        for &id in useless.iter().take(MAX_WARNINGS) {
            diagnostics.push(match self.productive[id] {
                true => self.warn_unreachable(id, mentioned[id]),
                false => self.warn_barren(id, &causes),
            });
        }
        if let Some(&next) = useless.get(MAX_WARNINGS) {
            let message = match useless.len() - MAX_WARNINGS {
                1 => "1 more nonterminal is useless".to_owned(),
                count => format!("{count} more nonterminals are useless"),
            };
            let span = self.nonterminals[next].span;
            diagnostics.push(Diagnostic::warning(message).at(span, "starting here"));
        }
        true
    }

    fn rules_of(&self, id: usize) -> impl Iterator<Item = &'a Rule> {
        let indices = self.rules_by_lhs.of(id).iter();
        indices.map(|&index| &self.rules[index as usize])
    }

    /// The first symbol of a rule that derives nothing.
    fn obstacle(&self, rule: &Rule) -> Option<usize> {
        mentions(rule).find(|&id| !self.productive[id])
    }

    fn reachable(&self, may_use: impl Fn(&Rule) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.nonterminals.len()];
        let mut unvisited: Vec<_> = self.starts.iter().gather_map(|start| start.index());
        while let Some(id) = unvisited.pop() {
            if !std::mem::replace(&mut reached[id], true) {
                for rule in self.rules_of(id).filter(|rule| may_use(rule)) {
                    unvisited.push_all(mentions(rule));
                }
            }
        }
        reached
    }

    /// For each nonterminal that derives nothing, the one to blame: a member, written if possible,
    /// of a recursion that has no way out.
    fn causes(&self) -> Vec<Option<usize>> {
        let needs = Relation::new(self.nonterminals.len(), |pairs| {
            for rule in self
                .rules
                .iter()
                .filter(|it| !self.productive[it.lhs.index()])
            {
                for id in mentions(rule).filter(|&id| !self.productive[id]) {
                    pairs.add(rule.lhs.index(), id);
                }
            }
        });
        let mut causes = vec![None; self.nonterminals.len()];
        needs.components(|members| {
            let members = members.iter().map(|&member| member as usize);
            let barren = members.filter(|&id| !self.productive[id]);
            let mut needed = barren.clone().flat_map(|id| needs.of(id));
            let own = barren
                .clone()
                .min_by_key(|&id| (self.nonterminals[id].generated, id));
            let cause = needed.find_map(|&id| causes[id as usize]).or(own);
            barren.for_each(|id| causes[id] = cause);
        });
        causes
    }

    fn explain_barren(
        &self,
        headline: Diagnostic,
        id: usize,
        causes: &[Option<usize>],
    ) -> Diagnostic {
        let cause_id = causes[id].unwrap_or(id);
        let Nonterminal { name, span, .. } = &self.nonterminals[cause_id];
        let reason = match self.rules_of(cause_id).next() {
            None => format!("`{name}` has no rules"),
            Some(_) => format!("no alternative of `{name}` ends the recursion"),
        };
        let located = match cause_id == id {
            true => headline,
            false => headline.at(
                self.nonterminals[id].span,
                format!("this depends on `{name}`"),
            ),
        };
        located.at(*span, reason).hint(format!(
            "give `{name}` an alternative that does not lead back to `{name}`"
        ))
    }

    fn warn_barren(&self, id: usize, causes: &[Option<usize>]) -> Diagnostic {
        let name = &self.nonterminals[id].name;
        let warning = Diagnostic::warning(format!("`{name}` derives nothing"));
        let warning = self.explain_barren(warning, id, causes);
        let is_lost =
            |rule: &&Rule| self.useful[rule.lhs.index()] && mentions(rule).any(|it| it == id);
        match self.rules.iter().find(is_lost) {
            Some(rule) => warning.at(rule.span, "so this alternative can never match"),
            None => warning,
        }
        .note(format!(
            "the rules of `{name}`, and those that use it, are dropped"
        ))
    }

    fn warn_unreachable(&self, id: usize, is_mentioned: bool) -> Diagnostic {
        let Nonterminal { name, span, .. } = &self.nonterminals[id];
        let warning = Diagnostic::warning(format!("`{name}` is never used"));
        if is_mentioned {
            return warning.at(*span, "reachable only through rules that derive nothing");
        }
        let origin = match self.starts {
            [start] => format!(
                "the start symbol `{}`",
                self.nonterminals[start.index()].name
            ),
            _ => "the start symbols".to_owned(),
        };
        warning
            .at(*span, format!("unreachable from {origin}"))
            .hint("use it in a rule, name it in `%start`, or remove it")
    }
}

fn mentions(rule: &Rule) -> impl Iterator<Item = usize> {
    let nonterminals = rule.rhs.iter().filter_map(|symbol| symbol.nonterminal());
    nonterminals.map(NonterminalId::index)
}
