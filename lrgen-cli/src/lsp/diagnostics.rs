//! Keeps an analysis for each grammar that has an open file, and tells the client what they find.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::rc::Rc;
use std::sync::Arc;

use gen_lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Command, Location, PublishDiagnosticsParams,
    Range, Uri,
};
use lrgen_core::diagnostic::Diagnostic;
use lsp_server::Notification;
use serde_json::{Value, json};

use super::analysis::{Outcome, Problem, QuickFix, Worker};
use super::client::Client;
use super::documents::{Document, Documents};
use super::snapshot::Snapshot;
use super::transport;
use super::uri::Identity;
use super::workspace::Workspace;

/// The command that carries a fix, for a client that takes no edit in a code action.
pub const APPLY_FIX: &str = "lrgen.applyFix";

/// Tells an analysis from those that it has replaced.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct RunId(u64);

/// Hands an outcome to the server's thread.
pub type Report = Arc<dyn Fn(RunId, io::Result<Outcome>) + Send + Sync>;

struct Analysis {
    id: RunId,
    snapshot: Rc<Snapshot>,
    worker: Option<Worker>,
    /// There are none until it has finished.
    problems: Option<Vec<Problem>>,
    /// The latest state of the grammar that could be read.
    last_read: Option<Rc<Snapshot>>,
}

pub struct Analyses {
    report: Report,
    latest: RunId,
    by_root: BTreeMap<Identity, Analysis>,
    /// The files whose diagnostics may have changed since they were sent.
    due: BTreeSet<String>,
    /// The files for which the client has diagnostics.
    marked: BTreeSet<String>,
}

impl Analyses {
    pub fn new(report: Report) -> Self {
        Self {
            report,
            latest: RunId::default(),
            by_root: BTreeMap::new(),
            due: BTreeSet::new(),
            marked: BTreeSet::new(),
        }
    }

    /// Stops the analyses of grammars that have changed, and starts new ones.
    pub fn update(&mut self, workspace: &Workspace, client: Client) {
        let mut old: BTreeMap<Identity, Analysis> = std::mem::take(&mut self.by_root);
        let documents: &Documents = &workspace.documents;
        for snapshot in &workspace.roots {
            if !(snapshot.files.iter()).any(|it| documents.open.contains_key(&it.identity)) {
                continue;
            }
            let root: &Identity = &snapshot.files[0].identity;
            let analysis: Analysis = match old.remove(root) {
                Some(current) if Rc::ptr_eq(&current.snapshot, snapshot) => current,
                stale => {
                    let last_read: Option<Rc<Snapshot>> = stale.and_then(|it| self.retire(it));
                    self.start(snapshot, documents, client, last_read)
                }
            };
            self.by_root.insert(root.clone(), analysis);
        }
        old.into_values().for_each(|it| drop(self.retire(it)));
    }

    fn retire(&mut self, analysis: Analysis) -> Option<Rc<Snapshot>> {
        self.make_due(&analysis.snapshot);
        analysis.last_read
    }

    fn make_due(&mut self, snapshot: &Snapshot) {
        (self.due).extend(snapshot.files.iter().map(|it| it.uri.0.clone()));
    }

    fn start(
        &mut self,
        snapshot: &Rc<Snapshot>,
        documents: &Documents,
        client: Client,
        last_read: Option<Rc<Snapshot>>,
    ) -> Analysis {
        self.latest.0 += 1;
        self.make_due(snapshot);
        let (id, report) = (self.latest, self.report.clone());
        let worker = Worker::start(snapshot, documents, client, move |it| report(id, it));
        Analysis {
            id,
            snapshot: snapshot.clone(),
            worker: worker.map_err(|it| (self.report)(id, Err(it))).ok(),
            problems: None,
            last_read,
        }
    }

    pub fn finish(&mut self, id: RunId, outcome: io::Result<Outcome>, client: Client) {
        let Some(analysis) = self.by_root.values_mut().find(|it| it.id == id) else {
            return;
        };
        drop(analysis.worker.take());
        analysis.problems = Some(match outcome {
            Ok(Outcome { problems, is_read }) => {
                if is_read {
                    analysis.last_read = Some(analysis.snapshot.clone());
                }
                problems
            }
            Err(error) => {
                let failure: Diagnostic =
                    Diagnostic::error(format!("the analysis failed: {error}"))
                        .hint("the next change starts another, and `lrgen check` may tell more");
                vec![Problem::new(&failure, &analysis.snapshot, client)]
            }
        });
    }

