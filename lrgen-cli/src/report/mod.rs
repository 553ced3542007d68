//! `lrgen report`: one HTML page that shows a grammar and runs its parser.
//!
//! The modules here describe the grammar as JSON, and the scripts in `page` draw it on demand.
//! `page/data.js` gives the shape of that JSON. The user's text gets into the page in no other way.

mod conflicts;
mod grammar;
mod input;
mod lists;
mod states;
mod written;

use serde_json::{Value, json};

use crate::arguments::Translate;
use crate::deliver::deliver;
use crate::failure::Failure;
use crate::output::Output;
use crate::subject::Subject;
use crate::view::classify::Classes;
use crate::wording::{self, visible};
use lists::Lists;

const TEMPLATE: &str = include_str!("page/page.html");

const STYLES: &[&str] = &[
    include_str!("page/page.css"),
    include_str!("page/drawings.css"),
    include_str!("page/grid.css"),
    include_str!("page/views.css"),
];

/// They share one scope, and each uses only those before it.
const SCRIPTS: &[&str] = &[
    include_str!("page/data.js"),
    include_str!("page/grammar.js"),
    include_str!("page/table.js"),
    include_str!("page/scanner.js"),
    include_str!("page/layout.js"),
    include_str!("page/graph.js"),
    include_str!("page/parser.js"),
    include_str!("page/excerpt.js"),
    include_str!("page/elements.js"),
    include_str!("page/draw-railroad.js"),
    include_str!("page/draw-tree.js"),
    include_str!("page/layers.js"),
    include_str!("page/draw-automaton.js"),
    include_str!("page/grid.js"),
    include_str!("page/view-conflicts.js"),
    include_str!("page/view-grammar.js"),
    include_str!("page/view-figures.js"),
    include_str!("page/view-states.js"),
    include_str!("page/view-table.js"),
    include_str!("page/view-split.js"),
    include_str!("page/view-stepper.js"),
    include_str!("page/main.js"),
];

pub fn run(arguments: &Translate, out: &mut Output) -> Result<(), Failure> {
    let subject = Subject::open(&arguments.common)?;
    let (table, tokenizer) = (subject.table()?, subject.tokenizer()?);
    let name = arguments.common.grammar.file_name().unwrap_or_default();
    let mut lists = Lists::default();
    let data = json!({
        "name": visible(&name.to_string_lossy()),
        "method": table.method().to_string(),
        "conflictCounts": wording::conflict_summary(subject.grammar(), &table),
        "methods": describe_methods(&Classes::measure(&subject)),
        "grammar": grammar::describe(&subject, &mut lists),
        "written": written::describe(&subject),
        "states": states::describe(subject.grammar(), &table, &mut lists),
        "findings": conflicts::describe(&subject, &table),
        "input": input::describe(&subject.specification, &table, &tokenizer, &mut lists),
        "lists": lists.into_texts(),
    });
    deliver(arguments, &subject.source, &assemble(&data), out)
}

fn describe_methods(classes: &Classes) -> Value {
    let rows = classes.methods.iter().map(|(method, figures)| {
        let figures = figures.as_ref().ok().map(|it| {
            let conflicts = it.conflicts;
            [
                it.states,
                conflicts.shift_reduce,
                conflicts.reduce_reduce,
                it.settled,
            ]
        });
        json!({"name": method.to_string(), "figures": figures})
    });
    json!({"rows": rows.collect::<Value>(), "verdict": classes.verdict()})
}

fn assemble(data: &Value) -> String {
    // With no `<` in it, nothing in the data can end its element or open a comment. It goes in
    // last, so that nothing in it is taken for a placeholder.
    let data = data.to_string().replace('<', "\\u003c");
    TEMPLATE
        .replacen("/* styles */", &STYLES.join("\n"), 1)
        .replacen("/* scripts */", &SCRIPTS.join("\n"), 1)
        .replacen("/* data */", &data, 1)
}
