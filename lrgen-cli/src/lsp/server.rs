//! The life of the server: its loop, and who handles which message.

use std::collections::VecDeque;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::{Arc, mpsc};

use gen_lsp_types::{
    CodeActionParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, ExecuteCommandParams,
    Uri,
};
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response, ResponseError};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::analysis::Outcome;
use super::client::Client;
use super::diagnostics::{APPLY_FIX, Analyses, RunId};
use super::text::Text;
use super::transport::{self, Malformed, error};
use super::workspace::Workspace;
use super::{complete, formatting, hover, navigate, rename, uri};

type Answer = Result<Value, ResponseError>;

enum Event {
    Received(Result<Message, Malformed>),
    Analysed(RunId, io::Result<Outcome>),
    Disconnected,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Uninitialized,
    Running,
    ShutDown,
}

/// A request for code actions that waits for an analysis, and the text that it is about.
struct Waiting {
    id: RequestId,
    params: CodeActionParams,
    text: Option<Rc<Text>>,
}

struct Server {
    phase: Phase,
    client: Client,
    workspace: Workspace,
    analyses: Analyses,
    waiting: Vec<Waiting>,
    /// Whether the disk is to be searched for grammars before the next answer.
    must_search: bool,
    requests_sent: i32,
}

/// Serves until the client leaves, and says whether it asked for a shutdown first.
pub fn serve() -> bool {
    let (sender, events) = mpsc::channel::<Event>();
    let reporter: mpsc::Sender<Event> = sender.clone();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(message) = transport::read(&mut input) {
            _ = sender.send(Event::Received(message));
        }
        _ = sender.send(Event::Disconnected);
    });
    let report = move |id, outcome| drop(reporter.send(Event::Analysed(id, outcome)));
    let mut server: Server = Server {
        phase: Phase::Uninitialized,
        client: Client::default(),
        workspace: Workspace::default(),
        analyses: Analyses::new(Arc::new(report)),
        waiting: Vec::new(),
        must_search: false,
        requests_sent: 0,
    };
    let mut queue: VecDeque<Event> = VecDeque::new();
    while let Some(event) = queue.pop_front().or_else(|| events.recv().ok()) {
        queue.extend(events.try_iter());
        match event {
            Event::Disconnected => break,
            Event::Analysed(id, outcome) => server.analyses.finish(id, outcome, server.client),
            Event::Received(Ok(Message::Notification(it))) if it.method == "exit" => break,
            Event::Received(Ok(Message::Notification(it))) => _ = shielded(|| server.notice(it)),
            Event::Received(Ok(Message::Request(it))) => server.request(it, &queue),
            Event::Received(Ok(Message::Response(_))) => {}
            Event::Received(Err(malformed)) => transport::refuse(malformed),
        }
        // A text that has changed again already is not worth an analysis.
        let is_outdated: bool = notifications(&queue, "textDocument/didChange")
            .next()
            .is_some();
        if server.phase == Phase::Running && !is_outdated {
            _ = shielded(|| {
                server.catch_up();
                Ok(())
            });
        }
    }
    server.phase == Phase::ShutDown
}

/// The parameters of the notifications of one kind that have yet to be handled.
fn notifications<'a>(
    queue: &'a VecDeque<Event>,
    method: &'a str,
) -> impl Iterator<Item = &'a Value> {
    queue.iter().filter_map(move |event| match event {
        Event::Received(Ok(Message::Notification(it))) if it.method == method => Some(&it.params),
        _ => None,
    })
}

/// Makes an error of a panic.
fn shielded<T>(work: impl FnOnce() -> Result<T, ResponseError>) -> Result<T, ResponseError> {
    let failure = |_| {
        Err(error(
            ErrorCode::InternalError,
            "lrgen failed; its log says how",
        ))
    };
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(failure)
}

fn parse<T: DeserializeOwned>(params: Value) -> Result<T, ResponseError> {
    serde_json::from_value(params).map_err(|it| error(ErrorCode::InvalidParams, it.to_string()))
}

