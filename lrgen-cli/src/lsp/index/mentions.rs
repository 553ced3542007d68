//! Finds each mention of a name. It goes through the tokens, since the tree lacks those that the
//! parser passed over after an error.

use std::collections::{HashMap, HashSet};

use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::read::written::{
    Declaration, File, Kind, Naming, Spelling, Token, Word, Written, pattern_names,
};

use super::{Block, Entity, Index, Item, ItemKind, Mention, Role, holds};

struct Finder<'a> {
    index: &'a Index,
    source: &'a Source,
    tree: &'a File<'a>,
    /// The names of tokens, by their aliases and by the texts that those give them.
    by_alias: HashMap<&'a str, &'a str>,
    by_text: HashMap<String, &'a str>,
    found: Vec<Mention>,
}

pub(super) fn add(index: &mut Index, source: &Source, written: &Written<'_>) {
    let mut finder: Finder<'_> = Finder {
        index,
        source,
        tree: &written.tree,
        by_alias: HashMap::new(),
        by_text: HashMap::new(),
        found: Vec::new(),
    };
    finder.learn_aliases();
    for file in source.files() {
        let tokens: &[Token] = written.tokens(file.id());
        (0..tokens.len()).for_each(|at| finder.token(tokens, at));
        if let Some(path) = file.included_at() {
            finder.add(path, Entity::File(file.id()), Role::Alias);
        }
    }
    index.blocks.iter().for_each(|it| finder.block(it));
    for declaration in &written.tree.declarations {
        if let Declaration::Type(value_type, names) = declaration {
            let rules = names
                .iter()
                .filter_map(|it| index.item(&Entity::Symbol(it.text.into())));
            rules.for_each(|rule| finder.parameters_in(value_type.span, rule));
        }
    }
    let mut mentions: Vec<Mention> = finder.found;
    mentions.sort_by_key(|it| it.span);
    mentions.dedup_by_key(|it| it.span);
    for item in index
        .items
        .iter()
        .filter(|it| it.kind != ItemKind::Extension)
    {
        if let Ok(at) = mentions.binary_search_by_key(&item.name, |it| it.span) {
            mentions[at].role = Role::Definition;
        }
    }
    index.mentions = mentions;
}

/// What literals with one meaning have in common.
pub(super) fn literal_key(tree: &File<'_>, text: &str) -> String {
    match tree.case_insensitive {
        Some(_) => text.to_lowercase(),
        None => text.into(),
    }
}

/// The places of the runs of letters, digits and `_` in a span.
fn words(source: &Source, span: Span) -> impl Iterator<Item = Span> {
    let is_edge = |it: char| !it.is_alphanumeric() && it != '_';
    let mut start: usize = span.start();
    source
        .slice(span)
        .split_inclusive(is_edge)
        .filter_map(move |chunk| {
            let word: Span = span.with_range(start..start + chunk.trim_end_matches(is_edge).len());
            start += chunk.len();
            (!word.range().is_empty()).then_some(word)
        })
}

impl<'a> Finder<'a> {
    fn add(&mut self, span: Span, entity: Entity, role: Role) {
        self.found.push(Mention {
            span,
            entity,
            role,
            position: None,
        });
    }

