//! The `use` items. Those of `lalrpop_util` go where they can, and a name that the generated
//! parser keeps for itself is imported under another.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lrgen_core::diagnostic::{Source, Span};
use syn::{Ident, ItemUse, UseTree};

use super::caveats::{Caveat, Caveats};
use super::scan::{self, Token, edited};
use super::syntax::File;

const RUNTIME: &str = "lalrpop_util";
/// What `use lalrpop_util::*` brings.
const RUNTIME_NAMES: [&str; 2] = ["ParseError", "ErrorRecovery"];

/// One name that a `use` brings.
struct Leaf {
    name: String,
    range: Range<usize>,
    has_alias: bool,
}

pub struct Imports<'a> {
    source: &'a Source,
    caveats: &'a Caveats,
    /// Whether each `use` is of `lalrpop_util`, and its names.
    items: HashMap<Span, (bool, Vec<Leaf>)>,
    runtime_names: HashSet<String>,
    renamed: HashMap<String, String>,
    /// The new names that some Rust has needed.
    needed: RefCell<HashSet<String>>,
}

impl<'a> Imports<'a> {
    pub fn new(source: &'a Source, file: &File, caveats: &'a Caveats) -> Self {
        let starts = file.rules.iter().filter(|it| it.is_public);
        let mut reserved: Vec<String> = starts.map(|it| format!("parse_{}", it.name)).collect();
        reserved.extend(["parse", "ParseError", "ParseErrorKind", "recovering"].map(str::to_owned));
        let mut imports: Self = Self {
            source,
            caveats,
            items: HashMap::new(),
            runtime_names: HashSet::from([RUNTIME.to_owned()]),
            renamed: HashMap::new(),
            needed: RefCell::default(),
        };
        for span in file.uses.iter().map(|it| it.span) {
            let text: &str = source.slice(span);
            let mut leaves: Vec<Leaf> = Vec::new();
            // What does not parse is reported when the .g is read back.
            if let Ok(item) = syn::parse_str::<ItemUse>(&format!("{text};")) {
                find_leaves(&item.tree, None, &mut leaves);
            }
            let is_runtime: bool = scan::tokens(text).any(|it| it.text == RUNTIME);
            if is_runtime {
                (imports.runtime_names).extend(leaves.iter().map(|it| it.name.clone()));
            }
            if is_runtime && text.contains('*') {
                imports
                    .runtime_names
                    .extend(RUNTIME_NAMES.map(str::to_owned));
            }
            for Leaf { name, .. } in leaves.iter().filter(|it| reserved.contains(&it.name)) {
                let mut new: String = match name.starts_with(char::is_uppercase) {
                    true if is_runtime => format!("Lalrpop{name}"),
                    true => format!("Own{name}"),
                    false => format!("own_{name}"),
                };
                while source.root().text().contains(&new) {
                    new.push('_');
                }
                imports.renamed.insert(name.clone(), new);
            }
            imports.items.insert(span, (is_runtime, leaves));
        }
        imports
    }

    /// Gives Rust that was made from the text at `origin` the new names, and notes what needs a hand.
    pub fn adapt(&self, code: &str, origin: Span) -> String {
        let mut edits: Vec<(Range<usize>, String)> = Vec::new();
        let absolute = scan::tokens(code).filter(|it| it.text == RUNTIME);
        for token in scan::names(code).chain(absolute) {
            let new: Option<&String> = self.renamed.get(token.text);
            if code[..token.start].ends_with('$') {
                continue;
            } else if self.runtime_names.contains(token.text) {
                self.caveats
                    .add(Caveat::Runtime, self.find(token.text, origin));
            } else if new.is_none() && matches!(token.text, "ParseError" | "ParseErrorKind") {
                self.caveats
                    .add(Caveat::Shadowed, self.find(token.text, origin));
            }
            self.needed.borrow_mut().extend(new.cloned());
            edits.extend(new.map(|it| (token.range(), it.clone())));
        }
        edited(code, edits)
    }

    /// The first place of `word` in `origin`, other than in a `ParseError::User` if there is one.
    pub fn find(&self, word: &str, origin: Span) -> Span {
        let text: &str = self.source.slice(origin);
        let is_user = |it: &Token<'_>| {
            scan::tokens(&text[it.start..])
                .take(7)
                .any(|it| it.text == "User")
        };
        let found = scan::tokens(text)
            .filter(|it| it.text == word)
            .min_by_key(is_user);
        found.map_or(origin, |it| {
            origin.with_range(origin.start() + it.start..origin.start() + it.end())
        })
    }

    /// The `use` at `span` for the `.g`, once all other Rust has been adapted.
    pub fn item(&self, span: Span) -> Option<String> {
        let (is_runtime, leaves) = &self.items[&span];
        if *is_runtime && !self.caveats.has(Caveat::Runtime) {
            return None;
        }
        let mut edits: Vec<(Range<usize>, String)> = Vec::new();
        for Leaf {
            name,
            range,
            has_alias,
        } in leaves
        {
            let Some(new) = self.renamed.get(name) else {
                continue;
            };
            if leaves.len() == 1 && !self.needed.borrow().contains(new) {
                return None;
            }
            edits.push(match has_alias {
                true => (range.clone(), new.clone()),
                false => (range.end..range.end, format!(" as {new}")),
            });
        }
        Some(edited(self.source.slice(span), edits) + ";")
    }
}

fn find_leaves(tree: &UseTree, parent: Option<&Ident>, leaves: &mut Vec<Leaf>) {
    let (ident, has_alias) = match tree {
        UseTree::Path(path) => return find_leaves(&path.tree, Some(&path.ident), leaves),
        UseTree::Group(group) => {
            return (group.items.iter()).for_each(|it| find_leaves(it, parent, leaves));
        }
        UseTree::Name(name) => (&name.ident, false),
        UseTree::Rename(rename) => (&rename.rename, true),
        UseTree::Glob(_) => return,
    };
    leaves.push(Leaf {
        name: parent
            .filter(|_| ident == "self")
            .unwrap_or(ident)
            .to_string(),
        range: ident.span().byte_range(),
        has_alias,
    });
}
