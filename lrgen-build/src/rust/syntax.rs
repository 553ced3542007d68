//! Checks each piece of Rust, so that its mistakes are reported in the grammar.

use std::ops::Range;

use lrgen_core::diagnostic::{Diagnostic, Source, Span};
use lrgen_core::specification::{Fragment, FragmentKind, Reading};
use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Error, Ident, Token};

use super::names::{self, Reserved};
use super::{nesting, signature};

/// Adds an error for each piece of Rust that does not parse, and for each reserved name defined.
pub(crate) fn check(source: &Source, reading: &Reading, diagnostics: &mut Vec<Diagnostic>) {
    if reading.fragments.is_empty() {
        return;
    }
    diagnostics.extend(nesting::on_large_stack(|| {
        let mut checker = Checker {
            reserved: Reserved::of(reading.specification.as_ref()),
            parameters: Vec::new(),
            diagnostics: Vec::new(),
        };
        for fragment in &reading.fragments {
            checker.check(&Piece::new(source, fragment));
        }
        checker.diagnostics
    }));
}

/// A fragment as plain Rust. Each reference has the form that it has in the parser: a value is a
/// name and a span is a method call, and neither joins the token beside it.
struct Piece<'a> {
    fragment: &'a Fragment,
    text: String,
    /// Where each reference's stand-in is in `text`.
    stand_ins: Vec<Range<usize>>,
}

impl<'a> Piece<'a> {
    fn new(source: &Source, fragment: &'a Fragment) -> Self {
        let mut text = String::new();
        let mut stand_ins = Vec::new();
        let mut copied: Span = fragment.span.before();
        for &reference in &fragment.references {
            text += source.slice(copied.gap_to(reference));
            let start = text.len();
            let is_span = source.slice(reference).starts_with('@');
            text += if is_span { " a.a() " } else { " a " };
            stand_ins.push(start..text.len());
            copied = reference;
        }
        text += source.slice(copied.gap_to(fragment.span.after()));
        Self {
            fragment,
            text,
            stand_ins,
        }
    }

    /// Where an offset in `text` is in the grammar: a point, or the reference that it falls in.
    fn in_grammar(&self, offset: usize) -> Span {
        let begun = self.stand_ins.partition_point(|it| it.start < offset);
        let point = match begun.checked_sub(1) {
            None => self.fragment.span.start() + offset,
            Some(last) => {
                let reference = self.fragment.references[last];
                match offset.checked_sub(self.stand_ins[last].end) {
                    Some(beyond) => reference.end() + beyond,
                    None => return reference,
                }
            }
        };
        let point = point.min(self.fragment.span.end());
        self.fragment.span.with_range(point..point)
    }

    /// Where a token is in the grammar. syn has no place for the end of its input.
    fn place(&self, span: proc_macro2::Span) -> Span {
        match span.byte_range() {
            range if range.is_empty() || range.end > self.text.len() => {
                self.in_grammar(self.text.trim_end().len()).after()
            }
            range => self.in_grammar(range.start).to(self.in_grammar(range.end)),
        }
    }

    /// What it is called, and what one looks like.
    fn description(&self) -> (&'static str, &'static str) {
        match self.fragment.kind {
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
}

struct Checker {
    reserved: Reserved,
    parameters: Vec<String>,
    diagnostics: Vec<Diagnostic>,
}

impl Checker {
    fn check(&mut self, piece: &Piece<'_>) {
        let (name, hint) = piece.description();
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
        if let Err(error) = self.parse(piece, tokens) {
            self.diagnostics
                .push(invalid(piece.place(error.span()), error.to_string()));
        }
    }

    fn parse(&mut self, piece: &Piece<'_>, tokens: TokenStream) -> syn::Result<()> {
        match piece.fragment.kind {
            FragmentKind::Items => {
                let file: syn::File = syn::parse2(tokens)?;
                if let Some(attribute) = file.attrs.first() {
                    let reason =
                        "an included file cannot have `#![…]` or `//!`; put it on the `mod`";
                    return Err(Error::new(attribute.span(), reason));
                }
                for name in file.items.iter().flat_map(names::defined_by) {
                    if self.reserved.contains(name) {
                        self.refuse_name(piece, name);
                    }
                }
            }
            FragmentKind::Parameters => {
                for (name, _) in signature::parameters.parse2(tokens)? {
                    self.check_parameter(piece, &name);
                }
            }
            FragmentKind::Generics => drop(signature::generics.parse2(tokens)?),
            FragmentKind::Type => drop(syn::parse2::<syn::Type>(tokens)?),
            FragmentKind::Pattern => pattern.parse2(tokens)?,
            _ => drop(syn::parse2::<syn::Block>(tokens)?),
        }
        Ok(())
    }

    fn check_parameter(&mut self, piece: &Piece<'_>, name: &Ident) {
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

    fn refuse_name(&mut self, piece: &Piece<'_>, name: &Ident) {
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
