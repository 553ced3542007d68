//! Gets one file of a grammar from the disk.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::lrgen;
use crate::diagnostic::{Diagnostic, MAX_FILE_SIZE, Source, SourceError};
use crate::specification::Notation;

/// Gives the bytes of the file at a path.
pub type ReadFile<'a> = &'a mut dyn FnMut(&Path) -> io::Result<Vec<u8>>;

/// The text of one file, which diagnostics call `path`.
pub(super) fn decode(
    path: &Path,
    bytes: &[u8],
    notation: Notation,
) -> Result<Source, Box<SourceError>> {
    let name: String = path.display().to_string();
    let source: Source = Source::decode(name, bytes, notation == Notation::Bison)?;
    Ok(match notation {
        Notation::Lrgen => lrgen::with_plain_spaces(source),
        _ => source,
    })
}

/// Reads from the disk. It stops one byte past the limit, so that an endless file is refused like a
/// large one.
///
/// # Errors
///
/// If the file cannot be opened or read.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut file = File::open(path)?.take(MAX_FILE_SIZE as u64 + 1);
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(super) fn unreadable(root: &Path, path: &Path, error: &io::Error) -> Diagnostic {
    let name = path.display();
    if root.join(path).is_dir() {
        return Diagnostic::error(format!("`{name}` is a folder, not a grammar"))
            .hint("give the path of one grammar file");
    }
    if error.kind() != ErrorKind::NotFound {
        return Diagnostic::error(format!("cannot read `{name}`: {error}"));
    }
    let mut diagnostic = Diagnostic::error(format!("the grammar `{name}` does not exist"));
    if path.is_relative() && !root.as_os_str().is_empty() {
        diagnostic = diagnostic.note(format!("the path is relative to `{}`", root.display()));
    }
    match likely_paths(path).find(|other| root.join(other).is_file()) {
        Some(other) => diagnostic.hint(format!("did you mean `{}`?", other.display())),
        None => diagnostic,
    }
}

fn likely_paths(path: &Path) -> impl Iterator<Item = PathBuf> {
    let file = PathBuf::from(path.file_name().unwrap_or_default());
    let sources = Path::new("src");
    let with_extension = path.with_extension("g");
    [
        sources.join(path),
        sources.join(&file),
        file,
        with_extension,
    ]
    .into_iter()
}
