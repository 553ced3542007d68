//! `%derive`: the traits that `ParseError` gets on request.

use crate::diagnostic::Span;
use crate::read::lrgen::tree::{File, Spelling, Word};
use crate::read::problems::Problems;
use crate::specification::Derives;

const TRAITS: [&str; 4] = ["Clone", "PartialEq", "Eq", "Hash"];

pub(super) fn lower(file: &File<'_>, problems: &Problems) -> Derives {
    let mut derives: Derives = Derives::default();
    for &Word {
        spelling,
        text,
        span,
    } in &file.derives
    {
        let place: &mut Option<Span> = match text {
            _ if spelling != Spelling::Name => {
                problems.error(
                    span,
                    "this is not a trait's name",
                    "write it without quotes",
                );
                continue;
            }
            "Clone" => &mut derives.clone,
            "PartialEq" => &mut derives.partial_eq,
            "Eq" => &mut derives.eq,
            "Hash" => &mut derives.hash,
            // Every `ParseError` has it, but a Rust programmer lists it by habit.
            "Debug" => continue,
            _ => {
                let known: String = format!("`%derive` gives {}", TRAITS.join(", "));
                let message: String = format!("`ParseError` cannot derive `{text}`");
                problems.unknown(span, message, problems.nearest(text, TRAITS), &known);
                continue;
            }
        };
        if let Some(first) = place.replace(span) {
            problems.repeated(span, first, format!("`{text}` is derived twice"));
        }
    }
    if let (Some(span), None) = (derives.eq, derives.partial_eq) {
        problems.error(
            span,
            "`Eq` needs `PartialEq`",
            "write `%derive PartialEq Eq`",
        );
    }
    derives
}
