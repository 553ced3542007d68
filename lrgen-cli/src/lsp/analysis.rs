//! Runs the stages of `lrgen check` in a process of its own. So it can be stopped at any moment, it
//! leaves no memory behind, and no failure of it ends the server.
//!
//! The server writes a [`Task`] on one line, and reads an [`Outcome`] on one line.

use std::io::{self, BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::thread;

use gen_lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, Location, TextDocumentItem, TextEdit, Uri,
};
use lrgen_build::internal::{Findings, Goal, Pipeline};
use lrgen_core::diagnostic::{Diagnostic, Fix, Label, Span};
use lrgen_core::explain::Explainer;
use lrgen_core::specification::Notation;
use serde::{Deserialize, Serialize};

use super::client::Client;
use super::documents::{Document, Documents};
use super::snapshot::Snapshot;
use super::{fixes, uri};

#[derive(Serialize, Deserialize)]
struct Task {
    client: Client,
    root: Uri,
    /// Those of the grammar's files that are open.
    documents: Vec<TextDocumentItem>,
}

#[derive(Serialize, Deserialize)]
pub struct Outcome {
    pub problems: Vec<Problem>,
    /// Whether the text could be read as a grammar.
    pub is_read: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Problem {
    pub diagnostic: gen_lsp_types::Diagnostic,
    /// The main place, and then the others.
    pub places: Vec<Location>,
    /// The best comes first.
    pub fixes: Vec<QuickFix>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct QuickFix {
    pub title: String,
    pub edits: Vec<(Uri, TextEdit)>,
}

/// A running analysis. Dropping it kills it.
pub struct Worker(Option<Child>);

impl Worker {
    /// `finish` is called on another thread, even if the worker has been dropped.
    pub fn start(
        snapshot: &Snapshot,
        documents: &Documents,
        client: Client,
        finish: impl FnOnce(io::Result<Outcome>) + Send + 'static,
    ) -> io::Result<Self> {
        let item = |document: &Document| TextDocumentItem {
            uri: document.uri.clone(),
            language_id: String::from(match document.notation {
                Notation::Lrgen => "lrgen",
                _ => "",
            })
            .into(),
            version: document.version,
            text: document.text.as_str().into(),
        };
        let open = (snapshot.files.iter()).filter_map(|it| documents.open.get(&it.identity));
        let task: Task = Task {
            client,
            root: snapshot.files[0].uri.clone(),
            documents: open.map(item).collect(),
        };
        let mut command: Command = Command::new(own_program()?);
        command.args(["lsp", "--analysis"]);
        let mut child: Child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let pipes: Option<(ChildStdin, ChildStdout)> = child.stdin.take().zip(child.stdout.take());
        let (worker, (input, output)) = (Self(Some(child)), pipes.expect("both are piped"));
        thread::Builder::new().spawn(move || finish(exchange(&task, input, output)))?;
        Ok(worker)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        if let Some(mut child) = self.0.take() {
            _ = child.kill();
            // Giving back much memory takes a while.
            _ = thread::Builder::new().spawn(move || child.wait());
        }
    }
}

/// Linux keeps the program for as long as it runs, even if a new one is installed meanwhile.
fn own_program() -> io::Result<PathBuf> {
    let running: PathBuf = PathBuf::from("/proc/self/exe");
    match std::env::current_exe() {
        Ok(path) if path.exists() => Ok(path),
        _ if running.exists() => Ok(running),
        other => other,
    }
}

fn exchange(task: &Task, mut input: ChildStdin, output: ChildStdout) -> io::Result<Outcome> {
    write_line(&mut input, task)?;
    read_line(&mut BufReader::new(output))
}

fn write_line(output: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    let mut line: Vec<u8> = serde_json::to_vec(value)?;
    line.push(b'\n');
    output.write_all(&line).and_then(|()| output.flush())
}

fn read_line<T: serde::de::DeserializeOwned>(input: &mut impl BufRead) -> io::Result<T> {
    let mut line: String = String::new();
    match input.read_line(&mut line)? {
        0 => Err(io::Error::other("its process ended with no result")),
        _ => Ok(serde_json::from_str(&line)?),
    }
}

/// The worker's side.
pub fn serve() -> io::Result<()> {
    let task: Task = read_line(&mut io::stdin().lock())?;
    // The input ends when the server has its answer, or has gone.
    thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(0)
    });
    let mut documents: Documents = Documents {
        encoding: task.client.encoding,
        ..Documents::default()
    };
    task.documents.into_iter().for_each(|it| documents.add(it));
    let snapshot: Snapshot = Snapshot::load(&uri::to_path(&task.root), &documents);
    let findings: Findings = check(&snapshot);
    let problems = findings.diagnostics.iter();
    let outcome: Outcome = Outcome {
        problems: (problems.map(|it| Problem::new(it, &snapshot, task.client))).collect(),
        is_read: findings.specification.is_some(),
    };
    write_line(&mut io::stdout().lock(), &outcome)
}

fn check(snapshot: &Snapshot) -> Findings {
    if let Some(fault) = &snapshot.fault {
        return Findings::unread(vec![fault.clone()]);
    }
    let mut inspect =
        |explainer: &mut Explainer<'_>, found: &mut Vec<Diagnostic>| explainer.add_warnings(found);
    let pipeline: Pipeline = Pipeline::new(snapshot.notation);
    let mut findings: Findings =
        pipeline.run(&snapshot.source, Goal::Diagnostics, Some(&mut inspect));
    findings.add(crate::view::check::lexer_warnings(&findings));
    findings
}

impl Problem {
    pub fn new(diagnostic: &Diagnostic, snapshot: &Snapshot, client: Client) -> Self {
        let span: Span = diagnostic.span().unwrap_or(snapshot.source.start());
        let others: &[Label] = diagnostic.labels.get(1..).unwrap_or_default();
        let words = |label: &Label| match label.text.as_str() {
            "" => "see also this".to_owned(),
            text => text.to_owned(),
        };
        let mut lines: Vec<String> = vec![diagnostic.message.clone()];
        lines.extend(
            (diagnostic.labels.first().map(|it| it.text.clone())).filter(|it| !it.is_empty()),
        );
        if !client.related_information {
            let line =
                |it: &Label| format!("{}: {}", snapshot.source.spell_line(it.span), words(it));
            lines.extend(others.iter().map(line));
        }
        lines.extend(diagnostic.notes.iter().map(|it| format!("note: {it}")));
        lines.extend(diagnostic.hints.iter().map(|it| format!("help: {it}")));
        let related = others.iter().map(|label| DiagnosticRelatedInformation {
            location: snapshot.location(label.span),
            message: words(label),
        });
        let quick_fix = |fix: &Fix| {
            let edits = fixes::edits(snapshot, span, fix)?;
            Some(QuickFix {
                title: fix.title.clone(),
                edits: edits.iter().map(|it| snapshot.text_edit(it)).collect(),
            })
        };
        let spans = [span].into_iter().chain(others.iter().map(|it| it.span));
        Self {
            diagnostic: gen_lsp_types::Diagnostic {
                range: snapshot.range(span),
                severity: Some(match diagnostic.is_error() {
                    true => DiagnosticSeverity::Error,
                    false => DiagnosticSeverity::Warning,
                }),
                source: Some("lrgen".into()),
                message: lines.join("\n").into(),
                related_information: (client.related_information && !others.is_empty())
                    .then(|| related.collect()),
                ..Default::default()
            },
            places: spans.map(|it| snapshot.location(it)).collect(),
            fixes: diagnostic.fixes.iter().filter_map(quick_fix).collect(),
        }
    }
}
