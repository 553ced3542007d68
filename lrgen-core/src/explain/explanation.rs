//! What is known about conflicts, as data.

use super::example::Example;
use crate::automaton::StateId;
use crate::diagnostic::Diagnostic;
use crate::grammar::TerminalId;
use crate::table::Action;

/// One conflict, as `%expect` and `%expect-rr` count them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// Where it is.
    pub state: StateId,
    /// The lookahead.
    pub terminal: TerminalId,
    /// The two sides: the shift or the earlier rule, and then the other rule.
    pub actions: [Action; 2],
    /// The position of its root cause in [`Explainer::causes`](super::Explainer::causes).
    pub cause: usize,
    /// Whether both examples are one sentence, which proves the grammar ambiguous.
    pub ambiguous: bool,
    /// A sentence for each side. There is none if no sentence takes that side, if the shortest is
    /// too long to write out, or if no examples were asked for.
    pub examples: [Option<Example>; 2],
}

impl Explanation {
    /// `shift/reduce` or `reduce/reduce`.
    pub fn kind(&self) -> &'static str {
        match self.actions[0] {
            Action::Reduce(_) => "reduce/reduce",
            _ => "shift/reduce",
        }
    }
}

/// Conflicts that come from the same rules, and so are mended together.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cause {
    /// Positions in [`Explainer::conflicts`](super::Explainer::conflicts). The report shows the first.
    pub conflicts: Vec<usize>,
    /// The rules, the example with both parses, and the advice.
    pub report: Diagnostic,
}
