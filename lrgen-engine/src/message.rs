//! Messages that a grammar gives by examples (Jeffery, "Generating LR Syntax Error Messages from
//! Examples", 2003).
//!
//! Jeffery knows a mistake by the state that refuses the token. Which state that is depends on the
//! method, so here it is the state in which the token is read, before any reduction on it.

use super::error::Error;
use super::id::StateId;
use super::probe::Probe;
use super::stack::Stack;
use super::tables::Tables;
use super::vocabulary::Vocabulary;

/// The state in which the next token is read.
pub fn reading_state<T: Tables>(mut probe: Probe, stack: &Stack<T>) -> Option<StateId> {
    probe.settle(stack).then(|| probe.state())
}

/// Gives a syntax error the grammar's own message, if it has one for this token on this stack.
pub fn reword<T: Tables, V: Vocabulary>(
    error: &mut Error,
    vocabulary: V,
    stack: &Stack<T>,
    probe: Probe,
) {
    if V::HAS_MESSAGES {
        let find = |it: &Probe| vocabulary.message(reading_state(it.clone(), stack)?, error.found?);
        let message = find(&probe);
        #[cfg(feature = "glr")]
        let message = message.or_else(|| probe.stacks().skip(1).find_map(find));
        if let Some(message) = message {
            (error.message, error.has_own_message) = (message.into(), true);
        }
    }
}
