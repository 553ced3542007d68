//! From literals and patterns to a deterministic automaton.
//!
//! The automaton reads characters, not bytes. Characters that no pattern tells apart share a class,
//! so `\p{XID_Continue}+` costs two states rather than the hundreds that its UTF-8 forms would.

mod alphabet;
mod assertions;
pub(crate) mod bytes;
mod definition;
mod dfa;
mod extensions;
mod hidden;
mod limits;
mod look_ahead;
mod misplaced;
mod nfa;
mod pattern;
#[cfg(feature = "study")]
mod random;
mod sample;
mod subset;
#[cfg(feature = "study")]
mod swallowed;
#[cfg(test)]
mod tests;

pub use alphabet::{Alphabet, ClassId};
pub use definition::{Encoding, Lexeme, LexemeId, LexerDefinition, ModeChange, ModeId};
pub use dfa::{Lexer, LexerStateId, Role};
pub(crate) use extensions::{Extension, find as extensions};
pub(crate) use pattern::MAX_NESTING;
pub use pattern::Pattern;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

impl Lexer {
    /// Builds the automaton, and warns of lexemes that can never win or are in the wrong mode.
    pub fn build(
        definition: &LexerDefinition,
        grammar: &Grammar,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let built = nfa::Nfa::new(definition).and_then(|nfa| subset::determinise(&nfa, definition));
        match built {
            Ok(lexer) => {
                diagnostics.append(&mut hidden::warnings(&lexer, grammar));
                diagnostics.append(&mut misplaced::warnings(&lexer, grammar));
                Some(lexer)
            }
            Err(exceeded) => {
                diagnostics.push(exceeded.diagnostic(definition));
                None
            }
        }
    }
}
