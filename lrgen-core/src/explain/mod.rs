//! Conflict reports: why the parser cannot decide, shown on examples, and what would mend it.
//!
//! `group` sorts the conflicts by root cause, `evidence` finds examples with the searches in
//! `paths` and `unify`, `advice` finds cures, which `trial` checks, and `report` words it all.

mod advice;
mod budget;
mod counted;
#[cfg(feature = "study")]
mod cures;
mod drawing;
#[cfg(feature = "study")]
mod end_marker;
mod evidence;
mod example;
#[cfg(feature = "study")]
mod explanation;
mod frontier;
mod graph;
mod group;
mod inline;
#[cfg(feature = "study")]
mod merging;
mod outline;
mod pair;
mod paths;
mod precedence;
mod replay;
mod report;
#[cfg(feature = "study")]
mod shortest;
mod sketch;
#[cfg(feature = "study")]
mod splits;
mod study;
mod tree;
mod trial;
mod unify;
#[cfg(feature = "study")]
mod unused;
mod words;
mod yields;

pub use example::{Example, Node};
#[cfg(feature = "study")]
pub use explanation::{Cause, Explanation};
#[cfg(feature = "study")]
pub use shortest::shortest_sentence;

use crate::automaton::DEFAULT_MAX_STATES;
use crate::diagnostic::{Diagnostic, Source};
use crate::gather::Push;
use crate::specification::{Expectation, Specification};
use crate::table::Table;
use counted::ConflictKind;
use study::Study;

/// How much work goes into explaining.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether to search for examples.
    pub examples: bool,
    /// The limit on the tables that are built to check advice.
    pub max_states: usize,
    /// How many causes get a report. One more diagnostic counts the rest.
    pub max_reports: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            examples: true,
            max_states: DEFAULT_MAX_STATES,
            max_reports: 10,
        }
    }
}

/// What is to be explained.
#[derive(Clone, Copy)]
struct Subject<'a> {
    specification: &'a Specification,
    source: &'a Source,
    table: &'a Table,
    options: Options,
}

/// Explains the conflicts of one table. Making one costs nothing, and no search is done twice.
pub struct Explainer<'a> {
    subject: Subject<'a>,
    study: Option<Study<'a>>,
}

impl<'a> Explainer<'a> {
    /// An explainer of `table`, which was built from `specification`.
    pub fn new(
        specification: &'a Specification,
        source: &'a Source,
        table: &'a Table,
        options: Options,
    ) -> Self {
        let subject = Subject {
            specification,
            source,
            table,
            options,
        };
        Self {
            subject,
            study: None,
        }
    }

    /// Adds errors unless the conflicts are just as many as `%expect` and `%expect-rr` say. It
    /// searches only if there are too many.
    pub fn check_conflicts(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        let Subject {
            specification,
            table,
            ..
        } = self.subject;
        let mut unexpected = Vec::new();
        for kind in ConflictKind::BOTH {
            let (expectation, found) = (kind.expectation(specification), kind.count(table));
            diagnostics.push_some(expectation.and_then(|it| wrong_count(kind, it, found)));
            if kind.is_unexpected(specification, table) {
                unexpected.push(kind);
            }
        }
        if !unexpected.is_empty() {
            diagnostics.append(&mut self.study().errors(&unexpected));
        }
    }

    /// Every conflict, expected or not, sorted by state and then terminal.
    #[cfg(feature = "study")]
    pub fn conflicts(&mut self) -> Vec<Explanation> {
        self.study().explanations()
    }

    /// The root causes of all conflicts, in the order of their rules. The report of a cause whose
    /// conflicts are expected is a warning.
    #[cfg(feature = "study")]
    pub fn causes(&mut self) -> Vec<Cause> {
        self.study().causes()
    }

    /// Adds the warnings that take too long for every build: where LALR's merging misleads
    /// precedence, precedence that is never used, rules that are never reduced or finished, and
    /// the ambiguities that `%glr` leaves to be found in the input.
    #[cfg(feature = "study")]
    pub fn add_warnings(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.extend(merging::warnings(self.subject));
        diagnostics.extend(unused::precedence(self.subject));
        diagnostics.extend(unused::rules(self.subject));
        diagnostics.extend(end_marker::warning(self.subject));
        if self.subject.specification.grammar.glr().is_some() {
            diagnostics.extend(self.study().ambiguities());
        }
    }

    fn study(&mut self) -> &mut Study<'a> {
        self.study.get_or_insert_with(|| Study::new(self.subject))
    }
}

fn wrong_count(kind: ConflictKind, expected: Expectation, found: usize) -> Option<Diagnostic> {
    if expected.count == found {
        return None;
    }
    let conflicts = words::count(expected.count, &format!("{} conflict", kind.name()));
    let mut error: Diagnostic =
        Diagnostic::error(format!("expected {conflicts}, but found {found}"));
    let directive = kind.directive();
    error = error.at(expected.span, "");
    #[cfg(feature = "study")]
    error.offer([cures::count(kind, found)]);
    Some(error.hint(match found {
        0 => format!("remove this `{directive}`"),
        _ if found < expected.count => format!("write `{directive} {found}`"),
        _ => format!("mend the new ones, or write `{directive} {found}` if all are harmless"),
    }))
}
