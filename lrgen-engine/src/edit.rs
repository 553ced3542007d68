//! A repair sequence as the changes and the message of its error.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::error::{Change, Error};
use super::id::TerminalId;
use super::repair::Repair;
use super::rewind::Rewind;
use super::tokens::Token;
use super::vocabulary::Vocabulary;

/// How many tokens in a row a message names.
const NAMED_TOKENS: usize = 4;

/// Puts repairs into the error at the token `refused`. The token before it ended at `end`. If it is
/// invalid, `complaint` is what the lexer said of it.
pub fn record(
    error: &mut Error,
    repairs: &[Repair],
    (refused, mut end): (Token, usize),
    mut complaint: Option<String>,
    tokens: &impl Rewind,
) {
    let vocabulary = tokens.vocabulary();
    let mut clauses: Vec<String> = Vec::new();
    for stretch in repairs.split_inclusive(|it| core::matches!(it, Repair::Shift(_))) {
        let (mut inserted, mut deleted): (Vec<String>, Vec<String>) = (Vec::new(), Vec::new());
        // Repairs end with a shift, but at the end of the input and where they only complete a phrase.
        let mut next: String =
            match repairs.len() == stretch.len() && refused.terminal != TerminalId::END {
                true => tokens.describe(refused),
                false => vocabulary.name(TerminalId::END).into(),
            };
        for &repair in stretch {
            match repair {
                Repair::Insert(terminal) => {
                    // Only at the error itself is it known what else could have come.
                    let is_general =
                        error.changes.is_empty() && vocabulary.text(terminal).is_none();
                    let group = vocabulary.group_of(terminal, &error.expected);
                    let name = group
                        .filter(|_| is_general)
                        .unwrap_or(vocabulary.name(terminal));
                    inserted.push(name.into());
                    error.changes.push(Change::Insert(terminal, end));
                }
                Repair::Delete(token) => {
                    deleted.push(tokens.describe(token));
                    error.changes.push(Change::Delete(token.span));
                    end = token.span.end;
                }
                Repair::Shift(token) => (next, end) = (tokens.describe(token), token.span.end),
            }
        }
        // Tokens of layout are named by phrases, which would run together.
        let has_phrase = stretch.iter().any(|it| match *it {
            Repair::Insert(terminal) | Repair::Delete(Token { terminal, .. }) => {
                tokens.is_layout(terminal)
            }
            Repair::Shift(_) => false,
        });
        let list = |names: Vec<String>| list(names, if has_phrase { ", " } else { " " });
        clauses.extend(match (list(inserted), list(deleted), complaint.take()) {
            (Some(new), Some(old), _) => Some(alloc::format!("expected {new} instead of {old}")),
            (Some(new), None, _) => Some(alloc::format!("expected {new} before {next}")),
            (None, Some(_), Some(complaint)) => Some(complaint + ", skipped"),
            (None, Some(old), None) => Some(alloc::format!("unexpected {old}, skipped")),
            (None, None, _) => None,
        });
    }
    if !error.has_own_message {
        error.message = clauses.join("; ") + &error.hint;
    }
}

fn list(mut names: Vec<String>, separator: &str) -> Option<String> {
    if names.len() > NAMED_TOKENS {
        let others = names.split_off(NAMED_TOKENS - 1).len();
        names.push(alloc::format!("and {others} more"));
    }
    (!names.is_empty()).then(|| names.join(separator))
}
