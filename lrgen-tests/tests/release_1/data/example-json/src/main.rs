//! Checks that files are JSON.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

const USAGE: &str = "\
usage: example-json FILE...

Exits with 0 if every file is JSON, else with 1 after printing the errors.";

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let Some(first) = paths.first() else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    if matches!(first.to_str(), Some("-h" | "--help")) {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    let mut status = ExitCode::SUCCESS;
    for message in paths.iter().filter_map(|path| check(path).err()) {
        eprintln!("{}", message.trim_end());
        status = ExitCode::FAILURE;
    }
    status
}

fn check(path: &Path) -> Result<(), String> {
    let name = path.display().to_string();
    let bytes = std::fs::read(path).map_err(|error| format!("error: {name}: {error}"))?;
    let text = str::from_utf8(&bytes).map_err(|error| {
        let offset = error.valid_up_to();
        format!("error: {name}: JSON must be UTF-8, and the byte at offset {offset} is not")
    })?;
    match example_json::parse(text) {
        Ok(_) => Ok(()),
        Err(error) => Err(error.render(&name, text)),
    }
}