fn respond(id: RequestId, response_result: Answer) {
    transport::send(Response {
        id,
        response_result,
    });
}

fn cancels(params: &Value, id: &RequestId) -> bool {
    RequestId::deserialize(&params["id"]).is_ok_and(|it| it == *id)
}

fn cancelled() -> ResponseError {
    error(ErrorCode::RequestCanceled, "the request was cancelled")
}

/// The paths of a list of workspace folders.
fn folders(list: &Value) -> Vec<PathBuf> {
    let uris = list.as_array().into_iter().flatten();
    let uris = uris.filter_map(|it| it["uri"].as_str());
    uris.map(|it| uri::to_path(&it.into())).collect()
}

impl Server {
    fn request(&mut self, request: Request, queue: &VecDeque<Event>) {
        let Request { id, method, params } = request;
        let invalid = |message: &str| Err(error(ErrorCode::InvalidRequest, message));
        let answer: Answer = match (self.phase, method.as_str()) {
            (Phase::Uninitialized, "initialize") => Ok(self.initialize(&params)),
            (Phase::Uninitialized, _) => Err(error(
                ErrorCode::ServerNotInitialized,
                "`initialize` comes first",
            )),
            (Phase::ShutDown, _) => invalid("the server has shut down"),
            (_, "initialize") => invalid("the server is initialized already"),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                self.analyses.stop();
                self.waiting
                    .drain(..)
                    .for_each(|it| respond(it.id, Err(cancelled())));
                Ok(Value::Null)
            }
            _ if notifications(queue, "$/cancelRequest").any(|it| cancels(it, &id)) => {
                Err(cancelled())
            }
            (_, "textDocument/codeAction") => match parse::<CodeActionParams>(params) {
                Ok(params) => {
                    let text: Option<Rc<Text>> = self.text(&params.text_document.uri);
                    return self.waiting.push(Waiting { id, params, text });
                }
                Err(error) => Err(error),
            },
            _ => shielded(|| self.answer(&method, params)),
        };
        respond(id, answer);
    }

    fn initialize(&mut self, params: &Value) -> Value {
        self.phase = Phase::Running;
        self.client = Client::new(&params["capabilities"]);
        self.workspace.documents.encoding = self.client.encoding;
        self.workspace.folders = folders(&params["workspaceFolders"]);
        if self.workspace.folders.is_empty() {
            self.workspace.folders = folders(&json!([{"uri": params["rootUri"]}]));
        }
        let either =
            |is_supported: bool, options: Value| if is_supported { options } else { json!(true) };
        json!({
            "serverInfo": {"name": "lrgen", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": self.client.encoding,
                "textDocumentSync": {"openClose": true, "change": 2, "save": true},
                "definitionProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "documentFormattingProvider": true,
                "completionProvider": {"triggerCharacters": ["%", "$", "@", "&"]},
                "renameProvider": either(self.client.prepare_rename, json!({"prepareProvider": true})),
                "codeActionProvider": either(self.client.action_literals, json!({"codeActionKinds": ["quickfix"]})),
                "executeCommandProvider": {"commands": Vec::from_iter((!self.client.action_literals).then_some(APPLY_FIX))},
                "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
            },
        })
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        self.refresh();
        let (workspace, client) = (&self.workspace, self.client);
        let refusal = |message: String| error(ErrorCode::RequestFailed, message);
        Ok(match method {
            "textDocument/definition" => json!(navigate::definition(workspace, &parse(params)?)),
            "textDocument/references" => json!(navigate::references(workspace, &parse(params)?)),
            "textDocument/documentHighlight" => {
                json!(navigate::highlights(workspace, &parse(params)?))
            }
            "textDocument/documentSymbol" => navigate::symbols(workspace, &parse(params)?, client),
            "textDocument/prepareRename" => {
                json!(rename::prepare(workspace, &parse(params)?).map_err(refusal)?)
            }
            "textDocument/rename" => {
                json!(rename::rename(workspace, &parse(params)?, client).map_err(refusal)?)
            }
            "textDocument/hover" => json!(hover::hover(
                workspace,
                &self.analyses,
                &parse(params)?,
                client
            )),
            "textDocument/completion" => json!(complete::complete(workspace, &parse(params)?)),
            "textDocument/formatting" => {
                json!(formatting::edits(&workspace.documents, &parse(params)?))
            }
            "workspace/executeCommand" => self.execute(parse(params)?)?,
            _ => {
                return Err(error(
                    ErrorCode::MethodNotFound,
                    format!("unknown method `{method}`"),
                ));
            }
        })
    }

    fn execute(&mut self, params: ExecuteCommandParams) -> Answer {
        match (params.command.as_str(), params.arguments.as_deref()) {
            (APPLY_FIX, Some([edit])) if self.client.apply_edit => {
                self.ask("workspace/applyEdit", json!({"edit": edit}));
                Ok(Value::Null)
            }
            _ => Err(error(ErrorCode::InvalidParams, "unknown command")),
        }
    }

    fn ask(&mut self, method: &str, params: Value) {
        self.requests_sent += 1;
        transport::send(Request::new(
            self.requests_sent.into(),
            method.into(),
            params,
        ));
    }

    /// A notification gets no answer, so one that is faulty is dropped.
    fn notice(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Result<(), ResponseError> {
        let Workspace {
            documents,
            folders: known,
            ..
        } = &mut self.workspace;
        match method.as_str() {
            _ if self.phase != Phase::Running => {}
            "initialized" if self.client.watches_files => {
                let registration: Value = json!({
                    "id": "grammars",
                    "method": "workspace/didChangeWatchedFiles",
                    "registerOptions": {"watchers": [{"globPattern": "**/*.g"}]},
                });
                self.ask(
                    "client/registerCapability",
                    json!({"registrations": [registration]}),
                );
            }
            "textDocument/didOpen" => {
                documents.add(parse::<DidOpenTextDocumentParams>(params)?.text_document);
                self.must_search = true;
            }
            "textDocument/didChange" => documents.change(parse(params)?),
            "textDocument/didClose" => {
                documents.close(
                    &parse::<DidCloseTextDocumentParams>(params)?
                        .text_document
                        .uri,
                );
                self.must_search = true;
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => self.must_search = true,
            "workspace/didChangeWorkspaceFolders" => {
                let removed: Vec<PathBuf> = folders(&params["event"]["removed"]);
                known.retain(|it| !removed.contains(it));
                known.extend(folders(&params["event"]["added"]));
                self.must_search = true;
            }
            "$/cancelRequest" => {
                let found = self.waiting.extract_if(.., |it| cancels(&params, &it.id));
                found.for_each(|it| respond(it.id, Err(cancelled())));
            }
            _ => {}
        }
        Ok(())
    }

    fn text(&self, uri: &Uri) -> Option<Rc<Text>> {
        Some(self.workspace.documents.get(uri)?.text.clone())
    }

    fn refresh(&mut self) {
        if std::mem::take(&mut self.must_search) {
            self.workspace.search();
        }
        self.workspace.refresh();
    }

    /// Starts the analyses that are needed, and sends all that has become known.
    fn catch_up(&mut self) {
        self.refresh();
        self.analyses.update(&self.workspace, self.client);
        self.analyses
            .publish(&self.workspace.documents, self.client);
        for waiting in std::mem::take(&mut self.waiting) {
            let now: Option<Rc<Text>> = self.text(&waiting.params.text_document.uri);
            if now.as_ref().map(Rc::as_ptr) != waiting.text.as_ref().map(Rc::as_ptr) {
                let changed = error(ErrorCode::ContentModified, "the text has changed");
                respond(waiting.id, Err(changed));
                continue;
            }
            match (self.analyses).code_actions(
                &waiting.params,
                &self.workspace.documents,
                self.client,
            ) {
                Some(actions) => respond(waiting.id, Ok(actions.into())),
                None => self.waiting.push(waiting),
            }
        }
    }
}
