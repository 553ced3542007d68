//! The notations that a build script can name.

use lrgen_core::specification;

/// The language that a grammar file is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// lrgen's own, as in a `.g` file.
    Lrgen,
    /// Bison's and Yacc's, as in a `.y` file.
    Bison,
    /// The textbooks', as in a `.bnf` file.
    Textbook,
}

impl Notation {
    /// The readers have a type of their own, which may change in any release.
    pub(crate) fn for_readers(self) -> specification::Notation {
        match self {
            Self::Lrgen => specification::Notation::Lrgen,
            Self::Bison => specification::Notation::Bison,
            Self::Textbook => specification::Notation::Textbook,
        }
    }
}
