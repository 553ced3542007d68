//! How a token's text becomes its value.

use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::lexer::{Encoding, Lexeme, LexemeId};
use lrgen_core::specification::{Block, Specification};

use super::needs::Needs;
use crate::verbatim::spell_type;

pub(super) enum Conversion {
    /// The value is the text, or `()`.
    None,
    /// `From<&str>`, which spares `%error` a conversion from `Infallible`. The lexeme is here.
    ToString(Span),
    /// The same for a `Vec<u8>` under `%bytes`.
    ToBytes(Span),
    /// `FromStr`. The lexeme is here.
    FromStr(Span),
    Action(Block),
}

impl Conversion {
    /// That of a kind of token, given its first lexeme.
    pub(super) fn of(specification: &Specification, lexeme: Option<LexemeId>) -> Self {
        let semantics = &specification.semantics;
        let (Some(id), Some(lexer)) = (lexeme, &specification.lexer) else {
            return Self::None;
        };
        if let Some(block) = &semantics.lexemes[id.index()].action {
            return Self::Action(block.clone());
        }
        let lexeme: &Lexeme = &lexer.lexemes[id.index()];
        let is_bytes: bool = lexer.encoding == Encoding::Bytes;
        let spelled =
            |index: usize| spell_type(&semantics.terminals[index].value_type).replace(' ', "");
        match lexeme.terminal.map(|it| spelled(it.index())).as_deref() {
            None | Some("&'input__rt::Input" | "()") => Self::None,
            Some("&'inputstr") if !is_bytes => Self::None,
            Some("&'input[u8]") if is_bytes => Self::None,
            Some("Vec<u8>") if is_bytes => Self::ToBytes(lexeme.span),
            Some("&'inputstr") => Self::ToString(lexeme.span),
            Some("String") => Self::ToString(lexeme.span),
            Some(_) => Self::FromStr(lexeme.span),
        }
    }

    /// Whether it takes a `&str`, under `%bytes` too.
    pub(super) fn is_from_str(&self) -> bool {
        matches!(self, Self::ToString(_) | Self::FromStr(_))
    }

    pub(super) fn needs(&self, source: &Source) -> Needs {
        match self {
            Self::Action(block) => Needs::of(source, block),
            _ => Needs {
                may_fail: matches!(self, Self::FromStr(_)),
                ..Needs::default()
            },
        }
    }
}
