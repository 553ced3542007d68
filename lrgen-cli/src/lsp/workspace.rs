//! Which grammars the open documents belong to. A file that another includes is a part of that one,
//! whether or not that one is open.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs::DirEntry;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use gen_lsp_types::{TextDocumentPositionParams, Uri};
use lrgen_core::diagnostic::{FileId, Source, Span};
use lrgen_core::read::read_file;

use super::documents::Documents;
use super::snapshot::Snapshot;
use super::uri::Identity;

/// How many entries of the workspace's folders are looked at, the shallowest first.
const MAX_ENTRIES: usize = 50_000;
/// How many of the folders around an open file are looked in, even outside the workspace.
const MAX_ANCESTORS: usize = 3;

#[derive(Default)]
pub struct Workspace {
    pub documents: Documents,
    pub folders: Vec<PathBuf>,
    /// The saved grammars that include files.
    includers: BTreeMap<Identity, PathBuf>,
    /// One for each of those and each open document.
    snapshots: BTreeMap<Identity, Rc<Snapshot>>,
    /// Those that are no part of another.
    pub roots: Vec<Rc<Snapshot>>,
}

impl Workspace {
    /// Looks on the disk for the grammars that include files.
    pub fn search(&mut self) {
        let paths = self.documents.open.values().map(|it| &it.path);
        let near = paths.flat_map(|it| it.ancestors().skip(1).take(MAX_ANCESTORS));
        let near: BTreeSet<&Path> = near.filter(|it| it.is_absolute()).collect();
        let near = near.into_iter().map(|it| (it.to_owned(), false));
        let whole = self.folders.iter().map(|it| (it.clone(), true));
        let mut folders: VecDeque<(PathBuf, bool)> = near.chain(whole).collect();
        let mut budget: usize = MAX_ENTRIES;
        self.includers.clear();
        while let Some((folder, goes_deeper)) = folders.pop_front().filter(|_| budget > 0) {
            for entry in folder
                .read_dir()
                .into_iter()
                .flatten()
                .flatten()
                .take(budget)
            {
                budget -= 1;
                let path: PathBuf = entry.path();
                if path.extension() == Some("g".as_ref()) && path.is_file() {
                    if has_include(&path) {
                        self.includers.entry(Identity::of(&path)).or_insert(path);
                    }
                } else if goes_deeper && may_hold_grammars(&entry) {
                    folders.push_back((path, true));
                }
            }
        }
    }

    /// Loads again each grammar of which a file has changed.
    pub fn refresh(&mut self) {
        let mut old: BTreeMap<Identity, Rc<Snapshot>> = std::mem::take(&mut self.snapshots);
        let open = self.documents.open.iter().map(|it| (it.0, &it.1.path));
        for (identity, path) in open.chain(&self.includers) {
            self.snapshots.entry(identity.clone()).or_insert_with(|| {
                let current = old
                    .remove(identity)
                    .filter(|it| it.is_current(&self.documents));
                current.unwrap_or_else(|| Rc::new(Snapshot::load(path, &self.documents)))
            });
        }
        let mut parts: BTreeSet<&Identity> = BTreeSet::new();
        for (identity, snapshot) in &self.snapshots {
            // Files that include each other are all roots, so that each tells of the cycle.
            let is_part = |part: &&Identity| {
                (self.snapshots.get(part)).is_some_and(|it| it.find(identity).is_none())
            };
            parts.extend(snapshot.files.iter().map(|it| &it.identity).filter(is_part));
        }
        let roots = self.snapshots.iter().filter(|it| !parts.contains(it.0));
        self.roots = roots.map(|it| it.1.clone()).collect();
    }

    /// Each grammar that has this file, and the file's id there. Those with an open root come first.
    pub fn grammars(&self, uri: &Uri) -> Vec<(&Rc<Snapshot>, FileId)> {
        let identity: Identity = self.documents.identity(uri);
        let roots = self.roots.iter();
        let mut found: Vec<(&Rc<Snapshot>, FileId)> =
            (roots.filter_map(|it| Some((it, it.find(&identity)?)))).collect();
        found.sort_by_key(|it| !self.documents.open.contains_key(&it.0.files[0].identity));
        found
    }

    /// A position as an empty span, in each grammar that has its file.
    pub fn places(&self, at: &TextDocumentPositionParams) -> Vec<(&Snapshot, Span)> {
        let grammars = self.grammars(&at.text_document.uri).into_iter();
        (grammars.map(|(it, file)| (&**it, it.place(file, at.position)))).collect()
    }
}

fn has_include(path: &Path) -> bool {
    let source = read_file(path)
        .ok()
        .and_then(|it| Source::decode("", &it, false).ok());
    source.is_some_and(|it| it.root().text().contains("%include"))
}

/// Links are not followed. Cargo marks its `target` as a cache.
fn may_hold_grammars(entry: &DirEntry) -> bool {
    let name = entry.file_name();
    entry.file_type().is_ok_and(|it| it.is_dir())
        && !name.as_encoded_bytes().starts_with(b".")
        && name != "node_modules"
        && !entry.path().join("CACHEDIR.TAG").exists()
}
