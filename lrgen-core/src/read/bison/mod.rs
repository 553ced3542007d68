//! Bison and Yacc files as they are found: tokens, then a syntax tree, then a grammar.

mod foreign;
mod parse;
#[cfg(feature = "study")]
mod remarks;
mod resolve;
mod scan;
mod syntax;

#[cfg(feature = "study")]
pub use remarks::BisonRemarks;

use super::problems::Problems;
use super::recogniser;
use crate::diagnostic::{Diagnostic, Source};
use crate::specification::{Notation, Reading};

pub(super) fn read(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Reading {
    let problems = Problems::default();
    let file = parse::parse(source, &problems);
    let builder = resolve::resolve(source, &file, &problems);
    recogniser::finish(
        source,
        Notation::Bison,
        builder,
        file.settings,
        problems,
        diagnostics,
    )
}
