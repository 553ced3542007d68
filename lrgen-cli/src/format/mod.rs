//! `lrgen fmt`: one style for `.g` files. It changes only the blanks between tokens and comments.
//!
//! `rows` cuts the file where a line must start, `rules` and `declarations` lay those out with
//! `lines` and `rust`, and `verify` holds the result against the original.

mod declarations;
mod lines;
mod rows;
mod rules;
mod rust;
mod verify;

use std::io::{self, Read, Write};
use std::path::Path;

use lrgen_core::diagnostic::{Diagnostic, Source, has_errors};
use lrgen_core::read::written::{Scans, Written};
use lrgen_core::specification::Notation;

use crate::arguments::{Dialect, Fmt};
use crate::difference;
use crate::failure::{Failure, Worst};
use crate::output::Output;
use crate::text_file::{Conventions, TextFile};
use lines::Page;
use rows::{Role, Row};

pub fn run(arguments: &Fmt, out: &mut Output) -> Result<(), Failure> {
    let mut worst: Worst = Worst::default();
    for path in &arguments.grammars {
        worst.note(format_file(path, arguments.check, out), out)?;
    }
    worst.outcome()
}

fn format_file(path: &Path, only_checks: bool, out: &mut Output) -> Result<(), Failure> {
    if Dialect::of(path).is_some_and(|it| it != Dialect::Core(Notation::Lrgen)) {
        let message: String = format!("cannot format `{}`, which is not a .g", path.display());
        let error: Diagnostic = Diagnostic::error(message).hint("`lrgen import` converts it");
        return Err(Failure::WrongCall(Box::new(error)));
    }
    let is_piped: bool = path.as_os_str() == "-";
    let file: TextFile = match is_piped {
        true => TextFile::decode(Path::new("<stdin>"), &standard_input()?)?,
        false => TextFile::read(path)?,
    };
    let new: String = format(&file.text).map_err(|it| Failure::Faulty(it, file.source.clone()))?;
    match (only_checks, new == file.text) {
        (false, _) if is_piped => Ok(out.write_all(&file.encode(&new))?),
        (_, true) => Ok(()),
        (false, false) => file.replace(&new),
        (true, false) => Failure::verdict(false, write_changes(out, &file.source, &new)),
    }
}

fn standard_input() -> Result<Vec<u8>, Failure> {
    let mut bytes: Vec<u8> = Vec::new();
    let read: io::Result<usize> = io::stdin().read_to_end(&mut bytes);
    read.map(|_| bytes)
        .map_err(|error| Failure::wrong_call(format!("cannot read `<stdin>`: {error}")))
}

fn write_changes(out: &mut Output, old: &Source, new: &str) -> io::Result<()> {
    let (old, new) = (old.root(), Source::new("", new));
    if old.text() == new.root().text() {
        return writeln!(out, "{} has mixed line endings", old.name());
    }
    writeln!(out, "--- {0}\n+++ {0} (formatted)", old.name())?;
    difference::write(out, old.text(), new.root().text())
}

/// One file in the style, with its own line endings and byte-order mark. It needs only a sound
/// syntax. The places of the errors are those in a [`Source`] of `text`.
pub(crate) fn format(text: &str) -> Result<String, Vec<Diagnostic>> {
    let (source, mut scans) = (Source::new("", text), Scans::default());
    let written: Written<'_> = Written::file(&source, &mut scans);
    if has_errors(&written.diagnostics) {
        return Err(written.diagnostics);
    }
    let formatted: String = lay_out(&rows::cut(&source, &written));
    verify::same_meaning(&source, &written, &formatted).map_err(|it| vec![it])?;
    Ok(Conventions::of(text).apply(&formatted))
}

fn lay_out(rows: &[Row<'_>]) -> String {
    let mut page: Page = Page::default();
    let mut follows_tall_rule: bool = false;
    let mut follows_rule: bool = false;
    for item in rows.chunk_by(|_, next| matches!(next.role, Role::Alternative | Role::Closer)) {
        let (first, is_rule) = (&item[0], item[0].role == Role::Head);
        let lines: Vec<String> = match is_rule {
            true => rules::lay_out(item),
            false => vec![declarations::lay_out(first)],
        };
        let is_tall_rule: bool = lines.len() > 1;
        if is_rule && (follows_tall_rule || (follows_rule && is_tall_rule)) && !first.is_set_off() {
            page.blank();
        }
        (follows_rule, follows_tall_rule) = (is_rule, is_tall_rule);
        page.item(item, lines);
    }
    page.finish()
}
