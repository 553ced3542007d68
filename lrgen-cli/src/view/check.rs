//! `lrgen check`: all that is wrong with a grammar, and a summary.

use std::io::{self, Write};

use lrgen_build::internal::{Findings, Goal};
use lrgen_core::diagnostic::{Diagnostic, Source, has_errors};
use lrgen_core::explain::{Example, Explainer, Explanation};
use lrgen_core::grammar::Grammar;
use lrgen_core::table::Table;
use serde_json::{Value, json};

use crate::arguments::{Check, Format};
use crate::failure::{Failure, diagnostics_json};
use crate::job::Job;
use crate::output::{self, Output};
use crate::wording::{self, count, visible};

pub fn run(arguments: &Check, out: &mut Output) -> Result<(), Failure> {
    let mut job: Job = Job::new(&arguments.common)?;
    job.pipeline.options.examples = !arguments.no_examples;
    if arguments.all {
        job.pipeline.options.max_reports = usize::MAX;
    }
    let mut conflicts = Vec::new();
    let mut inspect = |explainer: &mut Explainer<'_>, diagnostics: &mut Vec<Diagnostic>| {
        let mut warnings: Vec<Diagnostic> = Vec::new();
        explainer.add_warnings(&mut warnings);
        if arguments.all {
            let reports = explainer.causes().into_iter().map(|cause| cause.report);
            // The warning of an ambiguity under `%glr` shows the same example as its cause does.
            let is_new = |report: &Diagnostic| {
                warnings
                    .iter()
                    .all(|it| it.notes != report.notes || it.span() != report.span())
            };
            diagnostics.extend(reports.filter(|it| !it.is_error() && is_new(it)));
        }
        diagnostics.append(&mut warnings);
        if arguments.format == Format::Json {
            conflicts = explainer.conflicts();
        }
    };
    let (source, mut findings) = job.run(Goal::Diagnostics, Some(&mut inspect));
    findings.add(job.origin.place_all(lexer_warnings(&findings), &job.source));
    let written = match arguments.format {
        Format::Json => write_json(&source, &findings, &conflicts, out),
        _ => write_text(&source, &findings, out),
    };
    Failure::verdict(!has_errors(&findings.diagnostics), written)
}

/// The warnings about tokens that take too long for every build.
pub fn lexer_warnings(findings: &Findings) -> Vec<Diagnostic> {
    match (&findings.specification, &findings.lexer) {
        (Some(specification), Some(lexer)) => lexer.swallowed_tokens(&specification.grammar),
        _ => Vec::new(),
    }
}

/// Written and generated ones, useless or not, but not the added `S' → S`.
fn rule_count(findings: &Findings) -> Option<usize> {
    let grammar = &findings.specification.as_ref()?.grammar;
    Some(grammar.rules().len() + grammar.useless_rules().len() - grammar.starts().len())
}

fn write_text(source: &Source, findings: &Findings, out: &mut Output) -> io::Result<()> {
    let diagnostics = &findings.diagnostics;
    output::tell_diagnostics(diagnostics, source);
    let mut figures = Vec::from_iter(rule_count(findings).map(|it| count(it, "rule")));
    if let (Some(specification), Some(table)) = (&findings.specification, &findings.table) {
        let states = format!("{} state", table.method());
        figures.push(count(table.state_count(), &states));
        figures.push(wording::conflict_summary(&specification.grammar, table));
    }
    let errors = diagnostics.iter().filter(|it| it.is_error()).count();
    let tallies = [(errors, "error"), (diagnostics.len() - errors, "warning")];
    let tallies = tallies.into_iter().filter(|tally| tally.0 > 0);
    figures.extend(tallies.map(|(number, noun)| count(number, noun)));
    let name = visible(source.root().name());
    writeln!(out, "{name}: {}", figures.join(", "))
}

fn write_json(
    source: &Source,
    findings: &Findings,
    conflicts: &[Explanation],
    out: &mut Output,
) -> io::Result<()> {
    let (specification, table) = (findings.specification.as_ref(), findings.table.as_ref());
    let summary = json!({
        "method": specification.map(|it| it.settings.method.name()),
        "rules": rule_count(findings),
        "states": table.map(Table::state_count),
        "shift_reduce": table.map(|it| it.counts().shift_reduce),
        "reduce_reduce": table.map(|it| it.counts().reduce_reduce),
        "diagnostics": diagnostics_json(&findings.diagnostics, source),
    });
    let conflicts = specification.into_iter().flat_map(|specification| {
        let conflicts = conflicts.iter();
        conflicts.map(|conflict| conflict_json(&specification.grammar, conflict))
    });
    out.open_json_object(&summary)?;
    write!(out, r#","conflicts":"#)?;
    out.json_array(conflicts)?;
    writeln!(out, "}}")
}

fn conflict_json(grammar: &Grammar, conflict: &Explanation) -> Value {
    let example = |example: &Example| {
        let tokens = example.tokens.iter();
        let reductions = example.reductions.iter();
        json!({
            "tokens": tokens.map(|&id| grammar.terminal(id).name.as_str()).collect::<Value>(),
            "reductions": reductions.map(|number| number.index()).collect::<Value>(),
            "position": example.position,
        })
    };
    json!({
        "state": conflict.state.index(),
        "token": grammar.terminal(conflict.terminal).name,
        "kind": conflict.kind(),
        "actions": conflict.actions.map(|action| wording::action(grammar, action)),
        "ambiguous": conflict.ambiguous,
        "examples": conflict.examples.each_ref().map(|side| side.as_ref().map(example)),
    })
}
