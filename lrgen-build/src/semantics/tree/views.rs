//! The module `tree::nodes`: a struct for each kind of node, and an enum for each rule that has several.

use lrgen_core::grammar::NonterminalId;
use lrgen_core::specification::{FieldId, Specification, TreeNames};

use super::contents::{Contents, Slot};
use crate::rust::identifier;

const DERIVES: &str = "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]";
/// Users' names may hide those of the prelude.
const OPTION: &str = "::core::option::Option";

/// A rule that has several shapes.
struct Union<'a> {
    rule: NonterminalId,
    name: String,
    kinds: &'a [u16],
}

struct Views<'a> {
    names: &'a TreeNames,
    contents: &'a Contents,
    unions: Vec<Union<'a>>,
    /// By the number of a kind.
    structs: Vec<String>,
}

/// The items of the module.
pub(crate) fn views(specification: &Specification, names: &TreeNames) -> String {
    let contents: Contents = Contents::new(specification, names.kinds.len());
    let mut views: Views<'_> = Views {
        names,
        contents: &contents,
        unions: Vec::new(),
        structs: Vec::new(),
    };
    // A label keeps its name before a rule's enum, and that before the struct of its unlabelled shapes.
    let mut taken: Vec<String> = Vec::new();
    for (name, rule) in &names.kinds {
        let own: Option<String> = (name != rule).then(|| claim(camel_case(name), "_", &mut taken));
        views.structs.push(own.unwrap_or_default());
    }
    let nonterminals = specification.grammar.nonterminals();
    for (index, (rule, content)) in nonterminals.iter().zip(&contents.symbols).enumerate() {
        let slot: Option<&Slot> = content.0.iter().find(|it| it.field == FieldId::NONE);
        if let Some(Slot { kinds, .. }) =
            slot.filter(|it| it.kinds.len() > 1 && it.kinds[0] >= contents.first)
            && !rule.generated
        {
            let name: String = claim(camel_case(&rule.name), "Kind", &mut taken);
            let rule: NonterminalId = NonterminalId::new(index);
            views.unions.push(Union { rule, name, kinds });
        }
    }
    for (own, (name, _)) in views.structs.iter_mut().zip(&names.kinds) {
        if own.is_empty() {
            *own = claim(camel_case(name), "Node", &mut taken);
        }
    }
    let mut code: String = String::new();
    for index in 0..names.kinds.len() {
        code += &views.structure(index);
    }
    for union in &views.unions {
        code += &views.enumeration(union, &nonterminals[union.rule.index()].name);
    }
    code
}

