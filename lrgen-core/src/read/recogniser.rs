//! What the notations without Rust or patterns share: their grammars become recognisers.

use lrgen_engine::quote::quote_whole;

use super::problems::Problems;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::{Associativity, Grammar, GrammarBuilder, Precedence, Terminal, TerminalId};
use crate::lexer::{Encoding, Lexeme, LexerDefinition, ModeId, Pattern};
use crate::specification::{Notation, Reading, Semantics, Settings, Specification};

/// The associativity that a directive such as `%left` declares.
pub(super) fn associativity(directive: &str) -> Option<Associativity> {
    match directive {
        "%left" => Some(Associativity::Left),
        "%right" => Some(Associativity::Right),
        "%nonassoc" | "%binary" => Some(Associativity::NonAssociative),
        "%precedence" => Some(Associativity::Unspecified),
        _ => None,
    }
}

/// Gives a terminal its precedence, which must be its first.
pub(super) fn set_precedence(
    terminal: &mut Terminal,
    precedence: Precedence,
) -> Result<(), Diagnostic> {
    match terminal.precedence.replace(precedence) {
        None => Ok(()),
        Some(earlier) => {
            let message = format!("`{}` is given a precedence twice", terminal.name);
            let problem = Diagnostic::error(message).at(precedence.span, "again here");
            Err(problem
                .at(earlier.span, "first here")
                .hint("keep one of them"))
        }
    }
}

/// How a syntax error names the token with this text.
pub(super) fn quote(text: &str) -> String {
    quote_whole(text.as_bytes(), '\'')
}

/// Finishes the grammar, unless `problems` has errors, and passes `problems` on.
pub(super) fn finish(
    source: &Source,
    notation: Notation,
    builder: GrammarBuilder,
    settings: Settings,
    problems: Problems,
    diagnostics: &mut Vec<Diagnostic>,
) -> Reading {
    if builder.rules.is_empty() && !problems.has_errors() {
        let example = match notation {
            Notation::Textbook => "E -> E + T | T",
            _ => "sum : sum '+' NUM | NUM ;",
        };
        let problem = Diagnostic::error("the grammar has no rules").at(source.start(), "");
        problems.add(problem.hint(format!("a rule reads `{example}`")));
    }
    let sound = !problems.has_errors();
    diagnostics.append(&mut problems.into_sorted());
    let grammar = sound.then(|| builder.finish(diagnostics)).flatten();
    let specification = grammar.map(|grammar| {
        let lexer = lexer(&grammar, source.start());
        Specification {
            notation,
            semantics: Semantics::none(&grammar, lexer.lexemes.len()),
            grammar,
            settings,
            lexer: Some(lexer),
        }
    });
    Reading {
        specification,
        fragments: Vec::new(),
    }
}

/// Each used terminal matches its text, or else its own name. White space is skipped, by a
/// lexeme whose place is `start`.
fn lexer(grammar: &Grammar, start: Span) -> LexerDefinition {
    let lexeme = |pattern, terminal, span| Lexeme {
        pattern,
        terminal,
        mode: ModeId::INITIAL,
        change: None,
        soft: false,
        has_more: false,
        has_guard: false,
        has_skip_action: false,
        is_join: false,
        span,
    };
    let mut lexemes = Vec::new();
    let mut space = r"\s+";
    for (index, terminal) in grammar.terminals().iter().enumerate().skip(1) {
        let id = Some(TerminalId::new(index));
        if terminal.used && id != grammar.error_terminal() {
            let text = terminal.text.as_ref().unwrap_or(&terminal.name);
            if text.starts_with(char::is_whitespace) {
                // A longer match would swallow the token.
                space = r"\s";
            }
            lexemes.push(lexeme(
                Pattern::literal(text, false, Encoding::Utf8),
                id,
                terminal.span,
            ));
        }
    }
    let space =
        Pattern::regex(space, start, Encoding::Utf8).expect("the pattern for white space is valid");
    lexemes.push(lexeme(space, None, start));
    LexerDefinition {
        encoding: Encoding::Utf8,
        modes: vec!["initial".to_owned()],
        lexemes,
    }
}
