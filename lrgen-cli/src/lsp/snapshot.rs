//! A grammar with all its files at one moment, and the way between its spans and an editor's places.

use std::cell::OnceCell;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

use gen_lsp_types::{Location, Position, Range, TextEdit, Uri};
use lrgen_core::diagnostic::{Diagnostic, FileId, Source, SourceFile, Span};
use lrgen_core::read::{load_with, read, read_file};
use lrgen_core::specification::{Notation, Specification};

use super::documents::{Document, Documents};
use super::index::Index;
use super::text::{Text, line_ending};
use super::uri::{self, Identity};

/// Text in place of a span. Its lines end in `\n`, as those of a [`Source`] do.
pub type Edit = (Span, String);

pub struct Snapshot {
    /// The root's, as the editor spells it.
    pub path: PathBuf,
    pub notation: Notation,
    pub source: Source,
    /// Why the root is not a text.
    pub fault: Option<Diagnostic>,
    /// Indexed by [`FileId`].
    pub files: Vec<File>,
    /// Each path that was read, or that would be if a file were there.
    stamps: Vec<(PathBuf, Stamp)>,
    index: OnceCell<Index>,
    outline: OnceCell<Index>,
    specification: OnceCell<Option<Specification>>,
}

pub struct File {
    pub uri: Uri,
    pub identity: Identity,
    text: Rc<Text>,
    line_ending: &'static str,
    /// Offsets in the source and in `text`, after each place where the two differ in length.
    anchors: Vec<(usize, usize)>,
}

/// Tells whether a file has changed.
enum Stamp {
    Open(Rc<Text>),
    Saved(Option<(SystemTime, u64)>),
}

impl Stamp {
    fn of(path: &Path, documents: &Documents) -> Self {
        let saved = |it: std::fs::Metadata| Some((it.modified().ok()?, it.len()));
        match documents.open.get(&Identity::of(path)) {
            Some(document) => Self::Open(document.text.clone()),
            None => Self::Saved(path.metadata().ok().and_then(saved)),
        }
    }

    fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Open(one), Self::Open(other)) => Rc::ptr_eq(one, other),
            (Self::Saved(one), Self::Saved(other)) => one == other,
            _ => false,
        }
    }
}

/// The folder and the name, so that messages name each file from the root's folder.
fn split(path: &Path) -> (&Path, &Path) {
    match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => (folder, name.as_ref()),
        _ => (Path::new(""), path),
    }
}

impl Snapshot {
    pub fn load(path: &Path, documents: &Documents) -> Self {
        let root: Option<&Document> = documents.open.get(&Identity::of(path));
        let notation: Notation = root.map_or(Notation::Lrgen, |it| it.notation);
        let mut stamps: Vec<(PathBuf, Stamp)> = Vec::new();
        let mut contents: Vec<(PathBuf, Vec<u8>)> = Vec::new();
        let (folder, name) = split(path);
        let loaded = load_with(folder, name, notation, &mut |path| {
            let stamp: Stamp = Stamp::of(path, documents);
            let bytes: Vec<u8> = match &stamp {
                Stamp::Open(text) => text.as_str().into(),
                Stamp::Saved(_) => read_file(path)?,
            };
            stamps.push((path.into(), stamp));
            contents.push((path.into(), bytes.clone()));
            Ok(bytes)
        });
        let (source, fault) = match loaded {
            Ok(source) => (source, None),
            Err(error) => (error.source, Some(error.diagnostic)),
        };
        for named in (source.included_paths().iter().map(|it| folder.join(it))).chain([path.into()])
        {
            if stamps.iter().all(|it| it.0 != named) {
                let stamp: Stamp = Stamp::of(&named, documents);
                stamps.push((named, stamp));
            }
        }
        let file = |file: &SourceFile| {
            // A file's name is a text, which a path need not be.
            let lossy = |path: &Path| PathBuf::from(&*path.to_string_lossy());
            let named: PathBuf = lossy(&folder.join(file.name()));
            match contents.iter().find(|it| lossy(&it.0) == named) {
                Some((path, bytes)) => File::new(file, path, bytes, documents),
                None => File::new(file, path, &[], documents),
            }
        };
        Self {
            files: source.files().iter().map(file).collect(),
            path: path.into(),
            notation,
            source,
            fault,
            stamps,
            index: OnceCell::new(),
            outline: OnceCell::new(),
            specification: OnceCell::new(),
        }
    }

    pub fn is_current(&self, documents: &Documents) -> bool {
        (self.stamps.iter()).all(|(path, stamp)| stamp.equals(&Stamp::of(path, documents)))
    }

