//! Places in the files of a grammar.

use std::ops::Range;

/// One of the files of a [`Source`](super::Source), which numbers them in the order of reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub(super) u32);

impl FileId {
    /// The file that the user named, where reading begins.
    pub const ROOT: Self = Self(0);

    /// Its position among the files.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A range of bytes in one file. Spans are ordered by file, then by position.
///
/// A span is made only by [`SourceFile::span`](super::SourceFile::span) or from other spans, so no
/// stage has to choose its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    file: FileId,
    start: u32,
    end: u32,
}

// Build scripts are not optimised, and the readers make these calls for every token.
impl Span {
    #[inline(always)]
    pub(super) const fn new(file: FileId, range: Range<usize>) -> Self {
        Self {
            file,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    /// The file that holds the bytes.
    #[inline(always)]
    pub const fn file(self) -> FileId {
        self.file
    }

    /// Whether the bytes are in the root, and not in a file that it includes.
    #[inline(always)]
    pub const fn is_in_root(self) -> bool {
        self.file.0 == FileId::ROOT.0
    }

    /// The offset of the first byte in its file.
    #[inline(always)]
    pub const fn start(self) -> usize {
        self.start as usize
    }

    /// The offset of the byte after the last.
    #[inline(always)]
    pub const fn end(self) -> usize {
        self.end as usize
    }

    /// The offsets of the bytes in their file.
    #[inline(always)]
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Other bytes of the same file. The offsets count from the start of the file.
    #[inline(always)]
    #[must_use]
    pub const fn with_range(self, range: Range<usize>) -> Self {
        Self::new(self.file, range)
    }

    /// The empty span at this one's start.
    #[inline(always)]
    #[must_use]
    pub const fn before(self) -> Self {
        Self {
            end: self.start,
            ..self
        }
    }

    /// The empty span at this one's end.
    #[inline(always)]
    #[must_use]
    pub const fn after(self) -> Self {
        Self {
            start: self.end,
            ..self
        }
    }

    /// From the start of this span to the end of `last`.
    ///
    /// # Panics
    ///
    /// If the two are in different files.
    #[inline(always)]
    #[must_use]
    pub const fn to(self, last: Self) -> Self {
        assert!(self.file.0 == last.file.0, "a span lies in one file");
        Self {
            end: last.end,
            ..self
        }
    }

    /// What lies between this span and `next`.
    ///
    /// # Panics
    ///
    /// If the two are in different files.
    #[must_use]
    pub const fn gap_to(self, next: Self) -> Self {
        self.after().to(next.before())
    }
}
