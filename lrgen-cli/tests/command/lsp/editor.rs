//! A client that shares no code with the server. It counts in UTF-16, and applies edits by itself.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::Folder;

pub struct Editor {
    pub folder: Folder,
    pub server: Child,
    /// The result of `initialize`.
    pub offer: Value,
    /// What has arrived, and has not been waited for.
    pub inbox: Vec<Value>,
    incoming: Receiver<Value>,
    open: HashMap<String, (i64, String)>,
    counter: i64,
}

pub fn capable() -> Value {
    json!({
        "workspace": {"workspaceEdit": {"documentChanges": true}},
        "textDocument": {
            "publishDiagnostics": {"relatedInformation": true, "versionSupport": true},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "rename": {"prepareSupport": true},
            "codeAction": {"isPreferredSupport": true, "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
        },
    })
}

impl Editor {
    pub fn uninitialized(folder: Folder) -> Self {
        let mut command = folder.command("lsp");
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, incoming) = channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let length: usize = header["Content-Length: ".len()..].trim().parse().unwrap();
                let mut body = vec![0; length + 2];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        Self {
            folder,
            server,
            offer: Value::Null,
            inbox: Vec::new(),
            incoming,
            open: HashMap::new(),
            counter: 0,
        }
    }

    pub fn with_capabilities(folder: Folder, capabilities: Value) -> Self {
        let mut editor = Self::uninitialized(folder);
        let params = json!({"rootUri": editor.uri(""), "capabilities": capabilities});
        editor.offer = editor.ask("initialize", params);
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn new(folder: Folder) -> Self {
        Self::with_capabilities(folder, capable())
    }

    /// With one open file, `a.g`, that has never been saved.
    pub fn on(text: &str) -> Self {
        let mut editor = Self::new(Folder::with("empty", ""));
        editor.set("a.g", text);
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.path().join(name);
        let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/._-".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        format!(
            "file://{}",
            path.to_str()
                .unwrap()
                .bytes()
                .map(escape)
                .collect::<String>()
        )
    }

    pub fn name(&self, uri: &Value) -> String {
        let uri = uri.as_str().unwrap().strip_prefix(&self.uri("")).unwrap();
        percent_encoding::percent_decode_str(uri)
            .decode_utf8()
            .unwrap()
            .into()
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes.as_ref())
            .unwrap();
    }

    pub fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"jsonrpc": "2.0", "method": method, "params": params}));
    }

    pub fn begin(&mut self, method: &str, params: Value) -> i64 {
        self.counter += 1;
        self.send(
            json!({"jsonrpc": "2.0", "id": self.counter, "method": method, "params": params}),
        );
        self.counter
    }

    #[track_caller]
    pub fn wait(&mut self, is_it: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.inbox.iter().position(&is_it) {
                return self.inbox.remove(index);
            }
            match self.incoming.recv_timeout(Duration::from_secs(60)) {
                Ok(message) => self.inbox.push(message),
                Err(error) => panic!("{error}, with {:#?}", self.inbox),
            }
        }
    }

    #[track_caller]
    pub fn response(&mut self, id: i64) -> Value {
        self.wait(|it| it["id"] == id && it.get("method").is_none())
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let id = self.begin(method, params);
        let response = self.response(id);
        response
            .get("result")
            .unwrap_or_else(|| panic!("{method}: {response}"))
            .clone()
    }

    #[track_caller]
    pub fn refusal(&mut self, method: &str, params: Value) -> Value {
        let id = self.begin(method, params);
        let response = self.response(id);
        response
            .get("error")
            .unwrap_or_else(|| panic!("{method}: {response}"))
            .clone()
    }

    /// Opens a file with this text, or changes the whole of it.
    pub fn set(&mut self, name: &str, text: &str) {
        if self.open.contains_key(name) {
            return self.change(name, json!([{"text": text}]), text);
        }
        self.open.insert(name.into(), (1, text.into()));
        let item =
            json!({"uri": self.uri(name), "languageId": "lrgen", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
    }

    /// Sends changes that lead to `text`.
    pub fn change(&mut self, name: &str, changes: Value, text: &str) {
        let version = self.open[name].0 + 1;
        self.open.insert(name.into(), (version, text.into()));
        let document = json!({"uri": self.uri(name), "version": version});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        );
    }

    pub fn show(&mut self, name: &str) {
        self.set(name, &self.folder.read(name));
    }

    pub fn close(&mut self, name: &str) {
        self.open.remove(name);
        self.notify("textDocument/didClose", self.document(name));
    }

    pub fn text(&self, name: &str) -> String {
        self.open
            .get(name)
            .map_or_else(|| self.folder.read(name), |it| it.1.clone())
    }

    pub fn document(&self, name: &str) -> Value {
        json!({"textDocument": {"uri": self.uri(name)}})
    }

    /// The first place that has this text, in which `‸` marks the cursor.
    #[track_caller]
    pub fn at(&self, name: &str, marked: &str) -> Value {
        let text = self.text(name);
        let start = text.find(&marked.replace('‸', "")).expect(marked);
        let mut params = self.document(name);
        params["position"] = position(&text, start + marked.find('‸').unwrap_or(0));
        params
    }

    /// The next diagnostics of a file's present version.
    #[track_caller]
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let (uri, version) = (self.uri(name), json!(self.open.get(name).map(|it| it.0)));
        let message =
            self.wait(|it| it["params"]["uri"] == uri && it["params"]["version"] == version);
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Their first lines.
    #[track_caller]
    pub fn headlines(&mut self, name: &str) -> Vec<String> {
        self.diagnostics(name).iter().map(headline).collect()
    }

    pub fn actions_at(&self, name: &str, range: &Value) -> Value {
        json!({"textDocument": {"uri": self.uri(name)}, "range": range, "context": {"diagnostics": []}})
    }

    /// The quick fixes of one diagnostic.
    pub fn fixes(&mut self, name: &str, diagnostic: &Value) -> Vec<Value> {
        let actions = self.ask(
            "textDocument/codeAction",
            self.actions_at(name, &diagnostic["range"]),
        );
        let actions = actions.as_array().unwrap().iter();
        actions
            .filter(|it| it["diagnostics"][0] == *diagnostic)
            .cloned()
            .collect()
    }

    /// Applies a workspace edit, and opens the files that it changes.
    pub fn apply(&mut self, edit: &Value) {
        for change in edit["documentChanges"].as_array().unwrap() {
            let name = self.name(&change["textDocument"]["uri"]);
            assert_eq!(
                change["textDocument"]["version"],
                json!(self.open.get(&name).map(|it| it.0))
            );
            self.set(&name, &edited(&self.text(&name), &change["edits"]));
        }
    }

    pub fn slice(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        text[offset(&text, &range["start"])..offset(&text, &range["end"])].into()
    }

    /// Each location as `file:line:text`.
    pub fn spell(&self, locations: &Value) -> Vec<String> {
        let spell = |it: &Value| {
            let name = self.name(&it["uri"]);
            let line = it["range"]["start"]["line"].as_u64().unwrap() + 1;
            format!("{name}:{line}:{}", self.slice(&name, &it["range"]))
        };
        locations.as_array().unwrap().iter().map(spell).collect()
    }
}

