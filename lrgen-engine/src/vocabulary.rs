//! What the engine asks about terminals, in order to word errors and to repair them.

#[cfg(feature = "glr")]
use super::id::ReductionId;
use super::id::{StateId, TerminalId};

/// The terminals of a grammar.
pub trait Vocabulary: Copy {
    /// Whether the grammar may have a `%message`.
    const HAS_MESSAGES: bool = false;

    /// The terminal of text that is no token. It follows the real ones, and no state takes it.
    fn invalid(self) -> TerminalId;

    /// A real terminal as messages name it.
    fn name(&self, terminal: TerminalId) -> &str;

    /// Each `%group` in order, with its name and its members.
    fn groups(&self) -> impl Iterator<Item = (&str, &[TerminalId])>;

    /// The `%message` for a token that cannot come in the state in which it is read.
    fn message(&self, _state: StateId, _terminal: TerminalId) -> Option<&str> {
        None
    }

    #[cfg(feature = "glr")]
    /// The name of a rule's left-hand side at position 0, and then of each symbol on its right.
    fn symbol(&self, _reduction: ReductionId, _position: usize) -> &str {
        ""
    }

    /// The text of a literal. Only repair asks.
    fn text(&self, _terminal: TerminalId) -> Option<&str> {
        None
    }

    /// Whether repair may insert the terminal.
    fn is_insertable(self, _terminal: TerminalId) -> bool {
        false
    }

    /// The first group that holds `terminal` and whose members are all `expected`.
    fn group_of(&self, terminal: TerminalId, expected: &[TerminalId]) -> Option<&str> {
        let covers = |members: &[TerminalId]| {
            members.contains(&terminal) && members.iter().all(|it| expected.contains(it))
        };
        let group = self.groups().find(|group| covers(group.1));
        group.map(|group| group.0)
    }
}
