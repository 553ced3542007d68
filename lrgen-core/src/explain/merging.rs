//! Finds where precedence decides otherwise under LALR(1) than under canonical LR(1).
//!
//! An IELR(1) state acts as each of the canonical states in it does (Denny and Malloy, 2010), so it
//! is enough to compare each with the LALR state of the same core.

use super::budget::NODES_IN_REPORT;
use super::example::Example;
use super::graph::Graph;
use super::paths::Paths;
use super::sketch::Sketch;
use super::{Subject, replay, words};
use crate::automaton::StateId;
use crate::diagnostic::{Diagnostic, Fix, Span};
use crate::gather::Gather;
use crate::grammar::{Grammar, Method, RuleId, TerminalId};
use crate::hash::Map;
use crate::order::Order;
use crate::table::{Action, Outcome, Table};

/// How many of the places where one rule wrongly wins are tried for a telling example.
const MAX_TRIED: usize = 8;

/// A rule that beats a shift under LALR, on a token that cannot follow it in this IELR state.
#[derive(Clone, Copy)]
struct Deviation {
    state: StateId,
    terminal: TerminalId,
    rule: RuleId,
    merged: Action,
    exact: Action,
}

/// A warning for each alternative that wins where it should not.
pub(super) fn warnings(subject: Subject<'_>) -> Vec<Diagnostic> {
    let Subject { table, options, .. } = subject;
    let grammar = &subject.specification.grammar;
    let loses_shift = |state| {
        table
            .decisions(state)
            .any(|it| it.outcome != Outcome::Shift)
    };
    if table.method() != Method::Lalr || !table.states().any(loses_shift) {
        return Vec::new();
    }
    let Ok(exact) = Table::build(grammar, Method::Ielr, options.max_states, &mut |_| {}) else {
        return Vec::new();
    };
    let span = |it: &Deviation| -> Span { grammar.rule(it.rule).span };
    let mut deviations = deviations(grammar, table, &exact);
    deviations.order_by_key(span);
    let searches = options.examples && !deviations.is_empty();
    let mut paths = searches.then(|| Paths::new(grammar, Graph::Settled(&exact)));
    let warn = |deviations: &[Deviation]| {
        let found = paths
            .as_mut()
            .and_then(|it| lost_sentence(it, table, &exact, deviations));
        warning(subject, deviations, found)
    };
    let warnings = deviations.chunk_by(|a, b| span(a) == span(b));
    warnings.take(options.max_reports).map(warn).gather()
}

fn deviations(grammar: &Grammar, merged: &Table, exact: &Table) -> Vec<Deviation> {
    let by_core: Map<_, _> = merged.states().map(|it| (merged.core(it), it)).collect();
    let mut deviations = Vec::new();
    for state in exact.states() {
        let Some(&twin) = by_core.get(&exact.core(state)) else {
            continue;
        };
        for decision in merged
            .decisions(twin)
            .filter(|it| it.outcome != Outcome::Shift)
        {
            let terminal = decision.terminal;
            let actions = (merged.action(twin, terminal), exact.action(state, terminal));
            // Between two other rules it is a reduce/reduce conflict that decides.
            let is_conflict = matches!(actions, (Action::Reduce(winner), Action::Reduce(_)) if winner != decision.rule);
            // Under `%glr`, the merged state may try the right action among others.
            let sides = merged
                .split(grammar, twin, terminal)
                .map(|it| &merged.conflicts()[it].rules);
            let is_tried = matches!((sides, actions.1), (Some(rules), Action::Reduce(rule)) if rules.contains(&rule));
            if actions.0 != actions.1 && !is_conflict && !is_tried {
                deviations.push(Deviation {
                    state,
                    terminal,
                    rule: decision.rule,
                    merged: actions.0,
                    exact: actions.1,
                });
            }
        }
    }
    deviations
}

/// An input that IELR accepts and LALR rejects.
fn lost_sentence(
    paths: &mut Paths<'_>,
    merged: &Table,
    exact: &Table,
    deviations: &[Deviation],
) -> Option<(Deviation, Example)> {
    deviations.iter().take(MAX_TRIED).find_map(|&it| {
        (it.exact != Action::Error).then_some(())?;
        let stack = paths.find_any_stack(it.state, it.terminal, it.exact)?;
        let sketch = Sketch::new(paths, &stack, it.terminal, it.exact);
        let example = sketch.expand(&paths.yields, NODES_IN_REPORT)?;
        let verdicts = [merged, exact].map(|table| replay::accepts(paths.grammar, table, &example));
        (verdicts == [Some(false), Some(true)]).then_some((it, example))
    })
}

fn verb(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Reduce(rule) => format!("reduces {}", words::rule(grammar, rule)),
        Action::Error => "reports an error".to_owned(),
        Action::Shift(_) | Action::Accept => "shifts".to_owned(),
    }
}

fn warning(
    subject: Subject<'_>,
    deviations: &[Deviation],
    lost: Option<(Deviation, Example)>,
) -> Diagnostic {
    let (grammar, notation) = (
        &subject.specification.grammar,
        subject.specification.notation,
    );
    let shown = lost.as_ref().map_or(deviations[0], |it| it.0);
    let tokens = words::tokens(grammar, deviations.iter().map(|it| it.terminal));
    let token = words::token(grammar, shown.terminal);
    let message =
        format!("LALR(1) merges states, so precedence decides on {tokens} where it should not");
    let label = format!("precedence applies to this rule even where {token} cannot follow it");
    let mut warning = Diagnostic::warning(message)
        .at(grammar.rule(shown.rule).span, label)
        .note(format!(
            "there LALR(1) {}, but canonical LR(1) {}",
            verb(grammar, shown.merged),
            verb(grammar, shown.exact)
        ));
    if let Some((_, example)) = lost {
        let sentence = words::sentence(grammar, &example);
        warning = warning.note(format!(
            "the parser rejects this input, which canonical LR(1) accepts:\n  {sentence}"
        ));
    }
    warning.offer([Fix::set("%method", Method::Ielr.name())]);
    let choice = words::choose_method(notation, Method::Ielr);
    warning.hint(format!(
        "use {choice}, which decides as canonical LR(1) does"
    ))
}
