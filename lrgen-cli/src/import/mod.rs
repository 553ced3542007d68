//! `lrgen import`: a grammar in another notation as a `.g` with the same rules in the same order.

mod declarations;
mod page;
mod rules;
mod spelling;

use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::grammar::{Method, Rule};
use lrgen_core::read::{self, BisonRemarks};
use lrgen_core::specification::Notation;
use lrgen_core::table::ConflictCounts;

use crate::arguments::Translate;
use crate::deliver::deliver;
use crate::failure::Failure;
use crate::output::{self, Output};
use crate::progress::build_table;
use crate::subject::Subject;
use crate::wording;
use page::Page;
use spelling::Spelling;

pub fn run(arguments: &Translate, out: &mut Output) -> Result<(), Failure> {
    let subject = Subject::open(&arguments.common)?;
    if subject.specification.notation == Notation::Lrgen {
        let name = subject.source.root().name();
        return Err(Failure::wrong_call(format!("`{name}` is a .g already")));
    }
    let original = subject.table()?;
    let mut text = translate(&subject, original.counts());
    // The end marker becomes a token like any other, which can change the conflicts.
    if let Some(rule) = spelling::rule_with_end(subject.grammar()) {
        text = translate(&subject, recount(&subject, &text)?);
        output::tell_diagnostics(&[end_marker_warning(rule)], &subject.source);
    } else if !original.conflicts().is_empty() {
        let conflicts = wording::conflict_counts(&original);
        output::tell(format_args!("note: the .g expects {conflicts}"));
    }
    deliver(arguments, &text, out)
}

fn translate(subject: &Subject, conflicts: ConflictCounts) -> String {
    let Subject {
        source,
        specification,
        ..
    } = subject;
    let remarks = (specification.notation == Notation::Bison).then(|| BisonRemarks::of(source));
    let (actions, comments) = remarks.map_or_else(Default::default, |it| (it.actions, it.comments));
    let spelling = Spelling::new(&specification.grammar);
    let mut page = Page::new(source, &comments);
    declarations::write(&mut page, &spelling);
    page.gap();
    if specification.settings.method != Method::default() {
        page.line(&format!("%method {}", specification.settings.method.name()));
    }
    let expected = [
        ("%expect", conflicts.shift_reduce),
        ("%expect-rr", conflicts.reduce_reduce),
    ];
    for (directive, count) in expected.into_iter().filter(|it| it.1 > 0) {
        page.line(&format!("{directive} {count}"));
    }
    rules::write(&mut page, &spelling, &actions);
    page.finish()
}

/// The conflicts of the translation.
fn recount(subject: &Subject, text: &str) -> Result<ConflictCounts, Failure> {
    let source = Source::new("<imported>", text);
    let mut diagnostics = Vec::new();
    let reading = read::read(&source, Notation::Lrgen, &mut diagnostics);
    let Some(imported) = reading.specification else {
        return Err(Failure::Faulty(diagnostics, source));
    };
    let method = imported.settings.method;
    let table = build_table(&imported.grammar, method, subject.max_states);
    Ok(table.map_err(|it| subject.fault(it.into()))?.counts())
}

fn end_marker_warning(rule: &Rule) -> Diagnostic {
    Diagnostic::warning("the rules of a .g cannot name the end of the input")
        .at(rule.span, "here it becomes a token that matches its name")
        .hint("remove the token where it ends the start rule: the parser requires the end anyway")
}
