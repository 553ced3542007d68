//! The text of a grammar, which gives spans their meaning.

use std::ops::Range;

use super::{FileId, Span};
use crate::gather::Gather;

/// A place as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
}

/// The files of a grammar. It resolves each span in the span's own file.
#[derive(Clone, Debug)]
pub struct Source {
    /// Indexed by [`FileId`].
    files: Vec<SourceFile>,
}

impl Source {
    /// A grammar in one file, which diagnostics call `name`.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let mut source: Self = Self { files: Vec::new() };
        source.add(name.into(), text);
        source
    }

    pub(super) fn add(&mut self, name: String, text: &str) -> FileId {
        let id: FileId = FileId(self.files.len() as u32);
        self.files.push(SourceFile::new(id, name, text));
        id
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
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

impl SourceFile {
    fn new(id: FileId, name: String, text: &str) -> Self {
        // A file on disk is refused long before this.
        assert!(text.len() < u32::MAX as usize, "offsets fit in 32 bits");
        let text: &str = text.strip_prefix('\u{feff}').unwrap_or(text);
        let text: String = text.replace("\r\n", "\n").replace('\r', "\n");
        let later_lines = text.match_indices('\n').map(|(offset, _)| offset + 1);
        Self {
            id,
            name,
            line_starts: std::iter::once(0).chain(later_lines).gather(),
            text,
        }
    }

    /// The name shown in diagnostics.
    pub fn name(&self) -> &str {
        &self.name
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
