//! Without the `|` between two alternatives, the first one's action reads as a mid-rule action.

use super::scope::Scope;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::read::lrgen::tree::{Alternative, Code, Ending, Form};

const GIVE_TYPE: &str = "if it is meant to stand in the middle, give it a type: `<Type>{ … }`";
const GIVE_UNIT: &str = "if the action is meant to stand in the middle, write it `<()>{ … }`";

/// How many references of the final action are looked at.
const SAMPLE_SIZE: usize = 100;

/// Objects if the untyped mid-rule action at `position` seems to end an alternative. `result` is its first `$$`.
pub(super) fn check(
    scope: &Scope,
    is_typed: bool,
    alternative: &Alternative,
    position: usize,
    code: &Code,
    result: Option<Span>,
) -> Option<Diagnostic> {
    let is_certain = result.is_some() || (is_typed && code.ending == Ending::Value);
    let value = result.unwrap_or(code.span);
    let Some(next) = alternative.parts.get(position + 1) else {
        let error = Diagnostic::error("an action in the middle of a rule has a value, but no type")
            .at(value, "another action follows this one")
            .hint("add a `|` between the two actions, or join them");
        return is_certain.then(|| error.hint(GIVE_TYPE));
    };
    // A real mid-rule action mostly prepares for a rule, and an alternative mostly starts with a token.
    let before_token =
        matches!(next.form, Form::Symbol(word) if scope.families.find(word).is_none());
    let is_suspect = (is_typed && code.ending == Ending::Call) || (position > 0 && before_token);
    let message = "a `|` seems to be missing between two alternatives";
    let (diagnostic, label) = if is_certain {
        (
            Diagnostic::error(message),
            "this action gives a value, as if it ended an alternative",
        )
    } else if is_suspect && rest_stands_alone(scope.source, alternative, position, code) {
        (
            Diagnostic::warning(message),
            "this action looks like the end of an alternative",
        )
    } else {
        return None;
    };
    let diagnostic = diagnostic
        .at(next.span, "but the same alternative goes on here")
        .at(value, label)
        .hint("add the `|`");
    Some(diagnostic.hint(if is_certain { GIVE_TYPE } else { GIVE_UNIT }))
}

/// Whether what follows the action starts a line, and has an action that counts from there.
fn rest_stands_alone(
    source: &Source,
    alternative: &Alternative,
    position: usize,
    code: &Code,
) -> bool {
    let rest = &alternative.parts[position + 1..];
    let fits = |&span: &Span| match &source.slice(span)[1..] {
        "$" => true,
        number => number.parse().is_ok_and(|it: usize| it <= rest.len()),
    };
    let gap = source.slice(code.span.gap_to(rest[0].span));
    let counts_anew = |last: &Code| last.references.iter().take(SAMPLE_SIZE).all(fits);
    gap.contains('\n') && alternative.action.is_some_and(counts_anew)
}
