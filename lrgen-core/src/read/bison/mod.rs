//! Bison and Yacc files as they are found: tokens, then a syntax tree, then a grammar.

mod foreign;
mod parse;
mod resolve;
mod scan;
mod syntax;

use super::problems::Problems;
use super::recogniser;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::gather::Gather;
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

/// The parts of a Bison file that its grammar leaves out, for carrying them over into another file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BisonRemarks {
    /// The action of each rule with its braces: that of rule number `n` is at `n - 1`.
    pub actions: Vec<Option<Span>>,
    /// The comments outside foreign code, in order.
    pub comments: Vec<Span>,
}

impl BisonRemarks {
    /// Those of a file that reads without errors.
    pub fn of(source: &Source) -> Self {
        let file = parse::parse(source, &Problems::default());
        let alternatives = file.alternatives.iter();
        let mut actions: Vec<_> = alternatives.clone().gather_map(|it| it.action);
        for part in alternatives.flat_map(|alternative| &alternative.parts) {
            if let syntax::Part::Action(span) = part {
                actions.push(Some(*span));
            }
        }
        Self {
            actions,
            comments: file.comments,
        }
    }
}
