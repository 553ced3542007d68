//! The conflicts of a table with their causes, and the examples that have been found so far.

#[cfg(feature = "study")]
mod listing;
#[cfg(feature = "study")]
mod pools;

use super::budget;
use super::counted::{ConflictKind, CountedConflict};
use super::evidence::{Evidence, Finder, Likeness};
#[cfg(feature = "study")]
use super::explanation::Explanation;
use super::group::{self, Group};
use super::report::Case;
use super::trial::Trials;
use super::{Subject, advice, words};
use crate::diagnostic::Diagnostic;
use crate::gather::Gather;

/// How many conflicts of a cause are searched for one that proves an ambiguity.
const MAX_CANDIDATES: usize = 8;

pub(super) struct Study<'a> {
    subject: Subject<'a>,
    conflicts: Vec<CountedConflict<'a>>,
    groups: Vec<Group>,
    /// By group: what was found for the conflict that its report shows.
    leads: Vec<Option<Evidence>>,
    reports: Vec<Option<Diagnostic>>,
    #[cfg(feature = "study")]
    explanations: Option<Vec<Explanation>>,
    /// Under `%glr`, by conflict: what proves it ambiguous. They are found with the explanations.
    #[cfg(feature = "study")]
    proofs: Vec<Option<Evidence>>,
    /// There is none if no examples are wanted, or there is no conflict.
    finder: Option<Finder<'a>>,
    trials: Trials<'a>,
}

impl<'a> Study<'a> {
    pub(super) fn new(subject: Subject<'a>) -> Self {
        let Subject { table, options, .. } = subject;
        let grammar = &subject.specification.grammar;
        let conflicts = CountedConflict::all(table);
        let groups = group::groups(grammar, table, &conflicts);
        let searches = options.examples && !conflicts.is_empty();
        Self {
            subject,
            leads: vec![None; groups.len()],
            reports: vec![None; groups.len()],
            #[cfg(feature = "study")]
            explanations: None,
            #[cfg(feature = "study")]
            proofs: Vec::new(),
            finder: searches.then(|| Finder::new(grammar, table, options.max_states)),
            trials: Trials::new(subject),
            conflicts,
            groups,
        }
    }

    /// The reports of the first few causes of these kinds, and a count of the rest.
    pub(super) fn errors(&mut self, kinds: &[ConflictKind]) -> Vec<Diagnostic> {
        let is_wanted = |&group: &usize| kinds.contains(&self.groups[group].kind);
        let wanted: Vec<_> = (0..self.groups.len()).gather_if(is_wanted);
        let (shown, rest) = wanted.split_at(wanted.len().min(self.subject.options.max_reports));
        let mut errors: Vec<_> = shown.iter().gather_map(|&group| self.report(group));
        if let Some(&next) = rest.first() {
            let conflicts = rest.iter().map(|&it| self.groups[it].members.len()).sum();
            let message = format!(
                "{} with {} not shown",
                words::count(conflicts, "more conflict"),
                words::count(rest.len(), "other cause"),
            );
            let rule = self.conflicts[self.groups[next].members[0]].rule();
            let span = self.subject.specification.grammar.rule(rule).span;
            let error = Diagnostic::error(message).at(span, "the next is about this rule");
            errors.push(error.hint("`lrgen check --format json` lists every conflict"));
        }
        errors
    }

    /// Puts the most telling of a few of the group's conflicts first, and gives its evidence.
    fn lead(&mut self, group: usize) -> Evidence {
        let Group { rank, members, .. } = &mut self.groups[group];
        let Some(finder) = &mut self.finder else {
            return Evidence::none(self.conflicts[members[0]]);
        };
        let choose = || {
            let steps = budget::for_report(*rank);
            let mut find = |position: usize, mut steps| {
                finder.find(self.conflicts[members[position]], &mut steps)
            };
            let (mut best, mut lead) = (find(0, steps), 0);
            let stride = members.len().div_ceil(MAX_CANDIDATES);
            for position in (stride..members.len()).step_by(stride) {
                if best.likeness == Likeness::SameSentence {
                    break;
                }
                let other = find(position, steps / (2 * MAX_CANDIDATES));
                if other.likeness > best.likeness {
                    (best, lead) = (other, position);
                }
            }
            members[..=lead].rotate_right(1);
            best
        };
        self.leads[group].get_or_insert_with(choose).clone()
    }

    fn report(&mut self, index: usize) -> Diagnostic {
        if let Some(known) = &self.reports[index] {
            return known.clone();
        }
        let evidence = self.lead(index);
        let yields = self.finder.as_ref().map(Finder::yields);
        let case = Case::new(
            self.subject,
            &self.conflicts,
            &self.groups[index],
            evidence,
            yields,
        );
        let report = advice::add(case.describe(), &case, &mut self.trials);
        self.reports[index].insert(report).clone()
    }
}
