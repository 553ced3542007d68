//! The file that a parser is written to.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::{fs, io, process};

use lrgen_core::diagnostic::Diagnostic;

use crate::{Error, cargo};

/// Each output of this process, and the grammar that it comes from.
static OWNERS: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());

/// Tells this process's temporary files apart.
static WRITES: AtomicUsize = AtomicUsize::new(0);

pub(crate) struct Output(PathBuf);

impl Output {
    /// Makes the folder, and refuses to overwrite a file of the grammar itself.
    pub(crate) fn new(path: &Path, grammars: &[PathBuf]) -> Result<Self, Error> {
        let resolve = || {
            let path = std::path::absolute(path)?;
            let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
                return Err(io::Error::other("it is not the name of a file"));
            };
            fs::create_dir_all(folder)?;
            match folder.canonicalize()?.join(name) {
                path if grammars.iter().any(|it| path == identity(it)) => {
                    Err(io::Error::other("it is the grammar itself"))
                }
                path => Ok(Self(path)),
            }
        };
        resolve().map_err(|error| unwritable(path, &error))
    }

    /// Whether it is outside Cargo's own folder, where someone may delete or replace it.
    pub(crate) fn is_exposed(&self) -> bool {
        cargo::out_dir().is_none_or(|folder| !self.0.starts_with(identity(&folder)))
    }

    /// Fails if another grammar has been compiled to this file.
    pub(crate) fn claim(&self, grammar: &Path) -> Result<(), Error> {
        let grammar = identity(grammar);
        let mut owners = OWNERS.lock().unwrap_or_else(PoisonError::into_inner);
        let Some((_, owner)) = owners.iter().find(|it| it.0 == self.0) else {
            owners.push((self.0.clone(), grammar));
            return Ok(());
        };
        if *owner == grammar {
            return Ok(());
        }
        let name = self.0.file_name().unwrap_or_default().display();
        let message = format!(
            "`{}` and `{}` would both be written to `{name}`",
            owner.display(),
            grammar.display()
        );
        let hint = "give one another name with `Config::new().output(\"other.rs\")`";
        Err(Error::unplaced(&Diagnostic::error(message).hint(hint)))
    }

    /// Replaces the file in one step, unless it already holds `text`.
    pub(crate) fn write(&self, text: &str) -> Result<(), Error> {
        if fs::read(&self.0).is_ok_and(|old| old == text.as_bytes()) {
            return Ok(());
        }
        let count = WRITES.fetch_add(1, Ordering::Relaxed);
        let temporary = self
            .0
            .with_file_name(format!(".lrgen-{}-{count}.tmp", process::id()));
        fs::write(&temporary, text)
            .inspect(|()| self.backdate(&temporary))
            .and_then(|()| fs::rename(&temporary, &self.0))
            .map_err(|error| {
                drop(fs::remove_file(&temporary));
                unwritable(&self.0, &error)
            })
    }

    /// Keeps Cargo from taking our own writing for a change, and building everything twice.
    fn backdate(&self, temporary: &Path) {
        if let Some(time) = cargo::start_time().filter(|_| self.is_exposed()) {
            let file: io::Result<fs::File> = fs::File::options().write(true).open(temporary);
            drop(file.and_then(|it| it.set_modified(time)));
        }
    }

    /// Leaves a file that shows `error` to whoever compiles it, or failing that, no file.
    pub(crate) fn spoil(&self, error: &Error) {
        if self
            .write(&format!(
                "::core::compile_error!({:?});\n",
                error.to_string()
            ))
            .is_err()
        {
            drop(fs::remove_file(&self.0));
        }
    }
}

/// The same path for every way to spell it.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    Error::unplaced(&Diagnostic::error(format!(
        "cannot write `{}`: {error}",
        path.display()
    )))
}
