//! Checks each piece of Rust, so that its mistakes are reported in the grammar.

use lrgen_core::diagnostic::{Diagnostic, Source, Span};
use lrgen_core::specification::{Fragment, FragmentKind, Reading, Specification};
use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Token};

use super::names::{self, Reserved};
use super::stand_ins::PlainRust;
use super::{nesting, signature, types};

/// Adds an error for each piece of Rust that does not parse, and for each reserved name defined.
pub(crate) fn check(source: &Source, reading: &Reading, diagnostics: &mut Vec<Diagnostic>) {
    if reading.fragments.is_empty() {
        return;
    }
    diagnostics.append(&mut nesting::on_large_stack(|| {
        let mut checker = Checker {
            reserved: Reserved::of(reading.specification.as_ref()),
            parameters: Vec::new(),
            diagnostics: Vec::new(),
        };
        for fragment in &reading.fragments {
            checker.check(
                fragment,
                &PlainRust::new(source, fragment.span, fragment.references.clone()),
            );
        }
        if let Some(specification) = reading
            .specification
            .as_ref()
            .filter(|_| checker.diagnostics.is_empty())
        {
            types::check(source, specification, &mut checker.diagnostics);
            checker.check_tree_guards(source, specification);
        }
        checker.diagnostics
    }));
}

/// What it is called, and what one looks like.
fn description(kind: FragmentKind) -> (&'static str, &'static str) {
    match kind {
        FragmentKind::Items => (
            "code",
            "code here is Rust items, such as `use`, `fn` and `struct`",
        ),
        FragmentKind::Type => (
            "type",
            "`<…>` holds one Rust type, such as `<Vec<&'input str>>`",
        ),
        FragmentKind::Parameters => (
            "`%param`",
            "write a name and a type, as in `%param { env: &mut Env }`",
        ),
        FragmentKind::Generics => (
            "`%generics`",
            "write them as for a function, as in `%generics { 'a, B: Builder }`",
        ),
        FragmentKind::Pattern => (
            "pattern",
            "`match` holds a Rust pattern, as in `match { Tok::Num($$) }`",
        ),
        _ => (
            "action",
            "an action is a Rust block, as in `{ $$ = $1 + $3; }`",
        ),
    }
}

struct Checker {
    reserved: Reserved,
    parameters: Vec<String>,
    diagnostics: Vec<Diagnostic>,
}

impl Checker {
    /// `tree::parse` takes no `%param`s, and runs no action that could fill them.
    fn check_tree_guards(&mut self, source: &Source, specification: &Specification) {
        let semantics = &specification.semantics;
        for guard in semantics.lexemes.iter().filter_map(|it| it.guard.as_ref()) {
            let is_parameter = |word: &&str| {
                self.parameters
                    .iter()
                    .any(|it| it.trim_start_matches("r#") == *word)
            };
            if let (Some(_), Some(name)) = (
                &semantics.tree,
                names::words(source.slice(guard.span)).find(is_parameter),
            ) {
                let error = Diagnostic::error(format!("under `%tree` a guard cannot read the `%param` `{name}`"))
                    .at(guard.span, "")
                    .hint("a tree is parsed with no actions; let the rules allow both tokens, with `%glr` if need be");
                return self.diagnostics.push(error);
            }
        }
    }

    fn check(&mut self, fragment: &Fragment, piece: &PlainRust) {
        let (name, hint) = description(fragment.kind);
        let invalid = |span: Span, reason: String| {
            Diagnostic::error(format!("this {name} is not valid Rust"))
                .at(span, reason)
                .hint(hint)
        };
        let tokens: TokenStream = match piece.text.parse() {
            Ok(tokens) => tokens,
            Err(error) => {
                let place = piece.in_grammar(error.span().byte_range().start);
                let reason =
                    "an unmatched bracket or quote, or a character that Rust does not allow";
                return self.diagnostics.push(invalid(place, reason.into()));
            }
        };
        if let Some(span) = nesting::first_too_deep(&tokens) {
            let limit = nesting::MAX_OPEN_TOKENS;
            let error = Diagnostic::error(format!("this {name} is nested too deeply"))
                .at(
                    piece.place(span),
                    format!("past the limit of {limit} tokens in unfinished constructs"),
                )
                .hint("move it into a function in a Rust file");
            return self.diagnostics.push(error);
        }
        if let Err(error) = self.parse(fragment, piece, tokens) {
            self.diagnostics
                .push(invalid(piece.place(error.span()), error.to_string()));
        }
    }

    fn parse(
        &mut self,
        fragment: &Fragment,
        piece: &PlainRust,
        tokens: TokenStream,
    ) -> syn::Result<()> {
        match fragment.kind {
            FragmentKind::Items => {
                let file: syn::File = syn::parse2(tokens)?;
                if let Some(attribute) = file.attrs.first() {
                    let reason =
                        "an included file cannot have `#![…]` or `//!`; put it on the `mod`";
                    return Err(Error::new(
                        attribute
                            .pound_token
                            .span
                            .join(attribute.bracket_token.span.join())
                            .unwrap_or(attribute.pound_token.span),
                        reason,
                    ));
                }
                for name in file.items.iter().flat_map(names::defined_by) {
                    if self.reserved.contains(name) {
                        self.refuse_name(piece, name);
                    }
                }
            }
            FragmentKind::Parameters => {
                let parse = |input: ParseStream<'_>| signature::parameters(input, fragment.span);
                for parameter in parse.parse2(tokens)? {
                    self.check_parameter(piece, &parameter.ident);
                }
            }
            FragmentKind::Generics => {
                let parse = |input: ParseStream<'_>| signature::generics(input, fragment.span);
                parse.parse2(tokens)?;
            }
            FragmentKind::Type => drop(syn::parse2::<syn::Type>(tokens)?),
            FragmentKind::Pattern => pattern.parse2(tokens)?,
            _ => drop(syn::parse2::<syn::ExprBlock>(tokens)?),
        }
        Ok(())
    }

    fn check_parameter(&mut self, piece: &PlainRust, name: &Ident) {
        let spelled = name.to_string();
        if names::is_internal(name) {
            self.refuse_name(piece, name);
        } else if self.parameters.contains(&spelled) {
            let error = Diagnostic::error(format!("there are two parameters named `{name}`"));
            self.diagnostics.push(
                error
                    .at(piece.place(name.span()), "the second")
                    .hint("rename one of them"),
            );
        }
        self.parameters.push(spelled);
    }

    fn refuse_name(&mut self, piece: &PlainRust, name: &Ident) {
        let reason = match names::is_internal(name) {
            true => "names that start with `__` belong to the generated code",
            false => "the generated module defines this name",
        };
        let error = Diagnostic::error(format!("the name `{name}` is reserved"));
        self.diagnostics.push(
            error
                .at(piece.place(name.span()), reason)
                .hint("choose another name"),
        );
    }
}

/// A pattern in braces, which may have a guard.
fn pattern(input: ParseStream<'_>) -> syn::Result<()> {
    let inside;
    syn::braced!(inside in input);
    syn::Pat::parse_multi_with_leading_vert(&inside)?;
    if inside.parse::<Option<Token![if]>>()?.is_some() {
        inside.parse::<syn::Expr>()?;
    }
    Ok(())
}
