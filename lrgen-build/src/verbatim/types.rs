//! The user's types. Each is written once, as an alias, so that a slip in one is one error on its line.

use lrgen_core::diagnostic::Span;
use lrgen_core::gather::Gather;
use lrgen_core::hash::Map;
use lrgen_core::specification::{TypePiece, ValueType};

use super::pieces::Pieces;
use super::signature::Signature;
use super::spelling::spell;
use crate::lints::ALLOW_IN_ALIAS;
use crate::rust::{Generic, GenericKind, words};

struct Alias {
    /// The first place where it is written.
    span: Span,
    /// What follows its name in its definition.
    declaration: String,
    /// The generic arguments that follow its name in a use, before those of its rule.
    arguments: String,
    /// Whether it must go through `__Pair`, to use generic parameters that only its bounds mention.
    needs_pair: bool,
    /// How many generic parameters it mentions.
    mentions: usize,
}

pub(crate) struct Types<'a> {
    signature: &'a Signature,
    aliases: Vec<Alias>,
    by_text: Map<String, usize>,
    /// The types that may imply a bound between two generic parameters, as `&'a Node<'input>` does.
    implying: Vec<String>,
}

impl<'a> Types<'a> {
    pub(crate) fn new(signature: &'a Signature) -> Self {
        Self {
            signature,
            aliases: Vec::new(),
            by_text: Map::default(),
            implying: Vec::new(),
        }
    }

    /// A type in the words of the macro's body.
    pub(crate) fn name(&mut self, value_type: &ValueType) -> String {
        spell(value_type, &mut |pieces, span| {
            self.name_written(pieces, span)
        })
    }

    fn name_written(&mut self, pieces: &[TypePiece], span: Span) -> String {
        let (mut text, mut inlined) = (String::new(), String::new());
        let (mut parameters, mut arguments): (Vec<&str>, String) = (Vec::new(), String::new());
        let mut can_be_alias: bool = true;
        for piece in pieces {
            match piece {
                TypePiece::Text(part) => {
                    // In an alias, a parameter has no bounds that would give it associated types.
                    can_be_alias &= text.is_empty() || !part.starts_with(">::");
                    text += part;
                    inlined += part;
                }
                TypePiece::Argument(name, argument) => {
                    let argument: String = self.name(argument);
                    can_be_alias &= name.starts_with(char::is_uppercase) && name != "Self";
                    if !parameters.contains(&name.as_str()) {
                        parameters.push(name);
                        arguments += &format!(", {argument}");
                    }
                    text += name;
                    inlined += &argument;
                }
            }
        }
        let generics: &[Generic] = &self.signature.list;
        if !can_be_alias
            || generics
                .iter()
                .any(|it| parameters.contains(&it.name.as_str()))
        {
            return inlined;
        }
        let key: String = format!("{parameters:?}{text}");
        let index: usize = *self.by_text.entry(key).or_insert(self.aliases.len());
        if index == self.aliases.len() {
            self.aliases.push(self.alias(&text, &parameters, span));
        }
        let alias: &mut Alias = &mut self.aliases[index];
        alias.span = alias.span.min(span);
        let name: String = format!("__Type{index}<{}{arguments}>", alias.arguments);
        let may_imply: bool = generics.len() > 1 && alias.mentions + parameters.len() > 1;
        if may_imply && !self.implying.contains(&name) {
            self.implying.push(name.clone());
        }
        name
    }

    /// An alias must use each of its type parameters, so it has only those that it mentions.
    fn alias(&self, text: &str, parameters: &[&str], span: Span) -> Alias {
        let Signature {
            list,
            generics,
            arguments,
            bounds,
            ..
        } = self.signature;
        let is_mentioned = |it: &&Generic| words(text).any(|word| word == it.name);
        let is_kept = |it: &&Generic| it.kind == GenericKind::Lifetime || is_mentioned(it);
        let kept: Vec<&Generic> = list.iter().gather_if(is_kept);
        let names: Vec<&str> = kept.iter().gather_map(|it| it.name.as_str());
        let needs_bounds: bool = kept.iter().any(|it| match it.kind {
            GenericKind::Lifetime => false,
            GenericKind::Type => text.contains("::") || text.contains('!'),
            GenericKind::Constant => true,
        });
        let own: String = parameters
            .iter()
            .gather_map(|it| format!(", {it}"))
            .concat();
        let (declaration, arguments) = match needs_bounds {
            true => (format!("<{generics}{own}> {bounds}"), arguments.clone()),
            false => (format!("<{}{own}>", names.join(", ")), names.join(", ")),
        };
        let is_unused_type = |it: &Generic| it.kind == GenericKind::Type && !is_mentioned(&it);
        Alias {
            span,
            declaration,
            arguments,
            needs_pair: needs_bounds && list.iter().any(is_unused_type),
            mentions: list.iter().filter(is_mentioned).count(),
        }
    }

    /// The definitions of the aliases, and the types that may imply bounds.
    pub(crate) fn finish(self, pieces: &mut Pieces<'_>) -> (String, Vec<String>) {
        let mut code: String = String::new();
        for (index, alias) in self.aliases.iter().enumerate() {
            let mut declaration: String = alias.declaration.clone();
            // rustc points at the parameters of an alias that lacks a lifetime.
            let is_undeclared = |it: &str| {
                it.starts_with('\'')
                    && !["'static", "'_"].contains(&it)
                    && !declaration.contains(it)
            };
            if words(pieces.source.slice(alias.span)).any(is_undeclared)
                && !declaration.contains('$')
            {
                declaration = pieces.add_aside(alias.span, &declaration);
            }
            let mut meaning: String = pieces.add_type(alias.span);
            if alias.needs_pair {
                meaning = format!("<({meaning}, {}) as __Pair>::First", self.signature.marker);
            }
            let item: String =
                format!("{ALLOW_IN_ALIAS}\ntype __Type{index}{declaration} = {meaning};\n");
            code += &pieces.send(alias.span, item);
        }
        (code, self.implying)
    }
}

impl Pieces<'_> {
    /// Adds a type that has no generic parameters, and gives what stands for it in the macro.
    pub(crate) fn add_plain_type(&mut self, value_type: &ValueType) -> String {
        spell(value_type, &mut |_, span| {
            let meaning: String = self.add_type(span);
            if !self.is_apart(span) {
                return meaning;
            }
            let name: String = format!("__Plain{}", self.list.len());
            self.send(
                span,
                format!("{ALLOW_IN_ALIAS}\ntype {name} = {meaning};\n"),
            );
            name
        })
    }
}
