//! From a grammar file in any notation to its [`Specification`](crate::specification::Specification).

mod bison;
mod file;
mod includes;
mod load;
mod lrgen;
mod problems;
mod recogniser;
mod textbook;
mod typography;

#[cfg(feature = "study")]
pub use bison::BisonRemarks;
pub use file::{ReadFile, read_file};
pub use load::{load, load_with};
#[cfg(feature = "study")]
pub use lrgen::written;

use crate::diagnostic::{Diagnostic, Source};
use crate::specification::{Notation, Reading};

/// Reads a grammar, and adds what is wrong with it to `diagnostics`.
pub fn read(source: &Source, notation: Notation, diagnostics: &mut Vec<Diagnostic>) -> Reading {
    match notation {
        Notation::Lrgen => lrgen::read(source, diagnostics),
        Notation::Bison => bison::read(source, diagnostics),
        Notation::Textbook => textbook::read(source, diagnostics),
    }
}
