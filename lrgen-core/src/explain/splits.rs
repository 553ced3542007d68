//! What a parser under `%glr` makes of a conflict's example.

use super::pair::Pair;
use super::report::Case;
use super::tree::{self, Tree};
use super::yields::DerivationStep;
use super::{cures, words};
use crate::diagnostic::Diagnostic;
use crate::grammar::RuleId;

/// The rules of the node at which the two parses of an ambiguous example differ.
fn rivals(case: &Case<'_>) -> Option<[RuleId; 2]> {
    let [Some(first), Some(second)] = &case.evidence.sketches else {
        return None;
    };
    let trees: [Tree<'_>; 2] = [first, second].map_both(|it| Tree::new(case.grammar, it));
    let nodes: [usize; 2] = tree::difference(trees.each_ref());
    match (first.steps[nodes[0]], second.steps[nodes[1]]) {
        (DerivationStep::Reduce(one), DerivationStep::Reduce(other)) => Some([one, other]),
        _ => None,
    }
}

/// The one of those rules that `%dprec` prefers.
fn winner(case: &Case<'_>) -> Option<RuleId> {
    let [one, other] = rivals(case)?;
    let rank = |rule: RuleId| case.grammar.rule(rule).dynamic_precedence;
    let (left, right) = (rank(one)?, rank(other)?);
    (left != right).then_some(if left > right { one } else { other })
}

/// Whether the parser finds both parses of the example.
fn meets_ambiguity(case: &Case<'_>) -> bool {
    case.is_split() && case.is_ambiguous() && !case.is_overruled()
}

/// Whether it finds both, and has no way to choose.
pub(super) fn is_unsettled(case: &Case<'_>) -> bool {
    meets_ambiguity(case) && winner(case).is_none()
}

/// Adds to a report what the parser does at the conflict, if it splits there.
pub(super) fn remark(mut report: Diagnostic, case: &Case<'_>) -> Diagnostic {
    let name = |rule: RuleId| words::rule(case.grammar, rule);
    if !meets_ambiguity(case) {
        let note: &str = "the parser splits here, and follows each side as far as the input allows";
        report
            .notes
            .extend(case.is_split().then(|| note.to_owned()));
        return report;
    }
    if let Some(rule) = winner(case) {
        report.fixes = Box::default();
        report.hints = vec![format!(
            "this input needs no cure: `%dprec` chooses {}",
            name(rule)
        )];
        return report;
    }
    report.message += ", and no `%dprec` settles it";
    // Rules that come from one alternative share its `%dprec`.
    let span = |rule: RuleId| case.grammar.rule(rule).span;
    if let Some([one, other]) = rivals(case).filter(|it| span(it[0]) != span(it[1])) {
        let or: &str = if report.hints.is_empty() { "" } else { "or " };
        report.hints.push(format!(
            "{or}give {} and {} each a `%dprec`: the higher number wins",
            name(one),
            name(other)
        ));
        let choices =
            [(one, other), (other, one)].map(|it| cures::prefer(case.grammar, it.0, it.1));
        report.offer(choices.into_iter().flatten());
    }
    report.note("the parser finds both, and reports such input as an error")
}