    pub fn stop(&mut self) {
        self.by_root.clear();
        self.due.clear();
    }

    /// The latest state of a grammar that could be read.
    pub fn last_read(&self, snapshot: &Snapshot) -> Option<&Snapshot> {
        self.by_root
            .get(&snapshot.files[0].identity)?
            .last_read
            .as_deref()
    }

    /// Those of each grammar that has this file, once all are known.
    fn problems(&self, uri: &Uri) -> Option<Vec<&Problem>> {
        let has_file = |it: &&Analysis| it.snapshot.files.iter().any(|it| it.uri == *uri);
        let mut problems: Vec<&Problem> = Vec::new();
        for analysis in self.by_root.values().filter(has_file) {
            problems.extend(analysis.problems.as_ref()?);
        }
        Some(problems)
    }

    /// Sends the diagnostics of each file whose analyses have all finished.
    pub fn publish(&mut self, documents: &Documents, client: Client) {
        for uri in std::mem::take(&mut self.due).into_iter().map(Uri) {
            let Some(problems) = self.problems(&uri) else {
                self.due.insert(uri.0);
                continue;
            };
            let mut diagnostics: Vec<gen_lsp_types::Diagnostic> = Vec::new();
            for problem in problems {
                if problem.places[0].uri == uri && !diagnostics.contains(&problem.diagnostic) {
                    diagnostics.push(problem.diagnostic.clone());
                }
            }
            let was_marked: bool = self.marked.remove(&uri.0);
            let document: Option<&Document> = documents.get(&uri).filter(|it| it.uri == uri);
            if !diagnostics.is_empty() {
                self.marked.insert(uri.0.clone());
            } else if !was_marked && document.is_none() {
                continue;
            }
            let version: Option<i32> = document
                .map(|it| it.version)
                .filter(|_| client.diagnostic_versions);
            let params = PublishDiagnosticsParams {
                uri,
                version,
                diagnostics,
            };
            transport::send(Notification::new(
                "textDocument/publishDiagnostics".into(),
                params,
            ));
        }
    }

    /// The fixes of the problems on the lines of a range, once they are known.
    pub fn code_actions(
        &self,
        params: &CodeActionParams,
        documents: &Documents,
        client: Client,
    ) -> Option<Vec<Value>> {
        let is_ours =
            |it: &CodeActionKind| matches!(it, CodeActionKind::QuickFix | CodeActionKind::Empty);
        let is_wanted: bool =
            (params.context.only.as_ref()).is_none_or(|it| it.iter().any(is_ours));
        if !is_wanted || !(client.action_literals || client.apply_edit) {
            return Some(Vec::new());
        }
        let (named, Range { start, end }) = (&params.text_document.uri, params.range);
        let uri: &Uri = documents.get(named).map_or(named, |it| &it.uri);
        let is_near = |it: &Location| {
            it.uri == *uri && it.range.start.line <= end.line && start.line <= it.range.end.line
        };
        let is_hit =
            |it: &Location| it.uri == *uri && it.range.start <= end && start <= it.range.end;
        let mut problems: Vec<&Problem> = self.problems(uri)?;
        problems.retain(|it| it.places.iter().any(is_near));
        problems.sort_by_key(|it| (!is_hit(&it.places[0]), !it.places.iter().any(is_hit)));
        let mut offered: Vec<&QuickFix> = Vec::new();
        let mut actions: Vec<Value> = Vec::new();
        for problem in problems {
            for fix in &problem.fixes {
                if !offered.contains(&fix) {
                    actions.push(code_action(
                        problem,
                        fix,
                        offered.is_empty(),
                        documents,
                        client,
                    ));
                    offered.push(fix);
                }
            }
        }
        Some(actions)
    }
}

fn code_action(
    problem: &Problem,
    fix: &QuickFix,
    is_best: bool,
    documents: &Documents,
    client: Client,
) -> Value {
    let (title, edit) = (
        fix.title.clone(),
        client.workspace_edit(&fix.edits, documents),
    );
    match client.action_literals {
        true => json!(CodeAction {
            title,
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(vec![problem.diagnostic.clone()]),
            is_preferred: (is_best && client.preferred_actions).then_some(true),
            edit: Some(edit),
            ..CodeAction::default()
        }),
        false => json!(Command {
            title,
            command: APPLY_FIX.into(),
            arguments: Some(vec![json!(edit)]),
            ..Command::default()
        }),
    }
}
