//! The language server while a grammar is edited, against `lrgen check` on the same text.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::imported::Imported;
use super::typed;
use crate::harness::{BENCH, Harness, corpus};
use crate::report::{Comparison, Figure, Role, Unit};

/// What an edit makes of the grammar's first line, which is added for the purpose.
const FIRST_LINES: [(&str, &str); 2] =
    [("", "// An edit."), (" with a mistake", "%start nonesuch")];
/// The edits before memory is first read.
const WARM_UP: usize = 50;

pub fn measure(harness: &Harness) -> Result<Vec<Comparison>> {
    if harness.check {
        // An unoptimised analysis of the larger grammars takes seconds.
        on(
            harness,
            "json.g",
            &Path::new(BENCH).join("../example-json/src/json.g"),
        )?;
        println!("editor: agreed by the server; lrgen check");
        return Ok(Vec::new());
    }
    let python: PathBuf = Path::new(BENCH).join("../example-python/src/python.g");
    let mut comparisons: Vec<Comparison> = on(harness, "python.g", &python)?;
    match corpus()? {
        None => println!("editor: postgres.y is skipped, since LRGEN_CORPUS is not set"),
        Some(grammars) => {
            let plain: Imported = Imported::new(harness, &grammars, "postgres")?;
            let typed: Imported = typed::with_actions(harness, &plain)?;
            comparisons.extend(on(harness, "typed postgres.y", &typed.imported)?);
        }
    }

    Ok(comparisons)
}

fn on(harness: &Harness, name: &str, grammar: &Path) -> Result<Vec<Comparison>> {
    let (lrgen, text) = (harness.lrgen()?, fs::read_to_string(grammar)?);
    let mut server: Server = Server::start(&lrgen, &format!("\n{text}"))?;
    let rounds: u32 = if harness.check { 1 } else { harness.rounds(20) };
    let mut comparisons: Vec<Comparison> = Vec::new();
    for (remark, line) in FIRST_LINES {
        let saved: PathBuf = harness.write("editor/edited.g", &format!("{line}\n{text}"))?;
        let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..rounds {
            let started: Instant = Instant::now();
            let checked = Command::new(&lrgen).arg("check").arg(&saved).output()?;
            theirs = theirs.min(started.elapsed().as_secs_f64());
            let started: Instant = Instant::now();
            server.edit(line)?;
            let published: Vec<String> = server.diagnostics()?;
            ours = ours.min(started.elapsed().as_secs_f64());
            let printed = String::from_utf8_lossy(&checked.stderr);
            let headlines = printed
                .lines()
                .filter_map(|it| it.strip_prefix("error: ").or(it.strip_prefix("warning: ")));
            ensure!(
                headlines.eq(&published),
                "the server gives {published:?}, and `check`\n{printed}"
            );
        }
        let title: String =
            format!("From a change to the diagnostics of {name}{remark}: elapsed time");
        comparisons.push(Comparison::duel(
            title,
            Unit::Seconds,
            ours,
            ("lrgen check", theirs),
        ));
    }
    comparisons.push(navigation(&mut server, name, rounds)?);
    comparisons.push(memory(
        &mut server,
        name,
        if harness.check { 2 } else { 1000 },
        harness.check,
    )?);
    Ok(comparisons)
}

/// Asks for a definition right after each change, so that the request finds nothing prepared.
fn navigation(server: &mut Server, name: &str, rounds: u32) -> Result<Comparison> {
    let (mut answers, mut analyses): (Vec<f64>, Vec<f64>) = Default::default();
    for _ in 0..rounds {
        let started: Instant = Instant::now();
        server.edit(FIRST_LINES[0].1)?;
        server.find_definition()?;
        answers.push(started.elapsed().as_secs_f64());
        server.diagnostics()?;
        analyses.push(started.elapsed().as_secs_f64());
    }
    let median = |mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    };
    Ok(Comparison {
        title: format!("From a change to a definition in {name}: median elapsed time"),
        unit: Unit::Seconds,
        figures: vec![
            Figure::new("the definition", Role::Lrgen, median(answers)),
            Figure::new("the diagnostics", Role::Reference, median(analyses)),
        ],
    })
}

/// Most edits overtake the analysis of the one before, as in typing.
fn memory(server: &mut Server, name: &str, edits: usize, is_check: bool) -> Result<Comparison> {
    let mut after = |edits: usize| -> Result<f64> {
        for count in (0..edits).rev() {
            server.edit(FIRST_LINES[count % 2].1)?;
            server.find_definition()?;
            server.ask("textDocument/hover", server.cursor.clone())?;
            if count % 25 == 0 {
                server.diagnostics()?;
            }
        }
        server.resident_bytes()
    };
    let (early, late) = (after(if is_check { 1 } else { WARM_UP })?, after(edits)?);
    Ok(Comparison {
        title: format!("The server's memory on {name}"),
        unit: Unit::Bytes,
        figures: vec![
            Figure::new(format!("after {WARM_UP} edits"), Role::Lrgen, early),
            Figure::new(format!("after {edits} more"), Role::Reference, late),
        ],
    })
}

