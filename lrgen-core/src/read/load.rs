//! Gets a grammar with all that it includes.

use std::path::Path;

use super::file::{ReadFile, decode, read_file, unreadable};
use super::includes;
use crate::diagnostic::{Source, SourceError};
use crate::specification::Notation;

/// Reads and decodes the file at `path`, which is relative to `root` and is its name in
/// diagnostics. An empty `root` is the working directory.
///
/// The files that it includes are read too. What is wrong with those is left for
/// [`read`](super::read) to report.
///
/// # Errors
///
/// If the file cannot be read, is too large, or is not text.
pub fn load(root: &Path, path: &Path, notation: Notation) -> Result<Source, Box<SourceError>> {
    load_with(root, path, notation, &mut read_file)
}

/// As [`load`], with the bytes of every file from `read`. An editor gives its unsaved text there.
///
/// # Errors
///
/// As [`load`].
pub fn load_with(
    root: &Path,
    path: &Path,
    notation: Notation,
    read: ReadFile<'_>,
) -> Result<Source, Box<SourceError>> {
    let bytes: Vec<u8> = read(&root.join(path)).map_err(|error| {
        let nothing: Source = Source::new(path.display().to_string(), "");
        SourceError::new(unreadable(root, path, &error), nothing)
    })?;
    let mut source: Source = decode(path, &bytes, notation)?;
    if notation == Notation::Lrgen {
        includes::add(&mut source, root, path, bytes.len(), read);
    }
    Ok(source)
}
