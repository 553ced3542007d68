//! Warnings about lexemes that can never win.

use super::definition::{Lexeme, LexemeId};
use super::dfa::{Lexer, LexerStateId};
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Gather;
use crate::grammar::Grammar;
use crate::hash::Set;

/// How much of a sample text a warning shows.
const SAMPLE_LENGTH: usize = 40;

const MAX_WARNINGS: usize = 100;

pub(super) fn warnings(lexer: &Lexer, grammar: &Grammar) -> Vec<Diagnostic> {
    let lexemes = &lexer.definition.lexemes;
    let mut can_win = vec![false; lexemes.len()];
    let mut first_match = vec![None; lexemes.len()];
    for (index, state) in lexer.states.iter().enumerate() {
        let id = LexerStateId::new(index);
        for lexeme in lexer.candidates(id) {
            can_win[lexeme.index()] = true;
        }
        for lexeme in &state.matches {
            first_match[lexeme.index()].get_or_insert(id);
        }
    }
    // A line that belongs to several modes has a lexeme in each.
    let mut places: Set<Span> = Set::default();
    let mut hidden =
        (0..lexemes.len()).filter(|&index| !can_win[index] && places.insert(lexemes[index].span));
    let mut warnings: Vec<Diagnostic> = hidden
        .by_ref()
        .take(MAX_WARNINGS)
        .gather_map(|index| warning(lexer, grammar, LexemeId::new(index), first_match[index]));
    if let Some(index) = hidden.next() {
        let message = format!("only the first {MAX_WARNINGS} hidden patterns are reported");
        warnings.push(Diagnostic::warning(message).at(lexemes[index].span, "this is the next"));
    }
    warnings
}

fn warning(
    lexer: &Lexer,
    grammar: &Grammar,
    hidden: LexemeId,
    state: Option<LexerStateId>,
) -> Diagnostic {
    let name = |lexeme: &Lexeme| match lexeme.terminal {
        Some(terminal) => format!("`{}`", grammar.terminal(terminal).name),
        None => "`%skip`".to_owned(),
    };
    let hidden = lexer.lexeme(hidden);
    let winner = state.and_then(|state| Some((state, *lexer.candidates(state).last()?)));
    let Some((state, winner)) = winner else {
        return Diagnostic::warning(format!("this pattern of {} matches no text", name(hidden)))
            .at(hidden.span, "")
            .hint(match hidden.pattern.looks_ahead {
                true => {
                    "look for a look-ahead that cannot hold, or a class that holds no character"
                }
                false => "look for a class that holds no character",
            });
    };
    let winner = lexer.lexeme(winner);
    let sample: String = lexer.shortest_text(state).take(SAMPLE_LENGTH).collect();
    let hint = match (winner.pattern.is_literal, hidden.pattern.is_literal) {
        _ if winner.terminal.is_none() && hidden.terminal.is_some() => {
            "narrow the `%skip`, so that it leaves this text alone"
        }
        (true, false) => "a literal beats a pattern on a tie: use one of the two throughout",
        (true, true) => "both stand for the same text: use one of the two throughout",
        _ => "the earlier declaration wins a tie: declare the narrower pattern first",
    };
    let (hidden_name, winner_name) = (name(hidden), name(winner));
    Diagnostic::warning(format!(
        "{hidden_name} never matches here, because {winner_name} hides it"
    ))
    .at(hidden.span, "all that this matches goes to another token")
    .at(winner.span, format!("{sample:?} is read as {winner_name}"))
    .hint(hint)
}