    fn learn_aliases(&mut self) {
        let mut with_pattern: HashSet<&str> = HashSet::new();
        let mut aliases: Vec<(&str, Word<'_>)> = Vec::new();
        for declaration in &self.tree.declarations {
            if let Declaration::Token(line) = declaration
                && let Some(name) = line.subject
            {
                with_pattern.extend(
                    (!line.patterns.is_empty() || line.matcher.is_some()).then_some(name.text),
                );
                aliases.extend(line.alias.map(|it| (name.text, it)));
            }
        }
        for (name, alias) in aliases {
            self.by_alias.entry(alias.text).or_insert(name);
            if alias.spelling == Spelling::SingleQuoted || !with_pattern.contains(name) {
                self.by_text
                    .entry(literal_key(self.tree, alias.text))
                    .or_insert(name);
            }
        }
    }

    fn token(&mut self, tokens: &[Token], at: usize) {
        let (source, index, span) = (self.source, self.index, tokens[at].span);
        let rule: Option<&Item> = index.rule_before(span).filter(|it| holds(it.extent, span));
        let directive: &str = index.declaration(span).map_or("", |it| &it.0);
        let before: &str = tokens[..at].last().map_or("", |it| source.slice(it.span));
        match (&tokens[at].kind, directive) {
            (Kind::Name, _) => {
                let has_block: bool = matches!(tokens[at + 1].kind, Kind::Block(_));
                let entity: Option<Entity> = self.name(span, rule, directive, before, has_block);
                let is_definition: bool = entity == Some(Entity::Local(span));
                let role: Role = if is_definition {
                    Role::Definition
                } else {
                    Role::Use
                };
                entity.into_iter().for_each(|it| self.add(span, it, role));
            }
            (Kind::Type(_), _) => rule.into_iter().for_each(|it| self.parameters_in(span, it)),
            (Kind::Quoted(..), "%message") if before != "%message" => self.example(span),
            (Kind::Quoted(..), "%message" | "%include") => {}
            (Kind::Quoted(Spelling::Pattern, _), _) => {
                for name in pattern_names(source, span) {
                    self.add(name, Entity::Pattern(source.slice(name).into()), Role::Use);
                }
            }
            (Kind::Quoted(spelling, text), _) if directive != "%skip" && before != "%group" => {
                let key: String = literal_key(self.tree, text);
                let aliased = (self.by_alias.get(text.as_str()))
                    .filter(|_| *spelling == Spelling::DoubleQuoted);
                let entity: Entity = match aliased.or(self.by_text.get(&key)) {
                    Some(&name) => Entity::Symbol(name.into()),
                    None => Entity::Literal(key),
                };
                self.add(span, entity, Role::Alias);
            }
            _ => {}
        }
    }

    /// What a name stands for, unless it is a keyword or the label of a node.
    fn name(
        &self,
        span: Span,
        rule: Option<&Item>,
        directive: &str,
        before: &str,
        has_block: bool,
    ) -> Option<Entity> {
        let name: &str = self.source.slice(span);
        Some(match (directive, before, name) {
            _ if rule.is_some_and(|it| it.name == span) => Entity::Symbol(name.into()),
            ("%method" | "%optimize" | "%derive", ..) | (_, "#", _) | (.., "ε") => return None,
            ("%token" | "%skip", "->" | "→", _) => return None,
            ("%token" | "%skip", _, "more" | "match") if has_block && before != "%token" => {
                return None;
            }
            ("%token" | "%skip", "(", _) | ("%mode", ..) => Entity::Mode(name.into()),
            ("%pattern", ..) => Entity::Pattern(name.into()),
            (_, "[", _) => Entity::Local(span),

            _ => self.symbol(name, rule),
        })
    }

    fn symbol(&self, name: &str, rule: Option<&Item>) -> Entity {
        let mut parameters = rule.into_iter().flat_map(|it| &it.parameters);
        match parameters.find(|&&it| self.source.slice(it) == name) {
            Some(&parameter) => Entity::Local(parameter),
            None => Entity::Symbol(name.into()),
        }
    }

    /// In a rule's types, a parameter stands for its argument's type.
    fn parameters_in(&mut self, value_type: Span, rule: &Item) {
        if rule.parameters.is_empty() {
            return;
        }
        for word in words(self.source, value_type) {
            let before: &str = self.source.slice(value_type.before().gap_to(word));
            let entity: Entity = self.symbol(self.source.slice(word), Some(rule));
            if matches!(entity, Entity::Local(_)) && !before.ends_with(['\'', ':']) {
                self.add(word, entity, Role::Use);
            }
        }
    }

    /// Under `%external`, the example of a `%message` is names of tokens.
    fn example(&mut self, span: Span) {
        for word in words(self.source, span).filter(|_| self.tree.external.is_some()) {
            let entity: Entity = Entity::Symbol(self.source.slice(word).into());
            if self
                .index
                .item(&entity)
                .is_some_and(|it| it.kind == ItemKind::Token)
            {
                self.add(word, entity, Role::Use);
            }
        }
    }

    fn block(&mut self, block: &Block) {
        let Some((rule, alternative, before)) = self.index.action(block.span) else {
            return;
        };
        for reference in &block.references {
            let span: Span = reference.with_range(reference.start() + 1..reference.end());
            let name: &str = self.source.slice(span);
            let (positions, naming) = alternative.resolve(name, before);
            let first = positions.first().map(|&it| &alternative.operands[it]);
            let entity: Entity = match (first, naming) {
                (Some(operand), None) => Entity::Operand(operand.span),
                (Some(operand), Some(Naming::Label)) => {
                    Entity::Local(operand.label.unwrap_or(span))
                }
                (Some(_), _) => self.symbol(name, Some(rule)),
                // The part may be among what the parser passed over.
                (None, _) => match self.symbol(name, Some(rule)) {
                    symbol if alternative.is_damaged && self.index.item(&symbol).is_some() => {
                        symbol
                    }
                    _ => continue,
                },
            };
            self.found.push(Mention {
                span,
                role: if first.is_some() && naming.is_none() {
                    Role::Alias
                } else {
                    Role::Use
                },
                entity,
                position: positions.first().copied().filter(|_| positions.len() == 1),
            });
        }
    }
}
