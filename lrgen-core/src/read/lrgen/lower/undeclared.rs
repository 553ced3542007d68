//! The ways to give a meaning to a name that has none, as data for an editor.

use crate::diagnostic::{Fix, Rank, Source, Step};
use crate::read::lrgen::tree::{Spelling, Word};

/// The likeliest comes first. `kind` is what the name's place calls for.
pub(super) fn fixes(source: &Source, word: Word<'_>, kind: &str) -> Vec<Fix> {
    let (name, span) = (word.text, word.span);
    let is_call: bool = source.file(span.file()).text()[span.end()..].starts_with('(');
    let token: Fix = Fix::of(
        format!("Declare the token `{name}`"),
        Step::DeclareToken(name.into()),
    );
    let rule: Fix = Fix::of(
        format!("Define the rule `{name}`"),
        Step::DefineRule(name.into()),
    );
    match kind {
        _ if is_call || word.spelling != Spelling::Name => Vec::new(),
        "token" => vec![token],
        "rule" => vec![rule],
        "precedence" => vec![Fix::of(
            format!("Declare `%precedence {name}`"),
            Step::Rank(Rank::Highest, "%precedence", name.into()),
        )],
        _ if name.contains(char::is_lowercase) => {
            vec![rule, Fix::replace(span, format!("'{name}'")), token]
        }
        _ => vec![token, rule],
    }
}
