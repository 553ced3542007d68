//! `%param` and `%generics`, taken apart.

use lrgen_core::diagnostic::Source;
use lrgen_core::specification::Semantics;
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, GenericParam, Ident, Token, Type};

/// One `%param`, each part as Rust on one line.
pub(crate) struct Parameter {
    pub(crate) name: String,
    /// The type as written, which the entry points take.
    pub(crate) declared: String,
    /// The type that actions take. A `&'a mut` loses its lifetime, or it could be lent only once.
    pub(crate) lent: String,
}

/// What the entry points and the actions take beside their input.
pub(crate) struct Signature {
    pub(crate) parameters: Vec<Parameter>,
    /// The `%param`s as an entry point declares them, each with a comma after it.
    pub(crate) declared: String,
    /// The same as the inner functions declare them.
    pub(crate) lent: String,
    /// The same as arguments.
    pub(crate) passed: String,
    /// The generic parameters with their bounds, `'input` among them.
    pub(crate) generics: String,
    /// The same without bounds.
    pub(crate) arguments: String,
    /// A type that mentions each of them.
    pub(crate) marker: String,
    /// Whether any of them is more than a lifetime.
    pub(crate) has_types: bool,
}

impl Signature {
    /// Leaves out what does not parse, which [`super::check`] reports.
    pub(crate) fn of(source: &Source, semantics: &Semantics) -> Self {
        let mut lent_and_declared = Vec::new();
        for text in semantics.parameters.iter().map(|&span| source.slice(span)) {
            for (name, mut written) in parameters.parse_str(text).unwrap_or_default() {
                let declared = one_line(&written, text);
                let lent = match &mut written {
                    Type::Reference(it) if it.mutability.is_some() => {
                        format!("&mut {}", one_line(&it.elem, text))
                    }
                    _ => declared.clone(),
                };
                lent_and_declared.push(Parameter {
                    name: name.to_string(),
                    declared,
                    lent,
                });
            }
        }

        // Each is a declaration, a name, and a type that mentions it.
        let (mut lifetimes, mut others): (Vec<[String; 3]>, Vec<[String; 3]>) = Default::default();
        for text in semantics.generics.iter().map(|&span| source.slice(span)) {
            for generic in generics.parse_str(text).unwrap_or_default() {
                let declared = one_line(&generic, text);
                match generic {
                    GenericParam::Lifetime(it) => {
                        lifetimes.push([
                            declared,
                            it.lifetime.to_string(),
                            format!("&{} ()", it.lifetime),
                        ]);
                    }
                    GenericParam::Type(it) => others.push([
                        declared,
                        it.ident.to_string(),
                        format!("*const {}", it.ident),
                    ]),
                    GenericParam::Const(it) => {
                        others.push([declared, it.ident.to_string(), "()".into()])
                    }
                }
            }
        }
        if !lifetimes.iter().any(|it| it[1] == "'input") {
            lifetimes.insert(0, ["'input", "'input", "&'input ()"].map(String::from));
        }
        let list = |part: usize| {
            let parts: Vec<&str> = lifetimes
                .iter()
                .chain(&others)
                .map(|it| it[part].as_str())
                .collect();
            parts.join(", ")
        };
        let each = |spell: fn(&Parameter) -> String| lent_and_declared.iter().map(spell).collect();
        Self {
            declared: each(|it| format!("{}: {}, ", it.name, it.declared)),
            lent: each(|it| format!("{}: {}, ", it.name, it.lent)),
            passed: each(|it| format!("{}, ", it.name)),
            parameters: lent_and_declared,
            generics: list(0),
            arguments: list(1),
            marker: format!("fn() -> ({},)", list(2)),
            has_types: !others.is_empty(),
        }
    }
}

/// A node as it is written in `text`, unless that would bring a line break or a comment with it.
fn one_line(node: &impl ToTokens, text: &str) -> String {
    match text.get(node.span().byte_range()) {
        Some(written) if !written.is_empty() && !written.contains(['\n', '/']) => {
            written.to_owned()
        }
        _ => node.to_token_stream().to_string(),
    }
}

/// The inside of a `%param`.
pub(super) fn parameters(input: ParseStream<'_>) -> syn::Result<Vec<(Ident, Type)>> {
    let parameter = |input: ParseStream<'_>| {
        input.parse::<Option<Token![mut]>>()?;
        let name: Ident = input.parse()?;
        input.parse::<Token![:]>()?;
        Ok((name, input.parse()?))
    };
    let list = Punctuated::<_, Token![,]>::parse_terminated_with(input, parameter)?;
    Ok(list.into_iter().collect())
}

/// The inside of a `%generics`.
pub(super) fn generics(input: ParseStream<'_>) -> syn::Result<Vec<GenericParam>> {
    let list = Punctuated::<GenericParam, Token![,]>::parse_terminated(input)?;
    for generic in &list {
        let has_default = match generic {
            GenericParam::Type(it) => it.default.is_some(),
            GenericParam::Const(it) => it.default.is_some(),
            GenericParam::Lifetime(_) => false,
        };
        if has_default {
            return Err(Error::new_spanned(
                generic,
                "a function's generic parameter cannot have a default",
            ));
        }
    }
    Ok(list.into_iter().collect())
}
