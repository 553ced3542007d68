//! Every conflict and cause, which the command lists. A build only reports the first few errors.

use super::Study;
use super::pools::{NodeBudget, StepBudget};
use crate::diagnostic::{Diagnostic, Severity};
use crate::explain::counted::ConflictKind;
use crate::explain::evidence::{Evidence, Finder, Likeness};
use crate::explain::explanation::{Cause, Explanation};
use crate::explain::group::Group;
use crate::explain::pair::Pair;
use crate::explain::report::Case;
use crate::explain::{Subject, advice, splits, words};
use crate::gather::{Gather, Push};

impl Study<'_> {
    pub(in crate::explain) fn causes(&mut self) -> Vec<Cause> {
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
    pub(in crate::explain) fn ambiguities(&mut self) -> Vec<Diagnostic> {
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

    fn case<'b>(&'b self, group: &'b Group, evidence: Evidence) -> Case<'b> {
        let yields = self.finder.as_ref().map(Finder::yields);
        Case::new(self.subject, &self.conflicts, group, evidence, yields)
    }

    pub(in crate::explain) fn explanations(&mut self) -> Vec<Explanation> {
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
}
