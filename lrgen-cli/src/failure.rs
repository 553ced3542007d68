//! How a command can fail, and the exit status of each way.

use std::io::{self, Write};
use std::process::ExitCode;

use lrgen_core::diagnostic::{Diagnostic, Source, Span};
use serde_json::{Value, json};

use crate::arguments::Command;
use crate::output::{self, Output};

pub enum Failure {
    /// The grammar is faulty, and nothing has been said yet.
    Faulty(Vec<Diagnostic>, Source),
    /// The grammar or the input is faulty, and the command has said so.
    Reported,
    /// A wrong call, or a file that cannot be read or written.
    WrongCall(Box<Diagnostic>),
    /// Another program failed with this exit status, and has said why.
    Status(u8),
    /// Standard output failed.
    Output(io::Error),
}

impl Failure {
    pub fn wrong_call(message: impl Into<String>) -> Self {
        Self::WrongCall(Box::new(Diagnostic::error(message)))
    }

    /// The end of a command whose status holds even if nobody reads its output.
    pub fn verdict(is_sound: bool, written: io::Result<()>) -> Result<(), Self> {
        output::unless_closed(written)?;
        is_sound.then_some(()).ok_or(Self::Reported)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Says what is left to say, and gives the exit status.
pub fn conclude(outcome: Result<(), Failure>, command: &Command, mut out: Output) -> ExitCode {
    let (status, written) = match outcome {
        Ok(()) => (0, Ok(())),
        Err(Failure::Output(error)) => (0, Err(error)),
        Err(Failure::Status(status)) => (status, Ok(())),
        Err(Failure::Reported) => (1, Ok(())),
        Err(Failure::WrongCall(diagnostic)) => (refuse(&diagnostic), Ok(())),
        Err(Failure::Faulty(diagnostics, source)) if command.is_json() => {
            let value = fault_json(command, &diagnostics, &source);
            (1, writeln!(out, "{value}"))
        }
        Err(Failure::Faulty(diagnostics, source)) => {
            let written = out.flush();
            output::tell_diagnostics(&diagnostics, &source);
            (1, written)
        }
    };
    ExitCode::from(
        match output::unless_closed(written.and_then(|()| out.flush())) {
            Ok(()) => status,
            Err(error) => refuse(&Diagnostic::error(format!(
                "cannot write the output: {error}"
            ))),
        },
    )
}

fn refuse(diagnostic: &Diagnostic) -> u8 {
    output::tell(diagnostic.render(&Source::new("", ""), true));
    2
}

/// The worst outcome so far, for a command that goes on to its next file after a failure.
#[derive(Default)]
pub struct Worst(u8);

impl Worst {
    /// Says what there is to say of one file.
    pub fn note(&mut self, outcome: Result<(), Failure>, out: &mut Output) -> io::Result<()> {
        output::unless_closed(out.flush())?;
        let status: u8 = match outcome {
            Ok(()) => 0,
            Err(Failure::Output(error)) => return output::unless_closed(Err(error)),
            Err(Failure::Status(status)) => status,
            Err(Failure::Reported) => 1,
            Err(Failure::WrongCall(diagnostic)) => refuse(&diagnostic),
            Err(Failure::Faulty(diagnostics, source)) => {
                output::tell_diagnostics(&diagnostics, &source);
                1
            }
        };
        self.0 = self.0.max(status);
        Ok(())
    }

    pub fn outcome(self) -> Result<(), Failure> {
        match self.0 {
            0 => Ok(()),
            status => Err(Failure::Status(status)),
        }
    }
}

fn fault_json(command: &Command, diagnostics: &[Diagnostic], source: &Source) -> Value {
    let mut value = match command {
        Command::Parse(_) => json!({
            "accepted": false,
            "reductions": [],
            "tree": null,
            "error": {"message": "the grammar cannot be used", "span": null, "expected": []},
        }),
        _ => json!({}),
    };
    value["diagnostics"] = diagnostics_json(diagnostics, source);
    value
}

/// A diagnostic about the whole grammar stands at its start.
pub fn diagnostics_json(diagnostics: &[Diagnostic], source: &Source) -> Value {
    let describe = |diagnostic: &Diagnostic| {
        let span: Span = diagnostic.span().unwrap_or(source.start());
        let place = source.locate(span);
        json!({
            "severity": if diagnostic.is_error() { "error" } else { "warning" },
            "message": diagnostic.message,
            "file": source.file(span.file()).name(),
            "line": place.line,
            "column": place.column,
            "notes": diagnostic.notes,
            "hints": diagnostic.hints,
        })
    };
    diagnostics.iter().map(describe).collect()
}
