//! The conflicts of a table with their causes, and the examples that have been found so far.

use super::budget::{self, NodeBudget, StepBudget};
use super::counted::{ConflictKind, CountedConflict};
use super::evidence::{Evidence, Finder, Likeness};
use super::example::{Cause, Explanation};
use super::group::{self, Group};
use super::pair::Pair;
use super::report::Case;
#[cfg(feature = "study")]
use super::splits;
use super::trial::Trials;
use super::{Subject, advice, words};
use crate::diagnostic::{Diagnostic, Severity};
use crate::gather::{Gather, Push};

/// How many conflicts of a cause are searched for one that proves an ambiguity.
const MAX_CANDIDATES: usize = 8;

pub(super) struct Study<'a> {
    subject: Subject<'a>,
    conflicts: Vec<CountedConflict<'a>>,
    groups: Vec<Group>,
    /// By group: what was found for the conflict that its report shows.
    leads: Vec<Option<Evidence>>,
    reports: Vec<Option<Diagnostic>>,
    explanations: Option<Vec<Explanation>>,
    /// Under `%glr`, by conflict: what proves it ambiguous. They are found with the explanations.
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
            explanations: None,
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

    pub(super) fn causes(&mut self) -> Vec<Cause> {
        let Subject {
            specification,
            table,
            ..
        } = self.subject;
        let is_unexpected =
            ConflictKind::BOTH.map_both(|kind| kind.is_unexpected(specification, table));
        let count = self.groups.len();
        let cause = |group| {
            let mut report = self.report(group);
            if !is_unexpected[self.groups[group].kind as usize] {
                report.severity = Severity::Warning;
                #[cfg(feature = "study")]
                if specification.grammar.glr().is_some() {
                    let evidence: Evidence = self.lead(group);
                    report = splits::remark(report, &self.case(&self.groups[group], evidence));
                }
            }
            let conflicts = self.groups[group].members.clone();
            Cause { conflicts, report }
        };
        (0..count).gather_map(cause)
    }

    /// A warning for each cause with splits that are proved ambiguous, and that no `%dprec` settles.
    #[cfg(feature = "study")]
    pub(super) fn ambiguities(&mut self) -> Vec<Diagnostic> {
        self.explanations();
        let mut found: Vec<(Group, Evidence)> = Vec::new();
        for group in &self.groups {
            let part = |members: Vec<usize>| Group { members, ..*group };
            let is_unsettled = |&index: &usize| {
                let proof: Option<Evidence> = self.proofs[index].clone();
                proof.is_some_and(|it| splits::is_unsettled(&self.case(&part(vec![index]), it)))
            };
            let members: Vec<usize> = group.members.iter().copied().gather_if(is_unsettled);
            let proof: Option<Evidence> = members.first().and_then(|&it| self.proofs[it].clone());
            found.push_some(proof.map(|it| (part(members), it)));
        }
        let (shown, rest) = found.split_at(found.len().min(self.subject.options.max_reports));
        let mut warnings: Vec<Diagnostic> = Vec::new();
        for (group, proof) in shown {
            let yields = self.finder.as_ref().map(Finder::yields);
            let case = Case::new(self.subject, &self.conflicts, group, proof.clone(), yields);
            let mut warning: Diagnostic = advice::add(case.describe(), &case, &mut self.trials);
            warning.severity = Severity::Warning;
            warnings.push(splits::remark(warning, &case));
        }
        if let Some((next, _)) = rest.first() {
            let rule = self.conflicts[next.members[0]].rule();
            let span = self.subject.specification.grammar.rule(rule).span;
            let causes: String = words::count(rest.len(), "more cause");
            let warning = Diagnostic::warning(format!("{causes} of ambiguity not shown"))
                .at(span, "the next is about this rule");
            warnings.push(warning.hint("`lrgen check --all` shows every one"));
        }
        warnings
    }

    #[cfg(feature = "study")]
    fn case<'b>(&'b self, group: &'b Group, evidence: Evidence) -> Case<'b> {
        let yields = self.finder.as_ref().map(Finder::yields);
        Case::new(self.subject, &self.conflicts, group, evidence, yields)
    }

    pub(super) fn explanations(&mut self) -> Vec<Explanation> {
        if self.explanations.is_none() {
            self.explanations = Some(self.explain_all());
        }
        self.explanations.clone().unwrap_or_default()
    }

    fn explain_all(&mut self) -> Vec<Explanation> {
        let leads: Vec<_> = (0..self.groups.len()).gather_map(|it| self.lead(it));
        let mut causes = vec![0; self.conflicts.len()];
        for (cause, group) in self.groups.iter().enumerate() {
            group.members.iter().for_each(|&it| causes[it] = cause);
        }
        let (mut steps, mut nodes) = (StepBudget::new(causes.len()), NodeBudget::new());
        let explain = |(index, cause): (usize, usize)| {
            let counted = self.conflicts[index];
            let evidence = match &mut self.finder {
                _ if self.groups[cause].members[0] == index => leads[cause].clone(),
                Some(finder) => steps.spend(|budget| finder.find(counted, budget)),
                None => Evidence::none(counted),
            };
            if self.subject.specification.grammar.glr().is_some() {
                let is_proof: bool = evidence.likeness == Likeness::SameSentence;
                self.proofs.push(is_proof.then(|| evidence.clone()));
            }
            let yields = self.finder.as_ref().map(Finder::yields);
            let examples = evidence.sketches.map_both(|it| nodes.expand(&it?, yields?));
            let is_whole = examples.iter().all(Option::is_some);
            Explanation {
                state: counted.conflict.state,
                terminal: counted.conflict.terminal,
                actions: evidence.actions,
                cause,
                ambiguous: is_whole && evidence.likeness == Likeness::SameSentence,
                examples,
            }
        };
        causes.into_iter().enumerate().gather_map(explain)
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
