//! Warnings of what makes flex read other tokens, though no rule shows it.

use std::ops::Range;

use lrgen_core::diagnostic::{Diagnostic, Source};

use super::action::{Actions, Change, Outcome};
use super::file::File;
use super::flow;
use super::rules::{Lexeme, first_line};

pub fn of_file(actions: &Actions<'_>, source: &Source) -> Vec<Diagnostic> {
    let (file, text): (&File<'_>, &str) = (actions.file, source.root().text());
    let mut warnings: Vec<Diagnostic> = Vec::new();
    let mut warn = |message: &str, place: Range<usize>, label: &str| {
        warnings.push(Diagnostic::warning(message).at(source.root().span(place), label));
    };
    let hooks = ["YY_USER_ACTION", "YY_USER_INIT"].map(|it| Some((text.find(it)?, it)));
    let entry = file.entry.as_ref().map(|it| (it.0, it.1.as_str()));
    for (start, code) in hooks.into_iter().chain([entry]).flatten() {
        let effect = flow::effect(actions, code);
        if !effect.is_ok_and(|it| it.outcome == Outcome::Skip && it.change.is_none()) {
            let label: &str = "it can change the tokens or the start condition";
            warn("the .g does not run this code", start..start, label);
        }
    }
    for condition in file.conditions[1..]
        .iter()
        .filter(|it| file.code.is_in_function(it.name))
    {
        warn(
            "C outside the actions uses this start condition",
            condition.start..condition.start + condition.name.len(),
            "in the .g, only a line with `->` enters a mode",
        );
    }
    if let Some(start) = file.old_dialect {
        let label: &str = "there, `ab{2}` means `abb`, and each definition is a group";
        warn(
            "the patterns are read as flex reads them without this option",
            start..start,
            label,
        );
    }
    warnings
}

pub fn of_lexemes(
    lexemes: &[Lexeme],
    left_out: &[usize],
    file: &File<'_>,
    source: &Source,
    is_for_bytes: bool,
) -> Vec<Diagnostic> {
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for lexeme in lexemes {
        let mut warn = |message: &str, label: &str, hint: &str| {
            let place = file.rules.get(lexeme.rule).map(|it| first_line(source, it));
            warnings.extend(place.map(|it| Diagnostic::warning(message).at(it, label).hint(hint)));
        };
        // No UTF-8 has the byte 0xff, so only `.` and its like read it.
        let counts_bytes: bool = !is_for_bytes
            && matches!(lexeme.outcome, Outcome::Token(_))
            && lexeme.pattern.head.most_length().is_some_and(|it| it > 1)
            && lexeme.automaton.reads(0xff);
        if counts_bytes {
            warn(
                "beyond ASCII, this pattern matches other text than in flex",
                "`.` and `[^…]` take a whole character in the .g, and one byte in flex",
                "to read bytes, add `%bytes`",
            );
        }
        if let (Outcome::Skip, Some(Change::Push(mode))) = (lexeme.outcome, lexeme.change) {
            // An `<<EOF>>` rule that is left out has its own warning.
            let mut rules = left_out.iter().map(|&it| &file.rules[it]);
            if !rules.any(|it| it.pattern.is_none() && it.conditions.contains(&mode)) {
                warn(
                    "in the .g, the input cannot end before this is popped",
                    "flex lets it end there",
                    "to allow that, write `-> begin(…)` for the push and the pop",
                );
            }
        }
    }
    warnings
}
