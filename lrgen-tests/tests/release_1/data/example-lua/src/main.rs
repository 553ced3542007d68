//! Checks the syntax of Lua files, and can print their trees.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use example_lua::tree::Block;
use example_lua::{Arena, as_text, outline, parse, parse_recovering};

const USAGE: &str = "\
usage: example-lua [--tree] FILE...

Exits with 0 if every file is Lua 5.4, else with 1 after printing all the errors.

  --tree  Print each file's syntax tree, as repaired if it has errors";

fn main() -> ExitCode {
    let mut print_tree = false;
    let mut paths = Vec::new();
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--tree") => print_tree = true,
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

    let mut status = ExitCode::SUCCESS;
    for path in &paths {
        for message in check(path, print_tree) {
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
fn check(path: &Path, print_tree: bool) -> Vec<String> {
    let name = path.display().to_string();
    let source = match std::fs::read(path) {
        Ok(source) => source,
        Err(error) => return vec![format!("error: {name}: {error}")],
    };
    let arena = Arena::default();
    // Most files are right, and the parser that stops at an error is the faster one.
    let (chunk, errors) = match parse(&source, &arena) {
        Ok(chunk) => (Some(chunk), Vec::new()),
        Err(_) => parse_recovering(&source, &arena),
    };
    let text = as_text(&source);
    let mut messages: Vec<String> = errors.iter().map(|it| it.render(&name, &text)).collect();
    if let Some(Err(error)) = chunk.filter(|_| print_tree).map(print)
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        messages.push(format!("error: cannot print the tree: {error}"));
    }
    messages
}

fn print(chunk: Block) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    write!(out, "{}", outline(chunk))?;
    out.flush()
}
