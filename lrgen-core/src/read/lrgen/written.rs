//! A `.g` file as it is written, for the command's tools: its tokens, comments and syntax tree.

use std::cell::OnceCell;

pub use super::lower::{Naming, names_of, spell_type};
use super::parse;
pub use super::parse::{DECLARATIONS, IN_RULES};
use super::scan::{self, Tokens};
pub use super::scan::{Kind, Token, rust_pieces};
pub use super::tree::{
    Alternative, Change, Code, Declaration, Definition, File, Form, Part, Repeat, Spelling,
    TokenLine, Type, Word,
};
use crate::diagnostic::{Diagnostic, FileId, Source, Span};
use crate::hash::Set;
use crate::lexer::{Extension, extensions};
use crate::read::problems::Problems;

/// Holds the tokens that a [`Written`] borrows.
#[derive(Default)]
pub struct Scans {
    files: Vec<OnceCell<Tokens>>,
    problems: Problems,
}

/// What the parser made of a text. It goes on after an error, so there is always a tree.
pub struct Written<'a> {
    /// One tree for all the files, each in place of its `%include`.
    pub tree: File<'a>,
    /// The places of the names that follow an `%extend`.
    pub extensions: Set<Span>,
    /// Those of syntax. Names are not resolved.
    pub diagnostics: Vec<Diagnostic>,
    source: &'a Source,
    scans: &'a [OnceCell<Tokens>],
}

impl<'a> Written<'a> {
    /// A whole grammar, with the files that [`load`](crate::read::load) has put in `source`.
    pub fn grammar(source: &'a Source, scans: &'a mut Scans) -> Self {
        Self::new(source, scans, false)
    }

    /// The root alone. Like an included file, it may have only declarations or only rules.
    pub fn file(source: &'a Source, scans: &'a mut Scans) -> Self {
        Self::new(source, scans, true)
    }

    fn new(source: &'a Source, scans: &'a mut Scans, is_alone: bool) -> Self {
        scans.files = source.files().iter().map(|_| OnceCell::new()).collect();
        let (tree, extensions) = parse::parse(source, &scans.files, is_alone, &scans.problems);
        Self {
            tree,
            extensions,
            diagnostics: scans.problems.take().into_sorted(),
            source,
            scans: &scans.files,
        }
    }

    /// A file's tokens, of which the last is [`Kind::End`], or none if the parser did not reach it.
    pub fn tokens(&self, file: FileId) -> &'a [Token] {
        self.scans[file.index()].get().map_or(&[], |it| &it.list)
    }

    /// The comments between a file's tokens, in order. Those in Rust and in types are not among them.
    pub fn comments(&self, file: FileId) -> Vec<Span> {
        let mut found: Vec<Span> = Vec::new();
        let mut end: usize = 0;
        for token in self.tokens(file) {
            scan::comments(self.source.file(file), end..token.span.start(), &mut found);
            end = token.span.end();
        }
        found
    }
}

/// The places of the names that the pattern at `span` uses as `(?&NAME)`.
pub fn pattern_names(source: &Source, span: Span) -> Vec<Span> {
    let text: &str = source.slice(span);
    let name = |extension: Extension| {
        let Extension::Reference(range) = extension else {
            return None;
        };
        let start: usize = span.start() + range.start + 3;
        let length: usize = text[range].trim_end_matches(')').len() - 3;
        Some(span.with_range(start..start + length))
    };
    extensions(text).0.into_iter().filter_map(name).collect()
}
