//! Which lints have a say in a generated file.
//!
//! A crate may forbid a lint, and then nothing in it may allow that lint. So these lists name only what
//! the generated code sets off, and leave out the lints that crates commonly forbid.

/// Clippy's lints, which know nothing of the wrapping around an action. Its group `restriction` holds
/// `unwrap_used` and `panic`, so the members that matter are named.
macro_rules! clippy {
    () => {
        "clippy::all, clippy::pedantic, clippy::nursery, clippy::absolute_paths, clippy::allow_attributes, \
        clippy::allow_attributes_without_reason, clippy::arithmetic_side_effects, clippy::as_conversions, \
        clippy::default_numeric_fallback, clippy::else_if_without_else, clippy::error_impl_error, clippy::exhaustive_enums, \
        clippy::exhaustive_structs, clippy::impl_trait_in_params, clippy::implicit_return, clippy::indexing_slicing, \
        clippy::integer_division, clippy::let_underscore_must_use, clippy::let_underscore_untyped, \
        clippy::min_ident_chars, clippy::missing_docs_in_private_items, clippy::missing_inline_in_public_items, \
        clippy::missing_trait_methods, clippy::multiple_inherent_impl, clippy::non_ascii_literal, \
        clippy::pattern_type_mismatch, clippy::pub_use, clippy::question_mark_used, clippy::shadow_reuse, \
        clippy::shadow_same, clippy::shadow_unrelated, clippy::single_call_fn, clippy::str_to_string, clippy::string_add, \
        clippy::string_slice, clippy::unreachable, clippy::unused_trait_names, clippy::wildcard_enum_match_arm"
    };
}

/// What each list starts with, where [`allowing`] adds to it.
const LIST_START: &str = "#[allow(dead_code, unknown_lints, ";

/// For code that the user cannot edit.
pub(crate) const ALLOW: &str = concat!(
    "#[allow(dead_code, unknown_lints, renamed_and_removed_lints, warnings, unreachable_code, unreachable_patterns, \
    unused_assignments, unused_braces, unused_imports, unused_labels, unused_macros, unused_mut, unused_parens, \
    unused_variables, nonstandard_style, private_bounds, private_interfaces, type_alias_bounds, \
    missing_copy_implementations, single_use_lifetimes, trivial_numeric_casts, unused_lifetimes, unused_results, ",
    clippy!(),
    ")]"
);

/// For the alias of one of the user's types.
pub(crate) const ALLOW_IN_ALIAS: &str = "#[allow(dead_code, unknown_lints, warnings, nonstandard_style, type_alias_bounds, \
    unused_parens, unused_lifetimes, single_use_lifetimes, clippy::all, clippy::pedantic, clippy::nursery)]";

/// For the functions that hold the user's code. Its warnings come through, but stay warnings under
/// `-D warnings`, so that a grammar never stops building because lrgen has come to show more.
pub(crate) const WARN: &str = concat!(
    "#[warn(warnings, non_snake_case, unreachable_patterns, unused_assignments, unused_mut, unused_parens, unused_variables)]\n",
    "#[allow(dead_code, unknown_lints, renamed_and_removed_lints, unreachable_code, unused_braces, unused_lifetimes, \
    unused_results, single_use_lifetimes, ",
    clippy!(),
    ")]"
);

/// The lints that the lists leave out because crates forbid them, although a parser can set them off:
/// `unreachable_pub` in a private module, and the others in the user's own code.
pub(crate) const LEFT_OUT: [&str; 8] = [
    "unreachable_pub",
    "unused_qualifications",
    "rust_2018_idioms",
    "elided_lifetimes_in_paths",
    "trivial_casts",
    "clippy::restriction",
    "clippy::unwrap_used",
    "clippy::panic",
];

/// A parser that allows these lints too.
pub(crate) fn allowing(parser: String, lints: &[&str]) -> String {
    match lints {
        [] => parser,
        _ => parser.replace(LIST_START, &format!("{LIST_START}{}, ", lints.join(", "))),
    }
}
