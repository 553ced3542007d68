//! A calculator: evaluates its argument, or runs a prompt with variables.

mod calculator {
    include!(concat!(env!("OUT_DIR"), "/calculator.rs"));
}
mod names;

use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

use calculator::{ParseError, ParseErrorKind};
use names::Names;

const USAGE: &str = "\
usage: example-calculator [EXPRESSION]

Evaluates an expression such as \"2 ^ 10 - sqrt(pi)\". With no argument it reads
one from each line, and `x = 1 + 2` sets a variable.";

fn main() -> io::Result<ExitCode> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let expression = arguments.join(" ".as_ref());
    let outcome = match &*expression.to_string_lossy() {
        _ if arguments.is_empty() => prompt(),
        "-h" | "--help" => writeln!(io::stdout(), "{USAGE}").map(|()| ExitCode::SUCCESS),
        expression => show(evaluate(expression, &mut Names::new()), expression),
    };
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(ExitCode::SUCCESS),
        outcome => outcome,
    }
}

/// The variable is set here and not in an action, so that a faulty line changes nothing.
fn evaluate(input: &str, names: &mut Names) -> Result<f64, ParseError> {
    let (variable, value) = calculator::parse(input, names)?;
    if let Some(name) = variable {
        names.set(name, value);
    }
    Ok(value)
}

fn show(result: Result<f64, ParseError>, input: &str) -> io::Result<ExitCode> {
    match result {
        Ok(value) => writeln!(io::stdout(), "{value}").map(|()| ExitCode::SUCCESS),
        Err(error) => {
            eprintln!("{}", error.render("input", input).trim_end());
            Ok(ExitCode::FAILURE)
        }
    }
}

fn prompt() -> io::Result<ExitCode> {
    let mut names = Names::new();
    let mut lines = io::stdin().lock().split(b'\n');
    let mut pending = String::new();
    loop {
        if io::stdin().is_terminal() {
            eprint!("{}", if pending.is_empty() { "> " } else { ". " });
        }
        let Some(line) = lines.next() else { break };
        pending += &String::from_utf8_lossy(&line?);
        let input = pending.trim_end();
        match evaluate(input, &mut names) {
            _ if input.is_empty() => pending.clear(),
            // Incomplete rather than wrong: ask for another line.
            Err(error) if matches!(error.kind(), ParseErrorKind::UnexpectedEnd) => pending += "\n",
            result => {
                show(result, input)?;
                pending.clear();
            }
        }
    }
    match pending.trim_end() {
        "" => Ok(ExitCode::SUCCESS),
        unfinished => show(evaluate(unfinished, &mut names), unfinished),
    }
}
