//! Actions that show that a rule was meant to have a type, which rustc could only call a mismatch.

use super::scope::Scope;
use crate::diagnostic::{Diagnostic, Span};
use crate::read::lrgen::tree::{Alternative, Code, Definition, Ending, Form, Word};
use crate::specification::{Block, Target};

/// Objects if the final action of the untyped `rule` gives a value. `result` is its first `$$`.
pub(super) fn of_rule(
    scope: &Scope,
    rule: Word,
    code: &Code,
    result: Option<Span>,
) -> Option<Diagnostic> {
    let name = rule.text;
    let diagnostic = if let Some(span) = result {
        Diagnostic::error(format!("`$$` is used, but `{name}` has no type")).at(span, "")
    } else if code.ending == Ending::Value && !passes_value_on(scope, code) {
        let message = format!("this action gives a value, but `{name}` has no type");
        Diagnostic::warning(message).at(code.span, "")
    } else {
        return None;
    };
    Some(blame(diagnostic, rule))
}

/// Whether the block ends in a bare `$1`, which may well be `()`.
fn passes_value_on(scope: &Scope, code: &Code) -> bool {
    code.references.last().is_some_and(|last| {
        let before = scope.source.slice(code.span.to(last.before()));
        before.trim_end().ends_with(['{', '}', ';'])
    })
}

/// Objects if the final action of a typed rule computes its value from an untyped one.
pub(super) fn of_operand(
    scope: &Scope,
    definition: &Definition,
    alternative: &Alternative,
    block: &Block,
) -> Option<Diagnostic> {
    let families = &scope.families;
    let (result, _) = families.get(families.find(definition.name)?).value_type?;
    let is_parameter = |word: Word| definition.parameters.iter().any(|it| it.text == word.text);
    block.references.iter().find_map(|reference| {
        let Target::Value(position) = reference.target else {
            return None;
        };
        let Form::Symbol(word) = alternative.parts[position].form else {
            return None;
        };
        let operand = families.get(families.find(word)?);
        let is_untyped =
            operand.value_type.is_none() && !is_parameter(word) && !scope.file.excuses(word.text);
        (is_untyped && result.text != "()").then(|| {
            let text = scope.source.slice(reference.span);
            let message = format!("`{text}` is used, but `{}` has no type", word.text);
            let warning = Diagnostic::warning(message).at(reference.span, "");
            blame(warning, operand.head.name)
        })
    })
}

fn blame(diagnostic: Diagnostic, rule: Word) -> Diagnostic {
    diagnostic
        .at(rule.span, "this rule has no value")
        .hint(format!("give it a type, as in `{} <Type> :`", rule.text))
}
