//! Checks the syntax of Python files.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use example_python::ParseError;

const USAGE: &str = "\
usage: example-python FILE...

Exits with 0 if every file is Python 3.11, else with 1 after printing all the errors.";

fn main() -> ExitCode {
    let mut paths: Vec<PathBuf> = Vec::new();
    let mut arguments: std::env::ArgsOs = std::env::args_os();
    arguments.next();
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--") => paths.extend(arguments.by_ref().map(PathBuf::from)),
            Some("-h" | "--help") => {
                println!("{USAGE}");
                return ExitCode::SUCCESS;
            }
            Some(option) if option.starts_with('-') => {
                return wrong_call(&format!("unknown option {option}"));
            }
            _ => paths.push(argument.into()),
        }
    }
    if paths.is_empty() {
        return wrong_call("no file was named");
    }

    let mut status: ExitCode = ExitCode::SUCCESS;
    for path in &paths {
        for message in check(path) {
            // Where errors cannot be shown, the status still tells.
            let _ = writeln!(io::stderr(), "{message}\n");
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn wrong_call(message: &str) -> ExitCode {
    eprintln!("error: {message}\n\n{USAGE}");
    ExitCode::from(2)
}

/// Returns the file's errors, rendered.
fn check(path: &Path) -> Vec<String> {
    let name: String = path.display().to_string();
    match read(path) {
        Ok(source) => {
            let errors: Vec<ParseError> = example_python::errors(&source);
            errors.iter().map(|it| it.render(&name, &source)).collect()
        }
        Err(reason) => vec![format!("error: {name}: {reason}")],
    }
}

/// Returns the file's text, or why it has none.
fn read(path: &Path) -> Result<String, String> {
    let bytes: Vec<u8> = std::fs::read(path).map_err(|error| error.to_string())?;
    String::from_utf8(bytes).map_err(|error| {
        let valid: &[u8] = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line: usize = valid.split(|&byte| byte == b'\n').count();
        format!("line {line} is not UTF-8, and no other encoding is supported")
    })
}
