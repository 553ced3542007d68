//! What the importer keeps of a Bison file besides its grammar.

use super::{parse, syntax};
use crate::diagnostic::{Source, Span};
use crate::gather::Gather;
use crate::read::problems::Problems;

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
