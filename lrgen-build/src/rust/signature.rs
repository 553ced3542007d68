//! `%param` and `%generics`, taken apart.

use lrgen_core::diagnostic::{Source, Span};
use syn::parse::{ParseStream, Parser};
use syn::{Error, GenericParam, Ident, Token, Type, WherePredicate};

use super::names::words;

#[derive(Clone, Copy)]
pub(crate) enum ParameterForm {
    Shared,
    Mutable { has_lifetime: bool },
    Other,
}

/// One `%param`.
pub(crate) struct Parameter {
    pub(crate) name: String,
    pub(super) ident: Ident,
    pub(crate) is_mut: bool,
    pub(crate) form: ParameterForm,
    /// The name and the type.
    pub(crate) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum GenericKind {
    Lifetime,
    Type,
    Constant,
}

/// One generic parameter.
pub(crate) struct Generic {
    pub(crate) name: String,
    pub(crate) kind: GenericKind,
    /// With its bounds.
    pub(crate) span: Span,
}

/// The inside of a `%generics`.
#[derive(Default)]
pub(crate) struct Generics {
    pub(crate) parameters: Vec<Generic>,
    /// Those of its `where` clause.
    pub(crate) predicates: Vec<Span>,
}

/// The parameters at `span`, or none if they do not parse.
pub(crate) fn parameters_in(source: &Source, span: Span) -> Vec<Parameter> {
    let parse = |input: ParseStream<'_>| parameters(input, span);
    parse.parse_str(source.slice(span)).unwrap_or_default()
}

/// The generics at `span`, or none if they do not parse.
pub(crate) fn generics_in(source: &Source, span: Span) -> Generics {
    let parse = |input: ParseStream<'_>| generics(input, span);
    parse.parse_str(source.slice(span)).unwrap_or_default()
}

/// The place of what has been parsed since the token at `first`, in the text at `whole`.
fn since(first: proc_macro2::Span, input: ParseStream<'_>, whole: Span) -> Span {
    let (start, end) = (
        first.byte_range().start,
        input.cursor().prev_span().byte_range().end,
    );
    whole.with_range(whole.start() + start..whole.start() + end.max(start))
}

/// The inside of a `%param`, which stands at `whole`.
pub(super) fn parameters(input: ParseStream<'_>, whole: Span) -> syn::Result<Vec<Parameter>> {
    let mut parameters: Vec<Parameter> = Vec::new();
    while !input.is_empty() {
        let first: proc_macro2::Span = input.span();
        let is_mut: bool = input.parse::<Option<Token![mut]>>()?.is_some();
        let ident: Ident = input.parse()?;
        input.parse::<Token![:]>()?;
        let form: ParameterForm = match input.parse()? {
            Type::Reference(it) if it.mutability.is_some() => ParameterForm::Mutable {
                has_lifetime: it.lifetime.is_some(),
            },
            Type::Reference(_) => ParameterForm::Shared,
            _ => ParameterForm::Other,
        };
        parameters.push(Parameter {
            name: ident.to_string(),
            ident,
            is_mut,
            form,
            span: since(first, input, whole),
        });
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(parameters)
}

/// The inside of a `%generics`, which stands at `whole`.
pub(super) fn generics(input: ParseStream<'_>, whole: Span) -> syn::Result<Generics> {
    let mut generics: Generics = Generics::default();
    let has_ended = |input: ParseStream<'_>| input.is_empty() || input.peek(Token![where]);
    while !has_ended(input) {
        let first: proc_macro2::Span = input.span();
        let (name, kind, has_default) = match input.parse()? {
            GenericParam::Lifetime(it) => (it.lifetime.to_string(), GenericKind::Lifetime, false),
            GenericParam::Type(it) => (
                it.ident.to_string(),
                GenericKind::Type,
                it.default.is_some(),
            ),
            GenericParam::Const(it) => (
                it.ident.to_string(),
                GenericKind::Constant,
                it.default.is_some(),
            ),
        };
        if has_default {
            let place = first.join(input.cursor().prev_span()).unwrap_or(first);
            return Err(Error::new(
                place,
                "a function's generic parameter cannot have a default",
            ));
        }
        let span: Span = since(first, input, whole);
        generics.parameters.push(Generic { name, kind, span });
        if !has_ended(input) {
            input.parse::<Token![,]>()?;
        }
    }
    input.parse::<Option<Token![where]>>()?;
    while !input.is_empty() {
        let first: proc_macro2::Span = input.span();
        input.parse::<WherePredicate>()?;
        generics.predicates.push(since(first, input, whole));
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(generics)
}

/// The lifetime and the referent of each reference such as `&'a T` in a type or a bound.
pub(crate) fn references_in(code: &str) -> impl Iterator<Item = (&str, &str)> {
    code.match_indices("&'").filter_map(|(offset, _)| {
        let rest: &str = &code[offset + 1..];
        let (lifetime, rest) = rest.split_at(words(rest).next()?.len());
        let mut depth: usize = 0;
        let is_end = |&(at, character): &(usize, char)| {
            match character {
                '<' | '(' | '[' => depth += 1,
                '>' | ')' | ']' if depth > 0 => depth -= 1,
                ':' => {
                    return depth == 0
                        && !rest[at..].starts_with("::")
                        && !rest[..at].ends_with(':');
                }
                _ => return depth == 0 && ">)],;=+".contains(character),
            }
            false
        };
        let end: Option<(usize, char)> = rest.char_indices().find(is_end);
        Some((lifetime, &rest[..end.map_or(rest.len(), |it| it.0)]))
    })
}
