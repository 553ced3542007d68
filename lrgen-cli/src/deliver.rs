//! The end of a command that turns a grammar into another file.

use std::fs;
use std::io::{ErrorKind, Write};
use std::path::Path;

use lrgen_core::diagnostic::{Diagnostic, Source};

use crate::arguments::Translate;
use crate::failure::Failure;
use crate::output::{self, Output};

/// Writes `text`, which was made from `source`, where `--output` says.
pub fn deliver(
    arguments: &Translate,
    source: &Source,
    text: &str,
    out: &mut Output,
) -> Result<(), Failure> {
    let included: Vec<&Path> = source
        .included_paths()
        .iter()
        .map(|it| it.as_path())
        .collect();
    deliver_sparing(arguments, &included, text, out)
}

/// The same, given the files besides the grammar that must not be overwritten.
pub fn deliver_sparing(
    arguments: &Translate,
    others: &[&Path],
    text: &str,
    out: &mut Output,
) -> Result<(), Failure> {
    match file(arguments) {
        Some(path) => {
            let grammars: Vec<&Path> = [&[arguments.common.grammar.as_path()], others].concat();
            output::write_file(path, text, &grammars).map_err(Failure::wrong_call)
        }
        None => Ok(out.write_all(text.as_bytes())?),
    }
}

/// Fails unless the file that `--output` names holds `text` already.
pub fn compare(arguments: &Translate, text: &str) -> Result<(), Failure> {
    let path: &Path = file(arguments)
        .ok_or_else(|| Failure::wrong_call("`--check` needs a file to compare, and `-` is none"))?;
    let name = path.display();
    let message: String = match fs::read(path) {
        // Git may have checked the file out with CRLF, which means the same to rustc.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == text => return Ok(()),
        Ok(_) => format!("`{name}` is out of date"),
        Err(error) if error.kind() == ErrorKind::NotFound => format!("`{name}` does not exist"),
        Err(error) => {
            return Err(Failure::wrong_call(format!(
                "cannot read `{name}`: {error}"
            )));
        }
    };
    let error: Diagnostic =
        Diagnostic::error(message).hint("run the same command without `--check` to write it");
    output::tell(error.render(&Source::new("", ""), true));
    Err(Failure::Reported)
}

/// The file that `--output` names, unless that is standard output.
fn file(arguments: &Translate) -> Option<&Path> {
    arguments
        .output
        .as_deref()
        .filter(|it| it.as_os_str() != "-")
}
