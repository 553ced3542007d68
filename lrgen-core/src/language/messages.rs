//! Where each `%message` applies (Jeffery, "Generating LR Syntax Error Messages from Examples", 2003).
//!
//! Jeffery ties a message to the one state in which its example fails. Here it goes to every state
//! that is at the same place in the same rules, however the method has split or merged them.

use super::{Language, Tokenizer, example};
use crate::automaton::StateId;
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Push;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::hash::Map;
use crate::order::Order;
use crate::specification::{MessageId, Specification};
use crate::table::Table;

const MAX_ERRORS: usize = 100;

/// The message for a token that is read in a state and cannot come there.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Claim {
    /// The state.
    pub state: StateId,
    /// The token.
    pub terminal: TerminalId,
    /// The message.
    pub message: MessageId,
}

/// The mistakes that have a message of their own, in one table.
#[derive(Clone, Debug, Default)]
pub struct Messages(Vec<Claim>);

/// The written alternatives that a state is in, each with the symbols still to come. The symbols
/// before do not count, so it is the same place whether or not an optional part was there.
type Place<'a> = Vec<(Span, NonterminalId, &'a [Symbol])>;

/// A claim, and the example that makes it.
type Example = (Claim, Span);

impl Messages {
    /// Runs every example, and reports those that are faulty.
    pub fn new(
        specification: &Specification,
        table: &Table,
        tokenizer: &Tokenizer,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let grammar: &Grammar = &specification.grammar;
        let language: Language<'_> = Language::new(specification, tokenizer);
        let limit: usize = diagnostics.len() + MAX_ERRORS;
        let mut places: Map<Place<'_>, Vec<Example>> = Map::default();
        for (index, message) in specification.settings.messages.iter().enumerate() {
            for &(ref text, span) in &message.examples {
                let outcome =
                    example::mistake(language, table, text, span).and_then(|(state, terminal)| {
                        let message: MessageId = MessageId::new(index);
                        let known = places.entry(place(grammar, table, state)).or_default();
                        add(
                            known,
                            (
                                Claim {
                                    state,
                                    terminal,
                                    message,
                                },
                                span,
                            ),
                            grammar,
                        )
                    });
                diagnostics.push_some(outcome.err().filter(|_| diagnostics.len() < limit));
            }
        }
        let mut claims: Vec<Claim> = Vec::new();
        for state in table.states() {
            if !places.is_empty()
                && table.default_reduction(grammar, state).is_none()
                && let Some(examples) = places.get(&place(grammar, table, state))
            {
                claims.push_all(examples.iter().map(|it| Claim { state, ..it.0 }));
            }
        }
        Self(claims)
    }

    /// All of them, in order of state.
    pub fn claims(&self) -> &[Claim] {
        &self.0
    }

    pub(super) fn find(&self, state: StateId, terminal: TerminalId) -> Option<MessageId> {
        let claim = (self.0.iter()).find(|it| it.state == state && it.terminal == terminal);
        claim.map(|it| it.message)
    }
}

fn place<'a>(grammar: &'a Grammar, table: &Table, state: StateId) -> Place<'a> {
    let mut place: Place<'a> = Vec::new();
    for item in table.kernel(state) {
        let rule = grammar.rule(item.rule);
        place.push((rule.span, rule.lhs, &rule.rhs[item.dot..]));
    }
    place.order();
    place.dedup();
    place
}

/// Adds an example to those of its place, unless one of them has its token.
fn add(
    known: &mut Vec<Example>,
    (claim, span): Example,
    grammar: &Grammar,
) -> Result<(), Diagnostic> {
    match known.iter().find(|it| it.0.terminal == claim.terminal) {
        None => known.push((claim, span)),
        Some(&(first, first_span)) if first.message != claim.message => {
            let found: &str = &grammar.terminal(claim.terminal).display;
            return Err(Diagnostic::error("two messages claim the same mistake")
                .at(span, "")
                .at(first_span, "this example of another message shows it too")
                .note(format!(
                    "both stop on {found}, at the same place in the same rules"
                ))
                .hint("remove one example, or word one message so that it fits both"));
        }
        Some(_) => {}
    }
    Ok(())
}
