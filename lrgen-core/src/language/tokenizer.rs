//! The two ways from an input's text to its tokens.

use super::names::Names;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TerminalId};
use crate::lexer::Lexer;
use crate::specification::{Notation, Specification};

/// Splits inputs into tokens.
#[derive(Clone, Debug)]
pub struct Tokenizer(pub(crate) Reader);

#[derive(Clone, Debug)]
pub(crate) enum Reader {
    Lexer(Lexer),
    Names(Names),
}

impl Tokenizer {
    /// The grammar's own lexer, or [token names](Self::names) for Bison files and `%external`.
    /// Gives `None` if the lexer cannot be built.
    pub fn new(specification: &Specification, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let grammar = &specification.grammar;
        match &specification.lexer {
            Some(definition) if specification.notation != Notation::Bison => {
                let lexer = Lexer::build(definition, grammar, diagnostics)?;
                Some(Self(Reader::Lexer(lexer)))
            }
            _ => Some(Self::names(grammar)),
        }
    }

    /// Reads by a lexer that has been built already.
    pub fn with_lexer(lexer: Lexer) -> Self {
        Self(Reader::Lexer(lexer))
    }

    /// Reads words separated by spaces, each a token's name, text or alias.
    pub fn names(grammar: &Grammar) -> Self {
        Self(Reader::Names(Names::new(grammar)))
    }

    /// The lexer, unless this reads token names.
    pub fn lexer(&self) -> Option<&Lexer> {
        match &self.0 {
            Reader::Lexer(lexer) => Some(lexer),
            Reader::Names(_) => None,
        }
    }

    /// Each word that stands for a terminal, sorted. There are none if this has a lexer.
    pub fn spellings(&self) -> Vec<(&str, TerminalId)> {
        match &self.0 {
            Reader::Lexer(_) => Vec::new(),
            Reader::Names(names) => names.spellings(),
        }
    }
}
