//! The kinds of token that the lexer tells apart.
//!
//! Each terminal is a kind. One whose patterns have different actions has a further kind for each.

use lrgen_core::diagnostic::Span;
use lrgen_core::gather::Gather;
use lrgen_core::grammar::TerminalId;
use lrgen_core::lexer::LexemeId;
use lrgen_core::specification::Specification;

/// An index into [`Kinds::terminals`]. A terminal's first kind has the terminal's own index.
#[derive(Clone, Copy)]
pub(crate) struct KindId(pub(crate) usize);

pub(crate) struct Kinds {
    /// By kind.
    pub(crate) terminals: Vec<TerminalId>,
    /// By kind, its first lexeme.
    pub(crate) lexemes: Vec<Option<LexemeId>>,
    /// By lexeme. A `%skip` has none.
    pub(super) by_lexeme: Vec<Option<KindId>>,
}

impl Kinds {
    /// `observers` has, by lexeme, the place of the code that a match of it runs.
    pub(crate) fn new(specification: &Specification, observers: &[Option<Span>]) -> Self {
        let count: usize = specification.grammar.terminals().len();
        let mut kinds: Self = Self {
            terminals: (0..count).gather_map(TerminalId::new),
            lexemes: vec![None; count],
            by_lexeme: Vec::new(),
        };
        let mut known: Vec<Vec<(Option<Span>, KindId)>> = vec![Vec::new(); count];
        let lexemes = specification.lexer.iter().flat_map(|it| &it.lexemes);
        for (index, (lexeme, &observer)) in lexemes.zip(observers).enumerate() {
            let kind: Option<KindId> = lexeme.terminal.map(|terminal| {
                let known = &mut known[terminal.index()];
                if let Some(&(_, kind)) = known.iter().find(|it| it.0 == observer) {
                    return kind;
                }
                let mut kind: KindId = KindId(terminal.index());
                if !known.is_empty() {
                    kind = KindId(kinds.terminals.len());
                    kinds.terminals.push(terminal);
                    kinds.lexemes.push(None);
                }
                kinds.lexemes[kind.0] = Some(LexemeId::new(index));
                known.push((observer, kind));
                kind
            });
            kinds.by_lexeme.push(kind);
        }
        kinds
    }
}
