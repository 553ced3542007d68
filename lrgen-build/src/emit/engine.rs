//! The copy of the engine that a parser holds.

use lrgen_engine::source::{MODULES, Module, Part};

use crate::backend::scanner::Scanner;
use crate::features::Features;

/// What the engine's crate has in its root, and the type that the generated modules implement its
/// traits for.
pub(super) fn host(features: Features) -> String {
    let lexer_error: &str = match features.external {
        true => "Pointer<dyn core::any::Any + Send + Sync>",
        false => "()",
    };
    let (input, encoding): (&str, &str) = match features.bytes {
        true => ("[u8]", "Bytes"),
        false => ("str", "Utf8"),
    };
    let edits: &str = match features.repair || features.tree {
        true => "super::values::Vec<super::parse_error_repair::Edit>",
        false => "()",
    };
    let lines: &str = match features.layout || features.tree {
        true => "super::lines::Lines",
        false => "()",
    };
    // The lexer's error need not be `Clone`, so copies share it. Not every target has `Arc`.
    let mut optional: String = match (features.external, features.derives.clone) {
        (false, _) => String::new(),
        (true, None) => "pub(super) use super::alloc::boxed::Box as Pointer;\n".into(),
        (true, Some(_)) => "pub(super) use super::alloc::sync::Arc as Pointer;\n".into(),
    };
    if features.derives.clone.is_some() {
        optional += "pub(super) use super::super::__CLONE_ERROR as CLONE_ERROR;\n";
    }
    if features.tree {
        optional += "pub(super) use super::shapes::{FIELD_NAMES, NODE_NAMES};\n";
    }
    if features.lexer || features.tree {
        optional += "pub(super) use super::names::NAMES;\n";
    }
    if features.derives.partial_eq.is_some() {
        optional += "pub(super) use super::super::__ERRORS_ARE_EQUAL as ERRORS_ARE_EQUAL;\n";
    }
    format!(
        "extern crate alloc;
        #[derive(Clone, Copy)]
        pub(crate) struct Grammar;
        mod host {{
            pub(crate) type Input = {input};
            pub(crate) const ENCODING: super::encoding::Encoding = super::encoding::Encoding::{encoding};
            pub(crate) type ActionError = super::super::__Error;
            pub(crate) type LexerError = {lexer_error};
            pub(crate) type Lines = {lines};
            pub(crate) type Edits = {edits};
            {optional}
        }}\n"
    )
}

/// The modules that a parser with these features needs.
pub(super) fn modules(
    features: Features,
    scanner: Option<&Scanner>,
    has_hooks: bool,
    has_code: bool,
) -> String {
    let is_needed = |part: &Part| match part {
        Part::Core => true,
        Part::Text => !features.external,
        Part::Words => scanner.is_some_and(|it| it.has_words),
        Part::Assertions => scanner.is_some_and(|it| it.has_assertions),
        Part::Hooks => has_hooks,
        Part::Layout => features.layout || features.tree,
        Part::Tree => features.tree,
        Part::Prefix => features.prefix,
        Part::Lexer => features.lexer,
        Part::Glr => features.glr,
        Part::Code => has_code,
        Part::External => features.external,
        Part::Soft => features.soft_external,
        Part::Push => features.push,
        Part::Recovery => features.recovery || features.tree,
        Part::Repair => features.repair || features.tree,
        Part::Clone => features.derives.clone.is_some(),
        Part::PartialEq => features.derives.partial_eq.is_some(),
        Part::Eq => features.derives.eq.is_some(),
        Part::Hash => features.derives.hash.is_some(),
    };
    let mut code: String = String::new();
    for module in MODULES.iter().filter(|it| it.parts.iter().all(is_needed)) {
        let is_public: bool = module.name.starts_with("parse_error")
            || ["lexer_token", "tree", "tree_node"].contains(&module.name);
        let text: String = narrowed(module, features.glr, is_public);
        code += &format!("pub(crate) mod {} {{\n{text}}}\n\n", module.name);
    }
    code
}

/// A module in which `pub` is `pub(crate)`. Those that users see keep it for all but their free functions.
fn narrowed(module: &Module, has_glr: bool, is_public: bool) -> String {
    let mut narrowed: String = String::with_capacity(module.text.len() * 17 / 16);
    // A checkout may have changed the line endings.
    for line in module.lines(has_glr) {
        match line.trim_ascii_start().starts_with("pub ")
            && (!is_public || line.starts_with("pub fn"))
        {
            true => narrowed += &line.replacen("pub", "pub(crate)", 1),
            false => narrowed += line,
        }
        narrowed.push('\n');
    }
    narrowed
}