    /// It is empty unless the notation is lrgen's own.
    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| match self.notation {
            Notation::Lrgen => Index::new(&self.source),
            _ => Index::default(),
        })
    }

    /// All that fixes need of the index. Diagnostics wait for it.
    pub fn outline(&self) -> &Index {
        self.outline.get_or_init(|| Index::outline(&self.source))
    }

    /// There is none if the text has mistakes. Conflicts do not count.
    pub fn specification(&self) -> Option<&Specification> {
        let read = || read(&self.source, self.notation, &mut Vec::new()).specification;
        self.specification.get_or_init(read).as_ref()
    }

    /// The grammar as it would be after some edits, which do not overlap.
    pub fn edited(&self, edits: &[Edit]) -> Option<Source> {
        let (folder, name) = split(&self.path);
        let loaded = load_with(folder, name, self.notation, &mut |path| {
            let id: FileId = self
                .find(&Identity::of(path))
                .ok_or(io::Error::from(ErrorKind::NotFound))?;
            let file: &SourceFile = self.source.file(id);
            let own = edits.iter().filter(|it| it.0.file() == id).cloned();
            Ok(splice(&self.source, file.span(0..file.text().len()), own.collect()).into())
        });
        loaded.ok()
    }

    pub fn find(&self, identity: &Identity) -> Option<FileId> {
        let index: usize = self.files.iter().position(|it| it.identity == *identity)?;
        Some(self.source.files()[index].id())
    }

    pub fn file(&self, span: Span) -> &File {
        &self.files[span.file().index()]
    }

    /// The empty span at a position.
    pub fn place(&self, id: FileId, position: Position) -> Span {
        let (file, source) = (&self.files[id.index()], self.source.file(id));
        let offset: usize = file.text.offset(position);
        let anchor: usize = file.anchors.partition_point(|it| it.1 <= offset);
        let (here, there) = file.anchors[..anchor].last().copied().unwrap_or_default();
        let offset: usize = boundary(source.text(), here + offset - there);
        source.span(offset..offset)
    }

    pub fn range(&self, span: Span) -> Range {
        let file: &File = self.file(span);
        Range::new(file.position(span.start()), file.position(span.end()))
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.file(span).uri.clone(), self.range(span))
    }

    pub fn text_edit(&self, (span, text): &Edit) -> (Uri, TextEdit) {
        let file: &File = self.file(*span);
        let text: String = text.replace('\n', file.line_ending);
        (file.uri.clone(), TextEdit::new(self.range(*span), text))
    }
}

impl File {
    fn new(file: &SourceFile, path: &Path, bytes: &[u8], documents: &Documents) -> Self {
        let identity: Identity = Identity::of(path);
        let (uri, text) = match documents.open.get(&identity) {
            Some(document) => (document.uri.clone(), document.text.clone()),
            None => {
                // Unlike the grammar's source, this keeps no-break spaces.
                let decoded: Source =
                    Source::decode("", bytes, false).unwrap_or_else(|it| it.source);
                let text: Text = Text::new(decoded.root().text().into(), documents.encoding);
                let climbs: bool = path.components().any(|it| it == Component::ParentDir);
                let spelled: &Path = if climbs { &identity.0 } else { path };
                (uri::from_path(spelled), Rc::new(text))
            }
        };
        Self {
            uri,
            identity,
            line_ending: line_ending(bytes),
            anchors: anchors(file.text(), text.as_str()),
            text,
        }
    }

    fn position(&self, offset: usize) -> Position {
        let anchor: usize = self.anchors.partition_point(|it| it.0 <= offset);
        let (here, there) = self.anchors[..anchor].last().copied().unwrap_or_default();
        (self.text).position(boundary(self.text.as_str(), there + offset - here))
    }
}

/// The source has a character for each of the text's, but for a byte-order mark and the `\r` of `\r\n`.
fn anchors(source: &str, text: &str) -> Vec<(usize, usize)> {
    if source == text {
        return Vec::new();
    }
    let mut there: usize = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
    let mut anchors: Vec<(usize, usize)> = vec![(0, there)];
    for (here, character) in source.char_indices() {
        let width: usize = match &text[there..] {
            rest if rest.starts_with("\r\n") => 2,
            rest => rest.chars().next().map_or(0, char::len_utf8),
        };
        there += width;
        if width != character.len_utf8() {
            anchors.push((here + character.len_utf8(), there));
        }
    }
    anchors
}

/// The last offset up to `offset` at which `text` can be cut.
pub fn boundary(text: &str, offset: usize) -> usize {
    let mut offsets = (0..=offset.min(text.len())).rev();
    offsets.find(|&it| text.is_char_boundary(it)).unwrap_or(0)
}

/// The text of `whole` after some edits inside it.
pub fn splice(source: &Source, whole: Span, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|it| it.0);
    let (mut text, mut copied): (String, Span) = (String::new(), whole.before());
    for (span, new) in edits {
        text += source.slice(copied.gap_to(span));
        text += &new;
        copied = span;
    }
    text + source.slice(copied.gap_to(whole.after()))
}
