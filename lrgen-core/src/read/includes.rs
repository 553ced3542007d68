//! Follows each `%include`, depth first, and records in the [`Source`] what came of it.

use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use super::file::{ReadFile, decode};
use super::lrgen;
use crate::diagnostic::{Diagnostic, FileId, Inclusion, MAX_FILE_SIZE, Source, Span};
use crate::specification::Notation;

/// How many `%include`s a grammar may have, in all its files.
const MAX_INCLUDES: usize = 1000;

/// Each level costs the generated code two macro calls, of which rustc lets 128 nest.
const MAX_DEPTH: usize = 32;

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

struct Loader<'a> {
    source: &'a mut Source,
    /// The folder that all other paths here start from.
    root: &'a Path,
    read: ReadFile<'a>,
    /// Each file that has been read, by its identity.
    known: Vec<(PathBuf, FileId)>,
    /// The chain of files from the root to the one that is being followed.
    open: Vec<FileId>,
    includes: usize,
    bytes: usize,
}

/// Adds what the root of `source` includes. It has `bytes` bytes and is at `path`, relative to `root`.
pub(super) fn add(source: &mut Source, root: &Path, path: &Path, bytes: usize, read: ReadFile<'_>) {
    let mut loader: Loader<'_> = Loader {
        source,
        root,
        read,
        known: Vec::new(),
        open: Vec::new(),
        includes: 0,
        bytes,
    };
    loader.follow(FileId::ROOT, path);
}

impl Loader<'_> {
    fn follow(&mut self, file: FileId, path: &Path) {
        self.known.push((self.identity(path), file));
        self.open.push(file);
        let folder: PathBuf = self.folder_of(path);
        for (span, written) in lrgen::includes(self.source.file(file)) {
            if self.includes > MAX_INCLUDES || self.bytes > MAX_FILE_SIZE {
                break;
            }
            self.includes += 1;
            let inclusion: Inclusion = self.include(span, &folder, &written);
            self.source.inclusions.push((span, inclusion));
        }
        self.open.pop();
    }

    fn include(&mut self, span: Span, folder: &Path, written: &str) -> Inclusion {
        let refuse = |message: String, hint: &str| {
            Inclusion::Refused(Diagnostic::error(message).at(span, "").hint(hint))
        };
        if self.includes > MAX_INCLUDES {
            let message: String =
                format!("the grammar has more than {MAX_INCLUDES} `%include`s, the limit");
            return refuse(message, "put some of the files together");
        }
        if written.contains(char::is_control) {
            let message: String = "this path holds a control character".into();
            return refuse(message, "write `/` between folders, on Windows too");
        }
        let path: PathBuf = self.shortest(folder.join(written));
        if !self.source.included_paths.contains(&path) {
            self.source.included_paths.push(path.clone());
        }
        let (identity, name) = (self.identity(&path), path.display());
        if let Some(&(_, file)) = self.known.iter().find(|it| it.0 == identity) {
            return match self.open.iter().position(|&it| it == file) {
                Some(first) => Inclusion::Refused(self.cycle(span, &self.open[first..])),
                None => Inclusion::Repeated,
            };
        }
        if self.open.len() > MAX_DEPTH {
            let message: String =
                format!("`%include`s are nested deeper than {MAX_DEPTH}, the limit");
            return refuse(message, "include this file from one nearer to the root");
        }
        // Reading a pipe or a terminal could take for ever.
        if identity.metadata().is_ok_and(|it| !it.is_file()) {
            let hint: &str = "give the path of one grammar file";
            return refuse(
                format!("cannot include `{name}`, which is not a file"),
                hint,
            );
        }
        let bytes: Vec<u8> = match (self.read)(&self.root.join(&path)) {
            Ok(bytes) => bytes,
            Err(error) => return Inclusion::Refused(self.unreadable(span, &path, written, &error)),
        };
        if matches!(
            path.extension().and_then(|it| it.to_str()),
            Some("y" | "yy" | "bnf")
        ) {
            let message: String = format!("cannot include `{name}`, which is in another notation");
            return refuse(message, "`lrgen import` converts it to a `.g` file");
        }
        self.bytes += bytes.len();
        if self.bytes > MAX_FILE_SIZE {
            let limit: usize = MAX_FILE_SIZE >> 20;
            let message: String =
                format!("with `{name}` the grammar is larger than {limit} MiB, the limit");
            return refuse(message, "check that this is the right file");
        }
        self.enter(span, &path, &bytes)
    }

    fn enter(&mut self, span: Span, path: &Path, bytes: &[u8]) -> Inclusion {
        match decode(path, bytes, Notation::Lrgen) {
            Ok(text) => {
                let file: FileId = self.source.add(text, span);
                self.follow(file, path);
                Inclusion::Read(file)
            }
            Err(error) => {
                let file: FileId = self.source.add(error.source, span);
                let mut diagnostic: Diagnostic = error.diagnostic;
                for label in &mut diagnostic.labels {
                    label.span = self.source.file(file).span(label.span.range());
                }
                Inclusion::Refused(diagnostic.at(span, "included here"))
            }
        }
    }

    /// `files` include each other in turn, and at `span` the last includes the first.
    fn cycle(&self, span: Span, files: &[FileId]) -> Diagnostic {
        let name: &str = self.source.file(files[0]).name();
        let mut chain: String = String::new();
        for &file in files {
            chain += &format!("`{}` → ", self.source.file(file).name());
        }
        Diagnostic::error(format!("circular `%include`: `{name}` includes itself"))
            .at(span, "")
            .note(format!("the cycle is {chain}`{name}`"))
            .hint("remove this line: a file can use the names of all others without including them")
    }

    fn unreadable(&self, span: Span, path: &Path, written: &str, error: &io::Error) -> Diagnostic {
        let name = path.display();
        if error.kind() != ErrorKind::NotFound {
            return Diagnostic::error(format!("cannot read `{name}`: {error}")).at(span, "");
        }
        let hint: String = match self.root.join(path).with_extension("g").is_file() {
            true => {
                let meant: PathBuf = Path::new(written).with_extension("g");
                format!("did you mean `{}`?", meant.display())
            }
            false => "the path is relative to the file that holds the `%include`".into(),
        };
        Diagnostic::error(format!("the included file `{name}` does not exist"))
            .at(span, "")
            .hint(hint)
    }

    /// The same path for every way to spell it, even if the file is only in an editor.
    fn identity(&self, path: &Path) -> PathBuf {
        let path: PathBuf = self.root.join(path);
        path.canonicalize().unwrap_or_else(|_| without_dots(&path))
    }

    /// The path without `.` and `..`, unless a link makes that another file.
    fn shortest(&self, path: PathBuf) -> PathBuf {
        let short: PathBuf = without_dots(&path);
        match self.identity(&short) == self.identity(&path) {
            true => short,
            false => path,
        }
    }

    /// Where the paths in a file start from. Links are followed, so that a file means the same by
    /// whichever name it is reached first. A pipe has no folder, and gets the root.
    fn folder_of(&self, path: &Path) -> PathBuf {
        let mut path: PathBuf = path.to_owned();
        if self
            .root
            .join(&path)
            .metadata()
            .is_ok_and(|it| !it.is_file())
        {
            return PathBuf::new();
        }
        for _ in 0..MAX_LINKS {
            let Ok(target) = self.root.join(&path).read_link() else {
                break;
            };
            path.pop();
            path.push(target);
        }
        path.pop();
        path
    }
}

fn without_dots(path: &Path) -> PathBuf {
    let mut short: PathBuf = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if short.file_name().is_some() => _ = short.pop(),
            _ => short.push(component),
        }
    }
    short
}
