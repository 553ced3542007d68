//! Checks the syntax of Python files, and shows their trees or outlines.

mod outline;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use example_python::ParseError;
use example_python::tree::{self, Tree};

const USAGE: &str = "\
usage: example-python [--tree | --outline] FILE...

  --tree     prints each file's syntax tree
  --outline  lists its classes and functions, with their lines

Exits with 0 if every file is Python 3.11, else with 1 after printing all the errors.";

/// What is printed of a file's tree.
type View = fn(&Tree) -> String;

fn main() -> ExitCode {
    let mut view: Option<View> = None;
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
            Some("--tree") => view = Some(|tree| format!("{tree:#}\n")),
            Some("--outline") => view = Some(outline::outline),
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
        for message in check(path, view, paths.len() > 1) {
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

/// Prints the view of a file, under its name if it `is_one_of_many`. Returns its errors, rendered.
fn check(path: &Path, view: Option<View>, is_one_of_many: bool) -> Vec<String> {
    let name: String = path.display().to_string();
    let source: String = match read(path) {
        Ok(source) => source,
        Err(reason) => return vec![format!("error: {name}: {reason}")],
    };
    let render =
        |errors: &[ParseError]| errors.iter().map(|it| it.render(&name, &source)).collect();
    let Some(view) = view else {
        return render(&example_python::errors(&source));
    };
    let tree: Tree = tree::parse(&source);
    let heading: String = match is_one_of_many {
        true => format!("{name}:\n"),
        false => String::new(),
    };
    match write!(io::stdout(), "{heading}{}", view(&tree)) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => vec![format!("error: {error}")],
        _ => render(tree.errors()),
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
