//! The methods of `Lexer` that only some grammars need: for `^`, look-ahead, guards, the actions of `%skip`,
//! `%lexer` and `%tree`.

use lrgen_core::gather::{Gather, Push};
use lrgen_core::lexer::{Lexeme, LexemeId, Lexer, LexerStateId, Role};
use lrgen_core::specification::{Specification, Target};

use crate::code::{any_of, array};
use crate::machine::PackedLexer;

/// Those for `^` and look-ahead.
pub(super) fn assertions(lexer: &Lexer, packed: &PackedLexer) -> String {
    let mut code: String = String::new();
    if packed.starts != packed.line_starts {
        let starts: Vec<usize> = packed.line_starts.iter().gather_map(|it| it.0);
        code += &format!(
            "fn start_after(self, mode: ModeId, before: &[u8]) -> LexerStateId {{
                {}match super::assertions::starts_line(super::host::ENCODING, before) {{
                    true => LexerStateId::new(LINE_STARTS.get(mode.index())),
                    false => self.start(mode),
                }}
            }}\n",
            array("LINE_STARTS", &starts)
        );
    }
    let role = |state: usize| match lexer.role(LexerStateId::new(state)) {
        Role::Plain => 0,
        Role::Fork(first) => 2 * first.index() + 2,
        Role::Ahead(at_end) => 2 * at_end.index() + 3,
    };
    let roles: Vec<usize> = (0..lexer.state_count()).gather_map(role);
    if roles.iter().any(|&it| it != 0) {
        code += &format!(
            "#[inline]
            fn role(self, state: LexerStateId) -> lexer::Role {{
                {}match ROLES.get(state.index()) {{
                    0 => lexer::Role::Plain,
                    role if role & 1 == 0 => lexer::Role::Fork(LexerStateId::new(role / 2 - 1)),
                    role => lexer::Role::Ahead(LexerStateId::new(role / 2 - 1)),
                }}
            }}
            #[inline]
            fn resolve(self, state: LexerStateId, rest: &[u8]) -> (LexerStateId, Option<LexerStateId>) {{
                super::assertions::resolve(self, state, rest)
            }}\n",
            array("ROLES", &roles)
        );
    }
    code
}

/// Those for guards and the actions of `%skip`. The guards of the lexemes `hooked` are left to the hooks.
pub(super) fn blocks(lexer: &Lexer, packed: &PackedLexer, hooked: &[LexemeId]) -> String {
    let (mut guarded, mut soft): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
    let (mut guards, mut actions) = (String::new(), String::new());
    for (outcome, special) in (packed.skip + 1..).zip(&packed.specials) {
        let (lexeme, number): (&Lexeme, usize) =
            (lexer.lexeme(special.lexeme), special.lexeme.index());
        if lexeme.has_guard {
            guarded.push(outcome);
            soft.push_some(lexeme.soft.then_some(outcome));
            guards += &match hooked.binary_search(&special.lexeme) {
                Ok(_) => format!("{outcome} => lexer::Guard::Hook({number}),\n"),
                Err(_) => format!(
                    "{outcome} => lexer::Guard::Says(super::super::__guard{number}(_matched, _rest)),\n"
                ),
            };
        }
        if lexeme.has_skip_action {
            actions += &format!("{outcome} => Some({number}),\n");
        }
    }
    let mut code: String = String::new();
    for (name, outcomes) in [("has_guard", &guarded), ("is_also_soft", &soft)] {
        if !outcomes.is_empty() {
            code += &format!(
                "fn {name}(self, lexeme: LexemeId) -> bool {{ core::matches!(lexeme.index(), {}) }}\n",
                any_of(outcomes)
            );
        }
    }
    if !guards.is_empty() {
        code += &format!(
            "const HAS_GUARDS: bool = true;
            fn guard(self, lexeme: LexemeId, _matched: &super::host::Input, _rest: &super::host::Input) -> lexer::Guard {{
                match lexeme.index() {{
                    {guards}_ => lexer::Guard::Says(true),
                }}
            }}\n"
        );
    }
    if !actions.is_empty() {
        code += &format!(
            "#[inline]
            fn skip_action(self, lexeme: LexemeId) -> Option<usize> {{
                match lexeme.index() {{
                    {actions}_ => None,
                }}
            }}\n"
        );
    }
    code
}

/// That for `%lexer`.
pub(super) fn scan_match(specification: &Specification) -> String {
    if !specification.settings.lexer {
        return String::new();
    }
    format!(
        "#[inline(always)]
        fn scan_match(self, text: &[u8], at: usize, mode: ModeId, horizon: &usize) -> Result<(TerminalId, LexemeId, usize), Unfinished> {{
            match scan_match(text, at, mode.index(), horizon) {{
                (kind @ ..SKIP, _, end) => Ok((terminal(kind), LexemeId::new(kind), end)),
                (SKIP, _, end) => Ok((TerminalId::new({}), LexemeId::new(SKIP), end)),
                (outcome, start, end) => Err(Unfinished {{ lexeme: lexeme(outcome), span: Span {{ start, end }} }}),
            }}
        }}\n",
        specification.grammar.terminals().len() + 1
    )
}

/// Those for `%tree`, which say how far beyond a token the lexer may look.
pub(super) fn reach(specification: &Specification, lexer: &Lexer, packed: &PackedLexer) -> String {
    if specification.semantics.tree.is_none() {
        return String::new();
    }
    let mut outcomes: Vec<usize> = Vec::new();
    for (outcome, special) in (packed.skip + 1..).zip(&packed.specials) {
        let code = &specification.semantics.lexemes[special.lexeme.index()];
        let reads_rest: bool = code
            .guard
            .iter()
            .chain(&code.more)
            .any(|it| it.mentions(Target::Rest));
        outcomes.extend(reads_rest.then_some(outcome));
    }
    format!(
        "fn reads_rest(self, lexeme: LexemeId) -> bool {{ {outcomes:?}.contains(&lexeme.index()) }}
        fn look_ahead(self) -> usize {{ {} }}\n",
        lexer.look_ahead()
    )
}
