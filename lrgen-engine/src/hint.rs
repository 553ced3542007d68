//! Why no token matches a text, where the cause may well lie in the grammar.

use super::alloc;
use super::alloc::string::String;
use super::id::{LexemeId, LexerStateId, ModeId, TerminalId};
use super::lexer::Lexer;

/// How many characters are tried in another mode. With no bound, recovery could take quadratic time.
const TRIED_LENGTH: usize = 64;

/// What to add to the message for the invalid token `text`, with which `rest` starts.
pub fn for_invalid_token<L: Lexer>(
    lexer: L,
    mode: ModeId,
    (text, rest): (&[u8], &[u8]),
    expected: &[TerminalId],
) -> Option<String> {
    let is_expected = |it: LexemeId| lexer.effect(it).0.is_some_and(|it| expected.contains(&it));
    let reads_it = |other: &ModeId| {
        let mut states = lexer.states_along(*other, rest).take(TRIED_LENGTH);
        states.any(|state| lexer.winners(state).any(is_expected))
    };
    let mut others = (0..lexer.mode_count()).map(ModeId::new);
    if let Some(other) = others.find(|it| *it != mode && reads_it(it)) {
        let (other, mode) = (lexer.mode_name(other), lexer.mode_name(mode));
        return Some(alloc::format!(
            "; this is a token in the mode `{other}`, but the lexer is in the mode `{mode}`"
        ));
    }
    let is_skip = |state: LexerStateId| lexer.winners(state).any(|it| lexer.effect(it).0.is_none());
    let skips = |space: &str| lexer.states_along(mode, space.as_bytes()).any(is_skip);
    if expected.is_empty()
        || !String::from_utf8_lossy(text).trim().is_empty()
        || [" ", "\t", "\n"].into_iter().any(skips)
    {
        return None;
    }
    let subject = match lexer.mode_count() {
        1 => "the grammar".into(),
        _ => alloc::format!("the mode `{}`", lexer.mode_name(mode)),
    };
    Some(alloc::format!(
        "; {subject} skips no white space, as it has no `%skip` for it"
    ))
}
