//! The conflicts by root cause, with their examples, and the warnings about the table.

use lrgen_core::diagnostic::{Diagnostic, has_errors};
use lrgen_core::explain::{Cause, Example, Explainer, Explanation, Options};
use lrgen_core::grammar::Grammar;
use lrgen_core::table::{Action, Table};
use serde_json::{Value, json};

use super::grammar::symbol_number;
use crate::subject::Subject;

/// The conflicts of one cause are alike, so only the first few bring their trees to the page.
const EXAMPLES_PER_CAUSE: usize = 12;

pub fn describe(subject: &Subject, table: &Table) -> Value {
    let mut options = Options::default();
    options.max_states = subject.max_states;
    let mut explainer = Explainer::new(&subject.specification, &subject.source, table, options);
    let mut complaints: Vec<Diagnostic> = Vec::new();
    explainer.check_conflicts(&mut complaints);
    let mut warnings: Vec<Diagnostic> = Vec::new();
    explainer.add_warnings(&mut warnings);
    let conflicts = explainer.conflicts();

    let render = |diagnostic: &Diagnostic| {
        let placed: Diagnostic = subject.origin.place(diagnostic.clone(), &subject.source);
        placed.render(subject.written(), false)
    };
    let describe_cause = |cause: &Cause| {
        let shown = cause.conflicts.iter().take(EXAMPLES_PER_CAUSE);
        let shown = shown.map(|&index| describe_conflict(subject.grammar(), &conflicts[index]));
        let mut states = Vec::from_iter(cause.conflicts.iter().map(|&it| conflicts[it].state));
        states.sort_unstable();
        states.dedup();
        json!({
            "count": cause.conflicts.len(),
            "states": states.iter().map(|state| state.index()).collect::<Value>(),
            "conflicts": shown.collect::<Value>(),
            "hints": subject.origin.place(cause.report.clone(), &subject.source).hints,
            "report": render(&cause.report),
        })
    };
    json!({
        "expected": !has_errors(&complaints),
        "causes": explainer.causes().iter().map(describe_cause).collect::<Value>(),
        "warnings": warnings.iter().map(render).collect::<Value>(),
    })
}

fn describe_conflict(grammar: &Grammar, conflict: &Explanation) -> Value {
    let sides = conflict.actions.iter().zip(&conflict.examples);
    let sides = sides.map(|(action, example)| {
        let action = match action {
            Action::Shift(state) => json!({"kind": "shift", "state": state.index()}),
            Action::Reduce(rule) => json!({"kind": "reduce", "rule": rule.index()}),
            Action::Accept => json!({"kind": "accept"}),
            Action::Error => json!({"kind": "error"}),
        };
        let example = example.as_ref().map(|it| describe_example(grammar, it));
        json!({"action": action, "example": example})
    });
    json!({
        "state": conflict.state.index(),
        "terminal": conflict.terminal.index(),
        "kind": conflict.kind(),
        "ambiguous": conflict.ambiguous,
        "sides": sides.collect::<Value>(),
    })
}

fn describe_example(grammar: &Grammar, example: &Example) -> Value {
    let nodes = example.tree.iter();
    let nodes = nodes.flat_map(|node| [symbol_number(grammar, node.symbol), node.children.len()]);
    json!({
        "nodes": nodes.collect::<Value>(),
        "decision": example.decision,
        "position": example.position,
    })
}
