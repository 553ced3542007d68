//! The parts of written rules on one line, with no labels, actions or comments.

use lrgen_core::diagnostic::Source;
use lrgen_core::read::written::{Alternative, Form, Part, Repeat};

use crate::wording::visible;

/// The parts that are no actions.
pub fn symbols<'p, 'a>(alternative: &'p Alternative<'a>) -> impl Iterator<Item = &'p Part<'a>> {
    (alternative.parts.iter()).filter(|it| !matches!(it.form, Form::Action(..)))
}

pub fn sequence(source: &Source, alternative: &Alternative<'_>) -> String {
    let words: Vec<String> = symbols(alternative).map(|it| part(source, it)).collect();
    if words.is_empty() {
        "ε".to_owned()
    } else {
        words.join(" ")
    }
}

pub fn part(source: &Source, written: &Part<'_>) -> String {
    match &written.form {
        Form::Symbol(word) => visible(source.slice(word.span)),
        Form::Call(word, arguments) => {
            let each: Vec<String> = arguments.iter().map(|it| part(source, it)).collect();
            format!("{}({})", word.text, each.join(", "))
        }
        Form::Repeat(item, Repeat::Optional) => part(source, item) + "?",
        Form::Repeat(item, Repeat::Star) => part(source, item) + "*",
        Form::Repeat(item, Repeat::Plus) => part(source, item) + "+",
        Form::Group(alternatives) => {
            let each: Vec<String> = alternatives.iter().map(|it| sequence(source, it)).collect();
            format!("({})", each.join(" | "))
        }
        Form::Action(..) => String::new(),
    }
}