impl Views<'_> {
    fn comment(&self, rule: &str, otherwise: String) -> String {
        let written = self.names.comments.iter().find(|it| it.0 == rule);
        format!("#[doc = {:?}]", written.map_or(&otherwise, |it| &it.1))
    }

    fn structure(&self, index: usize) -> String {
        let (name, (kind, rule)) = (&self.structs[index], &self.names.kinds[index]);
        let id: u16 = self.contents.first + index as u16;
        let slots: &[Slot] = &self.contents.nodes[index].0;
        let (mut methods, mut taken) = (String::new(), vec!["node".to_owned(), "cast".to_owned()]);
        for slot in slots.iter().filter(|it| it.field > FieldId::PUNCTUATION) {
            let field: &str = &self.names.fields[usize::from(slot.field.0)];
            methods += &self.method(&claim(field.into(), "_", &mut taken), slot);
        }
        for (_, symbol, field) in self.names.aliases.iter().filter(|it| it.0.0 == id) {
            if let Some(slot) = slots
                .iter()
                .find(|it| it.field == *field && !taken.contains(symbol))
            {
                methods += &self.method(&claim(symbol.clone(), "_", &mut taken), slot);
            }
        }
        format!(
            "{}
            {DERIVES}
            pub struct {name}<'t>(super::Node<'t>);
            impl<'t> {name}<'t> {{
                /// The node as one of this kind, if it is one.
                #[inline]
                pub fn cast(node: super::Node<'t>) -> {OPTION}<Self> {{ (node.kind().0.0 == {id}).then_some(Self(node)) }}
                /// The node itself.
                #[inline]
                pub fn node(self) -> super::Node<'t> {{ self.0 }}
                {methods}
            }}\n",
            self.comment(rule, format!("A node `{kind}`."))
        )
    }

    fn method(&self, name: &str, slot: &Slot) -> String {
        let (item, cast): (&str, String) = match self.type_of(slot) {
            Some(item) => (item, format!(".filter_map({item}::cast)")),
            None => ("super::Node", String::new()),
        };
        let (result, end): (String, &str) = match slot.is_list {
            true => (
                format!("impl ::core::iter::Iterator<Item = {item}<'t>>"),
                "",
            ),
            false => (format!("{OPTION}<{item}<'t>>"), ".next()"),
        };
        format!(
            "/// Its `{name}`.
            pub fn {}(self) -> {result} {{ self.0.with_field({}){cast}{end} }}\n",
            identifier(name),
            slot.field.0
        )
    }

    /// The view that fits all the nodes of a slot: that of its rule, or else the narrowest.
    fn type_of(&self, slot: &Slot) -> Option<&str> {
        if let [only] = slot.kinds[..] {
            return Some(&self.structs[usize::from(only.checked_sub(self.contents.first)?)]);
        }
        let fits = |union: &&Union<'_>| slot.kinds.iter().all(|it| union.kinds.contains(it));
        let fitting = self.unions.iter().filter(fits);
        Some(
            &fitting
                .min_by_key(|it| (Some(it.rule) != slot.rule, it.kinds.len()))?
                .name,
        )
    }

    fn enumeration(&self, Union { name, kinds, .. }: &Union<'_>, rule: &str) -> String {
        let (mut variants, mut casts, mut nodes) = (String::new(), String::new(), String::new());
        let mut taken: Vec<String> = Vec::new();
        for &kind in *kinds {
            let index: usize = usize::from(kind - self.contents.first);
            let (own, inner) = (&self.names.kinds[index].0, &self.structs[index]);
            let variant: String = claim(camel_case(own), "_", &mut taken);
            variants += &format!("/// A node `{own}`.\n{variant}({inner}<'t>),\n");
            casts += &format!("{kind} => {OPTION}::Some(Self::{variant}({inner}(node))),\n");
            nodes += &format!("Self::{variant}(it) => it.0,\n");
        }
        format!(
            "{}
            {DERIVES}
            pub enum {name}<'t> {{
                {variants}
            }}
            impl<'t> {name}<'t> {{
                /// The node as one of these kinds, if it is one.
                pub fn cast(node: super::Node<'t>) -> {OPTION}<Self> {{
                    match node.kind().0.0 {{
                        {casts}_ => {OPTION}::None,
                    }}
                }}
                /// The node itself.
                pub fn node(self) -> super::Node<'t> {{
                    match self {{
                        {nodes}
                    }}
                }}
            }}\n",
            self.comment(rule, format!("Any node that the rule `{rule}` makes."))
        )
    }
}

/// `name`, with as many of `suffix` as make it free and no keyword that cannot be escaped.
fn claim(mut name: String, suffix: &str, taken: &mut Vec<String>) -> String {
    if name.starts_with(char::is_numeric) {
        name.insert(0, '_');
    }
    if ["Self", "self", "super", "crate", "_"].contains(&name.as_str()) {
        name.push('_');
    }
    while taken.contains(&name) {
        name += suffix;
    }
    taken.push(name.clone());
    name
}

fn camel_case(name: &str) -> String {
    let mut camel: String = String::new();
    for word in name.split('_') {
        let mut characters = word.chars();
        camel.extend(characters.next().into_iter().flat_map(char::to_uppercase));
        camel += characters.as_str();
    }
    if camel.is_empty() {
        "Rule".into()
    } else {
        camel
    }
}
