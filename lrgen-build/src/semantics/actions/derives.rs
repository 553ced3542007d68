//! What `%derive` asks of the `%error` type.

use lrgen_core::specification::{Derives, Semantics};

use crate::lints::ALLOW_IN_ALIAS;
use crate::verbatim::Pieces;

/// The items that need the type to have a trait. What needs it stands at that trait's name, so rustc
/// blames the `%derive` line, and only once.
pub(super) fn items(semantics: &Semantics, pieces: &mut Pieces<'_>) -> String {
    let Derives {
        clone,
        partial_eq,
        eq,
        ..
    } = semantics.derives;
    let (copy, compare, eq) = match semantics.error_type {
        Some(_) => (
            "(::core::clone::Clone::clone)",
            "(::core::cmp::PartialEq::eq)",
            eq,
        ),
        // The default is a boxed error, of which only the text is known.
        None => (
            "(|error| __rt::text_of(error).into())",
            "(|one, other| __rt::text_of(one) == __rt::text_of(other))",
            None,
        ),
    };
    let constants = [
        (clone, "__CLONE_ERROR: fn(&__Error) -> __Error = {", copy),
        (
            partial_eq,
            "__ERRORS_ARE_EQUAL: fn(&__Error, &__Error) -> __rt::bool = {",
            compare,
        ),
        (
            eq,
            "_: fn(&__Error) = { fn derive_eq<T: ::core::cmp::Eq>(_: &T) {}",
            "derive_eq",
        ),
    ];
    let mut code: String = String::new();
    for (span, head, value) in constants {
        if let Some(span) = span {
            let value: String = pieces.add_name(span, value);
            code += &pieces.send(
                span,
                format!("{ALLOW_IN_ALIAS}\nconst {head} {value} }};\n"),
            );
        }
    }
    code
}
