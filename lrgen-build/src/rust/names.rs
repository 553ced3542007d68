//! The names that the generated module keeps for itself.

use lrgen_core::gather::{Gather, Push};
use lrgen_core::specification::Specification;
use syn::{Ident, Item, UseTree};

use crate::features::{Features, entry_names};

/// The public names of one grammar's module.
pub(super) struct Reserved(Vec<String>);

impl Reserved {
    /// Without a specification, only the names that every module has.
    pub(super) fn of(specification: Option<&Specification>) -> Self {
        let mut names = Vec::from(["parse", "ParseError", "ParseErrorKind"].map(String::from));
        if let Some(specification) = specification {
            let features = Features::of(specification);
            names.push_all(
                entry_names(specification)
                    .iter()
                    .map(|name| format!("parse_{name}")),
            );
            names.push_some(features.recovery.then(|| "recovering".to_owned()));
            names.push_some(features.prefix.then(|| "prefix".to_owned()));
            names.push_some(features.lexer.then(|| "lexer".to_owned()));
            names.push_some(features.glr.then(|| "glr".to_owned()));
            names.push_some(features.tree.then(|| "tree".to_owned()));
            names.push_some(features.push.then(|| "push".to_owned()));
        }
        Self(names)
    }

    pub(super) fn contains(&self, name: &Ident) -> bool {
        let spelled = name.to_string();
        is_internal(name)
            || self
                .0
                .iter()
                .any(|it| it == spelled.trim_start_matches("r#"))
    }
}

/// The names, lifetimes and numbers in some code, in its strings and comments too.
pub(crate) fn words(code: &str) -> impl Iterator<Item = &str> {
    let parts = code.split(|it: char| !it.is_alphanumeric() && it != '_' && it != '\'');
    parts.filter(|it| !it.is_empty())
}

/// A name as Rust must spell it.
pub fn identifier(name: &str) -> String {
    match syn::parse_str::<Ident>(name) {
        Ok(_) if name != "gen" => name.into(),
        _ => format!("r#{name}"),
    }
}

/// Whether a name starts with `__`.
pub(super) fn is_internal(name: &Ident) -> bool {
    name.to_string().trim_start_matches("r#").starts_with("__")
}

/// The names that an item adds to its module.
pub(super) fn defined_by(item: &Item) -> Vec<&Ident> {
    match item {
        Item::Const(item) => vec![&item.ident],
        Item::Enum(item) => vec![&item.ident],
        Item::ExternCrate(item) => vec![item.rename.as_ref().map_or(&item.ident, |it| &it.1)],
        Item::Fn(item) => vec![&item.sig.ident],
        Item::Macro(item) => item.ident.iter().gather_if(|name| is_internal(name)),
        Item::Mod(item) => vec![&item.ident],
        Item::Static(item) => vec![&item.ident],
        Item::Struct(item) => vec![&item.ident],
        Item::Trait(item) => vec![&item.ident],
        Item::Type(item) => vec![&item.ident],
        Item::Union(item) => vec![&item.ident],
        Item::Use(item) => imported_by(&item.tree, None),
        _ => Vec::new(),
    }
}

fn imported_by<'a>(tree: &'a UseTree, parent: Option<&'a Ident>) -> Vec<&'a Ident> {
    match tree {
        UseTree::Path(path) => imported_by(&path.tree, Some(&path.ident)),
        UseTree::Name(name) if name.ident == "self" => parent.into_iter().gather(),
        UseTree::Name(name) => vec![&name.ident],
        UseTree::Rename(rename) => vec![&rename.rename],
        UseTree::Group(group) => group
            .items
            .iter()
            .flat_map(|it| imported_by(it, parent))
            .gather(),
        UseTree::Glob(_) => Vec::new(),
    }
}
