//! `lrgen cargo`: runs Cargo, and shows what rustc says of a grammar's Rust in the grammar.

mod call;
mod grammars;
mod remap;
mod render;

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, ExitStatus, Stdio};

use serde_json::Value;

use crate::failure::Failure;
use crate::output::{self, Output};
use call::Call;
use grammars::Grammars;

/// The Cargo that started this program, or else the one on the path.
fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

pub fn run(arguments: &[OsString], out: &mut Output) -> Result<(), Failure> {
    let call: Option<Call> = Call::new(arguments);
    // Only rustup's proxy knows `+toolchain`.
    let names_toolchain: bool = arguments
        .first()
        .is_some_and(|it| it.as_encoded_bytes().starts_with(b"+"));
    let mut command: Command = if names_toolchain {
        Command::new("cargo")
    } else {
        cargo()
    };
    match &call {
        Some(call) => command.args(&call.arguments).stdout(Stdio::piped()),
        None => command.args(arguments),
    };
    let cannot_run = |error: io::Error| Failure::wrong_call(format!("cannot run Cargo: {error}"));
    let mut child: Child = command.spawn().map_err(cannot_run)?;
    let written: io::Result<()> = match call.zip(child.stdout.take()) {
        Some((call, messages)) => relay(&call, BufReader::new(messages), out),
        None => Ok(()),
    };
    let status: ExitStatus = child.wait().map_err(cannot_run)?;
    output::unless_closed(written)?;
    match status.code() {
        Some(0) => Ok(()),
        code => Err(Failure::Status(
            code.and_then(|it| u8::try_from(it).ok()).unwrap_or(1),
        )),
    }
}

/// Shows Cargo's messages as the user asked for them, and then whatever the program prints.
fn relay(call: &Call, mut messages: impl BufRead, out: &mut Output) -> io::Result<()> {
    let mut grammars: Grammars = Grammars::default();
    let mut line: Vec<u8> = Vec::new();
    let mut shown: HashSet<String> = HashSet::new();
    let mut is_building: bool = true;
    while is_building && messages.read_until(b'\n', &mut line)? > 0 {
        let mut message: Value = serde_json::from_slice(&line).unwrap_or_default();
        is_building = message["reason"] != "build-finished";
        let is_changed: bool =
            message["reason"] == "compiler-message" && rewrite(call, &mut grammars, &mut message);
        if is_changed && !shown.insert(message.to_string()) {
            // A `%param` is copied into each file that needs it, and rustc reports a slip in each copy.
        } else if call.wants_json && is_changed {
            writeln!(out, "{message}")?;
        } else if call.wants_json || !message["reason"].is_string() {
            out.write_all(&line)?;
        } else if let Some(rendered) = message["message"]["rendered"].as_str() {
            // If that fails there is nowhere left to say so.
            drop(io::stderr().write_all(rendered.as_bytes()));
        }
        out.flush()?;
        line.clear();
    }
    // A prompt has no line break, so the program's output goes on as it comes.
    while let bytes @ [_, ..] = messages.fill_buf()? {
        let length: usize = bytes.len();
        out.write_all(bytes)?;
        out.flush()?;
        messages.consume(length);
    }
    Ok(())
}

/// Moves a diagnostic from a generated file to its grammar, and says whether there was any such.
fn rewrite(call: &Call, grammars: &mut Grammars, message: &mut Value) -> bool {
    let manifest: String = message["manifest_path"]
        .as_str()
        .unwrap_or_default()
        .to_owned();
    let diagnostic: &mut Value = &mut message["message"];
    let is_changed: bool =
        remap::diagnostic(diagnostic, &mut |file| grammars.of(manifest.as_ref(), file));
    if is_changed {
        diagnostic["rendered"] = render::diagnostic(diagnostic, call).into();
    }
    is_changed
}
