//! The text of a grammar, which gives spans their meaning.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::{Diagnostic, FileId, Span};
use crate::gather::Gather;

/// A place as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
}

/// What came of an `%include`.
#[derive(Clone, Debug)]
pub(crate) enum Inclusion {
    Read(FileId),
    /// An earlier one has read the file.
    Repeated,
    Refused(Diagnostic),
}

/// The files of a grammar. It resolves each span in the span's own file.
#[derive(Clone, Debug)]
pub struct Source {
    /// Indexed by [`FileId`].
    files: Vec<SourceFile>,
    /// By the span of the path in each `%include`.
    pub(crate) inclusions: Vec<(Span, Inclusion)>,
    pub(crate) included_paths: Vec<PathBuf>,
}

impl Source {
    /// A grammar in one file, which diagnostics call `name`.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self {
            files: vec![SourceFile::new(name.into(), text)],
            inclusions: Vec::new(),
            included_paths: Vec::new(),
        }
    }

    /// Adds the root of `other`, as the file that the path at `at` names.
    pub(crate) fn add(&mut self, mut other: Self, at: Span) -> FileId {
        let id: FileId = FileId(self.files.len() as u32);
        self.files.push(SourceFile {
            id,
            included_at: Some(at),
            ..other.files.swap_remove(0)
        });
        id
    }

    /// Indexed by [`FileId`], so each comes after the one that includes it.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// Each path that an `%include` has named, whether or not a file was there. They start from the
    /// same folder as the root's own.
    pub fn included_paths(&self) -> &[PathBuf] {
        &self.included_paths
    }

    /// The file that the user named, where reading begins.
    pub fn root(&self) -> &SourceFile {
        &self.files[0]
    }

    /// The file with this id.
    #[inline(always)]
    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files.as_slice()[id.0 as usize]
    }

    /// The empty span at the start of the root. It is the place of whatever the grammar has without
    /// writing it, such as the end of input.
    pub fn start(&self) -> Span {
        self.root().span(0..0)
    }

    /// The text of `span`.
    pub fn slice(&self, span: Span) -> &str {
        &self.file(span.file()).text[span.range()]
    }

    /// The line and column at which `span` starts.
    pub fn locate(&self, span: Span) -> Location {
        let file: &SourceFile = self.file(span.file());
        let line: usize = file.line_at(span.start());
        let before: &str = &file.text[file.line_starts[line - 1]..span.start()];
        Location {
            line,
            column: before.chars().count() + 1,
        }
    }

    /// The number of the line on which `span` starts, counted from 1.
    pub fn line(&self, span: Span) -> usize {
        self.file(span.file()).line_at(span.start())
    }

    /// How a text points to a line: `line 3`, or outside the root `line 3 of parts/numbers.g`.
    pub fn spell_line(&self, span: Span) -> String {
        let (line, file) = (self.line(span), self.file(span.file()));
        match span.is_in_root() {
            true => format!("line {line}"),
            false => format!("line {line} of {}", file.name),
        }
    }

    /// How a text points to a place: `3:14`, or outside the root `numbers.g:3:14`. That is the same
    /// wherever the grammar is kept.
    pub fn spell_place(&self, span: Span) -> String {
        let Location { line, column } = self.locate(span);
        match span.is_in_root() {
            true => format!("{line}:{column}"),
            false => format!("{}:{line}:{column}", self.file(span.file()).base_name()),
        }
    }

    /// A key that orders places as if each file stood in place of its `%include`.
    pub fn reading_order(&self, mut span: Span) -> Vec<usize> {
        let mut offsets: Vec<usize> = vec![span.start()];
        while let Some(at) = self.file(span.file()).included_at {
            offsets.insert(0, at.start());
            span = at;
        }
        offsets
    }

    /// The whole lines that `span` touches, without the last one's ending.
    pub(super) fn lines_of(&self, span: Span) -> Span {
        let file: &SourceFile = self.file(span.file());
        let start: usize = file.line_starts[file.line_at(span.start()) - 1];
        let next_line: Option<&usize> = file.line_starts.get(file.line_at(span.end()));
        file.span(start..next_line.map_or(file.text.len(), |next| next - 1))
    }
}

/// One file's text, with `\n` as its only line ending and no byte-order mark.
#[derive(Clone, Debug)]
pub struct SourceFile {
    id: FileId,
    included_at: Option<Span>,
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

impl SourceFile {
    fn new(name: String, text: &str) -> Self {
        // A file on disk is refused long before this.
        assert!(text.len() < u32::MAX as usize, "offsets fit in 32 bits");
        let text: &str = text.strip_prefix('\u{feff}').unwrap_or(text);
        let text: String = text.replace("\r\n", "\n").replace('\r', "\n");
        let later_lines = text.match_indices('\n').map(|(offset, _)| offset + 1);
        Self {
            id: FileId::ROOT,
            included_at: None,
            name,
            line_starts: std::iter::once(0).chain(later_lines).gather(),
            text,
        }
    }

    /// The name shown in diagnostics.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name without its folders.
    pub fn base_name(&self) -> &str {
        let name: Option<&str> = Path::new(&self.name).file_name().and_then(|it| it.to_str());
        name.unwrap_or(&self.name)
    }

    /// Its id in the [`Source`].
    pub fn id(&self) -> FileId {
        self.id
    }

    /// The path in the `%include` that reads it. The root has none.
    pub fn included_at(&self) -> Option<Span> {
        self.included_at
    }

    /// The empty span after the text.
    pub fn end(&self) -> Span {
        self.span(self.text.len()..self.text.len())
    }

    /// The whole text.
    #[inline(always)]
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    /// These bytes of [`text`](Self::text).
    #[inline(always)]
    pub fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.id, range)
    }

    /// The number of the line that holds `offset`, counted from 1.
    fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }
}