/// The server and its analyses must have had nothing to say, such as that they panicked.
impl Drop for Editor {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        self.server.wait().unwrap();
        let mut log = String::new();
        self.server
            .stderr
            .take()
            .unwrap()
            .read_to_string(&mut log)
            .unwrap();
        match std::thread::panicking() {
            true => eprintln!("{log}"),
            false => assert_eq!(log, ""),
        }
    }
}

pub fn headline(diagnostic: &Value) -> String {
    diagnostic["message"]
        .as_str()
        .unwrap()
        .lines()
        .next()
        .unwrap()
        .into()
}

pub fn position(text: &str, offset: usize) -> Value {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let last = before.rsplit('\n').next().unwrap();
    json!({"line": before.matches('\n').count(), "character": last.encode_utf16().count()})
}

/// The position must be exactly one of the text's.
#[track_caller]
pub fn offset(text: &str, wanted: &Value) -> usize {
    let wanted = (
        wanted["line"].as_u64().unwrap(),
        wanted["character"].as_u64().unwrap(),
    );
    let mut here = (0, 0);
    for (offset, character) in text.char_indices().chain([(text.len(), ' ')]) {
        if here == wanted {
            return offset;
        }
        here = match character {
            '\r' if text[offset..].starts_with("\r\n") => (u64::MAX, here.0),
            '\n' if here.0 == u64::MAX => (here.1 + 1, 0),
            '\n' | '\r' => (here.0 + 1, 0),
            _ => (here.0, here.1 + character.len_utf16() as u64),
        };
    }
    panic!("{wanted:?} is not in {text:?}")
}

pub fn edited(text: &str, edits: &Value) -> String {
    let edit = |it: &Value| {
        let range = offset(text, &it["range"]["start"])..offset(text, &it["range"]["end"]);
        (range, it["newText"].as_str().unwrap().to_owned())
    };
    let mut edits: Vec<_> = edits.as_array().unwrap().iter().map(edit).collect();
    edits.sort_by_key(|it| it.0.start);
    assert!(edits.is_sorted_by(|one, next| one.0.end <= next.0.start));
    let mut text = text.to_owned();
    edits
        .into_iter()
        .rev()
        .for_each(|(range, new)| text.replace_range(range, &new));
    text
}