const URI: &str = "untitled:edited.g";

/// `lrgen lsp` with one open grammar. It ends when its input is closed.
struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
    version: u32,
    /// The name of the last rule.
    cursor: Value,
    /// The latest diagnostics.
    published: Value,
}

impl Server {
    fn start(lrgen: &Path, text: &str) -> Result<Self> {
        let mut command: Command = Command::new(lrgen);
        command
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut process: Child = command.spawn()?;
        let mut server: Self = Self {
            output: BufReader::new(process.stdout.take().context("it is piped")?),
            process,
            version: 0,
            cursor: Value::Null,
            published: Value::Null,
        };
        let supported: Value =
            json!({"textDocument": {"publishDiagnostics": {"versionSupport": true}}});
        server.ask("initialize", json!({"capabilities": supported}))?;
        server.send(json!({"method": "initialized", "params": {}}))?;
        let item: Value = json!({"uri": URI, "languageId": "lrgen", "version": 0, "text": text});
        server.send(json!({"method": "textDocument/didOpen", "params": {"textDocument": item}}))?;
        server.diagnostics()?;
        let symbols: Value = server.ask(
            "textDocument/documentSymbol",
            json!({"textDocument": {"uri": URI}}),
        )?;
        let last: &Value = symbols
            .as_array()
            .and_then(|it| it.last())
            .context("the grammar has no symbols")?;
        server.cursor =
            json!({"textDocument": {"uri": URI}, "position": last["location"]["range"]["start"]});
        Ok(server)
    }

    fn send(&mut self, mut message: Value) -> Result<()> {
        message["jsonrpc"] = "2.0".into();
        let body: String = message.to_string();
        let frame: String = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        Ok(self
            .process
            .stdin
            .as_mut()
            .context("it is piped")?
            .write_all(frame.as_bytes())?)
    }

    fn receive(&mut self) -> Result<Value> {
        let mut header: String = String::new();
        self.output.read_line(&mut header)?;
        let length: &str = header
            .strip_prefix("Content-Length: ")
            .context("the server has ended")?;
        // The empty line before the body is white space to JSON.
        let mut body: Vec<u8> = vec![0; length.trim().parse::<usize>()? + 2];
        self.output.read_exact(&mut body)?;
        let message: Value = serde_json::from_slice(&body)?;
        if message["method"] == "textDocument/publishDiagnostics" {
            self.published = message["params"].clone();
        }
        Ok(message)
    }

    fn ask(&mut self, method: &str, params: Value) -> Result<Value> {
        self.send(json!({"id": 1, "method": method, "params": params}))?;
        loop {
            let mut message: Value = self.receive()?;
            if message["id"] == 1 {
                ensure!(!message["result"].is_null(), "{method} gives {message}");
                return Ok(message["result"].take());
            }
        }
    }

    fn find_definition(&mut self) -> Result<()> {
        let found: Value = self.ask("textDocument/definition", self.cursor.clone())?;
        ensure!(found[0]["uri"] == URI, "no definition is found");
        Ok(())
    }

    /// Replaces the first line.
    fn edit(&mut self, line: &str) -> Result<()> {
        self.version += 1;
        let range: Value =
            json!({"start": {"line": 0, "character": 0}, "end": {"line": 1, "character": 0}});
        let params: Value = json!({
            "textDocument": {"uri": URI, "version": self.version},
            "contentChanges": [{"range": range, "text": format!("{line}\n")}],
        });
        self.send(json!({"method": "textDocument/didChange", "params": params}))
    }

    /// Waits for those of the present text, and gives their first lines.
    fn diagnostics(&mut self) -> Result<Vec<String>> {
        while self.published["version"] != self.version {
            self.receive()?;
        }
        let all = self.published["diagnostics"]
            .as_array()
            .into_iter()
            .flatten();
        Ok(all
            .filter_map(|it| Some(it["message"].as_str()?.lines().next()?.into()))
            .collect())
    }

    fn resident_bytes(&self) -> Result<f64> {
        let status: String = fs::read_to_string(format!("/proc/{}/status", self.process.id()))?;
        let line: &str = status
            .lines()
            .find_map(|it| it.strip_prefix("VmRSS:"))
            .context("no VmRSS")?;
        Ok(line.trim_end_matches("kB").trim().parse::<f64>()? * 1024.0)
    }
}
