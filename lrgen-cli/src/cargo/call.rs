//! The user's call of Cargo, changed so that Cargo reports in JSON.

use std::ffi::OsString;
use std::{env, io};

use anstream::{AutoStream, ColorChoice};

/// The subcommands that compile, and so take `--message-format`.
const COMPILING: [&str; 15] = [
    "b", "bench", "build", "c", "check", "clippy", "d", "doc", "fix", "r", "run", "rustc",
    "rustdoc", "t", "test",
];

/// Cargo's options that can stand before the subcommand and take a value.
const WITH_VALUE: [&str; 5] = ["--color", "--config", "--explain", "-C", "-Z"];

pub struct Call {
    pub arguments: Vec<OsString>,
    pub wants_json: bool,
    pub is_short: bool,
    pub is_coloured: bool,
}

impl Call {
    /// `None` if the subcommand compiles nothing.
    pub fn new(given: &[OsString]) -> Option<Self> {
        let (mut arguments, mut formats) = (Vec::new(), String::new());
        let mut colour: String = env::var("CARGO_TERM_COLOR").unwrap_or_default();
        let mut after_subcommand: Option<usize> = None;
        let mut rest = given.iter();
        while let Some(argument) = rest.next() {
            let text: &str = argument.to_str().unwrap_or_default();
            let (name, attached) = text
                .split_once('=')
                .map_or((text, None), |it| (it.0, Some(it.1)));
            let takes_next: bool =
                attached.is_none() && (name == "--message-format" || WITH_VALUE.contains(&name));
            let next: Option<&OsString> = if takes_next { rest.next() } else { None };
            let value: &str = attached
                .or(next.and_then(|it| it.to_str()))
                .unwrap_or_default();
            match name {
                "--message-format" => {
                    formats += &format!("{}{value}", if formats.is_empty() { "" } else { "," });
                    continue;
                }
                "--color" => colour = value.into(),
                _ => {}
            }
            arguments.extend([argument].into_iter().chain(next).cloned());
            if text == "--" {
                arguments.extend(rest.by_ref().cloned());
            } else if after_subcommand.is_none() && !text.starts_with(['-', '+']) {
                COMPILING.contains(&text).then_some(())?;
                after_subcommand = Some(arguments.len());
            }
        }
        let wants_json: bool = formats.contains("json");
        let is_short: bool = formats.contains("short");
        if formats.contains("render-diagnostics")
            || !(wants_json || ["", "human", "short"].contains(&&*formats))
        {
            return None;
        }
        let is_coloured: bool = match colour.as_str() {
            _ if wants_json => formats.contains("ansi"),
            "always" | "never" => colour == "always",
            _ => AutoStream::choice(&io::stderr()) != ColorChoice::Never,
        };
        if !wants_json {
            formats = "json".into();
            formats += if is_short {
                ",json-diagnostic-short"
            } else {
                ""
            };
            formats += if is_coloured {
                ",json-diagnostic-rendered-ansi"
            } else {
                ""
            };
        }
        arguments.insert(
            after_subcommand?,
            format!("--message-format={formats}").into(),
        );
        Some(Self {
            arguments,
            wants_json,
            is_short,
            is_coloured,
        })
    }
}
