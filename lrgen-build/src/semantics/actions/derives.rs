//! What `%derive` asks of the `%error` type.

use lrgen_core::diagnostic::Span;
use lrgen_core::specification::{Derives, Semantics};

/// The items that need the type to have a trait, each with the place of that trait's name. So rustc
/// blames the `%derive` line, and only once.
pub(super) fn items(semantics: &Semantics) -> Vec<(Span, String)> {
    let Derives {
        clone,
        partial_eq,
        eq,
        ..
    } = semantics.derives;
    let (copy, compare, eq) = match semantics.error_type {
        Some(_) => (
            "::core::clone::Clone::clone",
            "::core::cmp::PartialEq::eq",
            eq,
        ),
        // The default is a boxed error, of which only the text is known.
        None => (
            "|error| ::core::convert::From::from(__rt::text_of(error))",
            "|one, other| __rt::text_of(one) == __rt::text_of(other)",
            None,
        ),
    };
    let require_eq: &str =
        "const _: fn() = { fn derive<T: ::core::cmp::Eq>() {} derive::<__Error> };";
    let mut items: Vec<(Span, String)> = Vec::new();
    for (span, item) in [
        (
            clone,
            format!("const __CLONE_ERROR: fn(&__Error) -> __Error = {copy};"),
        ),
        (
            partial_eq,
            format!(
                "const __ERRORS_ARE_EQUAL: fn(&__Error, &__Error) -> ::core::primitive::bool = {compare};"
            ),
        ),
        (eq, require_eq.to_owned()),
    ] {
        items.extend(span.map(|span| (span, item)));
    }
    items
}
