//! `lrgen test`: runs files of inputs, and compares what comes of each with what is expected.

mod cases;
mod coverage;
mod escapes;
mod outcome;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::interpret::Parser;

use crate::arguments::Test;
use crate::difference;
use crate::failure::{Failure, Worst};
use crate::output::{self, Output};
use crate::subject::Subject;
use crate::text_file::{Conventions, TextFile};
use crate::view::parse::note_conflicts;
use crate::wording::{count, visible};
use cases::Case;
use coverage::Coverage;

struct Runner<'a> {
    subject: &'a Subject,
    parser: Parser<'a>,
    updates: bool,
    coverage: Coverage,
    passed: usize,
    failed: usize,
    updated: usize,
}

pub fn run(arguments: &Test, out: &mut Output) -> Result<(), Failure> {
    let subject: Subject = Subject::open(&arguments.common)?;
    let (table, tokenizer) = (subject.table()?, subject.tokenizer()?);
    if subject.grammar().glr().is_none() {
        note_conflicts(&subject.specification, &table);
    }
    let messages = subject.messages(&table, &tokenizer)?;
    let mut runner: Runner<'_> = Runner {
        subject: &subject,
        parser: Parser::new(&subject.specification, &table, &tokenizer).messages(&messages),
        updates: arguments.update,
        coverage: Coverage::default(),
        passed: 0,
        failed: 0,
        updated: 0,
    };
    let mut worst: Worst = Worst::default();
    for path in files(&arguments.paths)? {
        worst.note(runner.file(&path, out), out)?;
    }
    if arguments.coverage {
        output::unless_closed(runner.coverage.write(out, &subject, runner.parser))?;
    }
    let written: io::Result<()> = runner.write_summary(out);
    worst.note(Failure::verdict(runner.failed == 0, written), out)?;
    worst.outcome()
}

/// The files among `paths`, and the `.test` files below the folders.
fn files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut files: Vec<PathBuf> = Vec::new();
    for path in paths {
        let (name, first) = (path.display(), files.len());
        match path.is_dir() {
            true => add_folder(path, &mut files)
                .map_err(|error| Failure::wrong_call(format!("cannot read `{name}`: {error}")))?,
            false => files.push(path.clone()),
        }
        if files.len() == first {
            return Err(Failure::wrong_call(format!(
                "`{name}` holds no `.test` file"
            )));
        }
        files[first..].sort();
    }
    Ok(files)
}

fn add_folder(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry: fs::DirEntry = entry?;
        if entry.file_type()?.is_dir() {
            add_folder(&entry.path(), files)?;
        } else if entry.path().extension().is_some_and(|it| it == "test") {
            files.push(entry.path());
        }
    }
    Ok(())
}

impl Runner<'_> {
    fn file(&mut self, path: &Path, out: &mut Output) -> Result<(), Failure> {
        let file: TextFile = TextFile::read(path)?;
        let source: &Source = &file.source;
        let fault = |error: Diagnostic| Failure::Faulty(vec![error], source.clone());
        let cases: Vec<Case<'_>> = cases::read(source.root(), self.subject).map_err(fault)?;
        let mut changes: Vec<(&Case<'_>, String)> = Vec::new();
        for case in &cases {
            let place: String = format!("{}:{}", source.root().name(), source.line(case.header));
            let title: String = visible(&format!("{place}: {}", case.name));
            let expected: String = cases::trimmed(source.slice(case.expectation));
            match outcome::of(case, self.subject, self.parser, &mut self.coverage) {
                Ok(found) if found == expected => self.passed += 1,
                Ok(found) => {
                    let verdict: &str = if self.updates { "changed" } else { "FAILED" };
                    let written: io::Result<()> = writeln!(out, "{verdict} {title}")
                        .and_then(|()| difference::write(out, &expected, &found))
                        .and_then(|()| writeln!(out));
                    output::unless_closed(written)?;
                    changes.push((case, found));
                }
                Err(reason) => {
                    output::unless_closed(writeln!(out, "FAILED {title}\n{reason}\n"))?;
                    self.failed += 1;
                }
            }
        }
        self.failed += changes.len();
        if self.updates && !changes.is_empty() {
            let text: String = cases::rewrite(source.root(), &changes);
            self.replace(
                &file,
                &Conventions::of(&file.text).apply(&text),
                cases.len(),
            )?;
            self.failed -= changes.len();
            self.updated += changes.len();
        }
        Ok(())
    }

    /// Writes `text` if it can be read again, as the same number of tests.
    fn replace(&self, file: &TextFile, text: &str, tests: usize) -> Result<(), Failure> {
        let name: &str = file.source.root().name();
        let new: Source = Source::new(name, text);
        match cases::read(new.root(), self.subject).is_ok_and(|it| it.len() == tests) {
            true => file.replace(text),
            false => Err(Failure::wrong_call(format!(
                "`{name}` is left as it is, since with these trees it could not be read again"
            ))),
        }
    }

    fn write_summary(&self, out: &mut Output) -> io::Result<()> {
        let total: String = count(self.passed + self.failed + self.updated, "test");
        write!(
            out,
            "{total}: {} passed, {} failed",
            self.passed, self.failed
        )?;
        if self.updates {
            write!(out, ", {} updated", self.updated)?;
        }
        writeln!(out)
    }
}
