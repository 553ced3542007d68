//! Warnings about what is declared and never used. An included file gets none, since other
//! grammars may use the rest of it.

use super::expand::Fate;
use super::scope::Scope;

pub(super) fn tokens(scope: &Scope) {
    let (file, problems) = (scope.file, scope.problems);
    if file.definitions.is_empty() {
        return;
    }
    for (_, token) in scope.tokens.iter() {
        let is_excused = token.name.starts_with('_')
            || file.excuses(&token.name)
            || token
                .alias
                .or(token.literal)
                .is_some_and(|it| file.excuses(it.text));
        if let Some(span) = token
            .declared
            .filter(|it| it.is_in_root() && token.used.is_none() && !token.mentioned && !is_excused)
        {
            let hint = "use it in a rule or remove it; `%skip` is for text to ignore";
            problems.warning(
                span,
                format!("the token `{}` is never used", token.name),
                hint,
            );
        }
    }
}

/// Warns of `%inline` rules and rules with parameters. The grammar finds the plain ones.
pub(super) fn rules(scope: &Scope, fates: &[Fate]) {
    let problems = scope.problems;
    // What only a lost call would have reached cannot be told.
    if scope
        .spared
        .iter()
        .any(|&id| !scope.families.get(id).is_plain())
    {
        return;
    }
    for (id, family) in scope.families.iter() {
        if matches!(fates[id.index()], Fate::Unused) && family.head.name.span.is_in_root() {
            let name = family.head.name;
            problems.warning(
                name.span,
                format!("`{}` is never used", name.text),
                "use it in a rule, or remove it",
            );
        }
    }
}

pub(super) fn dynamic_precedence(scope: &Scope) {
    for definition in scope
        .file
        .definitions
        .iter()
        .filter(|_| scope.file.glr.is_none())
    {
        if let Some((_, span)) = definition
            .alternatives
            .iter()
            .find_map(|it| it.dynamic_precedence)
        {
            let message: &str = "`%dprec` has no effect without `%glr`";
            return scope
                .problems
                .warning(span, message, "add `%glr`, or remove it");
        }
    }
}
