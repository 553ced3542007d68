//! The classes of characters that no pattern tells apart, found by partition refinement.

use super::definition::LexemeId;
use super::limits::{Exceeded, Limit};
use super::nfa::CharacterSet;
use crate::gather::{Gather, Push};
use crate::id::define_id;
use crate::order::Order;

define_id! {
    /// A set of characters that the lexer treats alike.
    pub ClassId
}

/// The class of every character.
#[derive(Clone, Debug)]
pub struct Alphabet {
    runs: Vec<(char, ClassId)>,
    class_count: usize,
}

impl Alphabet {
    /// The coarsest classes of which every set is a union, and the classes that make up each set.
    pub(super) fn new(
        sets: &[(CharacterSet, LexemeId)],
    ) -> Result<(Self, Vec<Vec<ClassId>>), Exceeded> {
        let after = |last: char| (last..=char::MAX).nth(1);
        let mut starts = vec!['\0'];
        for &(first, last) in sets.iter().flat_map(|(set, _)| set) {
            starts.push(first);
            starts.push_some(after(last));
        }
        starts.order();
        starts.dedup();
        let runs_of = |&(first, last): &(char, char)| {
            starts.partition_point(|&it| it < first)..starts.partition_point(|&it| it <= last)
        };

        // Each set moves its runs to new blocks, one for each old block that it meets.
        let mut blocks = vec![0; starts.len()];
        let mut successors = vec![0];
        let mut steps = 0;
        for &(ref set, lexeme) in sets {
            let first_new = successors.len();
            for run in set.iter().flat_map(runs_of) {
                let old = blocks[run];
                if successors[old] < first_new {
                    successors[old] = successors.len();
                    successors.push(0);
                }
                blocks[run] = successors[old];
                steps += 1;
            }
            let limit = Limit::Cells;
            if !limit.allows(steps) {
                return Err(Exceeded { limit, lexeme });
            }
        }

        let mut numbers = vec![None; successors.len()];
        let mut class_count = 0;
        let number = |&block: &usize| {
            *numbers[block].get_or_insert_with(|| {
                class_count += 1;
                ClassId::new(class_count - 1)
            })
        };
        let classes: Vec<ClassId> = blocks.iter().gather_map(number);
        let members = sets.iter().map(|(set, _)| {
            let mut members: Vec<ClassId> =
                set.iter().flat_map(runs_of).gather_map(|it| classes[it]);
            members.order();
            members.dedup();
            members
        });
        let members = members.gather();
        let runs = starts.into_iter().zip(classes).gather();
        Ok((Self { runs, class_count }, members))
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// Runs of characters in one class, ascending: the first character of each, and the class.
    pub fn runs(&self) -> &[(char, ClassId)] {
        &self.runs
    }

    /// The class of a character.
    pub fn class_of(&self, character: char) -> ClassId {
        self.runs[self.runs.partition_point(|run| run.0 <= character) - 1].1
    }
}
