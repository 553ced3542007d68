//! A token's `match` as an arm of the method that classifies tokens.

use lrgen_core::grammar::TerminalId;

use crate::verbatim::Pattern;

/// What that method takes after the token, in a grammar with soft tokens.
pub(super) const SIEVE_PARAMETER: &str = "__sieve: &mut __lrgen::sieve::Sieve, ";

#[derive(Clone)]
pub(super) struct Arm {
    /// The pattern with its guard.
    pub(super) head: String,
    /// The same, in a form from which rustc can tell whether it hides later patterns.
    pub(super) checked_head: String,
    /// The terminal and the payload.
    pub(super) result: String,
}

impl Arm {
    /// If the pattern's guard is apart, the engine's `Sieve` decides whether the arm is taken.
    pub(super) fn new(
        pattern: &Pattern,
        terminal: TerminalId,
        is_soft: bool,
        payload: &str,
    ) -> Self {
        let id: String = format!("__rt::TerminalId::new({})", terminal.index());
        let Pattern { head, guard, .. } = pattern;
        let written: String = format!("{head}{}", guard.as_deref().unwrap_or_default());
        // A `match` takes any guard as it is, `if let` too.
        let sifted = |guard: &String| {
            format!(
                "{head} if __sieve.admits({id}, {is_soft}, || \
                 match () {{ () {guard} => true, #[allow(unreachable_patterns)] _ => false }})"
            )
        };
        let head: String = guard.as_ref().map_or(written.clone(), sifted);
        Self {
            checked_head: if is_soft { head.clone() } else { written },
            head,
            result: format!("({id}, {payload})"),
        }
    }
}
