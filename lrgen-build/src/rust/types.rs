//! Types that are valid Rust, but that a parser cannot use. rustc would say so of our code, many times.

use lrgen_core::diagnostic::{Diagnostic, Source, Span};
use lrgen_core::grammar::{NonterminalId, TerminalId};
use lrgen_core::specification::{Specification, TypePiece, ValueType};
use syn::Type;

use super::names::words;
use super::signature::generics_in;

pub(super) fn check(
    source: &Source,
    specification: &Specification,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let Specification {
        grammar, semantics, ..
    } = specification;
    let terminals = semantics.terminals.iter().enumerate();
    let terminals = terminals.filter(|it| grammar.terminal(TerminalId::new(it.0)).used);
    let nonterminals = semantics.nonterminals.iter().enumerate();
    let nonterminals =
        nonterminals.filter(|it| !grammar.rules_of(NonterminalId::new(it.0)).is_empty());
    let mut reported: Vec<Span> = Vec::new();
    for value_type in terminals
        .map(|it| &it.1.value_type)
        .chain(nonterminals.map(|it| it.1))
    {
        if let Some((text, span)) = written(value_type)
            && let Some(cure) = sized_form(text)
            && !reported.contains(&span)
        {
            reported.push(span);
            let error = Diagnostic::error(format!("a value cannot have the type `{text}`"));
            diagnostics.push(
                error
                    .at(span, "its size is not known")
                    .hint(format!("write {cure}")),
            );
        }
    }
    let Some(error_type) = &semantics.error_type else {
        return;
    };
    let generics = semantics
        .generics
        .iter()
        .flat_map(|&it| generics_in(source, it).parameters);
    let mut names = generics.map(|it| it.name).chain(["'input".to_owned()]);
    if let Some((text, span)) = written(error_type)
        && let Some(name) = names.find(|name| mentions(text, name))
    {
        let error = Diagnostic::error(format!("the type of `%error` cannot depend on `{name}`"))
            .at(span, "")
            .note("a `ParseError` holds it, and has no generic parameters")
            .hint(
                "write a type that owns its data, such as `String` or `Box<dyn std::error::Error>`",
            );
        diagnostics.push(error);
    }
}

fn written(value_type: &ValueType) -> Option<(&str, Span)> {
    match value_type {
        ValueType::Written(pieces, place) => match pieces.as_slice() {
            [TypePiece::Text(text)] => Some((text, place.0)),
            _ => None,
        },
        _ => None,
    }
}

/// Whether a type uses a generic parameter, rather than a path that ends in the same name.
fn mentions(text: &str, name: &str) -> bool {
    words(text).filter(|&it| it == name).count() > text.matches(&format!("::{name}")).count()
}

/// What to write in place of a type that has no size.
fn sized_form(text: &str) -> Option<String> {
    match text.split_once(' ') {
        _ if text == "str" => Some("`&'input str` or `String`".into()),
        Some(("dyn" | "impl", bounds)) => Some(format!("`Box<dyn {bounds}>`")),
        _ if text.starts_with('[') && matches!(syn::parse_str(text), Ok(Type::Slice(_))) => {
            Some(format!("`Vec<{}>`", &text[1..text.len() - 1]))
        }
        _ => None,
    }
}
